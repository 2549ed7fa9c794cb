#include "base/source.h"
#include "base/words.h"
#include "support/harness.h"

#define BYTES(literal) ((Span){(literal), sizeof(literal) - 1})

TEST(every_way_of_saving_gives_the_same_text) {
    const Span saved[] = {
        BYTES("a \xc3\xa9\nb\n"),
        BYTES("\xef\xbb\xbf"
              "a \xc3\xa9\r\nb\r\n"),
        BYTES("a\xc2\xa0\xc3\xa9\rb\r\x1a"),
        BYTES("a\xa0\xe9\r\nb\r\n"),
        BYTES("\xff\xfe"
              "a\0 \0\xe9\0\n\0b\0\n\0"),
        BYTES("\0a\0 \0\xe9\0\n\0b\0\n"),
    };
    for (size_t i = 0; i < COUNT_OF(saved); i++)
        assert_string_equal(source_from_bytes(pool, "f", saved[i]).text, "a \xc3\xa9\nb\n");
}

static void read_binary(Pool *pool, void *context) {
    (void)context;
    source_from_bytes(pool, "f", BYTES("abc\nd\xc3\xa9\0"));
}

TEST(a_nul_byte_is_located_in_characters) {
    const Diagnostic error = expect_failure(pool, read_binary, NULL);
    assert_int_equal(error.status, STATUS_BAD_INPUT);
    assert_int_equal(error.line, 2);
    assert_int_equal(error.column, 3);
}

TEST(any_name_survives_quoting_as_one_word) {
    const char *const names[] = {"plain", "two words", "a#b", "\"", "\"a\\", "line\nbreak", "\t"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *line = format_string(pool, "x %s y # z", quoted_if_needed(pool, names[i], ""));
        SpanVec words = {0};
        split_words(pool, span_of(line), &words);
        assert_int_equal(words.count, 3);
        assert_string_equal(span_copy(pool, unquote(pool, words.at[1])), names[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_same_text),
        cmocka_unit_test(a_nul_byte_is_located_in_characters),
        cmocka_unit_test(any_name_survives_quoting_as_one_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
