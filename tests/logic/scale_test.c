/* The ways that only large functions, or late ones, take. */
#include "logic/check.h"
#include "logic/expr/evaluate.h"
#include "logic/expr/two_level.h"
#include "logic/gates/multiply.h"
#include "logic/kernels/space.h"
#include "logic/minimize.h"
#include "logic/pla/phases.h"
#include "logic/pla/request.h"
#include "support/functions.h"
#include "support/lateness.h"

static bool holds(const Cover *cover, uint32_t point, uint32_t output) {
    const Layout *layout = cover->layout;
    for (size_t i = 0; i < cover->count; i++) {
        bool is_in = bit_test(cover_at(cover, i), output_bit(layout, output));
        for (uint32_t v = 0; is_in && v < layout->binary; v++)
            is_in = cube_get(cover_at(cover, i), v) & literal_of(point >> v & 1);
        if (is_in)
            return true;
    }
    return false;
}

static void minimize_and_invert(Pool *pool, void *context) {
    (void)context;
    Random random = {1};
    const Layout *layout = layout_with_outputs(pool, 6, 3);
    const Effort effort = {.deadline = seconds_now()};
    for (uint32_t round = 0; round < 200; round++) {
        const Function function = random_function(pool, &random, layout, round % 30);
        const TruthTable table = truth_table_of(&function);
        const Cover start = random_function(pool, &random, layout, 3).on;
        const Minimized found =
            find_minimum_cover(pool, &function, round % 3 ? &start : NULL,
                               round % 2 ? SHARE_TERMS : SEPARATE_OUTPUTS, &effort);
        assert_true(table_accepts(&table, &found.cover));
        assert_true(!found.proved || found.cover.count == 0);

        const Function inverse = invert_outputs(pool, &function, (const bool[]){true, true, true});
        const TruthTable turned = truth_table_of(&inverse);
        assert_memory_equal(&turned.on, &table.off, sizeof table.off);
        assert_memory_equal(&turned.off, &table.on, sizeof table.on);
    }
}

TEST(covers_and_complements_are_right_when_the_time_is_up) {
    Diagnostic error;
    assert_true(attempt_late(pool, SEARCHES_ARE_OVER, minimize_and_invert, NULL, &error));
}

/* The minimum is b'c' + cd' + a'bd. */
static void minimize_without_deadline(Pool *pool, void *context) {
    (void)context;
    static const uint32_t ones[] = {0, 1, 2, 5, 6, 7, 8, 9, 10, 14};
    const Layout *layout = layout_with_outputs(pool, 4, 1);
    Function function = function_new(pool, layout, false);
    for (size_t i = 0; i < COUNT_OF(ones); i++) {
        word *cube = cover_add(&function.on, layout->full);
        for (uint32_t v = 0; v < 4; v++)
            cube_set(cube, v, literal_of(ones[i] >> (3 - v) & 1));
    }
    const Minimized found = minimize_function(pool, &function, SEPARATE_OUTPUTS, &(Effort){0});
    assert_int_equal(found.cover.count, 3);
    assert_int_equal(cover_literals(&found.cover), 7);
}

TEST(a_caller_without_a_deadline_gets_the_minimum_or_nothing) {
    Diagnostic error;
    assert_true(attempt_late(pool, SEARCHES_ARE_OVER, minimize_without_deadline, NULL, &error));
    assert_false(attempt_late(pool, GRACE_IS_OVER, minimize_without_deadline, NULL, &error));
}

static void count_warning(void *count, const Diagnostic *warning) {
    (void)warning;
    ++*(int *)count;
}

/* a1 b1 + ... + a17 b17, whose complement has 2^17 terms. */
static void ask_for_products(Pool *pool, void *may_keep_phases) {
    enum { PAIRS = 17 };
    const Layout *layout = layout_with_outputs(pool, 2 * PAIRS, 1);
    Function function = function_new(pool, layout, false);
    for (uint32_t pair = 0; pair < PAIRS; pair++) {
        word *cube = cover_add(&function.on, layout->full);
        cube_set(cube, 2 * pair, LITERAL_ONE);
        cube_set(cube, 2 * pair + 1, LITERAL_ONE);
    }
    const Names inputs = names_numbered(pool, "x", 2 * PAIRS),
                outputs = names_numbered(pool, "f", 1);
    const Pla pla = pla_of(pool, function, &inputs, &outputs);
    const LogicRequest request = {.phases = PHASES_INVERTED,
                                  .may_keep_phases = *(bool *)may_keep_phases};
    const LogicResult result = minimize_pla(pool, &pla, request, &(Effort){0});
    assert_false(result.pla.inverted[0]);
    assert_int_equal(result.summary.cover.count, PAIRS);
}

TEST(a_complement_that_is_too_large_is_done_without_where_that_is_allowed) {
    int warnings = 0;
    Diagnostic error;
    pool_listen(pool, (Listener){count_warning, .context = &warnings});
    assert_false(attempt_late(pool, SEARCHES_ARE_OVER, ask_for_products, &(bool){false}, &error));
    assert_int_equal(error.reason, REASON_LIMIT);
    assert_true(attempt_late(pool, SEARCHES_ARE_OVER, ask_for_products, &(bool){true}, &error));
    assert_int_equal(warnings, 1);
}

TEST(a_mismatch_is_found_in_any_of_many_outputs) {
    enum { INPUTS = 3, OUTPUTS = 300 };
    Random random = {2};
    const Layout *layout = layout_with_outputs(pool, INPUTS, OUTPUTS);
    for (uint32_t round = 0; round < 60; round++) {
        Function wanted = function_new(pool, layout, false), given = wanted;
        for (int i = 0; i < 5; i++)
            random_cube(&random, layout, 40, cover_add(&wanted.on, layout->full));
        given.on = cover_copy(pool, &wanted.on);
        const uint32_t changed = round == 0 ? OUTPUTS - 1 : random_below(&random, OUTPUTS);
        cover_at(&given.on, 0)[output_bit(layout, changed) / WORD_BITS] ^=
            (word)1 << output_bit(layout, changed) % WORD_BITS;

        bool differs = false;
        for (uint32_t point = 0; point < 1 << INPUTS; point++)
            differs |= holds(&wanted.on, point, changed) != holds(&given.on, point, changed);
        const Mismatch mismatch = find_mismatch(pool, &wanted, &given, NULL);
        assert_int_equal(mismatch.point != NULL, differs);
        if (!mismatch.point)
            continue;
        uint32_t point = 0;
        for (uint32_t v = 0; v < INPUTS; v++)
            point |= (uint32_t)(cube_get(mismatch.point, v) == LITERAL_ONE) << v;
        assert_int_equal(mismatch.output, changed);
        assert_int_equal(holds(&wanted.on, point, changed), mismatch.specified);
        assert_int_not_equal(holds(&given.on, point, changed), mismatch.specified);
    }
}

static expr_id random_gates(Exprs *exprs, Random *random, uint32_t inputs, uint32_t depth) {
    if (depth == 0 && random_below(random, 12) == 0)
        return expr_constant(exprs, random_below(random, 2));
    if (depth == 0)
        return expr_literal(exprs, random_below(random, inputs), random_below(random, 2));
    const expr_id a = random_gates(exprs, random, inputs, depth - 1),
                  b = random_gates(exprs, random, inputs, random_below(random, depth));
    const expr_id gate = expr_pair(exprs, random_below(random, 2) ? EXPR_AND : EXPR_OR, a, b);
    return random_below(random, 3) == 0 ? expr_not(exprs, gate) : gate;
}

TEST(gates_multiply_out_and_simulate_to_their_values) {
    enum { INPUTS = 6 };
    Random random = {3};
    const Layout *layout = layout_with_outputs(pool, INPUTS, 1),
                 *plain = layout_binary(pool, INPUTS);
    word *cube = cube_new(pool, plain), variables[INPUTS] = {0};
    for (uint32_t round = 0; round < 300; round++) {
        Exprs exprs = exprs_new(pool);
        const expr_id root = random_gates(&exprs, &random, INPUTS, round % 5);
        const bool complemented[INPUTS] = {[2] = round % 2};
        Cover terms = cover_new(pool, layout);
        bool inverted;
        assert_true(
            multiply_gates_out(pool, &exprs, &root, complemented, 100000, &terms, &inverted));

        for (uint32_t point = 0; point < 1 << INPUTS; point++) {
            for (uint32_t v = 0; v < INPUTS; v++) {
                const bool value = (point >> v & 1) != complemented[v];
                cube_set(cube, v, literal_of(value));
                variables[v] = value;
            }
            const bool due =
                evaluated_value(evaluate_within(pool, &exprs, plain, cube), root) == LITERAL_ONE;
            word *values = NEW_ARRAY(pool, word, exprs.nodes.count);
            evaluate_words(&exprs, variables, values);
            assert_int_equal(holds(&terms, point, 0) != inverted, due);
            assert_int_equal(values[root] & 1, due);
        }
    }
}

TEST(the_index_of_many_terms_finds_those_that_meet_a_cube_in_their_order) {
    Random random = {4};
    const Layout *layout = layout_binary(pool, 40);
    Cover terms = cover_new(pool, layout);
    while (terms.count < 5000)
        random_cube(&random, layout, 75, cover_add(&terms, layout->full));
    Exprs exprs = exprs_new(pool);
    const TwoLevel *form =
        index_two_level(pool, &exprs, layout, expr_of_cover(&exprs, &terms, NO_BIT, false));

    word *cube = cube_new(pool, layout);
    for (uint32_t round = 0; round < 100; round++) {
        cube_copy(layout, cube, layout->full);
        random_cube(&random, layout, round, cube);
        const Cover found = terms_meeting(pool, form, cube);
        size_t due = 0;
        for (size_t i = 0; i < terms.count; i++) {
            if (!cubes_meet(layout, cover_at(&form->terms, i), cube))
                continue;
            assert_true(due < found.count);
            assert_true(cubes_equal(layout, cover_at(&found, due++), cover_at(&form->terms, i)));
        }
        assert_int_equal(found.count, due);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(covers_and_complements_are_right_when_the_time_is_up),
        cmocka_unit_test(a_caller_without_a_deadline_gets_the_minimum_or_nothing),
        cmocka_unit_test(a_complement_that_is_too_large_is_done_without_where_that_is_allowed),
        cmocka_unit_test(a_mismatch_is_found_in_any_of_many_outputs),
        cmocka_unit_test(gates_multiply_out_and_simulate_to_their_values),
        cmocka_unit_test(the_index_of_many_terms_finds_those_that_meet_a_cube_in_their_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
