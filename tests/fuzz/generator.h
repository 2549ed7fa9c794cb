/* Small machines of every kind, chosen by a fuzzer's bytes. */
#ifndef TESTS_FUZZ_GENERATOR_H
#define TESTS_FUZZ_GENERATOR_H

#include "fsm/machine.h"

/* A number below `bound`, from the next byte; 0 once they have run out. */
static inline uint32_t take_choice(Span *bytes, size_t bound) {
    if (bytes->length == 0)
        return 0;
    bytes->length--;
    return (uint32_t)((unsigned char)*bytes->at++ % bound);
}

/* Takes all of the bytes. With FUZZ_SHOW set, it prints the machine as JSON. */
const Machine *generate_machine(Pool *pool, Span bytes);

#endif
