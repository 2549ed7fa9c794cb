/* The moment at which a run gives up, in whatever phase it is.
 *
 * A search stops at the deadline of its Effort, with its best result so far. What follows has a
 * grace, in which to check and write that. When the grace is over, the next allocation or
 * keep_time() of any of the run's threads fails, with REASON_TIME, and so does every later one. */
#ifndef BASE_CUTOFF_H
#define BASE_CUTOFF_H

#include "base/effort.h"
#include "base/error.h"

/* Like attempt(), under the effort's deadline and interrupt. `started` is when the run began. */
bool attempt_in_time(Pool *pool, const Effort *effort, double started,
                     void (*work)(Pool *pool, void *context), void *context, Diagnostic *error);

/* For work that a result can do without: it gets only a part of the grace. Returns false if that
 * ran out, and passes any other failure on. */
bool try_while_time_lasts(Pool *pool, void (*work)(Pool *pool, void *context), void *context);

/* For a search that has no Effort at hand, and whose result is right whenever it is stopped: it
 * ends a moment after the others. */
Effort spare_effort(Pool *pool);

/* What follows the searches will take about so long. If the grace is too short for that, they end
 * sooner, by at most half of the time that they have left. Returns the effort with that deadline.
 */
Effort reserve_time(Pool *pool, const Effort *effort, double seconds);

/* For a long loop that allocates nothing. Steps are those of a Budget. */
void keep_time(Pool *pool, uint64_t steps);

/* The same, for a hot loop that counts something of its own, one by one. */
static inline void keep_time_by_count(Pool *pool, uint64_t count) {
    enum { COUNTS_BETWEEN_CHECKS = 1 << 12 };
    if (count % COUNTS_BETWEEN_CHECKS == 0)
        keep_time(pool, STEPS_BETWEEN_CHECKS);
}

/* For foreign code, which must return before keep_time() can fail. */
bool time_is_up(Pool *pool);

/* Time that was spent waiting for another program's output does not count. */
void postpone_cutoff(Pool *pool, double seconds);
/* A result is going out, and must not be cut in half. This fails if the cutoff has struck before,
 * since the work may have taken that for a fault of its input, and gone on. */
void lift_cutoff(Pool *pool);

#endif
