#include "formats/eqn/targets.h"

#include "formats/eqn/letters.h"
#include "logic/expr/lexer.h"

static const char *const clock_words[] = {"clock", "clk", "ck", "cp", NULL};
static const char *const next_words[] = {"next", "nxt", "ns", "new", "plus", "+", NULL};

static void take_arguments(Pool *pool, Target *target) {
    const char *open = find_unquoted(target->stem, "("), *close = span_end(target->stem) - 1;
    if (!open || open == target->stem.at || *close != ')')
        return;
    const Span name = span_trim(span_between(target->stem.at, open)),
               inside = span_trim(span_between(open + 1, close));
    split_list(pool, inside, &target->arguments);

    const bool is_single = target->arguments.count == 1;
    if (is_single && (span_is_keyword(name, "next") || span_is_any_keyword(inside, next_words))) {
        target->form = TARGET_NEXT;
        target->stem = span_is_keyword(name, "next") ? inside : name;
        target->arguments.count = 0;
        return;
    }
    target->has_arguments = true;
    target->stem = name;
}

Target read_target(Pool *pool, Span text) {
    Target target = {.text = span_trim(text), .stem = span_trim(text)};
    take_arguments(pool, &target);
    target.signal = unquote(pool, target.stem);

    Span stem = target.stem;
    const char *mark = "+";
    if (target.form == TARGET_NEXT || stem.length <= 1) {
        mark = target.form == TARGET_NEXT ? "+" : NULL;
    } else if (span_take_last(&stem, "+") || span_take_last(&stem, NEXT_MARK) ||
               span_take_last(&stem, mark = "*")) {
        target.form = TARGET_NEXT;
    } else if (span_take_last(&stem, mark = "'")) {
        target.form = TARGET_PRIMED;
    } else {
        mark = NULL;
    }

    stem = span_trim(stem);
    if (target.form == TARGET_PRIMED && stem.length > 2 && *stem.at == '(' &&
        span_end(stem)[-1] == ')') { /* a bar is never a next state */
        stem = span_trim((Span){stem.at + 1, stem.length - 2});
        target.form = TARGET_PLAIN;
    }

    const char *dot = span_end(stem);
    while (dot > stem.at && is_latin(dot[-1]))
        dot--;
    if (!mark && dot - stem.at > 1 && dot[-1] == '.' && dot < span_end(stem)) {
        target.form = TARGET_DOTTED;
        target.attribute = span_between(dot, span_end(stem));
        stem = span_between(stem.at, dot - 1);
    }

    target.stem = unquote(pool, stem);
    if (mark)
        target.signal = span_of(format_string(pool, "%s%s", span_copy(pool, target.stem), mark));
    return target;
}

bool take_complement_sign(Span *name) {
    return span_take(name, "!") || span_take(name, "~") || span_take(name, "/") ||
           span_take(name, "¬");
}

Span complemented_name(const Target *target) {
    Span name = target->stem;
    const bool is_marked =
        target->signal.length > name.length && span_end(target->signal)[-1] == '\'';
    const bool is_quoted = *target->text.at == '"';
    return is_marked || (!is_quoted && take_complement_sign(&name)) ? name : span_of("");
}

Span target_at_end(Span text) {
    text = span_trim(text);
    Span rest = text;
    if (span_take_last(&rest, ")")) {
        while (rest.length > 0 && span_end(rest)[-1] != '(')
            rest.length--;
        span_take_last(&rest, "(");
    }
    if (span_take_last(&rest, "+") || span_take_last(&rest, "*") || span_take_last(&rest, "'") ||
        span_take_last(&rest, NEXT_MARK))
        rest = span_trim(rest);

    const char *end = span_end(rest), *start = end;
    while (start > rest.at && (is_alphanumeric(start[-1]) || is_among(start[-1], "_.[]")))
        start--;
    const bool is_name = start < end && (is_latin(*start) || *start == '_');
    return span_between(is_name ? start : span_end(text), span_end(text));
}

static bool is_subscript(Span text) {
    span_take(&text, "_");
    if (text.length > 2 && *text.at == '[' && span_end(text)[-1] == ']')
        text = (Span){text.at + 1, text.length - 2};
    return is_number(text) || (text.length == 1 && is_among(to_small(*text.at), "abcdefgh"));
}

bool is_usual_flip_flop(Span name) {
    return name.length > 0 && is_among(*name.at, "Qqy") &&
           (name.length == 1 || is_subscript(span_after(name, 1)));
}

bool is_usual_index(Span index) {
    return is_subscript(index) || is_usual_flip_flop(index);
}

bool is_clock_name(Span name) {
    return span_is_any_keyword(name, clock_words);
}

static void add_reading(PinReadings *readings, char pin, Span index, bool is_loose) {
    if (!span_take(&index, "_"))
        span_take_last(&index, "_");
    Span number = index;
    if (span_take(&number, "FF") && is_subscript(number))
        index = span_after(number, *number.at == '_');
    if (index.length > 2 && *index.at == '[' && is_latin(index.at[1]) && span_end(index)[-1] == ']')
        index = (Span){index.at + 1, index.length - 2};
    if (readings->count < MOST_PIN_READINGS)
        readings->at[readings->count++] = (PinReading){pin, index, is_loose};
}

static void add_words(PinReadings *readings, Span name, const char *const *words, char pin) {
    for (; *words; words++) {
        Span index = name;
        if (span_take(&index, *words) || span_take_last(&index, *words))
            add_reading(readings, pin, index, false);
    }
}

PinReadings pin_readings(Span name) {
    PinReadings readings = {0};
    if (name.length == 0)
        return readings;
    add_words(&readings, name, clock_words, PIN_CLOCK);
    add_words(&readings, name, next_words, PIN_NEXT);

    const char first = *name.at, last = span_end(name)[-1];
    if (is_among(to_capital(first), "DTJKSR"))
        add_reading(&readings, to_capital(first), span_after(name, 1), is_small(first));
    if (name.length > 1 && is_among(to_capital(last), "DTJKSR") &&
        (is_capital(last) || !is_latin(span_end(name)[-2]) || is_capital(first)))
        add_reading(&readings, to_capital(last), (Span){name.at, name.length - 1}, true);
    if (name.length > 1 && to_capital(first) == 'C')
        add_reading(&readings, PIN_CLOCK_OR_CARRY, span_after(name, 1), true);
    return readings;
}

PinReading usual_pin_reading(Span name) {
    const PinReadings readings = pin_readings(name);
    for (size_t i = 0; i < readings.count; i++)
        if (readings.at[i].index.length == 0 || is_usual_index(readings.at[i].index))
            return readings.at[i];
    return (PinReading){0};
}
