/* All that a command may ask of the world. The terminal answers with files and signals, and the
 * library with texts in memory. */
#ifndef COMMANDS_RUN_FRONT_END_H
#define COMMANDS_RUN_FRONT_END_H

#include "base/effort.h"
#include "base/source.h"

typedef struct {
    void *context; /* the first argument of each function */

    /* The input with that name; NULL or "-" is the one without a name, standard input. */
    Source (*read)(void *context, Pool *pool, const char *name);

    /* Appends the names of all that is in the folder, each after the folder's, in any order.
     * Returns false if the name is no folder's. */
    bool (*list_folder)(void *context, Pool *pool, const char *name, Strings *entries);

    /* A text to write a result into; NULL or "-" is standard output. It may stream away as it
     * grows. If this is NULL, no text is wanted, and a command gives its outcome alone. */
    Text *(*begin_text)(void *context, Pool *pool, const char *name);
    /* The texts are whole. One that never comes here is no result. */
    void (*finish_texts)(void *context, Text *const *texts, size_t count);
    /* The finished texts stand, even if the run goes on to fail. May be NULL. */
    void (*keep_texts)(void *context);
    /* Announces a text that the user did not name. Returns false if that would replace `input`, or
     * something else of the run's own. May be NULL. */
    bool (*claim_name)(void *context, Pool *pool, const char *name, const char *input);
    /* The folder will get texts. May be NULL. */
    void (*make_folder)(void *context, Pool *pool, const char *name);

    /* A warning, or one of several errors. */
    void (*hear)(void *context, const Diagnostic *diagnostic);
    /* A line of the summary, about the input with that name. NULL if no summary is wanted. */
    void (*summarize)(void *context, const char *subject, const char *line);
    /* As in Effort. May be NULL. */
    void (*progress)(void *context, Progress progress);
    /* The input is read, and a search begins, which `interrupt` is to stop. May be NULL. */
    void (*begin_search)(void *context);

    const Interrupt *interrupt;
    double started;        /* on the clock of seconds_now(); a time limit counts from here */
    bool output_is_folder; /* -o names one that exists */
    bool shows_on_screen;  /* the result goes to a terminal, which cannot show pictures */
    bool shows_colours;
} FrontEnd;

#endif
