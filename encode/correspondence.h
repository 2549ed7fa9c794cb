/* Two circuits with the same flip-flops, compared without a search of their states. */
#ifndef ENCODE_CORRESPONDENCE_H
#define ENCODE_CORRESPONDENCE_H

#include "encode/circuit.h"

/* Whether they have the same ports and flip-flops by name, start alike, and give each output and
 * pin the same function. If not, they may still be equivalent. */
bool correspond_by_registers(Pool *pool, const Circuit *a, const Circuit *b);

#endif
