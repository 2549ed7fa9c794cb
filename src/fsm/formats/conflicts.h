/* Collecting contradictions between rows, each pair of lines once, and putting them into words. */
#ifndef FSM_FORMATS_CONFLICTS_H
#define FSM_FORMATS_CONFLICTS_H

#include "fsm/formats/specification.h"

typedef struct {
    const Specification *spec;
    Conflicts *conflicts; /* in the machine's pool */
    Keys seen;            /* pairs of origins */
} ConflictLog;

bool rows_contradict(const Machine *machine, const Row *a, const Row *b);
void log_conflict(ConflictLog *log, state_id state, const Clause *earlier, const Clause *later);
/* Puts the conflicts in the order of the file, and gives each its place. */
void close_conflict_log(const ConflictLog *log);

#endif
