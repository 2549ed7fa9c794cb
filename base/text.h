/* Text being read (Span) and text being written (Text). */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <assert.h>
#include <string.h>

#include "base/error.h"

/* A borrowed run of bytes, not ended by NUL. */
typedef struct {
    const char *at;
    size_t length;
} Span;

/* For printf's "%.*s". Cut, since a message should not repeat a line of a megabyte. */
enum { LONGEST_QUOTATION = 80 };
#define SPAN_ARGS(span) (int)MIN((span).length, LONGEST_QUOTATION), (span).at

static inline Span span_of(const char *string) {
    return (Span){string, strlen(string)};
}

static inline Span span_between(const char *start, const char *end) {
    assert(start <= end);
    return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span span) {
    return span.at + span.length;
}

static inline bool spans_equal(Span a, Span b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

static inline bool span_is(Span span, const char *string) {
    return spans_equal(span, span_of(string));
}

/* These compare without regard to the case of ASCII letters. */
bool spans_equal_in_any_case(Span a, Span b);
bool span_is_keyword(Span span, const char *keyword);
/* The same, for any of a list ended by NULL. */
bool span_is_any_keyword(Span span, const char *const *keywords);
/* Where `part` first stands in the span, or NULL. */
const char *span_find(Span span, const char *part);
/* Takes the prefix off the front of the span if it stands there, in any case. */
bool span_take(Span *span, const char *prefix);
bool span_consists_of(Span span, const char *characters);
Span span_trim(Span span);
/* Reads a decimal number. One past UINT64_MAX reads as UINT64_MAX, for a limit to refuse. */
bool span_to_number(Span span, uint64_t *number);
char *span_copy(Pool *pool, Span span);

char *format_string(Pool *pool, const char *format, ...) PRINTF_LIKE(2);
/* The message after its line or path, but without its file: "line 3: ...". */
char *located_message(Pool *pool, const Diagnostic *diagnostic);
/* "1 state", "3 states". */
char *counted(Pool *pool, uint64_t count, const char *noun);

typedef struct Text Text;
struct Text {
    Pool *pool;
    char *bytes;
    size_t length, capacity;
    /* If set, takes the bytes whenever many have gathered, so that a large result streams out. */
    void (*drain)(Text *text);
    void *drain_context;
};

static inline Text text_new(Pool *pool) {
    return (Text){.pool = pool};
}

void text_make_room(Text *text, size_t bytes);

/* Appends `length` bytes for the caller to fill. */
static inline char *text_extend(Text *text, size_t length) {
    if (text->capacity - text->length <= length)
        text_make_room(text, length);
    text->length += length;
    return text->bytes + text->length - length;
}

static inline void put_span(Text *text, Span span) {
    if (span.length > 0)
        memcpy(text_extend(text, span.length), span.at, span.length);
}

static inline void put(Text *text, const char *string) {
    put_span(text, span_of(string));
}

static inline void put_char(Text *text, char character) {
    *text_extend(text, 1) = character;
}

/* As put_span, but a text that streams never holds all of it. */
void put_long_span(Text *text, Span span);
void put_utf8(Text *text, uint32_t character);
void put_repeated(Text *text, char character, size_t count);
void put_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
/* Appends blanks after the string to make `width` characters. */
void put_padded(Text *text, const char *string, size_t width);
/* Each line of `lines`, after the indent. */
void put_indented(Text *text, const char *lines, const char *indent);
/* A JSON string, with its quotation marks. */
void put_quoted(Text *text, const char *string);
/* Text for HTML, XML or SVG, in content or in an attribute. */
void put_markup(Text *text, const char *string);
/* Takes a reference such as &amp; or &#47; off the front of `rest`, if one stands there, and
 * appends its character. */
bool take_entity(Text *text, Span *rest);

/* The bytes so far, ended by NUL. They belong to the text's pool and move when it grows. */
char *text_string(Text *text);

#endif
