#include "base/bits.h"
#include "base/random.h"
#include "logic/covering/branch.h"
#include "logic/covering/lagrange.h"
#include "logic/covering/local_search.h"
#include "logic/covering/solve.h"
#include "support/harness.h"

static const Effort UNHURRIED = {0};

enum { MOST_ROWS = 128, NO_COVER = 1000000 };

/* Each row is the set of its columns. */
typedef struct {
    word rows[MOST_ROWS];
    cost_t cost[WORD_BITS];
    uint32_t row_count, column_count;
} Instance;

/* Rows of two to four columns leave the reductions little to do. Odd seeds have two blocks of
 * columns that only the first row joins, so that a search meets independent parts. */
static Instance random_instance(uint64_t seed) {
    Random random = {seed};
    Instance instance = {.row_count = 20 + random_below(&random, 50), .column_count = 24};
    for (uint32_t column = 0; column < instance.column_count; column++)
        instance.cost[column] = seed % 3 ? 1 : 5 + random_below(&random, 5);
    for (uint32_t row = 0; row < instance.row_count; row++)
        for (uint32_t length = 2 + random_below(&random, 3);
             word_count(instance.rows[row]) < length;)
            bit_set(&instance.rows[row], seed % 2 && row > 0
                                             ? row % 2 * 12 + random_below(&random, 12)
                                             : random_below(&random, 24));
    return instance;
}

static Matrix matrix_of(Pool *pool, const Instance *instance) {
    IndexVec starts = {0}, items = {0};
    PUSH(pool, starts, 0);
    for (uint32_t row = 0; row < instance->row_count; row++) {
        FOR_EACH_BIT (column, &instance->rows[row], 1)
            PUSH(pool, items, column);
        PUSH(pool, starts, (uint32_t)items.count);
    }
    const Matrix matrix = matrix_new(pool, &(Lists){instance->row_count, starts.at, items.at},
                                     instance->column_count);
    for (uint32_t column = 0; column < instance->column_count; column++)
        matrix.cost[column] = instance->cost[column];
    return matrix;
}

static cost_t cheapest_cover(const Instance *instance, uint32_t row, word taken, word barred) {
    while (row < instance->row_count && instance->rows[row] & taken)
        row++;
    if (row == instance->row_count)
        return 0;
    cost_t cheapest = NO_COVER;
    for (word left = instance->rows[row] & ~barred; left; left &= left - 1) {
        const cost_t cost = instance->cost[word_lowest(left)] +
                            cheapest_cover(instance, row, taken | (left & -left), barred);
        cheapest = MIN(cheapest, cost);
        barred |= left & -left;
    }
    return cheapest;
}

static void expect_cover(const Instance *instance, const ColumnChoice *choice) {
    word taken = 0;
    cost_t cost = 0;
    for (size_t i = 0; i < choice->names.count; i++) {
        bit_set(&taken, choice->names.at[i]);
        cost += instance->cost[choice->names.at[i]];
    }
    assert_int_equal(choice->cost, cost);
    for (uint32_t row = 0; row < instance->row_count; row++)
        assert_true(instance->rows[row] & taken);
}

static Covering solve_within(Pool *pool, const Instance *instance, uint64_t steps) {
    Budget budget = budget_of(&UNHURRIED, steps);
    const CoveringGoal goal = {.upper_bound = NO_COVER, .steps = UNLIMITED_STEPS};
    return solve_covering(pool, matrix_of(pool, instance), goal, &budget);
}

TEST(the_solver_proves_the_exhaustive_minimum_or_brackets_it) {
    for (uint64_t seed = 0; seed < 150; seed++) {
        const Instance instance = random_instance(seed);
        const cost_t minimum = cheapest_cover(&instance, 0, 0, 0);
        const Covering whole = solve_within(pool, &instance, UNLIMITED_STEPS);
        expect_cover(&instance, &whole.best);
        assert_true(whole.best.cost == minimum && whole.lower_bound == minimum);
        const Covering hurried = solve_within(pool, &instance, seed * seed * 8);
        expect_cover(&instance, &hurried.best);
        assert_true(hurried.lower_bound <= minimum);
    }
}

TEST(branch_and_bound_alone_finds_the_exhaustive_minimum) {
    for (uint64_t seed = 0; seed < 150; seed++) {
        const Instance instance = random_instance(seed);
        const Matrix matrix = matrix_of(pool, &instance);
        Budget budget = budget_of(&UNHURRIED, UNLIMITED_STEPS);
        ColumnChoice best = {.pool = pool, .cost = 300};
        assert_true(branch_and_bound(pool, &matrix, &best, &budget));
        expect_cover(&instance, &best);
        assert_int_equal(best.cost, cheapest_cover(&instance, 0, 0, 0));
    }
}

TEST(local_search_alone_finds_the_exhaustive_minimum) {
    for (uint64_t seed = 0; seed < 150; seed++) {
        const Instance instance = random_instance(seed);
        const cost_t minimum = cheapest_cover(&instance, 0, 0, 0);
        Matrix matrix = matrix_of(pool, &instance);
        Budget budget = budget_of(&UNHURRIED, 100000000);
        ColumnChoice best = {.pool = pool};
        LocalSearch *search = local_search_new(pool, &matrix, seed, &best, &budget);
        expect_cover(&instance, &best);
        if (seed % 2)
            relax(&matrix, best.cost, RELAX_THOROUGHLY, &budget);
        local_search_run(search, &best, minimum, &budget);
        expect_cover(&instance, &best);
        assert_int_equal(best.cost, minimum);
    }
}

/* The 117 lines of the affine space of 27 points, which 18 points meet and no fewer. */
static Instance steiner_triples(void) {
    Instance instance = {.column_count = 27};
    for (uint32_t a = 0; a < 27; a++) {
        instance.cost[a] = 1;
        for (uint32_t b = a + 1; b < 27; b++) {
            uint32_t c = 0;
            for (uint32_t unit = 1; unit < 27; unit *= 3)
                c += 2 * (a / unit + b / unit) % 3 * unit;
            if (c > b)
                instance.rows[instance.row_count++] = (word)1 << a | (word)1 << b | (word)1 << c;
        }
    }
    return instance;
}

TEST(a_problem_whose_relaxation_is_far_off_is_still_proved) {
    const Instance instance = steiner_triples();
    Matrix matrix = matrix_of(pool, &instance);
    Budget budget = budget_of(&UNHURRIED, UNLIMITED_STEPS);
    assert_int_equal(round_bound(relax(&matrix, 18, RELAX_THOROUGHLY, &budget)), 9);
    const Covering covering = solve_within(pool, &instance, 2000000000);
    assert_true(covering.best.cost == 18 && covering.lower_bound == 18);
}

static void solve_one(Pool *pool, void *instance) {
    solve_within(pool, instance, 400000);
}

TEST(the_solver_survives_each_failed_allocation) {
    (void)pool;
    Instance instance = random_instance(3);
    fail_each_allocation(solve_one, &instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_solver_proves_the_exhaustive_minimum_or_brackets_it),
        cmocka_unit_test(branch_and_bound_alone_finds_the_exhaustive_minimum),
        cmocka_unit_test(local_search_alone_finds_the_exhaustive_minimum),
        cmocka_unit_test(a_problem_whose_relaxation_is_far_off_is_still_proved),
        cmocka_unit_test(the_solver_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
