#include "formats/load.h"

#include <assert.h>

#include "formats/eqn/circuit.h"
#include "formats/eqn/function.h"
#include "formats/foreign.h"
#include "formats/json/network.h"
#include "formats/machine/specification.h"
#include "formats/netlist/clocked.h"
#include "formats/netlist/synchronous.h"
#include "logic/pla/pla.h"

static Input in_format(Input input, const Format *format) {
    input.format = format;
    input.kind = format->kind;
    return input;
}

/* Text that is copied from a web page is often one code block. Its lines keep their numbers. */
static Source without_fence(Pool *pool, Source source) {
    const Span whole = span_trim(source_span(&source));
    Span rest = whole, opening;
    if (!span_take(&rest, "```") || !next_line(&rest, &opening) || span_find(opening, "`") ||
        span_find(rest, "\n```") != span_end(rest) - strlen("\n```"))
        return source;
    if (mermaid_format.likeness(pool, &source) != UNLIKE ||
        plantuml_format.likeness(pool, &source) != UNLIKE)
        return source; /* the fence may be all that names the language */

    Text text = text_new(pool);
    put_span(&text, span_between(source.text, whole.at));
    put_span(&text, span_between(span_end(opening), span_end(rest) - strlen("```")));
    return source_from_bytes(pool, source.name, span_of(text_string(&text)));
}

Input recognise_input(Pool *pool, Source source, const char *from, Wanted wanted) {
    source = without_fence(pool, source);
    Input input = {.name = source.name, .pool = pool, .source = source};
    const Format *format = recognise_format(pool, &source, from, wanted);
    if (!from)
        refuse_foreign_text(pool, &source, format);
    if (format->read_logic) {
        input = in_format(input, format);
        return format->has_clock(pool, &source) ? as_circuit_text(input) : input;
    }
    if (format == &circuit_equations_format && wanted != WANTS_CIRCUIT)
        format = &function_equations_format; /* until they show otherwise */
    if (format->kind == DESIGN_CIRCUIT)
        input.equations.signs = DECLARED_CIRCUIT;

    /* To one who wants a machine, equations are none, whatever their faults. */
    if (format == &function_equations_format && wanted != WANTS_MACHINE) {
        input.equations = weigh_equations(pool, &source, wanted != WANTS_FUNCTION);
        if (input.equations.signs != NO_FLIP_FLOPS)
            format = &circuit_equations_format;
    }
    return in_format(input, format);
}

Input input_of_design(const char *name, const Design *design) {
    static const Format *const formats[] = {[DESIGN_MACHINE] = &json_format,
                                            [DESIGN_NETWORK] = &network_format,
                                            [DESIGN_CIRCUIT] = &circuit_equations_format,
                                            [DESIGN_FUNCTION] = &pla_format};
    Input input = {.name = name, .design = design};
    if (design->circuit)
        input.equations.signs = DECLARED_CIRCUIT;
    if (design->formulas)
        input.equations.outputs = design->formulas->outputs.count;
    return in_format(input, design->formulas ? &function_equations_format : formats[design->kind]);
}

bool holds_expressions(const Input *input) {
    return input->kind == DESIGN_CIRCUIT || input->format == &function_equations_format ||
           input->format->read_logic;
}

bool may_be_function(const Input *input) {
    return !kind_has_states(input->kind) && input->equations.signs != DECLARED_CIRCUIT;
}

Input as_function_text(Input input) {
    if (input.format->read_logic)
        return in_format(input, input.format);
    const bool is_text_of_circuit = input.format == &circuit_equations_format && !input.design;
    return is_text_of_circuit ? in_format(input, &function_equations_format) : input;
}

Input as_circuit_text(Input input) {
    if (input.format->read_logic) {
        input.kind = DESIGN_CIRCUIT;
        input.equations.signs = DECLARED_CIRCUIT;
    }
    return input;
}

/* Equations are circuits if the names of one side make whole flip-flops, and the other side looks
 * like a circuit too: by pins of its own, or by being equations for just as many outputs. */
static bool compare_as_functions(const Input *first, const Input *second) {
    if (!may_be_function(first) || !may_be_function(second))
        return false;
    const bool first_is_whole = first->equations.signs == IMPLIED_FLIP_FLOPS;
    const Input *whole = first_is_whole ? first : second, *other = first_is_whole ? second : first;
    if (whole->equations.signs != IMPLIED_FLIP_FLOPS || !holds_expressions(other))
        return true;
    return other->equations.signs == NO_FLIP_FLOPS &&
           other->equations.outputs != whole->equations.outputs;
}

bool read_alike(Pool *pool, Input *first, Input *second) {
    Input *const inputs[] = {first, second};
    JointEvidence *joint = NULL;
    if (first->equations.is_open && second->equations.is_open) {
        joint = NEW(pool, JointEvidence);
        *joint = weigh_equations_together(pool, &first->source, &second->source);
        first->equations = joint->evidence[0];
        second->equations = joint->evidence[1];
    }
    const bool must_be_functions =
        joint && joint->are_functions && may_be_function(first) && may_be_function(second);
    const bool are_functions = must_be_functions || compare_as_functions(first, second);

    for (size_t side = 0; side < COUNT_OF(inputs); side++) {
        if (are_functions) {
            *inputs[side] = as_function_text(*inputs[side]);
        } else if (joint) {
            *inputs[side] = in_format(*inputs[side], &circuit_equations_format);
            inputs[side]->implied = &joint->names[side];
        }
    }
    return are_functions;
}

ParameterValues parse_parameter_values(Pool *pool, const char *const *texts, size_t count) {
    ParameterValues set = {names_new(pool), {0}};
    for (size_t i = 0; i < count; i++) {
        for (const char *at = texts[i], *end; at; at = *end ? end + 1 : NULL) {
            end = at + strcspn(at, ",");
            const char *sign = memchr(at, '=', (size_t)(end - at));
            if (!sign)
                fail_at(pool, (Place){.file = "--set"}, "expected NAME=VALUE, not '%.*s'",
                        SPAN_ARGS(span_between(at, end)));
            const uint32_t id = names_intern(&set.names, span_trim(span_between(at, sign)));
            if (id == set.values.count)
                PUSH(pool, set.values, NULL);
            set.values.at[id] = span_copy(pool, span_between(sign + 1, end));
        }
    }
    return set;
}

static Design load_machine_design(Pool *pool, const Input *input, const LoadOptions *options) {
    static const char *const winners[] = {"first", "last", NULL};
    ReadOptions reading = {.format = input->format, .parameter_values = options->parameter_values};
    if (options->unspecified)
        reading.unspecified = parse_unspecified(pool, span_of(options->unspecified), NOWHERE);
    if (options->on_conflict)
        reading.on_conflict =
            CONFLICT_FIRST_WINS +
            parse_choice(pool, span_of(options->on_conflict), winners, NOWHERE, "--on-conflict");
    return machine_design(read_machine(pool, &input->source, &reading, options->conflicts));
}

static Design load_logic(Pool *pool, const Input *input, const LoadOptions *options) {
    NetlistOptions reading = options->netlist;
    reading.parameter_values = options->parameter_values;
    reading.specified = input->implied;
    Pool *scratch = pool_new(pool);
    ClockedLogic *logic = input->format->read_logic(scratch, &input->source, &reading);
    const Design design = synchronous_design(pool, logic, input->kind, &reading);
    pool_free(scratch);
    return design;
}

static Design load_with_feedback(Pool *pool, const Input *input, Feedback feedback) {
    const ImpliedNames hints = {.takes_feedback = true,
                                .has_no_clock = feedback == FEEDBACK_ASSUMED};
    if (input->kind == DESIGN_CIRCUIT || hints.has_no_clock)
        return circuit_design(read_open_circuit(pool, &input->source, &hints));
    return read_function_or_loops(pool, &input->source, &hints);
}

Design load_design(Pool *pool, const Input *input, const LoadOptions *options) {
    const Feedback feedback = options->netlist.feedback;
    if (input->design && is_clockless_design(*input->design) && feedback == FEEDBACK_REFUSED)
        fail(pool, STATUS_BAD_INPUT, "this needs a clocked circuit, and this one has no clock");
    if (input->design)
        return *input->design;
    if (input->format->read_logic)
        return load_logic(pool, input, options);
    if (input->implied && input->kind == DESIGN_CIRCUIT)
        return circuit_design(read_open_circuit(pool, &input->source, input->implied));
    if (input->implied)
        return read_function_or_loops(pool, &input->source, input->implied);
    if (feedback != FEEDBACK_REFUSED && holds_expressions(input))
        return load_with_feedback(pool, input, feedback);

    const Design design = input->kind == DESIGN_MACHINE ? load_machine_design(pool, input, options)
                                                        : input->format->read(pool, &input->source);
    assert(design.kind == input->kind && design_is_valid(design));
    assert(!design.machine || machine_is_valid(pool, design.machine));
    assert(!design.network || network_is_valid(pool, design.network));
    assert(!design.function || pla_is_valid(design.function));
    return design;
}
