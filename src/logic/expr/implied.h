/* The inputs and outputs of an `eqn` file that does not declare them. */
#ifndef LOGIC_EXPR_IMPLIED_H
#define LOGIC_EXPR_IMPLIED_H

#include "logic/expr/sheet.h"

/* The arguments in f(a, b), or else the names that equations use and none defines, in alphabetical
 * order. */
SpanVec implied_inputs(const Sheet *sheet);
/* The targets that are not wires. */
SpanVec implied_outputs(const Sheet *sheet);

#endif
