/* The machine on the blocks of a closed partition, without outputs. */
#ifndef DECOMPOSE_QUOTIENT_H
#define DECOMPOSE_QUOTIENT_H

#include "decompose/partition.h"

enum { STEPS_PER_QUOTIENT_ROW = 20 }; /* what it costs a budget, for each row of the machine */

Machine *quotient_machine(Pool *pool, const Machine *machine, const Partition *partition);

#endif
