/* All that goes to standard error: diagnostics, the summary and the progress line. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "cli/command.h"

/* A Listener's `hear`; the context is the Run. */
void print_diagnostic(void *run, const Diagnostic *diagnostic);
/* An Effort's `progress`; the context is the Run. */
void show_progress(void *run, Progress progress);
void clear_progress(Run *run);

/* A line of the summary, after the name of the input. */
void say(Run *run, const char *format, ...) PRINTF_LIKE(2);
/* "proved minimum", or what is known instead. */
const char *proof_note(const Run *run, bool proved, uint64_t lower_bound);

#endif
