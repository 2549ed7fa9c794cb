#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/gates.h"
#include "commands/steps/synthesis.h"
#include "commands/steps/working.h"
#include "explain/asynchronous/flow_design.h"
#include "formats/eqn/circuit.h"

/* The working; or if `explained` is NULL, every minimum form. */
static void write_more_than_equations(Run *run, const Synthesis *result,
                                      const DocumentFormat *explained) {
    Text *text = begin_result(run);
    if (explained)
        explained->write(text, explain_equations(run, result));
    else
        put_all_forms(run, text, &result->pla, sharing_option(run, SEPARATE_OUTPUTS));
    finish_result(run, text);
}

static Status run_clockless_equations(Run *run) {
    check_worked_options(run);
    const DocumentFormat *explained = choose_explanation_format(run);
    if (!explained)
        choose_format(run, (const char *const[]){"eqn", NULL}, 0);
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const FlowSynthesis built = load_flow_synthesis(run, &input);
    give_design(run, circuit_design(built.circuit));
    if (explained) {
        Document *working = explain_flow_design(run->pool, &built, chosen_map_options(run));
        if (built.gates)
            add_clockless_schematic(working, built.circuit, built.gates);
        write_document_result(run, working, explained);
    } else if (built.gates && wants_text(run)) {
        Text *text = begin_result(run);
        write_gate_circuit(text, built.gates);
        finish_result(run, text);
    } else {
        write_design_result(run, circuit_design(built.circuit), &circuit_equations_format);
    }
    summarize_flow_synthesis(run, &built);
    return STATUS_OK;
}

static Status run_equations(Run *run) {
    if (wants_no_clock(run))
        return run_clockless_equations(run);
    const SynthesisOptions options = synthesis_options(run);
    check_worked_options(run);
    if (has(run, OPT_COMPARE))
        return run_comparison(run, &options);
    if (wants_gates(run))
        return run_gate_equations(run);

    refuse_gate_options(run);
    const DocumentFormat *explained = choose_explanation_format(run);
    const Format *format = NULL;
    if (!explained && has(run, OPT_ALL))
        choose_format(run, (const char *const[]){"eqn", NULL}, 0);
    else if (!explained)
        format = choose_design_format(run, DESIGN_CIRCUIT, &circuit_equations_format, NULL).format;
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Machine *machine = machine_to_encode(run, load_machine(run, &input));

    const Implementation built =
        implement_design(run->pool, machine_design(machine), &options, NULL, &run->effort);
    check_unused_codes(run, &built);
    give_design(run, circuit_design(built.circuit));
    if (format)
        write_design_result(run, circuit_design(built.circuit), format);
    else
        write_more_than_equations(run, built.synthesis, explained);
    summarize_synthesis(run, built.synthesis, options.encoding.sharing, true);
    return STATUS_OK;
}

const Command equations_command = {
    .name = "equations",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "derive the excitation and output equations",
    .description =
        "Gives the states codes and writes a circuit: minimal equations for the pins of\n"
        "the flip-flops and for the outputs. The machine is taken as given. Each function\n"
        "is minimized alone, as on a Karnaugh map, unless --shared is given. --form gives\n"
        "gates instead: and-or, nand, nor, aoi, factored, mux, decoder, rom, pla, pal,\n"
        "aig, any or lut. --optimize searches for the least of them, and for their codes.\n\n"
        "With --ff none, a flow table becomes a circuit without a clock: race-free codes,\n"
        "and no static hazard. --encoding race-free --ff sr gives latches.\n",
    .groups = OF_ENCODING | OF_CIRCUIT | OF_GATES | OF_WORKING | OF_EFFORT | OF_MACHINE_FILES,
    .examples =
        "fsmtool minimize ctrl.kiss | fsmtool equations --ff jk\n"
        "fsmtool equations detector-0101.kiss --ff jk --codes a=00,b=01,c=11,d=10 --explain\n"
        "fsmtool equations ctrl.kiss --form nand --fan-in 3\n"
        "fsmtool equations ctrl.kiss --library 74\n"
        "fsmtool equations ctrl.kiss --compare\n"
        "fsmtool equations gated-latch.txt --minimize --ff none\n",
    .writes = 1U << DESIGN_CIRCUIT,
    .formats = "text md latex html",
    .run = run_equations,
};
