/* Bit-parallel simulation of 64 walks on random inputs. A code is known by a hash of it, so two may
 * be counted as one, but never one as two. A step is linear in the circuit. */
#include "encode/random_walk.h"

#include "base/cutoff.h"
#include "base/random.h"
#include "logic/expr/evaluate.h"

enum {
    ROUND_STEPS = 64,
    LEAST_NEW_IN_A_ROUND = ROUND_STEPS * WORD_BITS / 4, /* to go on */
    HASH_PLACES = 3, /* of the bits of a hash, those that one flip-flop changes */
};

/* Each word has a bit for each walk. */
typedef struct {
    const Circuit *circuit;
    Random random;
    word *variables, *values;
    word *code; /* the flip-flops among the variables */
    word *start;
    Keys seen;
} RandomWalks;

/* Also notes in `lost` the walks in which the pins' values are forbidden. */
static word next_values(const RandomWalks *w, uint32_t bit, word *lost) {
    const StateBit *own = &w->circuit->bits[bit];
    const uint32_t pins = pin_count(own->type);
    word next = 0;
    for (uint32_t values = 0; values < 1U << pins; values++) {
        word where = ~(word)0;
        for (uint32_t pin = 0; pin < pins; pin++)
            where &= w->values[own->pins[pin]] ^ (values >> (pins - 1 - pin) & 1 ? 0 : ~(word)0);
        for (int now = 0; now <= 1; now++) {
            const word walks = where & (now ? w->code[bit] : ~w->code[bit]);
            const char result = own->type->characteristic[now][values];
            next |= result == '1' ? walks : 0;
            *lost |= result == '?' ? walks : 0;
        }
    }
    return next;
}

/* A walk that is lost starts again. */
static void take_step(RandomWalks *w) {
    const Circuit *circuit = w->circuit;
    for (uint32_t input = 0; input < ports_width(&circuit->inputs); input++)
        w->variables[input] = random_next(&w->random);
    evaluate_words(&circuit->exprs, w->variables, w->values);

    word lost = 0;
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        w->code[bit] = next_values(w, bit, &lost);
    for (uint32_t bit = 0; lost && bit < flip_flop_count(circuit); bit++)
        w->code[bit] = (w->code[bit] & ~lost) | (w->start[bit] & lost);
}

static void note_codes(RandomWalks *w) {
    word slices[WORD_BITS] = {0};
    for (uint32_t bit = 0; bit < flip_flop_count(w->circuit); bit++) {
        word places = scramble(bit);
        for (int i = 0; i < HASH_PLACES; i++, places /= WORD_BITS)
            slices[places % WORD_BITS] ^= w->code[bit];
    }

    for (uint32_t walk = 0; walk < WORD_BITS; walk++) {
        word hash = 0;
        for (uint32_t place = 0; place < WORD_BITS; place++)
            hash |= (slices[place] >> walk & 1) << place;
        keys_intern(&w->seen, &hash);
    }
}

uint32_t codes_on_random_walks(Pool *pool, const Circuit *circuit, uint32_t enough) {
    if (is_symbolic(&circuit->inputs)) /* not every value of the bits may occur */
        return 1;
    Pool *scratch = pool_new(pool);
    RandomWalks w = {circuit, .variables = NEW_ARRAY(scratch, word, circuit->variables.count),
                     .values = NEW_ARRAY(scratch, word, circuit->exprs.nodes.count),
                     .start = NEW_ARRAY(scratch, word, flip_flop_count(circuit)),
                     .seen = keys_new(scratch, 1)};
    w.code = w.variables + ports_width(&circuit->inputs);
    for (uint32_t bit = 0; circuit->reset && bit < flip_flop_count(circuit); bit++)
        w.code[bit] = w.start[bit] = cube_get(circuit->reset, bit) == LITERAL_ONE ? ~(word)0 : 0;

    uint32_t found = 0, before;
    do {
        keep_time(pool, ROUND_STEPS * circuit->exprs.nodes.count);
        for (int step = 0; step < ROUND_STEPS; step++) {
            take_step(&w);
            note_codes(&w);
        }
        before = found;
        found = w.seen.count;
    } while (found <= enough && found - before >= LEAST_NEW_IN_A_ROUND);
    pool_free(scratch);
    return found;
}
