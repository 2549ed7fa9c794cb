#include "base/random.h"
#include "logic/overlaps.h"
#include "logic/sets.h"
#include "support/harness.h"

/* Each value of each variable is allowed with a chance of 3 in 4. */
static Cover random_cubes(Pool *pool, const Layout *layout, Random *random, size_t count) {
    Cover cover = cover_new(pool, layout);
    while (cover.count < count) {
        word *cube = cover_add(&cover, layout->full);
        for (uint32_t bit = 0; bit < layout->bits; bit++)
            if (random_below(random, 4) == 0)
                bit_clear(cube, bit);
        cover.count -= !cubes_meet(layout, cube, cube);
    }
    return cover;
}

static size_t cubes_holding(const Cover *cover, const word *point) {
    size_t count = 0;
    for (size_t i = 0; i < cover->count; i++)
        count += cube_contains(cover->layout, cover_at(cover, i), point);
    return count;
}

TEST(uncovered_cubes_and_differences_agree_with_trying_every_point) {
    const Layout *layout = layout_new(pool, 4, 2, (const uint32_t[]){3, 2});
    Random random = {1};
    word *point = cube_new(pool, layout), *uncovered = cube_new(pool, layout);
    for (size_t round = 0; round < 1000; round++) {
        const Cover cover = random_cubes(pool, layout, &random, round % 20),
                    region = random_cubes(pool, layout, &random, 1);
        const Cover rest = cover_difference(pool, &region, &cover);
        const bool has_uncovered = cover_find_uncovered(pool, &cover, region.words, uncovered);
        assert_int_equal(has_uncovered, rest.count > 0);
        for (uint32_t number = 0; number < 16 * 3 * 2; number++) {
            *point = 0;
            cube_set_number(layout, point, number);
            bit_set(point, layout->first[4] + number / 16 % 3);
            bit_set(point, layout->first[5] + number / 48);
            const bool is_left = cubes_holding(&region, point) && !cubes_holding(&cover, point);
            assert_int_equal(cubes_holding(&rest, point), is_left);
            assert_true(is_left || !has_uncovered || !cube_contains(layout, uncovered, point));
        }
    }
}

enum { LISTED = 150 };

static void count_visit(void *visits, const TaggedCube *a, const TaggedCube *b) {
    ((int *)visits)[a->tag * LISTED + b->tag]++;
}

TEST(each_overlapping_pair_is_visited_once) {
    Random random = {2};
    const Layout *layout = layout_binary(pool, 12);
    const Cover left = random_cubes(pool, layout, &random, LISTED),
                right = random_cubes(pool, layout, &random, LISTED);
    TaggedCubes a = {0}, b = {0};
    for (uint32_t i = 0; i < LISTED; i++) {
        PUSH(pool, a, (TaggedCube){cover_at(&left, i), i});
        PUSH(pool, b, (TaggedCube){cover_at(&right, i), i});
    }
    int *visits = NEW_ARRAY(pool, int, LISTED *LISTED);
    for_each_overlap(pool, layout, &a, &b, count_visit, visits);
    for (size_t i = 0; i < LISTED * LISTED; i++)
        assert_int_equal(visits[i], cubes_meet(layout, cover_at(&left, i / LISTED),
                                               cover_at(&right, i % LISTED)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uncovered_cubes_and_differences_agree_with_trying_every_point),
        cmocka_unit_test(each_overlapping_pair_is_visited_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
