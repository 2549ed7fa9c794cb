/* Marking a student's answer: whether it is right, and what else a teacher would say of it. */
#ifndef EXPLAIN_REVIEW_REVIEW_H
#define EXPLAIN_REVIEW_REVIEW_H

#include "base/effort.h"
#include "encode/compare.h"
#include "logic/expr/formulas.h"

/* Costs are compared at classroom size only, where a minimum is found in a moment. */
enum { MOST_VARIABLES_REVIEWED = 10, MOST_STATES_REVIEWED = 256, MOST_OUTPUTS_REVIEWED = 256 };

typedef struct {
    uint32_t terms, literals; /* no terms are counted in an expression of more than two levels */
} ExprCost;

/* The terms of a sum as it is written, or with `of_sums` the factors of a product. */
IndexVec written_terms(Pool *pool, const Exprs *exprs, expr_id expr, bool of_sums);
ExprCost written_cost(Pool *pool, const Exprs *exprs, expr_id expr, bool of_sums);

/* Of a flip-flop's pin or an output. */
typedef struct {
    const char *name;
    ExprCost written, least;
    const char *minimum; /* an expression that costs the least; NULL if the written one does */
} PinCost;

typedef VEC(PinCost) PinCosts;

typedef enum { ON_TIME, ONE_CLOCK_LATE, ONE_CLOCK_EARLY } Punctuality;

typedef struct {
    Finding finding;
    Punctuality punctuality; /* of an answer that would be right but for that */
    const char *order;       /* the same: its flip-flops as the codes need them, or NULL */
    /* Of a right answer: */
    PinCosts pins;                /* empty unless some pin is not minimal */
    uint32_t states, spec_states; /* that reset reaches; 0 unless the answer has more */
} Review;

/* A circuit is the answer as it was written: it gets what it lacks from adopt_declarations. */
Review review_answer(Pool *pool, Design spec, Design answer, const CompareOptions *options,
                     const Effort *effort);

/* The circuit with the specification's reset and codes, of states and symbols, in place of any that
 * it lacks. It borrows from both. Its reset stays NULL if neither gives one. */
const Circuit *adopt_declarations(Pool *pool, const Circuit *circuit, Design spec);
/* For a circuit whose codes come from the specification, and which is wrong with them: its
 * flip-flops by rising or falling names, if it is right in that order. Else NULL. */
const char *order_that_fits(Pool *pool, const Circuit *adopted, Design spec,
                            const CompareOptions *options);

/* For a circuit that implements the untimed machine: the least that each pin could cost, with the
 * circuit's own codes and flip-flops and the machine's don't-cares. */
PinCosts compare_pin_costs(Pool *pool, const Machine *spec, const Circuit *circuit,
                           const Effort *effort);
/* The same for the expressions of a function. It is empty unless the function has all their names.
 */
PinCosts compare_output_costs(Pool *pool, const Pla *spec, const Formulas *answer,
                              const Effort *effort);

#endif
