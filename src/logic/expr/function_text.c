#include "logic/expr/function_text.h"

#include "logic/expr/evaluate.h"
#include "logic/expr/implied.h"
#include "logic/expr/print.h"

bool is_function_text(Pool *pool, const Source *source) {
    Pool *scratch = pool_new(pool);
    const Sheet *sheet = sheet_read(scratch, source, NULL);
    const size_t others = sheet->declared[DECLARE_STATE].count +
                          sheet->declared[DECLARE_INPUT_CODE].count +
                          sheet->declared[DECLARE_OUTPUT_CODE].count;
    pool_free(scratch);
    return others == 0;
}

static void add_for_output(Cover *cover, Pool *scratch, const Sheet *sheet, expr_id expr,
                           uint32_t output) {
    const Layout *layout = cover->layout;
    const Cover cubes =
        expr_cover(scratch, sheet->exprs, layout_binary(scratch, layout->binary), expr);
    word *cube = NEW_ARRAY(scratch, word, layout->words);
    bit_set(cube, output_bit(layout, output));
    for (size_t i = 0; i < cubes.count; i++)
        cube_splice(cover_add(cover, cube), 0, cover_at(&cubes, i), 0, layout->binary);
}

static void declare_ports(Sheet *sheet, Names *inputs, Names *outputs) {
    Pool *pool = sheet->pool;
    for (Declaration kind = DECLARE_STATE; kind <= DECLARE_RESET; kind++)
        if (kind != DECLARE_WIRE && sheet->declared[kind].count > 0)
            fail_at(pool, sheet_place(sheet, sheet->declared[kind].at[0]),
                    "this is a circuit with flip-flops, not a function");
    if (sheet->equations.count == 0)
        fail_at(pool, source_place(sheet->source, span_end(source_span(sheet->source))),
                "there are no equations");
    const SpanVec input_words = sheet->declared[DECLARE_INPUT].count == 0
                                    ? implied_inputs(sheet)
                                    : sheet->declared[DECLARE_INPUT];
    const SpanVec output_words = sheet->declared[DECLARE_OUTPUT].count == 0
                                     ? implied_outputs(sheet)
                                     : sheet->declared[DECLARE_OUTPUT];
    sheet_declare(sheet, &input_words, true, inputs);
    sheet_declare(sheet, &output_words, false, outputs);
    sheet_declare(sheet, &sheet->declared[DECLARE_WIRE], false, NULL);
}

Pla read_function_text(Pool *pool, const Source *source) {
    Pool *scratch = pool_new(pool);
    Exprs exprs = exprs_new(scratch);
    Sheet *sheet = sheet_read(scratch, source, &exprs);
    sheet->outputs_may_shadow = true;
    Names inputs = names_new(scratch), outputs = inputs;
    declare_ports(sheet, &inputs, &outputs);
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        if (!sheet_define(sheet, equation))
            fail_at(pool, equation->place, "no 'output' or 'wire' line declares '%.*s'%s",
                    SPAN_ARGS(equation->target), suggest_name(scratch, equation->target, &outputs));
    }
    sheet_parse_signals(sheet);
    Function function =
        function_new(pool, layout_new(pool, inputs.count, 1, &outputs.count), false);
    for (uint32_t output = 0; output < outputs.count; output++) {
        expr_id dont_care;
        add_for_output(&function.on, scratch, sheet, sheet_signal(sheet, output, &dont_care),
                       output);
        if (dont_care != NO_EXPR)
            add_for_output(&function.dont_care, scratch, sheet, dont_care, output);
    }
    const Pla pla = pla_of(pool, function, &inputs, &outputs);
    pool_free(scratch);
    return pla;
}

static void put_declaration(Text *text, const char *keyword, const Names *names) {
    for (uint32_t id = 0; id < names->count; id++)
        put_format(text, "%s %s", id == 0 ? keyword : "",
                   expr_name(text->pool, name_of(names, id)));
    put(text, names->count > 0 ? "\n" : "");
}

void write_function_text(Text *text, const Pla *pla) {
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
