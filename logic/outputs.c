#include "logic/outputs.h"

#include <assert.h>

#include "base/keys.h"
#include "logic/kernels/space.h"

const Layout *layout_of_inputs(Pool *pool, const Layout *layout, uint32_t inputs,
                               uint32_t outputs) {
    assert(layout->binary <= inputs && inputs <= layout->variables);
    const uint32_t multi_valued = inputs - layout->binary;
    uint32_t *sizes = NEW_ARRAY(pool, uint32_t, multi_valued + 1);
    for (uint32_t v = layout->binary; v < inputs; v++)
        sizes[v - layout->binary] = layout->first[v + 1] - layout->first[v];
    sizes[multi_valued] = outputs;
    return layout_new(pool, layout->binary, multi_valued + 1, sizes);
}

void copy_first_bits(const Layout *layout, word *to, const word *from, uint32_t bits) {
    assert(bits <= layout->bits);
    memset(to, 0, layout->words * sizeof *to);
    memcpy(to, from, words_for(bits) * sizeof *to);
    if (bits % WORD_BITS != 0)
        to[bits / WORD_BITS] &= ~(~(word)0 << bits % WORD_BITS);
}

Cover cover_of_output(Pool *pool, const Layout *single, const Cover *cover, uint32_t bit) {
    assert(output_count(single) == 1);
    Cover result = cover_new(pool, single);
    for (size_t i = 0; i < cover->count; i++) {
        if (bit != NO_BIT && !bit_test(cover_at(cover, i), bit))
            continue;
        word *cube = cover_add(&result, single->full);
        copy_first_bits(single, cube, cover_at(cover, i), output_bit(single, 0));
        bit_set(cube, output_bit(single, 0));
    }
    return result;
}

Function function_of_output(Pool *pool, const Layout *single, const Function *function,
                            uint32_t output) {
    assert(output < output_count(function->layout));
    const uint32_t bit = output_bit(function->layout, output);
    return (Function){.layout = single,
                      .on = cover_of_output(pool, single, &function->on, bit),
                      .off = cover_of_output(pool, single, &function->off, bit),
                      .dont_care = cover_of_output(pool, single, &function->dont_care, bit),
                      .off_is_given = function->off_is_given};
}

Cover with_outputs_joined(Pool *pool, const Cover *cover) {
    const Layout *layout = cover->layout;
    Pool *scratch = pool_new(pool);
    const Layout *single = layout_with_one_output(scratch, layout, layout->variables - 1);
    Keys terms = keys_new(scratch, single->words);
    word *term = cube_new(scratch, single);
    Cover joined = cover_new(pool, layout);
    for (size_t i = 0; i < cover->count; i++) {
        copy_first_bits(single, term, cover_at(cover, i), output_bit(layout, 0));
        const uint32_t id = keys_intern(&terms, term);
        if (id == joined.count)
            cover_add(&joined, cover_at(cover, i));
        for (uint32_t w = 0; w < layout->words; w++)
            cover_at(&joined, id)[w] |= cover_at(cover, i)[w];
    }
    pool_free(scratch);
    return joined;
}

static void join_sum(Cover *cover, Keys *terms, const Cover *sum, uint32_t output) {
    const Layout *layout = cover->layout;
    word *term = cube_new(terms->pool, layout);
    for (size_t i = 0; i < sum->count; i++) {
        copy_first_bits(layout, term, cover_at(sum, i), output_bit(layout, 0));
        const uint32_t id = keys_intern(terms, term);
        if (id == cover->count)
            cover_add(cover, term);
        bit_set(cover_at(cover, id), output_bit(layout, output));
    }
    pool_release(term);
}

Minimized join_sums(Pool *pool, const Layout *layout, const Minimized *sums) {
    Pool *scratch = pool_new(pool);
    Minimized result = {cover_new(pool, layout), .proved = true, .literals_proved = true};
    Keys terms = keys_new(scratch, layout->words);
    for (uint32_t output = 0; output < output_count(layout); output++) {
        const Minimized *sum = &sums[output];
        join_sum(&result.cover, &terms, &sum->cover, output);
        result.lower_bound += sum->lower_bound;
        result.proved = result.proved && sum->proved;
        result.literals_proved = result.literals_proved && sum->literals_proved;
    }

    result.literals = cover_literals(&result.cover);
    pool_free(scratch);
    return result;
}
