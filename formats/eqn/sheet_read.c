#include "formats/eqn/sheet_read.h"

#include "base/limits.h"
#include "formats/eqn/letters.h"
#include "formats/eqn/lines.h"
#include "formats/eqn/paraphrase.h"
#include "formats/eqn/sign_words.h"
#include "formats/eqn/statements.h"
#include "formats/eqn/time_marks.h"
#include "formats/titles.h"
#include "logic/expr/declare.h"

typedef struct {
    Sheet *sheet;
    SpanVec statements; /* each with the lines that continue it */
    SpanVec others;     /* the lines that are neither those nor declarations */
} SortedLines;

static void blank_out(Sheet *sheet, Span text) {
    memset(sheet->plain.text.bytes + (text.at - sheet->plain.text.bytes), ' ', text.length);
}

static long bracket_balance(Span text) {
    long balance = 0;
    if (!memchr(text.at, '(', text.length) && !memchr(text.at, ')', text.length))
        return balance;
    for (const char *at = text.at; (at = find_unquoted(span_between(at, span_end(text)), "()"));
         at++)
        balance += *at == '(' ? 1 : -1;
    return balance;
}

/* "+ z = x" is an item of a list if the line above is one too. */
static bool continues(Span above, long open_brackets, Span line) {
    if (opens_equation(line)) {
        const bool is_item = without_item_mark(above).at > above.at || !is_among(*line.at, "+*");
        return !is_item && !is_latin(*line.at);
    }
    if (span_end(line)[-1] == ':')
        return false;
    if (begins_with_operator(line))
        return !is_prose(without_item_mark(line)) || !is_among(*line.at, "*\xe2");
    return open_brackets > 0 || ends_with_operator(above) || span_end(above)[-1] == '\\';
}

/* Some repeat the sign at which they break a line, and LaTeX ends each line with its own. An
 * arrow at the start of a line leads to the next step. */
static void close_break(Sheet *sheet, Span above, Span line) {
    while (above.length > 0 && is_among(span_end(above)[-1], ";\\")) {
        blank_out(sheet, span_after(above, above.length - 1));
        above = span_trim(above);
    }
    if (above.length > 0 && is_among(*line.at, "+=") && span_end(above)[-1] == *line.at)
        blank_out(sheet, (Span){line.at, 1});

    Span step = line;
    if (span_take(&step, "=>") || span_take(&step, "⇒")) {
        blank_out(sheet, span_between(line.at, step.at));
        sheet->plain.text.bytes[line.at - sheet->plain.text.bytes] = '=';
    }
}

static void take_declaration(Sheet *sheet, DeclarationLine declaration, Span *rest) {
    SpanVec *words = &sheet->declared[declaration.kind];
    split_list(sheet->pool, declaration.words, words);
    for (Span line = declaration.words;
         declaration.is_of_sis && !find_unquoted(line, ";") && next_line(rest, &line);)
        split_list(sheet->pool, line, words);
    if (declaration.is_of_sis && declaration.kind == DECLARE_OUTPUT)
        sheet->has_implied_wires = true;
}

static SortedLines sort_lines(Sheet *sheet) {
    SortedLines sorted = {.sheet = sheet};
    Span above = {0}; /* the last line of a statement that may go on */
    long open_brackets = 0;
    for (Span rest = {sheet->plain.text.bytes, sheet->plain.text.length}, line;
         next_line(&rest, &line);) {
        line = span_trim(line);
        const DeclarationLine declaration = declaration_line(line);
        if (is_ornament(line)) {
            blank_out(sheet, line);
        } else if (declaration.kind != DECLARATION_KINDS) {
            take_declaration(sheet, declaration, &rest);
            above.length = 0;
        } else if (above.length > 0 && continues(above, open_brackets, line)) {
            close_break(sheet, above, line);
            LAST(sorted.statements) = span_between(LAST(sorted.statements).at, span_end(line));
            open_brackets += bracket_balance(line);
            above = line;
        } else if (assignment_sign(line).length > 0) {
            PUSH(sheet->pool, sorted.statements, line);
            open_brackets = bracket_balance(line);
            above = line;
        } else {
            PUSH(sheet->pool, sorted.others, line);
            above.length = 0;
        }
    }
    return sorted;
}

static void declare_ports(Sheet *sheet) {
    for (Declaration kind = DECLARE_INPUT; kind <= DECLARE_WIRE; kind++) {
        Names *names = &sheet->ports[kind];
        *names = names_new(sheet->pool);
        for (size_t i = 0; i < sheet->declared[kind].count; i++) {
            const Span declared = sheet->declared[kind].at[i];
            const Place place = sheet_place(sheet, declared);
            if (memchr(declared.at, ':', declared.length))
                declare_names(sheet->pool, names, unquote(sheet->pool, declared), place);
            else
                declare_name(sheet->pool, names, unquote(sheet->pool, declared), place);
            if (names->count > MAX_PORTS && kind != DECLARE_WIRE)
                fail_limit_at(sheet->pool, place, "more than the limit of %d ports", MAX_PORTS);

            const Span name = span_of(name_of(names, names->count - 1));
            if (vector_stem_length(name) > 0)
                names_intern(&sheet->vectors, (Span){name.at, vector_stem_length(name)});
        }
    }
}

/* Semicolons end equations, except those in a list such as m(1; 2). */
static void read_statements_of_line(SortedLines *sorted, Span text) {
    Sheet *sheet = sorted->sheet;
    while (text.length > 0) {
        const char *end = memchr(text.at, ';', text.length) ? text.at : NULL;
        for (long depth = 0;
             end && (end = find_unquoted(span_between(end, span_end(text)), "(){};")) &&
             (*end != ';' || depth > 0 ||
              begins_with_operator(span_trim(span_between(end + 1, span_end(text)))));
             end++) {
            if (*end == ';' && depth == 0)
                blank_out(sheet, (Span){end, 1});
            depth += is_among(*end, "({") - (depth > 0 && is_among(*end, ")}"));
        }

        const Span statement = span_trim(span_between(text.at, end ? end : span_end(text)));
        if (assignment_sign(statement).length > 0)
            read_statement(sheet, statement);
        else if (statement.length > 0)
            PUSH(sheet->pool, sorted->others, statement);
        text = span_between(end ? end + 1 : span_end(text), span_end(text));
    }
}

static Names words_on_the_right(const Sheet *sheet) {
    Names words = names_new(sheet->pool);
    const Names none = names_new(sheet->pool);
    for (size_t i = 0; i < sheet->equations.count; i++) {
        Lexer lexer = {
            .pool = sheet->pool, .names = &none, .rest = sheet->equations.at[i].steps.at[0].text};
        for (Token token; (token = next_token(&lexer)).kind != TOKEN_END;)
            if (token.kind == TOKEN_WORD)
                names_intern(&words, token.text);
    }
    return words;
}

/* Whether all words after the first are names that the equations read, as in "carry a b"; or are
 * several that they well could. */
static bool ends_in_names(const SpanVec *words, const Names *read) {
    for (size_t i = 1; i < words->count; i++) {
        Span name = words->at[i];
        span_take_last(&name, "'");
        const bool is_short = name.length > 0 &&
                              (is_latin(*name.at) || span_is(name, "0") || span_is(name, "1")) &&
                              short_name_end(name.at, span_end(name)) == span_end(name);
        if (names_find(read, name) == NO_NAME && !(is_short && words->count > 2) &&
            !span_is(name, "=="))
            return false;
    }
    return words->count > 1 || names_find(read, words->at[0]) != NO_NAME;
}

/* Whether it has a word that no declaration would. */
static bool has_filler(const SpanVec *words) {
    for (size_t i = 0; i < words->count; i++)
        if (is_listed(words->at[i], "the is are"))
            return true;
    return false;
}

/* Whether a sentence gives a code or a list of numbers, as "It starts in state 01" does. */
static bool has_values(const SpanVec *words) {
    size_t numbers = 0;
    for (size_t i = 0; i < words->count; i++) {
        const Span found = words->at[i];
        if (!span_consists_of(found, "0123456789,.()") || !find_unquoted(found, "0123456789"))
            continue;
        const bool is_code =
            found.length > 1 && is_among(found.at[0], "01") && is_among(found.at[1], "01");
        if (is_code || find_unquoted(found, ",") || ++numbers > 1)
            return true;
    }
    return false;
}

/* A line without '=' is a title only if it cannot well be an equation or a declaration. */
static void account_for(const Sheet *sheet, Span line, const Names *read) {
    static const char *const branches[] = {"if", "else", "elsif", "case", "when", NULL};
    Pool *pool = sheet->pool;
    const Span text = without_item_mark(line);
    const Span first = span_between(text.at, name_end(text.at, span_end(text)));
    const Place place = sheet_place(sheet, line);
    if (span_is_any_keyword(first, branches) && is_small(*first.at))
        fail_at(pool, place, "equations have no '%.*s'; write the condition into the expression",
                SPAN_ARGS(first));

    SpanVec words = {0};
    split_plain_words(pool, text, &words);
    const bool is_above =
        sheet->equations.count == 0 || line.at < sheet->equations.at[0].target.text.at;
    const bool has_signs = text_has_token(pool, text, TOKEN_NOT, TOKEN_IFF);
    const bool is_tag = !has_signs && (span_end(line)[-1] == ':' || !is_latin(*text.at) ||
                                       (is_above && (words.count == 1 || is_capital(text.at[1]))));
    const char *advice = is_small(*text.at) ? suggest_word(pool, first, declaration_keywords) : "";
    const bool is_slip = *advice && words.count > 1 && (is_above || !has_filler(&words));
    const bool is_sentence =
        is_prose(text) || (is_above && is_capital(*text.at) && words.count > 2 && first.length > 3);
    if (is_slip || !(is_sentence || is_tag) || words.count == 0)
        fail_at(pool, place, "expected a declaration, or an equation with '='%s", advice);

    const PinReading pin = usual_pin_reading(first);
    const bool resembles =
        (!is_above && has_values(&words)) || ends_in_names(&words, read) ||
        (pin.index.length > 0 && words.count > 1 && first.length < 4 && !is_prose(text)) ||
        (!is_prose(text) && has_signs) || (!is_above && is_numeral(*text.at));
    const char *line_end = place.position + strcspn(place.position, "\n");
    if (sheet->speaks)
        pass_over_title(pool, place, span_between(place.position, line_end), declaration_keywords,
                        resembles ? "a part of the design" : NULL);
}

/* In ABEL and CUPL, '#' is OR. */
static void warn_of_hash_as_or(const Sheet *sheet, const Names *read) {
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Span body = LAST(sheet->equations.at[i].steps).text;
        Place place = sheet_place(sheet, (Span){span_end(body), 0});
        place.position += strspn(place.position, " \t");
        if (*place.position != '#')
            continue;

        const Span comment = {place.position + 1, strcspn(place.position + 1, "\n")};
        Lexer lexer = {.pool = sheet->pool, .names = read, .rest = comment};
        bool has_name = false, has_other = find_unquoted(body, "|+");
        for (TokenKind kind, before = TOKEN_END; (kind = next_token(&lexer).kind) != TOKEN_END;
             before = kind) {
            has_name = has_name || kind == TOKEN_NAME || kind == TOKEN_WORD;
            has_other = has_other || kind == TOKEN_EQUAL || kind == TOKEN_OR ||
                        (kind == TOKEN_WORD && before == TOKEN_WORD);
        }
        const bool is_of_abel = find_unquoted(body, "&!") || find_unquoted(comment, "&!;");
        if (has_name && !has_other && is_of_abel && !is_prose(comment)) {
            SHEET_ASSUMES(sheet, IN_DOUBT, place, "'#' begins a comment; if it means OR, write +");
            return;
        }
    }
}

static Sheet *sheet_new(Pool *pool, const Source *source, bool speaks) {
    Sheet *sheet = NEW(pool, Sheet);
    *sheet = (Sheet){.pool = pool,
                     .plain = plain_text_of(pool, source, source->length),
                     .vectors = names_new(pool),
                     .targets = names_new(pool),
                     .speaks = speaks};
    if (sheet->plain.open_comment)
        fail_at(pool, source_place(source, sheet->plain.open_comment),
                "the comment is never closed");
    return sheet;
}

Sheet *sheet_read_declarations(Pool *pool, const Source *source) {
    Sheet *sheet = sheet_new(pool, source, false);
    for (Span rest = {sheet->plain.text.bytes, sheet->plain.text.length}, line;
         next_line(&rest, &line);) {
        const DeclarationLine declaration = declaration_line(span_trim(line));
        if (declaration.kind != DECLARATION_KINDS && declaration.kind != DECLARE_WIRE)
            take_declaration(sheet, declaration, &rest);
    }
    declare_ports(sheet);
    return sheet;
}

Sheet *sheet_read(Pool *pool, const Source *source, const ImpliedNames *known, bool speaks) {
    Sheet *sheet = sheet_new(pool, source, speaks);
    paraphrase(&sheet->plain);
    const char *mark = settle_marks(&sheet->plain);
    if (mark)
        SHEET_ASSUMES(sheet, WORTH_A_NOTE, sheet_place(sheet, (Span){mark, 0}),
                      "the t or n after a name is read as the time; if it is an input, declare the "
                      "inputs");

    SortedLines sorted = sort_lines(sheet);
    sheet->is_clockless = sheet_declares(sheet, DECLARE_NO_CLOCK) || (known && known->has_no_clock);
    declare_ports(sheet);
    for (size_t i = 0; i < sorted.statements.count; i++)
        read_statements_of_line(&sorted, sorted.statements.at[i]);

    if (sorted.others.count > 0 || (speaks && memchr(source->text, '#', source->length))) {
        const Names read = words_on_the_right(sheet);
        for (size_t i = 0; i < sorted.others.count; i++)
            account_for(sheet, sorted.others.at[i], &read);
        warn_of_hash_as_or(sheet, &read);
    }
    join_equations(sheet);
    read_sign_words(sheet, known);
    return sheet;
}
