#include "logic/kernels/space.h"

#include <assert.h>

static const word *mask_between(Pool *pool, const Layout *layout, uint32_t start, uint32_t end) {
    word *mask = NEW_ARRAY(pool, word, layout->words);
    for (uint32_t bit = start; bit < end; bit++)
        bit_set(mask, bit);
    return mask;
}

Space *space_new(Pool *pool, const Layout *layout) {
    assert(layout->variables > layout->binary);
    const uint32_t input_bits = output_bit(layout, 0), groups = layout->variables - layout->binary;
    uint32_t *variable_of = NEW_ARRAY(pool, uint32_t, layout->bits);
    for (uint32_t v = 0; v < layout->variables; v++)
        for (uint32_t bit = layout->first[v]; bit < layout->first[v + 1]; bit++)
            variable_of[bit] = v;

    Space *space = NEW(pool, Space);
    space->pool = pool;
    space->layout = layout;
    space->kernels = kernels_tuned();
    space->words = layout->words;
    space->input_words = (uint32_t)MAX(1, words_for(input_bits));
    space->output_variable = layout->variables - 1;
    space->binary = mask_between(pool, layout, 0, 2 * layout->binary);
    space->inputs = mask_between(pool, layout, 0, input_bits);
    space->outputs = mask_between(pool, layout, input_bits, layout->bits);
    space->variable_of = variable_of;
    space->probe.bits = NEW_ARRAY(pool, uint32_t, layout->bits);
    space->probe.group_end = NEW_ARRAY(pool, uint32_t, groups);
    space->probe.first = layout->first + layout->binary;
    return space;
}

uint32_t values_apart(const Space *space, const word *cube, const word *other, word *apart) {
    uint32_t distance = 0;
    word shared_outputs = 0;
    for (uint32_t w = 0; w < space->words; w++) {
        const word both = cube[w] & other[w];
        apart[w] = other[w] & space->binary[w] & ~(both | opposite_values(space, w, both));
        shared_outputs |= both & space->outputs[w];
        for (word rest = apart[w]; rest; rest &= rest - 1)
            distance++;
    }

    for (uint32_t v = space->layout->binary; v < space->output_variable; v++) {
        if (cubes_meet_in(space->layout, cube, other, v))
            continue;
        distance++;
        for (uint32_t w = 0; w < space->input_words; w++)
            apart[w] |= other[w] & variable_mask(space, v, w);
    }
    if (shared_outputs)
        return distance;

    for (uint32_t w = 0; w < space->words; w++)
        apart[w] |= other[w] & space->outputs[w];
    return distance + 1;
}

void narrow_towards(const Space *space, word *cube, const word *other) {
    for (uint32_t w = 0; w < space->input_words; w++)
        cube[w] &= other[w] | ~opposite_values(space, w, cube[w] & other[w]);
    for (uint32_t v = space->layout->binary; v < space->layout->variables; v++)
        if (cubes_meet_in(space->layout, cube, other, v))
            for (uint32_t w = 0; w < space->words; w++)
                cube[w] &= other[w] | ~variable_mask(space, v, w);
}

uint32_t term_literals(const Layout *layout, const word *cube) {
    uint32_t literals = cube_binary_literals(layout, cube);
    for (uint32_t v = layout->binary; v + 1 < layout->variables; v++) {
        uint32_t bit = layout->first[v];
        while (bit < layout->first[v + 1] && bit_test(cube, bit))
            bit++;
        literals += bit < layout->first[v + 1];
    }
    return literals;
}

size_t cover_literals(const Cover *cover) {
    size_t literals = 0;
    for (size_t i = 0; i < cover->count; i++)
        literals += term_literals(cover->layout, cover_at(cover, i));
    return literals;
}
