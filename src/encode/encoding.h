/* Choosing the binary codes of a machine's states. */
#ifndef ENCODE_ENCODING_H
#define ENCODE_ENCODING_H

#include "fsm/machine.h"

typedef struct {
    const char *name;  /* of a method; NULL: the file's codes if it has any, else the default */
    const char *codes; /* "a=00,b=01", for some states or all; may be NULL */
    uint32_t bits;     /* 0: as many as the given codes have, else the fewest */
} EncodingOptions;

/* A distinct code for each state of a machine without timers. */
Cover encode_states(Pool *pool, const Machine *machine, const EncodingOptions *options);

#endif
