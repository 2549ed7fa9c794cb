/* What all the searches want to know of a machine with don't-cares. */
#ifndef FSM_MINIMIZE_INCOMPLETE_PROFILE_H
#define FSM_MINIMIZE_INCOMPLETE_PROFILE_H

#include "fsm/machine.h"

typedef struct {
    /* Where outputs depend on the state alone, this is only a view of the machine: a state has a
     * row for each transition, without an output, and one for its output on a letter of its own. */
    const Machine *machine;
    /* How much is specified from each state on: at least 1, and less than 2^32 in all. The states
     * that demand the most are the easiest to tell apart, so every search takes them first. */
    const uint32_t *demand;
    IndexVec by_demand;      /* the kept states, the most demanding first */
    const bool *demanding;   /* a transition into any other state might as well be open */
    bool inputs_are_letters; /* the inputs of any two rows are the same, or do not meet */
    bool is_forest;          /* each state is entered in one way at most, as in a set of traces */
    bool is_near_tree;       /* most are */
    IndexVec roots;          /* reset, and the kept states that no row enters */
} MachineProfile;

/* It borrows the machine. Kept states lead to kept states only; NULL keeps all. */
MachineProfile profile_machine(Pool *pool, const Machine *machine, const bool *kept);

static inline state_id demanding_next(const MachineProfile *profile, const Row *row) {
    return row->next != NO_STATE && profile->demanding[row->next] ? row->next : NO_STATE;
}

#endif
