#include "codegen/bench/plan.h"
#include "codegen/check/process.h"
#include "codegen/generate.h"
#include "codegen/rtl/build.h"
#include "codegen/write/writers.h"
#include "support/harness.h"
#include "support/plain.h"

typedef struct {
    const Plain *plain;
    int state;
    bool passes;
    bool taken[PLAIN_STATES][PLAIN_INPUTS];
} Runner;

static void apply(Runner *r, const Stimulus *step) {
    int input = 0;
    for (const char *bit = step->input; step->clocks > 0 && *bit; bit++)
        input = 2 * input + (*bit == '1');
    for (uint32_t clock = 0; clock < step->clocks; clock++) {
        assert_int_not_equal(r->state, OPEN);
        const PlainCell *cell = &r->plain->cell[r->state][input];
        r->taken[r->state][input] = true;
        r->passes = r->passes && gives(cell->output, step->output);
        r->state = cell->next;
    }
}

static void call(Runner *r, const Routine *routine) {
    if (!routine)
        return;
    call(r, routine->first);
    for (size_t i = 0; i < routine->steps.count; i++)
        apply(r, &routine->steps.at[i]);
}

static Runner run_plan(const TestPlan *plan, const Plain *plain) {
    Runner r = {.plain = plain, .state = plain->reset, .passes = true};
    for (size_t i = 0; i < plan->trials.count && r.passes; i++) {
        const Trial *trial = &plan->trials.at[i];
        r.state = trial->resets ? plain->reset : r.state;
        call(&r, trial->reach);
        apply(&r, &trial->step);
        call(&r, trial->confirm);
    }
    return r;
}

static TestPlan plan_of(Pool *pool, const Plain *plain, Random *random) {
    const Machine *machine = machine_from(pool, plain_as_kiss(pool, plain, random));
    return plan_as_requested(pool, machine,
                             &(BenchRequest){&machine->inputs, &machine->outputs,
                                             .effort = &(Effort){.level = EFFORT_FAST}});
}

/* Outputs that are seldom 1 make states hard to tell apart, and many of them equivalent. */
static Plain quiet_plain(Random *random) {
    Plain plain = random_plain(random, 2 + random_int(random, 9), 1, 1, 0);
    for (int state = 0; state < plain.states; state++)
        for (int input = 0; input < 2; input++)
            plain.cell[state][input].output[0] = random_int(random, 6) == 0 ? '1' : '0';
    return plain;
}

TEST(a_plan_fails_exactly_the_single_changes_that_behaviour_shows) {
    Random random = {1};
    int shown = 0, hidden = 0;
    for (int round = 0; round < 300; round++) {
        Pool *scratch = pool_new(pool);
        const Plain plain = quiet_plain(&random);
        const TestPlan plan = plan_of(scratch, &plain, &random);
        for (int change = 0; change < 2 * plain.states * (plain.states + 1); change++) {
            Plain mutant = plain;
            PlainCell *cell = &mutant.cell[change / 2 % plain.states][change % 2];
            if (change / 2 / plain.states < plain.states)
                cell->next = change / 2 / plain.states;
            else
                cell->output[0] ^= 1;
            const bool shows = shortest_failure(&plain, &mutant) > 0;
            expect(run_plan(&plan, &mutant).passes != shows, "round %d, change %d", round, change);
            *(shows ? &shown : &hidden) += 1;
        }
        pool_free(scratch);
    }
    assert_true(shown > 5000 && hidden > 5000);
}

TEST(a_plan_takes_every_reachable_row_and_asks_nothing_that_is_open) {
    Random random = {2};
    for (int round = 0; round < 300; round++) {
        Pool *scratch = pool_new(pool);
        const Plain plain = random_plain(&random, 1 + random_int(&random, 8), 1, 2, 25);
        const TestPlan plan = plan_of(scratch, &plain, &random);
        const Runner r = run_plan(&plan, &plain);
        expect(r.passes, "round %d", round);
        for (int state = 0; state < plain.states; state++) {
            for (int input = 0; input < 2 && plain_reachable(&plain) >> state & 1; input++) {
                const PlainCell *cell = &plain.cell[state][input];
                expect(r.taken[state][input] ||
                           (cell->next == OPEN && !strpbrk(cell->output, "01")),
                       "round %d, state %d", round, state);
            }
        }
        pool_free(scratch);
    }
}

static const char timed[] =
    "{\"inputs\": [\"a\", \"n[1:0]\"], \"outputs\": [\"z\"], \"unspecified\": \"stay\","
    " \"transitions\": [{\"from\": \"p\", \"when\": \"a\", \"to\": \"q\", \"output\": \"1\"},"
    " {\"from\": \"p\", \"when\": \"n == 2\", \"after\": 3, \"to\": \"q\", \"output\": \"0\"},"
    " {\"from\": \"q\", \"after\": 2, \"to\": \"p\", \"output\": \"1\"}]}";

static void check_unit(Pool *pool, void *unit) {
    (void)pool;
    check_process(unit, (DueMachine){((const Unit *)unit)->machine, NULL});
}

TEST(the_self_check_finds_a_wrong_guard_and_a_wrong_count) {
    const Machine *machine = machine_from(pool, timed);
    const Interface interface = {.dialect = &verilog_dialect,
                                 .name = "m",
                                 .is_clocked = true,
                                 .inputs = machine->inputs,
                                 .outputs = machine->outputs};
    Cover codes = cover_new(pool, layout_binary(pool, 1));
    for (uint64_t state = 0; state < 2; state++)
        cube_set_number(codes.layout, cover_add(&codes, codes.layout->full), state);
    Unit *unit = behavioural_unit(pool, &interface, machine, &codes);
    Arm *arms = unit->process.arms.at[0].body.arms.at;
    const Term *guard = arms[0].test;
    arms[0].test = term_of(pool, TERM_NOT, guard, NULL);
    assert_int_equal(expect_failure(pool, check_unit, unit).status, STATUS_BUG);
    arms[0].test = guard;
    check_unit(pool, unit);
    const Term late = {.kind = TERM_COUNT, .number = 3, .net = unit->timer};
    arms[1].test = term_of(pool, TERM_LESS, term_of_net(pool, unit->timer), &late);
    assert_int_equal(expect_failure(pool, check_unit, unit).status, STATUS_BUG);
}

TEST(guards_of_random_machines_pass_the_self_check) {
    Random random = {3};
    for (int round = 0; round < 300; round++) {
        Pool *scratch = pool_new(pool);
        const Plain plain = random_plain(&random, 2 + random_int(&random, 3), 3, 2, round % 3 * 30);
        const Design subject = {.machine =
                                    machine_from(scratch, plain_as_kiss(scratch, &plain, &random))};
        const CodeOptions options = {.language = &code_languages[round % 3]};
        assert_non_null(
            strstr(generate_code(scratch, subject, &options, &(Effort){0}).text, "S_S0"));
        pool_free(scratch);
    }
}

TEST(names_become_legal_and_distinct) {
    static const char *const cases[][2] = {
        {"Idle", "Idle"},   {"IDLE", "IDLE_in"}, {"idle", "idle_in_2"}, {"Begin", "Begin_in"},
        {"1st", "n1st"},    {"a*/b", "a_b"},     {"_a__b_", "a_b_in"},  {"zelená", "zelena"},
        {"Žluťý", "Zluty"}, {"łódź", "lodz"},    {"ждать", "zhdat"},    {"+", "n"},
        {"日本", "n_in"}};
    Identifiers scope = identifiers_new(pool, &vhdl_dialect.spelling);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(claim(&scope, cases[i][0], "_in"), cases[i][1]);
    Identifiers abel = identifiers_new(pool, &abel_dialect.spelling);
    for (int i = 0; i < 20; i++) {
        const char *name = format_string(pool, "a_name_that_is_far_too_long_for_abel_%d", i);
        assert_true(strlen(claim(&abel, name, "_out")) <= 31);
    }
}

static void generate_timed(Pool *pool, void *options) {
    generate_code(pool, (Design){.machine = machine_from(pool, timed)}, options,
                  &(Effort){.level = EFFORT_FAST});
}

TEST(running_out_of_memory_is_a_clean_error) {
    (void)pool;
    fail_each_allocation(
        generate_timed, &(CodeOptions){.language = code_language_named("vhdl"), .testbench = true});
    fail_each_allocation(generate_timed,
                         &(CodeOptions){.language = code_language_named("c"), .tables = true});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plan_fails_exactly_the_single_changes_that_behaviour_shows),
        cmocka_unit_test(a_plan_takes_every_reachable_row_and_asks_nothing_that_is_open),
        cmocka_unit_test(the_self_check_finds_a_wrong_guard_and_a_wrong_count),
        cmocka_unit_test(guards_of_random_machines_pass_the_self_check),
        cmocka_unit_test(names_become_legal_and_distinct),
        cmocka_unit_test(running_out_of_memory_is_a_clean_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
