/* The front end of the program: files, standard streams, Ctrl-C and the progress line. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "commands/run/run.h"

typedef struct {
    FrontEnd front_end;
    const Run *run;       /* whose command line names the files */
    VEC(Text *) finished; /* and not yet put in place */
    bool progress_shown;
    double progress_time;
} Terminal;

/* The clock of the run starts here. */
void terminal_open(Terminal *terminal, const Run *run);
/* Looks at where the results go. Fails now, ahead of a long search, if they cannot be written.
 * The pool must outlast the writing of --stats. */
void terminal_prepare(Terminal *terminal, Pool *pool);
/* Puts the finished results in place of their files. */
void terminal_keep_results(Terminal *terminal);
/* Whether the file of --stats is another of the run's files. */
bool stats_would_overwrite(const Run *run);

void print_diagnostic(Terminal *terminal, const Diagnostic *diagnostic);
void clear_progress(Terminal *terminal);

#endif
