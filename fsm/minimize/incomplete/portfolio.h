/* Running all the searchers until the bounds meet. */
#ifndef FSM_MINIMIZE_INCOMPLETE_PORTFOLIO_H
#define FSM_MINIMIZE_INCOMPLETE_PORTFOLIO_H

#include "base/effort.h"
#include "fsm/minimize/incomplete/bounds.h"
#include "fsm/minimize/incomplete/profile.h"

enum {
    LONGEST_TURN = 1 << 26,   /* steps: a fifth of a second or so */
    SEARCH_STEPS = 700000000, /* for each searcher, unless the search is exact */
};

#define GREEDY_STEPS 3000000000U /* but for blue-fringe merging, which makes the most of more */

static inline Budget search_budget(const Effort *effort) {
    return budget_of(effort, effort->level == EFFORT_EXACT ? UNLIMITED_STEPS : SEARCH_STEPS);
}

static inline Budget greedy_budget(const Effort *effort) {
    return budget_of(effort, effort->level == EFFORT_EXACT ? UNLIMITED_STEPS : GREEDY_STEPS);
}

static inline void report_bounds(const Effort *effort, const Bounds *bounds) {
    effort_report(effort, (Progress){"states", bounds->lower, bounds->best.count});
}

/* It also stops when no searcher can go on. The new bounds live in `pool`. */
void run_portfolio(Pool *pool, const IncompleteMachine *open, const MachineProfile *profile,
                   const Effort *effort, Bounds *bounds);

#endif
