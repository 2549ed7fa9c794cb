#include "base/grace.h"

#include "base/os/clock.h"

/* The grace is a fixed time, for a small job, and a share of the time spent, so that the result of
 * a long search is not lost for want of a moment. */
#define GRACE_SECONDS 1.5
#define GRACE_SHARE 0.1
/* Of the grace, the first part, which try_while_time_lasts() may use. */
#define SPARE_WORK_SHARE 0.8

/* When the searches were to stop. */
static double end_of_searches(Cutoff *cutoff) {
    double interrupted = atomic_load(&cutoff->interrupted);
    if (interrupted <= 0 && interrupt_is_raised(cutoff->interrupt))
        atomic_store(&cutoff->interrupted, interrupted = seconds_now());
    const bool is_by_interrupt =
        interrupted > 0 && (cutoff->deadline <= 0 || interrupted < cutoff->deadline);
    return is_by_interrupt ? interrupted : cutoff->deadline;
}

double moment_in_grace(Cutoff *cutoff, double share) {
    if (!cutoff || atomic_load(&cutoff->is_lifted))
        return 0;
    const double end = end_of_searches(cutoff);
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
    const double first = moment_in_grace(thread->cutoff, 0),
                 began = thread->spare_work_began > first ? thread->spare_work_began : first;
    return (began + moment_in_grace(thread->cutoff, SPARE_WORK_SHARE)) / 2;
}

bool thread_is_late(ThreadState *thread) {
    const double moment = moment_of_cutoff(thread);
    const bool is_late = moment > 0 && seconds_now() >= moment;
    thread->steps_to_clock = is_late ? 0 : STEPS_BETWEEN_CHECKS;
    return is_late;
}

void thread_fail_for_time(ThreadState *thread) {
    Cutoff *cutoff = thread->cutoff;
    if (thread->spare_work_began <= 0)
        atomic_store(&cutoff->has_struck, true);
    if (interrupt_is_raised(cutoff->interrupt))
        thread_fail_because(thread, REASON_TIME, NOWHERE, "interrupted before there was a result");
    thread_fail_because(thread, REASON_TIME, NOWHERE,
                        "there is no result yet at the time limit of %.6g s",
                        cutoff->deadline - cutoff->started);
}
