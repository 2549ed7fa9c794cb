/* A join of two lists of cubes, by divide and conquer. The method is this project's own.
 *
 * Sort both lists by one variable, and never compare the cubes that want it 0 with those that want
 * it 1. The rows of a decision tree are joined in about n log n steps; lists that no variable parts
 * take the product of their lengths. */
#include "logic/overlaps.h"

#include "base/cutoff.h"

enum {
    FEW_CUBES = 12, /* in a list, up to which trying every pair is quicker than sorting */
    SAMPLE = 32,    /* cubes that choose the variable: a better choice against its cost */
};

typedef struct {
    TaggedCube *at;
    size_t count;
} Slice;

typedef struct {
    Pool *pool;
    const Layout *layout;
    OverlapVisitor *visit;
    void *context;
} Join;

static void count_literals(Slice slice, uint32_t variable, size_t stride, size_t counts[4]) {
    for (size_t i = 0; i < slice.count; i += stride)
        counts[cube_get(slice.at[i].cube, variable)]++;
}

/* The variable that parts the most pairs among a sample of about `sample` cubes, or NO_BIT. */
static uint32_t best_variable(const Layout *layout, Slice a, Slice b, size_t sample) {
    uint32_t best = NO_BIT;
    size_t most = 0;
    for (uint32_t v = 0; v < layout->binary; v++) {
        size_t in_a[4] = {0}, in_b[4] = {0};
        count_literals(a, v, a.count / sample | 1, in_a);
        count_literals(b, v, b.count / sample | 1, in_b);
        const size_t parted =
            in_a[LITERAL_ZERO] * in_b[LITERAL_ONE] + in_a[LITERAL_ONE] * in_b[LITERAL_ZERO];
        if (parted > most) {
            most = parted;
            best = v;
        }
    }
    return best;
}

/* Moves the cubes with that literal to the front, and takes them off the slice. */
static Slice take(Slice *slice, uint32_t variable, Literal literal) {
    Slice taken = {slice->at, 0};
    for (size_t i = 0; i < slice->count; i++) {
        if (cube_get(slice->at[i].cube, variable) == literal) {
            const TaggedCube displaced = taken.at[taken.count];
            taken.at[taken.count++] = slice->at[i];
            slice->at[i] = displaced;
        }
    }
    *slice = (Slice){slice->at + taken.count, slice->count - taken.count};
    return taken;
}

static void join_slices(const Join *join, Slice a, Slice b) {
    const uint32_t variable =
        MIN(a.count, b.count) > FEW_CUBES ? best_variable(join->layout, a, b, SAMPLE) : NO_BIT;
    if (variable == NO_BIT) {
        for (size_t i = 0; i < a.count; i++) {
            keep_time(join->pool, b.count * join->layout->words);
            for (size_t j = 0; j < b.count; j++)
                if (cubes_meet(join->layout, a.at[i].cube, b.at[j].cube))
                    join->visit(join->context, &a.at[i], &b.at[j]);
        }
        return;
    }

    keep_time(join->pool, a.count + b.count + (uint64_t)SAMPLE * join->layout->binary);
    const Slice all_b = b;
    const Slice a0 = take(&a, variable, LITERAL_ZERO), a1 = take(&a, variable, LITERAL_ONE);
    const Slice b0 = take(&b, variable, LITERAL_ZERO), b1 = take(&b, variable, LITERAL_ONE);
    join_slices(join, a0, b0);
    join_slices(join, a0, b);
    join_slices(join, a1, b1);
    join_slices(join, a1, b);
    join_slices(join, a, all_b);
}

void for_each_overlap(Pool *pool, const Layout *layout, TaggedCubes *a, TaggedCubes *b,
                      OverlapVisitor *visit, void *context) {
    const Join join = {pool, layout, visit, context};
    join_slices(&join, (Slice){a->at, a->count}, (Slice){b->at, b->count});
}
