/* An algorithmic state machine chart: under each state's box, decisions that lead through
 * conditional outputs to the next state. */
#ifndef DRAW_ASM_CHART_H
#define DRAW_ASM_CHART_H

#include "base/document/canvas.h"
#include "fsm/written/written.h"

/* A decision, or the end of a path. */
typedef struct {
    const char *condition; /* an expression, or an amount of clocks; NULL at an end */
    bool is_timer;
    uint32_t branches[2]; /* where it is false, and true; they come before it */

    state_id next; /* of an end; NO_STATE if it is not specified */
    bool waits;    /* the state goes on, and so does its timer */
    Settings outputs;
    const char *shown; /* those that the state's box does not have, a line each; or NULL */
} AsmNode;

typedef struct {
    const char *shown;  /* the outputs that all its paths give, a line each */
    VEC(AsmNode) nodes; /* all different; the last is the first to be met */
} AsmBlock;

/* It borrows the machine. */
typedef struct {
    const Machine *machine;
    AsmBlock *blocks; /* for each state */
    uint64_t decisions;
    const char *legend;
} AsmChart;

enum { MAX_ASM_NODES = 1000 }; /* under one state */

/* It is checked against the machine's rows. */
AsmChart asm_chart(Pool *pool, const Machine *machine);
/* The words in a decision's diamond. */
const char *decision_words(Pool *pool, const AsmNode *decision);

Canvas *draw_asm_chart(Pool *pool, const AsmChart *chart);
void put_asm_dot(Text *dot, const AsmChart *chart);

/* For asm_chart. This returns the node's number, adding it unless it is there or decides nothing.
 */
uint32_t add_asm_node(Pool *pool, const Machine *machine, AsmBlock *block, AsmNode node);
/* The fewest decisions on single bits that it finds, for a state of an untimed machine. */
AsmBlock block_of_rows(Pool *pool, const Machine *machine, state_id state);
void check_asm_chart(Pool *pool, const AsmChart *chart);

#endif
