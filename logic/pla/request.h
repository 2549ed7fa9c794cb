/* What the `logic` and `equiv` commands do with functions that have named ports. */
#ifndef LOGIC_PLA_REQUEST_H
#define LOGIC_PLA_REQUEST_H

#include "logic/minimize.h"
#include "logic/pla/pla.h"

typedef enum {
    PHASES_AS_ASKED, /* by the PLA's `wanted_inverted` */
    PHASES_INVERTED, /* every output: a product of sums */
    PHASES_BEST,     /* those that give the fewest terms */
} PhaseChoice;

/* A zeroed request is the default. */
typedef struct {
    Sharing sharing;
    PhaseChoice phases;
    bool all_primes;  /* in place of a minimum cover; there is then no bound and no proof */
    bool hazard_free; /* the smallest cover without static hazards; not with PHASES_BEST */
    /* If a complement is too large, the outputs keep the phases that they have, with a warning. */
    bool may_keep_phases;
} LogicRequest;

typedef struct {
    /* The terms are `function.on`, sorted, and `inverted` tells each output's phase. Its inputs are
     * multi-valued where the PLA had pairs. */
    Pla pla;
    Minimized summary; /* of the same terms */
} LogicResult;

/* The result is checked, lives in `pool` and borrows from `pla`. Fails with STATUS_LIMIT on a
 * complement or a list of primes that is too large. */
LogicResult minimize_pla(Pool *pool, const Pla *pla, LogicRequest request, const Effort *effort);

/* The same function with its pairs decoded and those outputs inverted: given a result's phases,
 * what its terms are a cover of. It is checked to be the same function. */
Pla pla_in_phases(Pool *pool, const Pla *pla, const bool *inverted);

typedef struct {
    bool implements;
    /* If not: an input, written as in a row of the specification; one of its outputs; and the value
     * that it gives there, where the implementation gives the other or none. */
    const char *input;
    uint32_t output;
    bool specified;
} PlaComparison;

/* Ports match by name where both have the same names, and otherwise by position. Phases and the
 * specification's pairs are allowed for. Fails as bad input if the numbers of ports differ. */
PlaComparison compare_plas(Pool *pool, const Pla *specification, const Pla *implementation);

#endif
