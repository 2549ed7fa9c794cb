#include "logic/expr/function_text.h"

#include <stdlib.h>

#include "base/utf8.h"
#include "logic/expr/evaluate.h"
#include "logic/expr/lexer.h"
#include "logic/expr/print.h"
#include "logic/expr/sheet.h"

bool is_function_text(Pool *pool, const Source *source) {
    Pool *scratch = pool_new(pool);
    const Sheet *sheet = sheet_read(scratch, source, NULL);
    const size_t others = sheet->declared[DECLARE_STATE].count +
                          sheet->declared[DECLARE_INPUT_CODE].count +
                          sheet->declared[DECLARE_OUTPUT_CODE].count;
    pool_free(scratch);
    return others == 0;
}

typedef struct {
    Pool *pool;
    Names seen; /* the equations' targets, and what is in `words` */
    SpanVec words;
} Harvest;

static void harvest(Harvest *h, Span name) {
    const uint32_t fresh = h->seen.count;
    if (names_intern(&h->seen, unquote(h->pool, name)) == fresh)
        PUSH(h->pool, h->words, name);
}

static bool has_and_sign(Pool *pool, const Sheet *sheet, const Names *names) {
    for (size_t i = 0; i < sheet->equations.count; i++) {
        Lexer lexer = {.pool = pool, .names = names, .rest = sheet->equations.at[i].body};
        for (Token token; (token = next_token(&lexer)).kind != TOKEN_END;)
            if (token.kind == TOKEN_AND)
                return true;
    }
    return false;
}

/* Without an AND sign anywhere, AB is a product, as in a textbook. But ab or en could be either a
 * product or a name, and is left for the parser to split into known names or to refuse. */
static void harvest_word(Harvest *h, Span found, bool words_are_names) {
    size_t letters = 0;
    for (size_t i = 0; i < found.length; i++)
        letters += !utf8_continues(found.at[i]) && (found.at[i] < '0' || found.at[i] > '9');
    if (words_are_names || letters == 1 || find_unquoted(found, "_[") || *found.at == '"') {
        harvest(h, found);
    } else if (span_consists_of(found, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")) {
        for (const char *at = found.at, *next; at < span_end(found); at = next) {
            next = short_name_end(at, span_end(found));
            harvest(h, span_between(at, next));
        }
    }
}

/* Alphabetical, with x2 before x10. */
static int compare_words(const void *a, const void *b) {
    const Span *first = a, *second = b;
    if (*first->at != *second->at || first->length == second->length)
        return memcmp(first->at, second->at, MIN(first->length, second->length));
    return first->length < second->length ? -1 : 1;
}

/* Without an `input` line, the inputs are the arguments in f(a, b), or else the names in use. */
static SpanVec implied_inputs(const Sheet *sheet) {
    Harvest h = {sheet->pool, names_new(sheet->pool), {0}};
    bool any_arguments = false;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        any_arguments = any_arguments || equation->has_arguments;
        for (size_t j = 0; j < equation->arguments.count; j++)
            harvest(&h, equation->arguments.at[j]);
    }
    if (any_arguments)
        return h.words;
    for (size_t i = 0; i < sheet->equations.count; i++)
        names_intern(&h.seen, unquote(h.pool, sheet->equations.at[i].target));
    const Names targets = names_copy(h.pool, &h.seen);
    const bool words_are_names = has_and_sign(h.pool, sheet, &targets);
    for (size_t i = 0; i < sheet->equations.count; i++) {
        Lexer lexer = {.pool = h.pool, .names = &targets, .rest = sheet->equations.at[i].body};
        for (Token token; (token = next_token(&lexer)).kind != TOKEN_END;) {
            if (token.kind >= TOKEN_MINTERMS && token.kind <= TOKEN_DONT_CARES)
                fail_at(h.pool, sheet_place(sheet, token.text),
                        "a list of numbers needs the variables named, as in f(a,b,c) = m(1,2)");
            if (token.kind == TOKEN_WORD)
                harvest_word(&h, token.text, words_are_names);
        }
    }
    if (h.words.count > 1)
        qsort(h.words.at, h.words.count, sizeof(Span), compare_words);
    return h.words;
}

/* Without an `output` line, every target that is not a wire is an output. */
static SpanVec implied_outputs(const Sheet *sheet) {
    Harvest h = {sheet->pool, names_new(sheet->pool), {0}};
    for (size_t i = 0; i < sheet->declared[DECLARE_WIRE].count; i++)
        harvest(&h, sheet->declared[DECLARE_WIRE].at[i]);
    h.words.count = 0;
    for (size_t i = 0; i < sheet->equations.count; i++)
        harvest(&h, sheet->equations.at[i].target);
    return h.words;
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
