#include "cli/terminal.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/output.h"
#include "cli/signals.h"
#include "commands/run/batch.h"
#include "commands/run/diagnostics.h"
#include "commands/run/folders.h"

/* In seconds: a quick run shows no progress, and a long one does not flicker. */
#define PROGRESS_DELAY 1.0
#define PROGRESS_INTERVAL 0.1

void clear_progress(Terminal *terminal) {
    if (terminal->progress_shown)
        fputs("\r\033[K", stderr);
    terminal->progress_shown = false;
}

static void show_progress(void *context, Progress progress) {
    Terminal *terminal = context;
    const double now = seconds_now(), elapsed = now - terminal->front_end.started;
    if (elapsed < PROGRESS_DELAY || now - terminal->progress_time < PROGRESS_INTERVAL)
        return;
    fprintf(stderr,
            "\r\033[K%.0f s: %" PRIu64 " %s so far, at least %" PRIu64 " needed (Ctrl-C takes it)",
            elapsed, progress.best, progress.unit, progress.lower_bound);
    terminal->progress_shown = true;
    terminal->progress_time = now;
}

void print_diagnostic(Terminal *terminal, const Diagnostic *diagnostic) {
    char lines[DIAGNOSTIC_BYTES];
    format_diagnostic(lines, diagnostic);
    clear_progress(terminal);
    fputs(lines, stderr);
}

static void hear(void *context, const Diagnostic *diagnostic) {
    print_diagnostic(context, diagnostic);
}

static void print_summary(void *context, const char *subject, const char *line) {
    clear_progress(context);
    fprintf(stderr, "%s: %s\n", subject, line);
}

static Source read_file(void *context, Pool *pool, const char *path) {
    Terminal *terminal = context;
    const Run *run = terminal->run;
    if (!path && isatty(STDIN_FILENO) && wants_summary(run))
        print_summary(terminal, run->subject ? run->subject : "fsmtool",
                      "reading standard input; end it with Ctrl-D, or name a file");
    return source_read(pool, path);
}

static void close_folder(void *folder) {
    closedir(folder);
}

static bool list_files(void *context, Pool *pool, const char *path, Strings *entries) {
    (void)context;
    DIR *folder = opendir(path);
    if (!folder && errno != ENOTDIR && errno != ENOENT && names_folder(path))
        fail_at(pool, (Place){.file = path}, "cannot open it: %s", strerror(errno));
    if (!folder)
        return false;
    Pool *holder = pool_new(pool);
    pool_defer(holder, close_folder, folder);
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            PUSH(pool, *entries, path_in_folder(pool, path, entry->d_name));
    pool_free(holder);
    return true;
}

static _Noreturn void refuse_stats(Pool *pool) {
    fail(pool, STATUS_BAD_INPUT, "--stats needs a file of its own");
}

static Text *begin_file(void *context, Pool *pool, const char *path) {
    const Run *run = ((const Terminal *)context)->run;
    if (same_file(path, option(run, OPT_STATS)))
        refuse_stats(pool);
    clear_progress(context);
    Text *text = output_begin(pool, path);
    if (has(run, OPT_TIME_LIMIT) &&
        !path) /* what has streamed out, the limit could not take back */
        text->drain = NULL;
    return text;
}

static void finish_files(void *context, Text *const *texts, size_t count) {
    Terminal *terminal = context;
    for (size_t i = 0; i < count; i++)
        output_close(texts[i]);
    RESERVE(terminal->run->pool, terminal->finished, terminal->finished.count + count);
    for (size_t i = 0; i < count; i++)
        terminal->finished.at[terminal->finished.count++] = texts[i];
}

void terminal_keep_results(Terminal *terminal) {
    const size_t count = terminal->finished.count;
    terminal->finished.count = 0;
    output_put_in_place(terminal->finished.at, count);
}

static void keep_files(void *context) {
    terminal_keep_results(context);
}

static bool claim_file(void *context, Pool *pool, const char *path, const char *input) {
    (void)context;
    if (same_file(path, input))
        return false;
    require_writable(pool, path);
    return true;
}

static void make_folder(void *context, Pool *pool, const char *path) {
    (void)context;
    output_make_folder(pool, path);
}

static void await_interrupt(void *context) {
    (void)context;
    soften_interrupt();
}

void terminal_open(Terminal *terminal, const Run *run) {
    *terminal = (Terminal){.run = run};
    terminal->front_end = (FrontEnd){.context = terminal,
                                     .read = read_file,
                                     .list_folder = list_files,
                                     .begin_text = begin_file,
                                     .finish_texts = finish_files,
                                     .keep_texts = keep_files,
                                     .claim_name = claim_file,
                                     .make_folder = make_folder,
                                     .hear = hear,
                                     .summarize = print_summary,
                                     .progress = isatty(STDERR_FILENO) ? show_progress : NULL,
                                     .begin_search = await_interrupt,
                                     .interrupt = soft_interrupt(),
                                     .started = seconds_now()};
}

bool stats_would_overwrite(const Run *run) {
    const char *path = option(run, OPT_STATS);
    for (size_t i = 0; file_operand(run, i); i++)
        if (same_file(path, file_operand(run, i)))
            return true;
    return same_file(path, option(run, OPT_OUTPUT));
}

/* By their names alone, either of which may be NULL. */
static bool lies_in_folder(Pool *pool, const char *path, const char *folder) {
    if (!path || !folder || !*folder)
        return false;
    const char *start = path_in_folder(pool, folder, "");
    return strncmp(path, start, strlen(start)) == 0;
}

void terminal_prepare(Terminal *terminal, Pool *pool) {
    const Run *run = terminal->run;
    FrontEnd *front_end = &terminal->front_end;
    const char *output = option(run, OPT_OUTPUT), *no_colour = getenv("NO_COLOR");
    front_end->output_is_folder = names_folder(output);
    front_end->shows_on_screen = !output && isatty(STDOUT_FILENO);
    front_end->shows_colours = front_end->shows_on_screen && !(no_colour && *no_colour);

    if (!is_batch(run) && !(run->command->takes_folder && front_end->output_is_folder))
        require_writable(run->pool, output);
    else if (lies_in_folder(pool, option(run, OPT_STATS), output))
        output_make_folder(pool, output);
    require_writable(run->pool, option(run, OPT_STATS));
    if (stats_would_overwrite(run))
        refuse_stats(run->pool);
}
