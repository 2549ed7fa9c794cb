/* The points where a function has a value are a cover less another: ON less the don't-cares, say,
 * or everything less ON and the don't-cares. Such a set P - N lies within Q - M when P lies within
 * Q + N, and what P shares with M lies within N. So no complement is needed. */
#include "logic/check.h"

#include "logic/sets.h"

typedef struct {
    Cover points, except;
} Difference;

static Cover united(Pool *pool, const Cover *a, const Cover *b) {
    Cover both = cover_copy(pool, a);
    cover_append(&both, b);
    return both;
}

static Difference points_with_value(Pool *pool, const Function *function, bool value) {
    if (value || function->off_is_given)
        return (Difference){value ? function->on : function->off, function->dont_care};
    Cover everything = cover_new(pool, function->layout);
    cover_add(&everything, function->layout->full);
    return (Difference){everything, united(pool, &function->on, &function->dont_care)};
}

static Cover part_within(Pool *pool, const Cover *cover, const word *region) {
    Cover part = cover_new(pool, cover->layout);
    for (size_t i = 0; i < cover->count; i++) {
        if (cubes_meet(cover->layout, cover_at(cover, i), region)) {
            word *cube = cover_add(&part, cover_at(cover, i));
            cube_intersect(cover->layout, cube, cube, region);
        }
    }
    return part;
}

static bool find_escape(Pool *pool, const Cover *inner, const Cover *outer, word *gap) {
    for (size_t i = 0; i < inner->count; i++)
        if (cover_find_gap(pool, outer, cover_at(inner, i), gap))
            return true;
    return false;
}

/* Looks for a point of the region that is in `inner` and not in `outer`. */
static bool find_outside(Pool *pool, Difference inner, Difference outer, const word *region,
                         word *gap) {
    const Cover points = part_within(pool, &inner.points, region);
    const Cover excused = united(pool, &outer.points, &inner.except);
    bool found = find_escape(pool, &points, &excused, gap);
    for (size_t i = 0; i < outer.except.count && !found; i++) {
        Cover shared = part_within(pool, &points, cover_at(&outer.except, i));
        found = find_escape(pool, &shared, &inner.except, gap);
        cover_release(&shared);
    }
    return found;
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

Mismatch find_mismatch(Pool *pool, const Function *specification, const Function *implementation,
                       const bool *inverted) {
    const Layout *layout = specification->layout;
    Pool *scratch = pool_new(pool);
    word *gap = cube_new(scratch, layout);
    Mismatch mismatch = {0};
    for (unsigned combination = 0; combination < 4 && !mismatch.point; combination++) {
        const bool value = combination & 1, polarity = combination & 2;
        const word *region = outputs_where(scratch, layout, inverted, polarity);
        if (!cubes_meet(layout, region, region) ||
            !find_outside(scratch, points_with_value(scratch, specification, value),
                          points_with_value(scratch, implementation, value != polarity), region,
                          gap))
            continue;
        cube_pick_point(layout, gap);
        const uint32_t first = output_bit(layout, 0);
        mismatch = (Mismatch){COPY_ARRAY(pool, gap, layout->words),
                              bits_next(gap, layout->words, first) - first, value};
    }
    pool_free(scratch);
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
