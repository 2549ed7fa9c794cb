/* What behavioural code must do for a machine, clock by clock. */
#ifndef CODEGEN_CHECK_OBLIGATIONS_H
#define CODEGEN_CHECK_OBLIGATIONS_H

#include "codegen/rtl/unit.h"

typedef struct {
    const Machine *machine;
    const Cover *shown; /* if that has no outputs: the code that each state shows. Else NULL */
} DueMachine;

/* What the code does in one clock, on the inputs of its test. The cubes are over the unit's bits.
 */
typedef struct {
    state_id next; /* NO_STATE if it assigns none */
    uint32_t next_timer;
    bool overflows; /* the timer cannot hold that */
} CodeEffect;

/* The code of one state at one time. Of the alternatives whose tests hold, the first is taken, and
 * the last one's always holds. */
typedef struct {
    VEC(CodeEffect) effects;
    Cover outputs;   /* of each alternative */
    Cover products;  /* of all tests, in order */
    IndexVec owners; /* for each of those, its alternative */
} Alternatives;

/* Its test is the sum of the products that have been added since the last one. */
void end_alternative(Alternatives *alternatives, CodeEffect effect, const word *outputs);

typedef void AlternativeLister(void *code, state_id state, uint32_t timer, Alternatives *list);

/* Fails with STATUS_BUG unless each row is met, in the first and the last clock of each phase of
 * its state's timer. */
void require_obligations(const Unit *unit, DueMachine due, AlternativeLister *list, void *code);

#endif
