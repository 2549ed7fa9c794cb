/* What a design would cost with each type of flip-flop. */
#ifndef ENCODE_COMPARE_H
#define ENCODE_COMPARE_H

#include "encode/synthesis.h"

/* Adds a table of the costs with the design's own codes, and the equations if they are short.
 * `options` are those that it was made with. */
void add_flip_flop_comparison(Document *document, const Synthesis *design,
                              const SynthesisOptions *options, const Effort *effort);

#endif
