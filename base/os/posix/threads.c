#include "base/os/threads.h"

#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

/* The searches recurse, and some systems give a thread far less than the first one has. */
enum { STACK_BYTES = 16 << 20 };

unsigned os_processor_count(void) {
    const long processors = sysconf(_SC_NPROCESSORS_ONLN);
    return (unsigned)MAX(processors, 1);
}

/* New threads inherit this, so signals from outside go to the caller's, which may hold them. */
static sigset_t block_outside_signals(void) {
    static const int outside[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};
    sigset_t blocked, before;
    sigemptyset(&blocked);
    for (size_t i = 0; i < COUNT_OF(outside); i++)
        sigaddset(&blocked, outside[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    return before;
}

void os_run_threads(Pool *pool, void *(*work)(void *), void *arguments, size_t count, size_t size) {
    assert(count > 0);
    pthread_t *threads = NEW_ARRAY(pool, pthread_t, count);
    size_t started = 1;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        const sigset_t before = block_outside_signals();
        while (started < count && pthread_create(&threads[started], &attributes, work,
                                                 (char *)arguments + started * size) == 0)
            started++;
        pthread_sigmask(SIG_SETMASK, &before, NULL);
        pthread_attr_destroy(&attributes);
    }

    work(arguments);
    for (size_t i = 1; i < started; i++)
        pthread_join(threads[i], NULL);
    pool_release(threads);
}
