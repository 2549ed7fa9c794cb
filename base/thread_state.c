#include "base/thread_state.h"

#include <assert.h>

void thread_fail(ThreadState *thread, const Diagnostic *error) {
    FailureHandler *handler = thread->handler;
    assert(handler && "the library runs inside attempt()");
    assert(error->status != STATUS_OK);

    *handler->error = *error;
    thread->handler = handler->outer;
    thread->blamed = NOWHERE;
    longjmp(handler->jump, 1);
}

void thread_fail_because(ThreadState *thread, Reason reason, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic error = diagnostic_of(STATUS_LIMIT, place, format, arguments);
    va_end(arguments);
    error.reason = reason;
    thread_fail(thread, &error);
}

void thread_fail_out_of_memory(ThreadState *thread) {
    thread_fail_because(thread, REASON_MEMORY, thread->blamed, "out of memory");
}
