#include "fsm/sequences/suite.h"
#include "support/harness.h"
#include "support/plain.h"

static const Effort usual = {0}, fast = {.level = EFFORT_FAST};

static int input_of(const TestSuite *suite, uint32_t letter) {
    const Cover *points = &suite->table.points;
    int input = 0;
    for (uint32_t bit = 0; bit < points->layout->binary; bit++)
        input = 2 * input + (cube_get(cover_at(points, letter), bit) == LITERAL_ONE);
    return input;
}

/* Every machine with one output that passes, built cell by cell as the tests come to them. */
typedef struct {
    const Plain *spec;
    const TestSuite *suite;
    Plain impl;
    int passing, faulty;
} Enumeration;

static void enumerate(Enumeration *e, int used) {
    for (const IndexVec *test = e->suite->tests.at; test < VEC_END(e->suite->tests); test++) {
        int due = e->spec->reset, state = 0;
        for (size_t clock = 0; clock < test->count; clock++) {
            const int input = input_of(e->suite, test->at[clock]);
            const PlainCell *wanted = &e->spec->cell[due][input];
            PlainCell *cell = &e->impl.cell[state][input];
            if (cell->next == OPEN) {
                for (int choice = 0; choice < 2 * MIN(used + 1, e->impl.states); choice++) {
                    *cell = (PlainCell){choice / 2, {"01"[choice % 2]}};
                    if (gives(cell->output, wanted->output))
                        enumerate(e, MAX(used, choice / 2 + 1));
                }
                *cell = (PlainCell){OPEN, "-"};
                return;
            }
            if (!gives(cell->output, wanted->output))
                return;
            due = wanted->next;
            state = cell->next;
        }
    }
    e->passing++;
    e->faulty += shortest_failure(e->spec, &e->impl) > 0;
}

static Enumeration machines_that_pass(const Plain *spec, const TestSuite *suite, int states) {
    Enumeration e = {spec, suite, .impl = {states, spec->input_bits, .outputs = 1}};
    for (int cell = 0; cell < states * PLAIN_INPUTS; cell++)
        e.impl.cell[cell / PLAIN_INPUTS][cell % PLAIN_INPUTS] = (PlainCell){OPEN, "-"};
    enumerate(&e, 1);
    return e;
}

TEST(no_faulty_machine_within_the_bound_passes) {
    Random random = {1};
    int counted = 0, tight = 0;
    for (int round = 0; round < 360; round++) {
        Pool *scratch = pool_new(pool);
        const int extra = round % 3, open = round % 2 * 20;
        const int states = 1 + random_int(&random, (open ? 3 : 4 + (extra == 0)) - extra);
        const Plain plain = random_plain(&random, states, 1, 1, open);
        const Machine *machine = machine_from(scratch, plain_as_kiss(scratch, &plain, &random));
        const TestSuite suite =
            complete_suite(scratch, machine, (SuiteOptions){(uint32_t)extra, false},
                           round % 5 == 0 ? &usual : &fast);
        const int bound = (int)state_count(machine) + extra;
        expect((int)suite.bound == bound, "round %d", round);
        const Enumeration e = machines_that_pass(&plain, &suite, bound);
        expect(e.passing > 0 && e.faulty == 0, "round %d", round);
        counted += suite.proof.cliques.count > 0;
        tight += bound < 3 && machines_that_pass(&plain, &suite, bound + 1).faulty > 0;
        pool_free(scratch);
    }
    assert_true(counted > 50 && tight > 5);
}

static bool passes(const TestSuite *suite, const Plain *spec, const Plain *impl) {
    for (const IndexVec *test = suite->tests.at; test < VEC_END(suite->tests); test++) {
        int due = spec->reset, state = impl->reset;
        for (size_t clock = 0; clock < test->count; clock++) {
            const int input = input_of(suite, test->at[clock]);
            if (!gives(impl->cell[state][input].output, spec->cell[due][input].output))
                return false;
            due = spec->cell[due][input].next;
            state = impl->cell[state][input].next;
        }
    }
    return true;
}

TEST(mutants_with_up_to_three_faults_pass_only_if_they_are_right) {
    Random random = {2};
    for (int round = 0; round < 12; round++) {
        Pool *scratch = pool_new(pool);
        const Plain plain = random_plain(&random, 10 + round, 1 + round % 2, 1, 0);
        const Machine *machine = machine_from(scratch, plain_as_kiss(scratch, &plain, &random));
        const TestSuite suite = complete_suite(scratch, machine, (SuiteOptions){0}, &fast);
        for (int trial = 0; trial < 2000; trial++) {
            Plain mutant = plain;
            for (int fault = 0; fault <= trial % 3; fault++) {
                const int state = random_int(&random, plain.states);
                mutant.cell[state][random_int(&random, plain_inputs(&plain))].next =
                    random_int(&random, plain.states);
            }
            expect(word_count(plain_reachable(&mutant)) > suite.bound ||
                       !passes(&suite, &plain, &mutant) || shortest_failure(&plain, &mutant) == 0,
                   "round %d, trial %d", round, trial);
        }
        pool_free(scratch);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_faulty_machine_within_the_bound_passes),
        cmocka_unit_test(mutants_with_up_to_three_faults_pass_only_if_they_are_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
