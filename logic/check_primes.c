/* An implicant is prime when each value that it lacks is blocked: some OFF cube has that value, and
 * meets the implicant in every other variable. Such a cube is a witness.
 *
 * A witness is sought by a tautology check only for a value that none of the known ones blocks. It
 * is then grown, so that it serves many primes, and each use moves it forward in the list. A prime
 * thus costs a scan of the front of that list, and the OFF-set is never built. The method is this
 * project's own. */
#include "logic/check_primes.h"

#include <assert.h>

#include "base/cutoff.h"
#include "logic/sets.h"

typedef struct {
    Pool *pool;
    const Layout *layout;
    Cover off, except; /* the OFF-set is the first, less the second */
    Cover witnesses;
    word *unblocked; /* the values of the term in hand that have no witness yet */
    word *region, *piece, *witness;
} PrimeCheck;

static PrimeCheck prime_check_new(Pool *pool, const Function *function) {
    const Layout *layout = function->layout;
    PrimeCheck check = {pool, layout, function->off, cover_copy(pool, &function->dont_care),
                        .witnesses = cover_new(pool, layout)};
    if (!function->off_is_given) {
        check.off = cover_new(pool, layout);
        cover_add(&check.off, layout->full);
        cover_append(&check.except, &function->on);
    }

    check.unblocked = cube_new(pool, layout);
    check.region = cube_new(pool, layout);
    check.piece = cube_new(pool, layout);
    check.witness = cube_new(pool, layout);
    return check;
}

/* The variable in which the cubes share no value, if there is exactly one; else NO_BIT. */
static uint32_t sole_conflict(const Layout *layout, const word *a, const word *b) {
    uint32_t conflict = NO_BIT;
    for (uint32_t w = 0; w < layout->words; w++) {
        const word both = a[w] & b[w], apart = ~(both | both >> 1) & layout->zero_bits[w];
        if (apart == 0)
            continue;
        if (conflict != NO_BIT || (apart & (apart - 1)) != 0)
            return NO_BIT;
        conflict = (w * WORD_BITS + word_lowest(apart)) / 2;
    }

    for (uint32_t v = layout->binary; v < layout->variables; v++) {
        if (cubes_meet_in(layout, a, b, v))
            continue;
        if (conflict != NO_BIT)
            return NO_BIT;
        conflict = v;
    }
    return conflict;
}

/* Strikes out the values that the witness blocks, and returns whether there were any. */
static bool apply_witness(PrimeCheck *check, const word *term, const word *witness) {
    const Layout *layout = check->layout;
    if (!bits_meet(witness, check->unblocked, layout->words))
        return false;
    const uint32_t v = sole_conflict(layout, term, witness);
    if (v == NO_BIT)
        return false;

    bool blocks = false;
    for (uint32_t bit = layout->first[v]; bit < layout->first[v + 1]; bit++) {
        if (bit_test(witness, bit) && bit_test(check->unblocked, bit)) {
            bit_clear(check->unblocked, bit);
            blocks = true;
        }
    }
    return blocks;
}

static void move_forward(PrimeCheck *check, size_t position) {
    word *from = cover_at(&check->witnesses, position),
         *to = cover_at(&check->witnesses, position / 2);
    cube_copy(check->layout, check->witness, from);
    cube_copy(check->layout, from, to);
    cube_copy(check->layout, to, check->witness);
}

static uint32_t first_unblocked(const PrimeCheck *check) {
    return bits_next(check->unblocked, check->layout->words, 0);
}

static void apply_known_witnesses(PrimeCheck *check, const word *term) {
    keep_time(check->pool, check->witnesses.count * check->layout->words);
    for (size_t i = 0; i < check->witnesses.count; i++) {
        if (!apply_witness(check, term, cover_at(&check->witnesses, i)))
            continue;
        move_forward(check, i);
        if (first_unblocked(check) == NO_BIT)
            return;
    }
}

static bool meets_any(const Cover *cover, const word *cube) {
    for (size_t i = 0; i < cover->count; i++)
        if (cubes_meet(cover->layout, cover_at(cover, i), cube))
            return true;
    return false;
}

/* Gives the witness each value of `within` that leaves it OFF. */
static void grow_witness(PrimeCheck *check, const word *within) {
    FOR_EACH_BIT (bit, within, check->layout->words) {
        if (bit_test(check->witness, bit))
            continue;
        bit_set(check->witness, bit);
        if (meets_any(&check->except, check->witness))
            bit_clear(check->witness, bit);
    }
}

/* Looks for OFF points among those that the term would gain with that value. */
static bool find_witness(PrimeCheck *check, const word *term, uint32_t value) {
    const Layout *layout = check->layout;
    uint32_t v = 0;
    while (layout->first[v + 1] <= value)
        v++;
    cube_copy(layout, check->region, term);
    for (uint32_t bit = layout->first[v]; bit < layout->first[v + 1]; bit++)
        bit_clear(check->region, bit);
    bit_set(check->region, value);

    for (size_t i = 0; i < check->off.count; i++) {
        const word *off = cover_at(&check->off, i);
        if (!cubes_meet(layout, off, check->region))
            continue;
        cube_intersect(layout, check->piece, off, check->region);
        if (cover_find_uncovered(check->pool, &check->except, check->piece, check->witness)) {
            grow_witness(check, off);
            return true;
        }
    }
    return false;
}

/* Only the first `bits` bits are values that the term might take on. */
static bool is_prime(PrimeCheck *check, const word *term, uint32_t bits) {
    const Layout *layout = check->layout;
    for (uint32_t w = 0; w < layout->words; w++)
        check->unblocked[w] = layout->full[w] & ~term[w];
    for (uint32_t bit = bits; bit < layout->bits; bit++)
        bit_clear(check->unblocked, bit);

    apply_known_witnesses(check, term);
    for (uint32_t value; (value = first_unblocked(check)) != NO_BIT;) {
        if (!find_witness(check, term, value))
            return false;
        bit_clear(check->unblocked, value);
        apply_witness(check, term, cover_add(&check->witnesses, check->witness));
    }
    return true;
}

static bool is_prime_of_each_output(PrimeCheck *check, const word *term, word *alone) {
    const Layout *layout = check->layout;
    const uint32_t input_bits = output_bit(layout, 0);
    cube_copy(layout, alone, term);
    for (uint32_t bit = input_bits; bit < layout->bits; bit++)
        bit_clear(alone, bit);

    for (uint32_t bit = input_bits; bit < layout->bits; bit++) {
        if (!bit_test(term, bit))
            continue;
        bit_set(alone, bit);
        if (!is_prime(check, alone, input_bits))
            return false;
        bit_clear(alone, bit);
    }
    return true;
}

void check_primes(Pool *pool, const Function *function, const Cover *implicants,
                  bool outputs_apart) {
    assert(function_is_valid(function) && cover_is_valid(implicants));
    Pool *scratch = pool_new(pool);
    PrimeCheck check = prime_check_new(scratch, function);
    word *alone = cube_new(scratch, function->layout);

    for (size_t i = 0; i < implicants->count; i++) {
        const word *term = cover_at(implicants, i);
        const bool prime = outputs_apart ? is_prime_of_each_output(&check, term, alone)
                                         : is_prime(&check, term, function->layout->bits);
        if (!prime)
            fail(pool, STATUS_BUG, "term %zu in the list of primes is not prime", i + 1);
    }
    pool_free(scratch);
}
