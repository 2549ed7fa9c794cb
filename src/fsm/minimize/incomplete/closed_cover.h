/* The smallest closed cover of an incompletely specified machine. */
#ifndef FSM_MINIMIZE_INCOMPLETE_CLOSED_COVER_H
#define FSM_MINIMIZE_INCOMPLETE_CLOSED_COVER_H

#include "base/effort.h"
#include "fsm/minimize/classes.h"

typedef struct {
    Classes classes; /* every state is in at least one */
    uint32_t lower_bound;
} ClosedCover;

ClosedCover find_closed_cover(Pool *pool, const Machine *machine, const Effort *effort);

#endif
