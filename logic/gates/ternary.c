/* Three-valued simulation, 64 cubes to a word, in one pass over the expressions for each word. It
 * may miss a constant, as in a + a', but never claims a wrong one. */
#include "logic/gates/ternary.h"

#include <assert.h>

#include "base/cutoff.h"

/* In which cubes a signal is surely 0, and in which surely 1. */
typedef struct {
    word is[2];
} Ternary;

static Ternary ternary_not(Ternary a) {
    return (Ternary){{a.is[1], a.is[0]}};
}

static Ternary ternary_join(ExprKind kind, Ternary a, Ternary b) {
    if (kind == EXPR_AND)
        return (Ternary){{a.is[0] | b.is[0], a.is[1] & b.is[1]}};
    if (kind == EXPR_OR)
        return (Ternary){{a.is[0] & b.is[0], a.is[1] | b.is[1]}};
    assert(kind == EXPR_XOR);
    return (Ternary){
        {(a.is[0] & b.is[0]) | (a.is[1] & b.is[1]), (a.is[0] & b.is[1]) | (a.is[1] & b.is[0])}};
}

/* No further operand can change it. */
static bool is_settled(ExprKind kind, Ternary value) {
    return kind != EXPR_XOR && value.is[kind == EXPR_OR] == ~(word)0;
}

static Ternary ternary_input(const Cover *cubes, size_t first, size_t count, uint32_t input) {
    Ternary value = {{0, 0}};
    for (size_t i = 0; i < count; i++) {
        const Literal literal = cube_get(cover_at(cubes, first + i), input);
        if (literal != LITERAL_ANY)
            value.is[literal == LITERAL_ONE] |= (word)1 << i;
    }
    return value;
}

static Ternary ternary_operator(const Exprs *exprs, expr_id expr, const Ternary *values) {
    const ExprNode *node = &exprs->nodes.at[expr];
    if (node->kind == EXPR_CONSTANT) {
        const Ternary one = {{0, ~(word)0}};
        return node->value ? one : ternary_not(one);
    }

    Ternary value = values[expr_operand(exprs, expr, 0)];
    for (uint32_t i = 1; i < node->operand_count && !is_settled(node->kind, value); i++)
        value = ternary_join(node->kind, value, values[expr_operand(exprs, expr, i)]);
    return node->kind == EXPR_NOT ? ternary_not(value) : value;
}

void mark_doubtful_outputs(Pool *pool, const Exprs *exprs, const expr_id *roots,
                           const bool *complemented, const Cover *cubes, const bool *wanted,
                           Cover *doubts) {
    assert(doubts->count == cubes->count);
    Ternary *values = NEW_ARRAY(pool, Ternary, exprs->nodes.count);
    for (size_t first = 0; first < cubes->count; first += WORD_BITS) {
        const size_t count = MIN(WORD_BITS, cubes->count - first);
        keep_time(pool, exprs->nodes.count + exprs->operands.count);
        for (expr_id expr = 0; expr < exprs->nodes.count; expr++) {
            const ExprNode *node = &exprs->nodes.at[expr];
            if (node->kind != EXPR_VARIABLE) {
                values[expr] = ternary_operator(exprs, expr, values);
                continue;
            }
            const Ternary input = ternary_input(cubes, first, count, node->value);
            values[expr] = complemented && complemented[node->value] ? ternary_not(input) : input;
        }

        for (uint32_t output = 0; output < output_count(cubes->layout); output++) {
            const uint32_t bit = output_bit(cubes->layout, output);
            const word shown = values[roots[output]].is[wanted[output]];
            for (size_t i = 0; i < count; i++)
                if (!(shown >> i & 1) && bit_test(cover_at(cubes, first + i), bit))
                    bit_set(cover_at(doubts, first + i), bit);
        }
    }
    pool_release(values);
}
