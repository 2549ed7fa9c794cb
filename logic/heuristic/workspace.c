#include "logic/heuristic/workspace.h"

#include <assert.h>

#include "base/keys.h"
#include "base/sort.h"

Workspace *workspace_new(Pool *pool, const Layout *layout) {
    Workspace *workspace = NEW(pool, Workspace);
    workspace->space = space_new(pool, layout);
    workspace->problem = problem_new(workspace->space);
    workspace->cover = workspace->reduced = index_new(workspace->space);
    workspace->best = workspace->spare = cover_new(pool, layout);
    workspace->votes = NEW_ARRAY(pool, uint32_t, layout->bits);
    workspace->cube = cube_new(pool, layout);
    workspace->overexpanded = cube_new(pool, layout);
    workspace->trial = cube_new(pool, layout);
    workspace->apart = cube_new(pool, layout);
    workspace->term = cube_new(pool, layout);
    workspace->rival = cube_new(pool, layout);
    RESERVE(pool, workspace->ranked_bits, layout->bits);
    return workspace;
}

void add_cube(Workspace *workspace, const word *cube, CubeState state) {
    assert(cubes_meet(workspace->space->layout, cube, cube));
    index_add(&workspace->cover, cube);
    PUSH(workspace->space->pool, workspace->states, state);
}

void clear_cover(Workspace *workspace) {
    index_clear(&workspace->cover);
    workspace->states.count = 0;
}

void set_cover(Workspace *workspace, const Cover *cover, CubeState state) {
    clear_cover(workspace);
    for (size_t i = 0; i < cover->count; i++)
        add_cube(workspace, cover_at(cover, i), state);
}

void get_cover(const Workspace *workspace, Cover *copy) {
    assert(copy->layout->words == workspace->space->words);
    copy->count = 0;
    for (size_t i = 0; i < workspace->states.count; i++)
        if (index_holds(&workspace->cover, i))
            cover_add(copy, index_at(&workspace->cover, i));
}

size_t compact_cover(Workspace *workspace) {
    assert(workspace->states.count == workspace->cover.cubes.count);
    size_t kept = 0;
    for (size_t i = 0; i < workspace->states.count; i++)
        if (index_holds(&workspace->cover, i))
            workspace->states.at[kept++] = workspace->states.at[i];

    if (kept < workspace->states.count) {
        get_cover(workspace, &workspace->spare);
        index_clear(&workspace->cover);
        index_add_all(&workspace->cover, &workspace->spare);
        workspace->states.count = kept;
    }
    return kept;
}

static void tally_votes(Workspace *workspace) {
    const Space *space = workspace->space;
    memset(workspace->votes, 0, space->layout->bits * sizeof *workspace->votes);
    for (size_t i = 0; i < workspace->states.count; i++)
        for (uint32_t w = 0; w < space->words; w++)
            for (word rest = index_at(&workspace->cover, i)[w]; rest; rest &= rest - 1)
                workspace->votes[w * WORD_BITS + word_lowest(rest)]++;
}

/* Low for a cube whose values few others share, which no other is likely to grow over. */
static uint32_t popularity(const Workspace *workspace, const word *cube) {
    uint64_t sum = 0;
    for (uint32_t w = 0; w < workspace->space->words; w++)
        for (word rest = cube[w]; rest; rest &= rest - 1)
            sum += workspace->votes[w * WORD_BITS + word_lowest(rest)];
    return (uint32_t)MIN(sum, UINT32_MAX);
}

static uint32_t rank_of(Workspace *workspace, const word *cube, CubeOrder order) {
    switch (order) {
    case LARGEST_FIRST:
        return ~(uint32_t)bits_count(cube, workspace->space->words);
    case SMALLEST_FIRST:
        return (uint32_t)bits_count(cube, workspace->space->words);
    case OUTLYING_FIRST:
        return popularity(workspace, cube);
    case SHUFFLED:
        break;
    }
    return (uint32_t)random_next(&workspace->random);
}

void order_cubes(Workspace *workspace, CubeOrder order) {
    Space *space = workspace->space;
    if (order == OUTLYING_FIRST)
        tally_votes(workspace);
    workspace->order.count = 0;
    for (uint32_t i = 0; i < workspace->states.count; i++)
        if (workspace->states.at[i] != CUBE_ESSENTIAL && index_holds(&workspace->cover, i))
            PUSH(space->pool, workspace->order,
                 pair_key(rank_of(workspace, index_at(&workspace->cover, i), order), i));
    sort_words(workspace->order.at, workspace->order.count);
    budget_spend(&space->budget, workspace->states.count * (32 + space->layout->variables));
}
