#include "commands/steps/clockless.h"

#include "commands/run/inputs.h"

#include "commands/steps/logic_options.h"
#include "commands/steps/summaries.h"
#include "commands/steps/synthesis.h"
#include "encode/analysis.h"
#include "explain/asynchronous/flow_design.h"
#include "explain/asynchronous/flow_tables.h"

static const char without_clock[] = "a circuit without a clock";

void take_feedback(Run *run) {
    run->feedback = option_is(run, OPT_FF, "none") ? FEEDBACK_ASSUMED : FEEDBACK_TAKEN;
}

typedef struct {
    Run *run;
    Input input;
    Design design;
} LoadAttempt;

static void load_as_circuit(Pool *pool, void *context) {
    LoadAttempt *load = context;
    if (!load->input.design)
        load->input =
            recognise_input(pool, load->input.source, option(load->run, OPT_FROM), WANTS_CIRCUIT);
    if (holds_expressions(&load->input))
        load->design = load_keeping_text(load->run, &load->input);
}

const Circuit *try_clockless(Run *run, const Input *input) {
    if (!holds_expressions(input))
        return NULL;
    take_feedback(run);
    LoadAttempt load = {run, .input = *input};
    Diagnostic error;
    if (!attempt(run->pool, load_as_circuit, &load, &error) &&
        (error.status != STATUS_BAD_INPUT || wants_no_clock(run)))
        fail_with(run->pool, &error);
    return is_clockless_design(load.design) ? load.design.circuit : NULL;
}

const Machine *machine_to_draw(Run *run, const Input *input) {
    take_feedback(run);
    const Circuit *circuit = input->kind == DESIGN_CIRCUIT ? load_clocked(run, input).circuit
                                                           : try_clockless(run, input);
    if (!circuit)
        return load_written_machine(run, input);
    if (!circuit->is_clockless)
        return analyze_circuit(run->pool, circuit, false).machine;
    return machine_of_flow_table(run->pool,
                                 analyze_flow(run->pool, circuit, false, &run->effort).table);
}

void refuse_options_of_design(Run *run) {
    const OptionGroups groups = OF_ENCODING | OF_CIRCUIT | OF_GATES | OF_WORKING | OF_STRUCTURE;
    FOR_EACH_OPTION (id)
        if (is_in_group(id, groups) && !(id == OPT_FF && option_is(run, id, "none")))
            refuse_option(run, id, "a circuit without a clock, which is taken as it is written");
}

FlowAnalysis analyze_clockless(Run *run, const Circuit *circuit) {
    FlowAnalysis analysis =
        analyze_flow(run->pool, circuit, has(run, OPT_ALL_STATES), &run->effort);
    add_logic_hazards(run->pool, &analysis);
    const FindingCounts counts = count_findings(&analysis);
    record_number(run, "inputs", ports_width(&circuit->inputs));
    record_number(run, "outputs", ports_width(&circuit->outputs));
    record_number(run, "state_variables", flip_flop_count(circuit));
    record_number(run, "states", analysis.table->rows.count);
    record_number(run, "races", counts.races);
    record_number(run, "critical_races", counts.critical_races);
    record_number(run, "oscillations", counts.oscillations);
    record_number(run, "essential_hazards", analysis.essential_hazards.count);
    return analysis;
}

void summarize_flow_analysis(Run *run, const FlowAnalysis *analysis) {
    Pool *pool = run->pool;
    const FindingCounts counts = count_findings(analysis);
    say(run, "an asynchronous circuit with %s; its flow table has %s",
        describe_feedback(pool, analysis->circuit),
        counted(pool, analysis->table->rows.count, "row"));
    say(run, "%s (%zu critical), %s, %s%s%s", counted(pool, counts.races, "race"),
        counts.critical_races, counted(pool, counts.oscillations, "oscillation"),
        counted(pool, analysis->essential_hazards.count, "essential hazard"),
        analysis->hazards ? ", " : "",
        analysis->hazards ? counted(pool, counts.static_hazards, "static hazard") : "");
}

static SynthesisOptions clockless_options(Run *run) {
    static const OptionId refused[] = {
        OPT_SELF_START, OPT_TIMER_INPUT, OPT_INPUT_CODES, OPT_OUTPUT_CODES, OPT_COMPARE,
        OPT_ALL,        OPT_DECIMAL,     OPT_BRANCH,      OPT_ACTIVE_LOW,   OPT_SELECT};
    static const OptionId unsafe[] = {OPT_OPTIMIZE, OPT_MAX_LEVELS, OPT_LIBRARY};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        refuse_option(run, refused[i], without_clock);
    for (size_t i = 0; i < COUNT_OF(unsafe); i++)
        refuse_option(run, unsafe[i],
                      "a circuit without a clock, since it would remove the terms against hazards");
    const bool has_latches = option_is(run, OPT_FF, "sr");
    if (has(run, OPT_FF) && !has_latches && !option_is(run, OPT_FF, "none"))
        fail(run->pool, STATUS_BAD_INPUT,
             "race-free codes are for a circuit without a clock, so --ff is none for plain "
             "feedback, or sr for latches");

    SynthesisOptions options = given_synthesis_options(run);
    options.encoding.flip_flops = has_latches ? "sr" : "d";
    return options;
}

static const FormOptions *clockless_form(const Run *run) {
    const FormOptions form = form_options(run, SEPARATE_OUTPUTS);
    if (form.form > FORM_AOI)
        fail(
            run->pool, STATUS_BAD_INPUT,
            "without a clock, the gates must keep every term against hazards, so --form is and-or, "
            "nand, nor or aoi");
    return COPY_ARRAY(run->pool, &form, 1);
}

static const FlowCoding *coded_flow_table(Run *run, const Input *input, const Machine *machine,
                                          const EncodingOptions *options, bool minimize) {
    const Place place = {.file = input->name};
    const FlowCoding coding =
        code_flow_table(run->pool, machine, options, minimize, place, begin_search(run));
    if (coding.minimization)
        summarize_minimization(run, coding.minimization->given, coding.minimization);

    const EssentialHazards *hazards = &coding.essential_hazards;
    record_number(run, "essential_hazards", hazards->count);
    if (hazards->count > 0)
        warn_at(run->pool, place,
                "the table has %s%s %s; the circuit works only if its feedback is slower than the "
                "paths of its inputs",
                counted(run->pool, hazards->count, "essential hazard"),
                hazards->count > 1 ? ", such as" : ",",
                describe_essential_hazard(run->pool, coding.reduced, hazards->at));
    return COPY_ARRAY(run->pool, &coding, 1);
}

const FlowCoding *load_flow_coding(Run *run, const Input *input) {
    const SynthesisOptions options = clockless_options(run);
    return coded_flow_table(run, input, load_machine(run, input), &options.encoding,
                            has(run, OPT_MINIMIZE));
}

static FlowSynthesis load_and_synthesize(Run *run, const Input *input, bool merges_if_free,
                                         bool with_gates) {
    const SynthesisOptions options = clockless_options(run);
    if (!wants_gates(run))
        refuse_gate_options(run);
    const FormOptions *form = with_gates ? clockless_form(run) : NULL;
    const Machine *machine = load_machine(run, input);
    const bool has_codes = options.encoding.codes || machine->codes.count > 0;
    const bool minimize = has(run, OPT_MINIMIZE) || (merges_if_free && !has_codes);
    return synthesize_flow(run->pool,
                           coded_flow_table(run, input, machine, &options.encoding, minimize),
                           &options, form, &run->effort);
}

FlowSynthesis load_flow_synthesis(Run *run, const Input *input) {
    return load_and_synthesize(run, input, false, wants_gates(run));
}

FlowSynthesis load_flow_gates(Run *run, const Input *input) {
    return load_and_synthesize(run, input, false, true);
}

FlowSynthesis load_whole_flow_design(Run *run, const Input *input) {
    return load_and_synthesize(run, input, true, wants_gates(run));
}

void summarize_flow_coding(Run *run, const FlowCoding *coding) {
    Pool *pool = run->pool;
    const uint32_t rows = coding->reduced->rows.count, added = coding->coded->rows.count - rows;
    record_number(run, "states", rows);
    record_number(run, "added_rows", added);
    record_number(run, "state_variables", coding->coded->bits);
    record_text(run, "encoding", coding->by_search ? "race-free" : "given");
    say(run, "%s with race-free codes of %s%s%s", counted(pool, rows, "row"),
        counted(pool, coding->coded->bits, "bit"), added > 0 ? ", and on the way " : "",
        added > 0 ? counted(pool, added, "added row") : "");
    if (!coding->minimization && coding->by_search && rows > 2 && is_primitive(coding->given))
        say(run, "the table is primitive; --minimize merges its rows first");
}

void summarize_flow_synthesis(Run *run, const FlowSynthesis *synthesis) {
    const Minimized *logic = &synthesis->logic;
    summarize_flow_coding(run, synthesis->coding);
    record_number(run, "terms", logic->cover.count);
    record_number(run, "literals", logic->literals);
    say(run, "%s without a clock; %s, %s, no static hazard",
        describe_feedback(run->pool, synthesis->circuit),
        counted(run->pool, logic->cover.count, "distinct term"),
        counted(run->pool, logic->literals, "literal"));
    if (synthesis->gates) {
        record_number(run, "gates", synthesis->gates->logic.cost.gates);
        say(run, "%s", describe_realization(run->pool, &synthesis->gates->logic));
    }
    say(run, "checked in fundamental mode: one input changes at a time, and only at rest");
}
