/* Covers as sets of points: containment, difference and intersection.
 *
 * This is the plain code behind specifications and self-checks. It shares nothing with the
 * minimizer. Working memory comes from `pool` and is freed before each function returns. */
#ifndef LOGIC_SETS_H
#define LOGIC_SETS_H

#include "logic/cover.h"

/* Looks for points of `within` that the cover misses. If there are some, returns true and, unless
 * `uncovered` is NULL, stores a cube of them there. */
bool cover_find_uncovered(Pool *pool, const Cover *cover, const word *within, word *uncovered);

static inline bool cover_contains_cube(Pool *pool, const Cover *cover, const word *cube) {
    return !cover_find_uncovered(pool, cover, cube, NULL);
}

/* Appends to `result` disjoint cubes that hold the points of `within` outside `cover`. Fails with
 * STATUS_LIMIT when `result` would pass MAX_CUBES. */
void cover_add_difference(Pool *pool, Cover *result, const word *within, const Cover *cover);
/* The same, but it stops and returns false when `result` would pass `most`. */
bool cover_try_difference(Pool *pool, Cover *result, const word *within, const Cover *cover,
                          size_t most);

/* These return new covers in `pool`, and fail likewise. */
Cover cover_complement(Pool *pool, const Cover *cover);
Cover cover_difference(Pool *pool, const Cover *from, const Cover *taken);
Cover cover_intersection(Pool *pool, const Cover *a, const Cover *b);

#endif
