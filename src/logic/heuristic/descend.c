/* The heuristic minimizer's main loop, after Brayton, Hachtel, McMullen and
 * Sangiovanni-Vincentelli: reach a prime and irredundant cover, then reduce and expand it again for
 * as long as that helps. */
#include "logic/heuristic/steps.h"

enum { PATIENCE = 3, IMPROVING_STEPS = 1000000000 };

/* Rounds that save nothing try, in turn, other orders and the last gasp. */
static void run_round(Workspace *workspace, unsigned failures) {
    if (failures % 4 == 1) {
        last_gasp(workspace);
        return;
    }
    reduce(workspace, failures == 0 ? LARGEST_FIRST : SHUFFLED);
    expand(workspace, failures == 0 ? OUTLYING_FIRST : SHUFFLED);
    irredundant(workspace);
}

void settle(Workspace *workspace) {
    expand(workspace, OUTLYING_FIRST);
    compact_cover(workspace);
    irredundant(workspace);
}

void descend(Workspace *workspace, const Effort *effort) {
    Budget *budget = &workspace->space->budget;
    *budget = budget_of(effort, UNLIMITED_STEPS);
    settle(workspace);
    *budget = budget_of(effort, effort->level == EFFORT_EXACT ? UNLIMITED_STEPS
                                                              : IMPROVING_STEPS + budget->spent);
    get_cover(workspace, &workspace->best);
    problem_restate(&workspace->problem, &workspace->best);
    mark_essentials(workspace);
    improve(workspace, PATIENCE);
}

void improve(Workspace *workspace, unsigned patience) {
    const Budget *budget = &workspace->space->budget;
    if (patience == 0)
        return;
    get_cover(workspace, &workspace->best);
    size_t terms = compact_cover(workspace);
    for (unsigned failures = 0;
         failures < patience && terms > workspace->essentials && !budget->exhausted;) {
        run_round(workspace, failures++);
        terms = compact_cover(workspace);
        if (terms < workspace->best.count) {
            get_cover(workspace, &workspace->best);
            failures = 0;
        }
    }
    if (budget->exhausted || terms > workspace->best.count)
        set_cover(workspace, &workspace->best, CUBE_REDUCED);
}

/* Takes the outputs that it may not have from a cube of another function's cover. */
static bool fit_outputs(Workspace *workspace, word *cube) {
    const Space *space = workspace->space;
    Problem *problem = &workspace->problem;
    while (has_outputs(space, cube) && !is_implicant(problem, cube)) {
        index_find_meeting(&problem->off, cube, &workspace->candidates);
        if (workspace->candidates.count == 0)
            return false;
        for (size_t i = 0; i < workspace->candidates.count; i++)
            for (uint32_t w = 0; w < space->words; w++)
                cube[w] &=
                    space->inputs[w] | ~index_at(&problem->off, workspace->candidates.at[i])[w];
    }
    return has_outputs(space, cube);
}

void cover_the_rest(Workspace *workspace, const Cover *cover) {
    const Space *space = workspace->space;
    word *hull = workspace->cube;
    for (size_t i = 0; i < cover->count; i++) {
        memset(hull, 0, space->words * sizeof *hull);
        list_covering(&workspace->problem, &workspace->cover, cover_at(cover, i), NULL);
        enclose_uncovered(&workspace->problem, cover_at(cover, i), hull);
        if (has_outputs(space, hull))
            add_cube(workspace, hull, CUBE_REDUCED);
    }
}

void mend_cover(Workspace *workspace, const Cover *start) {
    clear_cover(workspace);
    for (size_t i = 0; i < start->count; i++) {
        cube_copy(workspace->space->layout, workspace->cube, cover_at(start, i));
        if (fit_outputs(workspace, workspace->cube))
            add_cube(workspace, workspace->cube, CUBE_REDUCED);
    }
    cover_the_rest(workspace, &workspace->problem.on.cubes);
}

const Cover *workspace_minimize(Workspace *workspace, const Function *function,
                                QuickOptions options, Budget *budget) {
    workspace->space->budget = *budget;
    workspace_load(workspace, function, options.start);
    settle(workspace);
    improve(workspace, options.patience);
    if (options.sparse)
        make_sparse(workspace);
    get_cover(workspace, &workspace->best);
    *budget = workspace->space->budget;
    return &workspace->best;
}
