/* From gates with loops to a clockless circuit, whose state variables are the signals on them. */
#ifndef ENCODE_ASYNCHRONOUS_LOOPS_H
#define ENCODE_ASYNCHRONOUS_LOOPS_H

#include "encode/circuit.h"

enum { MAX_LOOPS = 16 };

/* A signal that a reader met again while it worked out its value, and so took for a variable. */
typedef struct {
    const char *name; /* may be NULL */
    expr_id value;
} LoopEnd;

/* Fails, at the place of a further loop, if there are MAX_LOOPS already. */
void require_room_for_loop(Pool *pool, size_t loops, Place place);

/* The expressions of `open` may read a further variable for each end, counted on from its own. Its
 * flip-flops, of type D or SR, stay the first state variables. It borrows from `open`. */
Circuit *close_loops(Pool *pool, const Circuit *open, const LoopEnd *ends, uint32_t count,
                     Place place);

#endif
