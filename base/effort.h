/* How hard a search may try, and how it is stopped.
 *
 * Searches count their own steps against a Budget, so results do not depend on the clock. Only a
 * deadline or an interrupt ends one early. */
#ifndef BASE_EFFORT_H
#define BASE_EFFORT_H

#include "base/interrupt.h"
#include "base/os/clock.h"
#include "base/pool.h"

typedef enum { EFFORT_DEFAULT, EFFORT_FAST, EFFORT_EXACT } EffortLevel;

typedef struct {
    const char *unit; /* "states", "terms" */
    uint64_t lower_bound, best;
} Progress;

/* A zeroed Effort is the default: one thread, no deadline. */
typedef struct {
    EffortLevel level;
    uint64_t seed;
    unsigned jobs;
    double deadline;            /* on the clock of seconds_now(); 0 for none */
    const Interrupt *interrupt; /* may be NULL */
    void (*progress)(void *context, Progress progress);
    void *progress_context;
} Effort;

enum { MAX_JOBS = 1024 };

/* A thread for each processor. */
unsigned default_jobs(void);
/* The value of --time-limit, in seconds. */
double parse_time_limit(Pool *pool, const char *text);

/* Whether the deadline has passed or the user has interrupted. Safe in any thread. */
bool effort_cut_short(const Effort *effort);
/* Call it from the thread that began the search. */
void effort_report(const Effort *effort, Progress progress);

#define UNLIMITED_STEPS UINT64_MAX

typedef struct {
    const Effort *effort;
    uint64_t limit, spent;
    uint64_t next_check; /* the value of `spent` at which to look at the limit and the clock */
    bool exhausted;
} Budget;

/* A step should stand for some nanoseconds of work. */
Budget budget_of(const Effort *effort, uint64_t steps);
bool budget_check(Budget *budget);

/* Returns whether the search may go on. Once false, it stays false. */
static inline bool budget_spend(Budget *budget, uint64_t steps) {
    budget->spent += steps;
    return budget->spent < budget->next_check || budget_check(budget);
}

#endif
