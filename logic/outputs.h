/* A function's outputs one at a time, and their sums of products put together again. */
#ifndef LOGIC_OUTPUTS_H
#define LOGIC_OUTPUTS_H

#include "logic/function.h"
#include "logic/minimized.h"

/* The layout's first `inputs` variables, and that many outputs. */
const Layout *layout_of_inputs(Pool *pool, const Layout *layout, uint32_t inputs, uint32_t outputs);

static inline const Layout *layout_with_one_output(Pool *pool, const Layout *layout,
                                                   uint32_t inputs) {
    return layout_of_inputs(pool, layout, inputs, 1);
}

/* Stores in `to`, a cube of `layout`, the first `bits` bits of `from` and no others. */
void copy_first_bits(const Layout *layout, word *to, const word *from, uint32_t bits);

/* The cubes that have a bit, or for NO_BIT all of them, in a layout with one output. */
Cover cover_of_output(Pool *pool, const Layout *single, const Cover *cover, uint32_t bit);
Function function_of_output(Pool *pool, const Layout *single, const Function *function,
                            uint32_t output);

/* One cube for all those with the same inputs. */
Cover with_outputs_joined(Pool *pool, const Cover *cover);

/* The sums of all the layout's outputs as one result, with one cube for a term that several use. */
Minimized join_sums(Pool *pool, const Layout *layout, const Minimized *sums);

#endif
