/* The self-check of a clockless circuit against its flow table. */
#ifndef ENCODE_ASYNCHRONOUS_CHECK_FLOW_H
#define ENCODE_ASYNCHRONOUS_CHECK_FLOW_H

#include "encode/circuit.h"
#include "fsm/machine.h"

/* `homes` has, for each state of the machine, the circuit's named state that stands for it, or
 * NO_STATE. From each stable state, each change of the inputs that the table specifies must bring
 * the circuit to rest in one code with the table's outputs, in whatever order its state variables
 * change. No latch may have S = R = 1 on the way, and no output glitch. Else it is STATUS_BUG. */
void check_flow(Pool *pool, const Machine *machine, const Circuit *circuit, const state_id *homes);

/* The same of a machine with codes, as if each of its entries were wired as it stands. */
void check_flow_codes(Pool *pool, const Machine *machine, const Machine *coded,
                      const state_id *homes);

#endif
