/* Greedy merging gives an upper bound and a clique of incompatible states a lower one. While they
 * differ, SAT works at both ends in turn, with doubling patience: at the lower bound, where an
 * answer either ends the search or raises the bound, and just below the upper, to improve on it. */
#include "fsm/minimize/incomplete/closed_cover.h"

#include "fsm/minimize/incomplete/cover_formula.h"
#include "fsm/minimize/incomplete/merging.h"

enum {
    LARGEST_RELATION = 40000,    /* states; two matrices of that size take 400 MB */
    LARGEST_FORMULA = 100000000, /* clauses for one letter */
    FIRST_PATIENCE = 2000,       /* conflicts */
};

#define PHASE_STEPS 1000000000U /* a second or two */

typedef struct {
    Pool *pool; /* of the formula */
    CoverFormula *formula;
    uint32_t size;
} Front;

typedef struct {
    Pool *pool, *scratch;
    CoverProblem problem;
    Budget budget;
    ClosedCover best;
} Search;

static Budget phase_budget(const Effort *effort) {
    return budget_of(effort, effort->level == EFFORT_EXACT ? UNLIMITED_STEPS : PHASE_STEPS);
}

static bool is_proved(const ClosedCover *cover) {
    return cover->lower_bound == cover->classes.count;
}

static void report(const Search *s) {
    effort_report(s->budget.effort,
                  (Progress){"states", s->best.lower_bound, s->best.classes.count});
}

/* Returns whether the question was answered. */
static bool advance(Search *s, Front *front, uint32_t size, uint64_t patience) {
    if (front->size != size) {
        pool_free(front->pool);
        front->pool = pool_new(s->scratch);
        front->formula = cover_formula_new(front->pool, &s->problem, size, &s->budget);
        front->size = size;
    }
    const SatAnswer answer = solve_cover(s->pool, front->formula, patience, &s->best.classes);
    if (answer == SAT_UNSATISFIABLE)
        s->best.lower_bound = size + 1;
    report(s);
    return answer != SAT_UNKNOWN;
}

/* A state has clauses for each class that it may be in and each that its successor may be in. */
static bool is_affordable(const Search *s, uint64_t size) {
    const uint64_t free_classes = size - s->problem.clique->count;
    return state_count(s->problem.machine) * (free_classes + 1) * size <= LARGEST_FORMULA;
}

static void close_the_gap(Search *s) {
    Front low = {0}, high = {0};
    for (uint64_t patience = FIRST_PATIENCE; !is_proved(&s->best) &&
                                             is_affordable(s, s->best.lower_bound) &&
                                             budget_check(&s->budget);) {
        if (advance(s, &low, s->best.lower_bound, patience))
            continue;
        const uint32_t below = s->best.classes.count - 1;
        if (below == s->best.lower_bound || !is_affordable(s, below) ||
            !advance(s, &high, below, patience))
            patience *= 2;
    }
}

ClosedCover find_closed_cover(Pool *pool, const Machine *machine, const Effort *effort) {
    Search s = {.pool = pool, .scratch = pool_new(pool), .budget = phase_budget(effort)};
    s.best = (ClosedCover){merge_greedily(pool, machine, &s.budget), 1};
    report(&s);
    if (!is_proved(&s.best) && state_count(machine) <= LARGEST_RELATION) {
        s.budget = phase_budget(effort);
        const Incompatibility relation = find_incompatible_pairs(s.scratch, machine, &s.budget);
        const bool relation_is_whole = !s.budget.exhausted;
        s.budget = phase_budget(effort);
        const IndexVec clique = find_clique(s.scratch, &relation, s.best.classes.count, &s.budget);
        s.best.lower_bound = (uint32_t)clique.count;
        report(&s);
        s.problem = (CoverProblem){machine, &relation, &clique};
        s.budget = phase_budget(effort);
        if (relation_is_whole && effort->level != EFFORT_FAST)
            close_the_gap(&s);
    }
    pool_free(s.scratch);
    return s.best;
}
