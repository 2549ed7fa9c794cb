/* From a machine to a circuit: codes, excitation table, minimized equations. */
#ifndef ENCODE_SYNTHESIS_H
#define ENCODE_SYNTHESIS_H

#include "encode/circuit.h"
#include "encode/encoding.h"
#include "logic/minimize.h"

typedef struct {
    EncodingOptions encoding;
    const char *flip_flop;       /* "jk"; NULL for D */
    const char *state_variables; /* "Q1,Q0"; NULL for y1 y2 ... */
    Sharing sharing;
    bool product_of_sums;
} SynthesisOptions;

typedef struct {
    const Machine *machine; /* the input, flat; it may be the input itself */
    const Circuit *circuit;
    Minimized logic;
} Synthesis;

/* The circuit is checked against the machine, row by row, before it is returned. */
Synthesis synthesize(Pool *pool, const Machine *machine, const SynthesisOptions *options,
                     const Effort *effort);

#endif
