/* A warm start: a correct cover from cubes that nearly are one. The method is this project's own.
 *
 * What reaches into the OFF-set is cut back, and each ON cube adds the smallest cube around its
 * points that are left uncovered. That costs an implicant test for each given cube, and an SCCC for
 * each ON cube. */
#include <assert.h>

#include "logic/heuristic/steps.h"

/* Takes the outputs that it may not have from a cube of another function's cover. */
static bool fit_outputs(Workspace *workspace, word *cube) {
    const Space *space = workspace->space;
    Problem *problem = &workspace->problem;
    while (cube_has_outputs(space, cube) && !is_implicant(problem, cube)) {
        index_find_meeting(&problem->off, cube, &workspace->candidates);
        if (workspace->candidates.count == 0)
            return false;
        for (size_t i = 0; i < workspace->candidates.count; i++)
            for (uint32_t w = 0; w < space->words; w++)
                cube[w] &=
                    space->inputs[w] | ~index_at(&problem->off, workspace->candidates.at[i])[w];
    }
    return cube_has_outputs(space, cube);
}

void complete_cover(Workspace *workspace, const Cover *cover) {
    const Space *space = workspace->space;
    word *sccc = workspace->cube;
    for (size_t i = 0; i < cover->count; i++) {
        if (space->budget.exhausted && effort_cut_short(space->budget.effort)) {
            add_cube(workspace, cover_at(cover, i), CUBE_REDUCED);
            continue;
        }
        memset(sccc, 0, space->words * sizeof *sccc);
        list_covering(&workspace->problem, &workspace->cover, cover_at(cover, i), NULL);
        supercube_of_uncovered(&workspace->problem, cover_at(cover, i), sccc);
        if (cube_has_outputs(space, sccc))
            add_cube(workspace, sccc, CUBE_REDUCED);
    }
}

/* Replaces the cover by as much of `start` as fits the function, and what that leaves uncovered. */
static void repair_cover(Workspace *workspace, const Cover *start) {
    clear_cover(workspace);
    for (size_t i = 0; i < start->count; i++) {
        cube_copy(workspace->space->layout, workspace->cube, cover_at(start, i));
        if (fit_outputs(workspace, workspace->cube))
            add_cube(workspace, workspace->cube, CUBE_REDUCED);
    }
    complete_cover(workspace, &workspace->problem.on.cubes);
}

void workspace_load(Workspace *workspace, const Function *function, const Cover *start) {
    assert(layouts_equal(function->layout, workspace->space->layout));
    assert(!start || start->count == 0 || layouts_equal(start->layout, function->layout));
    problem_load(&workspace->problem, function);
    if (start)
        repair_cover(workspace, start);
    else
        set_cover(workspace, &function->on, CUBE_REDUCED);
    workspace->essentials = 0;
    workspace->random = (Random){0};
}
