/* The slow twin of the searches for experiments. */
#ifndef FSM_SEQUENCES_RECHECK_H
#define FSM_SEQUENCES_RECHECK_H

#include "fsm/sequences/experiment.h"

/* Whether it finds one of that kind with fewer clocks than `length`. It takes machines of up to 64
 * states and a fixed number of steps, so "no" is a proof only for small ones. */
bool finds_experiment_below(Pool *pool, const Experiment *experiment, uint32_t length);

#endif
