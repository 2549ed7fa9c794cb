/* "Is there a closed cover of this many classes?", as a question for a SAT solver. */
#ifndef FSM_MINIMIZE_INCOMPLETE_COVER_FORMULA_H
#define FSM_MINIMIZE_INCOMPLETE_COVER_FORMULA_H

#include "base/sat.h"
#include "fsm/minimize/classes.h"
#include "fsm/minimize/incomplete/compatible.h"

typedef struct {
    const Machine *machine;
    const Incompatibility *relation;
    const IndexVec *clique; /* its i-th state is put in class i */
} CoverProblem;

typedef struct CoverFormula CoverFormula;

/* It borrows the problem and the budget. `size` is at least the clique's. */
CoverFormula *cover_formula_new(Pool *pool, const CoverProblem *problem, uint32_t size,
                                Budget *budget);

/* Searches for about that many conflicts more, charging the budget. A cover goes to `pool`. */
SatAnswer solve_cover(Pool *pool, CoverFormula *formula, uint64_t conflicts, Classes *cover);

#endif
