/* Espresso's expand (Brayton and others, 1984): grow each cube into a prime that holds as many of
 * the others as it can.
 *
 * The overexpanded cube is the cube with every value that it could take on alone. Only cubes within
 * that can be covered; those whose supercube with it avoids the OFF-set are feasibly covered. The
 * cube takes in the feasible one that brings most others along, until none is left, and then raises
 * the values that its neighbours have, so as to overlap them. The index of the OFF-set stands in
 * for the blocking matrix: each test reads one of its columns for each literal. */
#include <assert.h>

#include "base/keys.h"
#include "base/sort.h"
#include "logic/heuristic/steps.h"

enum {
    MOST_COMPARED = 48,     /* feasible cubes; the comparison is quadratic */
    MOST_CANDIDATES = 4096, /* more would take too long to test */
    NEAREST = 128,          /* that are then tested in their place */
};

/* How many values the cube would have to take on, up to the last that a histogram holds. */
static uint32_t values_lacked(const Space *space, const word *cube, const word *other) {
    uint32_t count = 0;
    for (uint32_t w = 0; w < space->words; w++)
        count += word_count(other[w] & ~cube[w]);
    return MIN(count, WORD_BITS - 1);
}

/* Keeps the nearest of the candidates within the overexpanded cube. */
static void keep_nearest(Workspace *workspace, const word *cube, const CubeIndex *targets) {
    Space *space = workspace->space;
    IndexVec *candidates = &workspace->candidates;
    WordVec *near = &workspace->near;
    size_t histogram[WORD_BITS] = {0}, kept = 0;
    near->count = 0;

    for (size_t i = 0; i < candidates->count; i++) {
        const word *other = index_at(targets, candidates->at[i]);
        if (!bits_within(other, workspace->overexpanded, space->words))
            continue;
        const uint32_t distance = values_lacked(space, cube, other);
        PUSH(space->pool, *near, pair_key(distance, candidates->at[i]));
        histogram[distance]++;
    }
    budget_spend(&space->budget, candidates->count * (4 + 2 * space->words));

    histogram[0] = 0;
    for (size_t distance = 1, room = NEAREST; distance < WORD_BITS; distance++)
        room -= histogram[distance] = MIN(histogram[distance], room);

    for (size_t i = 0; i < near->count; i++) {
        if (histogram[pair_first(near->at[i])] > 0) {
            histogram[pair_first(near->at[i])]--;
            candidates->at[kept++] = pair_second(near->at[i]);
        }
    }
    candidates->count = kept;
}

/* Keeps the candidates that the cube does not hold and, for all that is known, could cover. */
static void keep_feasible(Workspace *workspace, const word *cube, const CubeIndex *targets) {
    Space *space = workspace->space;
    IndexVec *candidates = &workspace->candidates;
    size_t kept = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const word *other = index_at(targets, candidates->at[i]);
        if (!bits_within(other, workspace->overexpanded, space->words) ||
            bits_within(other, cube, space->words))
            continue;
        supercube(space, workspace->trial, cube, other);
        if (!index_meets(&workspace->problem.off, workspace->trial))
            candidates->at[kept++] = candidates->at[i];
    }
    budget_spend(&space->budget, candidates->count * 3);
    candidates->count = kept;
}

/* The candidate whose supercube holds most candidates, and of those the smallest. */
static size_t best_candidate(Workspace *workspace, const word *cube, const CubeIndex *targets) {
    assert(workspace->candidates.count > 0);
    Space *space = workspace->space;
    const IndexVec *candidates = &workspace->candidates;
    const size_t compared = candidates->count <= MOST_COMPARED ? candidates->count : 0;
    size_t best = 0;
    word best_rank = 0;

    for (size_t i = 0; i < candidates->count; i++) {
        supercube(space, workspace->trial, cube, index_at(targets, candidates->at[i]));
        uint32_t held = 0;
        for (size_t j = 0; j < compared; j++)
            held +=
                bits_within(index_at(targets, candidates->at[j]), workspace->trial, space->words);
        const word rank = pair_key(held, ~(uint32_t)bits_count(workspace->trial, space->words));
        if (rank > best_rank) {
            best_rank = rank;
            best = i;
        }
    }
    budget_spend(&space->budget, candidates->count * (8 + compared) * space->words);
    return best;
}

bool cover_feasible_cubes(Workspace *workspace, word *cube, CubeIndex *targets) {
    Space *space = workspace->space;
    IndexVec *candidates = &workspace->candidates;
    index_overexpand(&workspace->problem.off, cube, workspace->overexpanded);
    if (bits_within(workspace->overexpanded, cube, space->words))
        return false;

    index_find_meeting(targets, workspace->overexpanded, candidates);
    if (candidates->count > MOST_CANDIDATES)
        keep_nearest(workspace, cube, targets);
    keep_feasible(workspace, cube, targets);

    bool absorbed = false;
    while (candidates->count > 0 && !space->budget.exhausted) {
        const size_t best = best_candidate(workspace, cube, targets);
        supercube(space, workspace->trial, cube, index_at(targets, candidates->at[best]));
        if (is_implicant(&workspace->problem, workspace->trial)) {
            cube_copy(space->layout, cube, workspace->trial);
            absorbed = true;
        }
        index_overexpand(&workspace->problem.off, cube, workspace->overexpanded);
        keep_feasible(workspace, cube, targets);
    }
    return absorbed;
}

/* Ranks the values that could be raised, by how many of the cubes nearby have them. */
static void rank_values(Workspace *workspace, const word *cube) {
    Space *space = workspace->space;
    const IndexVec *near = &workspace->candidates;
    WordVec *ranked = &workspace->ranked_bits;
    index_find_meeting(&workspace->cover, workspace->overexpanded, &workspace->candidates);
    ranked->count = 0;

    for (uint32_t w = 0; w < space->words; w++) {
        for (word rest = workspace->overexpanded[w] & ~cube[w]; rest; rest &= rest - 1) {
            uint32_t votes = 0;
            for (size_t i = 0; i < near->count; i++)
                votes += (index_at(&workspace->cover, near->at[i])[w] & rest & -rest) != 0;
            ranked->at[ranked->count++] = pair_key(~votes, w * WORD_BITS + word_lowest(rest));
        }
    }
    sort_words(ranked->at, ranked->count);
    budget_spend(&space->budget, ranked->count * (8 + near->count));
}

/* Raises, in `trial`, each ranked value that the known OFF cubes allow. */
static void raise_in_order(Workspace *workspace, const word *cube) {
    WordVec *ranked = &workspace->ranked_bits;
    size_t kept = 0;
    for (size_t i = 0; i < ranked->count; i++)
        if (bit_test(workspace->overexpanded, pair_second(ranked->at[i])))
            ranked->at[kept++] = ranked->at[i];
    ranked->count = kept;
    cube_copy(workspace->space->layout, workspace->trial, cube);
    index_raise(&workspace->problem.off, workspace->trial, ranked->at, kept);
}

void make_prime(Workspace *workspace, word *cube, const word *within) {
    assert(cube_contains(workspace->space->layout, within, cube));
    Space *space = workspace->space;
    for (bool ranked = false; !space->budget.exhausted; ranked = true) {
        index_overexpand(&workspace->problem.off, cube, workspace->overexpanded);
        cube_intersect(space->layout, workspace->overexpanded, workspace->overexpanded, within);
        if (bits_within(workspace->overexpanded, cube, space->words))
            return;
        if (!ranked)
            rank_values(workspace, cube);
        raise_in_order(workspace, cube);
        if (is_implicant(&workspace->problem, workspace->trial)) {
            cube_copy(space->layout, cube, workspace->trial);
            return;
        }
    }
}

static void drop_cubes_within(Workspace *workspace, const word *cube) {
    index_find_meeting(&workspace->cover, cube, &workspace->candidates);
    for (size_t i = 0; i < workspace->candidates.count; i++) {
        const uint32_t other = workspace->candidates.at[i];
        if (bits_within(index_at(&workspace->cover, other), cube, workspace->space->words))
            index_remove(&workspace->cover, other);
    }
}

void expand(Workspace *workspace, CubeOrder order) {
    const Space *space = workspace->space;
    word *cube = workspace->cube;
    order_cubes(workspace, order);
    for (size_t i = 0; i < workspace->order.count && !space->budget.exhausted; i++) {
        const uint32_t position = pair_second(workspace->order.at[i]);
        if (workspace->states.at[position] != CUBE_REDUCED ||
            !index_holds(&workspace->cover, position))
            continue;
        cube_copy(space->layout, cube, index_at(&workspace->cover, position));
        cover_feasible_cubes(workspace, cube, &workspace->cover);
        if (!bits_within(workspace->overexpanded, cube, space->words))
            make_prime(workspace, cube, space->layout->full);
        drop_cubes_within(workspace, cube);
        assert(cube_contains(space->layout, cube, index_at(&workspace->cover, position)));
        index_replace(&workspace->cover, position, cube);
        workspace->states.at[position] = CUBE_PRIME;
    }
}
