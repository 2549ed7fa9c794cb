/* Functions as equations: an `eqn` file without flip-flops. See docs/equations.md. */
#ifndef FORMATS_EQN_FUNCTION_H
#define FORMATS_EQN_FUNCTION_H

#include "base/source.h"
#include "encode/design.h"
#include "formats/eqn/known_names.h"
#include "logic/expr/formulas.h"

Formulas read_formulas(Pool *pool, const Source *source);
/* The same, with names that the text need not declare. */
Formulas read_open_formulas(Pool *pool, const Source *source, const ImpliedNames *known);

/* The same as a design. It is a clockless circuit if there are loops, and the hints take them. */
Design read_function_or_loops(Pool *pool, const Source *source, const ImpliedNames *known);

#endif
