#include "logic/check.h"

#include "logic/sets.h"

static Cover united(Pool *pool, const Cover *a, const Cover *b) {
    Cover both = cover_copy(pool, a);
    cover_append(&both, b);
    return both;
}

static bool escapes(Pool *pool, const Cover *inner, const Cover *outer, word *gap) {
    for (size_t i = 0; i < inner->count; i++)
        if (cover_find_gap(pool, outer, cover_at(inner, i), gap))
            return true;
    return false;
}

static bool holds_off(Pool *pool, const Function *function, const Cover *cover, word *gap) {
    if (!function->off_is_given) {
        const Cover allowed = united(pool, &function->on, &function->dont_care);
        return escapes(pool, cover, &allowed, gap);
    }
    word *both = cube_new(pool, cover->layout);
    for (size_t i = 0; i < cover->count; i++) {
        for (size_t j = 0; j < function->off.count; j++) {
            if (!cubes_meet(cover->layout, cover_at(cover, i), cover_at(&function->off, j)))
                continue;
            cube_intersect(cover->layout, both, cover_at(cover, i), cover_at(&function->off, j));
            if (cover_find_gap(pool, &function->dont_care, both, gap))
                return true;
        }
    }
    return false;
}

CoverFault find_cover_fault(Pool *pool, const Function *function, const Cover *cover, word *point) {
    Pool *scratch = pool_new(pool);
    const Cover enough = united(scratch, cover, &function->dont_care);
    CoverFault fault = COVER_IS_RIGHT;
    if (escapes(scratch, &function->on, &enough, point))
        fault = COVER_MISSES_ON;
    else if (holds_off(scratch, function, cover, point))
        fault = COVER_HOLDS_OFF;
    if (fault != COVER_IS_RIGHT)
        cube_pick_point(function->layout, point);
    pool_free(scratch);
    return fault;
}

void check_cover(Pool *pool, const Function *function, const Cover *cover) {
    word *point = cube_new(pool, function->layout);
    const CoverFault fault = find_cover_fault(pool, function, cover, point);
    if (fault != COVER_IS_RIGHT)
        fail(pool, STATUS_BUG, "the minimized logic gives %d where it must give %d, at input %s",
             fault == COVER_HOLDS_OFF, fault == COVER_MISSES_ON,
             cube_string(pool, function->layout, point));
    pool_release(point);
}
