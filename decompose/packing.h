/* Good closed partitions of a machine whose lattice is too large to list.
 *
 * A seed is a large basic partition, from a pair of states that every run keeps coming back to. It
 * fixes the grouping of those. Packing then adds the other states, as far as limits allow. */
#ifndef DECOMPOSE_PACKING_H
#define DECOMPOSE_PACKING_H

#include "base/random.h"
#include "decompose/lattice.h"

typedef struct Packer Packer;

/* Whether every merge goes on to merge the twins that it makes, until there are none. */
typedef enum { LEAVE_TWINS, MERGE_TWINS } TwinPolicy;

/* It borrows the machine and the budget. */
Packer *packer_new(Pool *pool, const Machine *machine, TwinPolicy twins, Budget *budget);

/* Those with the fewest blocks first, and zero last. They live in the packer's pool. */
Partitions find_seeds(Packer *packer);

typedef struct {
    uint32_t capacity; /* no block grows larger */
    const Partition
        *partner; /* may be NULL; a state prefers a block with few states of its own block there */
    bool keep_apart;         /* and joins none with any, so that the product with it stays zero */
    const Partition *within; /* may be NULL; the result lies below it */
    const Partition *across; /* may be NULL */
    const uint32_t *quota;   /* for each block of that: the most of its states that may share one */
} PackingRule;

/* A closed partition above the seed, in `pool`; one without blocks if the seed itself breaks the
 * rule. Each call varies the choices. */
Partition pack(Pool *pool, Packer *packer, const Partition *seed, const PackingRule *rule);

/* Takes some states out of their blocks in the packings, each of them with all that leads to it, so
 * that what is left of them is still closed and can serve as a seed. The small blocks of the first
 * go most often. States that `seed` has joined to others stay. The results live in `pool`. */
void ruin(Pool *pool, Packer *packer, const Partition *seed, Partition *packings, size_t count);

#endif
