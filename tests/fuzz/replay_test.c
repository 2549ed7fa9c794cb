/* Runs the fuzz targets on their seeds and on the small cases that once failed. */
#include <glob.h>
#include <stdio.h>

#include "base/random.h"
#include "fuzz/targets.h"
#include "support/harness.h"

enum { LONGEST_CASE = 1 << 16 };

/* Returns whether the target took the input. */
static bool replay(const FuzzTarget *target, Span input, const char *name) {
    const Diagnostic outcome = run_fuzz_target(target, input);
    expect(outcome.status != STATUS_BUG, "%s on %s: %s", target->name, name, outcome.message);
    return outcome.status == STATUS_OK;
}

/* Returns how many the target took. */
static size_t replay_files(Pool *pool, const FuzzTarget *target, const char *pattern) {
    char *bytes = NEW_ARRAY(pool, char, LONGEST_CASE);
    glob_t found = {0};
    size_t taken = 0;
    glob(pattern, 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *file = fopen(found.gl_pathv[i], "rb");
        assert_non_null(file);
        const size_t length = fread(bytes, 1, LONGEST_CASE, file);
        fclose(file);
        taken += replay(target, (Span){COPY_ARRAY(pool, bytes, length), length}, found.gl_pathv[i]);
    }
    globfree(&found);
    return taken;
}

TEST(every_target_takes_some_seed_and_survives_all_cases) {
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        size_t taken =
            replay_files(pool, target, format_string(pool, "tests/fuzz/cases/%s/*", target->name));
        taken += replay_files(pool, target, "examples/*.*");
        taken += replay_files(pool, target, "tests/cli/data/*.*");
        expect(taken > 0, "%s refuses all of its seeds", target->name);
    }
}

TEST(random_bytes_are_machines_that_pass_the_pipeline) {
    enum { ROUNDS = 300, LONGEST = 120 };
    const FuzzTarget pipeline = {"pipeline", fuzz_pipeline, true};
    Random random = {1};
    size_t taken = 0;
    for (int round = 0; round < ROUNDS; round++) {
        char bytes[LONGEST];
        for (size_t i = 0; i < LONGEST; i++)
            bytes[i] = (char)random_next(&random);
        taken += replay(&pipeline, (Span){bytes, LONGEST - random_below(&random, 90)},
                        format_string(pool, "round %d", round));
    }
    assert_in_range(taken, ROUNDS * 3 / 4, ROUNDS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_target_takes_some_seed_and_survives_all_cases),
        cmocka_unit_test(random_bytes_are_machines_that_pass_the_pipeline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
