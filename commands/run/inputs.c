#include "commands/run/inputs.h"

#include "fsm/written/restate.h"
#include <assert.h>

/* Each -e, or each part of one between semicolons, is a line. A bare expression is called f. */
static Source expressions_as_text(const Run *run, Pool *pool) {
    const Strings *equations = &run->arguments.values[OPT_EXPRESSION];
    if (file_operand(run, 0))
        fail(run->pool, STATUS_BAD_INPUT, "give either a file or -e, not both");

    Text text = text_new(pool);
    if (equations->count == 1 && !strchr(equations->at[0], '='))
        put(&text, "f = ");
    for (size_t i = 0; i < equations->count; i++) {
        int depth = 0;
        for (const char *at = equations->at[i]; *at; at++) {
            depth += (*at == '(') - (*at == ')');
            put_span(&text, *at == ';' && depth == 0 ? span_of("\n") : (Span){at, 1});
        }
        put_char(&text, '\n');
    }
    return source_from_bytes(pool, "-e", span_of(text_string(&text)));
}

static void note_subject(Run *run, const char *name) {
    if (!run->subject)
        run->subject = name;
}

Input open_text(Run *run, size_t operand) {
    if (run->given_inputs) {
        assert(file_operand(run, operand));
        note_subject(run, run->given_inputs[operand].name);
        return run->given_inputs[operand];
    }

    const FrontEnd *front_end = run->front_end;
    Pool *pool = pool_new(run->pool);
    const Source source = has(run, OPT_EXPRESSION) ? expressions_as_text(run, pool)
                                                   : front_end->read(front_end->context, pool,
                                                                     file_operand(run, operand));
    note_subject(run, source.name);
    return (Input){.name = source.name, .pool = pool, .source = source};
}

Input recognise_text(const Run *run, Input text, Wanted wanted) {
    const char *from = has(run, OPT_EXPRESSION) ? "eqn" : option(run, OPT_FROM);
    return text.format ? text : recognise_input(text.pool, text.source, from, wanted);
}

Input open_input(Run *run, size_t operand, Wanted wanted) {
    return recognise_text(run, open_text(run, operand), wanted);
}

void require_one_standard_input(const Run *run) {
    size_t count = 0;
    for (size_t i = 0; file_operand(run, i); i++)
        count += strcmp(file_operand(run, i), "-") == 0;
    if (count > 1)
        fail(run->pool, STATUS_BAD_INPUT, "only one of the files can be standard input");
}

Source read_named_input(const Run *run, OptionId id) {
    assert(has(run, id) && option_table[id].type == TAKES_FILE);
    return run->front_end->read(run->front_end->context, run->pool, option(run, id));
}

typedef struct {
    const FrontEnd *front_end;
    const char *path;
    Source *found;
} OptionalFile;

static void read_optional_file(Pool *pool, void *context) {
    const OptionalFile *file = context;
    *file->found = file->front_end->read(file->front_end->context, pool, file->path);
}

bool try_reading(const Run *run, Pool *pool, const char *path, Source *found, Diagnostic *error) {
    return attempt(pool, read_optional_file, &(OptionalFile){run->front_end, path, found}, error);
}

const char *stem_of_path(Pool *pool, const char *path) {
    const char *name = last_part_of_path(path), *dot = strrchr(name, '.');
    return dot && dot > name ? span_copy(pool, span_between(name, dot)) : name;
}

const char *input_stem(const Run *run) {
    const char *path = file_operand(run, 0);
    if (run->given_inputs || !path || strcmp(path, "-") == 0)
        return NULL;
    return stem_of_path(run->pool, path);
}

void require_set_parameters(const Run *run, const Design *designs, size_t count) {
    const Strings *given = &run->arguments.values[OPT_SET];
    const ParameterValues set = parse_parameter_values(run->pool, given->at, given->count);
    for (uint32_t id = 0; id < set.names.count; id++) {
        const Span name = span_of(name_of(&set.names, id));
        const char *hint = "";
        bool is_known = names_find(&run->taken_parameters, name) != NO_NAME;
        for (size_t i = 0; i < count; i++) {
            const Design *design = &designs[i];
            const Names *names = design->machine ? &parameters_of(design->machine)->names : NULL;
            is_known = is_known || (names && names_find(names, name) != NO_NAME);
            hint = names && !*hint ? suggest_name(run->pool, name, names) : hint;
        }
        if (!is_known)
            fail_at(run->pool, (Place){.file = "--set"}, "there is no parameter '%.*s'%s",
                    SPAN_ARGS(name), hint);
    }
}

static bool read_beside(void *context, Pool *pool, const Source *beside, const char *name,
                        Source *found) {
    const Span folder = span_between(beside->name, last_part_of_path(beside->name));
    const char *path = format_string(pool, "%s%s", span_copy(pool, folder), name);
    return strcmp(path, "-") != 0 && try_reading(context, pool, path, found, &(Diagnostic){0});
}

NetlistOptions netlist_options(Run *run) {
    const bool names_reset = run->command->groups & OF_NETLISTS; /* codegen names its own */
    return (NetlistOptions){.top = option(run, OPT_TOP),
                            .reset_port = names_reset ? option(run, OPT_RESET_PORT) : NULL,
                            .include_folders = run->arguments.values[OPT_INCLUDE],
                            .defines = run->arguments.values[OPT_DEFINE],
                            .taken_parameters = &run->taken_parameters,
                            .effort = &run->effort,
                            .feedback = run->feedback,
                            .read_beside = read_beside,
                            .context = run};
}

static Design load_with(Run *run, const Input *input, Conflicts *conflicts) {
    const Strings *given = &run->arguments.values[OPT_SET];
    const ParameterValues set = parse_parameter_values(run->pool, given->at, given->count);
    const LoadOptions options = {option(run, OPT_UNSPECIFIED), option(run, OPT_ON_CONFLICT),
                                 conflicts, &set, netlist_options(run)};
    const Design design = load_design(run->pool, input, &options);
    if (!run->compares_inputs)
        require_set_parameters(run, &design, 1);
    return design;
}

Design load_keeping_text(Run *run, const Input *input) {
    return load_with(run, input, NULL);
}

Design load_as_written(Run *run, const Input *input) {
    const Design design = load_keeping_text(run, input);
    pool_free(input->pool);
    return design;
}

static _Noreturn void refuse_as_no_machine(const Run *run, const Input *input) {
    const Place place = {.file = input->name, .line = 1};
    const char *command = run->command->name;
    if (input->design)
        fail(run->pool, STATUS_BAD_INPUT, "this needs a machine, not %s",
             describe_kind(input->kind));
    if (input->format == &gates_format)
        fail_at(run->pool, place,
                "%s needs a machine, but this BLIF has gates and no state table ('fsmtool analyze' "
                "makes one)",
                command);
    if (input->format->read_logic)
        fail_at(run->pool, place, "%s needs a machine, but this is %s", command,
                is_rtl(input) ? "RTL ('fsmtool extract' finds one in it)"
                              : "a schematic ('fsmtool analyze' makes one)");
    if (holds_expressions(input))
        fail_at(run->pool, place,
                "%s needs a machine, but this reads as equations ('fsmtool analyze' makes one of a "
                "circuit)",
                command);
    fail_at(run->pool, place,
            "%s needs a machine, but this reads as a %s ('fsmtool logic' minimizes those)", command,
            input->format == &pla_format ? "PLA" : "truth table");
}

static const Machine *as_machine(Run *run, const Input *input, Design design) {
    const Machine *machine = design_machine(run->pool, design);
    if (is_subject(run, input)) {
        record_number(run, "inputs", port_count(declared_inputs(machine)));
        record_number(run, "outputs", port_count(declared_outputs(machine)));
        record_number(run, "input_states", state_count(machine));
        record_number(run, "input_rows", machine->rows.count);
    }
    return machine;
}

const Machine *load_machine_with_conflicts(Run *run, const Input *input, Conflicts *conflicts) {
    if (!kind_has_states(input->kind))
        refuse_as_no_machine(run, input);
    return as_machine(run, input, load_with(run, input, conflicts));
}

const Machine *load_written_machine(Run *run, const Input *input) {
    const Machine *machine = load_machine_with_conflicts(run, input, NULL);
    pool_free(input->pool);
    return machine;
}

const Machine *spelled_in_bits(Run *run, const Input *input, const Machine *written) {
    const Machine *machine = over_declared_ports(run->pool, written);
    warn_of_derived_ports(run->pool, machine, (Place){.file = input->name});
    return machine;
}

const Machine *load_machine(Run *run, const Input *input) {
    return spelled_in_bits(run, input, load_written_machine(run, input));
}

const Pla *as_function(Run *run, const Input *input, Design design) {
    const Pla *pla = design_function(run->pool, design);
    if (is_subject(run, input)) {
        record_number(run, "inputs", pla->inputs.count);
        record_number(run, "outputs", pla->outputs.count);
        record_number(run, "input_terms", pla->function.on.count);
    }
    return pla;
}

Design load_function_design(Run *run, const Input *input) {
    const Input text = as_function_text(*input);
    Design design = load_as_written(run, &text);
    design.function = as_function(run, input, design);
    return design;
}

const Pla *load_function(Run *run, const Input *input) {
    return load_function_design(run, input).function;
}

void require_clocked(const Run *run, const Input *input) {
    if (!kind_has_states(input->kind) && !holds_expressions(input))
        refuse_as_no_machine(run, input);
}

Design as_clocked(Run *run, const Input *input, Design design) {
    require_clocked(run, input);
    return kind_has_states(design.kind) ? machine_design(as_machine(run, input, design))
                                        : circuit_design(design_circuit(run->pool, design));
}

void warn_if_no_reset(const Run *run, const Input *input, const Circuit *circuit) {
    if (!circuit->reset && flip_flop_count(circuit) > 0 && !circuit->is_clockless)
        warn_at(run->pool, (Place){.file = input->name},
                "the circuit has no 'reset' line, so it starts at all zeros unless a machine says "
                "otherwise");
}

Design load_clocked(Run *run, const Input *input) {
    require_clocked(run, input);
    const Input text = as_circuit_text(*input);
    const Design design = as_clocked(run, input, load_as_written(run, &text));
    if (design.circuit)
        warn_if_no_reset(run, input, design.circuit);
    return design;
}
