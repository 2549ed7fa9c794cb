#define _DEFAULT_SOURCE /* for closefrom */

#include "base/os/child.h"
#include "base/cutoff.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/os/clock.h"

enum {
    READ_BYTES = 1 << 16,
    WAIT_MILLISECONDS = 20, /* between looks at the clock */
    RESULT_DESCRIPTOR = STDERR_FILENO + 1,
    GAVE_UP = 100,     /* the exit status of a child that could not finish */
    GRACE_SECONDS = 2, /* after its time, a child that nobody has ended ends itself */
};

typedef struct {
    pid_t pid; /* 0 once it is reaped */
    int pipe;
} Child;

static int reap(Child *child) {
    assert(child->pid > 0);
    int status = 0;
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    child->pid = 0;
    const bool finished = WIFEXITED(status) && WEXITSTATUS(status) != GAVE_UP;
    return finished ? WEXITSTATUS(status) : CHILD_CRASHED;
}

static void end_child(void *context) {
    Child *child = context;
    close(child->pipe);
    if (child->pid > 0) {
        kill(child->pid, SIGKILL);
        reap(child);
    }
}

/* Without this, exit() would run the parent's handlers and flush its buffers a second time. */
static void give_up(void) {
    _exit(GAVE_UP);
}

static void send_to_stream(void *stream, Span bytes) {
    fwrite(bytes.at, 1, bytes.length, stream);
}

static _Noreturn void be_child(ChildWork *work, const void *context, int descriptor,
                               double seconds) {
    dup2(descriptor, RESULT_DESCRIPTOR);
    closefrom(RESULT_DESCRIPTOR + 1); /* another thread's pipe would stay open as long as we run */
    const int null = open("/dev/null", O_WRONLY);
    if (null >= 0) { /* foreign code prints where it pleases */
        dup2(null, STDOUT_FILENO);
        dup2(null, STDERR_FILENO);
    }
    sigset_t none; /* a thread of ours has blocked them */
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    alarm((unsigned)seconds + GRACE_SECONDS);
    atexit(give_up);

    FILE *stream = fdopen(RESULT_DESCRIPTOR, "w");
    if (!stream)
        give_up();
    const int status = work(context, (ChildChannel){send_to_stream, stream});
    _exit(fflush(stream) == 0 ? status : GAVE_UP);
}

static Child *start_child(Pool *pool, ChildWork *work, const void *context, double seconds) {
    Child *child = NEW(pool, Child);
    int ends[2];
    if (pipe(ends) != 0)
        fail_because(pool, STATUS_LIMIT, REASON_SYSTEM, NOWHERE, "cannot start a process: %s",
                     strerror(errno));

    *child = (Child){fork(), ends[0]};
    if (child->pid == 0) {
        close(ends[0]);
        be_child(work, context, ends[1], seconds);
    }

    const int fork_error = errno;
    close(ends[1]);
    pool_defer(pool, end_child, child);
    if (child->pid < 0)
        fail_because(pool, STATUS_LIMIT, REASON_SYSTEM, NOWHERE, "cannot start a process: %s",
                     strerror(fork_error));
    return child;
}

/* Returns whether the child closed the pipe in time. */
static bool collect(const Child *child, Text *bytes, double deadline) {
    while (seconds_now() < deadline && !time_is_up(bytes->pool)) {
        struct pollfd readable = {.fd = child->pipe, .events = POLLIN};
        if (poll(&readable, 1, WAIT_MILLISECONDS) <= 0)
            continue;
        text_make_room(bytes, READ_BYTES);
        const ssize_t got = read(child->pipe, bytes->bytes + bytes->length, READ_BYTES);
        if (got == 0)
            return true;
        bytes->length += got > 0 ? (size_t)got : 0;
    }
    return false;
}

bool os_has_child_processes(void) {
    return true;
}

int run_in_child(Text *bytes, ChildWork *work, const void *context, double seconds) {
    Pool *scratch = pool_new(bytes->pool);
    Child *child = start_child(scratch, work, context, seconds);
    const int ending =
        collect(child, bytes, seconds_now() + seconds) ? reap(child) : CHILD_TIMED_OUT;
    pool_free(scratch);
    keep_time(bytes->pool, STEPS_BETWEEN_CHECKS); /* only now, so that no child is left */
    return ending;
}
