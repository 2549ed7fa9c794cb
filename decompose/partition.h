/* Partitions of a machine's states, and their algebra. */
#ifndef DECOMPOSE_PARTITION_H
#define DECOMPOSE_PARTITION_H

#include "decompose/congruence.h"

typedef uint32_t block_id;

/* Blocks are numbered in the order of their first states, so equal partitions have equal arrays. */
typedef struct {
    uint32_t states, blocks;
    uint32_t largest; /* the size of the largest block */
    const block_id *block;
} Partition;

typedef VEC(Partition) Partitions;

/* For assertions: whether the blocks are numbered so, and the counts are right. */
bool partition_is_valid(Pool *pool, const Partition *partition);

/* States with equal labels, which are below `states`, share a block. */
Partition partition_from(Pool *pool, const uint32_t *labels, uint32_t states);
Partition partition_of_congruence(Pool *pool, const Congruence *congruence);
Partition partition_copy(Pool *pool, const Partition *partition);
Partition partition_zero(Pool *pool, uint32_t states);
Partition partition_one(Pool *pool, uint32_t states);
uint32_t *block_sizes(Pool *pool, const Partition *partition);

static inline bool is_zero(const Partition *partition) {
    return partition->blocks == partition->states;
}

static inline bool is_trivial(const Partition *partition) {
    return partition->blocks == 1 || is_zero(partition);
}

/* A total order for sorting: more blocks first, then by their arrays. 0 if they are equal. */
int partition_order(const Partition *a, const Partition *b);

Partition partition_product(Pool *pool, const Partition *a, const Partition *b);
Partition partition_sum(Pool *pool, const Partition *a, const Partition *b);
/* The order: whether each block of `a` lies within one of `b`. */
bool partition_at_most(Pool *pool, const Partition *a, const Partition *b);
bool product_is_zero(Pool *pool, const Partition *a, const Partition *b);

/* One with the fewest blocks that is orthogonal to the given one, in that their product is zero: a
 * state's block is its position within its own. */
Partition orthogonal_partition(Pool *pool, const Partition *partition);
/* A partition of the blocks of `base`, as one of the states. */
Partition partition_lift(Pool *pool, const Partition *base, const Partition *of_blocks);

/* Merges the partition's blocks into the congruence, and so closes it. Returns false, with some of
 * them merged, if the congruence's guard refuses or its budget ends. */
bool merge_partition(Congruence *congruence, const Partition *partition);

/* Two states of one block that an input takes into different blocks. */
typedef struct {
    state_id states[2], next[2];
    const word *input;
} ClosureViolation;

/* Whether the partition has the substitution property. If not, fills `violation`, in `pool`. This
 * is the definition, checked row against row; it does not use Congruence. */
bool is_closed(Pool *pool, const Machine *machine, const Partition *partition,
               ClosureViolation *violation);

/* "{1, 2} {3, 4, 5}" */
const char *partition_string(Pool *pool, const Machine *machine, const Partition *partition);
/* The state that a text such as "{A,B}" or "(AB)" names first, or NO_STATE. */
state_id first_state_named(Pool *pool, const Machine *machine, Span text);
/* Reads "1,2;3,4,5", "{1,2} {3,4,5}" or "(AB)(CDE)". A state that is not named is a block of its
 * own. */
Partition parse_partition(Pool *pool, const Machine *machine, const char *text, Place place);

#endif
