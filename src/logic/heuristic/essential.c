/* Essential primes: those that are the only prime through some ON point.
 *
 * Every prime through a point lies within the point's reach. So a prime is essential if one of its
 * own points has no reach beyond it. Such a point is sought greedily, by moving next to as many OFF
 * cubes as possible; that costs two scans of the OFF-set's index for each prime. */
#include "logic/heuristic/steps.h"

void corner(Workspace *workspace, word *region) {
    Space *space = workspace->space;
    CubeIndex *off = &workspace->problem.off;
    word *blocked = workspace->reach, *apart = workspace->apart;
    memset(blocked, 0, space->words * sizeof *blocked);
    index_find_adjacent(off, region, &workspace->candidates);
    for (size_t i = 0; i < workspace->candidates.count; i++) {
        const word *wall = index_at(off, workspace->candidates.at[i]);
        if (values_apart(space, region, wall, apart) > 1 ||
            bits_within(apart, blocked, space->words))
            continue;
        supercube(space, blocked, blocked, apart);
        narrow_towards(space, region, wall);
    }
    budget_spend(&space->budget, workspace->candidates.count * (8 + 2 * space->words));
}

static bool is_essential(Workspace *workspace, const word *prime) {
    const Space *space = workspace->space;
    word *point = workspace->cube;
    list_covering(&workspace->problem, &workspace->cover, prime, prime);
    if (!find_uncovered(&workspace->problem, prime, point) || space->budget.exhausted)
        return false;
    corner(workspace, point);
    cube_pick_point(space->layout, point);
    index_reach(&workspace->problem.off, point, workspace->reach);
    return bits_within(workspace->reach, prime, space->words);
}

void mark_essentials(Workspace *workspace) {
    workspace->essentials = 0;
    for (size_t i = 0; i < workspace->states.count && !workspace->space->budget.exhausted; i++) {
        if (index_holds(&workspace->cover, i) &&
            is_essential(workspace, index_at(&workspace->cover, i))) {
            workspace->states.at[i] = CUBE_ESSENTIAL;
            workspace->essentials++;
        }
    }
}
