#include "cli/files.h"
#include "cli/output.h"
#include "cli/traces.h"
#include "codegen/hdl/vcd.h"

enum { AS_TEXT, AS_JSON, AS_VCD };

static Sequence inputs_to_apply(const Run *run, const Ports *ports) {
    if (!has(run, OPT_INPUT) && (ports_width(ports) > 0 || !has(run, OPT_CLOCKS)))
        fail(run->pool, STATUS_BAD_INPUT, "%s",
             ports_width(ports) > 0 ? "give the inputs, a value for each clock: --input 0,1,1"
                                    : "there are no inputs, so say how long to run: --clocks 10");
    Sequence inputs = has(run, OPT_INPUT) ? parse_sequence(run->pool, ports, option(run, OPT_INPUT))
                                          : sequence_new(run->pool, ports);
    if (inputs.clocks == 0 && ports_width(ports) > 0)
        fail(run->pool, STATUS_BAD_INPUT, "--input gives no value");
    if (has(run, OPT_CLOCKS))
        sequence_resize(&inputs,
                        number_of(run->pool, &run->arguments, OPT_CLOCKS, 1, UINT64_MAX, 1));
    return inputs;
}

static void warn_if_lost(const Run *run, const Trace *trace) {
    for (size_t clock = 1; clock < trace->clocks; clock++) {
        if (trace->states.at[clock] == NO_STATE) {
            warn_at(run->pool, (Place){.file = run->subject},
                    "in clock %zu, state %s has no next state for this input, so all that follows "
                    "is unspecified",
                    clock,
                    stepper_state_name(trace->stepper, run->pool, trace->states.at[clock - 1]));
            return;
        }
    }
}

static Status run_simulate(Run *run) {
    const size_t format =
        choose_format(run, (const char *const[]){"text txt", "json", "vcd", NULL}, AS_TEXT);
    const Input input = open_input(run, 0);
    const Design design = load_design(run, &input);
    Stepper *stepper = design_stepper(run->pool, design);
    const Sequence inputs = inputs_to_apply(run, stepper->inputs);
    const state_id start = has(run, OPT_START) ? find_design_state(run->pool, design, stepper,
                                                                   span_of(option(run, OPT_START)))
                                               : stepper->reset;
    const Trace trace = simulate(run->pool, stepper, start, &inputs);
    warn_if_lost(run, &trace);
    Text *text = begin_result(run);
    if (format == AS_VCD) {
        put_trace_vcd(text, &trace,
                      design.machine && design.machine->name ? design.machine->name : "fsm");
    } else if (format == AS_JSON) {
        put(text, "{\n");
        put_trace_json(text, &trace);
        put(text, "}\n");
    } else {
        put_trace_table(text, &trace, (const char *const[]){"state"}, 1);
    }
    output_finish(text);
    stat_number(&run->stats, "clocks", trace.clocks);
    return STATUS_OK;
}

const Command simulate_command = {
    .name = "simulate",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "trace a machine or circuit on an input sequence",
    .description = "Shows the state and the outputs in each clock, as text, json or vcd (for a\n"
                   "waveform viewer). It replays the counterexamples of equiv and check --never.\n",
    .options = {(const OptionId[]){OPT_INPUT, OPT_CLOCKS, OPT_START, OPT_END}, machine_options},
    .examples = "fsmtool simulate detector-0101.kiss --input 010101\n"
                "fsmtool simulate traffic-light.json --clocks 120\n",
    .run = run_simulate,
};
