/* What signals do to a run. This is the program's only global state. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "base/effort.h"

/* Makes fatal signals remove the file being written, and turns a file size limit, or an input
 * that shrinks while it is read, into an error message. */
void prepare_signals(void);
/* The file to remove, or NULL. The path is borrowed. */
void remove_on_signal(const char *path);

/* From now on, the first Ctrl-C only raises the returned flag. */
const Interrupt *soften_interrupt(void);
/* If it was raised, ends the process by the signal, so that a shell loop stops too. */
void end_if_interrupted(void);

#endif
