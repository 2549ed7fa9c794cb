/* The moments of a run's grace, and failing at the last. Private to pool.c and cutoff.c. */
#ifndef BASE_GRACE_H
#define BASE_GRACE_H

#include <stdatomic.h>

#include "base/interrupt.h"
#include "base/thread_state.h"

/* The threads of a run share it. Times are on the clock of seconds_now(), and 0 for none. */
struct Cutoff {
    double started, deadline, excused;
    const Interrupt *interrupt;
    _Atomic double interrupted;        /* when a thread first saw that */
    _Atomic double spare_searches_end; /* if time has been reserved */
    atomic_bool has_struck, is_lifted;
};

/* When that share of the grace is over. 0 if there is none, or no cutoff. */
double moment_in_grace(Cutoff *cutoff, double share);
bool thread_is_late(ThreadState *thread);
_Noreturn void thread_fail_for_time(ThreadState *thread);

static inline void thread_keep_time(ThreadState *thread, uint64_t steps) {
    if (steps < thread->steps_to_clock)
        thread->steps_to_clock -= steps;
    else if (thread_is_late(thread))
        thread_fail_for_time(thread);
}

#endif
