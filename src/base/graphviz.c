#include "base/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include <gvc.h>

#include "base/effort.h"

enum { READ_BYTES = 1 << 16 };

/* How the child ends. */
enum { RENDERED = 0, NO_ENGINE = 10, NO_RENDERER, FAILED };

typedef struct {
    pid_t pid; /* 0 once it is reaped */
    int pipe;
} Child;

static int render_here(const char *dot, const char *format, int descriptor) {
    const int null = open("/dev/null", O_WRONLY);
    if (null >= 0) /* plug-ins and font libraries print where they please */
        dup2(null, STDERR_FILENO);
    agseterr(AGMAX);
    GVC_t *context = gvContext();
    FILE *in = fmemopen((void *)dot, strlen(dot), "r"), *out = fdopen(descriptor, "w");
    Agraph_t *graph = context && in && out ? agread(in, NULL) : NULL;
    if (!graph)
        return FAILED;
    if (gvLayout(context, graph, agget(graph, "layout")) != 0)
        return NO_ENGINE;
    if (gvRender(context, graph, format, out) != 0)
        return NO_RENDERER;
    return fflush(out) == 0 ? RENDERED : FAILED;
}

/* Returns how the child ended. */
static int reap(Child *child) {
    int status = 0;
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    child->pid = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : FAILED;
}

static void end_child(void *context) {
    Child *child = context;
    close(child->pipe);
    if (child->pid > 0) {
        kill(child->pid, SIGKILL);
        reap(child);
    }
}

static Child *start_child(Pool *pool, const char *dot, const char *format, double seconds) {
    Child *child = NEW(pool, Child);
    int ends[2];
    if (pipe(ends) != 0)
        fail(pool, STATUS_LIMIT, "cannot start the layout: %s", strerror(errno));
    *child = (Child){fork(), ends[0]};
    if (child->pid == 0) {
        close(ends[0]);
        alarm((unsigned)seconds + 2); /* in case the parent is killed */
        _exit(render_here(dot, format, ends[1]));
    }
    const int fork_error = errno;
    close(ends[1]);
    pool_defer(pool, end_child, child);
    if (child->pid < 0)
        fail(pool, STATUS_LIMIT, "cannot start the layout: %s", strerror(fork_error));
    return child;
}

/* Returns whether the child closed the pipe in time. */
static bool collect(const Child *child, Text *bytes, double deadline) {
    for (double left; (left = deadline - seconds_now()) > 0;) {
        struct pollfd readable = {.fd = child->pipe, .events = POLLIN};
        if (poll(&readable, 1, (int)(MIN(left, 1) * 1000) + 1) <= 0)
            continue;
        text_make_room(bytes, READ_BYTES);
        const ssize_t got = read(child->pipe, bytes->bytes + bytes->length, READ_BYTES);
        if (got == 0)
            return true;
        bytes->length += got > 0 ? (size_t)got : 0;
    }
    return false;
}

bool render_graph(Text *picture, const char *dot, const char *format, double seconds) {
    Pool *scratch = pool_new(picture->pool);
    Text bytes = text_new(scratch);
    Child *child = start_child(scratch, dot, format, seconds);
    const int ending = collect(child, &bytes, seconds_now() + seconds) ? reap(child) : FAILED;
    if (ending == NO_ENGINE || ending == NO_RENDERER)
        fail(scratch, STATUS_LIMIT,
             "Graphviz has no plug-in to %s; install its plug-ins (the graphviz package), or use "
             "--to dot",
             ending == NO_ENGINE ? "lay the graph out"
                                 : format_string(scratch, "write %s", format));
    const bool rendered = ending == RENDERED && bytes.length > 0;
    if (rendered)
        put_span(picture, (Span){bytes.bytes, bytes.length});
    pool_free(scratch);
    return rendered;
}

void put_dot_text(Text *text, const char *string) {
    for (; *string; string++) {
        if (*string == '\n')
            put(text, "\\n");
        else if (*string == '&') /* the renderer reads entities, in plain labels too */
            put(text, "&amp;");
        else if (*string == '"' || *string == '\\')
            put_format(text, "\\%c", *string);
        else
            put_span(text, (unsigned char)*string < ' ' ? span_of(" ") : (Span){string, 1});
    }
}

void put_dot_html(Text *text, const char *string) {
    for (; *string; string++) {
        if (*string == '\n')
            put(text, "<br/>");
        else if (*string == '\\') /* \N would be the node's id */
            put(text, "\\\\");
        else if (*string == ']') /* "]]>" is not XML, and Graphviz's own scanner trips on it */
            put(text, "&#93;");
        else
            put_markup(text, (const char[]){*string, '\0'});
    }
}
