/* Names that a text may use without declaring them: those of a task, or of the design that it is
 * compared with. They are hints. The text's own declarations go first, and it may use other names.
 */
#ifndef FORMATS_EQN_KNOWN_NAMES_H
#define FORMATS_EQN_KNOWN_NAMES_H

#include "base/names.h"

/* Any of them may be empty, or zeroed. */
typedef struct {
    /* If the text reads no others, it has all of these, in this order. */
    Names inputs;
    /* D1 is a pin of Q1 or y1 even if nothing reads that. If the text has just these and no codes
     * of its own, they are in this order. */
    Names flip_flops;
    /* None is a pin, whatever it looks like. If the text has them all, they are in this order, and
     * any other signal that it reads is a wire. */
    Names outputs;
    bool expects_flip_flops; /* a name that can be a pin is one, as in T = x */
    /* If not NULL, a pin without an equation is no error, but 0. This gets MOST_PINS f + p for each
     * such pin p of a flip-flop f. */
    IndexVec *missing_pins;
    bool wants_last_step; /* of a simplification, even if the first has don't-cares */
    bool takes_feedback;  /* a circuit without a clock is no error */
    bool has_no_clock;    /* as if the text said so */
} ImpliedNames;

#endif
