/* A failure or a warning as data: what happened, why, and where in the input. */
#ifndef BASE_DIAGNOSTIC_H
#define BASE_DIAGNOSTIC_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

/* The values are the program's exit statuses. */
typedef enum {
    STATUS_OK = 0,
    STATUS_NO = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_LIMIT = 3,
    STATUS_BUG = 70,
} Status;

/* Why something failed, for a caller that goes on after some failures and not after others. */
typedef enum {
    REASON_NONE,   /* the status says all: a warning, bad input or a bug */
    REASON_LIMIT,  /* a stated limit, which this build has on any computer */
    REASON_MEMORY, /* there was not enough */
    REASON_TIME,   /* the run's time is up: see cutoff.h */
    REASON_SYSTEM, /* a file, a disk, a process or a plug-in failed, or is not there */
} Reason;

/* Where in the input something is. Every field may be zero; nothing is owned. */
typedef struct {
    const char *file;
    uint32_t line;        /* from 1 */
    const char *path;     /* stands for the line in JSON: transitions[3].to */
    const char *text;     /* the line as it was written, ended by a newline or NUL */
    const char *position; /* the byte of `text` at fault */
} Place;

#define NOWHERE ((Place){0})

/* Self-contained, so that it outlives every pool and needs no memory to make. */
typedef struct {
    Status status; /* STATUS_OK in a warning */
    Reason reason;
    char file[1024];
    uint32_t line;
    uint32_t column; /* in characters, from 1 */
    char path[128];
    char message[1024];
    char excerpt[256]; /* the line, or the part of it around the column */
    uint32_t caret;    /* the column within `excerpt`, or 0 */
} Diagnostic;

/* How likely it is that a reader's choice is not what the author meant. */
typedef enum {
    NO_DOUBT,     /* it is listed for those who ask */
    WORTH_A_NOTE, /* and said in the summary */
    IN_DOUBT,     /* and is a warning */
} Doubt;

/* Hears warnings, the errors that precede a final failure, and the readers' assumptions. */
typedef struct {
    void (*hear)(void *context, const Diagnostic *diagnostic);
    void *context;
    bool strict; /* a warning fails as bad input */
    void (*hear_assumption)(void *context, const Diagnostic *assumption, Doubt doubt);
} Listener;

/* STATUS_LIMIT gets REASON_LIMIT. */
__attribute__((format(printf, 3, 0))) Diagnostic
diagnostic_of(Status status, Place place, const char *format, va_list arguments);

/* Replaces control characters, so that users' text cannot steer a terminal, and what a cut has left
 * of a character. */
void make_printable(char *text);

#endif
