/* Whether a cover implements a function, by plain code that shares nothing with the minimizer. */
#ifndef LOGIC_CHECK_H
#define LOGIC_CHECK_H

#include "logic/function.h"

typedef enum { COVER_IS_RIGHT, COVER_MISSES_ON, COVER_HOLDS_OFF } CoverFault;

/* On a fault, stores in `point` an input and one output at which it shows. */
CoverFault find_cover_fault(Pool *pool, const Function *function, const Cover *cover, word *point);
/* Fails with STATUS_BUG on a fault. */
void check_cover(Pool *pool, const Function *function, const Cover *cover);

#endif
