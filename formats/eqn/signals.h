/* Parsing the right sides of a sheet whose names have been interpreted. */
#ifndef FORMATS_EQN_SIGNALS_H
#define FORMATS_EQN_SIGNALS_H

#include "formats/eqn/interpretation.h"
#include "logic/expr/expr.h"

typedef struct {
    expr_id expr;
    expr_id dont_care; /* NO_EXPR if there are none */
} SignalValue;

typedef struct {
    const Interpretation *meaning;
    const Sheet *sheet;
    SheetKind kind;
    Exprs *exprs;
    Names variables; /* the inputs, then the flip-flops */

    Names spellings;   /* the variables, then all else that an expression may hold */
    IndexVec meanings; /* of each: a variable, an equation counted on from those, or NO_NAME */
    Names targets;     /* the outputs and wires that have equations */
    IndexVec equation_of_target;
    SignalValue *values; /* for each equation; NO_EXPR until it is parsed */
    bool *in_progress;
    uint32_t depth;
    IndexVec loops;    /* the equations that were met in progress; each is a further variable */
    bool lists_points; /* some value is given by the numbers of its points */
} Signals;

/* Parses the outputs and wires, into `exprs`. Each step of a simplification is checked
 * against the first, and the last is the value; but a function keeps the first for its don't-cares.
 */
Signals *parse_signals(const Interpretation *meaning, SheetKind kind, Exprs *exprs);
SignalValue signal_value(Signals *signals, uint32_t equation);
/* The equation of an output or a wire. Fails if it has none. */
uint32_t equation_of_signal(const Signals *signals, const char *name);
/* The wires that have equations, and in `exprs` their expressions. */
Names signal_wires(Pool *pool, Signals *signals, IndexVec *exprs);
/* A point at which two expressions differ, as "a = 0, b = 1"; or NULL. `open` may be NO_EXPR. */
const char *point_of_difference(const Signals *signals, expr_id a, expr_id b, expr_id open);

#endif
