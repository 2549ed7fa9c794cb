/* What the pools of one thread share: where a failure jumps to, who hears warnings, and when time
 * is up. Private to base/. */
#ifndef BASE_THREAD_STATE_H
#define BASE_THREAD_STATE_H

#include <setjmp.h>

#include "base/diagnostic.h"

/* One attempt() in progress. */
typedef struct FailureHandler {
    jmp_buf jump;
    struct FailureHandler *outer;
    Diagnostic *error;
} FailureHandler;

typedef struct Cutoff Cutoff;

typedef struct ThreadState {
    FailureHandler *handler; /* the innermost */
    Listener listener;
    Place blamed;
    uint64_t allocations_left;
    Cutoff *cutoff;          /* may be NULL */
    double spare_work_began; /* or 0 */
    uint64_t steps_to_clock;
} ThreadState;

_Noreturn void thread_fail(ThreadState *thread, const Diagnostic *error);
/* With STATUS_LIMIT. */
__attribute__((format(printf, 4, 5))) _Noreturn void
thread_fail_because(ThreadState *thread, Reason reason, Place place, const char *format, ...);
_Noreturn void thread_fail_out_of_memory(ThreadState *thread);

#endif
