#include "base/effort.h"

#include <assert.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/os/threads.h"

unsigned default_jobs(void) {
    const unsigned processors = os_processor_count();
    return MIN(processors, MAX_JOBS);
}

double parse_time_limit(Pool *pool, const char *text) {
    char *end;
    const double seconds = strtod(text, &end);
    if (end == text || *end || !(seconds >= 0))
        fail(pool, STATUS_BAD_INPUT, "--time-limit takes a number of seconds, not '%s'", text);
    return seconds;
}

bool effort_cut_short(const Effort *effort) {
    return interrupt_is_raised(effort->interrupt) ||
           (effort->deadline > 0 && seconds_now() >= effort->deadline);
}

void effort_report(const Effort *effort, Progress progress) {
    if (effort->progress)
        effort->progress(effort->progress_context, progress);
}

Budget budget_of(const Effort *effort, uint64_t steps) {
    return (Budget){.effort = effort, .limit = steps};
}

bool budget_check(Budget *budget) {
    assert(budget->effort);
    budget->exhausted =
        budget->exhausted || budget->spent >= budget->limit || effort_cut_short(budget->effort);
    budget->next_check =
        budget->exhausted ? 0 : MIN(budget->limit, budget->spent + STEPS_BETWEEN_CHECKS);
    return !budget->exhausted;
}
