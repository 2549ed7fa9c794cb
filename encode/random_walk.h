/* A quick lower bound on the codes that a circuit reaches from reset. */
#ifndef ENCODE_RANDOM_WALK_H
#define ENCODE_RANDOM_WALK_H

#include "encode/circuit.h"

/* It stops past `enough`, or when it finds few new ones. */
uint32_t codes_on_random_walks(Pool *pool, const Circuit *circuit, uint32_t enough);

#endif
