/* A command that takes one design, on many: each is a run of its own, with its own time limit. */
#ifndef COMMANDS_RUN_BATCH_H
#define COMMANDS_RUN_BATCH_H

#include "commands/run/run.h"

/* Whether the line asks for that. A single file does if -o is a folder, as a pattern of the shell
 * may match only one. */
bool is_batch(const Run *run);

/* Calls run_one for each file, which gets a result in the folder and a record in run->records.
 * Fails at the end if any of them has. */
Status run_batch(Run *run, Status (*run_one)(Run *run));

#endif
