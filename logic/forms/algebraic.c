/* The canonical forms list the points of the truth table, and so cost 2^inputs. The complement and
 * the dual, f'(x'), are minimized from the same cubes with their phases and literals turned. */
#include "logic/forms/algebraic.h"

#include "logic/expr/print.h"
#include "logic/forms/reed_muller.h"
#include "logic/forms/shannon.h"
#include "logic/forms/values.h"
#include "logic/gates/verify.h"

static void put_numbers(Text *text, const char *letter, const IndexVec *points) {
    put_format(text, "%s(", letter);
    for (size_t i = 0; i < points->count; i++)
        put_format(text, "%s%u", i > 0 ? "," : "", points->at[i]);
    put_char(text, ')');
}

/* The sum of the minterms, or the product of the maxterms. */
static void put_canonical(Text *text, const Pla *pla, const IndexVec *points, bool zeros) {
    Pool *scratch = pool_new(text->pool);
    const Cover cubes = cover_of_points(scratch, layout_binary(scratch, pla->inputs.count), points);
    Exprs exprs = exprs_new(scratch);
    put_expr(text, &exprs, expr_of_cover(&exprs, &cubes, NO_BIT, zeros), &pla->inputs);
    pool_free(scratch);
}

static void write_points(Text *text, const Pla *pla, bool zeros, bool spelled_out) {
    require_listable(text->pool, pla, zeros ? "a list of maxterms" : "a list of minterms");
    for (uint32_t output = 0; output < pla->outputs.count; output++) {
        Pool *scratch = pool_new(text->pool);
        const Values values = values_of_output(scratch, pla, output);
        const IndexVec points = points_with_value(scratch, &values, literal_of(!zeros)),
                       open = points_with_value(scratch, &values, LITERAL_ANY);
        check_points(scratch, pla, output, &points, !zeros, &open);

        put_left_side(text, pla, "", output);
        if (spelled_out || values.inputs == 0)
            put_canonical(text, pla, &points, zeros);
        else
            put_numbers(text, zeros ? "M" : "m", &points);

        const bool ends_in_product = zeros && !(spelled_out && points.count == 1);
        if (open.count > 0)
            put_numbers(text, ends_in_product ? " d" : " + d", &open);
        put_char(text, '\n');
        pool_free(scratch);
    }
}

void put_point_lists(Text *text, const Pla *pla, bool maxterms) {
    write_points(text, pla, maxterms, false);
}

static void write_minterms(Text *text, const FormRequest *request) {
    write_points(text, request->pla, false, false);
}

static void write_maxterms(Text *text, const FormRequest *request) {
    write_points(text, request->pla, true, false);
}

static void write_canonical_sum(Text *text, const FormRequest *request) {
    write_points(text, request->pla, false, true);
}

static void write_canonical_product(Text *text, const FormRequest *request) {
    write_points(text, request->pla, true, true);
}

static void write_cubes(Text *text, const FormRequest *request) {
    const Pla pla = minimize_pla(text->pool, request->pla, request->logic, request->effort).pla;
    const Cover *terms = &pla.function.on;
    for (uint32_t output = 0; output < pla.outputs.count; output++) {
        put_left_side(text, &pla, pla.inverted[output] ? "not_" : "", output);
        put_char(text, '{');
        for (size_t i = 0, listed = 0; i < terms->count; i++) {
            if (bit_test(cover_at(terms, i), output_bit(terms->layout, output))) {
                put(text, listed++ > 0 ? ", " : "");
                put_pla_inputs(text, terms->layout, cover_at(terms, i));
            }
        }
        put(text, "}\n");
    }
}

static Cover mirrored(Pool *pool, const Cover *cover) {
    Cover result = cover_copy(pool, cover);
    for (size_t i = 0; i < result.count; i++)
        for (uint32_t v = 0; v < cover->layout->binary; v++)
            if (cube_get(cover_at(cover, i), v) != LITERAL_ANY)
                cube_set(cover_at(&result, i), v,
                         literal_opposite(cube_get(cover_at(cover, i), v)));
    return result;
}

/* f'(x), or f'(x'), which is the dual. */
static Pla negated(Pool *pool, const Pla *given, bool dual) {
    Pla pla = *given;
    pla.inverted = NEW_ARRAY(pool, bool, pla.outputs.count);
    pla.wanted_inverted = NEW_ARRAY(pool, bool, pla.outputs.count);
    for (uint32_t output = 0; output < pla.outputs.count; output++)
        pla.inverted[output] = !given->inverted[output];

    Cover *covers[] = {&pla.function.on, &pla.function.off, &pla.function.dont_care};
    for (size_t i = 0; dual && i < COUNT_OF(covers); i++)
        *covers[i] = mirrored(pool, covers[i]);
    return pla;
}

/* With inverters at their outputs, and for the dual at their inputs, they are the given function.
 */
static void check_negated(Pool *pool, const Pla *given, const Rendering *equations, bool dual) {
    bool *complemented = NEW_ARRAY(pool, bool, given->inputs.count + given->outputs.count);
    memset(complemented, dual, given->inputs.count);
    memset(complemented + given->inputs.count, true, given->outputs.count);
    verify_gates(pool, given, complemented, equations, 1);
}

static void write_negated(Text *text, const FormRequest *request, bool dual) {
    const Pla *given = request->pla;
    if (!pla_is_binary(given) || given->pairs.count > 0)
        fail(text->pool, STATUS_BAD_INPUT,
             "equations have no multi-valued variables or pairs; --pos --to pla gives the "
             "complement");

    Pool *pool = pool_new(text->pool);
    const Pla wanted = negated(pool, given, dual);
    LogicRequest logic = request->logic;
    logic.may_keep_phases = true;
    const Pla result = minimize_pla(pool, &wanted, logic, request->effort).pla;
    const Cover *terms = &result.function.on;
    Exprs exprs = exprs_new(pool);
    expr_id *roots = NEW_ARRAY(pool, expr_id, given->outputs.count);
    for (uint32_t output = 0; output < given->outputs.count; output++)
        roots[output] = expr_of_cover(&exprs, terms, output_bit(terms->layout, output),
                                      result.inverted[output]);
    check_negated(pool, given, &(Rendering){"the equations, negated again,", exprs, roots}, dual);

    for (uint32_t output = 0; output < given->outputs.count; output++) {
        put_left_side(text, given, dual ? "dual_" : "not_", output);
        put_expr(text, &exprs, roots[output], &given->inputs);
        put_char(text, '\n');
    }
    pool_free(pool);
}

static void write_complement(Text *text, const FormRequest *request) {
    write_negated(text, request, false);
}

static void write_dual(Text *text, const FormRequest *request) {
    write_negated(text, request, true);
}

const AlgebraicForm algebraic_forms[] = {
    [ALGEBRAIC_MINTERMS] = {"minterms", .write = write_minterms},
    [ALGEBRAIC_MAXTERMS] = {"maxterms", .write = write_maxterms},
    [ALGEBRAIC_CANONICAL_SUM] = {"canonical-sum", .write = write_canonical_sum},
    [ALGEBRAIC_CANONICAL_PRODUCT] = {"canonical-product", .write = write_canonical_product},
    [ALGEBRAIC_CUBES] = {"cubes", .minimizes = true, .write = write_cubes},
    [ALGEBRAIC_COMPLEMENT] = {"complement", .minimizes = true, .write = write_complement},
    [ALGEBRAIC_DUAL] = {"dual", .minimizes = true, .write = write_dual},
    [ALGEBRAIC_SHANNON] = {"shannon", .minimizes = true, .selects = true, .write = write_shannon},
    [ALGEBRAIC_REED_MULLER] = {"reed-muller", .write = write_reed_muller},
    [ALGEBRAIC_FORMS] = {0},
};
