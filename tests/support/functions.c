#include "support/functions.h"

#include <assert.h>

#include "base/vec.h"

static uint32_t size_of(const Layout *layout, uint32_t variable) {
    return layout->first[variable + 1] - layout->first[variable];
}

static word values_of(const Layout *layout, uint32_t variable) {
    return (((word)1 << size_of(layout, variable)) - 1) << layout->first[variable];
}

Points points_of_cube(const Layout *layout, const word *cube) {
    uint32_t numbers[MOST_POINTS] = {0}, count = 1, stride = 1;
    for (uint32_t v = 0; v < layout->variables; stride *= size_of(layout, v++)) {
        assert(stride * size_of(layout, v) <= MOST_POINTS);
        uint32_t grown[MOST_POINTS], next = 0;
        for (uint32_t value = 0; value < size_of(layout, v); value++)
            for (uint32_t i = 0; i < count && bit_test(cube, layout->first[v] + value); i++)
                grown[next++] = numbers[i] + value * stride;
        count = next;
        memcpy(numbers, grown, count * sizeof *grown);
    }
    Points points = {0};
    for (uint32_t i = 0; i < count; i++)
        bit_set(points.bits, numbers[i]);
    return points;
}

static Points without(Points points, const Points *taken) {
    for (size_t w = 0; w < POINT_WORDS; w++)
        points.bits[w] &= ~taken->bits[w];
    return points;
}

Points points_of_cover(const Cover *cover) {
    Points all = {0};
    for (size_t i = 0; i < cover->count; i++) {
        const Points points = points_of_cube(cover->layout, cover_at(cover, i));
        for (size_t w = 0; w < POINT_WORDS; w++)
            all.bits[w] |= points.bits[w];
    }
    return all;
}

TruthTable truth_table_of(const Function *function) {
    const Layout *layout = function->layout;
    const Points on = points_of_cover(&function->on), open = points_of_cover(&function->dont_care);
    const Points off = function->off_is_given ? points_of_cover(&function->off)
                                              : without(points_of_cube(layout, layout->full), &on);
    return (TruthTable){layout, without(on, &open), without(off, &open)};
}

bool table_accepts(const TruthTable *table, const Cover *cover) {
    const Points points = points_of_cover(cover);
    return bits_within(table->on.bits, points.bits, POINT_WORDS) &&
           !bits_meet(table->off.bits, points.bits, POINT_WORDS);
}

TruthTable table_of_output(const TruthTable *table, uint32_t output) {
    word others = table->layout->full[0];
    bit_clear(&others, output_bit(table->layout, output));
    const Points open = points_of_cube(table->layout, &others);
    return (TruthTable){table->layout, without(table->on, &open), without(table->off, &open)};
}

typedef struct {
    Points points;
    size_t literals;
} Prime;

typedef struct {
    Pool *pool;
    const TruthTable *table;
    VEC(Prime) primes;
    Optimum best;
} Exhaustion;

static bool avoids_off(const TruthTable *table, word cube) {
    const Points points = points_of_cube(table->layout, &cube);
    return !bits_meet(points.bits, table->off.bits, POINT_WORDS);
}

static void keep_if_prime(Exhaustion *e, word cube) {
    const Layout *layout = e->table->layout;
    if (!avoids_off(e->table, cube))
        return;
    for (uint32_t bit = 0; bit < layout->bits; bit++)
        if (!bit_test(&cube, bit) && avoids_off(e->table, cube | (word)1 << bit))
            return;
    Prime prime = {points_of_cube(layout, &cube), 0};
    for (uint32_t v = 0; v + 1 < layout->variables; v++)
        prime.literals += (values_of(layout, v) & ~cube) != 0;
    PUSH(e->pool, e->primes, prime);
}

static void try_every_cube(Exhaustion *e, uint32_t variable, word cube) {
    const Layout *layout = e->table->layout;
    if (variable == layout->variables) {
        keep_if_prime(e, cube);
        return;
    }
    for (word values = 1; values >> size_of(layout, variable) == 0; values++)
        try_every_cube(e, variable + 1, cube | values << layout->first[variable]);
}

static uint32_t point_in_fewest_primes(const Exhaustion *e, const Points *points) {
    uint32_t rarest = NO_BIT;
    size_t fewest = SIZE_MAX;
    FOR_EACH_BIT (point, points->bits, POINT_WORDS) {
        size_t count = 0;
        for (size_t i = 0; i < e->primes.count; i++)
            count += bit_test(e->primes.at[i].points.bits, point);
        if (count < fewest) {
            fewest = count;
            rarest = point;
        }
    }
    return rarest;
}

/* A prime that has had its turn is emptied for the branches after it. */
static void try_every_cover(Exhaustion *e, Points left, size_t terms, size_t literals) {
    if (terms > e->best.terms || (terms == e->best.terms && literals >= e->best.literals))
        return;
    const uint32_t point = point_in_fewest_primes(e, &left);
    if (point == NO_BIT) {
        e->best.terms = terms;
        e->best.literals = literals;
        return;
    }
    Prime *saved = COPY_ARRAY(e->pool, e->primes.at, e->primes.count);
    for (size_t i = 0; i < e->primes.count; i++) {
        if (!bit_test(saved[i].points.bits, point))
            continue;
        try_every_cover(e, without(left, &saved[i].points), terms + 1,
                        literals + saved[i].literals);
        e->primes.at[i].points = (Points){0};
    }
    memcpy(e->primes.at, saved, e->primes.count * sizeof *saved);
    pool_release(saved);
}

Optimum brute_force(Pool *pool, const TruthTable *table) {
    Exhaustion e = {.pool = pool, .table = table, .best = {.terms = SIZE_MAX}};
    try_every_cube(&e, 0, 0);
    e.best.primes = e.primes.count;
    try_every_cover(&e, table->on, 0, 0);
    pool_release(e.primes.at);
    return e.best;
}

const Layout *layout_with_outputs(Pool *pool, uint32_t inputs, uint32_t outputs) {
    return layout_new(pool, inputs, 1, &outputs);
}

void random_cube(Random *random, const Layout *layout, uint32_t free_percent, word *cube) {
    cube_copy(layout, cube, layout->full);
    for (uint32_t v = 0; v < layout->variables; v++) {
        if (v + 1 < layout->variables && random_below(random, 100) < free_percent)
            continue;
        const uint32_t kept = random_below(random, size_of(layout, v));
        for (uint32_t value = 0; value < size_of(layout, v); value++)
            if (value != kept && (v < layout->binary || random_below(random, 3) > 0))
                bit_clear(cube, layout->first[v] + value);
    }
}

static bool meets_any(const Cover *cover, const word *cube) {
    for (size_t i = 0; i < cover->count; i++)
        if (cubes_meet(cover->layout, cover_at(cover, i), cube))
            return true;
    return false;
}

Function random_function(Pool *pool, Random *random, const Layout *layout, uint32_t cubes) {
    Function function = function_new(pool, layout, random_below(random, 2));
    const uint32_t open_percent = 15 * random_below(random, 3);
    const uint32_t free_percent =
        layout->variables > 12 ? 100 - 500 / layout->variables : 15 * random_below(random, 4);
    word *cube = cube_new(pool, layout);
    for (; cubes > 0; cubes--) {
        random_cube(random, layout, free_percent, cube);
        if (random_below(random, 100) < open_percent)
            cover_add(&function.dont_care, cube);
        else if (function.off_is_given && random_below(random, 2) && !meets_any(&function.on, cube))
            cover_add(&function.off, cube);
        else if (!meets_any(&function.off, cube))
            cover_add(&function.on, cube);
    }
    return function;
}
