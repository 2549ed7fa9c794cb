/* Combinational equivalence checking. With few inputs, both sides are simulated on every point, 64
 * points to a word. Otherwise both become clauses by Tseitin's transformation, and a SAT solver
 * looks for a point at which they differ: a miter.
 *
 * The clauses are structurally hashed, so a rendering with the structure of the one before it comes
 * to the same literals, and costs no search of its own. Where the ones and the zeros are
 * both given as cubes, as a machine's rows are, the solver gets only those that three-valued
 * simulation leaves in doubt. A network that multiplies out to few more cubes than a large function
 * has is compared as cubes instead. */
#include "logic/gates/verify.h"

#include <assert.h>

#include "base/sat.h"
#include "logic/check.h"
#include "logic/gates/multiply.h"
#include "logic/gates/ternary.h"

/* Each doubles the passes over the logic, which the solver's set-up soon beats. */
enum { MOST_TABULATED_INPUTS = 12 };
/* But it can take minutes to see that a small network agrees with far more cubes. */
enum { MOST_TABULATED_IF_COMPACT = 16, INPUTS_WITHIN_A_PASS = 6 };
/* The solver takes about the square of the cubes, so from here on multiplying out is tried first.
 */
enum { MANY_CUBES = 500, MOST_GROWTH = 8 };

/* A signal is a literal of the solver; or without one, its 64 values. */
typedef struct {
    Pool *pool;
    Sat *sat;
    word one;
    uint32_t input_count;
    word *inputs;
    word excluded;      /* in a cube's first word, the values that no point of the pass has */
    VEC(word) operands; /* of the gate being made */
    Keys lists;         /* a trie of operands: an earlier list's number plus one, and one more */
    VEC(word) ands;     /* for each list, its AND or 0 */
} Algebra;

static sat_literal as_literal(word signal) {
    return (sat_literal)(int64_t)signal;
}

static word negated_if(const Algebra *a, word signal, bool negate) {
    if (!negate)
        return signal;
    return a->sat ? 0 - signal : ~signal;
}

static void add_operand(Algebra *a, word signal, bool negate) {
    PUSH(a->pool, a->operands, negated_if(a, signal, negate));
}

static word define_and(const Algebra *a) {
    const word all = (word)sat_new_variable(a->sat);
    for (size_t i = 0; i < a->operands.count; i++)
        sat_clause(a->sat, -as_literal(all), as_literal(a->operands.at[i]), 0);

    for (size_t i = 0; i < a->operands.count; i++)
        sat_add(a->sat, -as_literal(a->operands.at[i]));
    sat_clause(a->sat, as_literal(all), 0, 0);
    return all;
}

static word hashed_and(Algebra *a) {
    assert(a->operands.count > 1);
    uint32_t list = 0;
    for (size_t i = 0; i < a->operands.count; i++) {
        list = keys_intern_pair(&a->lists, list, (uint32_t)a->operands.at[i]) + 1;
        if (list > a->ands.count)
            PUSH(a->pool, a->ands, 0);
    }

    word *known = &a->ands.at[list - 1];
    if (*known == 0)
        *known = define_and(a);
    return *known;
}

/* The AND of the operands, which are used up. */
static word conjoin(Algebra *a) {
    word all = a->operands.count > 0 ? a->operands.at[0] : a->one;
    if (a->sat && a->operands.count > 1)
        all = hashed_and(a);
    for (size_t i = 1; !a->sat && i < a->operands.count; i++)
        all &= a->operands.at[i];
    a->operands.count = 0;
    return all;
}

static word and_not(Algebra *a, word kept, word excluded) {
    add_operand(a, kept, false);
    add_operand(a, excluded, true);
    return conjoin(a);
}

static word differ(Algebra *a, word x, word y) {
    const word only_x = and_not(a, x, y), only_y = and_not(a, y, x);
    return negated_if(a, and_not(a, negated_if(a, only_x, true), only_y), true);
}

static word node_signal(Algebra *a, const Exprs *exprs, expr_id expr, const word *signals) {
    const ExprNode *node = &exprs->nodes.at[expr];
    if (node->kind == EXPR_CONSTANT)
        return negated_if(a, a->one, !node->value);

    word result = signals[expr_operand(exprs, expr, 0)];
    if (node->kind == EXPR_NOT)
        return negated_if(a, result, true);
    if (node->kind == EXPR_XOR) {
        for (uint32_t i = 1; i < node->operand_count; i++)
            result = differ(a, result, signals[expr_operand(exprs, expr, i)]);
        return result;
    }

    for (uint32_t i = 0; i < node->operand_count; i++)
        add_operand(a, signals[expr_operand(exprs, expr, i)], node->kind == EXPR_OR);
    return negated_if(a, conjoin(a), node->kind == EXPR_OR);
}

/* For each output, where the cover holds. */
static word *cover_signals(Algebra *a, const Cover *cover) {
    const Layout *layout = cover->layout;
    word *sums = NEW_ARRAY(a->pool, word, output_count(layout));
    VEC(const word *) cubes = {0};
    VEC(word) terms = {0};
    for (size_t i = 0; i < cover->count; i++) {
        const word *cube = cover_at(cover, i), left = *cube & ~a->excluded;
        if (~(left | left >> 1) & *layout->zero_bits)
            continue;
        for (uint32_t v = 0; v < layout->binary; v++)
            if (cube_get(cube, v) != LITERAL_ANY)
                add_operand(a, a->inputs[v], cube_get(cube, v) == LITERAL_ZERO);
        PUSH(a->pool, cubes, cube);
        PUSH(a->pool, terms, conjoin(a));
    }

    for (uint32_t output = 0; output < output_count(layout); output++) {
        for (size_t i = 0; i < cubes.count; i++)
            if (bit_test(cubes.at[i], output_bit(layout, output)))
                add_operand(a, terms.at[i], true);
        sums[output] = negated_if(a, conjoin(a), true);
    }
    return sums;
}

static bool can_be_true(const Algebra *a, word signal) {
    if (!a->sat)
        return signal != 0;
    sat_assume(a->sat, as_literal(signal));
    return sat_solve(a->sat, UNLIMITED_STEPS) != SAT_UNSATISFIABLE;
}

/* A pass takes 64 points, or with the solver all. */
static uint32_t count_passes(uint32_t inputs, bool is_tabulated) {
    return is_tabulated ? ((1U << inputs) + WORD_BITS - 1) / WORD_BITS : 1;
}

/* It has a pool of its own. */
static Algebra begin_pass(Pool *pool, uint32_t inputs, bool is_tabulated, uint32_t pass) {
    static const Effort to_the_end = {0};
    Algebra a = {.pool = pool_new(pool), .one = ~(word)0, .input_count = inputs};
    a.inputs = NEW_ARRAY(a.pool, word, inputs);
    if (is_tabulated) {
        for (uint32_t v = INPUTS_WITHIN_A_PASS; v < inputs; v++)
            cube_set(&a.excluded, v, literal_of(!(pass * WORD_BITS >> v & 1)));
        for (uint32_t v = 0; v < inputs; v++)
            for (uint32_t point = 0; point < WORD_BITS; point++)
                a.inputs[v] |= (word)((pass * WORD_BITS + point) >> v & 1) << point;
        return a;
    }

    a.sat = sat_new(a.pool, &to_the_end);
    a.lists = keys_new(a.pool, 1);
    a.one = define_and(&a);
    for (uint32_t v = 0; v < inputs; v++)
        a.inputs[v] = (word)sat_new_variable(a.sat);
    return a;
}

/* For each output, where its signal is 1. `complemented` may be NULL. */
static word *output_signals(Algebra *a, const Rendering *rendering, uint32_t outputs,
                            const bool *complemented) {
    const Exprs *exprs = &rendering->exprs;
    word *signals = NEW_ARRAY(a->pool, word, exprs->nodes.count);
    for (expr_id expr = 0; expr < exprs->nodes.count; expr++) {
        const ExprNode *node = &exprs->nodes.at[expr];
        if (node->kind != EXPR_VARIABLE) {
            signals[expr] = node_signal(a, exprs, expr, signals);
            continue;
        }
        assert(node->value < a->input_count);
        signals[expr] =
            negated_if(a, a->inputs[node->value], complemented && complemented[node->value]);
    }

    word *values = NEW_ARRAY(a->pool, word, outputs);
    for (uint32_t output = 0; output < outputs; output++)
        values[output] = negated_if(a, signals[rendering->roots[output]],
                                    complemented && complemented[a->input_count + output]);
    return values;
}

/* Where an output must be 1, and where it must be 0. */
typedef struct {
    word ones, zeros;
} CareSet;

static CareSet *care_sets(Algebra *a, const Pla *pla) {
    const Function *function = &pla->function;
    const word *on = cover_signals(a, &function->on), *off = cover_signals(a, &function->off),
               *open = cover_signals(a, &function->dont_care);

    CareSet *cares = NEW_ARRAY(a->pool, CareSet, pla->outputs.count);
    for (uint32_t output = 0; output < pla->outputs.count; output++) {
        const word others = function->off_is_given ? off[output] : negated_if(a, on[output], true);
        const word ones = and_not(a, on[output], open[output]),
                   zeros = and_not(a, others, open[output]);
        cares[output] = pla->inverted[output] ? (CareSet){zeros, ones} : (CareSet){ones, zeros};
    }
    return cares;
}

static _Noreturn void fail_to_implement(Pool *pool, const char *what, const char *output) {
    fail(pool, STATUS_BUG, "%s do not implement %s", what, output);
}

static void require_within(Algebra *a, CareSet care, word value, const char *what,
                           const char *output) {
    if (can_be_true(a, and_not(a, care.ones, value)) ||
        can_be_true(a, and_not(a, care.zeros, negated_if(a, value, true))))
        fail_to_implement(a->pool, what, output);
}

static uint64_t count_output_terms(const Cover *cover) {
    const Layout *layout = cover->layout;
    uint64_t count = 0;
    for (size_t i = 0; i < cover->count; i++)
        count += bits_count(cover_at(cover, i), layout->words) - 2 * layout->binary +
                 cube_binary_literals(layout, cover_at(cover, i));
    return count;
}

/* Returns false if the terms would be too many. */
static bool verify_as_terms(Pool *pool, const Pla *pla, const bool *complemented,
                            const Rendering *rendering) {
    const Function *given = &pla->function;
    Pool *scratch = pool_new(pool);
    Function sum = function_new(scratch, given->layout, false);
    bool *inverted = NEW_ARRAY(scratch, bool, pla->outputs.count);
    const uint64_t terms = count_output_terms(&given->on) + count_output_terms(&given->off);
    const bool fits = multiply_gates_out(scratch, &rendering->exprs, rendering->roots, complemented,
                                         MOST_GROWTH * terms + rendering->exprs.operands.count,
                                         &sum.on, inverted);
    if (fits) {
        for (uint32_t output = 0; output < pla->outputs.count; output++)
            inverted[output] ^=
                pla->inverted[output] != (complemented && complemented[pla->inputs.count + output]);
        const Mismatch mismatch = find_mismatch(scratch, given, &sum, inverted);
        if (mismatch.point)
            fail_to_implement(pool, rendering->what, name_of(&pla->outputs, mismatch.output));
    }
    pool_free(scratch);
    return fits;
}

static bool suits_tables(const Pla *function, const Rendering *rendering) {
    const uint32_t inputs = function->inputs.count;
    const bool is_compact = rendering->exprs.nodes.count < function->function.on.count;
    return inputs <= MOST_TABULATED_INPUTS || (is_compact && inputs <= MOST_TABULATED_IF_COMPACT);
}

static void verify_everywhere(Pool *pool, const Pla *function, const bool *complemented,
                              const Rendering *renderings, size_t count) {
    const uint32_t inputs = function->inputs.count, outputs = function->outputs.count;
    const bool is_tabulated = suits_tables(function, renderings);
    for (uint32_t pass = 0; pass < count_passes(inputs, is_tabulated); pass++) {
        Algebra a = begin_pass(pool, inputs, is_tabulated, pass);
        const CareSet *cares = care_sets(&a, function);
        const word *verified = NULL;
        for (size_t i = 0; i < count; i++) {
            const word *values = output_signals(&a, &renderings[i], outputs, complemented);
            for (uint32_t output = 0; output < outputs; output++)
                if (!verified || values[output] != verified[output])
                    require_within(&a, cares[output], values[output], renderings[i].what,
                                   name_of(&function->outputs, output));
            verified = values;
        }
        pool_free(a.pool);
    }
}

/* The cubes of the ON-set or the OFF-set, with those outputs that some rendering leaves in doubt.
 */
static Cover doubtful_cubes(Pool *pool, const Pla *pla, bool on, const bool *complemented,
                            const Rendering *renderings, size_t count) {
    const Cover *cubes = on ? &pla->function.on : &pla->function.off;
    const Layout *layout = cubes->layout;
    bool *wanted = NEW_ARRAY(pool, bool, pla->outputs.count);
    for (uint32_t output = 0; output < pla->outputs.count; output++) {
        const bool is_low = complemented && complemented[layout->binary + output];
        wanted[output] = (on != pla->inverted[output]) != is_low;
    }

    Cover doubts = cover_new(pool, layout), kept = doubts;
    for (size_t i = 0; i < cubes->count; i++)
        cube_splice(cover_add(&doubts, layout->zero_bits), 0, cover_at(cubes, i), 0,
                    layout->binary);
    for (size_t i = 0; i < count; i++)
        mark_doubtful_outputs(pool, &renderings[i].exprs, renderings[i].roots, complemented, cubes,
                              wanted, &doubts);

    for (size_t i = 0; i < doubts.count; i++) {
        bool any = false;
        for (uint32_t output = 0; !any && output < pla->outputs.count; output++)
            any = bit_test(cover_at(&doubts, i), output_bit(layout, output));
        if (any)
            cover_add(&kept, cover_at(&doubts, i));
    }
    return kept;
}

void verify_gates(Pool *pool, const Pla *function, const bool *complemented,
                  const Rendering *renderings, size_t count) {
    assert(pla_is_binary(function) && count > 0);
    if (function->function.on.count + function->function.off.count >= MANY_CUBES &&
        !suits_tables(function, renderings)) {
        for (; count > 0 && verify_as_terms(pool, function, complemented, renderings); count--)
            renderings++;
        if (count == 0)
            return;
    }
    if (function->inputs.count <= MOST_TABULATED_INPUTS || !function->function.off_is_given) {
        verify_everywhere(pool, function, complemented, renderings, count);
        return;
    }

    Pool *scratch = pool_new(pool);
    Pla rest = *function;
    rest.function.on = doubtful_cubes(scratch, function, true, complemented, renderings, count);
    rest.function.off = doubtful_cubes(scratch, function, false, complemented, renderings, count);
    if (rest.function.on.count + rest.function.off.count > 0)
        verify_everywhere(scratch, &rest, complemented, renderings, count);
    pool_free(scratch);
}

void verify_same_gates(Pool *pool, const Terminals *terminals, const Rendering *original,
                       const bool *complemented, const Rendering *copy) {
    const uint32_t inputs = terminals->inputs.count, outputs = terminals->outputs.count;
    const bool is_tabulated = inputs <= MOST_TABULATED_INPUTS;
    for (uint32_t pass = 0; pass < count_passes(inputs, is_tabulated); pass++) {
        Algebra a = begin_pass(pool, inputs, is_tabulated, pass);
        const word *wanted = output_signals(&a, original, outputs, NULL),
                   *values = output_signals(&a, copy, outputs, complemented);
        for (uint32_t output = 0; output < outputs; output++)
            require_within(&a, (CareSet){wanted[output], negated_if(&a, wanted[output], true)},
                           values[output], copy->what, name_of(&terminals->outputs, output));
        pool_free(a.pool);
    }
}

bool *renamed_ports(Pool *pool, const Terminals *signals, const Terminals *ports) {
    const uint32_t inputs = signals->inputs.count, outputs = signals->outputs.count;
    bool *renamed = NEW_ARRAY(pool, bool, inputs + outputs);
    for (uint32_t i = 0; i < inputs; i++)
        renamed[i] = strcmp(name_of(&signals->inputs, i), name_of(&ports->inputs, i)) != 0;
    for (uint32_t i = 0; i < outputs; i++)
        renamed[inputs + i] =
            strcmp(name_of(&signals->outputs, i), name_of(&ports->outputs, i)) != 0;
    return renamed;
}
