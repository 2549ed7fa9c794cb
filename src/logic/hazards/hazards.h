/* The logic hazards of expressions as written: changes of one input at which some delays in the
 * gates and wires would make an output change more often than it should. */
#ifndef LOGIC_HAZARDS_HAZARDS_H
#define LOGIC_HAZARDS_HAZARDS_H

#include "logic/expr/formulas.h"

enum { MAX_HAZARD_INPUTS = 20, MAX_HAZARDS = 1000 };

typedef enum { HAZARD_STATIC_1, HAZARD_STATIC_0, HAZARD_DYNAMIC, HAZARD_KINDS } HazardKind;

/* Its cubes are over the inputs alone. */
typedef struct {
    HazardKind kind;
    uint32_t output, variable;
    const word *others; /* the values of the other inputs at which it is there */
    const word
        *from; /* a point from which to change the variable; unit delays show it if they can */
    const word *cure; /* of a static one: where a further term, or factor, would hold the output */
} Hazard;

typedef struct {
    const Formulas *formulas; /* borrowed */
    const Layout *layout;
    VEC(Hazard) found; /* by output, then variable, then kind */
    bool cut;          /* there are more than MAX_HAZARDS */
} Hazards;

/* Changes to or from a don't-care are left out. Fails with STATUS_LIMIT if an output reads more
 * than MAX_HAZARD_INPUTS inputs, or the work would be too long. */
Hazards find_hazards(Pool *pool, const Formulas *formulas);

extern const char *const hazard_kind_names[HAZARD_KINDS];

/* "static-1 hazard when A changes with C = 0 and D = 1" */
const char *describe_hazard(Pool *pool, const Hazards *hazards, const Hazard *hazard);
/* A line for each hazard, and for each output without one. */
void put_hazards(Text *text, const Hazards *hazards);
void put_hazards_json(Text *text, const Hazards *hazards);

#endif
