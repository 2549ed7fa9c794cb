#include "logic/expr/evaluate.h"
#include "logic/expr/parse.h"
#include "logic/expr/print.h"
#include "logic/sets.h"
#include "support/harness.h"

/* Truth tables over four variables, as 16 bits: bit n is the value at minterm n. */
enum { A = 0xff00, B = 0xf0f0, C = 0xcccc, D = 0xaaaa, ALL = 0xffff };

static const char *const letters[] = {"a", "b", "c", "d"};
static const char *const vector[] = {"go", "n[2]", "n[1]", "n[0]"};

static int truth_table(Pool *pool, const char *const *variables, const char *text,
                       const char **printed) {
    Names names = names_new(pool);
    for (int i = 0; i < 4; i++)
        names_intern(&names, span_of(variables[i]));
    Exprs exprs = exprs_new(pool);
    const Scope scope = {
        .names = &names, .arguments = (const uint32_t[]){0, 1, 2, 3}, .argument_count = 4};
    const expr_id expr = parse_expr(&exprs, &scope, span_of(text), (Place){.text = text}, NULL);
    const Layout *layout = layout_binary(pool, 4);
    const Cover cover = expr_cover(pool, &exprs, layout, expr);
    word *point = cube_new(pool, layout);
    int table = 0;
    for (unsigned minterm = 0; minterm < 16; minterm++) {
        cube_set_number(layout, point, minterm);
        table |= cover_contains_cube(pool, &cover, point) << minterm;
    }
    Text out = text_new(pool);
    put_expr(&out, &exprs, expr, &names);
    *printed = text_string(&out);
    return table;
}

static void expect_table(Pool *pool, const char *const *variables, const char *text, int table) {
    const char *printed;
    expect(truth_table(pool, variables, text, &printed) == (table & ALL), "%s", text);
    expect(truth_table(pool, variables, printed, &printed) == (table & ALL), "%s as %s", text,
           printed);
}

TEST(every_spelling_binds_as_documented) {
    const struct {
        const char *text;
        int table;
    } cases[] = {
        {"ab'c + d", (A & ~B & C) | D},
        {"!ab", ~A & B},
        {"¬a ∧ b ∨ c·d", (~A & B) | (C & D)},
        {"not a AND b or c", (~A & B) | C},
        {"a ^ b & c | d", (A ^ (B & C)) | D},
        {"a + b ⊕ c", A | (B ^ C)},
        {"(a+b)’(c || ~d)", ~(A | B) & (C | ~D)},
        {"a nand b + c", ~(A & B) | C},
        {"a ↑ b ↑ c", ~(~(A & B) & C)},
        {"a nor b c", ~(A | (B & C))},
        {"a -> b -> c", ~A | ~B | C},
        {"a | b <-> c", ~((A | B) ^ C)},
        {"a'' * 1 + 0", A},
        {"a.b && true", A & B},
        {"Σm(0, 5,15)", 1 | 1 << 5 | 1 << 15},
        {"ΠM(0-3)", ~0xf},
        {"d(a + b)", D & (A | B)},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_table(pool, letters, cases[i].text, cases[i].table);
}

TEST(vectors_compare_as_numbers) {
    static const char *const signs[] = {"==", "!=", "<", "<=", ">", ">="};
    for (int i = 0; i < 8 * 6; i++) {
        const int k = i / 6;
        int table = 0;
        for (int minterm = 8; minterm < 16; minterm++) {
            const int n = minterm - 8;
            table |= (const bool[]){n == k, n != k, n<k, n <= k, n> k, n >= k}[i % 6] << minterm;
        }
        expect_table(pool, vector, format_string(pool, "go & n %s %d", signs[i % 6], k), table);
    }
}

static void parse_letters(Pool *pool, void *text) {
    const char *printed;
    truth_table(pool, letters, text, &printed);
}

TEST(a_mistake_is_located) {
    const struct {
        const char *text, *message;
        uint32_t column;
    } cases[] = {
        {"a + abe", "unknown name 'abe'", 5}, {"a +", "expected a name", 4},
        {"(a·b", "expected ')'", 5},          {"a ? b", "expected an operator", 3},
        {"m(3,16)", "end at 15", 5},          {"a & 10", "only constants", 5},
        {"a == 2", "does not fit", 6},        {"a + d(1)", "don't-cares", 7},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Diagnostic error =
            expect_failure(pool, parse_letters, span_copy(pool, span_of(cases[i].text)));
        expect(strstr(error.message, cases[i].message) && error.column == cases[i].column,
               "%s: %u: %s", cases[i].text, error.column, error.message);
    }
}

TEST(a_million_parentheses_or_negations_are_refused) {
    for (const char *sign = "(!"; *sign; sign++) {
        Text text = text_new(pool);
        put_repeated(&text, *sign, 1000000);
        put(&text, "a");
        assert_int_equal(expect_failure(pool, parse_letters, text_string(&text)).status,
                         STATUS_LIMIT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_binds_as_documented),
        cmocka_unit_test(vectors_compare_as_numbers),
        cmocka_unit_test(a_mistake_is_located),
        cmocka_unit_test(a_million_parentheses_or_negations_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
