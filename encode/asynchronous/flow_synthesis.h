/* From a flow table with race-free codes to a clockless circuit without static hazards. */
#ifndef ENCODE_ASYNCHRONOUS_FLOW_SYNTHESIS_H
#define ENCODE_ASYNCHRONOUS_FLOW_SYNTHESIS_H

#include "encode/asynchronous/flow_coding.h"
#include "encode/gate_circuit.h"

enum { MAX_HAZARD_FREE_VARIABLES = 14 }; /* inputs and state variables together */

typedef struct {
    const FlowCoding *coding; /* borrowed */
    const FlowTable *table;   /* the coded one, with the dashes that had to become stable states */
    uint32_t held_cells;      /* how many those are */
    Pla pla;                  /* the next states or the latches' pins, and the outputs */
    Minimized logic;          /* a cover of that */
    const Circuit *equations;
    const GateCircuit *gates; /* NULL if no form was asked for */
    const Circuit *circuit;   /* the result: one of those two */
} FlowSynthesis;

/* The options' flip-flops are "d" for plain feedback, or "sr" for latches. `form` may be NULL, and
 * must be one that keeps terms. The result is checked against the machine as it was given. */
FlowSynthesis synthesize_flow(Pool *pool, const FlowCoding *coding, const SynthesisOptions *options,
                              const FormOptions *form, const Effort *effort);

#endif
