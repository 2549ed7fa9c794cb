/* Sums of products and products of sums, indexed so that fixing some variables quickly finds the
 * terms that are left. */
#ifndef LOGIC_EXPR_TWO_LEVEL_H
#define LOGIC_EXPR_TWO_LEVEL_H

#include "logic/expr/expr.h"

typedef struct {
    Cover terms;
    bool inverted; /* the terms are where the expression is 0 */
    /* Unless the terms are few, their numbers in an order that puts like ones together; and for
     * each block of 64 in that order, and each group of blocks, the least cube that holds it. */
    const uint32_t *order;
    Cover blocks, groups;
    word *allow; /* for each block, variable and value, the set of its terms that allow it */
} TwoLevel;

/* NULL if the expression is not written in two levels. */
const TwoLevel *index_two_level(Pool *pool, const Exprs *exprs, const Layout *layout, expr_id expr);
/* In their own order. */
Cover terms_meeting(Pool *pool, const TwoLevel *form, const word *cube);

#endif
