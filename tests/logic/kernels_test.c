#include "base/sort.h"
#include "logic/kernels/tautology.h"
#include "support/functions.h"
#include "support/harness.h"

static const Effort UNHURRIED = {0};

static Space *space_with(Pool *pool, const Layout *layout, bool tuned) {
    Space *space = space_new(pool, layout);
    space->kernels = tuned ? kernels_tuned() : kernels_portable();
    space->budget = budget_of(&UNHURRIED, UNLIMITED_STEPS);
    return space;
}

static uint32_t distance(const Layout *layout, const word *a, const word *b) {
    uint32_t apart = 0;
    for (uint32_t v = 0; v < layout->variables; v++)
        apart += !cubes_meet_in(layout, a, b, v);
    return apart;
}

static void expect_within_distance(const Cover *cover, const word *cube, uint32_t most,
                                   const IndexVec *found) {
    size_t count = 0;
    for (uint32_t i = 0; i < cover->count; i++)
        if (distance(cover->layout, cover_at(cover, i), cube) <= most)
            assert_true(count < found->count && found->at[count++] == i);
    assert_int_equal(found->count, count);
}

static bool meets_any(const Cover *cover, const word *cube) {
    for (size_t i = 0; i < cover->count; i++)
        if (cubes_meet(cover->layout, cover_at(cover, i), cube))
            return true;
    return false;
}

/* Also raises the cube, by the index and one value at a time. */
static void expect_reach(Pool *pool, const CubeIndex *index, word *cube) {
    const Layout *layout = index->cubes.layout;
    word *overexpanded = cube_new(pool, layout), *raised = COPY_ARRAY(pool, cube, layout->words);
    WordVec values = {0};
    index_overexpand(index, cube, overexpanded);
    for (uint32_t bit = 0; bit < layout->bits; bit++) {
        if (bit_test(cube, bit))
            continue;
        bit_set(cube, bit);
        assert_int_equal(bit_test(overexpanded, bit), !meets_any(&index->cubes, cube));
        bit_clear(cube, bit);
        PUSH(pool, values, bit);
    }
    index_raise(index, raised, values.at, values.count);
    for (size_t i = 0; i < values.count; i++) {
        bit_set(cube, values.at[i]);
        if (meets_any(&index->cubes, cube))
            bit_clear(cube, values.at[i]);
    }
    assert_true(cubes_equal(layout, raised, cube));
}

TEST(both_sets_of_kernels_answer_as_a_scan_of_the_cubes_does) {
    size_t reaches = 0;
    for (uint64_t seed = 0; seed < 120; seed++) {
        Random random = {seed / 2};
        const uint32_t sizes[] = {1 + random_below(&random, 70), 1 + random_below(&random, 70)};
        const Layout *layout =
            layout_new(pool, random_below(&random, 80), 1 + (uint32_t)seed / 2 % 2, sizes);
        const uint32_t free_percent = 100 - MIN(100, 1000 / layout->variables);
        CubeIndex index = index_new(space_with(pool, layout, seed % 2));
        word *cube = cube_new(pool, layout);
        for (uint32_t i = 1 + random_below(&random, 600); i > 0; i--) {
            random_cube(&random, layout, free_percent, cube);
            if (index.cubes.count > 0 && i % 5 == 0)
                index_replace(&index, random_below(&random, (uint32_t)index.cubes.count), cube);
            else
                index_add(&index, cube);
        }
        index_remove(&index, 0);
        IndexVec found = {0};
        for (uint32_t query = 0; query < 6; query++) {
            random_cube(&random, layout, 15 * query, cube);
            if (query % 2)
                fix_value(index.space, cube, layout->bits - 1);
            index_find_adjacent(&index, cube, &found);
            expect_within_distance(&index.cubes, cube, 1, &found);
            index_find_meeting(&index, cube, &found);
            expect_within_distance(&index.cubes, cube, 0, &found);
            assert_int_equal(index_meets(&index, cube), found.count > 0);
            if (found.count == 0) {
                expect_reach(pool, &index, cube);
                reaches++;
            }
        }
    }
    assert_true(reaches > 50);
}

TEST(the_tuned_assignment_agrees_with_the_portable_one) {
    enum { WIDEST = 6, MOST = 12 };
    (void)pool;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = {seed};
        const uint32_t width = 1 + (uint32_t)seed % WIDEST, count = random_below(&random, MOST);
        word clauses[MOST * WIDEST] = {0}, taken[WIDEST] = {0}, settled[WIDEST] = {0};
        for (uint32_t i = 0; i < 3 * count; i++)
            bit_set(clauses + i / 3 * width, 8 * random_below(&random, 8 * width) + 7);
        for (uint32_t i = 0; i < 4 * width; i++)
            bit_set(i % 4 ? settled : taken, 8 * random_below(&random, 8 * width) + 7);
        word sets[2][2][WIDEST] = {0}, rest[2][MOST * WIDEST];
        PartialAssignment plain = {width, taken, settled, sets[0][0], sets[0][1], 0};
        PartialAssignment tuned = {width, taken, settled, sets[1][0], sets[1][1], 0};
        const size_t kept = kernels_portable()->assign(&plain, clauses, count, rest[0]);
        assert_int_equal(kernels_tuned()->assign(&tuned, clauses, count, rest[1]), kept);
        if (kept == EMPTY_CLAUSE)
            continue;
        assert_int_equal(tuned.shortest, plain.shortest);
        assert_memory_equal(sets[0], sets[1], sizeof sets[0]);
        assert_memory_equal(rest[0], rest[1], kept * width * sizeof(word));
    }
}

/* Each value that the region has on some point outside `covered`. */
static word sccc_by_points(const Layout *layout, word region, const Points *covered,
                           const Space *space) {
    word sccc = 0;
    FOR_EACH_BIT (bit, &region, 1) {
        word part = region;
        fix_value(space, &part, bit);
        const Points points = points_of_cube(layout, &part);
        if (!bits_within(points.bits, covered->bits, POINT_WORDS))
            bit_set(&sccc, bit);
    }
    return sccc;
}

TEST(the_tautology_check_and_the_sccc_match_the_truth_table) {
    const uint32_t sizes[] = {3, 2};
    const Layout *layouts[] = {layout_with_outputs(pool, 7, 2), layout_new(pool, 5, 2, sizes)};
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        const Layout *layout = layouts[seed / 2 % 2];
        Space *space = space_with(pool, layout, seed % 2);
        CubeIndex index = index_new(space);
        word region, uncovered, sccc = 0;
        for (uint32_t i = random_below(&random, 70); i > 0; i--) {
            random_cube(&random, layout, 55, &region);
            index_add(&index, &region);
        }
        random_cube(&random, layout, 80, &region);
        const Points covered = points_of_cover(&index.cubes);
        Tautology check = tautology_new(space);
        tautology_add_meeting(&check, &index, &region, NULL);
        raise_to_sccc(&check, &region, &sccc);
        assert_int_equal(sccc, sccc_by_points(layout, region, &covered, space));
        assert_int_equal(find_uncovered_cube(&check, &region, &uncovered), sccc != 0);
        if (sccc != 0)
            assert_true(cubes_meet(layout, &uncovered, &uncovered) && !(uncovered & ~region) &&
                        !meets_any(&index.cubes, &uncovered));
    }
}

TEST(words_are_sorted_at_every_length) {
    for (uint32_t count = 0; count < 200; count++) {
        Random random = {count};
        word *keys = NEW_ARRAY(pool, word, count);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t place = random_below(&random, i + 1);
            keys[i] = keys[place];
            keys[place] = i;
        }
        sort_words(keys, count);
        for (uint32_t i = 0; i < count; i++)
            assert_int_equal(keys[i], i);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_sets_of_kernels_answer_as_a_scan_of_the_cubes_does),
        cmocka_unit_test(the_tuned_assignment_agrees_with_the_portable_one),
        cmocka_unit_test(the_tautology_check_and_the_sccc_match_the_truth_table),
        cmocka_unit_test(words_are_sorted_at_every_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
