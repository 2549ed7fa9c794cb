/* What the commands share that take or make a circuit without a clock. */
#ifndef COMMANDS_STEPS_CLOCKLESS_H
#define COMMANDS_STEPS_CLOCKLESS_H

#include "commands/run/run.h"
#include "encode/asynchronous/flow_synthesis.h"
#include "encode/asynchronous/races.h"

/* Lets the run load a circuit without a clock. With --ff none, equations are read as one. */
void take_feedback(Run *run);
/* For a command that refuses all other equations and gates: the input if it is such a circuit, and
 * else NULL. */
const Circuit *try_clockless(Run *run, const Input *input);
/* Such a circuit is taken as it is written, so these fail on all that would shape one. */
void refuse_options_of_design(Run *run);
/* A machine as it is written, or that of a circuit: with a clock its states, and else its rows. */
const Machine *machine_to_draw(Run *run, const Input *input);
/* The analysis, with its static hazards and its figures. */
FlowAnalysis analyze_clockless(Run *run, const Circuit *circuit);
void summarize_flow_analysis(Run *run, const FlowAnalysis *analysis);

/* The rest are for a run that wants_no_clock. They load the flow table, refuse the options that do
 * not apply, and warn of essential hazards. */
const FlowCoding *load_flow_coding(Run *run, const Input *input);
FlowSynthesis load_flow_synthesis(Run *run, const Input *input);
/* The same with gates, whether or not a form is named. */
FlowSynthesis load_flow_gates(Run *run, const Input *input);
/* As a report has it: unless codes are given, the rows are merged. */
FlowSynthesis load_whole_flow_design(Run *run, const Input *input);

void summarize_flow_coding(Run *run, const FlowCoding *coding);
void summarize_flow_synthesis(Run *run, const FlowSynthesis *synthesis);

#endif
