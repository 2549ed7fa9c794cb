/* What a sheet left to be implied, and the signs that it was meant otherwise. */
#include "formats/eqn/interpretation.h"
#include "formats/eqn/letters.h"
#include "formats/eqn/lines.h"
#include "logic/expr/lists.h"

static Place first_read_of(const Interpretation *meaning, Span name) {
    const NameUse *use = &meaning->words.uses.at[vocabulary_find(&meaning->words, name)];
    return use->reads > 0 ? sheet_place(meaning->sheet, use->first_read)
                          : meaning->sheet->equations.at[0].place;
}

static bool is_variable(const Interpretation *meaning, Span spelling) {
    const uint32_t id = vocabulary_find(&meaning->words, spelling);
    const Span name = id == NO_NAME ? spelling : span_of(name_of(&meaning->words.names, id));
    return names_find(&meaning->inputs, name) != NO_NAME ||
           names_find(&meaning->flip_flops, name) != NO_NAME;
}

static bool is_of_one_series(Span a, Span b) {
    return a.length > 1 && b.length > 1 && *a.at == *b.at &&
           is_numeral(span_end(a)[-1]) == is_numeral(span_end(b)[-1]);
}

/* What names that are mistaken for each other have in common: x and X, Q0 and QO. */
static char *as_it_looks(Pool *pool, Span name) {
    char *copy = span_copy(pool, name);
    for (char *at = copy; *at; at++)
        *at = to_small(*at);
    if (name.length == 2 && is_among(copy[1], "ol"))
        copy[1] = copy[1] == 'o' ? '0' : '1';
    return copy;
}

static void warn_of_twins(const Interpretation *meaning) {
    Pool *pool = meaning->sheet->pool;
    Names folded = names_new(pool);
    SpanVec firsts = {0};
    const Names *lists[] = {&meaning->flip_flops, &meaning->inputs};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (uint32_t id = 0; id < lists[i]->count; id++) {
            const Span name = span_of(name_of(lists[i], id));
            const uint32_t twin = names_intern(&folded, span_of(as_it_looks(pool, name)));
            if (twin >= firsts.count)
                PUSH(pool, firsts, name);
            else if (i > 0 && names_find(&meaning->words.arguments, name) == NO_NAME)
                assume_at(
                    pool, IN_DOUBT, first_read_of(meaning, name),
                    "'%.*s' is read as an input of its own beside '%.*s'; spell them alike, or "
                    "declare it on an 'input' line",
                    SPAN_ARGS(name), SPAN_ARGS(firsts.at[twin]));
        }
    }
}

/* Whether the letter is only ever read between these characters, and never at an end. */
static bool stands_only_between(const Sheet *sheet, char letter, const char *left,
                                const char *right) {
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Span body = sheet->equations.at[i].steps.at[0].text;
        for (const char *at = body.at; at < span_end(body); at++) {
            if (*at != letter)
                continue;
            const Span before = span_trim(span_between(body.at, at)),
                       after = span_trim(span_between(at + 1, span_end(body)));
            if (before.length == 0 || !is_among(at[-1], left))
                return false;
            if (right && (after.length == 0 || !is_among(at[1], right) ||
                          begins_with_operator(after) || !ends_operand(before)))
                return false;
        }
    }
    return true;
}

static const char *operator_meant(const Interpretation *meaning, char letter) {
    const Sheet *sheet = meaning->sheet;
    if (to_small(letter) == 'v' && stands_only_between(sheet, letter, " )", " (") &&
        !sheet_has_token(sheet, TOKEN_OR, TOKEN_OR))
        return "OR, write +";
    if (letter == 'c' && stands_only_between(sheet, letter, "^", NULL) &&
        !is_variable(meaning, span_of("b")))
        return "a complement, write '";
    const bool is_among_capitals =
        meaning->flip_flops.count == 0 && is_capital(*name_of(&meaning->inputs, 0));
    return letter == 'x' && is_among_capitals && stands_only_between(sheet, letter, " )", " (")
               ? "AND, write *"
               : NULL;
}

/* notA and ABAR; and beside Q1, also nQ1, Q1n and Q1_b. */
static bool is_like_complement(const Interpretation *meaning, Span name) {
    Span stem = name;
    const bool is_spelled_out =
        span_take_last(&stem, "bar") || span_take_last(&stem, "not") || span_take(&stem, "not");
    if (!is_spelled_out && !span_take_last(&stem, "n") && !span_take_last(&stem, "_b") &&
        !span_take_last(&stem, "_L") && !span_take(&stem, "n"))
        return false;
    if (!span_take_last(&stem, "_"))
        span_take(&stem, "_");
    if (stem.length == 0)
        return false;
    const bool is_short = short_name_end(stem.at, span_end(stem)) == span_end(stem);
    if (is_spelled_out)
        return is_variable(meaning, stem) ||
               (is_short && (is_capital(*stem.at) || *name.at != 'n'));
    return is_variable(meaning, stem) &&
           (name.length > stem.length + 1 || !is_small(span_end(stem)[-1]));
}

static bool is_whole_right_side(const Interpretation *meaning, Span name, const char *pins) {
    for (size_t i = 0; i < meaning->sheet->equations.count; i++)
        if (spans_equal(LAST(meaning->sheet->equations.at[i].steps).text, name) &&
            meaning->parts[i].kind == PART_PIN && is_among(meaning->parts[i].pin, pins))
            return true;
    return false;
}

static bool is_called_dont_care(const Interpretation *meaning, Span name) {
    const char *typed = first_read_of(meaning, name).position;
    return span_find((Span){typed, strcspn(typed, "=\n")}, " care") != NULL;
}

/* What an input may have been meant as, or NULL. */
static const char *other_meaning(const Interpretation *meaning, Span name) {
    const Names *flip_flops = &meaning->flip_flops;
    if (flip_flops->count > 0 && is_usual_flip_flop(name) &&
        (to_capital(*name.at) == 'Q' || is_of_one_series(name, span_of(name_of(flip_flops, 0)))))
        return "a flip-flop, give the equations of its pins";
    if (flip_flops->count > 0 && is_clock_name(without_number(name)))
        return "a clock, leave it out, and give a ripple clock as Q1.clk = Q0";
    if (is_listed(name, "high low hi lo one zero") && is_whole_right_side(meaning, name, "JKTSRD"))
        return "a constant, write 1 or 0";
    if ((is_listed(name, "d dc") || (is_listed(name, "x") && is_called_dont_care(meaning, name))) &&
        is_whole_right_side(meaning, name, "JKSR"))
        return "a don't-care, write 0 or 1";
    if (is_like_complement(meaning, name) && names_find(&meaning->words.arguments, name) == NO_NAME)
        return "a complement, write it with '";
    if (is_point_name(name) && to_small(*name.at) == 'm' &&
        consists_of_points(meaning->sheet->pool, &meaning->sheet->plain.declared,
                           meaning->sheet->equations.at[0].steps.at[0].text))
        return "a minterm or maxterm, name the variables, as in f(a,b,c) = m1 + m4";
    if (is_listed(name, "when else if then is the by with where bar ans answer eor fb"))
        return "a word, put # before it or write it as a sign";
    return name.length == 1 ? operator_meant(meaning, *name.at) : NULL;
}

/* One long word among letters, which ends its line: "f = a + b simplified". */
static void tell_of_last_word(const Interpretation *meaning) {
    enum { SHORTEST_WORD = 5 };
    Span found = {0};
    for (uint32_t id = 0; id < meaning->inputs.count; id++) {
        const Span name = span_of(name_of(&meaning->inputs, id));
        if (name.length >= SHORTEST_WORD && found.length > 0)
            return;
        found = name.length >= SHORTEST_WORD ? name : found;
    }
    if (found.length == 0 || meaning->inputs.count == 1 ||
        names_find(&meaning->known->inputs, found) != NO_NAME)
        return;

    const NameUse *use = &meaning->words.uses.at[vocabulary_find(&meaning->words, found)];
    const Span before = span_between(meaning->sheet->plain.text.bytes, use->first_read.at);
    const char *after = span_end(use->first_read);
    if (use->reads == 1 && after[strspn(after, " \t\r")] == '\n' && ends_operand(span_trim(before)))
        assume_at(meaning->sheet->pool, WORTH_A_NOTE, first_read_of(meaning, found),
                  "'%.*s' is read as an input and a factor; if it is a remark, put # before it",
                  SPAN_ARGS(found));
}

/* "Serial Input" and "carry in" are hardly products. */
static void warn_of_name_in_two_words(const Interpretation *meaning, Span name) {
    enum { SHORTEST_WORD = 4 };
    const NameUse *use = &meaning->words.uses.at[vocabulary_find(&meaning->words, name)];
    const Text *text = &meaning->sheet->plain.text;
    if (name.length < SHORTEST_WORD || use->reads == 0 || *span_end(use->first_read) != ' ')
        return;
    const char *start = span_end(use->first_read) + 1;
    const Span second = span_between(start, name_end(start, text->bytes + text->length));
    if (is_listed(second, "in input bit signal line pin button switch sensor"))
        assume_at(meaning->sheet->pool, IN_DOUBT, first_read_of(meaning, name),
                  "'%.*s %.*s' is read as a product; write one name without a blank, or a product "
                  "with &",
                  SPAN_ARGS(name), SPAN_ARGS(second));
}

static void warn_of_inputs(const Interpretation *meaning) {
    for (uint32_t id = 0; id < meaning->inputs.count; id++) {
        const Span name = span_of(name_of(&meaning->inputs, id));
        const bool is_stated = names_find(&meaning->known->inputs, name) != NO_NAME;
        const char *other = is_stated ? NULL : other_meaning(meaning, name);
        if (other)
            assume_at(meaning->sheet->pool, IN_DOUBT, first_read_of(meaning, name),
                      "'%.*s' is read as an input; if it is %s; else declare it on an 'input' line",
                      SPAN_ARGS(name), other);
        else if (!is_stated)
            warn_of_name_in_two_words(meaning, name);
    }
    warn_of_twins(meaning);
    tell_of_last_word(meaning);
}

/* The name of an active-low output may begin with its sign. */
static bool is_like_name(const Target *target, bool is_pin) {
    Span name = target->form == TARGET_DOTTED && !is_pin ? target->signal : target->stem;
    if (memchr(target->text.at, '"', target->text.length))
        return true;
    take_complement_sign(&name);
    return name.length > 0 && !is_numeral(*name.at) &&
           name_end(name.at, span_end(name)) == span_end(name);
}

static void tell_of_targets(const Interpretation *meaning, SheetKind kind) {
    const Sheet *sheet = meaning->sheet;
    bool told_of_prime = false;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        const Target *target = &equation->target;
        const bool is_pin = meaning->parts[i].kind == PART_PIN;
        if (is_declared_as(sheet, DECLARE_OUTPUT, target->signal) ||
            is_declared_as(sheet, DECLARE_STATE, target->stem))
            continue;

        if (!told_of_prime &&
            (target->form == TARGET_PRIMED ||
             (equation->has_arrow && is_pin && meaning->parts[i].pin == PIN_NEXT))) {
            assume_at(
                sheet->pool, is_pin || kind == AS_FUNCTION ? NO_DOUBT : WORTH_A_NOTE,
                equation->place,
                is_pin ? "'%.*s' is read as a next state; an 'output' line would make it an output"
                       : "'%.*s' is read as an output; a next state is written with +",
                SPAN_ARGS(target->signal));
            told_of_prime = true;
        }

        if (meaning->parts[i].kind != PART_WIRE && !(is_pin && target->form == TARGET_PLAIN) &&
            !is_like_name(target, is_pin))
            assume_at(sheet->pool, IN_DOUBT, equation->place,
                      "'%.*s' is read as a name; if it is one, put it in quotation marks",
                      SPAN_ARGS(target->text));

        const Span stem = without_number(target->stem);
        if (!is_pin && meaning->flip_flops.count > 0 &&
            (is_listed(stem, "clr clear pre preset clrn reset rst") || is_clock_name(stem)))
            assume_at(sheet->pool, IN_DOUBT, equation->place,
                      "'%.*s' is read as an output, not as a clock or an asynchronous clear or "
                      "preset; if it is an output, declare it on an 'output' line",
                      SPAN_ARGS(target->signal));
    }
}

/* In "DA = x B" and "B = 0", the second is more likely a reset than a wire. */
static void warn_of_constant_flip_flops(const Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const PinReading reading = usual_pin_reading(sheet->equations.at[i].target.stem);
        if (meaning->parts[i].kind == PART_PIN || reading.index.length == 0 || reading.is_loose)
            continue;
        static const char *const stems[] = {"", "Q", "y"};
        for (size_t j = 0; j < COUNT_OF(stems); j++) {
            const char *name =
                format_string(sheet->pool, "%s%s", stems[j], span_copy(sheet->pool, reading.index));
            const uint32_t id = vocabulary_find(&meaning->words, span_of(name));
            const NameUse use = id == NO_NAME ? (NameUse){0} : meaning->words.uses.at[id];
            if (use.reads == 0 || use.equation == NO_NAME ||
                !is_number(sheet->equations.at[use.equation].steps.at[0].text))
                continue;
            assume_at(sheet->pool, IN_DOUBT, sheet->equations.at[use.equation].place,
                      "'%s' is read as a constant; if it is a flip-flop, its first value goes on a "
                      "line such as 'reset %s=0'",
                      name, name);
            return;
        }
    }
}

/* Whether the text says in words that some flip-flop has a clock of its own. */
static const char *words_on_ripple(const Source *source) {
    static const char *const phrases[] = {"ripple counter",
                                          "ripple up",
                                          "ripple down",
                                          "ripple clock",
                                          "asynchronous counter",
                                          "asynchronous up",
                                          "asynchronous down",
                                          "clocked by Q",
                                          "clocked by FF",
                                          "triggered by Q",
                                          "triggered by FF",
                                          "clocks FF",
                                          "clocks Q",
                                          "clocked by the output",
                                          "clock of ",
                                          "clock for "};
    const Span text = source_span(source);
    for (const char *at = text.at; at < span_end(text); at++) {
        for (size_t i = 0; i < COUNT_OF(phrases) && is_among(to_small(*at), "ract"); i++) {
            Span rest = span_between(at, span_end(text));
            if (to_small(at[1]) == phrases[i][1] && span_take(&rest, phrases[i]))
                return at;
        }
    }
    return NULL;
}

static void warn_of_flip_flops(const Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    const Names *flip_flops = &meaning->flip_flops;
    bool has_clock = false, is_any_read = false;
    for (size_t i = 0; i < sheet->equations.count; i++)
        has_clock =
            has_clock || (meaning->parts[i].kind == PART_PIN && meaning->parts[i].pin == PIN_CLOCK);
    for (uint32_t id = 0; id < flip_flops->count; id++) {
        const uint32_t name = vocabulary_find(&meaning->words, span_of(name_of(flip_flops, id)));
        is_any_read = is_any_read || meaning->words.uses.at[name].reads > 0;
    }

    const char *words =
        has_clock || flip_flops->count < 2 ? NULL : words_on_ripple(sheet->plain.source);
    /* Flip-flops that read nothing at all can only differ by their clocks. */
    const bool are_unconnected =
        !has_clock && flip_flops->count > 1 && !is_any_read && meaning->inputs.count == 0;
    if (words || are_unconnected)
        assume_at(sheet->pool, IN_DOUBT,
                  words ? source_place(sheet->plain.source, words) : sheet->equations.at[0].place,
                  "all flip-flops are read as having one clock; a ripple clock is written as in "
                  "Q1.clk = negedge Q0");
    if (!is_any_read && meaning->inputs.count >= flip_flops->count && meaning->inputs.count > 1 &&
        !sheet_declares(sheet, DECLARE_INPUT) && meaning->known->flip_flops.count == 0 &&
        meaning->known->inputs.count == 0)
        assume_at(sheet->pool, IN_DOUBT, (Place){.file = sheet->plain.source->name},
                  "no equation reads a flip-flop; if some of %s are flip-flops, name the pins "
                  "after them, as in %s.D; else declare them on an 'input' line",
                  names_in_a_row(sheet->pool, &meaning->inputs), name_of(&meaning->inputs, 0));
}

/* Where a circuit is wanted, outputs called D1 or NA are hardly meant as outputs. */
static void warn_of_no_flip_flops(const Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        const Span name = equation->target.signal;
        const PinReading reading = usual_pin_reading(name);
        const bool is_like_next =
            name.length > 1 && *name.at == 'N' && is_variable(meaning, span_after(name, 1));
        if (names_find(&meaning->known->outputs, name) != NO_NAME ||
            !(is_like_next || (is_among(reading.pin, "DTJK+") && !reading.is_loose)))
            continue;
        assume_at(sheet->pool, IN_DOUBT, equation->place,
                  "there are no flip-flops, since '%.*s' is read as an output; name a pin after "
                  "its flip-flop, as in A.D, or write 'output %s'",
                  SPAN_ARGS(name), names_in_a_row(sheet->pool, &meaning->outputs));
        return;
    }

    for (uint32_t id = 0; id < meaning->inputs.count && !sheet_declares(sheet, DECLARE_INPUT);
         id++) {
        const Span name = span_of(name_of(&meaning->inputs, id));
        if (*name.at == 'Q' && is_usual_flip_flop(name) &&
            names_find(&meaning->known->inputs, name) == NO_NAME) {
            assume_at(sheet->pool, IN_DOUBT, first_read_of(meaning, name),
                      "there are no flip-flops, since no equation is a pin such as %.*s.D; if it "
                      "is an input, declare it on an 'input' line",
                      SPAN_ARGS(name));
            return;
        }
    }
}

void tell_of_names(const Interpretation *meaning, SheetKind kind) {
    const Sheet *sheet = meaning->sheet;
    Pool *pool = sheet->pool;
    const Place file = {.file = sheet->plain.source->name};
    if (meaning->flip_flops.count > 0 && !sheet_declares(sheet, DECLARE_STATE)) {
        const char *names = names_in_a_row(pool, &meaning->flip_flops);
        assume_at(pool, NO_DOUBT, file,
                  "it is read as a circuit, whose pins name the flip-flops: 'state %s'", names);
        warn_of_flip_flops(meaning);
    } else if (meaning->flip_flops.count == 0 && !sheet_declares(sheet, DECLARE_OUTPUT)) {
        if (kind == AS_CIRCUIT)
            warn_of_no_flip_flops(meaning);
        assume_at(pool, NO_DOUBT, file, "it is read as gates, without flip-flops: 'output %s'",
                  names_in_a_row(pool, &meaning->outputs));
    }
    if (meaning->flip_flops.count > 0 && meaning->outputs.count > 0 &&
        !sheet_declares(sheet, DECLARE_OUTPUT))
        assume_at(pool, NO_DOUBT, file, "the equations that are no pins are outputs: 'output %s'",
                  names_in_a_row(pool, &meaning->outputs));
    tell_of_targets(meaning, kind);
    if (!sheet_declares(sheet, DECLARE_OUTPUT))
        warn_of_constant_flip_flops(meaning);

    if (sheet_declares(sheet, DECLARE_INPUT))
        return;
    if (meaning->inputs.count > meaning->words.arguments.count)
        assume_at(pool, NO_DOUBT, file, "the names that have no equation are inputs: 'input %s'",
                  names_in_a_row(pool, &meaning->inputs));
    warn_of_inputs(meaning);
}
