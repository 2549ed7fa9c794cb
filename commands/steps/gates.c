#include "commands/steps/gates.h"

#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/summaries.h"
#include "commands/steps/synthesis.h"
#include "commands/steps/working.h"
#include "draw/schematic/schematic.h"
#include "encode/parts_list.h"
#include "encode/reachable.h"
#include "explain/gates/chips.h"
#include "explain/gates/forms.h"
#include "explain/gates/programming_table.h"
#include "formats/eqn/circuit.h"
#include "fsm/graph.h"
#include "logic/gates/forms/arrays.h"
#include "logic/gates/library/matches.h"

void record_gate_cost(Run *run, GateCost cost) {
    record_number(run, "gates", cost.gates);
    record_number(run, "gate_inputs", cost.gate_inputs);
    record_number(run, "levels", cost.levels);
    record_number(run, "input_inverters", cost.inverters);
}

static void record_search(Run *run, const Realization *logic, Goal goal) {
    record_text(run, "optimize", goal_names[goal]);
    record_flag(run, "gates_proved", has_fewest_gates(logic));
    record_number(run, "moves", logic->search.moves);
    if (logic->search.goal == GOAL_NONE)
        say(run, "the structure of --form %s is fixed, so only a machine's codes can be optimized",
            gate_form_names[logic->form]);
}

static void summarize_parts(Run *run, const GateCircuit *gates) {
    const PartsList parts = list_parts(run->pool, gates->logic.board, gates->circuit);
    record_number(run, "packages", parts.board->chips.count);
    record_number(run, "flip_flop_packages", parts.flip_flop_chips);
    for (size_t i = 0; i < parts.lines.count; i++)
        say(run, "%s", parts.lines.at[i]);
}

static void summarize_gates(Run *run, const GateCircuit *gates, const FormOptions *options) {
    const Realization *logic = &gates->logic;
    if (logic->minimized) {
        const char *terms = summarize_logic(run, logic->minimized, options->request.sharing);
        say(run, "in two levels, %s", terms);
    }
    record_text(run, "form", options->library ? "library" : gate_form_names[logic->form]);
    record_gate_cost(run, logic->cost);
    if (logic->form == FORM_FACTORED)
        record_number(run, "factored_literals", logic->listing.literals);
    if (options->library && !logic->board)
        record_real(run, "area", logic->cost.area);
    if (options->goal != GOAL_NONE)
        record_search(run, logic, options->goal);
    if (form_is_array(logic->form)) {
        const LogicArray array = array_of(run->pool, logic);
        say(run, "%s", describe_array(run->pool, &array));
    }
    say(run, "%s", describe_realization(run->pool, logic));
    if (logic->board)
        summarize_parts(run, gates);

    const size_t unused = options->library ? count_wide_cells(options->library) : 0;
    if (unused > 0 && options->fan_in == 0)
        say(run, "not used: %s of the library with more than %d inputs",
            counted(run->pool, unused, "gate"), MOST_CELL_PINS);
}

/* Exactly one is set. */
typedef struct {
    const Format *circuit;
    const DocumentFormat *document;
} GateFormat;

/* An array is given by its programming table, unless a circuit is asked for. */
static GateFormat choose_gate_format(const Run *run, Form form) {
    static const char *const of_tables[] = {"text txt", "md", "latex tex", "html", NULL};
    FormatChoice choice = {0};
    if (!has(run, OPT_EXPLAIN) && form_is_array(form))
        choice = choose_design_format(run, DESIGN_CIRCUIT, NULL, of_tables);
    else if (!has(run, OPT_EXPLAIN))
        choice = choose_design_format(run, DESIGN_CIRCUIT, &circuit_equations_format, NULL);
    return (GateFormat){choice.format, choice.format ? NULL : choose_document_format(run)};
}

static FormOptions worked_form_options(const Run *run, Sharing otherwise) {
    FormOptions options = form_options(run, otherwise);
    options.with_steps = has(run, OPT_EXPLAIN);
    return options;
}

/* Ends a worked solution with the steps of the form, and the schematic if that is small enough. */
static Document *finish_working(Document *working, const GateCircuit *gates) {
    add_form_steps(working, &gates->logic);
    add_chips(working, gates);
    const Canvas *schematic = draw_gate_circuit(working->pool, gates, NULL);
    if (schematic)
        add_figure(working, schematic, NULL);
    return working;
}

static Document *explain_function(Run *run, const GateCircuit *gates, Sharing sharing) {
    const Realization *logic = &gates->logic;
    Document *working = document_new(run->pool, "From a function to gates");
    add_active_low_ports(working, logic);
    if (form_uses_terms(logic->form)) {
        const Pla covered = function_of_terms(run->pool, logic);
        add_logic_steps(working, &covered, &logic->steps->terms.function.on, sharing,
                        chosen_worked_options(run, &covered), chosen_map_options(run),
                        &run->effort);
    }
    return finish_working(working, gates);
}

static Document *explain_machine(Run *run, const Implementation *built) {
    Document *working = explain_equations(run, built->synthesis);
    add_active_low_ports(working, &built->gates->logic);
    return finish_working(working, built->gates);
}

static void write_gates(Run *run, const Implementation *built, const FormOptions *options,
                        GateFormat format) {
    give_design(run, circuit_design(built->circuit));
    if (!wants_text(run))
        return;

    Document *document = NULL;
    if (options->with_steps && built->synthesis) {
        document = explain_machine(run, built);
    } else if (options->with_steps) {
        document = explain_function(run, built->gates, options->request.sharing);
    } else if (format.document) {
        document = document_new(run->pool, "Programming table");
        add_programming_table(document, &built->gates->logic);
    }

    Text *text = begin_result(run);
    if (format.document)
        format.document->write(text, document);
    else if (format.circuit == &circuit_equations_format) /* with a line for each gate */
        write_gate_circuit(text, built->gates);
    else
        write_design(text, circuit_design(built->circuit), format.circuit);
    finish_result(run, text);
}

static Implementation build_gates(Run *run, Design design, const FormOptions *form,
                                  const Effort *effort) {
    const SynthesisOptions options = synthesis_options(run);
    return implement_design(run->pool, design, &options, form, effort);
}

static void summarize_built(Run *run, const Implementation *built, const FormOptions *options) {
    const bool has_terms_of_equations =
        form_uses_terms(options->form) && !built->gates->logic.minimized;
    if (built->synthesis)
        summarize_synthesis(run, built->synthesis, options->request.sharing,
                            has_terms_of_equations);
    if (built->synthesis)
        summarize_switching(run, options, built->synthesis->machine, &built->synthesis->encoding);
    summarize_gates(run, built->gates, options);
}

Status run_gate_form(Run *run, Design function) {
    const FormOptions options = worked_form_options(run, SHARE_TERMS);
    const GateFormat format = choose_gate_format(run, options.form);
    if (!form_uses_terms(options.form))
        refuse_options(run, OF_STEPS,
                       format_string(run->pool, "--form %s", gate_form_names[options.form]));

    const Implementation built = build_gates(run, function, &options, begin_search(run));
    if (built.terms)
        say(run, "without static hazards, %s",
            summarize_logic(run, built.terms, options.request.sharing));
    write_gates(run, &built, &options, format);
    summarize_built(run, &built, &options);
    return STATUS_OK;
}

/* With a goal, the states that reset cannot reach are don't-cares. They stay if no reset is named,
 * or if something was given that may refer to them. */
static Design machine_for_gates(Run *run, const Input *input, const FormOptions *options) {
    const Machine *read = load_machine(run, input), *machine = machine_to_encode(run, read);
    const bool may_drop = options->goal != GOAL_NONE && !read->reset_is_assumed &&
                          machine->codes.count == 0 && !has(run, OPT_CODES) &&
                          !has(run, OPT_STATE_VARS) &&
                          !(has(run, OPT_FF) && strchr(option(run, OPT_FF), ','));
    const bool *reachable = may_drop ? reachable_states(run->pool, machine) : NULL;
    if (!reachable || count_flags(reachable, state_count(machine)) == state_count(machine))
        return machine_design(machine);
    say(run, "left out, since reset cannot reach them: %s",
        list_states(run->pool, machine, reachable, false));
    return machine_design(with_only_states(run->pool, machine, reachable));
}

Status run_gate_equations(Run *run) {
    const FormOptions options = worked_form_options(run, SEPARATE_OUTPUTS);
    const GateFormat format = choose_gate_format(run, options.form);
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Design design = machine_for_gates(run, &input, &options);

    const Implementation built = build_gates(run, design, &options, &run->effort);
    check_unused_codes(run, &built);
    write_gates(run, &built, &options, format);
    summarize_built(run, &built, &options);
    return STATUS_OK;
}

static Design load_for_gates(Run *run, const Input *input, const FormOptions *options) {
    if (kind_has_states(input->kind))
        return machine_for_gates(run, input, options);
    refuse_machine_options(run, describe_kind(input->kind), true);
    if (input->kind == DESIGN_CIRCUIT)
        refuse_option(run, OPT_HAZARD_FREE, "a circuit");
    const Design design = input->kind == DESIGN_FUNCTION ? load_function_design(run, input)
                                                         : load_clocked(run, input);
    begin_search(run);
    return design;
}

static GateCircuit load_clockless_gates(Run *run, const Input *input) {
    const FlowSynthesis built = load_flow_gates(run, input);
    summarize_flow_synthesis(run, &built);
    return *built.gates;
}

GateCircuit load_gates(Run *run, const Input *input) {
    if (kind_has_states(input->kind) && wants_no_clock(run))
        return load_clockless_gates(run, input);
    const bool is_function = input->kind == DESIGN_FUNCTION;
    const FormOptions options = form_options(run, is_function ? SHARE_TERMS : SEPARATE_OUTPUTS);
    const Design design = load_for_gates(run, input, &options);
    if (run->effort.level == EFFORT_DEFAULT) {
        Effort quick = run->effort;
        quick.level = EFFORT_FAST;
        FormOptions unlimited = options; /* one pass may miss a depth that the search would reach */
        unlimited.max_levels = 0;
        const GateCircuit *sketch = build_gates(run, design, &unlimited, &quick).gates;
        if (is_far_too_large(sketch))
            return *sketch;
    }

    const Implementation built = build_gates(run, design, &options, &run->effort);
    if (built.synthesis)
        check_unused_codes(run, &built);
    summarize_built(run, &built, &options);

    GateCircuit gates = *built.gates;
    if (!wants_gates(run)) /* the equations of the same options have no wires to refer to */
        gates.logic.listing.wire_of =
            NEW_ARRAY(run->pool, const char *, gates.logic.netlist->gates.count);
    return gates;
}
