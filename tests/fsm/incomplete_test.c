/* Machines with don't-cares that are too large for brute force, but were made from a small one. */
#include "fsm/minimize/incomplete/blue_fringe.h"
#include "fsm/minimize/incomplete/compatible.h"
#include "fsm/minimize/incomplete/probe.h"
#include "fsm/minimize/incomplete/searcher.h"
#include "fsm/minimize/minimize.h"
#include "fsm/minimize/textbook.h"
#include "support/harness.h"
#include "support/plain.h"

static const Effort default_effort;

static Minimization minimized(Pool *pool, const char *text, Effort effort) {
    return minimize_machine(pool, machine_from(pool, text), &(MinimizeOptions){0}, &effort);
}

/* A prefix tree of runs of a machine with one input. If `one_end`, all runs end in the same state.
 */
static const char *traces_of(Pool *pool, Random *random, const Plain *hidden, int runs,
                             bool one_end) {
    enum { LENGTH = 30 };
    Keys children = keys_new(pool, 1);
    Text text = text_new(pool);
    put(&text, ".r n0\n");
    for (int run = 0; run < runs; run++) {
        for (uint32_t clock = 1, node = 0, state = 0; clock <= LENGTH; clock++) {
            const uint32_t on = random_below(random, 2), known = children.count;
            const uint32_t child = keys_intern_pair(&children, node, on) + 1;
            const PlainCell *cell = &hidden->cell[state][on];
            if (child > known)
                put_format(&text, "%u n%u n%u %s\n", on, node,
                           one_end && clock == LENGTH ? UINT32_MAX : child, cell->output);
            node = child;
            state = (uint32_t)cell->next;
        }
    }
    return text_string(&text);
}

/* Copies of each state, with a third of the rows left out. Forty more inputs are idle. */
static const char *thinned_copies(Pool *pool, Random *random, const Plain *hidden, int copies,
                                  bool cut_differently) {
    Text text = text_new(pool);
    for (int state = 0; state < copies * hidden->states; state++) {
        char idle[] = "----------------------------------------";
        if (cut_differently)
            idle[random_int(random, sizeof idle - 1)] = "01"[random_int(random, 2)];
        for (int on = 0; on < 4; on++) {
            const PlainCell *cell = &hidden->cell[state % hidden->states][on];
            if (state == 0 || random_int(random, 3) > 0)
                put_format(&text, "%d%d%s s%d s%d %s\n", on / 2, on % 2, idle, state,
                           cell->next + hidden->states * random_int(random, copies), cell->output);
        }
    }
    return text_string(&text);
}

TEST(few_traces_give_a_proved_machine_no_larger_than_their_source) {
    Random random = {1};
    for (int round = 0; round < 8; round++) {
        const Plain hidden = random_plain(&random, 16, 1, 1, 0);
        const Minimization m =
            minimized(pool, traces_of(pool, &random, &hidden, 28, round % 2), default_effort);
        assert_in_range(state_count(m.machine), 2, hidden.states);
        assert_int_equal(m.lower_bound, state_count(m.machine));
    }
}

/* The relation of so many states is never stored. */
TEST(many_traces_give_their_source_back_in_one_pass) {
    Random random = {2};
    Plain hidden = random_plain(&random, 24, 1, 1, 0);
    hidden.reset = 0;
    const Minimization m = minimized(pool, traces_of(pool, &random, &hidden, 3000, false),
                                     (Effort){.level = EFFORT_FAST});
    const Plain learned = plain_of(m.machine);
    assert_true(state_count(m.given) > 50000);
    assert_int_equal(shortest_failure(&hidden, &learned), 0);
    assert_int_equal(m.lower_bound, learned.states);
}

TEST(thinned_copies_fall_together_again_however_they_cut_42_inputs) {
    Random random = {3};
    for (int round = 0; round < 6; round++) {
        const Plain hidden = random_plain(&random, 30, 2, 2, 0);
        const Minimization m =
            minimized(pool, thinned_copies(pool, &random, &hidden, 40, round % 2), default_effort);
        assert_in_range(state_count(m.machine), 20, hidden.states);
        assert_int_equal(m.lower_bound, state_count(m.machine));
    }
}

/* 2,047 states, of which few differ. */
TEST(a_full_tree_of_runs_is_minimized_through_its_quotient) {
    Text text = text_new(pool);
    for (uint32_t node = 1; node < 1024; node++)
        for (uint32_t on = 0; on < 2; on++)
            put_format(&text, "%u n%u n%u %d\n", on, node, 2 * node + on, (2 * node + on) % 5 == 0);
    const Minimization m = minimized(pool, text_string(&text), default_effort);
    assert_int_equal(state_count(m.machine), 5); /* the remainders of a number, read bit by bit */
    assert_int_equal(m.lower_bound, 5);
}

/* Random strings, in the Abbadingo format, with the first output of the state that each ends in. */
static const char *sample_of(Pool *pool, Random *random, const Plain *hidden, int strings,
                             int longest) {
    Text text = text_new(pool);
    put_format(&text, "%d %d\n", strings, plain_inputs(hidden));
    for (int i = 0; i < strings; i++) {
        const int length = longest - random_int(random, longest / 2 + 1);
        Text symbols = text_new(pool);
        int state = 0;
        for (int clock = 0; clock < length; clock++) {
            const int on = random_int(random, plain_inputs(hidden));
            put_format(&symbols, " %d", on);
            state = hidden->cell[state][on].next;
        }
        put_format(&text, "%c %d%s\n", hidden->cell[state][0].output[0], length,
                   text_string(&symbols));
    }
    return text_string(&text);
}

/* Row against row: states of one class give no two outputs, and go to one class on each input. */
static void expect_closed_partition(Pool *pool, const Machine *machine, const Classes *classes) {
    const uint32_t inputs = machine->input_cubes.count;
    class_id *next = NEW_ARRAY(pool, class_id, classes->count * inputs);
    cube_id *output = NEW_ARRAY(pool, cube_id, classes->count);
    for (state_id state = 0; state < state_count(machine); state++) {
        assert_int_equal(home_count(classes, state), 1);
        const class_id own = home_of(classes, state);
        assert_true(outputs_agree(machine, output[own], machine->state_output[state]));
        output[own] = MAX(output[own], machine->state_output[state]);
        FOR_EACH_ROW (row, machine, state) {
            if (row->next == NO_STATE)
                continue;
            class_id *known = &next[own * inputs + row->input];
            assert_true(*known == 0 || *known == 1 + home_of(classes, row->next));
            *known = 1 + home_of(classes, row->next);
        }
    }
}

TEST(one_pass_over_the_blue_fringe_finds_the_source_of_a_dense_sample) {
    Random random = {6};
    for (int round = 0; round < 4; round++) {
        const Plain hidden = random_plain(&random, 24, 1, 1, 0);
        const Machine *tree = machine_from(pool, sample_of(pool, &random, &hidden, 3000, 13));
        const MachineProfile profile = profile_machine(pool, tree, NULL);
        Budget budget = budget_of(&default_effort, UNLIMITED_STEPS);
        RedBlue *red_blue = red_blue_new(pool, &profile, &(IndexVec){0}, &budget);
        merge_or_promote(red_blue, tree->reset, NO_STATE);
        const FringePlan plan = {round % 2 ? WHOLE_FRINGE : 16, UINT32_MAX, UNLIMITED_STEPS, NULL};
        assert_true(merge_blue_fringe(blue_fringe_new(pool, &profile, red_blue, &budget), plan));
        const Classes classes = merged_classes(pool, red_blue);
        expect_closed_partition(pool, tree, &classes);
        assert_in_range(classes.count, 1, hidden.states);
    }
}

TEST(iterated_greedy_gets_down_to_the_source_of_a_sparse_sample_where_one_pass_does_not) {
    Random random = {7};
    int improved = 0;
    for (int round = 0; round < 4; round++) {
        const Plain hidden = random_plain(&random, 16, 1, 1, 0);
        const Machine *tree = machine_from(pool, sample_of(pool, &random, &hidden, 220, 13));
        const MachineProfile profile = profile_machine(pool, tree, NULL);
        Budget budget = budget_of(&default_effort, 300000000);
        Searcher *greedy = iterated_greedy_new(pool, &profile, &budget);
        Bounds bounds = {.best = separate_states(pool, NULL, state_count(tree)), .lower = 1};
        greedy->work(greedy, &bounds, 1);
        improved += bounds.best.count > (uint32_t)hidden.states;
        while (bounds.best.count > (uint32_t)hidden.states)
            assert_true(greedy->work(greedy, &bounds, 1));
        expect_closed_partition(pool, tree, &bounds.best);
    }
    assert_true(improved > 0);
}

TEST(a_sample_has_one_minimum_whether_it_is_read_as_moore_or_as_mealy) {
    Random random = {8};
    for (int round = 0; round < 6; round++) {
        const Plain hidden = random_plain(&random, 7, 1 + round % 2, 1, 0);
        const char *sample =
            sample_of(pool, &random, &hidden, round < 2 ? 30 : 400, round % 2 ? 4 : 8);

        /* The state's output is given on one more input, which leads nowhere. */
        const Machine *tree = machine_from(pool, sample);
        Text mealy = text_new(pool);
        for (state_id state = 0; state < state_count(tree); state++) {
            put_format(&mealy, "1%.*s n%u * %s\n", hidden.input_bits, "000", state,
                       output_string(pool, tree, tree->state_output[state]));
            FOR_EACH_ROW (row, tree, state)
                if (row->next != NO_STATE)
                    put_format(&mealy, "0%s n%u n%u -\n",
                               cube_string(pool, tree->inputs.layout, input_cube(tree, row->input)),
                               state, row->next);
        }
        const Minimization a = minimized(pool, sample, default_effort),
                           b = minimized(pool, text_string(&mealy), default_effort);
        assert_in_range(state_count(a.machine), 1, hidden.states);
        assert_int_equal(a.lower_bound, state_count(b.machine));
        assert_int_equal(b.lower_bound, state_count(a.machine));
    }
}

TEST(the_matrix_is_the_implication_table_and_probes_claim_no_more) {
    Random random = {4};
    uint32_t pairs = 0, probed = 0;
    for (int round = 0; round < 60; round++) {
        const Plain plain = random_plain(&random, PLAIN_STATES, 1 + round % 3, 1, 30 + round / 2);
        const Machine *machine = machine_from(pool, plain_as_kiss(pool, &plain, &random));
        Budget budget = budget_of(&default_effort, UNLIMITED_STEPS);
        const ImplicationTable table = implication_table(pool, machine);
        const Incompatibility relation = find_incompatible_pairs(pool, machine, &budget);
        const MachineProfile profile = profile_machine(pool, machine, NULL);
        PairProbe *probe = probe_new(pool, &profile, &budget);
        for (state_id a = 0; a < PLAIN_STATES; a++) {
            for (state_id b = 0; b < PLAIN_STATES; b++) {
                const bool apart = a != b && !are_compatible(&table, a, b);
                assert_int_equal(incompatible(&relation, a, b), apart);
                assert_true(apart || !distinguishes(probe, a, b));
                pairs += apart;
                probed += distinguishes(probe, a, b);
            }
        }
    }
    assert_true(probed > pairs - pairs / 20);
}

typedef struct {
    Progress last;
    int reports, patience;
    Interrupt interrupt;
} Watcher;

static void watch(void *context, Progress progress) {
    Watcher *watcher = context;
    assert_in_range(progress.lower_bound, watcher->last.lower_bound, progress.best);
    assert_true(watcher->reports == 0 || progress.best <= watcher->last.best);
    watcher->last = progress;
    if (++watcher->reports == watcher->patience)
        interrupt_raise(&watcher->interrupt);
}

static Minimization watched(Pool *pool, const char *text, unsigned jobs, Watcher *watcher) {
    return minimized(pool, text,
                     (Effort){.level = EFFORT_EXACT,
                              .jobs = jobs,
                              .interrupt = &watcher->interrupt,
                              .progress = watch,
                              .progress_context = watcher});
}

static const char *hard_traces(Pool *pool) {
    Random random = {5};
    const Plain hidden = random_plain(&random, 22, 1, 1, 0);
    return traces_of(pool, &random, &hidden, 21, false);
}

TEST(one_thread_and_two_give_the_same_machine) {
    Watcher one = {0}, two = {0};
    const char *text = hard_traces(pool);
    assert_string_equal(machine_text(pool, watched(pool, text, 1, &one).machine, "kiss"),
                        machine_text(pool, watched(pool, text, 2, &two).machine, "kiss"));
    assert_int_equal(one.reports, two.reports);
    assert_true(one.reports > 8);
    assert_int_equal(one.last.lower_bound, one.last.best);
}

TEST(an_interrupt_at_any_report_gives_the_bounds_that_were_shown) {
    const char *text = hard_traces(pool);
    int unproved = 0;
    for (int patience = 1; patience <= 8; patience++) {
        Watcher watcher = {.patience = patience};
        const Minimization m = watched(pool, text, 2, &watcher);
        assert_true(watcher.reports <= patience + 2);
        assert_int_equal(state_count(m.machine), watcher.last.best);
        assert_int_equal(m.lower_bound, watcher.last.lower_bound);
        unproved += m.lower_bound < state_count(m.machine);
    }
    assert_true(unproved >= 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(few_traces_give_a_proved_machine_no_larger_than_their_source),
        cmocka_unit_test(many_traces_give_their_source_back_in_one_pass),
        cmocka_unit_test(thinned_copies_fall_together_again_however_they_cut_42_inputs),
        cmocka_unit_test(a_full_tree_of_runs_is_minimized_through_its_quotient),
        cmocka_unit_test(one_pass_over_the_blue_fringe_finds_the_source_of_a_dense_sample),
        cmocka_unit_test(
            iterated_greedy_gets_down_to_the_source_of_a_sparse_sample_where_one_pass_does_not),
        cmocka_unit_test(a_sample_has_one_minimum_whether_it_is_read_as_moore_or_as_mealy),
        cmocka_unit_test(the_matrix_is_the_implication_table_and_probes_claim_no_more),
        cmocka_unit_test(one_thread_and_two_give_the_same_machine),
        cmocka_unit_test(an_interrupt_at_any_report_gives_the_bounds_that_were_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
