/* Gates multiplied out again, for the self-check in verify.c. */
#ifndef LOGIC_GATES_MULTIPLY_H
#define LOGIC_GATES_MULTIPLY_H

#include "logic/expr/expr.h"
#include "logic/function.h"

/* `roots` has an expression for each output of the layout of `terms`. Appends the terms of each, or
 * where `inverted` comes to say so, those of its complement. `complemented`, unless NULL, marks the
 * inputs that the expressions have as complements.
 *
 * Returns false, having done next to nothing, if they might be more than `most`. */
bool multiply_gates_out(Pool *pool, const Exprs *exprs, const expr_id *roots,
                        const bool *complemented, uint64_t most, Cover *terms, bool *inverted);

#endif
