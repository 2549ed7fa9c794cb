#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/synthesis.h"
#include "encode/analysis.h"
#include "explain/asynchronous/flow_analysis.h"
#include "explain/synthesis.h"
#include "fsm/state_table.h"

static void write_flow_analysis(Run *run, const FlowAnalysis *analysis, const Machine *machine) {
    /* Any format that can hold the findings gets them, and the others the flow table alone. */
    static const char *const formats[] = {"text txt", "md",  "latex tex",  "html",   "json",
                                          "table",    "csv", "kiss kiss2", "dot gv", NULL};
    enum { AS_JSON = 4 };
    static const Format *const of_machines[] = {&table_format, &csv_format, &kiss_format,
                                                &dot_format};
    const size_t format = has(run, OPT_EXPLAIN) ? 0 : choose_format(run, formats, 0);
    if (format < AS_JSON) {
        write_document_result(run,
                              explain_flow_analysis(run->pool, analysis, has(run, OPT_EXPLAIN)),
                              choose_document_format(run));
    } else if (format == AS_JSON) {
        Text *text = begin_result(run);
        put_flow_analysis_json(text, analysis);
        finish_result(run, text);
    } else {
        const FindingCounts counts = count_findings(analysis);
        if (counts.critical_races + counts.oscillations > 0)
            warn_at(run->pool, (Place){.file = run->subject},
                    "where the circuit races critically or oscillates, the table has a dash");
        write_design_result(run, machine_design(machine), of_machines[format - AS_JSON - 1]);
    }
}

static Status run_flow_analysis(Run *run, const Circuit *circuit) {
    const FlowAnalysis analysis = analyze_clockless(run, circuit);
    const Machine *machine = machine_of_flow_table(run->pool, analysis.table);
    give_design(run, machine_design(machine));
    if (wants_text(run))
        write_flow_analysis(run, &analysis, machine);
    summarize_flow_analysis(run, &analysis);
    return STATUS_OK;
}

static Status run_analyze(Run *run) {
    if (!option_is(run, OPT_FF, "none"))
        refuse_option(run, OPT_FF, "analyze, unless it is none: a circuit has its own flip-flops");
    take_feedback(run);
    const Input input = open_input(run, 0, WANTS_CIRCUIT);
    if (input.design && !holds_expressions(&input))
        fail(run->pool, STATUS_BAD_INPUT, "this needs a circuit, not %s",
             describe_kind(input.kind));
    if (!holds_expressions(&input))
        fail_at(run->pool, (Place){.file = run->subject, .line = 1},
                "analyze needs a circuit, as equations, gates in BLIF, RTL or a schematic");
    const Circuit *circuit = load_clocked(run, &input).circuit;
    if (circuit->is_clockless)
        return run_flow_analysis(run, circuit);
    refuse_option(run, OPT_FF,
                  flip_flop_count(circuit) > 0 ? "a netlist with clocked flip-flops"
                                               : "gates without feedback");

    const DocumentFormat *explained = choose_explanation_format(run);
    const Format *format = explained ? NULL : choose_machine_format(run, &kiss_format);
    const Analysis analysis = analyze_circuit(run->pool, circuit, has(run, OPT_ALL_STATES));
    give_design(run, machine_design(analysis.machine));
    if (explained)
        write_document_result(run, explain_analysis(run->pool, &analysis), explained);
    else
        write_design_result(run, machine_design(analysis.machine), format);
    record_number(run, "inputs", ports_width(&circuit->inputs));
    record_number(run, "outputs", ports_width(&circuit->outputs));
    record_number(run, "flip_flops", flip_flop_count(circuit));
    record_number(run, "states", state_count(analysis.machine));
    say(run, "%s", describe_machine(run->pool, analysis.machine));
    if (analysis.unused.codes.count > 0)
        say(run, "codes that reset never reaches: %s", describe_unused_codes(run->pool, &analysis));
    return STATUS_OK;
}

const Command analyze_command = {
    .name = "analyze",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "find the machine that a circuit realises",
    .description =
        "Reads the equations of a circuit, also as a textbook writes them (J1 =, DA =,\n"
        "y1+ =), and writes its machine as kiss, json or table. The summary says whether it\n"
        "is a Mealy or a Moore machine, and what the unused codes do.\n\n"
        "Equations or gates with feedback and no clock give their flow table, races,\n"
        "oscillations and hazards, as text, md, latex, html or json. With --ff none, a\n"
        "next state such as Y1 is fed back without a clock.\n",
    .groups = OF_NETLISTS,
    .writes = 1U << DESIGN_MACHINE,
    .formats = "text html",
    .examples = "fsmtool analyze detector-0101.eqn --to table\n"
                "fsmtool analyze detector-0101.eqn --explain\n"
                "fsmtool analyze nor-latch.eqn\n",
    .run = run_analyze,
};
