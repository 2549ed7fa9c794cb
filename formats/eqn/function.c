#include "formats/eqn/function.h"

#include "formats/eqn/feedback.h"
#include "formats/eqn/likeness.h"
#include "formats/eqn/sheet_read.h"
#include "formats/eqn/signals.h"
#include "logic/expr/print.h"

static void require_function(const Sheet *sheet) {
    const Source *source = sheet->plain.source;
    if (sheet_declares(sheet, DECLARE_NO_CLOCK))
        fail_at(sheet->pool, sheet_place(sheet, sheet->declared[DECLARE_NO_CLOCK].at[0]),
                "this is a circuit with feedback, not a function; 'fsmtool analyze' takes it");
    for (Declaration kind = DECLARE_STATE; kind <= DECLARE_RESET; kind++)
        if (kind != DECLARE_WIRE && sheet_declares(sheet, kind))
            fail_at(sheet->pool, sheet_place(sheet, sheet->declared[kind].at[0]),
                    "this is a circuit with flip-flops, not a function");
    if (sheet->equations.count == 0)
        fail_at(sheet->pool, source_place(source, span_end(source_span(source))),
                "there are no equations");
}

/* With a copy of its line, which outlasts the text. */
static Place lasting_place(Pool *pool, Place place) {
    const char *line = span_copy(pool, (Span){place.text, strcspn(place.text, "\n")});
    place.position = line + (place.position - place.text);
    place.text = line;
    return place;
}

Design read_function_or_loops(Pool *pool, const Source *source, const ImpliedNames *known) {
    Pool *scratch = pool_new(pool);
    const Sheet *sheet = sheet_read(scratch, source, known, true);
    require_function(sheet);
    const Interpretation meaning = interpret_sheet(sheet, AS_FUNCTION, known);
    Formulas f = {exprs_new(pool), .inputs = names_copy(pool, &meaning.inputs),
                  .outputs = names_copy(pool, &meaning.outputs)};
    Signals *signals = parse_signals(&meaning, AS_FUNCTION, &f.exprs);

    f.bodies = NEW_ARRAY(pool, expr_id, f.outputs.count);
    f.dont_cares = NEW_ARRAY(pool, expr_id, f.outputs.count);
    for (uint32_t output = 0; output < f.outputs.count; output++) {
        const uint32_t equation = equation_of_signal(signals, name_of(&f.outputs, output));
        const SignalValue value = signal_value(signals, equation);
        f.bodies[output] = value.expr;
        f.dont_cares[output] = value.dont_care;
        if (value.dont_care != NO_EXPR && !f.first_open.line)
            f.first_open = lasting_place(pool, sheet->equations.at[equation].place);
    }

    f.wires = signal_wires(pool, signals, &f.wire_exprs);
    for (size_t i = 0; i < sheet->equations.count; i++)
        f.has_arguments = f.has_arguments || sheet->equations.at[i].target.has_arguments;
    f.lists_points = signals->lists_points;
    Design design = {.kind = DESIGN_FUNCTION, .formulas = COPY_ARRAY(pool, &f, 1)};
    if (signals->loops.count > 0)
        design = circuit_design(with_feedback(pool, signals, design_circuit(pool, design)));
    pool_free(scratch);
    return design;
}

Formulas read_open_formulas(Pool *pool, const Source *source, const ImpliedNames *known) {
    assert(!known || !known->takes_feedback);
    return *read_function_or_loops(pool, source, known).formulas;
}

Formulas read_formulas(Pool *pool, const Source *source) {
    return read_open_formulas(pool, source, NULL);
}

static void put_declaration(Text *text, const char *keyword, const Names *names) {
    for (uint32_t id = 0; id < names->count; id++)
        put_format(text, "%s %s", id == 0 ? keyword : "",
                   expr_name(text->pool, name_of(names, id)));
    put(text, names->count > 0 ? "\n" : "");
}

/* Writes the ON-set: a sum of products for each output, or a product of sums for an inverted one.
 * Fails as bad input if there are multi-valued inputs. */
static void write_function_text(Text *text, const Pla *pla) {
    if (!pla_is_binary(pla))
        fail(text->pool, STATUS_BAD_INPUT,
             "equations have no multi-valued variables or pairs; use --to pla");
    Pool *scratch = pool_new(text->pool);
    const uint32_t count = pla->outputs.count;
    Exprs exprs = exprs_new(scratch);
    const char **targets = NEW_ARRAY(scratch, const char *, count);
    expr_id *bodies = NEW_ARRAY(scratch, expr_id, count);
    for (uint32_t output = 0; output < count; output++) {
        targets[output] = expr_name(scratch, name_of(&pla->outputs, output));
        bodies[output] =
            expr_of_cover(&exprs, &pla->function.on, output_bit(pla->function.layout, output),
                          pla->inverted[output]);
    }
    put_declaration(text, "input ", &pla->inputs);
    put_declaration(text, "output", &pla->outputs);
    put_char(text, '\n');
    put_equation_list(text, targets, bodies, count, &exprs, &pla->inputs);
    pool_free(scratch);
}

static Design read_formulas_design(Pool *pool, const Source *source) {
    return read_function_or_loops(pool, source, NULL);
}

static void save_formulas(Text *text, Design design) {
    write_function_text(text, design_function(text->pool, design));
}

const Format function_equations_format = {
    .name = "eqn",
    .extensions = "eqn",
    .kind = DESIGN_FUNCTION,
    .likeness = likeness_to_equations,
    .read = read_formulas_design,
    .write = save_formulas,
    .comments = {"# // %", "/*", "*/", .has_prose = true},
};
