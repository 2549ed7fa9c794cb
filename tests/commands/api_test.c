#include <string.h>

#include "commands/api/call.h"
#include "support/harness.h"

static const char detector[] = "0 a b 0\n1 a a 0\n0 b b 0\n1 b c 0\n"
                               "0 c d 0\n1 c a 0\n0 d b 0\n1 d c 1\n";
/* The same with e for a second a. */
static const char redundant[] = "0 a b 0\n1 a e 0\n0 b b 0\n1 b c 0\n0 c d 0\n"
                                "1 c a 0\n0 d b 0\n1 d c 1\n0 e b 0\n1 e a 0\n";
static const char counter[] = "- a b 0\n- b c 0\n- c d 0\n- d e 0\n- e f 0\n- f a 1\n";

static void free_context(void *context) {
    fsmt_context_free(context);
}

static fsmt_context *context_in(Pool *pool) {
    fsmt_context *context = fsmt_context_new();
    pool_defer(pool, free_context, context);
    return context;
}

static fsmt_design *design_of(fsmt_context *context, const char *text) {
    return fsmt_read(context, "text", text, strlen(text));
}

static void expect_text(const char *text, const char *part) {
    assert_non_null(text);
    expect(strstr(text, part), "no '%s' in %s", part, text);
}

TEST(the_pipeline_gives_the_equations_of_the_course) {
    fsmt_context *context = context_in(pool);
    fsmt_design *given = design_of(context, redundant), *minimal = fsmt_minimize(given);
    assert_int_equal(fsmt_figure(given, "states"), 5);
    assert_int_equal(fsmt_figure(given, "proved"), -1);
    assert_int_equal(fsmt_figure(minimal, "states"), 4);
    assert_int_equal(fsmt_figure(minimal, "proved"), 1);
    fsmt_set(context, "ff", "jk");
    fsmt_set(context, "codes", "a=00,b=01,c=11,d=10");
    fsmt_design *circuit = fsmt_equations(minimal);
    assert_int_equal(fsmt_kind_of(circuit), FSMT_CIRCUIT);
    assert_int_equal(fsmt_figure(circuit, "flip_flops"), 2);
    expect_text(fsmt_write(circuit, "eqn", NULL), "y1.K = x' y2' + x y2\ny2.J = x' + y1\n");
    expect_text(fsmt_write(fsmt_encode(minimal), "kiss", NULL), "#.code c 11");
    assert_string_equal(fsmt_simulate(circuit, "010101"), "0,0,0,1,0,1");
    assert_int_equal(fsmt_equiv(given, fsmt_analyze(circuit), NULL), FSMT_OK);
}

TEST(a_circuit_without_a_clock_is_analyzed_but_never_clocked) {
    fsmt_context *context = context_in(pool);
    fsmt_set(context, "ff", "none");
    fsmt_design *circuit =
        fsmt_equations(design_of(context, "state 00 01 10\na (a),0 (a),0 b\nb (b),1 a (b),1\n"));
    expect_text(fsmt_write(circuit, "eqn", NULL), "clock  none");
    assert_int_equal(fsmt_figure(fsmt_analyze(circuit), "states"), 2);
    assert_null(fsmt_simulate(circuit, "00,01"));

    fsmt_context *other = context_in(pool);
    fsmt_design *latch = design_of(other, "Q = (R + P)'\nP = (S + Q)'\n");
    assert_int_equal(fsmt_kind_of(latch), FSMT_CIRCUIT);
    assert_int_equal(fsmt_figure(fsmt_analyze(latch), "states"), 3);
    assert_null(fsmt_simulate(latch, "00"));
}

TEST(a_design_outlives_those_that_it_was_made_from_and_its_options) {
    fsmt_context *context = context_in(pool);
    fsmt_design *given = design_of(context, detector), *same = fsmt_to_mealy(given);
    fsmt_set(context, "state-vars", "p,q");
    fsmt_design *circuit = fsmt_equations(same);
    fsmt_set(context, "state-vars", NULL);
    fsmt_release(given);
    assert_string_equal(fsmt_simulate(same, "0101"), "0,0,0,1");
    fsmt_release(same);
    expect_text(fsmt_write(circuit, "eqn", NULL), "p.D =");
    fsmt_release(circuit);
}

TEST(a_no_comes_with_inputs_that_can_be_replayed) {
    fsmt_context *context = context_in(pool);
    fsmt_design *mealy = design_of(context, detector), *moore = fsmt_to_moore(mealy);
    const char *inputs;
    assert_int_equal(fsmt_equiv(mealy, moore, &inputs), FSMT_NO);
    assert_string_equal(fsmt_simulate(mealy, inputs), "0,0,0,1");
    fsmt_set(context, "delay", "");
    assert_int_equal(fsmt_equiv(mealy, moore, &inputs), FSMT_OK);
    assert_int_equal(fsmt_never(mealy, "z & !x", NULL), FSMT_OK);
    assert_int_equal(fsmt_never(mealy, "z", &inputs), FSMT_NO);
    assert_string_equal(fsmt_simulate(moore, inputs), "0,0,0,0");
    assert_null(fsmt_decompose(design_of(context, "- a b 0\n- b c 0\n- c a 1\n")));
    assert_int_equal(fsmt_last_error(context)->status, FSMT_NO);
}

TEST(networks_and_functions_are_written_and_read_back) {
    fsmt_context *context = context_in(pool);
    fsmt_design *given = design_of(context, counter), *network = fsmt_decompose(given);
    assert_int_equal(fsmt_figure(network, "components"), 2);
    assert_int_equal(fsmt_figure(network, "flip_flops"), 3);
    fsmt_design *again = design_of(context, fsmt_write(network, "json", NULL));
    assert_int_equal(fsmt_kind_of(again), FSMT_NETWORK);
    assert_int_equal(fsmt_equiv(given, again, NULL), FSMT_OK);

    fsmt_design *function = design_of(context, "f(a,b,c) = m(1,3,6,7)\n"),
                *minimal = fsmt_minimize(function);
    assert_int_equal(fsmt_figure(minimal, "literals"), 4);
    expect_text(fsmt_write(minimal, "eqn", NULL), "a' c + a b");
    const char *input;
    assert_int_equal(fsmt_equiv(function, design_of(context, "f(a,b,c) = m(1,3,6)"), &input),
                     FSMT_NO);
    assert_string_equal(input, "111");
}

TEST(code_pictures_and_reports_come_as_text_with_a_length) {
    fsmt_context *context = context_in(pool);
    fsmt_design *machine = design_of(context, detector);
    fsmt_set(context, "name", "finder");
    expect_text(fsmt_codegen(machine, "verilog", NULL), "module finder");
    fsmt_set(context, "registered", "1");
    expect_text(fsmt_codegen(machine, "verilog", NULL), "come a clock late");
    fsmt_set(context, "registered", "next");
    assert_null(strstr(fsmt_codegen(machine, "systemverilog", NULL), "clock late"));
    fsmt_set(context, "registered", NULL);
    expect_text(fsmt_codegen(fsmt_equations(machine), "vhdl", NULL), "entity finder");
    expect_text(fsmt_draw(fsmt_equations(machine), "svg", NULL), "flip-flop");
    expect_text(fsmt_report(machine, "html", NULL), "</html>");
    size_t length;
    const char *picture = fsmt_draw(machine, "png", &length);
    assert_memory_equal(picture + length - 8, "IEND", 4);
}

static void count_message(void *count, const fsmt_message *message) {
    *(int *)count += message->line == 2;
}

TEST(an_error_is_located_and_survives_the_stages_after_it) {
    fsmt_context *context = context_in(pool);
    assert_null(fsmt_write(fsmt_minimize(design_of(context, ".i 1\n.o 1\n0 a b 0\n? a b 1\n")),
                           "kiss", NULL));
    const fsmt_message *error = fsmt_last_error(context);
    assert_int_equal(error->status, FSMT_BAD_INPUT);
    assert_string_equal(error->file, "text");
    assert_int_equal(error->line, 4);

    int conflicts = 0;
    fsmt_on_message(context, count_message, &conflicts);
    assert_null(design_of(context, "1 a a 0\n- a a 1\n"));
    assert_int_equal(conflicts, 1);
    assert_int_equal(fsmt_set(context, "encodng", "gray"), FSMT_BAD_INPUT);
    expect_text(fsmt_last_error(context)->message, "did you mean 'encoding'");
    assert_null(fsmt_analyze(design_of(context, detector)));
    expect_text(fsmt_last_error(context)->message, "needs a circuit, not a machine");
    assert_int_equal(
        fsmt_equiv(design_of(context, detector), design_of(context_in(pool), detector), NULL),
        FSMT_BAD_INPUT);
}

static void interrupt_search(void *context, uint64_t lower_bound, uint64_t best) {
    assert_true(lower_bound <= best);
    fsmt_interrupt(context);
}

TEST(an_interrupt_gives_the_best_so_far_and_spares_the_next_call) {
    fsmt_context *context = context_in(pool);
    fsmt_design *machine = design_of(context, counter);
    fsmt_on_progress(context, interrupt_search, context);
    fsmt_set(context, "exact", "");
    fsmt_design *hurried = fsmt_equations(machine);
    assert_true(interrupt_is_raised(&context->interrupt));
    assert_int_equal(fsmt_equiv(machine, hurried, NULL), FSMT_OK);
    fsmt_on_progress(context, NULL, NULL);
    assert_int_equal(fsmt_figure(fsmt_equations(machine), "proved"), 1);
}

TEST(a_context_goes_on_after_memory_runs_out) {
    fsmt_context *context = context_in(pool);
    const char *text = NULL;
    for (uint64_t allowed = 0; !text; allowed++) {
        pool_ration(context->pool, allowed);
        text = fsmt_write(fsmt_minimize(design_of(context, redundant)), "kiss", NULL);
        assert_true(text || fsmt_last_error(context)->status == FSMT_LIMIT);
    }
    expect_text(text, ".s 4\n");
}

static void count_lock_up(void *count, const fsmt_message *message) {
    *(int *)count += message->status == FSMT_OK && strstr(message->message, "010") != NULL;
}

TEST(code_follows_the_flip_flops_and_warns_of_a_lock_up) {
    fsmt_context *context = context_in(pool);
    const char *const johnson[] = {"new", "counter", "--modulo", "6", "--johnson", NULL};
    fsmt_design *machine = fsmt_run(context, johnson, NULL, 0)->design;
    int warnings = 0;
    fsmt_on_message(context, count_lock_up, &warnings);
    expect(!strstr(fsmt_codegen(machine, "verilog", NULL), "_jk"), "it is structural unasked");

    fsmt_set(context, "ff", "jk");
    expect_text(fsmt_codegen(machine, "verilog", NULL), "_jk");
    fsmt_set(context, "ff", "d");
    warnings = 0;
    assert_non_null(fsmt_codegen(machine, "verilog", NULL));
    assert_int_equal(warnings, 1); /* a plain Johnson counter of three bits rocks in 010 and 101 */

    const char *const locking = span_copy(pool, span_of(fsmt_codegen(machine, "verilog", NULL)));
    fsmt_set(context, "self-start", "");
    warnings = 0;
    assert_string_not_equal(fsmt_codegen(machine, "verilog", NULL), locking);
    assert_int_equal(warnings, 0);
}

TEST(a_circuit_without_a_reset_takes_that_of_its_specification) {
    fsmt_context *context = context_in(pool);
    fsmt_design *toggle = design_of(context, "#.code on 1\n#.code off 0\n.r on\n"
                                             "- on off 1\n- off on 0\n");
    fsmt_design *answer = design_of(context, "input x\nstate y\noutput z\ny.T = 1\nz = y\n");
    assert_int_equal(fsmt_equiv(toggle, answer, NULL), FSMT_OK);
}

TEST(undeclared_equations_are_circuits_or_else_functions_of_their_pins) {
    fsmt_context *context = context_in(pool);
    fsmt_design *delay = design_of(context, "D1 = x\nz = y1\n");
    const char *inputs;
    assert_int_equal(fsmt_equiv(delay, design_of(context, "T1 = x\nz = y1\n"), &inputs), FSMT_NO);
    assert_int_equal(strlen(inputs), strlen("1,0,0"));
    fsmt_design *pins = design_of(context, ".i 2\n.o 2\n1- 10\n-1 01\n");
    assert_int_equal(fsmt_equiv(pins, delay, NULL), FSMT_OK);
}

TEST(combinational_equations_are_simulated_and_drawn) {
    fsmt_context *context = context_in(pool);
    fsmt_design *adder = design_of(context, "sum = a ^ b\ncarry = a b\n");
    assert_int_equal(fsmt_kind_of(adder), FSMT_FUNCTION);
    assert_string_equal(fsmt_simulate(adder, "00,01,10,11"), "00,10,10,01");
    expect_text(fsmt_draw(adder, "svg", NULL), "data-key=\"XOR\"");
    assert_null(fsmt_simulate(design_of(context, "\nf(a,b) = m(1) + d(2)\n"), "00"));
    assert_int_equal(fsmt_last_error(context)->line, 2);
}

TEST(a_run_gives_a_design_that_outlives_it_and_its_inputs) {
    fsmt_context *context = context_in(pool);
    char *name = span_copy(pool, span_of("five.kiss")),
         *bytes = span_copy(pool, span_of(redundant));
    fsmt_set(context, "from", "pla"); /* which a run does not read */
    fsmt_result *result = fsmt_run(context, (const char *const[]){"minimize", name, NULL},
                                   &(fsmt_text){name, bytes, strlen(bytes)}, 1);
    pool_release(name);
    pool_release(bytes);
    assert_int_equal(result->status, FSMT_OK);
    assert_int_equal(fsmt_figure(result->design, "proved"), 1);
    fsmt_design *circuit = fsmt_equations(result->design);
    fsmt_result_free(result);
    assert_string_equal(fsmt_simulate(circuit, "0101"), "0,0,0,1");
}

TEST(a_run_reads_no_file_and_locates_its_errors) {
    fsmt_context *context = context_in(pool);
    const fsmt_result *result =
        fsmt_run(context, (const char *const[]){"check", "examples/ctrl.kiss", NULL}, NULL, 0);
    assert_int_equal(result->status, FSMT_BAD_INPUT);
    expect_text(result->log, "no input has the name 'examples/ctrl.kiss'");

    const char broken[] = ".i 1\n.o 1\n0 a b 0\n? a b 1\n";
    result = fsmt_run(context, (const char *const[]){"minimize", NULL},
                      &(fsmt_text){"-", broken, strlen(broken)}, 1);
    assert_int_equal(result->text_count, 0);
    assert_null(result->design);
    assert_int_equal(result->message_count, 1);
    assert_int_equal(result->messages[0]->line, 4);
    assert_int_equal(fsmt_last_error(context)->line, 4);
}

TEST(a_run_reports_a_want_of_memory_at_any_point) {
    fsmt_context *context = context_in(pool);
    const char *const words[] = {"minimize", "-o", "small.json", NULL};
    const fsmt_text input = {"-", redundant, strlen(redundant)};
    fsmt_result *result = NULL;
    for (uint64_t allowed = 0; !result || result->status != FSMT_OK; allowed++) {
        fsmt_result_free(result);
        pool_ration(context->pool, allowed);
        result = fsmt_run(context, words, &input, 1);
        assert_true((result && result->status == FSMT_OK) ||
                    fsmt_last_error(context)->status == FSMT_LIMIT);
    }
    assert_string_equal(result->texts[0].name, "small.json");
    expect_text(result->log, "5 states -> 4");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pipeline_gives_the_equations_of_the_course),
        cmocka_unit_test(a_circuit_without_a_clock_is_analyzed_but_never_clocked),
        cmocka_unit_test(a_design_outlives_those_that_it_was_made_from_and_its_options),
        cmocka_unit_test(a_no_comes_with_inputs_that_can_be_replayed),
        cmocka_unit_test(networks_and_functions_are_written_and_read_back),
        cmocka_unit_test(code_pictures_and_reports_come_as_text_with_a_length),
        cmocka_unit_test(an_error_is_located_and_survives_the_stages_after_it),
        cmocka_unit_test(an_interrupt_gives_the_best_so_far_and_spares_the_next_call),
        cmocka_unit_test(a_context_goes_on_after_memory_runs_out),
        cmocka_unit_test(code_follows_the_flip_flops_and_warns_of_a_lock_up),
        cmocka_unit_test(a_circuit_without_a_reset_takes_that_of_its_specification),
        cmocka_unit_test(undeclared_equations_are_circuits_or_else_functions_of_their_pins),
        cmocka_unit_test(combinational_equations_are_simulated_and_drawn),
        cmocka_unit_test(a_run_gives_a_design_that_outlives_it_and_its_inputs),
        cmocka_unit_test(a_run_reads_no_file_and_locates_its_errors),
        cmocka_unit_test(a_run_reports_a_want_of_memory_at_any_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
