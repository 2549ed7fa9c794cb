#include "explain/inspection.h"

#include <inttypes.h>

#include "explain/trace.h"
#include "formats/eqn/circuit.h"
#include "fsm/timers.h"
#include "fsm/written/written.h"
#include "logic/expr/print.h"

enum { LABEL_WIDTH = 20 };
enum { MOST_EQUATIONS_SHOWN = 40, MOST_NODES_SHOWN = 2000 };

static const char *const property_names[] = {"never", "reachable", "recoverable"};

bool property_holds(const Property *property) {
    return (property->verdict.violation == NEVER_VIOLATED) != (property->kind == IS_REACHABLE);
}

const char *describe_property(const Inspection *f, const Property *property) {
    const NeverResult *verdict = &property->verdict;
    if (verdict->violation == NEVER_VIOLATED)
        return property->kind == IS_REACHABLE ? "violated: no inputs make it true" : "holds";
    const char *where = format_string(f->pool, "clock %" PRIu64 ", in state %s", verdict->clock,
                                      state_name(f->machine, verdict->state));
    if (property->kind == IS_REACHABLE)
        return format_string(f->pool, "holds in %s", where);
    if (property->kind == IS_RECOVERABLE)
        return format_string(f->pool, "violated from %s: nothing leads from there to %s", where,
                             property->expression);
    if (verdict->violation == VIOLATED)
        return format_string(f->pool, "violated in %s%s%s", where,
                             *verdict->output ? ", with output " : "", verdict->output);
    if (verdict->violation == OPEN_OUTPUT)
        return format_string(f->pool, "may be violated in %s: the output %s leaves it open", where,
                             verdict->output);
    return format_string(f->pool, "may be violated from %s: the transition is unspecified", where);
}

void put_labelled_line(Text *text, const char *label, const char *value) {
    put_padded(text, label, LABEL_WIDTH);
    char *printable = span_copy(text->pool, span_of(*value ? value : "none"));
    make_printable(printable);
    put_format(text, "%s\n", printable);
    pool_release(printable);
}

static const char *ports_words(Pool *pool, const Ports *ports) {
    const Names *names = port_names(ports);
    Text text = text_new(pool);
    put_format(&text, "%u%s", names->count, is_symbolic(ports) ? " symbols" : "");
    if (ports->named || is_symbolic(ports))
        put_format(&text, ": %s", declarations_string(pool, names));
    return text_string(&text);
}

static const char *parameter_words(Pool *pool, const Parameters *parameters) {
    Text text = text_new(pool);
    for (uint32_t id = 0; id < parameters->list.count; id++)
        put_format(&text, "%s%s = %" PRIu64, id > 0 ? ", " : "", name_of(&parameters->names, id),
                   parameters->list.at[id].amount->value);
    return text_string(&text);
}

static const char *type_words(const Inspection *f) {
    const Machine *machine = f->machine;
    state_id offender;
    if (machine->kind == MOORE)
        return "Moore";
    if (has_outputs(machine) && declared_outputs(machine) == &machine->outputs &&
        outputs_follow_state(f->pool, machine, &offender))
        return "Mealy, though its outputs depend on the state alone";
    return "Mealy";
}

static void put_reading(Text *text, const Inspection *f) {
    const Strings sentences = assumption_sentences(f->pool, f->assumptions);
    put_labelled_line(text, "format", f->format->name);
    for (size_t i = 0; i < MAX(1, sentences.count); i++)
        put_labelled_line(text, i == 0 ? "assumptions" : "",
                          sentences.count > 0 ? sentences.at[i] : "");
}

static void put_machine_lines(Text *text, const Inspection *f) {
    Pool *pool = f->pool;
    const Machine *machine = f->machine;
    put_labelled_line(text, "type", type_words(f));
    put_labelled_line(text, "states",
                      format_string(pool, "%u%s", state_count(machine),
                                    machine->timers
                                        ? format_string(pool, " (%" PRIu64 " when flat)",
                                                        flat_state_count(machine))
                                        : ""));
    put_labelled_line(text, "inputs", ports_words(pool, declared_inputs(machine)));
    put_labelled_line(text, "outputs", ports_words(pool, declared_outputs(machine)));
    if (parameters_of(machine)->list.count > 0)
        put_labelled_line(text, "parameters", parameter_words(pool, parameters_of(machine)));
    put_labelled_line(text, "reset", state_name(machine, machine->reset));
    put_reading(text, f);
    put_labelled_line(text, "complete", f->open.complete ? "yes" : "no");
    if (!f->open.complete) {
        put_labelled_line(text, "  missing rows",
                          list_states(pool, machine, f->open.misses_rows, true));
        put_labelled_line(text, "  open next states",
                          list_states(pool, machine, f->open.open_next, true));
        put_labelled_line(text, "  open outputs",
                          list_states(pool, machine, f->open.open_output, true));
    }
    put_labelled_line(text, "unreachable", list_states(pool, machine, f->graph.reachable, false));
    put_labelled_line(text, "sources", list_states(pool, machine, f->graph.source, true));
    put_labelled_line(text, "sinks", list_states(pool, machine, f->graph.sink, true));
    put_labelled_line(text, "strongly connected", f->graph.strongly_connected ? "yes" : "no");
    for (size_t i = 0; i < MAX(1, f->conflicts.count); i++)
        put_labelled_line(text, i == 0 ? "conflicts" : "",
                          f->conflicts.count > 0 ? f->conflicts.at[i].message : "");
}

/* Each line of `lines` under the one label. */
static void put_lines(Text *text, const char *label, Span lines) {
    for (Span line; next_line(&lines, &line); label = "") {
        put_padded(text, label, LABEL_WIDTH);
        put_span(text, line);
        put_char(text, '\n');
    }
}

static const char *names_words(Pool *pool, const Names *names) {
    return names->count == 0
               ? "0"
               : format_string(pool, "%u: %s", names->count, declarations_string(pool, names));
}

/* Counts down the nodes of the expression with its wires written out, and stops at none left. */
static void spend_nodes(const Exprs *exprs, expr_id expr, size_t *left) {
    *left -= *left > 0;
    for (uint32_t i = 0; i<exprs->nodes.at[expr].operand_count && * left> 0; i++)
        spend_nodes(exprs, expr_operand(exprs, expr, i), left);
}

static bool are_few(const Exprs *exprs, const expr_id *bodies, size_t count) {
    size_t left = count <= MOST_EQUATIONS_SHOWN ? MOST_NODES_SHOWN : 0;
    for (size_t i = 0; i < count; i++)
        spend_nodes(exprs, bodies[i], &left);
    return left > 0;
}

static void put_formulas(Text *text, Pool *pool, const Formulas *formulas) {
    const uint32_t count = formulas->outputs.count;
    if (formulas->lists_points || !are_few(&formulas->exprs, formulas->bodies, count))
        return;
    const char **targets = NEW_ARRAY(pool, const char *, count);
    for (uint32_t output = 0; output < count; output++)
        targets[output] = name_of(&formulas->outputs, output);
    Text equations = text_new(pool);
    put_equation_list(&equations, targets, formulas->bodies, count, &formulas->exprs,
                      &formulas->inputs);
    put_lines(text, "equations", span_of(text_string(&equations)));
}

static const char *holder_of(const Circuit *circuit, uint32_t bit) {
    const FlipFlop *type = circuit->bits[bit].type;
    if (!circuit->is_clockless)
        return type->pins;
    return pin_count(type) == 1 ? "feedback" : "SR latch";
}

static void put_circuit_lines(Text *text, const Inspection *f) {
    Pool *pool = f->pool;
    const Circuit *circuit = f->design.circuit;
    Text bits = text_new(pool);
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        put_format(&bits, "%s %s (%s)", bit > 0 ? "," : ":", flip_flop_name(circuit, bit),
                   holder_of(circuit, bit));

    put_labelled_line(text, "type",
                      circuit->is_clockless
                          ? "asynchronous circuit ('fsmtool analyze' finds its races)"
                          : "circuit");
    put_labelled_line(text, circuit->is_clockless ? "state variables" : "flip-flops",
                      format_string(pool, "%u%s", flip_flop_count(circuit), text_string(&bits)));
    put_labelled_line(text, "inputs", names_words(pool, &circuit->inputs.names));
    put_labelled_line(text, "outputs", names_words(pool, &circuit->outputs.names));
    put_labelled_line(text, "reset",
                      circuit->reset ? cube_string(pool, circuit->codes.layout, circuit->reset)
                                     : "");
    put_reading(text, f);
    const Formulas formulas = circuit_formulas(pool, circuit);
    if (!circuit->is_clockless) {
        put_formulas(text, pool, &formulas);
    } else if (are_few(&formulas.exprs, formulas.bodies, formulas.outputs.count)) {
        Text equations = text_new(pool);
        put_circuit_equations(&equations, circuit);
        put_lines(text, "equations", span_of(text_string(&equations)));
    }
}

static void put_function_lines(Text *text, const Inspection *f) {
    const Pla *pla = f->design.function;
    put_labelled_line(text, "type", "function");
    put_labelled_line(text, "inputs", names_words(f->pool, input_names(f->design)));
    put_labelled_line(text, "outputs", names_words(f->pool, output_names(f->design)));
    put_reading(text, f);
    if (pla)
        put_labelled_line(text, "terms", format_string(f->pool, "%zu", pla->function.on.count));
    else
        put_formulas(text, f->pool, f->design.formulas);
}

static void put_properties(Text *text, const Inspection *f) {
    Pool *pool = f->pool;
    for (size_t i = 0; i < f->properties.count; i++) {
        const Property *property = &f->properties.at[i];
        const Sequence *inputs = &property->verdict.inputs;
        put_labelled_line(text, property_names[property->kind], property->expression);
        put_labelled_line(text, "", describe_property(f, property));
        if (inputs->clocks > 0)
            put_labelled_line(
                text, "",
                ports_width(inputs->ports) == 0
                    ? format_string(pool, "replay: --clocks %" PRIu64, inputs->clocks)
                    : format_string(pool, "replay: --input %s", replay_string(pool, inputs)));
    }
}

void put_inspection(Text *text, const Inspection *f) {
    if (f->file)
        put_labelled_line(text, "file", f->file);
    if (kind_has_states(f->design.kind))
        put_machine_lines(text, f);
    else if (f->design.circuit)
        put_circuit_lines(text, f);
    else
        put_function_lines(text, f);
    put_properties(text, f);
}

static void json_put_states(JsonWriter *json, const Inspection *f, const char *key,
                            const bool *flags, bool wanted) {
    json_begin_array(json, key, JSON_INLINE);
    for (state_id state = 0; state < state_count(f->machine); state++)
        if (flags[state] == wanted)
            json_put_string(json, NULL, state_name(f->machine, state));
    json_end(json);
}

static void json_put_conflicts(JsonWriter *json, const Inspection *f) {
    json_begin_array(json, "conflicts", JSON_BLOCK);
    for (const Conflict *conflict = f->conflicts.at; conflict < VEC_END(f->conflicts); conflict++) {
        json_begin_object(json, NULL, JSON_INLINE);
        json_put_string(json, "state", state_name(f->machine, conflict->state));
        json_begin_array(json, conflict->place.path ? "transitions" : "lines", JSON_INLINE);
        json_put_number(json, NULL, conflict->origins[0]);
        json_put_number(json, NULL, conflict->origins[1]);
        json_end(json);
        json_put_string(json, "input", conflict->input);
        json_end(json);
    }
    json_end(json);
}

static void json_put_properties(JsonWriter *json, const Inspection *f) {
    for (const Property *p = f->properties.at; p < VEC_END(f->properties); p++) {
        if (p == f->properties.at || p->kind != p[-1].kind)
            json_begin_array(json, property_names[p->kind], JSON_BLOCK);
        json_begin_object(json, NULL, JSON_INLINE);
        json_put_string(json, p->kind == IS_RECOVERABLE ? "state" : "expression", p->expression);
        json_put_flag(json, "holds", property_holds(p));
        json_put_string(json, "verdict", describe_property(f, p));
        json_put_sequence(json, "inputs", &p->verdict.inputs);
        json_end(json);
        if (p + 1 == VEC_END(f->properties) || p->kind != p[1].kind)
            json_end(json);
    }
}

static void json_put_oddities(JsonWriter *json, const Inspection *f) {
    json_begin_array(json, "warnings", JSON_BLOCK);
    for (const Oddity *own = f->oddities.at; own < VEC_END(f->oddities); own++) {
        json_begin_object(json, NULL, JSON_INLINE);
        json_put_string(json, "kind", own->kind);
        if (own->place.line > 0)
            json_put_number(json, "line", own->place.line);
        json_put_optional(json, "path", own->place.path);
        json_put_string(json, "message", own->message);
        json_end(json);
    }
    json_end(json);
}

static void json_put_machine(JsonWriter *json, const Inspection *f) {
    const Machine *machine = f->machine;
    json_put_string(json, "type", machine->kind == MOORE ? "moore" : "mealy");
    json_put_number(json, "states", state_count(machine));
    json_put_number(json, "flat_states", flat_state_count(machine));
    json_put_string(json, "reset", state_name(machine, machine->reset));
    json_put_flag(json, "complete", f->open.complete);
    json_put_states(json, f, "missing_rows", f->open.misses_rows, true);
    json_put_states(json, f, "unreachable", f->graph.reachable, false);
    json_put_states(json, f, "sources", f->graph.source, true);
    json_put_states(json, f, "sinks", f->graph.sink, true);
    json_put_flag(json, "strongly_connected", f->graph.strongly_connected);
    json_put_conflicts(json, f);
    json_put_oddities(json, f);
}

static void json_put_names(JsonWriter *json, const char *key, const Names *names) {
    json_begin_array(json, key, JSON_INLINE);
    for (uint32_t id = 0; id < names->count; id++)
        json_put_string(json, NULL, name_of(names, id));
    json_end(json);
}

static void json_put_circuit(JsonWriter *json, const Inspection *f) {
    const Circuit *circuit = f->design.circuit;
    json_put_string(json, "type", "circuit");
    if (circuit->is_clockless)
        json_put_flag(json, "clockless", true);
    json_begin_array(json, "flip_flops", JSON_BLOCK);
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        json_begin_object(json, NULL, JSON_INLINE);
        json_put_string(json, "name", flip_flop_name(circuit, bit));
        const FlipFlop *type = circuit->bits[bit].type;
        json_put_string(json, "type",
                        circuit->is_clockless && pin_count(type) == 1 ? "none" : type->name);
        json_end(json);
    }
    json_end(json);
    if (circuit->reset)
        json_put_string(json, "reset", cube_string(f->pool, circuit->codes.layout, circuit->reset));
}

void json_put_inspection(JsonWriter *json, const Inspection *f) {
    json_begin_object(json, NULL, JSON_BLOCK);
    json_put_optional(json, "file", f->file);
    json_put_string(json, "format", f->format->name);
    json_put_assumptions(f->pool, json, f->assumptions);
    json_put_names(json, "inputs", input_names(f->design));
    json_put_names(json, "outputs", output_names(f->design));
    if (kind_has_states(f->design.kind))
        json_put_machine(json, f);
    else if (f->design.circuit)
        json_put_circuit(json, f);
    else
        json_put_string(json, "type", "function");
    json_put_properties(json, f);
    json_end(json);
}

void put_unread_file(Text *text, const char *file, const char *message) {
    put_labelled_line(text, "file", file);
    put_labelled_line(text, "error", message);
}

void json_put_unread_file(JsonWriter *json, const char *file, const char *message) {
    json_begin_object(json, NULL, JSON_BLOCK);
    json_put_string(json, "file", file);
    json_put_string(json, "error", message);
    json_end(json);
}
