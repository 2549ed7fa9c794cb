/* The transition table of a clockless circuit: what its logic gives in each total state. */
#ifndef ENCODE_ASYNCHRONOUS_TRANSITIONS_H
#define ENCODE_ASYNCHRONOUS_TRANSITIONS_H

#include "base/effort.h"
#include "encode/circuit.h"

/* Values are numbers, as in a flow table. */
typedef struct {
    uint32_t next, outputs;
    bool is_forbidden; /* some latch has S = R = 1; it is then taken to be set */
} TotalState;

typedef struct {
    uint32_t input_bits, state_bits;
    TotalState *entries;
} TransitionTable;

static inline const TotalState *total_state(const TransitionTable *table, uint32_t state,
                                            uint32_t input) {
    assert(state >> table->state_bits == 0 && input >> table->input_bits == 0);
    return &table->entries[state << table->input_bits | input];
}

/* The state variables that are about to change. */
static inline uint32_t excited_in(const TransitionTable *table, uint32_t state, uint32_t input) {
    return total_state(table, state, input)->next ^ state;
}

/* Fails with STATUS_LIMIT if the budget ends first. */
void spend_on_analysis(Pool *pool, Budget *budget, uint64_t steps);
/* The same, and beyond the limits of a flow table. */
TransitionTable tabulate_transitions(Pool *pool, const Circuit *circuit, Budget *budget);

#endif
