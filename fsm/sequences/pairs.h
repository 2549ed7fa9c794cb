/* For each two states, the length of a shortest word that merges them or tells them apart. */
#ifndef FSM_SEQUENCES_PAIRS_H
#define FSM_SEQUENCES_PAIRS_H

#include "fsm/sequences/letters.h"

/* What settles a pair: one next state, outputs that conflict, or either of those. */
typedef enum { BY_MERGING, BY_OUTPUTS, BY_EITHER } PairGoal;

typedef struct {
    const LetterTable *table; /* borrowed */
    PairGoal goal;
    uint32_t *lengths;
} PairDistances;

PairDistances pair_distances(Pool *pool, const LetterTable *table, PairGoal goal);

/* 0 if no word settles them, or if they are one state. */
static inline uint32_t pair_distance(const PairDistances *pairs, state_id a, state_id b) {
    assert(a < pairs->table->states && b < pairs->table->states);
    return pairs->lengths[a * pairs->table->states + b];
}

/* Appends a shortest word for a pair that has one. */
void add_settling_word(Pool *pool, const PairDistances *pairs, state_id a, state_id b,
                       IndexVec *letters);

#endif
