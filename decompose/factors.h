/* Finding the two factors of a machine that is a direct product, or nearly one. */
#ifndef DECOMPOSE_FACTORS_H
#define DECOMPOSE_FACTORS_H

#include "decompose/partition.h"

/* Closed partitions whose product is zero; without blocks if there are none. */
typedef struct {
    Partition first, second;
} FactorPair;

FactorPair find_factors(Pool *pool, const Machine *machine, Budget *budget);

#endif
