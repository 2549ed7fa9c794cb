/* De Morgan's laws and the distributive law, with no complement and no absorption. So a network
 * that was made from terms by algebraic means gives those terms again, in about linear time.
 *
 * A signal is a node in one of its two phases. The terms of all are counted before any is made. */
#include "logic/gates/multiply.h"

#include "base/limits.h"
#include "logic/sets.h"

/* The signals within may have this many times the terms of the outputs: about the depth. */
enum { MOST_WORK_PER_TERM = 64 };
#define TOO_MANY ((uint64_t)1 << 31)

typedef struct {
    const Exprs *exprs;
    uint64_t *counts; /* of each signal, an upper bound */
    bool *is_needed;
    Cover *covers;
} Multiplication;

static size_t signal_of(expr_id expr, bool inverted) {
    return 2 * (size_t)expr + inverted;
}

static size_t operand_signal(const Multiplication *m, size_t signal, uint32_t index) {
    const expr_id expr = (expr_id)(signal / 2);
    return signal_of(expr_operand(m->exprs, expr, index),
                     (signal % 2 == 1) != (m->exprs->nodes.at[expr].kind == EXPR_NOT));
}

static bool is_product_signal(const ExprNode *node, size_t signal) {
    return node->kind == (signal % 2 == 1 ? EXPR_OR : EXPR_AND);
}

static uint64_t count_terms(const Multiplication *m, size_t signal) {
    const ExprNode *node = &m->exprs->nodes.at[signal / 2];
    if (node->kind == EXPR_XOR)
        return TOO_MANY;
    if (node->kind == EXPR_CONSTANT || node->kind == EXPR_VARIABLE)
        return 1;

    const bool is_product = is_product_signal(node, signal);
    uint64_t count = is_product;
    for (uint32_t i = 0; i < node->operand_count; i++) {
        const uint64_t more = m->counts[operand_signal(m, signal, i)];
        count = MIN(is_product ? count * more : count + more, TOO_MANY);
    }
    return count;
}

/* Returns the terms of all the signals that are needed. */
static uint64_t mark_operands(const Multiplication *m) {
    uint64_t work = 0;
    for (size_t signal = 2 * m->exprs->nodes.count; signal-- > 0;) {
        if (!m->is_needed[signal])
            continue;
        work += m->counts[signal];
        for (uint32_t i = 0; i < m->exprs->nodes.at[signal / 2].operand_count; i++)
            m->is_needed[operand_signal(m, signal, i)] = true;
    }
    return work;
}

static void narrow_terms(Cover *terms, const word *by) {
    size_t kept = 0;
    for (size_t i = 0; i < terms->count; i++)
        if (cubes_meet(terms->layout, cover_at(terms, i), by))
            cube_intersect(terms->layout, cover_at(terms, kept++), cover_at(terms, i), by);
    terms->count = kept;
}

static void make_terms(const Multiplication *m, size_t signal, const bool *complemented) {
    const ExprNode *node = &m->exprs->nodes.at[signal / 2];
    Cover *terms = &m->covers[signal];
    const bool inverted = signal % 2 == 1, is_product = is_product_signal(node, signal);
    if (node->kind == EXPR_VARIABLE)
        cube_set(cover_add(terms, terms->layout->full), node->value,
                 literal_of(inverted == (complemented && complemented[node->value])));
    else if (is_product || (node->kind == EXPR_CONSTANT && (node->value != 0) != inverted))
        cover_add(terms, terms->layout->full);

    for (uint32_t i = 0; i < node->operand_count; i++) {
        const Cover *operand = &m->covers[operand_signal(m, signal, i)];
        if (!is_product) {
            cover_append(terms, operand);
        } else if (operand->count == 1) {
            narrow_terms(terms, cover_at(operand, 0));
        } else {
            Cover before = *terms;
            *terms = cover_intersection(terms->pool, &before, operand);
            cover_release(&before);
        }
    }
}

static void add_terms_of_output(Cover *terms, const Cover *own, uint32_t output) {
    const Layout *layout = terms->layout;
    for (size_t i = 0; i < own->count; i++) {
        word *cube = cover_add(terms, layout->zero_bits);
        cube_splice(cube, 0, cover_at(own, i), 0, layout->binary);
        bit_set(cube, output_bit(layout, output));
    }
}

bool multiply_gates_out(Pool *pool, const Exprs *exprs, const expr_id *roots,
                        const bool *complemented, uint64_t most, Cover *terms, bool *inverted) {
    const size_t signals = 2 * exprs->nodes.count;
    const uint32_t outputs = output_count(terms->layout);
    Pool *scratch = pool_new(pool);
    Multiplication m = {exprs, NEW_ARRAY(scratch, uint64_t, signals),
                        .is_needed = NEW_ARRAY(scratch, bool, signals)};
    for (size_t signal = 0; signal < signals; signal++)
        m.counts[signal] = count_terms(&m, signal);

    uint64_t total = 0, largest = 0;
    for (uint32_t output = 0; output < outputs; output++) {
        const uint64_t *both = &m.counts[signal_of(roots[output], false)];
        inverted[output] = both[1] < both[0];
        m.is_needed[signal_of(roots[output], inverted[output])] = true;
        total += both[inverted[output]];
        largest = MAX(largest, both[inverted[output]]);
    }
    const bool fits =
        total <= most && largest <= MAX_CUBES && mark_operands(&m) <= MOST_WORK_PER_TERM * most;

    if (fits) {
        const Layout *inputs = layout_binary(scratch, terms->layout->binary);
        m.covers = NEW_ARRAY(scratch, Cover, signals);
        for (size_t signal = 0; signal < signals; signal++) {
            m.covers[signal] = cover_new(scratch, inputs);
            if (m.is_needed[signal])
                make_terms(&m, signal, complemented);
        }
        for (uint32_t output = 0; output < outputs; output++)
            add_terms_of_output(terms, &m.covers[signal_of(roots[output], inverted[output])],
                                output);
    }
    pool_free(scratch);
    return fits;
}
