#include "base/cutoff.h"

#include "base/grace.h"

/* Of the grace, the first part, which a spare_effort() may use. */
#define SPARE_SEARCH_SHARE 0.1

bool time_is_up(Pool *pool) {
    return thread_is_late(pool_thread_state(pool));
}

Effort spare_effort(Pool *pool) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    Effort effort = {.deadline = moment_in_grace(cutoff, SPARE_SEARCH_SHARE)};
    if (!cutoff || atomic_load(&cutoff->is_lifted))
        return effort;
    if (!interrupt_is_raised(cutoff->interrupt))
        effort.interrupt = cutoff->interrupt;
    const double reserved = atomic_load(&cutoff->spare_searches_end);
    if (reserved > 0)
        effort.deadline = MIN(effort.deadline, reserved);
    return effort;
}

Effort reserve_time(Pool *pool, const Effort *effort, double seconds) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    const double last = moment_in_grace(cutoff, 1);
    Effort sooner = *effort;
    if (last <= 0 || effort->deadline <= 0 || last - seconds >= effort->deadline)
        return sooner;

    const double halfway = (seconds_now() + effort->deadline) / 2;
    sooner.deadline = MIN(effort->deadline, MAX(last - seconds, halfway));
    atomic_store(&cutoff->spare_searches_end, sooner.deadline);
    return sooner;
}

void keep_time(Pool *pool, uint64_t steps) {
    thread_keep_time(pool_thread_state(pool), steps);
}

void postpone_cutoff(Pool *pool, double seconds) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    if (cutoff)
        cutoff->excused += seconds;
}

void lift_cutoff(Pool *pool) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    if (cutoff && atomic_load(&cutoff->has_struck))
        thread_fail_for_time(pool_thread_state(pool));
    if (cutoff)
        atomic_store(&cutoff->is_lifted, true);
}

bool attempt_in_time(Pool *pool, const Effort *effort, double started, void (*work)(Pool *, void *),
                     void *context, Diagnostic *error) {
    ThreadState *thread = pool_thread_state(pool);
    Cutoff *const outer = thread->cutoff, *const cutoff = NEW(pool, Cutoff);
    cutoff->started = started;
    cutoff->deadline = effort->deadline;
    cutoff->interrupt = effort->interrupt;

    thread->cutoff = cutoff;
    const bool is_done = attempt(pool, work, context, error);
    atomic_store(&cutoff->is_lifted, true); /* the pools of other threads may live on */
    thread->cutoff = outer;
    return is_done;
}

bool try_while_time_lasts(Pool *pool, void (*work)(Pool *, void *), void *context) {
    ThreadState *thread = pool_thread_state(pool);
    if (thread->spare_work_began > 0) { /* it is a part of other such work */
        work(pool, context);
        return true;
    }

    Diagnostic error;
    thread->spare_work_began = seconds_now();
    const bool is_done = attempt(pool, work, context, &error);
    thread->spare_work_began = 0;
    if (!is_done && error.reason != REASON_TIME)
        fail_with(pool, &error);
    return is_done;
}
