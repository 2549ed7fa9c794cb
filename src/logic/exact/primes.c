/* The primes through a point, as the minimal ways to keep clear of the OFF-set.
 *
 * An OFF cube's wall is its values in the variables where it is apart from the point. A cube
 * through the point avoids that OFF cube when it lowers (goes without) the wall's values in one
 * variable. The search picks the wall with the fewest such ways left, and tries each. As in
 * Murakami and Uno's enumeration of minimal hitting sets, it turns back as soon as a lowered value
 * has no wall that depends on it, so every leaf is a prime. A node costs a pass over the walls
 * still in play.
 *
 * Only part of the OFF-set may be known, so each new leaf is tested. If all pass, none is missing.
 */
#include "logic/exact/primes.h"

enum {
    MOST_SURPRISES = 16,    /* leaves that fail the test, before starting again */
    STEPS_PER_PRIME = 20000 /* that `most` allows, on average */
};

/* A frame on the stack is these cubes, and then the walls that one variable at most keeps clear. */
enum { LOWERED, RAISED, NEEDED, FRAME_CUBES };

typedef struct {
    size_t start; /* in the stack */
    size_t walls;
} Frame;

#define NO_WALL SIZE_MAX

PrimeFinder primes_new(Problem *problem) {
    const Space *space = problem->space;
    PrimeFinder finder = {.problem = problem, .primes = keys_new(space->pool, space->words)};
    finder.reach = cube_new(space->pool, space->layout);
    finder.cube = cube_new(space->pool, space->layout);
    return finder;
}

static word *frame_cube(const PrimeFinder *finder, Frame frame, size_t index) {
    return finder->stack.at + frame.start + index * finder->problem->space->words;
}

static word mask_of(const Space *space, uint32_t variable, uint32_t w) {
    return variable == space->output_variable ? space->outputs[w]
                                              : variable_mask(space, variable, w);
}

/* How a wall stands with respect to the values that are lowered and raised. */
typedef struct {
    uint32_t clear;    /* variables that keep the cube clear of it; counting stops at two */
    uint32_t ways;     /* variables that still could */
    uint32_t variable; /* the multi-valued one among the first, or NO_BIT */
} Standing;

static Standing standing_of(const Space *space, const word *wall, const word *frame) {
    const word *lowered = frame + LOWERED * space->words, *raised = frame + RAISED * space->words;
    Standing standing = {.variable = NO_BIT};
    for (uint32_t w = 0; w < space->input_words; w++) {
        const word clear = wall[w] & lowered[w] & space->binary[w];
        standing.clear += (uint32_t)(clear != 0) + ((clear & (clear - 1)) != 0);
    }
    for (uint32_t v = space->layout->binary; v <= space->output_variable && standing.clear < 2;
         v++) {
        word any = 0, kept = 0, barred = 0;
        for (uint32_t w = 0; w < space->words; w++) {
            const word values = wall[w] & mask_of(space, v, w);
            any |= values;
            kept |= values & ~lowered[w];
            barred |= values & raised[w];
        }
        standing.ways += any && !barred;
        if (any && !kept) {
            standing.clear++;
            standing.variable = v;
        }
    }
    for (uint32_t w = 0; w < space->input_words && standing.clear == 0; w++)
        for (word open = wall[w] & ~raised[w] & space->binary[w]; open; open &= open - 1)
            standing.ways++;
    return standing;
}

/* Copies the parent's walls that still matter, and finds the lowered values that they may need.
 * Returns the one that the cube is not clear of and has the fewest ways to avoid, or NO_WALL. */
static size_t survey(PrimeFinder *finder, Frame parent, Frame *frame) {
    const Space *space = finder->problem->space;
    const word *sets = frame_cube(finder, *frame, 0);
    word *needed = frame_cube(finder, *frame, NEEDED);
    size_t tightest = NO_WALL;
    uint32_t fewest = UINT32_MAX;
    memset(needed, 0, space->words * sizeof *needed);
    for (size_t i = 0; i < parent.walls; i++) {
        const word *wall = frame_cube(finder, parent, FRAME_CUBES + i);
        const Standing standing = standing_of(space, wall, sets);
        if (standing.clear > 1)
            continue;
        if (standing.clear == 0 && standing.ways < fewest) {
            fewest = standing.ways;
            tightest = frame->walls;
        }
        word *copy = frame_cube(finder, *frame, FRAME_CUBES + frame->walls++);
        for (uint32_t w = 0; w < space->words; w++) {
            copy[w] = wall[w];
            needed[w] |=
                wall[w] & (standing.clear == 0           ? ~(word)0
                           : standing.variable == NO_BIT ? space->binary[w]
                                                         : mask_of(space, standing.variable, w));
        }
    }
    return tightest;
}

static void reach_leaf(PrimeFinder *finder, const word *lowered) {
    Space *space = finder->problem->space;
    for (uint32_t w = 0; w < space->words; w++)
        finder->cube[w] = finder->reach[w] & ~lowered[w];
    uint32_t prime = keys_find(&finder->primes, finder->cube);
    if (prime == NO_KEY && is_implicant(finder->problem, finder->cube))
        prime = keys_intern(&finder->primes, finder->cube);
    if (prime == NO_KEY)
        finder->surprises++;
    else
        PUSH(space->pool, finder->found, prime);
    budget_spend(&space->budget, 60);
}

static bool must_stop(PrimeFinder *finder) {
    const Budget *budget = &finder->problem->space->budget;
    finder->too_many = finder->found.count > finder->most || budget->spent > finder->last_step ||
                       budget->exhausted;
    return finder->too_many || finder->surprises >= MOST_SURPRISES;
}

/* Starts the frame after `frame`, with the wall's values of a variable lowered. Returns false if
 * one of them is raised, or the variable would have no value left. */
static bool open_child(PrimeFinder *finder, Frame frame, size_t wall, uint32_t variable,
                       Frame *child) {
    const Space *space = finder->problem->space;
    const size_t size = (FRAME_CUBES + frame.walls) * space->words;
    *child = (Frame){frame.start + size, 0};
    RESERVE(space->pool, finder->stack, child->start + size);
    const word *values = frame_cube(finder, frame, FRAME_CUBES + wall);
    word *lowered = frame_cube(finder, *child, LOWERED),
         *raised = frame_cube(finder, *child, RAISED);
    word barred = 0, left = 0;
    for (uint32_t w = 0; w < space->words; w++) {
        const word mask = variable_mask(space, variable, w);
        lowered[w] = frame_cube(finder, frame, LOWERED)[w] | (values[w] & mask);
        raised[w] = frame_cube(finder, frame, RAISED)[w];
        barred |= lowered[w] & raised[w];
        left |= mask & finder->reach[w] & ~lowered[w];
    }
    return left && !barred;
}

static void explore(PrimeFinder *finder, Frame parent, Frame frame) {
    Space *space = finder->problem->space;
    const size_t wall = survey(finder, parent, &frame);
    budget_spend(&space->budget, 30 + parent.walls * (4 + 3 * space->words));
    if (!bits_within(frame_cube(finder, frame, LOWERED), frame_cube(finder, frame, NEEDED),
                     space->words))
        return;
    if (wall == NO_WALL) {
        reach_leaf(finder, frame_cube(finder, frame, LOWERED));
        return;
    }
    uint32_t bit = bits_next(frame_cube(finder, frame, FRAME_CUBES + wall), space->words, 0);
    while (bit != NO_BIT && !must_stop(finder)) {
        const uint32_t variable = space->variable_of[bit], end = space->layout->first[variable + 1];
        Frame child;
        if (open_child(finder, frame, wall, variable, &child))
            explore(finder, frame, child);
        /* The primes that lower a single value are all found now. With several, some may recur. */
        const word *values = frame_cube(finder, frame, FRAME_CUBES + wall);
        if (bits_next(values, space->words, bit + 1) >= end)
            bit_set(frame_cube(finder, frame, RAISED), bit);
        bit = bits_next(values, space->words, end);
    }
}

/* Without a point, a wall has the variables that the OFF cube restricts. */
static void build_wall(const PrimeFinder *finder, const word *point, const word *off, word *wall) {
    const Space *space = finder->problem->space;
    if (point) {
        values_apart(space, point, off, wall);
        cube_intersect(space->layout, wall, wall, finder->reach);
        return;
    }
    for (uint32_t w = 0; w < space->words; w++)
        finder->cube[w] = space->layout->full[w] & ~off[w];
    values_apart(space, finder->cube, off, wall);
    for (uint32_t v = 0; v < space->layout->variables; v++)
        if (!cubes_meet_in(space->layout, finder->cube, finder->cube, v))
            for (uint32_t w = 0; w < space->words; w++)
                wall[w] &= ~variable_mask(space, v, w);
}

/* Every prime through the point lies within its reach, so only OFF cubes that meet that matter. */
static Frame build_walls(PrimeFinder *finder, const word *point) {
    Space *space = finder->problem->space;
    CubeIndex *off = &finder->problem->off;
    if (point)
        index_reach(off, point, finder->reach);
    else
        cube_copy(space->layout, finder->reach, space->layout->full);
    index_find_meeting(off, finder->reach, &finder->near);
    const Frame frame = {0, finder->near.count};
    RESERVE(space->pool, finder->stack, 2 * (FRAME_CUBES + frame.walls) * space->words);
    for (size_t i = 0; i < frame.walls; i++)
        build_wall(finder, point, index_at(off, finder->near.at[i]),
                   frame_cube(finder, frame, FRAME_CUBES + i));
    budget_spend(&space->budget, frame.walls * (8 + 4 * space->words));
    return frame;
}

static void sort_found(PrimeFinder *finder) {
    IndexVec *found = &finder->found;
    RESERVE(finder->problem->space->pool, finder->stack, found->count);
    word *sorted = finder->stack.at;
    for (size_t i = 0; i < found->count; i++)
        sorted[i] = found->at[i];
    sort_words(sorted, found->count);
    size_t distinct = 0;
    for (size_t i = 0; i < found->count; i++)
        if (i == 0 || sorted[i] != sorted[i - 1])
            found->at[distinct++] = (uint32_t)sorted[i];
    found->count = distinct;
}

PrimesOutcome list_primes(PrimeFinder *finder, const word *point, size_t most) {
    const Space *space = finder->problem->space;
    finder->found.count = finder->surprises = 0;
    finder->most = most;
    finder->last_step = space->budget.spent + (uint64_t)most * STEPS_PER_PRIME;
    const Frame all = build_walls(finder, point);
    const Frame root = {(FRAME_CUBES + all.walls) * space->words, 0};
    memset(frame_cube(finder, root, 0), 0, FRAME_CUBES * space->words * sizeof(word));
    explore(finder, all, root);
    must_stop(finder);
    if (finder->surprises > 0 && !space->budget.exhausted)
        return PRIMES_MISLED;
    if (finder->too_many)
        return PRIMES_TOO_MANY;
    sort_found(finder);
    return PRIMES_LISTED;
}
