#include "fsm/sequences/experiment.h"
#include "support/harness.h"
#include "support/plain.h"

enum { DEEPEST = 7, MOST_STATES = 5 };

static const Effort usual = {0};

/* Where each start has come to, and which starts may have given the same outputs. */
typedef struct {
    int state[MOST_STATES];
    bool alike[MOST_STATES][MOST_STATES];
} Course;

static bool is_settled(const Plain *plain, ExperimentKind kind, const Course *c) {
    for (int a = 0; a < plain->states; a++)
        for (int b = 0; b < a; b++)
            if (c->alike[a][b] && (kind == DISTINGUISHING || c->state[a] != c->state[b]))
                return false;
    return true;
}

static bool has_preset(const Plain *plain, ExperimentKind kind, const Course *c, int clocks) {
    bool has_open = false;
    for (int a = 0; a < plain->states; a++)
        has_open |= c->state[a] == OPEN;
    if (is_settled(plain, kind, c))
        return !has_open || kind == DISTINGUISHING;
    for (int input = 0; input < plain_inputs(plain) && clocks > 0 && !has_open; input++) {
        Course next = *c;
        for (int a = 0; a < plain->states; a++) {
            const PlainCell *own = &plain->cell[c->state[a]][input];
            next.state[a] = own->next;
            for (int b = 0; b < a && kind != SYNCHRONIZING; b++) {
                const char other = plain->cell[c->state[b]][input].output[0];
                next.alike[a][b] &=
                    own->output[0] == other || own->output[0] == '-' || other == '-';
            }
        }
        if (has_preset(plain, kind, &next, clocks - 1))
            return true;
    }
    return false;
}

/* `goal` is the set in which to end, or 0 for any one state. */
static bool has_adaptive(const Plain *plain, bool may_merge, unsigned set, unsigned goal,
                         int clocks) {
    if (set == 0 || (goal ? set == goal : word_count(set) == 1))
        return true;
    for (int input = 0; input < plain_inputs(plain) && clocks > 0; input++) {
        bool wins = true;
        for (char seen = '0'; seen <= '1' && wins; seen++) {
            unsigned before = 0, after = 0;
            for (int state = 0; state < plain->states; state++) {
                const PlainCell *cell = &plain->cell[state][input];
                if (!(set >> state & 1) || (cell->output[0] != '-' && cell->output[0] != seen))
                    continue;
                before++;
                after |= cell->next == OPEN ? 1U << MOST_STATES : 1U << cell->next;
            }
            if (may_merge || before > 1)
                wins = !(after >> MOST_STATES) && (may_merge || word_count(after) == before) &&
                       has_adaptive(plain, may_merge, after, goal, clocks - 1);
        }
        if (wins)
            return true;
    }
    return false;
}

static bool exists_within(const Plain *plain, ExperimentOptions options, int clocks) {
    const unsigned all = (1U << plain->states) - 1;
    if (options.is_adaptive && options.kind != SYNCHRONIZING)
        return has_adaptive(plain, options.kind == HOMING, all, 0, clocks);
    Course start = {0};
    for (int a = 0; a < plain->states; a++) {
        if (options.is_adaptive && has_adaptive(plain, true, all, 1U << a, clocks))
            return true;
        start.state[a] = a;
        for (int b = 0; b < a; b++)
            start.alike[a][b] = true;
    }
    return !options.is_adaptive && has_preset(plain, options.kind, &start, clocks);
}

TEST(experiments_are_as_short_as_brute_force_finds) {
    Random random = {1};
    int found = 0, none = 0;
    for (int round = 0; round < 3000; round++) {
        Pool *scratch = pool_new(pool);
        const Plain drawn = random_plain(&random, 2 + random_int(&random, MOST_STATES - 1), 1, 1,
                                         random_int(&random, 2) * 8);
        const Machine *machine = machine_from(scratch, plain_as_kiss(scratch, &drawn, &random));
        const ExperimentOptions options = {(ExperimentKind)(round % 3), round % 2, NULL};
        const Experiment e = find_experiment(scratch, machine, options, &usual);
        if ((int)state_count(machine) == drawn.states) {
            int least = 0;
            while (least <= DEEPEST && !exists_within(&drawn, options, least))
                least++;
            const bool is_found = e.verdict == EXPERIMENT_FOUND;
            expect(least == (is_found ? MIN((int)e.length, DEEPEST + 1) : DEEPEST + 1), "round %d",
                   round);
            expect(!is_found || e.lower_bound == e.length, "round %d", round);
            *(is_found ? &found : &none) += 1;
        }
        pool_free(scratch);
    }
    assert_true(found > 1000 && none > 500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(experiments_are_as_short_as_brute_force_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
