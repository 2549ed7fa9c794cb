/* Prime implicants: all of them, or those through one point. */
#ifndef LOGIC_EXACT_PRIMES_H
#define LOGIC_EXACT_PRIMES_H

#include "base/keys.h"
#include "logic/heuristic/problem.h"

typedef enum {
    PRIMES_LISTED,
    PRIMES_TOO_MANY, /* or the budget has run out */
    PRIMES_MISLED,   /* by an OFF-set of which more is known now: try again */
} PrimesOutcome;

typedef struct {
    Problem *problem;
    Keys primes;    /* every one found so far, numbered */
    IndexVec found; /* the numbers of those that the last call listed */
    /* A cube that every prime through the last point holds, if the OFF-set is complete. It is there
     * even if they were too many. */
    word *signature;

    IndexVec last_call; /* that listed each prime; some are reached twice */
    uint32_t calls;

    Cover masks; /* the bits of each multi-valued variable */
    IndexVec near;
    WordVec order;
    Cover walls, leaves;
    WordVec stack;
    word *reach, *cube;
    size_t most;
    uint64_t last_step;
    unsigned surprises;
    bool too_many;
} PrimeFinder;

PrimeFinder primes_new(Problem *problem);
/* Lists the primes that hold `point`, an implicant, or for NULL all primes, if there are at most
 * `most`. */
PrimesOutcome list_primes(PrimeFinder *finder, const word *point, size_t most);

/* Whether the function has so few inputs that tabulate_primes() is the quicker way to all primes.
 */
bool suits_tabulation(const Layout *layout);
/* Replaces what the cover held by all the primes. */
void tabulate_primes(Problem *problem, Cover *primes);

#endif
