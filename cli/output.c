#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/cutoff.h"
#include "cli/signals.h"

enum { MOST_LINKS = 40, LONGEST_PATH = 4096 };

typedef struct {
    Text text;
    const char *path;     /* NULL for standard output */
    const char *target;   /* `path` with links followed */
    Unfinished temporary; /* beside the target; it has a path while it exists */
    int descriptor;
} Output;

static _Noreturn void fail_to_write(Pool *pool, const char *path, int error) {
    const bool ran_out = error == ENOSPC || error == EDQUOT || error == EFBIG || error == ENOMEM ||
                         error == EPIPE || error == EIO;
    fail(pool, ran_out ? STATUS_LIMIT : STATUS_BAD_INPUT, "cannot write %s: %s",
         path ? path : "to standard output", strerror(error));
}

static void require_success(const Output *output, bool success) {
    if (!success)
        fail_to_write(output->text.pool, output->path, errno);
}

static bool is_standard_output(const char *path) {
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static const char *directory_of(Pool *pool, const char *path) {
    return dirname(span_copy(pool, span_of(path)));
}

/* So that a link stays a link, also one whose file does not exist yet. */
static const char *follow_links(Pool *pool, const char *path) {
    for (int i = 0; i < MOST_LINKS; i++) {
        char *link = NEW_ARRAY(pool, char, LONGEST_PATH + 1);
        if (readlink(path, link, LONGEST_PATH) < 0)
            return path;
        path = *link == '/' ? link : format_string(pool, "%s/%s", directory_of(pool, path), link);
    }
    fail_to_write(pool, path, ELOOP);
}

/* Returns the last part of the path, or NULL if there is no folder for it. */
static const char *find_folder_of(const char *path, struct stat *folder) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char within[LONGEST_PATH];
    const int length = snprintf(within, sizeof within, "%.*s.", (int)(name - path), path);
    return length < LONGEST_PATH && stat(within, folder) == 0 ? name : NULL;
}

static bool would_be_same_file(const char *a, const char *b) {
    struct stat first, second;
    const char *first_name = find_folder_of(a, &first), *second_name = find_folder_of(b, &second);
    if (!first_name || !second_name)
        return strcmp(a, b) == 0;
    return strcmp(first_name, second_name) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    if (is_standard_output(a) || is_standard_output(b))
        return false;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return would_be_same_file(a, b);
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool names_folder(const char *path) {
    struct stat status;
    return path && *path &&
           (path[strlen(path) - 1] == '/' || (stat(path, &status) == 0 && S_ISDIR(status.st_mode)));
}

void require_writable(Pool *pool, const char *path) {
    struct stat status;
    if (is_standard_output(path))
        return;
    const bool exists = stat(path, &status) == 0;
    if (names_folder(path))
        fail_to_write(pool, path, EISDIR);
    if (!*path)
        fail(pool, STATUS_BAD_INPUT, "the name of a file to write is empty");
    if (access(exists ? path : directory_of(pool, follow_links(pool, path)), W_OK) != 0)
        fail_to_write(pool, path, errno);
}

static void open_temporary(Output *output, mode_t mode) {
    Pool *pool = output->text.pool;
    output->target = follow_links(pool, output->path);
    char *name = format_string(pool, "%s/.fsmtool-XXXXXX", directory_of(pool, output->target));
    hold_signals();
    if ((output->descriptor = mkstemp(name)) >= 0) {
        output->temporary.path = name;
        remove_on_signal(&output->temporary);
    }
    release_signals();
    require_success(output, output->descriptor >= 0);
    fchmod(output->descriptor, mode); /* some file systems have no modes */
}

static void open_output(Output *output) {
    struct stat status;
    if (!output->path) {
        output->descriptor = STDOUT_FILENO;
    } else if (stat(output->path, &status) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        open_temporary(output, 0666 & ~mask);
    } else if (S_ISREG(status.st_mode) &&
               strncmp(output->path, "/dev/fd/", strlen("/dev/fd/")) != 0 &&
               strcmp(output->path, "/dev/stderr") != 0) {
        open_temporary(output, status.st_mode & 0777);
    } else {
        require_success(output,
                        (output->descriptor = open(output->path, O_WRONLY | O_APPEND)) >= 0);
    }
}

static void drain(Text *text) {
    Output *output = text->drain_context;
    if (output->descriptor < 0)
        open_output(output);
    if (!output->temporary.path) /* it cannot be taken back */
        lift_cutoff(text->pool);
    for (size_t done = 0; done < text->length;) {
        const ssize_t written = write(output->descriptor, text->bytes + done, text->length - done);
        if (written < 0 && errno == EAGAIN) /* another program has made the pipe non-blocking */
            poll(&(struct pollfd){.fd = output->descriptor, .events = POLLOUT}, 1, -1);
        else
            require_success(output, written >= 0 || errno == EINTR);
        done += written > 0 ? (size_t)written : 0;
    }
}

static void remove_entry(void *context) {
    const Unfinished *entry = context;
    if (!entry->path)
        return;
    hold_signals();
    remove(entry->path);
    forget_on_signal(entry);
    release_signals();
}

static void abandon(void *context) {
    Output *output = context;
    if (output->path && output->descriptor >= 0)
        close(output->descriptor);
    remove_entry(&output->temporary);
}

void output_make_folder(Pool *pool, const char *path) {
    Unfinished *folder = NEW(pool, Unfinished);
    pool_defer(pool, remove_entry, folder);
    hold_signals();
    if (mkdir(path, 0777) == 0) {
        folder->path = path;
        remove_on_signal(folder);
    }
    release_signals();
    if (!folder->path && errno != EEXIST)
        fail_to_write(pool, path, errno);
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        fail_to_write(pool, path, ENOTDIR);
}

Text *output_begin(Pool *pool, const char *path) {
    Output *output = NEW(pool, Output);
    *output = (Output){
        .text = text_new(pool), .path = is_standard_output(path) ? NULL : path, .descriptor = -1};
    output->text.drain = drain;
    output->text.drain_context = output;
    pool_defer(pool, abandon, output);
    return &output->text;
}

void output_close(Text *text) {
    Output *output = text->drain_context;
    drain(&output->text);
    output->text.length = 0;
    const int descriptor = output->descriptor;
    output->descriptor = -1;
    require_success(output, !output->path || close(descriptor) == 0);
}

static bool put_in_place(Output *output) {
    if (!output->temporary.path)
        return true;
    if (rename(output->temporary.path, output->target) != 0)
        return false;
    forget_on_signal(&output->temporary);
    output->temporary.path = NULL;
    return true;
}

void output_put_in_place(Text *const *texts, size_t count) {
    size_t placed = 0;
    hold_signals();
    while (placed < count && put_in_place(texts[placed]->drain_context))
        placed++;
    release_signals();
    if (placed < count)
        require_success(texts[placed]->drain_context, false);
}

void output_finish(Text *text) {
    output_close(text);
    output_put_in_place(&text, 1);
}

/* Each is opened the wrong way round, so that using it still fails. */
void reserve_standard_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)!open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}
