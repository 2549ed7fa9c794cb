/* An upper bound for incompletely specified machines: merge states greedily. */
#ifndef FSM_MINIMIZE_INCOMPLETE_MERGING_H
#define FSM_MINIMIZE_INCOMPLETE_MERGING_H

#include "base/effort.h"
#include "fsm/minimize/classes.h"

/* A closed partition into compatible classes, also if the budget ends first. */
Classes merge_greedily(Pool *pool, const Machine *machine, Budget *budget);

#endif
