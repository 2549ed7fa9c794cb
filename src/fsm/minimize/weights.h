/* Fingerprints of sets of inputs that do not depend on how the set is cut into cubes.
 *
 * Give each input bit a random number r modulo the prime 2^61 - 1, and each point the product of r
 * for its ones and 1 - r for its zeros. A set weighs the sum of its points, which for a cube is the
 * product over its literals alone (Blum, Chandra and Wegman). Equal sets always weigh the same;
 * different ones do with a chance below 2^-48. */
#ifndef FSM_MINIMIZE_WEIGHTS_H
#define FSM_MINIMIZE_WEIGHTS_H

#include "base/random.h"
#include "fsm/machine.h"

typedef uint64_t weight;
#define WEIGHT_PRIME (((weight)1 << 61) - 1)

static inline weight weight_sum(weight a, weight b) {
    return a + b >= WEIGHT_PRIME ? a + b - WEIGHT_PRIME : a + b;
}

weight weight_product(weight a, weight b);

static inline weight random_weight(Random *random) {
    return random_next(random) % WEIGHT_PRIME;
}

/* Row r weighs values[index[r]]: its inputs, less those of the state's earlier rows. */
typedef struct {
    const weight *values;
    const uint32_t *index;
} RowWeights;

RowWeights weigh_rows(Pool *pool, const Machine *machine, Random *random);

#endif
