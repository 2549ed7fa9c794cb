/* What every step of the minimizer needs at hand: the masks of a function's layout, the kernels and
 * the budget. A Space belongs to one thread. */
#ifndef LOGIC_KERNELS_SPACE_H
#define LOGIC_KERNELS_SPACE_H

#include "base/effort.h"
#include "base/sort.h"
#include "base/vec.h"
#include "logic/function.h"
#include "logic/kernels/kernels.h"

typedef VEC(word) WordVec;

typedef struct {
    Pool *pool;
    const Layout *layout;
    const Kernels *kernels;
    Budget budget;
    uint32_t words;                        /* in a cube */
    uint32_t input_words;                  /* the first of them, that hold the inputs */
    uint32_t output_variable;              /* the last one */
    const word *binary, *inputs, *outputs; /* the bits of each kind of variable */
    const uint32_t *variable_of;           /* each bit */
    CubeProbe probe;                       /* scratch for a CubeIndex */
} Space;

/* The layout must have an output. The budget is left for the caller to set. */
Space *space_new(Pool *pool, const Layout *layout);

/* The other value of each binary variable that has one in `bits`, word `w` of a cube. */
static inline word opposite_values(const Space *space, uint32_t w, word bits) {
    const word zeros = space->layout->zero_bits[w];
    return (bits & zeros) << 1 | (bits >> 1 & zeros);
}

/* The bits of a variable that lie in word `w`. */
static inline word variable_mask(const Space *space, uint32_t variable, uint32_t w) {
    const uint32_t base = w * WORD_BITS, *first = space->layout->first + variable;
    if (first[1] <= base || first[0] >= base + WORD_BITS)
        return 0;
    const word from_start = first[0] > base ? ~(word)0 << (first[0] - base) : ~(word)0;
    const bool ends_here = first[1] < base + WORD_BITS;
    return ends_here ? from_start & ~(~(word)0 << (first[1] - base)) : from_start;
}

static inline bool cube_inputs_meet(const Space *space, const word *a, const word *b) {
    word apart = 0;
    for (uint32_t w = 0; w < space->input_words; w++) {
        const word both = a[w] & b[w];
        apart |= ~(both | both >> 1) & space->layout->zero_bits[w];
    }
    if (apart)
        return false;
    for (uint32_t v = space->layout->binary; v < space->output_variable; v++)
        if (!cubes_meet_in(space->layout, a, b, v))
            return false;
    return true;
}

static inline bool cube_has_outputs(const Space *space, const word *cube) {
    return bits_meet(cube, space->outputs, space->words);
}

/* The smallest cube that holds both. `result` may be one of them. */
static inline void supercube(const Space *space, word *result, const word *a, const word *b) {
    for (uint32_t w = 0; w < space->words; w++)
        result[w] = a[w] | b[w];
}

/* Leaves the variable of `bit` with that value alone. */
static inline void fix_value(const Space *space, word *cube, uint32_t bit) {
    for (uint32_t w = 0; w < space->words; w++)
        cube[w] &= ~variable_mask(space, space->variable_of[bit], w);
    bit_set(cube, bit);
}

/* Stores in `apart` the values of `other` in each variable where it shares none with `cube`, and
 * returns the number of those variables: the distance between the two. */
uint32_t values_apart(const Space *space, const word *cube, const word *other, word *apart);

/* Intersects `cube` with `other` in each variable where they share a value. */
void narrow_towards(const Space *space, word *cube, const word *other);

/* How many inputs the cube restricts; a multi-valued one counts once. */
uint32_t term_literals(const Layout *layout, const word *cube);
size_t cover_literals(const Cover *cover);

#endif
