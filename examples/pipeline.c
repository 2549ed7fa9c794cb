/* The main job through the C library: prints the JK equations of the minimized machine.
 *
 *     cc pipeline.c $(pkg-config --cflags --libs fsmtool) -o pipeline
 *     ./pipeline ctrl.kiss */
#include <inttypes.h>
#include <stdio.h>

#include <fsmtool.h>

static void print_message(void *stream, const fsmt_message *message) {
    if (*message->file)
        fprintf(stream, "%s:%" PRIu32 ": ", message->file, message->line);
    fprintf(stream, "%s\n", message->message);
}

int main(int count, char **words) {
    fsmt_context *context = count == 2 ? fsmt_context_new() : NULL;
    if (!context) {
        fputs("usage: pipeline FILE\n", stderr);
        return FSMT_BAD_INPUT;
    }
    fsmt_on_message(context, print_message, stderr);
    fsmt_set(context, "ff", "jk");

    /* A stage passes a failure on, so one test at the end is enough. */
    fsmt_design *given = fsmt_read_file(context, words[1]);
    fsmt_design *minimal = fsmt_minimize(given);
    const char *equations = fsmt_write(fsmt_equations(minimal), "eqn", NULL);

    if (equations)
        printf("# %" PRId64 " states -> %" PRId64 "\n%s", fsmt_figure(given, "states"),
               fsmt_figure(minimal, "states"), equations);
    else
        print_message(stderr, fsmt_last_error(context));
    const fsmt_status status = equations ? FSMT_OK : fsmt_last_error(context)->status;
    fsmt_context_free(context);
    return (int)status;
}
