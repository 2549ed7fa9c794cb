#include <regex.h>

#include "fsm/builders/builders.h"
#include "fsm/state_table.h"
#include "support/harness.h"
#include "support/plain.h"

enum { LONGEST = 8, CLOCKS = 200 };

static const Machine *detector(Pool *pool, const char *pattern, Kind kind, bool afresh) {
    return build_detector(pool, &(DetectorOptions){&pattern, 1, kind, afresh});
}

/* The outputs that answer each bit: a Moore machine's come one clock later. */
static void run_detector(const Machine *machine, const char *bits, uint32_t output, char *answers) {
    state_id state = machine->reset;
    for (; *bits; bits++) {
        const Row *row = row_for_column(machine, state, &(word){literal_of(*bits == '1')});
        state = row->next;
        const cube_id shown = machine->kind == MOORE ? machine->state_output[state] : row->output;
        *answers++ = cube_get(output_cube(machine, shown), output) == LITERAL_ONE ? '1' : '0';
    }
    *answers = '\0';
}

/* Random bits, strewn with beginnings of the pattern so that long ones match too. */
static const char *bits_near(Pool *pool, Random *random, const char *pattern) {
    Text text = text_new(pool);
    while (text.length < CLOCKS) {
        put_span(&text, (Span){pattern, (size_t)random_int(random, (int)strlen(pattern) + 1)});
        put_repeated(&text, random_int(random, 2) ? '1' : '0', (size_t)random_int(random, 2));
    }
    text.length = CLOCKS;
    return text_string(&text);
}

static void expect_string_search(const char *pattern, const char *bits, bool afresh,
                                 const char *answers) {
    const size_t length = strlen(pattern);
    for (size_t end = 1, earliest = 0; end <= strlen(bits); end++) {
        const bool found =
            end >= earliest + length && memcmp(bits + end - length, pattern, length) == 0;
        expect(found == (answers[end - 1] == '1'), "%s on %.*s", pattern, (int)end, bits);
        earliest = found && afresh ? end : earliest;
    }
}

/* All states are reachable, and any two differ on some input. */
static void expect_fewest_states(const Plain *plain) {
    assert_int_equal(plain_reachable(plain), (1U << plain->states) - 1);
    Plain a = *plain, b = *plain;
    for (a.reset = 0; a.reset < plain->states; a.reset++)
        for (b.reset = 0; b.reset < a.reset; b.reset++)
            assert_int_not_equal(shortest_failure(&a, &b), 0);
}

static Plain as_plain(const Machine *machine) {
    Plain plain = {(int)state_count(machine), 1, 1, (int)machine->reset, {{{0}}}};
    for (state_id state = 0; state < state_count(machine); state++) {
        for (size_t bit = 0; bit < 2; bit++) {
            const Row *row = row_for_column(machine, state, &(word){literal_of(bit)});
            plain.cell[state][bit].next = (int)row->next;
            plain.cell[state][bit].output[0] = *output_string(machine->pool, machine, row->output);
        }
    }
    return plain;
}

TEST(every_pattern_of_up_to_8_bits_agrees_with_string_search_in_the_fewest_states) {
    Random random = {1};
    for (unsigned marked = 2; marked >> (LONGEST + 1) == 0; marked++) {
        char pattern[LONGEST + 1] = "", answers[CLOCKS + 1];
        for (unsigned rest = marked, i = 0; rest > 1; rest >>= 1)
            pattern[i++] = rest & 1 ? '1' : '0';
        for (unsigned variant = 0; variant < 4; variant++) {
            Pool *scratch = pool_new(pool);
            const Kind kind = variant & 1 ? MOORE : MEALY;
            const Machine *machine = detector(scratch, pattern, kind, variant & 2);
            const char *bits = bits_near(scratch, &random, pattern);
            run_detector(machine, bits, 0, answers);
            expect_string_search(pattern, bits, variant & 2, answers);
            const Plain plain = as_plain(machine);
            expect_fewest_states(&plain);
            assert_int_equal(machine->kind, kind);
            assert_int_equal(state_count(machine), strlen(pattern) + (kind == MOORE));
            for (state_id state = 1; state < state_count(machine); state++)
                assert_string_equal(state_name(machine, state),
                                    format_string(scratch, "got%.*s", (int)state, pattern));
            pool_free(scratch);
        }
    }
}

static const char *random_expression(Pool *pool, Random *random, int depth) {
    static const char *const bits[] = {"0", "1", "0", "1", "."};
    static const char *const repeats[] = {"*", "+", "?", "{2}", "{1,2}", "{2,}", "{0,2}"};
    if (depth == 0)
        return bits[random_int(random, COUNT_OF(bits))];
    const char *a = random_expression(pool, random, depth - 1),
               *b = random_expression(pool, random, random_int(random, depth));
    const int kind = random_int(random, 4);
    return kind == 0 ? format_string(pool, "(%s|%s)", a, b)
           : kind == 1
               ? format_string(pool, "(%s)%s", a, repeats[random_int(random, COUNT_OF(repeats))])
               : format_string(pool, "%s%s", a, b);
}

TEST(regular_expressions_agree_with_the_c_library) {
    Random random = {2};
    for (unsigned round = 0; round < 200; round++) {
        Pool *scratch = pool_new(pool);
        const bool afresh = round & 1;
        const char *pattern = format_string(scratch, "%s%u%s", round % 5 == 0 ? "^" : "",
                                            round >> 2 & 1, random_expression(scratch, &random, 3));
        const char *bits = bits_near(scratch, &random, "0110") + CLOCKS - 24;
        char answers[CLOCKS + 1];
        run_detector(detector(scratch, pattern, round & 2 ? MOORE : MEALY, afresh), bits, 0,
                     answers);
        regex_t peer;
        assert_int_equal(
            regcomp(&peer, format_string(scratch, "%s$", pattern), REG_EXTENDED | REG_NOSUB), 0);
        for (size_t end = 1, start = 0; end <= strlen(bits); end++) {
            const char *seen = span_copy(scratch, span_between(bits + start, bits + end));
            const bool found = regexec(&peer, seen, 0, NULL, 0) == 0;
            expect(found == (answers[end - 1] == '1'), "%s on %s", pattern, seen);
            start = found && afresh ? end : start;
        }
        regfree(&peer);
        pool_free(scratch);
    }
}

TEST(each_of_several_patterns_has_its_own_output) {
    static const char *const patterns[] = {"110", "1011", "0"};
    const Machine *machine = build_detector(pool, &(DetectorOptions){patterns, 3, MEALY, false});
    const char *bits = bits_near(pool, &(Random){3}, "10110");
    for (uint32_t i = 0; i < COUNT_OF(patterns); i++) {
        char answers[CLOCKS + 1];
        run_detector(machine, bits, i, answers);
        expect_string_search(patterns[i], bits, false, answers);
    }
}

/* The codes from reset once round, under one input. */
static const char *count_of(Pool *pool, CounterOptions options, const char *input) {
    const Machine *machine = build_counter(pool, &options);
    word *point = cube_new(pool, machine->inputs.layout);
    cube_scan(machine->inputs.layout, point, span_of(input), &(uint32_t){0});
    Text text = text_new(pool);
    for (state_id state = machine->reset; text.length == 0 || state != machine->reset;
         state = row_for_column(machine, state, point)->next)
        put_format(&text, " %s",
                   cube_string(pool, machine->codes.layout, state_code(machine, state)));
    return text_string(&text) + 1;
}

TEST(counters_have_the_textbook_codes) {
    static const struct {
        CounterOptions options;
        const char *input, *codes;
    } cases[] = {
        {{.sequence = "0,1,3,2"}, "", "00 01 11 10"},
        {{.sequence = "001 100 010"}, "", "001 100 010"},
        {{.sequence = "5..3,0", .bits = 4}, "", "0101 0100 0011 0000"},
        {{.sequence = "0,1,0,2"}, "", "000 001 100 010"},
        {{.modulus = 3, .up_down = true}, "0", "00 10 01"},
        {{.modulus = 3, .up_down = true, .enable = true}, "11", "00 01 10"},
        {{.modulus = 3, .up_down = true, .enable = true}, "01", "00"},
        {{.code = COUNT_GRAY, .bits = 3}, "", "000 001 011 010 110 111 101 100"},
        {{.code = COUNT_GRAY, .modulus = 6}, "", "000 001 011 111 101 100"},
        {{.code = COUNT_JOHNSON, .bits = 3}, "", "000 100 110 111 011 001"},
        {{.code = COUNT_JOHNSON, .modulus = 5}, "", "000 100 110 011 001"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(count_of(pool, cases[i].options, cases[i].input), cases[i].codes);
}

static void build_one_of_each(Pool *pool, void *context) {
    (void)context;
    build_counter(pool, &(CounterOptions){.sequence = "0,1,0", .enable = true});
    detector(pool, "1(0|1)+", MOORE, true);
}

TEST(running_out_of_memory_is_a_clean_error) {
    (void)pool;
    fail_each_allocation(build_one_of_each, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            every_pattern_of_up_to_8_bits_agrees_with_string_search_in_the_fewest_states),
        cmocka_unit_test(regular_expressions_agree_with_the_c_library),
        cmocka_unit_test(each_of_several_patterns_has_its_own_output),
        cmocka_unit_test(counters_have_the_textbook_codes),
        cmocka_unit_test(running_out_of_memory_is_a_clean_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
