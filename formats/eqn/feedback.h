/* Equations with feedback and no clock. See docs/asynchronous.md. */
#ifndef FORMATS_EQN_FEEDBACK_H
#define FORMATS_EQN_FEEDBACK_H

#include "encode/circuit.h"
#include "formats/eqn/signals.h"

/* Fails if the sheet says that it has no clock, unless the hints take that, or if it then has what
 * only a clock can mean. */
void check_clockless_sheet(const Interpretation *meaning);

/* The circuit with the loops that parsing has met as further state variables. It is `open` itself
 * if there are none and the sheet does not deny a clock. */
const Circuit *with_feedback(Pool *pool, const Signals *signals, const Circuit *open);

#endif
