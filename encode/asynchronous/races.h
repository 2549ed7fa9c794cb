/* The analysis of a clockless circuit in fundamental mode: its inputs change only at rest. */
#ifndef ENCODE_ASYNCHRONOUS_RACES_H
#define ENCODE_ASYNCHRONOUS_RACES_H

#include "encode/asynchronous/flow_table.h"
#include "encode/asynchronous/transitions.h"
#include "logic/hazards/hazards.h"

enum { MAX_RACES = 50000 };

/* What can come of a row's code under an input, whatever the delays of the state variables. */
typedef struct {
    uint32_t state, input;
    IndexVec ends;     /* the stable states, ascending */
    uint32_t racing;   /* the first state variables that are excited together, or 0 */
    IndexVec cycle;    /* states among which it can go round for ever, ascending; or none */
    bool is_forbidden; /* on the way, some latch can have S = R = 1 */
} Settling;

static inline bool is_determinate(const Settling *settling) {
    return settling->ends.count == 1 && settling->cycle.count == 0;
}

/* It borrows the circuit. */
typedef struct {
    const Circuit *circuit;
    TransitionTable transitions;
    /* A row for each code that is stable somewhere, and for the reset code. A cell has the row in
     * which the circuit comes to rest, or a dash if that is not determinate. */
    const FlowTable *table;
    const state_id *row_of_code; /* or NO_STATE */
    uint32_t rows_left_out;      /* codes that are stable somewhere, but are never reached */
    VEC(Settling) findings;      /* those that race, go round or are forbidden; by row and column */
    EssentialHazards essential_hazards;
    const Hazards *hazards; /* of the circuit's formulas; NULL unless they have been added */
} FlowAnalysis;

/* If the circuit has a reset code, only what that and its named states lead to counts, unless
 * `all_states`. Fails with STATUS_LIMIT if it is too large, or is cut short. */
FlowAnalysis analyze_flow(Pool *pool, const Circuit *circuit, bool all_states,
                          const Effort *effort);

/* Adds the hazards of the logic as it is written, unless that is past their limits. */
void add_logic_hazards(Pool *pool, FlowAnalysis *analysis);

typedef struct {
    size_t races, critical_races, oscillations, static_hazards;
} FindingCounts;

FindingCounts count_findings(const FlowAnalysis *analysis);
/* The codes from the finding's state to one of its ends. */
IndexVec shortest_way(Pool *pool, const FlowAnalysis *analysis, const Settling *finding,
                      uint32_t end);
/* The inputs under which its state is stable; but if some are one change away, only those. */
IndexVec inputs_before(Pool *pool, const FlowAnalysis *analysis, const Settling *finding);
/* Whether the state is stable under an input that differs from the finding's in one bit. */
bool follows_single_change(const FlowAnalysis *analysis, const Settling *finding);

#endif
