/* The excitation table as a function: what the flip-flops' pins and the outputs must be. */
#ifndef ENCODE_EXCITATION_H
#define ENCODE_EXCITATION_H

#include "encode/assignment.h"
#include "fsm/machine.h"
#include "logic/function.h"

/* Its inputs are the machine's and then the flip-flops; its outputs are the pins of each flip-flop
 * in turn, and then the machine's. Only the ON and OFF sets are given, so unused codes, unspecified
 * rows and each flip-flop's own don't-cares are all open. The machine has no timers. */
Function excitation_function(Pool *pool, const Machine *machine, const Assignment *assignment);

#endif
