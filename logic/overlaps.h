/* Which cubes of one list meet which of another, without trying every pair. */
#ifndef LOGIC_OVERLAPS_H
#define LOGIC_OVERLAPS_H

#include "base/vec.h"
#include "logic/cube.h"

typedef struct {
    const word *cube;
    uint32_t tag; /* the caller's name for it */
} TaggedCube;

typedef VEC(TaggedCube) TaggedCubes;
typedef void OverlapVisitor(void *context, const TaggedCube *a, const TaggedCube *b);

/* Visits each pair that meets, once. It reorders both lists, which must not share memory. The
 * pool only keeps the time. */
void for_each_overlap(Pool *pool, const Layout *layout, TaggedCubes *a, TaggedCubes *b,
                      OverlapVisitor *visit, void *context);

#endif
