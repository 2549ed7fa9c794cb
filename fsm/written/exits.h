/* The written transitions that leave a state, in the order in which they win. */
#ifndef FSM_WRITTEN_EXITS_H
#define FSM_WRITTEN_EXITS_H

#include "fsm/conditions.h"
#include "fsm/written/written.h"

typedef struct {
    const WrittenTransition *transition;
    /* The clock from which it applies: its `after`, or the state's `hold` if that is longer and the
     * transition is the state's own. 0 if it is untimed. */
    uint32_t after;
    /* Over the machine's own inputs, whatever the other exits say; but that of an "else" is where
     * no other's holds. */
    Cover guard;
    IndexVec rivals; /* the earlier exits whose guards meet it, once find_rivals has been called */
} Exit;

/* The untimed ones, then the timed ones, each in the order of the file; last any "else". */
typedef VEC(Exit) Exits;

/* The conditions and times of a machine that has its `written`, each parsed once. */
typedef struct {
    Pool *pool;
    const Machine *machine;
    PortScope *scope;
    Cover *guards;    /* for each transition; empty for an "else" */
    uint32_t *afters; /* for each transition */
    uint32_t *holds;  /* for each state */
    IndexVec *own;    /* for each state, its own transitions */
    IndexVec shared;  /* those of groups, and of any state */
} Wording;

/* It borrows the machine, which needs no rows yet. Fails if a text is at fault. */
Wording *parse_wording(Pool *pool, const Machine *machine);
/* The guards are borrowed. */
Exits state_exits(Pool *pool, const Wording *wording, state_id state);
void find_rivals(Pool *pool, const Machine *machine, Exits *exits);
/* After that: where that exit is taken, in the first clock in which it applies. Empty if it never
 * is, also if the state never waits as long. */
Cover exit_region(Pool *pool, const Machine *machine, const Exits *exits, size_t index);
/* The inputs on which none of them applies up to that clock. */
Cover idle_inputs(Pool *pool, const Machine *machine, const Exits *exits, uint32_t clock);

static inline uint32_t transition_index(const Machine *machine, const WrittenTransition *own) {
    return (uint32_t)(own - machine->written->transitions.at);
}

/* In JSON, the place of one of an object's members. */
Place place_within(Pool *pool, Place place, const char *key);
bool reads_parameters(Pool *pool, const Machine *machine, const char *condition);
/* The value of an `after` or a `hold`; 0 for NULL. Fails unless it is a timer's. */
uint32_t parse_clocks(Pool *pool, const Machine *machine, const char *amount, Place place);

#endif
