#include "logic/expr/evaluate.h"

#include <assert.h>

#include "base/cutoff.h"
#include "base/keys.h"
#include "logic/sets.h"

/* Up to this many cubes a product is multiplied out. Beyond it, De Morgan's law and Shannon
 * expansion are safer: they never give more cubes than there are points. */
enum { SMALL_PRODUCT = 4096 };

struct Evaluation {
    Pool *pool;
    const Exprs *exprs;
    const Layout *layout;
    const word *within;
    uint8_t *values; /* a Literal for each node: the values that it may take; or not yet known */
    Keys known;      /* the nodes whose covers are in `covers` */
    VEC(Cover) covers;
};

static Literal negate(Literal a) {
    return a == LITERAL_ANY ? a : literal_opposite(a);
}

static Literal combine(ExprKind kind, Literal a, Literal b) {
    if (kind == EXPR_AND)
        return (Literal)(((a | b) & LITERAL_ZERO) | (a & b & LITERAL_ONE));
    if (kind == EXPR_OR)
        return (Literal)((a & b & LITERAL_ZERO) | ((a | b) & LITERAL_ONE));
    return a == LITERAL_ANY || b == LITERAL_ANY ? LITERAL_ANY : literal_of(a != b);
}

static Literal node_value(const Evaluation *e, expr_id expr) {
    const ExprNode *node = &e->exprs->nodes.at[expr];
    if (node->kind == EXPR_CONSTANT)
        return literal_of(node->value);
    if (node->kind == EXPR_VARIABLE)
        return cube_get(e->within, node->value);
    Literal value = evaluated_value(e, expr_operand(e->exprs, expr, 0));
    for (uint32_t i = 1; i < node->operand_count; i++)
        value = combine(node->kind, value, evaluated_value(e, expr_operand(e->exprs, expr, i)));
    return node->kind == EXPR_NOT ? negate(value) : value;
}

static Evaluation *evaluation_new(Pool *pool, const Exprs *exprs, const Layout *layout,
                                  const word *within) {
    Evaluation *e = NEW(pool, Evaluation);
    *e = (Evaluation){.pool = pool, .exprs = exprs, .layout = layout, .within = within};
    e->known = keys_new(pool, 1);
    RESERVE(pool, e->covers, 1);
    e->values = NEW_ARRAY(pool, uint8_t, exprs->nodes.count);
    return e;
}

Evaluation *evaluate_within(Pool *pool, const Exprs *exprs, const Layout *layout,
                            const word *within) {
    Evaluation *e = evaluation_new(pool, exprs, layout, within);
    keep_time(pool, exprs->nodes.count);
    for (expr_id expr = 0; expr < exprs->nodes.count; expr++)
        e->values[expr] = (uint8_t)node_value(e, expr);
    return e;
}

Literal evaluated_value(const Evaluation *evaluation, expr_id expr) {
    assert(expr < evaluation->exprs->nodes.count);
    if (evaluation->values[expr] == LITERAL_EMPTY)
        evaluation->values[expr] = (uint8_t)node_value(evaluation, expr);
    return (Literal)evaluation->values[expr];
}

void evaluate_words(const Exprs *exprs, const word *variables, word *values) {
    for (expr_id expr = 0; expr < exprs->nodes.count; expr++) {
        const ExprNode *node = &exprs->nodes.at[expr];
        word value = node->kind == EXPR_VARIABLE ? variables[node->value] : 0;
        if (node->kind == EXPR_AND || node->kind == EXPR_NOT ||
            (node->kind == EXPR_CONSTANT && node->value))
            value = ~(word)0;
        for (uint32_t i = 0; i < node->operand_count; i++) {
            const word operand = values[expr_operand(exprs, expr, i)];
            if (node->kind == EXPR_AND)
                value &= operand;
            else
                value = node->kind == EXPR_OR ? value | operand : value ^ operand;
        }
        values[expr] = value;
    }
}

static Cover complement(Evaluation *e, const Cover *cover) {
    Cover result = cover_new(e->pool, e->layout);
    cover_add_difference(e->pool, &result, e->within, cover);
    return result;
}

static Cover conjunction(Evaluation *e, const Cover *a, const Cover *b) {
    if (a->count * b->count <= SMALL_PRODUCT || MIN(a->count, b->count) == 1)
        return cover_intersection(e->pool, a, b);
    Cover excluded = complement(e, a);
    const Cover outside_b = complement(e, b);
    cover_append(&excluded, &outside_b);
    return complement(e, &excluded);
}

static Cover exclusive_or(Evaluation *e, const Cover *a, const Cover *b) {
    Cover result = cover_difference(e->pool, a, b);
    const Cover rest = cover_difference(e->pool, b, a);
    cover_append(&result, &rest);
    return result;
}

static Cover operation_cover(Evaluation *e, expr_id expr) {
    const ExprNode *node = &e->exprs->nodes.at[expr];
    const expr_id inner = expr_operand(e->exprs, expr, 0);
    if (node->kind == EXPR_NOT && e->exprs->nodes.at[inner].kind == EXPR_NOT)
        return evaluated_cover(e, expr_operand(e->exprs, inner, 0));
    const Cover first = evaluated_cover(e, inner);
    if (node->kind == EXPR_NOT)
        return complement(e, &first);

    Cover result = cover_copy(e->pool, &first);
    for (uint32_t i = 1; i < node->operand_count; i++) {
        const expr_id operand = expr_operand(e->exprs, expr, i);
        if (evaluated_value(e, operand) == literal_of(node->kind == EXPR_AND))
            continue;
        const Cover next = evaluated_cover(e, operand);
        if (node->kind == EXPR_OR) {
            cover_append(&result, &next);
            continue;
        }
        Cover before = result;
        result = (node->kind == EXPR_AND ? conjunction : exclusive_or)(e, &before, &next);
        cover_release(&before);
    }
    return result;
}

Cover evaluated_cover(Evaluation *evaluation, expr_id expr) {
    Cover cover = cover_new(evaluation->pool, evaluation->layout);
    const Literal value = evaluated_value(evaluation, expr);
    if (value == LITERAL_ZERO)
        return cover;

    const word key = expr;
    const uint32_t known = keys_find(&evaluation->known, &key);
    if (known != NO_KEY)
        return evaluation->covers.at[known];

    const ExprNode *node = &evaluation->exprs->nodes.at[expr];
    if (value == LITERAL_ONE)
        cover_add(&cover, evaluation->within);
    else if (node->kind == EXPR_VARIABLE)
        cube_set(cover_add(&cover, evaluation->within), node->value, LITERAL_ONE);
    else
        cover = operation_cover(evaluation, expr);

    keys_intern(&evaluation->known, &key);
    PUSH(evaluation->pool, evaluation->covers, cover);
    return cover;
}

Cover expr_cover(Pool *pool, const Exprs *exprs, const Layout *layout, expr_id expr) {
    Pool *scratch = pool_new(pool);
    const Cover cover = evaluated_cover(evaluation_new(scratch, exprs, layout, layout->full), expr);
    const Cover result = cover_copy(pool, &cover);
    pool_free(scratch);
    return result;
}
