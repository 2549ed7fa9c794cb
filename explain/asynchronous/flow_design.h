/* The design of an asynchronous circuit, worked; and both directions as a report. */
#ifndef EXPLAIN_ASYNCHRONOUS_FLOW_DESIGN_H
#define EXPLAIN_ASYNCHRONOUS_FLOW_DESIGN_H

#include "encode/asynchronous/flow_synthesis.h"
#include "explain/report/report.h"

/* "2 state variables", "1 SR latch". */
const char *describe_feedback(Pool *pool, const Circuit *circuit);

Document *explain_flow_design(Pool *pool, const FlowSynthesis *synthesis, MapOptions maps);

/* A section for each heading of the working, and then the circuit's code. `name` may be NULL. */
Report clockless_report(Pool *pool, const Document *working, const Circuit *circuit,
                        const char *name);
/* Adds it under a heading, unless it is too large. `gates` may be NULL. */
void add_clockless_schematic(Document *document, const Circuit *circuit, const GateCircuit *gates);

#endif
