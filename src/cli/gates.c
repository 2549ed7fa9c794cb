#include "cli/gates.h"

#include "cli/messages.h"
#include "cli/output.h"
#include "cli/summaries.h"
#include "cli/synthesis.h"
#include "codegen/schematic/schematic.h"
#include "logic/gates/forms/arrays.h"
#include "logic/gates/library/matches.h"

const OptionId gate_options[] = {OPT_FORM,   OPT_FAN_IN,  OPT_ACTIVE_LOW,
                                 OPT_SELECT, OPT_LIBRARY, OPT_END};

/* FORM_LIBRARY if --form names no form of gates. */
static Form named_form(const Run *run) {
    const Span name = span_of(has(run, OPT_FORM) ? option(run, OPT_FORM) : "");
    Form form = FORM_AND_OR;
    while (gate_form_names[form] && !span_is_keyword(name, gate_form_names[form]))
        form++;
    return form;
}

bool wants_gates(const Run *run) {
    return named_form(run) != FORM_LIBRARY || has(run, OPT_FAN_IN) || has(run, OPT_ACTIVE_LOW) ||
           has(run, OPT_LIBRARY);
}

static Form form_asked_for(const Run *run) {
    refuse_together(run->pool, &run->arguments, OPT_FORM, OPT_LIBRARY);
    if (!has(run, OPT_FORM))
        return has(run, OPT_LIBRARY) ? FORM_LIBRARY : FORM_AND_OR;
    return (Form)parse_choice(run->pool, span_of(option(run, OPT_FORM)), gate_form_names, NOWHERE,
                              "--form, for gates,");
}

void refuse_gate_options(const Run *run) {
    form_asked_for(run);
    if (has(run, OPT_SELECT))
        fail(run->pool, STATUS_BAD_INPUT, "--select needs --form mux");
}

bool gates_want_products(const Run *run) {
    return has(run, OPT_POS) || form_wants_products(&(FormOptions){.form = named_form(run)});
}

Sharing sharing_of_gates(const Run *run, Sharing otherwise) {
    const Form form = named_form(run);
    if (form == FORM_PAL && has(run, OPT_SHARED))
        fail(run->pool, STATUS_BAD_INPUT,
             "the outputs of a PAL cannot share terms; use --form pla");
    return sharing_option(run, form == FORM_PAL   ? SEPARATE_OUTPUTS
                               : form == FORM_PLA ? SHARE_TERMS
                                                  : otherwise);
}

/* Of an option that may be repeated, or NULL. */
static const char *joined_lists(const Run *run, OptionId id) {
    const Strings *lists = &run->arguments.values[id];
    Text text = text_new(run->pool);
    for (size_t i = 0; i < lists->count; i++)
        put_format(&text, "%s%s", i > 0 ? "," : "", lists->at[i]);
    return lists->count > 0 ? text_string(&text) : NULL;
}

FormOptions form_options(const Run *run, Sharing otherwise) {
    FormOptions options = {
        .form = form_asked_for(run),
        .fan_in = (uint32_t)number_of(run->pool, &run->arguments, OPT_FAN_IN, 2, 4096, 0),
        .active_low = joined_lists(run, OPT_ACTIVE_LOW),
        .selects = joined_lists(run, OPT_SELECT),
        .request = {.sharing = sharing_of_gates(run, otherwise),
                    .phases = has(run, OPT_POS)           ? PHASES_INVERTED
                              : has(run, OPT_BEST_PHASES) ? PHASES_BEST
                                                          : PHASES_AS_ASKED}};
    if (!form_uses_terms(options.form) && (has(run, OPT_SHARED) || has(run, OPT_SEPARATE)))
        fail(run->pool, STATUS_BAD_INPUT, "--%s does not apply to --form %s",
             has(run, OPT_SHARED) ? "shared" : "separate", gate_form_names[options.form]);
    if (has(run, OPT_LIBRARY)) {
        const Source source = source_read(run->pool, option(run, OPT_LIBRARY));
        options.library = read_genlib(run->pool, &source);
    }
    check_form_options(run->pool, &options, has(run, OPT_HAZARD_FREE));
    return options;
}

void record_gate_cost(Run *run, GateCost cost) {
    stat_number(&run->stats, "gates", cost.gates);
    stat_number(&run->stats, "gate_inputs", cost.gate_inputs);
    stat_number(&run->stats, "levels", cost.levels);
    stat_number(&run->stats, "input_inverters", cost.inverters);
}

static void summarize_gates(Run *run, const GateCircuit *gates, const FormOptions *options) {
    const Realization *logic = &gates->logic;
    if (logic->minimized) {
        const char *terms = summarize_logic(run, logic->minimized, options->request.sharing);
        say(run, "in two levels, %s", terms);
    }
    stat_text(&run->stats, "form", options->library ? "library" : gate_form_names[logic->form]);
    record_gate_cost(run, logic->cost);
    if (logic->form == FORM_FACTORED)
        stat_number(&run->stats, "factored_literals", logic->listing.literals);
    if (options->library)
        stat_seconds(&run->stats, "area", logic->cost.area);
    if (form_is_array(logic->form)) {
        const LogicArray array = array_of(run->pool, logic);
        say(run, "%s", describe_array(run->pool, &array));
    }
    say(run, "%s", describe_realization(run->pool, logic));
    const size_t unused = options->library ? count_wide_cells(options->library) : 0;
    if (unused > 0 && options->fan_in == 0)
        say(run, "not used: %s of the library with more than %d inputs",
            counted(run->pool, unused, "gate"), MOST_CELL_PINS);
}

/* NULL stands for `eqn`. */
static const DocumentFormat *choose_gate_format(const Run *run, Form form) {
    static const char *const formats[] = {"eqn", "text txt", "md", "latex tex", "html", NULL};
    if (has(run, OPT_EXPLAIN))
        return choose_document_format(run);
    const size_t format = form_is_array(form)
                              ? choose_format(run, formats, 1)
                              : choose_format(run, (const char *const[]){"eqn", NULL}, 0);
    return format == 0 ? NULL : choose_document_format(run);
}

static void write_gates(Run *run, const GateCircuit *gates, Document *working,
                        const DocumentFormat *format) {
    Document *document = working;
    const Canvas *schematic = working ? draw_gate_circuit(run->pool, gates, NULL) : NULL;
    if (schematic) {
        add_figure(working, schematic, NULL);
    } else if (!working && format) {
        document = document_new(run->pool, "Programming table");
        add_programming_table(document, &gates->logic);
    }
    Text *text = begin_result(run);
    if (document)
        format->write(text, document);
    else
        write_gate_circuit(text, gates);
    output_finish(text);
}

Status run_gate_form(Run *run, const Pla *function, LogicRequest request, const Pla *kept) {
    const FormOptions options = form_options(run, request.sharing);
    const DocumentFormat *format = choose_gate_format(run, options.form);
    Document *working =
        has(run, OPT_EXPLAIN) ? document_new(run->pool, "From a function to gates") : NULL;
    const FormInput input = {.function = function, .terms = kept, .keep_terms = kept != NULL};
    const GateCircuit gates =
        realize_function(run->pool, &input, &options, begin_search(run), working);
    write_gates(run, &gates, working, format);
    summarize_gates(run, &gates, &options);
    return STATUS_OK;
}

typedef struct {
    Synthesis synthesis;
    GateCircuit gates;
    Document *working; /* or NULL */
} MachineGates;

static MachineGates gates_of_machine(Run *run, const Input *input, const FormOptions *options) {
    const SynthesisOptions wanted = synthesis_options(run);
    const Machine *machine = machine_to_encode(run, load_machine(run, input));
    MachineGates m = {.synthesis = synthesize(run->pool, machine, &wanted, &run->effort)};
    if (has(run, OPT_EXPLAIN))
        m.working = explain_synthesis(run->pool, &m.synthesis);
    const bool keep_terms = has(run, OPT_HAZARD_FREE);
    m.gates = wanted.self_start || keep_terms
                  ? realize_circuit(run->pool, m.synthesis.circuit, keep_terms, options,
                                    &run->effort, m.working)
                  : realize_synthesis(run->pool, &m.synthesis, options, &run->effort, m.working);
    m.synthesis.circuit = m.gates.circuit;
    check_unused_codes(run, &m.synthesis);
    return m;
}

static void summarize_machine_gates(Run *run, const MachineGates *m, const FormOptions *options) {
    summarize_synthesis(run, &m->synthesis, options->request.sharing,
                        form_uses_terms(options->form) && !m->gates.logic.minimized);
    summarize_gates(run, &m->gates, options);
}

Status run_gate_equations(Run *run) {
    const FormOptions options = form_options(run, SEPARATE_OUTPUTS);
    const DocumentFormat *format = choose_gate_format(run, options.form);
    const Input input = open_input(run, 0);
    const MachineGates m = gates_of_machine(run, &input, &options);
    write_gates(run, &m.gates, m.working, format);
    summarize_machine_gates(run, &m, &options);
    return STATUS_OK;
}

void refuse_machine_options(const Run *run, const char *what, bool is_minimized) {
    const OptionId *const lists[] = {encoding_options, circuit_options, machine_options};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const OptionId *id = lists[i]; *id != OPT_END; id++) {
            const bool shapes_terms =
                *id == OPT_POS || *id == OPT_SHARED || *id == OPT_SEPARATE || *id == OPT_MINIMIZE;
            if (has(run, *id) && !(shapes_terms && is_minimized))
                fail(run->pool, STATUS_BAD_INPUT, "--%s does not apply to %s",
                     option_table[*id].name, what);
        }
    }
}

bool holds_function(const Run *run, const Input *input) {
    return input->content == HOLDS_PLA || (input->content == HOLDS_EQUATIONS &&
                                           !has_flip_flops_or_codes(run->pool, &input->source));
}

GateCircuit load_gates(Run *run, const Input *input) {
    const bool is_machine = input->content == HOLDS_MACHINE || input->content == HOLDS_NETWORK;
    const bool is_function = holds_function(run, input);
    const FormOptions options = form_options(run, is_function ? SHARE_TERMS : SEPARATE_OUTPUTS);
    if (is_machine) {
        const MachineGates m = gates_of_machine(run, input, &options);
        summarize_machine_gates(run, &m, &options);
        return m.gates;
    }
    refuse_machine_options(run, is_function ? "a function" : "a circuit", true);
    GateCircuit gates;
    if (is_function) {
        const Pla function = load_function(run, input);
        gates = realize_function(run->pool, &(FormInput){.function = &function}, &options,
                                 begin_search(run), NULL);
    } else {
        const Circuit *circuit = load_design(run, input).circuit;
        gates = realize_circuit(run->pool, circuit, false, &options, begin_search(run), NULL);
    }
    summarize_gates(run, &gates, &options);
    return gates;
}

const Circuit *load_gate_circuit(Run *run, const Input *input) {
    return load_gates(run, input).circuit;
}
