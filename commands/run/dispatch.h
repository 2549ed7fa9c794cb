/* Running a command, for the front ends. In order: start_run, parse_arguments, choose_command,
 * run_command, and whether or not those failed, close_figures. */
#ifndef COMMANDS_RUN_DISPATCH_H
#define COMMANDS_RUN_DISPATCH_H

#include "commands/run/run.h"

/* By CommandId, and ended by NULL. */
extern const Command *const commands[];

/* Fails if there is none. */
const Command *command_named(Pool *pool, const char *name);
bool command_takes(const Command *command, OptionId id);

/* The figures go to `pool`. The caller sets run->pool, for the work, and may free that first. */
Run start_run(Pool *pool, const FrontEnd *front_end);
/* By the first operand. Fails if the command does not take the options or operands. */
void choose_command(Run *run);
/* Returns STATUS_OK or STATUS_NO, or fails. The pool's thread is left listening to the run. */
Status run_command(Run *run);
/* Adds the figures of every run. `error` is read if the status is that of a failure. */
void close_figures(Run *run, Status status, const Diagnostic *error);
/* As a JSON object; of a batch, an array of them. */
void put_figures(Text *text, const Run *run);

#endif
