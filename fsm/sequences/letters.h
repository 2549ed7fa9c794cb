/* An untimed machine as a table over a finite alphabet, whose letters are points of its inputs. */
#ifndef FSM_SEQUENCES_LETTERS_H
#define FSM_SEQUENCES_LETTERS_H

#include "base/effort.h"
#include "fsm/behaviour/sequence.h"
#include "fsm/machine.h"

/* A missing row has NO_STATE and FULL_CUBE. */
typedef struct {
    state_id next;
    cube_id output;
} LetterEntry;

typedef struct {
    const Machine *machine; /* borrowed */
    uint32_t states, letters;
    Cover points;
    LetterEntry *entries; /* state by state */
    IndexVec distinct;    /* the letters that do not act as an earlier one does */
    /* Every input acts as some letter does. If not, any two rows that meet still share a letter. */
    bool is_exhaustive;
    bool is_total; /* every entry has a next state */
} LetterTable;

/* Flattens any timers. Fails past MAX_SEQUENCE_STATES. */
const Machine *flat_for_sequences(Pool *pool, const Machine *machine);

/* How many values the inputs have, or UINT32_MAX if more. */
uint32_t input_value_count(const Ports *inputs);
/* A letter for each value. */
LetterTable table_of_values(Pool *pool, const Machine *machine);
/* A letter for each class of inputs that no row cuts, or a sample if those are too many. */
LetterTable table_of_classes(Pool *pool, const Machine *machine);

static inline LetterEntry entry_at(const LetterTable *table, state_id state, uint32_t letter) {
    assert(state < table->states && letter < table->letters);
    return table->entries[state * table->letters + letter];
}

static inline bool entries_conflict(const LetterTable *table, LetterEntry a, LetterEntry b) {
    return !outputs_agree(table->machine, a.output, b.output);
}

/* It borrows the machine's ports. */
Sequence sequence_of_letters(Pool *pool, const LetterTable *table, const IndexVec *letters);
/* For work that has no result to give yet. No deadline stops it, so it may use the run's grace; its
 * loops must call keep_time. */
Budget budget_for_first_result(uint64_t steps);

#endif
