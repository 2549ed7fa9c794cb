#include "base/cutoff.h"

#include <stdatomic.h>

#include "base/thread_state.h"

/* The grace is a fixed time, for a small job, and a share of the time spent, so that the result of
 * a long search is not lost for want of a moment. */
#define GRACE_SECONDS 1.5
#define GRACE_SHARE 0.1
/* Of the grace, the first parts: those that spare_effort() and try_while_time_lasts() may use. */
#define SPARE_SEARCH_SHARE 0.1
#define SPARE_WORK_SHARE 0.8

/* The threads of a run share it. Times are on the clock of seconds_now(), and 0 for none. */
struct Cutoff {
    double started, deadline, excused;
    const Interrupt *interrupt;
    _Atomic double interrupted; /* when a thread first saw that */
    atomic_bool has_struck, is_lifted;
};

/* When the searches were to stop. */
static double end_of_searches(Cutoff *cutoff) {
    double interrupted = atomic_load(&cutoff->interrupted);
    if (interrupted <= 0 && interrupt_is_raised(cutoff->interrupt))
        atomic_store(&cutoff->interrupted, interrupted = seconds_now());
    if (cutoff->deadline <= 0 || interrupted <= 0)
        return MAX(cutoff->deadline, interrupted);
    return MIN(cutoff->deadline, interrupted);
}

static double moment_in_grace(Cutoff *cutoff, double share) {
    const double end = cutoff && !atomic_load(&cutoff->is_lifted) ? end_of_searches(cutoff) : 0;
    if (end <= 0)
        return 0;
    return end + cutoff->excused + share * (GRACE_SECONDS + GRACE_SHARE * (end - cutoff->started));
}

/* Spare work gets half of what is left, so one long piece leaves time for the short ones after it.
 */
static double moment_of_cutoff(const ThreadState *thread) {
    const double last = moment_in_grace(thread->cutoff, 1);
    if (last <= 0 || thread->spare_work_began <= 0)
        return last;
    const double began = MAX(thread->spare_work_began, moment_in_grace(thread->cutoff, 0));
    return (began + moment_in_grace(thread->cutoff, SPARE_WORK_SHARE)) / 2;
}

static _Noreturn void strike(Pool *pool, Cutoff *cutoff) {
    const ThreadState *thread = pool_thread_state(pool);
    if (thread->spare_work_began <= 0)
        atomic_store(&cutoff->has_struck, true);
    blame(pool, NOWHERE);
    if (interrupt_is_raised(cutoff->interrupt))
        fail_because(pool, STATUS_LIMIT, REASON_TIME, NOWHERE,
                     "interrupted before there was a result");
    fail_because(pool, STATUS_LIMIT, REASON_TIME, NOWHERE,
                 "there is no result yet at the time limit of %.6g s",
                 cutoff->deadline - cutoff->started);
}

bool time_is_up(Pool *pool) {
    ThreadState *thread = pool_thread_state(pool);
    const double moment = moment_of_cutoff(thread);
    const bool is_up = moment > 0 && seconds_now() >= moment;
    thread->steps_to_clock = is_up ? 0 : STEPS_BETWEEN_CHECKS;
    return is_up;
}

Effort spare_effort(Pool *pool) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    Effort effort = {.deadline = moment_in_grace(cutoff, SPARE_SEARCH_SHARE)};
    if (cutoff && !atomic_load(&cutoff->is_lifted) && !interrupt_is_raised(cutoff->interrupt))
        effort.interrupt = cutoff->interrupt;
    return effort;
}

void keep_time(Pool *pool, uint64_t steps) {
    ThreadState *thread = pool_thread_state(pool);
    if (steps < thread->steps_to_clock)
        thread->steps_to_clock -= steps;
    else if (time_is_up(pool))
        strike(pool, thread->cutoff);
}

void postpone_cutoff(Pool *pool, double seconds) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    if (cutoff)
        cutoff->excused += seconds;
}

void lift_cutoff(Pool *pool) {
    Cutoff *cutoff = pool_thread_state(pool)->cutoff;
    if (cutoff && atomic_load(&cutoff->has_struck))
        strike(pool, cutoff);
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
