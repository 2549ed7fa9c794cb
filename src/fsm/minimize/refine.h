/* Equivalent states by partition refinement. */
#ifndef FSM_MINIMIZE_REFINE_H
#define FSM_MINIMIZE_REFINE_H

#include "fsm/minimize/classes.h"

/* The classes of the kept states that behave just alike, a don't-care being a value of its own.
 * Kept states must lead to kept states only. */
Classes equivalent_states(Pool *pool, const Machine *machine, const bool *kept, uint64_t seed);

#endif
