/* The Espresso loop, of Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli (1984), for
 * multi-valued inputs as in Rudell and Sangiovanni-Vincentelli (1987).
 *
 * Expand and irredundant give a prime and irredundant cover, whose essential primes are set aside.
 * Reduce, expand and irredundant then repeat while they save terms, and the last gasp has a try
 * when they do not. The caller ends with make_sparse().
 *
 * Unlike Espresso, this builds no complement first (see problem.h), and also tries random orders. A
 * round asks the index a few questions for each cube, so it is quadratic in the cubes, over 256. */
#include "logic/heuristic/espresso.h"

#include <assert.h>

#include "logic/heuristic/steps.h"

enum {
    PATIENCE = 3,            /* idle rounds: a plain one, the last gasp, and one in random order */
    LAST_GASP_PERIOD = 4,    /* in idle rounds, for a caller with more patience */
    LOOP_STEPS = 1000000000, /* about a second, past which few terms are saved */
};

void expand_irredundant(Workspace *workspace) {
    expand(workspace, OUTLYING_FIRST);
    compact_cover(workspace);
    irredundant(workspace);
}

/* `idle` is the number of rounds in a row that have saved nothing. */
static void run_round(Workspace *workspace, unsigned idle) {
    if (idle == 0) {
        reduce(workspace, LARGEST_FIRST);
        expand(workspace, OUTLYING_FIRST);
        irredundant(workspace);
    } else if (idle % LAST_GASP_PERIOD == 1) {
        last_gasp(workspace);
    } else {
        reduce(workspace, SHUFFLED);
        expand(workspace, SHUFFLED);
        irredundant(workspace);
    }
}

void espresso_loop(Workspace *workspace, unsigned patience) {
    const Budget *budget = &workspace->space->budget;
    Cover *best = &workspace->best;
    if (patience == 0 || budget->exhausted)
        return;

    get_cover(workspace, best);
    size_t terms = compact_cover(workspace);
    unsigned idle = 0;
    while (idle < patience && terms > workspace->essentials && !budget->exhausted) {
        run_round(workspace, idle++);
        terms = compact_cover(workspace);
        if (terms < best->count) {
            get_cover(workspace, best);
            idle = 0;
        }
    }

    if (budget->exhausted || terms > best->count)
        set_cover(workspace, best, CUBE_REDUCED);
    assert(workspace->states.count == best->count);
}

void espresso(Workspace *workspace, const Effort *effort) {
    Budget *budget = &workspace->space->budget;
    *budget = budget_of(effort, UNLIMITED_STEPS);
    expand_irredundant(workspace);
    if (budget->exhausted)
        return;

    const bool is_bounded = effort->level != EFFORT_EXACT;
    *budget = budget_of(effort, is_bounded ? LOOP_STEPS + budget->spent : UNLIMITED_STEPS);
    get_cover(workspace, &workspace->best);
    problem_restate(&workspace->problem, &workspace->best);

    mark_essentials(workspace);
    espresso_loop(workspace, PATIENCE);
}

const Cover *workspace_minimize(Workspace *workspace, const Function *function,
                                QuickOptions options, Budget *budget) {
    workspace->space->budget = *budget;
    workspace_load(workspace, function, options.start);
    expand_irredundant(workspace);
    espresso_loop(workspace, options.patience);
    if (options.sparse)
        make_sparse(workspace);
    get_cover(workspace, &workspace->best);
    *budget = workspace->space->budget;
    return &workspace->best;
}
