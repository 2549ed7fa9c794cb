#include "support/lateness.h"

#include "base/cutoff.h"

typedef struct {
    Lateness lateness;
    Work *work;
    void *context;
} LateWork;

static void work_late(Pool *pool, void *context) {
    const LateWork *late = context;
    postpone_cutoff(pool, -(double)late->lateness * TEST_GRACE / 100);
    late->work(pool, late->context);
}

bool attempt_late(Pool *pool, Lateness lateness, Work *work, void *context, Diagnostic *error) {
    const Effort effort = {.deadline = seconds_now()};
    return attempt_in_time(pool, &effort, effort.deadline - 10.0 * TEST_GRACE, work_late,
                           &(LateWork){lateness, work, context}, error);
}
