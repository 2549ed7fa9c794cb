/* Traces for the eye and for scripts. */
#ifndef CLI_TRACES_H
#define CLI_TRACES_H

#include "fsm/behaviour/simulate.h"

/* A line for each clock, with the traces of the same inputs side by side under their titles.
 * Clocks that repeat the one before are summed up once there are many. */
void put_trace_table(Text *text, const Trace *traces, const char *const *titles, size_t count);
/* The members "inputs", "states", "outputs" and "final_state" of a JSON object. */
void put_trace_json(Text *text, const Trace *trace);

#endif
