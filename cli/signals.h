/* What signals do to a run. This is the program's only global state. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "base/effort.h"

/* Makes fatal signals remove what is unfinished, and turns a file size limit, or an input that
 * shrinks while it is read, into an error message. */
void prepare_signals(void);

/* A file, or a folder that is removed only if it is empty. */
typedef struct Unfinished {
    const char *path;
    struct Unfinished *older;
} Unfinished;

/* The entry is borrowed until it is forgotten. Hold the signals around both calls. */
void remove_on_signal(Unfinished *entry);
void forget_on_signal(const Unfinished *entry);

/* A signal that comes between these two waits. They do not nest, and leave errno as it is. */
void hold_signals(void);
void release_signals(void);

/* From now on, the first Ctrl-C only raises this flag. */
void soften_interrupt(void);
const Interrupt *soft_interrupt(void);
/* If it was raised, ends the process by the signal, so that a shell loop stops too. */
void end_if_interrupted(void);
/* Removes what is unfinished, and ends the process without freeing anything. */
_Noreturn void end_at_once(int status);

#endif
