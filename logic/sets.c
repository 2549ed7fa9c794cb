/* Tautology and complement by Shannon expansion with unate reduction: the unate recursive paradigm
 * of Brayton and others (1984), in its plainest form.
 *
 * Over a region, keep the cubes that meet it, stop when none does or one holds it, and otherwise
 * cut the region in two on the variable that most of them restrict. It is exponential at worst. */
#include "logic/sets.h"

#include <assert.h>

#include "base/cutoff.h"
#include "base/limits.h"
#include "base/vec.h"

typedef struct {
    Pool *scratch;
    const Layout *layout;
    VEC(const word *) cubes; /* a stack of lists: each level's cubes lie above its parent's */
    VEC(word *) regions;     /* one for each level of recursion */
    uint32_t *votes;         /* for each binary variable */
    word *seen;
} Expansion;

static Expansion begin(Pool *pool, const Cover *cover, const word *within) {
    keep_time(pool, cover->count * cover->layout->words);
    Pool *scratch = pool_new(pool);
    Expansion e = {.scratch = scratch, .layout = cover->layout};
    e.votes = NEW_ARRAY(scratch, uint32_t, e.layout->binary);
    e.seen = cube_new(scratch, e.layout);
    RESERVE(scratch, e.cubes, 1);
    for (size_t i = 0; i < cover->count; i++)
        if (cubes_meet(e.layout, cover_at(cover, i), within))
            PUSH(scratch, e.cubes, cover_at(cover, i));
    return e;
}

static word *region_at(Expansion *e, size_t depth, const word *content) {
    assert(depth <= e->regions.count);
    if (depth == e->regions.count)
        PUSH(e->scratch, e->regions, cube_new(e->scratch, e->layout));
    cube_copy(e->layout, e->regions.at[depth], content);
    return e->regions.at[depth];
}

/* Pushes the cubes from `start` to `end` that meet the region. Stops, returning false, at one that
 * holds all of it. */
static bool push_meeting(Expansion *e, size_t start, size_t end, const word *region) {
    keep_time(e->scratch, (end - start + 1) * e->layout->variables);
    for (size_t i = start; i < end; i++) {
        const word *cube = e->cubes.at[i];
        if (!cubes_meet(e->layout, cube, region))
            continue;
        if (cube_contains(e->layout, cube, region))
            return false;
        PUSH(e->scratch, e->cubes, cube);
    }
    return true;
}

/* Of one word, the binary variables in which the cube lacks a value of the region's. */
static word restricted_variables(const Layout *layout, const word *region, const word *cube,
                                 uint32_t w) {
    const word missing = region[w] & ~cube[w];
    return (missing | missing >> 1) & layout->zero_bits[w];
}

/* Cuts on a binary variable of the cube that is nearest to holding the region: of those, the one
 * that most cubes restrict. Returns false if no cube restricts any. */
static bool cut_binary(Expansion *e, size_t start, const word *region, word *half) {
    const Layout *layout = e->layout;
    const word *nearest = NULL;
    uint32_t fewest = UINT32_MAX;
    for (size_t i = start; i < e->cubes.count; i++) {
        uint32_t restricted = 0;
        for (uint32_t w = 0; w < layout->words; w++)
            restricted += word_count(restricted_variables(layout, region, e->cubes.at[i], w));
        if (restricted > 0 && restricted < fewest) {
            fewest = restricted;
            nearest = e->cubes.at[i];
        }
    }
    if (!nearest)
        return false;

    memset(e->votes, 0, layout->binary * sizeof *e->votes);
    for (uint32_t w = 0; fewest > 1 && w < layout->words; w++) {
        const word candidates = restricted_variables(layout, region, nearest, w);
        for (size_t i = start; candidates && i < e->cubes.count; i++)
            for (word v = candidates & restricted_variables(layout, region, e->cubes.at[i], w); v;
                 v &= v - 1)
                e->votes[w * 32 + word_lowest(v) / 2]++;
    }

    uint32_t best = NO_BIT;
    for (uint32_t v = 0; v < layout->binary; v++)
        if (cube_get(region, v) & ~cube_get(nearest, v) &&
            (best == NO_BIT || e->votes[v] > e->votes[best]))
            best = v;
    cube_set(half, best, LITERAL_ZERO);
    return true;
}

/* Narrows `half`, a copy of the region, to the values of one multi-valued variable that some cube
 * allows. Returns false if no cube restricts one. */
static bool cut_multi_valued(const Expansion *e, size_t start, const word *region, word *half) {
    const Layout *layout = e->layout;
    for (uint32_t v = layout->variables; v-- > layout->binary;) {
        for (size_t i = start; i < e->cubes.count; i++) {
            for (uint32_t w = 0; w < layout->words; w++)
                e->seen[w] = ~e->cubes.at[i][w];
            if (!cubes_meet_in(layout, region, e->seen, v))
                continue;
            for (uint32_t bit = layout->first[v]; bit < layout->first[v + 1]; bit++)
                if (bit_test(e->seen, bit))
                    bit_clear(half, bit);
            return true;
        }
    }
    return false;
}

static word *first_half(Expansion *e, size_t start, size_t depth) {
    word *half = region_at(e, depth + 1, e->regions.at[depth]);
    if (!cut_multi_valued(e, start, e->regions.at[depth], half))
        cut_binary(e, start, e->regions.at[depth], half);
    return half;
}

/* Takes `half`, which differs from the region in one variable, out of it. */
static void keep_other_half(const Layout *layout, word *region, const word *half) {
    assert(cube_contains(layout, region, half) && !cube_contains(layout, half, region));
    uint32_t bit = 0, v = 0;
    for (uint32_t w = 0; w < layout->words; w++)
        if (region[w] != half[w])
            bit = w * WORD_BITS + word_lowest(region[w] ^ half[w]);
    for (v = MIN(bit / 2, layout->binary); layout->first[v + 1] <= bit;)
        v++;
    for (bit = layout->first[v]; bit < layout->first[v + 1]; bit++)
        if (bit_test(half, bit))
            bit_clear(region, bit);
}

/* Where cubes want a binary variable at one value only, a point is uncovered only if one is at the
 * other. */
static bool narrow_on_unate(const Expansion *e, size_t start, word *region) {
    bool narrowed = false;
    for (uint32_t w = 0; w < e->layout->words; w++) {
        word refused = 0;
        for (size_t i = start; i < e->cubes.count; i++)
            refused |= region[w] & ~e->cubes.at[i][w];
        const word zeros = refused & e->layout->zero_bits[w];
        const word ones = refused >> 1 & e->layout->zero_bits[w];
        region[w] &= ~((zeros & ~ones) << 1 | (ones & ~zeros));
        narrowed = narrowed || zeros != ones;
    }
    return narrowed;
}

/* The region is regions[depth]; cubes[start..] hold all that meet it. Returns an uncovered cube, or
 * NULL. */
static const word *find_uncovered_region(Expansion *e, size_t start, size_t depth) {
    word *region = e->regions.at[depth];
    const size_t end = e->cubes.count;
    const word *uncovered = NULL;
    while (!uncovered && push_meeting(e, start, end, region)) {
        if (e->cubes.count == end) {
            uncovered = region;
        } else if (!narrow_on_unate(e, end, region)) {
            word *half = first_half(e, end, depth);
            keep_other_half(e->layout, region, half);
            uncovered = find_uncovered_region(e, end, depth + 1);
        }
        e->cubes.count = end;
    }
    e->cubes.count = end;
    return uncovered;
}

bool cover_find_uncovered(Pool *pool, const Cover *cover, const word *within, word *uncovered) {
    keep_time(pool, cover->count * cover->layout->words);
    for (size_t i = 0; i < cover->count; i++)
        if (cube_contains(cover->layout, cover_at(cover, i), within))
            return false;
    Expansion e = begin(pool, cover, within);
    region_at(&e, 0, within);
    const word *found = find_uncovered_region(&e, 0, 0);
    if (found && uncovered)
        cube_copy(cover->layout, uncovered, found);
    pool_free(e.scratch);
    return found != NULL;
}

static _Noreturn void refuse_terms(Pool *pool) {
    fail(pool, STATUS_LIMIT,
         "a condition multiplies out to more than the limit of %d product terms", MAX_CUBES);
}

static bool add_difference(Expansion *e, size_t start, size_t depth, Cover *result, size_t most) {
    word *region = e->regions.at[depth];
    const size_t end = e->cubes.count;
    bool fits = true;
    while (fits && push_meeting(e, start, end, region)) {
        if (e->cubes.count == end) {
            fits = result->count < most;
            if (fits)
                cover_add(result, region);
            break;
        }
        keep_other_half(e->layout, region, first_half(e, end, depth));
        fits = add_difference(e, end, depth + 1, result, most);
        e->cubes.count = end;
    }
    e->cubes.count = end;
    return fits;
}

bool cover_try_difference(Pool *pool, Cover *result, const word *within, const Cover *cover,
                          size_t most) {
    Expansion e = begin(pool, cover, within);
    bool fits = true;
    /* Without unate reduction, expansion can take very long to find that nothing is left. */
    region_at(&e, 0, within);
    if (find_uncovered_region(&e, 0, 0)) {
        region_at(&e, 0, within);
        fits = add_difference(&e, 0, 0, result, most);
    }
    pool_free(e.scratch);
    return fits;
}

void cover_add_difference(Pool *pool, Cover *result, const word *within, const Cover *cover) {
    if (!cover_try_difference(pool, result, within, cover, MAX_CUBES))
        refuse_terms(pool);
}

Cover cover_complement(Pool *pool, const Cover *cover) {
    Cover result = cover_new(pool, cover->layout);
    cover_add_difference(pool, &result, cover->layout->full, cover);
    return result;
}

Cover cover_difference(Pool *pool, const Cover *from, const Cover *taken) {
    Cover result = cover_new(pool, from->layout);
    for (size_t i = 0; i < from->count; i++)
        cover_add_difference(pool, &result, cover_at(from, i), taken);
    return result;
}

Cover cover_intersection(Pool *pool, const Cover *a, const Cover *b) {
    Cover result = cover_new(pool, a->layout);
    for (size_t i = 0; i < a->count; i++) {
        keep_time(pool, b->count * a->layout->words);
        for (size_t j = 0; j < b->count; j++) {
            if (cubes_meet(a->layout, cover_at(a, i), cover_at(b, j))) {
                if (result.count >= MAX_CUBES)
                    refuse_terms(pool);
                word *both = cover_add(&result, cover_at(a, i));
                cube_intersect(a->layout, both, both, cover_at(b, j));
            }
        }
    }
    return result;
}
