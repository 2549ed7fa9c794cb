#include "explain/report/report.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/logic_options.h"
#include "commands/steps/places.h"
#include "commands/steps/stimulus.h"
#include "commands/steps/synthesis.h"
#include "commands/steps/working.h"
#include "explain/asynchronous/flow_analysis.h"
#include "explain/asynchronous/flow_design.h"
#include "fsm/written/declared.h"
#include "fsm/written/restate.h"

/* Maps and tables end long before this, so past it a comparison is best shown as one input. */
enum { MOST_INPUTS_SPELLED_OUT = 16, MOST_ROWS_SPELLED_OUT = 1000 };

static const Machine *machine_to_work(Run *run, const Input *input, const Machine *written) {
    if (ports_width(declared_inputs(written)) <= MOST_INPUTS_SPELLED_OUT)
        return spelled_in_bits(run, input, written);
    const Machine *spelled = without_choices(run->pool, written),
                  *machine = spelled->rows.count <= MOST_ROWS_SPELLED_OUT ? spelled : written;
    warn_of_derived_ports(run->pool, machine, (Place){.file = input->name});
    return machine;
}

static const Sequence *chosen_inputs(const Run *run, const Machine *machine) {
    if (!has(run, OPT_INPUT) && !has(run, OPT_CLOCKS))
        return NULL;
    const Sequence given = inputs_to_apply(run, declared_inputs(machine));
    PortMap *map = port_map_new(run->pool, machine);
    Sequence inputs = sequence_new(run->pool, &machine->inputs);
    for (size_t i = 0; i < given.values.count; i++)
        sequence_add(&inputs, own_input_at(run->pool, map, cover_at(&given.values, i)),
                     given.lengths.at[i]);
    return COPY_ARRAY(run->pool, &inputs, 1);
}

static void write_report(Run *run, const Report *report, size_t format) {
    static void (*const writers[])(Text *, const Report *) = {
        write_report_html, write_report_markdown, write_report_latex};
    Text *text = begin_result(run);
    writers[format](text, report);
    finish_result(run, text);
    record_number(run, "sections", report->sections.count);
}

static const char *given_name(const Run *run) {
    return has(run, OPT_NAME) && *option(run, OPT_NAME) ? option(run, OPT_NAME) : NULL;
}

static void write_clockless_report(Run *run, Document *working, const Circuit *circuit,
                                   const GateCircuit *gates, size_t format) {
    static const OptionId refused[] = {OPT_EXERCISE, OPT_INPUT, OPT_CLOCKS, OPT_AT};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        refuse_option(run, refused[i], "a circuit without a clock");
    add_clockless_schematic(working, circuit, gates);
    const Report report = clockless_report(run->pool, working, circuit,
                                           given_name(run) ? given_name(run) : input_stem(run));
    write_report(run, &report, format);
}

static Status report_flow_design(Run *run, const Input *input, size_t format) {
    const FlowSynthesis built = load_whole_flow_design(run, input);
    write_clockless_report(run, explain_flow_design(run->pool, &built, chosen_map_options(run)),
                           built.circuit, built.gates, format);
    summarize_flow_synthesis(run, &built);
    return STATUS_OK;
}

static Status report_flow_analysis(Run *run, const Circuit *circuit, size_t format) {
    refuse_options_of_design(run);
    const FlowAnalysis analysis = analyze_clockless(run, circuit);
    write_clockless_report(run, explain_flow_analysis(run->pool, &analysis, true), circuit, NULL,
                           format);
    summarize_flow_analysis(run, &analysis);
    return STATUS_OK;
}

static Status report_clocked_design(Run *run, const Input *input, size_t format) {
    const bool with_gates = wants_gates(run);
    if (!with_gates)
        refuse_gate_options(run);
    const FormOptions form = with_gates ? form_options(run, SEPARATE_OUTPUTS) : (FormOptions){0};

    const WorkedOptions tabular = {.decimal = has(run, OPT_DECIMAL),
                                   .branch = has(run, OPT_BRANCH),
                                   .all = has(run, OPT_ALL),
                                   .hazard_free = has(run, OPT_HAZARD_FREE)};
    ReportOptions options = {
        .name = given_name(run),
        .default_name = input_stem(run),
        .synthesis = synthesis_options(run),
        .minimize = has(run, OPT_MINIMIZE),
        .splits_timer = has(run, OPT_TIMER_INPUT),
        .form = with_gates ? &form : NULL,
        .maps = chosen_map_options(run),
        .tabular = tabular.decimal || tabular.branch || tabular.all ? &tabular : NULL,
        .exercise = has(run, OPT_EXERCISE),
    };

    options.written = load_written_machine(run, input);
    options.places = given_places(run, options.written);
    const Machine *machine = machine_to_work(run, input, options.written);
    options.inputs = chosen_inputs(run, machine);
    const Report report = build_report(run->pool, machine, &options, begin_search(run));
    chosen_worked_options(run, &report.design.synthesis->pla);
    check_unused_codes(run, &report.design);

    write_report(run, &report, format);
    summarize_synthesis(run, report.design.synthesis, options.synthesis.encoding.sharing, true);
    return STATUS_OK;
}

static Status run_report(Run *run) {
    static const char *const formats[] = {"html htm", "md", "latex tex", NULL};
    const size_t format = choose_format(run, formats, 0);
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Circuit *circuit = try_clockless(run, &input);
    if (circuit)
        return report_flow_analysis(run, circuit, format);
    if (wants_no_clock(run))
        return report_flow_design(run, &input, format);
    return report_clocked_design(run, &input, format);
}

const Command report_command = {
    .name = "report",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "work the whole design, as a page to hand in",
    .description =
        "Writes one file, as html (default), md or latex: the diagram, checks, minimization,\n"
        "codes, excitation table, maps, equations, schematic, timing diagram and HDL. The\n"
        "page has a stepper, and works offline. The minimized machine is designed, unless\n"
        "codes are given. --input chooses the sequence of the timing diagram.\n"
        "With --ff none it designs a flow table without a clock; and of equations or gates\n"
        "with feedback, it works the analysis.\n",
    .groups = OF_ENCODING | OF_CIRCUIT | OF_GATES | OF_WORKING | OF_EFFORT | OF_MACHINE_FILES,
    .formats = "html md latex",
    .examples = "fsmtool new detector 0101 | fsmtool report --ff jk -o lab.html\n"
                "fsmtool report detector-0101.kiss --codes a=00,b=01,c=11,d=10 -o lab.tex\n"
                "fsmtool report traffic-light.json --exercise -o sheet.html\n",
    .run = run_report,
};
