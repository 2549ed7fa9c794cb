/* The points where a function has a value are a cover less another: ON less the don't-cares, say,
 * or everything less ON and the don't-cares. Such a set P - N lies within Q - M when P lies within
 * Q + N, and what P shares with M lies within N. So no complement is needed. */
#include "logic/check.h"

#include <assert.h>

#include "base/cutoff.h"
#include "base/keys.h"
#include "base/sort.h"
#include "logic/outputs.h"
#include "logic/sets.h"

enum {
    MANY_CUBES = 4096,          /* from here on, the order of the variables is worth choosing */
    FEW_CUBES = 24,             /* in a list, below which sorting costs more than it spares */
    MOST_SORTED_VARIABLES = 64, /* which bounds the depth of the recursion */
    MOST_OUTPUTS_AT_ONCE = 128, /* more are taken in slices, whose cubes are short and few */
    OUTPUTS_OF_A_SLICE = 16,
};

typedef struct {
    Cover points, except;
} Difference;

static Cover united(Pool *pool, const Cover *a, const Cover *b) {
    Cover both = cover_copy(pool, a);
    cover_append(&both, b);
    return both;
}

static Difference difference_for_value(Pool *pool, const Function *function, bool value) {
    if (value || function->off_is_given)
        return (Difference){value ? function->on : function->off, function->dont_care};
    Cover everything = cover_new(pool, function->layout);
    cover_add(&everything, function->layout->full);
    return (Difference){everything, united(pool, &function->on, &function->dont_care)};
}

static void add_part_within(Cover *part, const Cover *cover, const word *region) {
    keep_time(part->pool, cover->count * cover->layout->words);
    for (size_t i = 0; i < cover->count; i++) {
        if (cubes_meet(cover->layout, cover_at(cover, i), region)) {
            word *cube = cover_add(part, cover_at(cover, i));
            cube_intersect(cover->layout, cube, cube, region);
        }
    }
}

/* A pass over one list of cubes, holding each against those of another list. */
typedef struct PairScan PairScan;
struct PairScan {
    Pool *pool;
    /* Looks for a fault of one cube, given at least those of the other list that meet it. */
    bool (*examine)(const PairScan *scan, const word *cube, const Cover *near);
    Cover *shared;
    word *outside;
    const uint32_t *order; /* of the variables to sort by */
};

static bool escapes(const PairScan *scan, const word *cube, const Cover *near) {
    return cover_find_uncovered(scan->pool, near, cube, scan->outside);
}

/* Notes what the cube shares with each of the others, to be examined afterwards. */
static bool note_shared(const PairScan *scan, const word *cube, const Cover *near) {
    add_part_within(scan->shared, near, cube);
    return false;
}

/* The cubes whose literal of a variable is, or with `equal` false is not, the given one. */
static Cover select_cubes(Pool *pool, const Cover *cover, uint32_t variable, Literal literal,
                          bool equal) {
    Cover selected = cover_new(pool, cover->layout);
    for (size_t i = 0; i < cover->count; i++)
        if ((cube_get(cover_at(cover, i), variable) == literal) == equal)
            cover_add(&selected, cover_at(cover, i));
    return selected;
}

/* Sorts the cubes by one variable after another, so that none is held against all of the others. */
static bool examine_all(const PairScan *scan, const Cover *cubes, const Cover *others,
                        uint32_t depth) {
    bool found = false;
    if (MIN(cubes->count, others->count) < FEW_CUBES ||
        depth == MIN(cubes->layout->binary, MOST_SORTED_VARIABLES)) {
        for (size_t i = 0; i < cubes->count && !found; i++)
            found = scan->examine(scan, cover_at(cubes, i), others);
        return found;
    }

    const uint32_t variable = scan->order[depth];
    for (Literal literal = LITERAL_ZERO; literal <= LITERAL_ANY && !found; literal++) {
        Cover group = select_cubes(scan->pool, cubes, variable, literal, true);
        const bool narrows = literal != LITERAL_ANY && group.count > 0;
        Cover near =
            narrows ? select_cubes(scan->pool, others, variable, literal_opposite(literal), false)
                    : cover_new(scan->pool, others->layout);
        found = examine_all(scan, &group, narrows ? &near : others, depth + 1);
        cover_release(&group);
        cover_release(&near);
    }
    return found;
}

/* Among many cubes, first the variables that most of them fix. */
static const uint32_t *sorting_order(Pool *pool, const Cover *cubes) {
    const uint32_t count = cubes->layout->binary;
    const size_t stride = cubes->count / MANY_CUBES;
    word *ranks = NEW_ARRAY(pool, word, count);
    for (uint32_t v = 0; v < count; v++) {
        uint32_t free = 0;
        for (size_t i = 0; stride > 0 && i < cubes->count; i += stride)
            free += cube_get(cover_at(cubes, i), v) == LITERAL_ANY;
        ranks[v] = pair_key(free, v);
    }
    sort_words(ranks, count);

    uint32_t *order = NEW_ARRAY(pool, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        order[i] = pair_second(ranks[i]);
    return order;
}

/* Looks for a point of the region that is in `inner` and not in `outer`. */
static bool find_outside(Pool *pool, Difference inner, Difference outer, const word *region,
                         word *outside) {
    Cover points = cover_new(pool, inner.points.layout), shared = points;
    add_part_within(&points, &inner.points, region);
    const Cover enough = united(pool, &outer.points, &inner.except);
    const uint32_t *order = sorting_order(pool, points.count > 1 ? &points : &outer.except);
    const PairScan sharing = {pool, note_shared, &shared, NULL, order};
    PairScan escaping = {pool, escapes, NULL, NULL, order};
    escaping.outside = outside;
    examine_all(&sharing, &points, &outer.except, 0);
    return examine_all(&escaping, &points, &enough, 0) ||
           examine_all(&escaping, &shared, &inner.except, 0);
}

/* The full cube with the outputs of one polarity. It may have none. */
static const word *outputs_where(Pool *pool, const Layout *layout, const bool *inverted,
                                 bool polarity) {
    word *region = cube_new(pool, layout);
    for (uint32_t output = 0; output < output_count(layout); output++)
        if ((inverted && inverted[output]) != polarity)
            bit_clear(region, output_bit(layout, output));
    return region;
}

static Mismatch find_mismatch_at_once(Pool *pool, const Function *specification,
                                      const Function *implementation, const bool *inverted) {
    const Layout *layout = specification->layout;
    Pool *scratch = pool_new(pool);
    word *outside = cube_new(scratch, layout);
    Mismatch mismatch = {0};

    for (unsigned combination = 0; combination < 4 && !mismatch.point; combination++) {
        const bool value = combination & 1, polarity = combination & 2;
        const word *region = outputs_where(scratch, layout, inverted, polarity);
        if (!cubes_meet(layout, region, region) ||
            !find_outside(scratch, difference_for_value(scratch, specification, value),
                          difference_for_value(scratch, implementation, value != polarity), region,
                          outside))
            continue;
        cube_pick_point(layout, outside);
        const uint32_t first = output_bit(layout, 0);
        mismatch = (Mismatch){COPY_ARRAY(pool, outside, layout->words),
                              bits_next(outside, layout->words, first) - first, value};
    }
    pool_free(scratch);
    return mismatch;
}

/* The cubes that have any of the slice's outputs, which begin at `first`. */
static Cover sliced_cover(Pool *pool, const Layout *slice, const Cover *cover, uint32_t first) {
    Cover result = cover_new(pool, slice);
    const uint32_t input_bits = output_bit(slice, 0);
    for (size_t i = 0; i < cover->count; i++) {
        const word *from = cover_at(cover, i);
        const word outputs = bits_field(from, input_bits + first, output_count(slice));
        if (!outputs)
            continue;
        word *cube = cover_add(&result, slice->full);
        copy_first_bits(slice, cube, from, input_bits);
        for (word rest = outputs; rest; rest &= rest - 1)
            bit_set(cube, input_bits + word_lowest(rest));
    }
    return result;
}

static Function sliced_function(Pool *pool, const Layout *slice, const Function *whole,
                                uint32_t first) {
    return (Function){slice, sliced_cover(pool, slice, &whole->on, first),
                      sliced_cover(pool, slice, &whole->off, first),
                      sliced_cover(pool, slice, &whole->dont_care, first), whole->off_is_given};
}

Mismatch find_mismatch(Pool *pool, const Function *specification, const Function *implementation,
                       const bool *inverted) {
    assert(layouts_equal(specification->layout, implementation->layout));
    const Layout *layout = specification->layout;
    const uint32_t outputs = output_count(layout);
    if (outputs <= MOST_OUTPUTS_AT_ONCE)
        return find_mismatch_at_once(pool, specification, implementation, inverted);

    Mismatch mismatch = {0};
    for (uint32_t first = 0; first < outputs && !mismatch.point; first += OUTPUTS_OF_A_SLICE) {
        Pool *scratch = pool_new(pool);
        const Layout *slice = layout_of_inputs(scratch, layout, layout->variables - 1,
                                               MIN(outputs - first, OUTPUTS_OF_A_SLICE));
        const Function wanted = sliced_function(scratch, slice, specification, first),
                       given = sliced_function(scratch, slice, implementation, first);
        mismatch =
            find_mismatch_at_once(scratch, &wanted, &given, inverted ? inverted + first : NULL);
        if (mismatch.point) {
            word *point = cube_new(pool, layout);
            copy_first_bits(layout, point, mismatch.point, output_bit(layout, 0));
            mismatch.output += first;
            bit_set(point, output_bit(layout, mismatch.output));
            mismatch.point = point;
        }
        pool_free(scratch);
    }
    return mismatch;
}

void check_cover(Pool *pool, const Function *function, const Cover *cover, const bool *inverted) {
    Function sum = function_new(pool, function->layout, false);
    sum.on = *cover;
    const Mismatch mismatch = find_mismatch(pool, function, &sum, inverted);
    if (mismatch.point)
        fail(pool, STATUS_BUG, "output %u of the minimized logic is not %d at input %s",
             mismatch.output + 1, mismatch.specified,
             cube_string(pool, function->layout, mismatch.point));
}

void check_same_function(Pool *pool, const Function *given, const Function *copy,
                         const bool *inverted) {
    Mismatch mismatch = find_mismatch(pool, given, copy, inverted);
    if (!mismatch.point)
        mismatch = find_mismatch(pool, copy, given, inverted);
    if (mismatch.point)
        fail(pool, STATUS_BUG, "choosing the phases has changed output %u at input %s",
             mismatch.output + 1, cube_string(pool, given->layout, mismatch.point));
}

/* The cubes that allow that value of the variable, or both values, with the variable freed. */
static Cover cofactor_along(Pool *pool, const Cover *cover, uint32_t variable, Literal value) {
    Cover result = cover_new(pool, cover->layout);
    for (size_t i = 0; i < cover->count; i++)
        if ((cube_get(cover_at(cover, i), variable) & value) == value)
            cube_set(cover_add(&result, cover_at(cover, i)), variable, LITERAL_ANY);
    return result;
}

/* What no term holds on both sides of a variable must not be ON on both sides. */
void check_hazard_free(Pool *pool, const Function *function, const Cover *cover) {
    Pool *outer = pool_new(pool);
    const Cover on = function->dont_care.count > 0
                         ? cover_difference(outer, &function->on, &function->dont_care)
                         : function->on;

    for (uint32_t v = 0; v < function->layout->binary; v++) {
        Pool *scratch = pool_new(outer);
        const Cover steady = cofactor_along(scratch, cover, v, LITERAL_ANY);
        const Cover low = cofactor_along(scratch, &on, v, LITERAL_ZERO);
        const Cover high = cofactor_along(scratch, &on, v, LITERAL_ONE);
        const Cover unsteady = cover_difference(scratch, &low, &steady);
        if (cover_intersection(scratch, &unsteady, &high).count > 0)
            fail(pool, STATUS_BUG, "the cover has a static hazard in input %u", v + 1);
        pool_free(scratch);
    }
    pool_free(outer);
}
