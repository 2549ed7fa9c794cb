#include "base/text.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/cutoff.h"
#include "base/utf8.h"

enum {
    DRAIN_BYTES =
        1 << 18,      /* gathered before a drain: few writes, from memory that stays in the cache */
    SPARE_BYTES = 32, /* so that a short text is allocated once */
};

static int ascii_lower(char character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool spans_equal_in_any_case(Span a, Span b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (ascii_lower(a.at[i]) != ascii_lower(b.at[i]))
            return false;
    return true;
}

/* Most words that are asked about differ at once, and then need no measuring. */
static bool may_open_with(Span span, const char *prefix) {
    return !*prefix || (span.length > 0 && (*span.at | ' ') == (*prefix | ' '));
}

bool span_is_keyword(Span span, const char *keyword) {
    return may_open_with(span, keyword) && spans_equal_in_any_case(span, span_of(keyword));
}

bool span_is_any_keyword(Span span, const char *const *keywords) {
    while (*keywords && !span_is_keyword(span, *keywords))
        keywords++;
    return *keywords != NULL;
}

const char *span_find(Span span, const char *part) {
    const size_t length = strlen(part);
    for (size_t i = 0; i + length <= span.length; i++)
        if (span.at[i] == *part && memcmp(span.at + i, part, length) == 0)
            return span.at + i;
    return NULL;
}

bool span_take(Span *span, const char *prefix) {
    if (!may_open_with(*span, prefix))
        return false;
    const size_t length = strlen(prefix);
    if (span->length < length || !span_is_keyword((Span){span->at, length}, prefix))
        return false;
    *span = (Span){span->at + length, span->length - length};
    return true;
}

bool span_consists_of(Span span, const char *characters) {
    for (size_t i = 0; i < span.length; i++)
        if (!span.at[i] || !strchr(characters, span.at[i]))
            return false;
    return span.length > 0;
}

Span span_trim(Span span) {
    while (span.length > 0 && (unsigned char)span.at[0] <= ' ')
        span = (Span){span.at + 1, span.length - 1};
    while (span.length > 0 && (unsigned char)span.at[span.length - 1] <= ' ')
        span.length--;
    return span;
}

bool span_to_number(Span span, uint64_t *number) {
    *number = 0;
    if (!span_consists_of(span, "0123456789"))
        return false;
    for (size_t i = 0; i < span.length; i++) {
        const uint64_t digit = (uint64_t)(span.at[i] - '0');
        *number = *number > (UINT64_MAX - digit) / 10 ? UINT64_MAX : *number * 10 + digit;
    }
    return true;
}

char *span_copy(Pool *pool, Span span) {
    char *copy = NEW_ARRAY(pool, char, span.length + 1);
    if (span.length > 0)
        memcpy(copy, span.at, span.length);
    return copy;
}

void text_make_room(Text *text, size_t bytes) {
    if (text->drain && text->length >= DRAIN_BYTES) {
        text->drain(text);
        text->length = 0;
        keep_time(text->pool, DRAIN_BYTES);
    }
    if (text->capacity - text->length > bytes)
        return;
    const size_t capacity = MAX(text->length + bytes + SPARE_BYTES, 2 * text->capacity);
    text->bytes = pool_resize(text->pool, text->bytes, capacity, 1);
    text->capacity = capacity;
}

void put_long_span(Text *text, Span span) {
    const size_t piece = text->drain ? DRAIN_BYTES : span.length;
    for (size_t done = 0; done < span.length; done += piece)
        put_span(text, (Span){span.at + done, MIN(piece, span.length - done)});
}

char *text_string(Text *text) {
    *text_extend(text, 0) = '\0';
    return text->bytes;
}

void put_utf8(Text *text, uint32_t character) {
    char bytes[4];
    put_span(text, (Span){bytes, utf8_encode(character, bytes)});
}

void put_repeated(Text *text, char character, size_t count) {
    memset(text_extend(text, count), character, count);
}

__attribute__((format(printf, 2, 0))) static void put_arguments(Text *text, const char *format,
                                                                va_list arguments) {
    va_list trial;
    va_copy(trial, arguments);
    const int length = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    if (length < 0)
        fail_out_of_memory(text->pool);
    vsnprintf(text_extend(text, (size_t)length), (size_t)length + 1, format, arguments);
}

void put_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_arguments(text, format, arguments);
    va_end(arguments);
}

char *format_string(Pool *pool, const char *format, ...) {
    Text text = text_new(pool);
    va_list arguments;
    va_start(arguments, format);
    put_arguments(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

char *located_message(Pool *pool, const Diagnostic *diagnostic) {
    if (diagnostic->line)
        return format_string(pool, "line %u: %s", diagnostic->line, diagnostic->message);
    return format_string(pool, "%s%s%s", diagnostic->path, *diagnostic->path ? ": " : "",
                         diagnostic->message);
}

char *counted(Pool *pool, uint64_t count, const char *noun) {
    assert(*noun);
    const char *plural = noun[strlen(noun) - 1] == 's' ? "es" : "s";
    return format_string(pool, "%" PRIu64 " %s%s", count, noun, count == 1 ? "" : plural);
}

void put_padded(Text *text, const char *string, size_t width) {
    const size_t length = utf8_count(string, strlen(string));
    put(text, string);
    put_repeated(text, ' ', width > length ? width - length : 0);
}

void put_indented(Text *text, const char *lines, const char *indent) {
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        put(text, length > 0 ? indent : "");
        put_span(text, (Span){lines, length});
        put_char(text, '\n');
        lines += length + (lines[length] == '\n');
    }
}

static bool is_plain_in_json(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

void put_quoted(Text *text, const char *string) {
    const char *plain = string;
    while (is_plain_in_json(*string))
        string++;
    put_char(text, '"');
    put_span(text, span_between(plain, string));

    for (const char *end = string + strlen(string); string < end;) {
        uint32_t character;
        const size_t length = utf8_decode(string, end, &character);
        if (length == 0) /* a file's name need not be UTF-8 */
            put(text, "\\ufffd");
        else if (character == '"' || character == '\\')
            put_format(text, "\\%c", *string);
        else if (character == '\n')
            put(text, "\\n");
        else if (character < ' ')
            put_format(text, "\\u%04x", character);
        else
            put_span(text, (Span){string, length});
        string += MAX(length, 1);
    }
    put_char(text, '"');
}

void put_markup(Text *text, const char *string) {
    for (; *string; string++) {
        if (*string == '&')
            put(text, "&amp;");
        else if (*string == '<')
            put(text, "&lt;");
        else if (*string == '>')
            put(text, "&gt;");
        else if (*string == '"')
            put(text, "&quot;");
        else if ((unsigned char)*string < ' ') /* XML has no way to write most of these */
            put_char(text, ' ');
        else
            put_char(text, *string);
    }
}

/* The character that "#47", "#x2f" or "amp" stands for, or 0. */
static uint32_t entity_character(Span name) {
    static const struct {
        const char *name;
        uint32_t character;
    } named[] = {{"amp", '&'},      {"lt", '<'},      {"gt", '>'},       {"quot", '"'},
                 {"apos", '\''},    {"nbsp", ' '},    {"vert", '|'},     {"ndash", 0x2013},
                 {"mdash", 0x2014}, {"rarr", 0x2192}, {"lambda", 0x3bb}, {"epsilon", 0x3b5},
                 {"Lambda", 0x39b}, {"Sigma", 0x3a3}, {"isin", 0x2208},  {"empty", 0x2205}};
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (span_is(name, named[i].name))
            return named[i].character;

    const bool is_hex = span_take(&name, "#x");
    if (!is_hex && !span_take(&name, "#"))
        return 0;
    if (!span_consists_of(name, is_hex ? "0123456789abcdefABCDEF" : "0123456789"))
        return 0;
    const unsigned long number =
        strtoul(name.at, NULL, is_hex ? 16 : 10); /* the semicolon ends it */
    return number > 0x10ffff || (number >= 0xd800 && number < 0xe000) ? 0 : (uint32_t)number;
}

bool take_entity(Text *text, Span *rest) {
    enum { LONGEST = 10 };
    if (rest->length == 0 || *rest->at != '&')
        return false;
    const char *end = memchr(rest->at, ';', MIN(rest->length, LONGEST));
    const uint32_t character = end ? entity_character(span_between(rest->at + 1, end)) : 0;
    if (character == 0)
        return false;
    put_utf8(text, character);
    *rest = span_between(end + 1, span_end(*rest));
    return true;
}
