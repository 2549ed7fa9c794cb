/* The minimizer beyond the sizes that it tabulates, and when it is stopped. */
#include "logic/check.h"
#include "logic/check_primes.h"
#include "logic/exact/all_primes.h"
#include "logic/heuristic/espresso.h"
#include "logic/pla/phases.h"
#include "support/functions.h"
#include "support/harness.h"

static const Effort DEFAULT = {0};

/* Input v becomes input v * stride of a wider layout, whose other inputs play no part. */
static Cover spread_cover(Pool *pool, const Cover *cover, const Layout *wide, uint32_t stride) {
    const Layout *layout = cover->layout;
    Cover result = cover_new(pool, wide);
    for (size_t i = 0; i < cover->count; i++) {
        word *cube = cover_add(&result, wide->full);
        for (uint32_t v = 0; v < layout->binary; v++)
            cube_set(cube, v * stride, cube_get(cover_at(cover, i), v));
        for (uint32_t output = 0; output < output_count(layout); output++)
            if (!bit_test(cover_at(cover, i), output_bit(layout, output)))
                bit_clear(cube, output_bit(wide, output));
    }
    return result;
}

static Function spread(Pool *pool, const Function *function, uint32_t inputs) {
    const Layout *wide = layout_with_outputs(pool, inputs, output_count(function->layout));
    const uint32_t stride = (inputs - 1) / (function->layout->binary - 1);
    return (Function){wide, spread_cover(pool, &function->on, wide, stride),
                      spread_cover(pool, &function->off, wide, stride),
                      spread_cover(pool, &function->dont_care, wide, stride),
                      function->off_is_given};
}

static const uint32_t WIDTHS[] = {16, 31, 32, 33, 63, 96, 130, 170};

TEST(idle_inputs_leave_the_brute_force_minimum_and_the_primes_as_they_are) {
    for (uint64_t seed = 0; seed < 240; seed++) {
        Random random = {seed};
        const Layout *layout = layout_with_outputs(pool, 4, 1 + (uint32_t)seed % 3);
        const Function narrow = random_function(pool, &random, layout, random_below(&random, 40));
        const TruthTable table = truth_table_of(&narrow);
        const Optimum optimum = brute_force(pool, &table);
        const Function wide = spread(pool, &narrow, WIDTHS[seed % COUNT_OF(WIDTHS)]);
        const Minimized result = minimize_function(pool, &wide, SHARE_TERMS, &DEFAULT);
        assert_true(result.proved && result.literals_proved);
        assert_int_equal(result.cover.count, optimum.terms);
        assert_int_equal(result.literals, optimum.literals);
        assert_int_equal(all_primes(pool, &wide, SHARE_TERMS, &DEFAULT).count, optimum.primes);
    }
}

/* Few specified points among many outputs lie in hundreds of primes each, which makes rows crowded.
 */
static Function scattered_function(Pool *pool, uint64_t seed, uint32_t inputs, uint32_t points) {
    Random random = {seed};
    const Layout *layout = layout_with_outputs(pool, inputs, 8);
    Function function = function_new(pool, layout, true);
    for (word cube; points > 0; points--) {
        random_cube(&random, layout, 0, &cube);
        Cover *to = points % 3 ? &function.off : &function.on;
        bool clashes = false;
        const Cover *other = points % 3 ? &function.on : &function.off;
        for (size_t i = 0; i < other->count; i++)
            clashes = clashes || cubes_meet(layout, cover_at(other, i), &cube);
        if (!clashes)
            cover_add(to, &cube);
    }
    return function;
}

TEST(a_chart_that_grows_on_demand_proves_what_the_full_chart_does) {
    for (uint64_t seed = 0; seed < 16; seed++) {
        const Function narrow = scattered_function(pool, seed, 8, 36),
                       wide = spread(pool, &narrow, 31);
        const Minimized full = minimize_function(pool, &narrow, SHARE_TERMS, &DEFAULT);
        const Minimized grown = minimize_function(pool, &wide, SHARE_TERMS, &DEFAULT);
        assert_true(full.proved && grown.proved);
        assert_int_equal(grown.cover.count, full.cover.count);
        assert_true(!grown.literals_proved || grown.literals <= full.literals);
        assert_true(!full.literals_proved || full.literals <= grown.literals);
    }
}

/* x1 x2 + x3 x4 + ..., in one output or with a term for each. */
static Function disjoint_products(Pool *pool, uint32_t terms, bool one_output) {
    const Layout *layout = layout_with_outputs(pool, 2 * terms, one_output ? 1 : terms);
    Function function = function_new(pool, layout, false);
    for (uint32_t term = 0; term < terms; term++) {
        word *cube = cover_add(&function.on, layout->full);
        cube_set(cube, 2 * term, LITERAL_ONE);
        cube_set(cube, 2 * term + 1, LITERAL_ONE);
        for (uint32_t output = 0; output < output_count(layout) && !one_output; output++)
            if (output != term)
                bit_clear(cube, output_bit(layout, output));
    }
    return function;
}

TEST(neither_a_huge_off_set_nor_countless_primes_prevent_a_proof) {
    for (unsigned one_output = 0; one_output < 2; one_output++) {
        const Function function = disjoint_products(pool, 60, one_output);
        const Minimized result = minimize_function(pool, &function, SHARE_TERMS, &DEFAULT);
        assert_true(result.proved && result.cover.count == 60 && result.literals == 120);
    }
}

static void vacate_first_output(Cover *cover) {
    for (size_t i = 0; i < cover->count; i++) {
        bit_clear(cover_at(cover, i), output_bit(cover->layout, 0));
        bit_set(cover_at(cover, i), output_bit(cover->layout, 1 + (uint32_t)i % 2));
    }
}

/* The first of three outputs becomes a sum of products of the last inputs. */
static void add_huge_off_set(Function *function, uint32_t terms) {
    const Layout *layout = function->layout;
    for (uint32_t term = 0; term < terms; term++) {
        word *cube = cover_add(&function->on, layout->full);
        cube_set(cube, layout->binary - 2 * term - 1, LITERAL_ONE);
        cube_set(cube, layout->binary - 2 * term - 2, LITERAL_ONE);
        bit_clear(cube, output_bit(layout, 1));
        bit_clear(cube, output_bit(layout, 2));
    }
}

TEST(the_minimum_is_proved_while_the_off_set_is_still_being_learned) {
    enum { PRODUCTS = 14 };
    const Layout *small = layout_with_outputs(pool, 5, 3),
                 *large = layout_with_outputs(pool, 5 + 2 * PRODUCTS, 3);
    for (uint64_t seed = 0; seed < 4; seed++) {
        Random random = {seed};
        Function narrow = random_function(pool, &random, small, 30);
        narrow.off_is_given = false;
        narrow.off.count = 0;
        vacate_first_output(&narrow.on);
        vacate_first_output(&narrow.dont_care);
        Function wide = function_new(pool, large, false);
        wide.on = spread_cover(pool, &narrow.on, large, 1);
        wide.dont_care = spread_cover(pool, &narrow.dont_care, large, 1);
        add_huge_off_set(&wide, PRODUCTS);
        const TruthTable table = truth_table_of(&narrow);
        const Minimized result = minimize_function(pool, &wide, SHARE_TERMS, &DEFAULT);
        assert_true(result.proved);
        assert_int_equal(result.cover.count, brute_force(pool, &table).terms + PRODUCTS);
    }
}

TEST(a_complement_has_a_term_for_each_way_to_make_every_product_false) {
    const Function function = disjoint_products(pool, 9, true);
    const Function complement = invert_outputs(pool, &function, &(bool){true});
    assert_int_equal(complement.on.count, 512);
    check_cover(pool, &function, &complement.on, &(bool){true});
}

TEST(a_search_stopped_at_any_step_has_a_cover_and_a_true_bound) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        Random random = {seed};
        const Function narrow =
            random_function(pool, &random, layout_with_outputs(pool, 7, 3), 120);
        const Function function = seed % 3 ? spread(pool, &narrow, 20) : narrow;
        const Minimized best = minimize_function(pool, &narrow, SHARE_TERMS, &DEFAULT);
        assert_true(best.proved);
        Workspace *workspace = workspace_new(pool, function.layout);
        for (uint64_t steps = 1; steps < 3000000; steps += 200 + steps / 2) {
            const Minimized result = minimize_unchecked(pool, &function, NULL, &DEFAULT, steps);
            check_cover(pool, &function, &result.cover, NULL);
            assert_true(result.lower_bound <= best.cover.count);
            Budget budget = budget_of(&DEFAULT, steps);
            const QuickOptions options = {.patience = 4, .sparse = true};
            check_cover(pool, &function, workspace_minimize(workspace, &function, options, &budget),
                        NULL);
        }
    }
}

TEST(thousands_of_points_that_one_term_can_hold_become_one_term) {
    const Layout *layout = layout_with_outputs(pool, 14, 1);
    Function function = function_new(pool, layout, true);
    cube_set(cover_add(&function.off, layout->full), 13, LITERAL_ONE);
    for (uint32_t point = 0; point < 5000; point++) {
        word *cube = cover_add(&function.on, layout->full);
        for (uint32_t v = 0; v < layout->binary; v++)
            cube_set(cube, v, literal_of(point >> v & 1));
    }
    const Minimized result = minimize_function(pool, &function, SHARE_TERMS, &DEFAULT);
    assert_true(result.proved && result.cover.count == 1 && result.literals == 1);
}

static void interrupt_on_progress(void *interrupt, Progress progress) {
    assert_true(progress.lower_bound <= progress.best);
    interrupt_raise(interrupt);
}

TEST(an_interrupt_ends_an_exact_search_without_a_proof) {
    const Function function = scattered_function(pool, 1, 10, 3000);
    Interrupt interrupt = {0};
    const Effort effort = {EFFORT_EXACT, .interrupt = &interrupt, .progress = interrupt_on_progress,
                           .progress_context = &interrupt};
    const Minimized during = minimize_function(pool, &function, SHARE_TERMS, &effort);
    expect(!during.proved && during.lower_bound > 0, "%zu terms, and a bound of %zu",
           during.cover.count, during.lower_bound);
    for (Sharing sharing = SHARE_TERMS; sharing <= SEPARATE_OUTPUTS; sharing++)
        assert_false(minimize_function(pool, &function, sharing, &effort).proved);
    const Minimized after =
        minimize_function_from(pool, &function, &during.cover, SHARE_TERMS, &effort);
    assert_true(after.cover.count <= during.cover.count);
}

static void list_primes_interrupted(Pool *pool, void *function) {
    const Interrupt raised = {1};
    all_primes(pool, function, SHARE_TERMS, &(Effort){.interrupt = &raised});
}

TEST(an_interrupted_list_of_primes_is_refused_rather_than_cut_short) {
    Function function = disjoint_products(pool, 8, false);
    assert_int_equal(all_primes(pool, &function, SHARE_TERMS, &DEFAULT).count, 255);
    assert_int_equal(expect_failure(pool, list_primes_interrupted, &function).status, STATUS_LIMIT);
}

static bool same_cubes(const Cover *a, const Cover *b) {
    return a->count == b->count &&
           (a->count == 0 ||
            memcmp(a->words, b->words, a->count * a->layout->words * sizeof(word)) == 0);
}

TEST(the_number_of_threads_does_not_change_the_result) {
    const Function function = scattered_function(pool, 2, 14, 60);
    const Minimized alone = minimize_function(pool, &function, SEPARATE_OUTPUTS, &DEFAULT);
    const Minimized together =
        minimize_function(pool, &function, SEPARATE_OUTPUTS, &(Effort){.jobs = 4});
    assert_true(same_cubes(&alone.cover, &together.cover));
}

TEST(a_workspace_mends_the_cover_of_another_function) {
    const Layout *layout = layout_with_outputs(pool, 5, 3);
    Workspace *workspace = workspace_new(pool, layout);
    const Cover *cover = NULL;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        const Function function = random_function(pool, &random, layout, 30);
        const TruthTable table = truth_table_of(&function);
        Budget budget = budget_of(&DEFAULT, UNLIMITED_STEPS);
        cover = workspace_minimize(workspace, &function,
                                   (QuickOptions){cover, (unsigned)seed % 3, seed % 2}, &budget);
        assert_true(table_accepts(&table, cover));
        assert_true(minimize_function_from(pool, &function, cover, SHARE_TERMS,
                                           &(Effort){.level = EFFORT_FAST})
                        .cover.count <= cover->count);
        const Minimized apart =
            minimize_function_from(pool, &function, cover, SEPARATE_OUTPUTS, &DEFAULT);
        assert_true(table_accepts(&table, &apart.cover));
    }
}

TEST(a_used_workspace_repeats_its_result_and_its_steps_without_allocating) {
    const Function function = scattered_function(pool, 3, 12, 200),
                   other = scattered_function(pool, 4, 12, 300);
    const QuickOptions options = {.patience = 3, .sparse = true};
    Workspace *workspace = workspace_new(pool, function.layout);
    Budget first = budget_of(&DEFAULT, UNLIMITED_STEPS), between = first, again = first;
    const Cover cover = cover_copy(pool, workspace_minimize(workspace, &function, options, &first));
    workspace_minimize(workspace, &other, options, &between);
    pool_ration(pool, 0);
    assert_true(same_cubes(workspace_minimize(workspace, &function, options, &again), &cover));
    assert_int_equal(again.spent, first.spent);
}

typedef struct {
    const Function *function;
    Cover cover;
} Claim;

static void check_claim(Pool *pool, void *context) {
    const Claim *claim = context;
    check_cover(pool, claim->function, &claim->cover, NULL);
}

TEST(the_self_check_catches_a_lost_term_and_a_lost_literal) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        Function function = scattered_function(pool, seed, 9, 400);
        function.off_is_given = seed % 2;
        function.off.count *= function.off_is_given;
        Claim claim = {&function, minimize_unchecked(pool, &function, NULL, &DEFAULT, 0).cover};
        claim.cover.count--;
        assert_int_equal(expect_failure(pool, check_claim, &claim).status, STATUS_BUG);
        word *term = cover_at(&claim.cover, claim.cover.count++);
        const word missing = ~*term & function.layout->full[0];
        *term |= missing & -missing;
        assert_int_equal(expect_failure(pool, check_claim, &claim).status, STATUS_BUG);
    }
}

static void minimize_scattered(Pool *pool, void *context) {
    (void)context;
    const Function function = scattered_function(pool, 5, 14, 12);
    minimize_function(pool, &function, SHARE_TERMS, &DEFAULT);
}

TEST(the_search_survives_each_failed_allocation) {
    (void)pool;
    fail_each_allocation(minimize_scattered, NULL);
}

typedef struct {
    const Function *function;
    Cover terms;
    bool outputs_apart;
} PrimeClaim;

static void check_prime_claim(Pool *pool, void *context) {
    const PrimeClaim *claim = context;
    check_primes(pool, claim->function, &claim->terms, claim->outputs_apart);
}

static bool meets_off(const TruthTable *table, const word *cube) {
    return bits_meet(points_of_cube(table->layout, cube).bits, table->off.bits, POINT_WORDS);
}

/* Whether each of the first `bits` values that the cube lacks would take it into the OFF-set. */
static bool cannot_grow(const TruthTable *table, word cube, uint32_t bits) {
    for (uint32_t bit = 0; bit < bits; bit++)
        if (!bit_test(&cube, bit) && !meets_off(table, &(word){cube | (word)1 << bit}))
            return false;
    return true;
}

static bool is_prime_in_table(const TruthTable *table, word cube, bool outputs_apart) {
    const uint32_t input_bits = output_bit(table->layout, 0);
    if (!outputs_apart)
        return cannot_grow(table, cube, table->layout->bits);
    const word inputs = cube & (((word)1 << input_bits) - 1);
    for (uint32_t bit = input_bits; bit < table->layout->bits; bit++)
        if (bit_test(&cube, bit) && !cannot_grow(table, inputs | (word)1 << bit, input_bits))
            return false;
    return true;
}

/* Each implicant comes after all primes, so that the check has witnesses that could mislead it. */
TEST(the_check_of_primes_agrees_with_the_truth_table) {
    const uint32_t sizes[] = {3, 3};
    size_t accepted = 0, refused = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        const Layout *layout = layout_new(pool, 3, 2, sizes);
        const Function function = random_function(pool, &random, layout, random_below(&random, 30));
        const TruthTable table = truth_table_of(&function);
        const bool apart = seed % 2;
        const Cover primes =
            all_primes(pool, &function, apart ? SEPARATE_OUTPUTS : SHARE_TERMS, &DEFAULT);
        for (int tries = 0; tries < 20; tries++) {
            word cube;
            random_cube(&random, layout, 30, &cube);
            if (meets_off(&table, &cube))
                continue;
            PrimeClaim claim = {&function, cover_copy(pool, &primes), apart};
            cover_add(&claim.terms, &cube);
            if (is_prime_in_table(&table, cube, apart)) {
                check_prime_claim(pool, &claim);
                accepted++;
            } else {
                assert_int_equal(expect_failure(pool, check_prime_claim, &claim).status,
                                 STATUS_BUG);
                refused++;
            }
        }
    }
    assert_true(accepted > 0 && refused > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_check_of_primes_agrees_with_the_truth_table),
        cmocka_unit_test(idle_inputs_leave_the_brute_force_minimum_and_the_primes_as_they_are),
        cmocka_unit_test(a_chart_that_grows_on_demand_proves_what_the_full_chart_does),
        cmocka_unit_test(neither_a_huge_off_set_nor_countless_primes_prevent_a_proof),
        cmocka_unit_test(the_minimum_is_proved_while_the_off_set_is_still_being_learned),
        cmocka_unit_test(a_complement_has_a_term_for_each_way_to_make_every_product_false),
        cmocka_unit_test(a_search_stopped_at_any_step_has_a_cover_and_a_true_bound),
        cmocka_unit_test(thousands_of_points_that_one_term_can_hold_become_one_term),
        cmocka_unit_test(an_interrupt_ends_an_exact_search_without_a_proof),
        cmocka_unit_test(an_interrupted_list_of_primes_is_refused_rather_than_cut_short),
        cmocka_unit_test(the_number_of_threads_does_not_change_the_result),
        cmocka_unit_test(a_workspace_mends_the_cover_of_another_function),
        cmocka_unit_test(a_used_workspace_repeats_its_result_and_its_steps_without_allocating),
        cmocka_unit_test(the_self_check_catches_a_lost_term_and_a_lost_literal),
        cmocka_unit_test(the_search_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
