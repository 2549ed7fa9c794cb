/* What expressions come to when their variables lie within a cube. */
#ifndef LOGIC_EXPR_EVALUATE_H
#define LOGIC_EXPR_EVALUATE_H

#include "logic/expr/expr.h"

typedef struct Evaluation Evaluation;

/* Takes one pass over all nodes. It borrows its arguments, and it and its covers live in `pool`. */
Evaluation *evaluate_within(Pool *pool, const Exprs *exprs, const Layout *layout,
                            const word *within);
/* By three-valued logic, so LITERAL_ANY may hide a constant such as a + a'. Exact at a point. */
Literal evaluated_value(const Evaluation *evaluation, expr_id expr);
/* Exactly the points of the cube at which the expression is 1. */
Cover evaluated_cover(Evaluation *evaluation, expr_id expr);

/* At 64 points at once: from a word for each variable to one for each node. */
void evaluate_words(const Exprs *exprs, const word *variables, word *values);

/* Where one expression is 1, over the whole layout. It visits only the nodes below it. */
Cover expr_cover(Pool *pool, const Exprs *exprs, const Layout *layout, expr_id expr);

#endif
