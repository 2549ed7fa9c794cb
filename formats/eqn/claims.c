#include "formats/eqn/claims.h"

#include "encode/flip_flop.h"
#include "formats/eqn/letters.h"

typedef struct {
    Interpretation *meaning;
    const Sheet *sheet;
    Vocabulary *words;
    const Names *known; /* the flip-flops of the hints, unless the sheet has others */
    PinClaim *claims;   /* for each equation */
    bool primes_are_next, arrows_are_next;
} FlipFlopSearch;

static Span word_at(const FlipFlopSearch *s, uint32_t name) {
    return span_of(name_of(&s->words->names, name));
}

static bool is_read(const FlipFlopSearch *s, Span spelling) {
    const uint32_t name = vocabulary_find(s->words, spelling);
    return name != NO_NAME && s->words->uses.at[name].reads > 0;
}

static bool is_defined(const FlipFlopSearch *s, Span spelling) {
    const uint32_t name = vocabulary_find(s->words, spelling);
    return name != NO_NAME && s->words->uses.at[name].equation != NO_NAME;
}

static bool is_known_flip_flop(const FlipFlopSearch *s, uint32_t name) {
    return is_declared_as(s->sheet, DECLARE_STATE, word_at(s, name)) ||
           is_in(s->known, word_at(s, name));
}

static bool is_free(const FlipFlopSearch *s, uint32_t name) {
    return s->words->uses.at[name].equation == NO_NAME &&
           !is_declared_as(s->sheet, DECLARE_INPUT, word_at(s, name)) &&
           !is_in(&s->meaning->known->inputs, word_at(s, name));
}

/* The name that is the stem and the index, if it could be a flip-flop. */
static uint32_t candidate(const FlipFlopSearch *s, const char *stem, Span index,
                          bool must_be_read) {
    char *spelling = format_string(s->sheet->pool, "%s%.*s", stem, (int)index.length, index.at);
    const uint32_t name = vocabulary_find(s->words, span_of(spelling));
    pool_release(spelling);
    if (name == NO_NAME)
        return NO_NAME;
    if (sheet_declares(s->sheet, DECLARE_STATE))
        return is_declared_as(s->sheet, DECLARE_STATE, word_at(s, name)) ? name : NO_NAME;
    const bool is_there =
        must_be_read ? s->words->uses.at[name].reads > 0 : is_known_flip_flop(s, name);
    return is_there && is_free(s, name) ? name : NO_NAME;
}

static uint32_t first_candidate(FlipFlopSearch *s, const Equation *equation, PinReading reading,
                                const char *const *stems, bool must_be_read) {
    uint32_t found = NO_NAME;
    for (; *stems; stems++) {
        const uint32_t name = candidate(s, *stems, reading.index, must_be_read);
        if (name == NO_NAME || name == found)
            continue;
        if (found == NO_NAME) {
            found = name;
        } else if (flip_flop_with_pin(reading.pin) && !reading.is_loose) {
            s->meaning->has_stray_pins = true;
            if (s->sheet->speaks)
                fail_at(s->sheet->pool, equation->place,
                        "'%.*s' could be a pin of %.*s or of %.*s; write it as %.*s.%c",
                        SPAN_ARGS(equation->target.signal), SPAN_ARGS(word_at(s, found)),
                        SPAN_ARGS(word_at(s, name)), SPAN_ARGS(word_at(s, name)), reading.pin);
        }
    }
    return found;
}

/* In HDL, busy_d or busy_next feeds busy_q or busy_reg; on paper, Q1_new feeds Q1_old. */
static uint32_t hdl_register_of(const FlipFlopSearch *s, Span index, bool must_be_read) {
    static const char *const suffixes[] = {"_q", "_reg", "_old", "_prev", "_cur", "_current"};
    uint32_t name = NO_NAME;
    for (size_t i = 0; i < COUNT_OF(suffixes) && name == NO_NAME && index.length > 0; i++) {
        char *stem = span_copy(s->sheet->pool, index);
        name = candidate(s, stem, span_of(suffixes[i]), must_be_read);
        pool_release(stem);
    }
    return name;
}

/* The flip-flop that an index stands for: 1 for Q1 or y1, and A or a for A or QA. */
static uint32_t flip_flop_of(FlipFlopSearch *s, const Equation *equation, PinReading reading,
                             bool must_be_read) {
    static const char *const usual[] = {"", "Q", "q", "y", "Y", "Q_", "q_", "y_", "Y_", NULL};
    static const char *const only_q[] = {"Q", "q", NULL}, *const itself[] = {"", NULL};
    static const char *const present[] = {"S", "s", "PS", "ps", "CS", "cs", "P", "p", NULL};
    const bool is_bare = reading.index.length == 0, is_paired = is_among(reading.pin, "JK");
    uint32_t name =
        first_candidate(s, equation, reading,
                        is_bare && reading.is_loose && !is_paired ? only_q : usual, must_be_read);
    if (name == NO_NAME && reading.pin == PIN_NEXT)
        name = first_candidate(s, equation, reading, present, must_be_read);
    if (name == NO_NAME && is_among(reading.pin, "D+"))
        name = hdl_register_of(s, reading.index, must_be_read);
    if (name == NO_NAME && reading.index.length == 1 && is_small(*reading.index.at)) {
        const char capital = to_capital(*reading.index.at);
        reading.index = (Span){&capital, 1};
        name = first_candidate(s, equation, reading, itself, must_be_read);
    }
    return name;
}

/* Where the flip-flops are known, D1 is the pin of the only one that ends in 1, such as S1. */
static uint32_t known_flip_flop_ending(const FlipFlopSearch *s, Span index) {
    const Names *names =
        sheet_declares(s->sheet, DECLARE_STATE) ? &s->sheet->ports[DECLARE_STATE] : s->known;
    uint32_t found = NO_NAME, count = 0;
    for (uint32_t id = 0; id < names->count && (is_number(index) || index.length == 0); id++) {
        const Span name = span_of(name_of(names, id));
        Span stem = name;
        while (stem.length > 0 && is_numeral(span_end(stem)[-1]))
            stem.length--;
        if (index.length == 0 || spans_equal(span_after(name, stem.length), index)) {
            found = vocabulary_find(s->words, name);
            count++;
        }
    }
    return count == 1 && s->words->uses.at[found].equation == NO_NAME ? found : NO_NAME;
}

static PinClaim claim_by_name(FlipFlopSearch *s, const Equation *equation) {
    const Span target = equation->target.signal;
    const PinReadings readings = pin_readings(target);
    for (int must_be_read = 1; must_be_read >= 0; must_be_read--) {
        for (size_t i = 0; i < readings.count; i++) {
            const PinReading reading = readings.at[i];
            const uint32_t name = flip_flop_of(s, equation, reading, must_be_read);
            const bool is_usual = reading.index.length == 0 || is_usual_index(reading.index) ||
                                  name == hdl_register_of(s, reading.index, must_be_read);
            if (name != NO_NAME && (!reading.is_loose || is_usual || is_known_flip_flop(s, name)))
                return (PinClaim){reading.is_loose ? LOOSE_CLAIM : FIRM_CLAIM, reading.pin, name,
                                  reading.index};
        }

        /* Y1 is the next y1, and N1 the next S1 or Q1. */
        const PinReading next = {PIN_NEXT, span_after(target, target.length > 0), true};
        uint32_t name = NO_NAME;
        if (*target.at == 'Y')
            name = candidate(s, "y", next.index, must_be_read);
        else if (to_capital(*target.at) == 'N' && is_number(next.index) && !is_read(s, target))
            name = flip_flop_of(s, equation, next, must_be_read);
        if (name != NO_NAME)
            return (PinClaim){LOOSE_CLAIM, PIN_NEXT, name, next.index};
    }

    const PinReading usual = usual_pin_reading(target);
    const uint32_t name =
        usual.pin && !usual.is_loose ? known_flip_flop_ending(s, usual.index) : NO_NAME;
    return (PinClaim){name == NO_NAME ? NO_CLAIM : LOOSE_CLAIM, usual.pin, name, usual.index};
}

static char stated_pin(const FlipFlopSearch *s, const Equation *equation) {
    static const char *const asynchronous[] = {"clr",   "clear", "pre", "preset", "set",
                                               "reset", "rst",   "ar",  "ap",     "aclr",
                                               "clrn",  "prn",   NULL};
    static const char *const enables[] = {"en", "ce", "ena", NULL};
    const Span attribute = equation->target.attribute;
    if (is_clock_name(attribute) || span_is_keyword(attribute, "c"))
        return PIN_CLOCK;
    if (span_is_keyword(attribute, "next"))
        return PIN_NEXT;
    if (attribute.length == 1 && flip_flop_with_pin(to_capital(*attribute.at)))
        return to_capital(*attribute.at);

    const bool is_asynchronous = span_is_any_keyword(attribute, asynchronous);
    if (attribute.length > 1 && !is_asynchronous && !span_is_any_keyword(attribute, enables))
        return '\0';
    s->meaning->has_stray_pins = true;
    if (s->sheet->speaks)
        fail_at(s->sheet->pool, equation->place,
                "a flip-flop's pins are .D, .T, .J and .K, or .S and .R%s",
                is_asynchronous ? "; an asynchronous clear or preset is not simulated" : "");
    return '\0';
}

static bool is_named_output(const FlipFlopSearch *s, const Target *target) {
    return is_declared_as(s->sheet, DECLARE_OUTPUT, target->signal) ||
           is_declared_as(s->sheet, DECLARE_WIRE, target->signal) ||
           is_in(&s->meaning->known->outputs, target->signal);
}

static PinClaim claim_of(FlipFlopSearch *s, const Equation *equation) {
    const Target *target = &equation->target;
    const bool is_declared = is_declared_as(s->sheet, DECLARE_STATE, target->stem);
    if (is_declared && s->sheet->is_clockless && target->form == TARGET_PLAIN)
        return (PinClaim){STATED_CLAIM, PIN_NEXT, vocabulary_find(s->words, target->stem),
                          target->stem};
    const bool is_of_state = target->form == TARGET_DOTTED || s->sheet->is_clockless;
    if (is_named_output(s, target) && !(is_declared && is_of_state))
        return (PinClaim){0};

    char pin = '\0';
    if (target->form == TARGET_DOTTED)
        pin = stated_pin(s, equation);
    else if (target->form == TARGET_PRIMED)
        pin = is_declared || (s->primes_are_next && !is_defined(s, target->stem)) ? PIN_NEXT : '\0';
    else if (target->form == TARGET_NEXT ||
             (equation->has_arrow && (is_declared || s->arrows_are_next)))
        pin = PIN_NEXT;
    if (!pin)
        return target->form == TARGET_PLAIN ? claim_by_name(s, equation) : (PinClaim){0};

    const uint32_t name = vocabulary_find(s->words, target->stem);
    if (name == NO_NAME ||
        (sheet_declares(s->sheet, DECLARE_STATE) && !is_known_flip_flop(s, name)))
        return (PinClaim){0};
    return (PinClaim){STATED_CLAIM, pin, name, target->stem};
}

static bool reads_itself(const FlipFlopSearch *s, const Equation *equation) {
    const uint32_t own = vocabulary_find(s->words, equation->target.stem);
    Lexer lexer = {
        .pool = s->sheet->pool, .names = &s->words->spellings, .rest = equation->steps.at[0].text};
    for (Token token; (token = next_token(&lexer)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME && s->words->name_of_spelling.at[token.name] == own)
            return true;
    return false;
}

/* A prime on the left is a next state if what it marks is read, and has no equation of its own.
 * An arrow is one if it stands beside plain equations, or its target behaves like a flip-flop. */
static void weigh_marks(FlipFlopSearch *s) {
    bool has_plain = false, has_arrow = false, has_register = false;
    for (size_t i = 0; i < s->sheet->equations.count; i++) {
        const Equation *equation = &s->sheet->equations.at[i];
        const Span stem = equation->target.stem;
        const bool is_known = is_in(s->known, stem);
        if (equation->target.form == TARGET_PRIMED && (is_read(s, stem) || is_known) &&
            !is_defined(s, stem))
            s->primes_are_next = true;

        has_plain = has_plain || !equation->has_arrow;
        has_arrow = has_arrow || equation->has_arrow;
        if (equation->has_arrow && equation->target.form == TARGET_PLAIN)
            has_register = has_register || is_known || reads_itself(s, equation) ||
                           (is_read(s, stem) && is_usual_flip_flop(stem));
    }
    s->arrows_are_next = has_arrow && (has_plain || has_register);
}

/* Where all equations have arrows, those that nothing reads are outputs, unless they are named as
 * the flip-flops are. */
static void withdraw_arrows(const FlipFlopSearch *s) {
    for (size_t i = 0; i < s->sheet->equations.count; i++)
        if (!s->sheet->equations.at[i].has_arrow)
            return;
    for (size_t i = 0; i < s->sheet->equations.count; i++) {
        const Target *target = &s->sheet->equations.at[i].target;
        if (s->claims[i].strength == STATED_CLAIM && target->form == TARGET_PLAIN &&
            !is_read(s, target->stem) && !is_known_flip_flop(s, s->claims[i].name) &&
            !(is_usual_flip_flop(target->stem) && target->stem.length > 1))
            s->claims[i] = (PinClaim){0};
    }
}

/* What nothing reads is named after the others: Q2 beside Q1, C beside B. */
static const char *made_up_name(const FlipFlopSearch *s, Span index, const PinClaim *model) {
    Pool *pool = s->sheet->pool;
    if (is_usual_flip_flop(index))
        return span_copy(pool, index);
    const bool is_letter = index.length == 1 && is_latin(*index.at);
    if (!model)
        return is_letter ? format_string(pool, "%c", to_capital(*index.at))
                         : format_string(pool, "Q%s", span_copy(pool, index));

    Span stem = word_at(s, model->name);
    const char last = span_end(stem)[-1];
    if (is_letter && is_latin(last) && model->index.length > 0)
        return format_string(pool, "%.*s%c", (int)stem.length - 1, stem.at,
                             is_small(last) ? to_small(*index.at) : to_capital(*index.at));
    while (stem.length > 0 &&
           (is_numeral(span_end(stem)[-1]) || is_among(span_end(stem)[-1], "[]")))
        stem.length--;
    const bool is_alike = !is_letter && !is_latin(last) && stem.length > 0;
    return is_alike ? format_string(pool, "%s%s", span_copy(pool, stem), span_copy(pool, index))
                    : made_up_name(s, index, NULL);
}

/* The letter before the numbers of the state variables, as in S1 and S0, if there is one whose
 * names are all read and all have pins. Inputs are x. Else NUL. */
static char other_stem(const FlipFlopSearch *s) {
    for (const char *stem = "SsAaPpCcFf"; *stem; stem++) {
        const char text[] = {*stem, '\0'};
        size_t pins = 0, read = 0;
        for (size_t i = 0; i < s->sheet->equations.count; i++) {
            const PinClaim *claim = &s->claims[i];
            if (claim->strength != NO_CLAIM || !is_among(claim->pin, "DTJK") ||
                !is_number(claim->index))
                continue;
            pins++;
            read += candidate(s, text, claim->index, true) != NO_NAME;
        }
        if (pins > 0 && read == pins)
            return *stem;
    }
    return '\0';
}

/* Y2 is a next state beside Y1 for y1, and N2 beside N1; elsewhere they are outputs. */
static void follow_model(FlipFlopSearch *s, const PinClaim *model) {
    const Span example = s->sheet->equations.at[model - s->claims].target.signal;
    if (model->pin != PIN_NEXT || model->strength != LOOSE_CLAIM ||
        example.length != model->index.length + 1)
        return;
    for (size_t i = 0; i < s->sheet->equations.count; i++) {
        const Target *target = &s->sheet->equations.at[i].target;
        const Span name = target->signal;
        if (s->claims[i].strength == NO_CLAIM && name.length > 1 && *name.at == *example.at &&
            is_number(span_after(name, 1)) && !is_read(s, name) && !is_named_output(s, target))
            s->claims[i] = (PinClaim){NO_CLAIM, PIN_NEXT, NO_NAME, span_after(name, 1)};
    }
}

static void claim_unread_flip_flops(FlipFlopSearch *s) {
    const PinClaim *model = NULL;
    for (size_t i = 0; i < s->sheet->equations.count && !model; i++)
        if (s->claims[i].strength > UNREAD_CLAIM && !is_among(s->claims[i].pin, "Cc"))
            model = &s->claims[i];
    if (model)
        follow_model(s, model);

    const char stem[] = {(char)(model ? '\0' : other_stem(s)), '\0'};
    for (size_t i = 0; i < s->sheet->equations.count; i++) {
        PinClaim *claim = &s->claims[i];
        if (claim->strength != NO_CLAIM || !claim->pin ||
            (claim->index.length == 0 && is_among(claim->pin, "+Cc")))
            continue;
        const uint32_t read = *stem ? candidate(s, stem, claim->index, true) : NO_NAME;
        claim->name = read != NO_NAME
                          ? read
                          : vocabulary_add(s->words, span_of(made_up_name(s, claim->index, model)));
        if (is_free(s, claim->name))
            claim->strength = read != NO_NAME ? LOOSE_CLAIM : UNREAD_CLAIM;
    }
}

/* Whether the flip-flops that it reads, and has pins of, are none of the known ones. */
static bool has_other_flip_flops(const FlipFlopSearch *s) {
    for (uint32_t id = 0; id < s->known->count; id++)
        if (is_read(s, span_of(name_of(s->known, id))))
            return false;
    for (size_t i = 0; i < s->sheet->equations.count && s->known->count > 0; i++)
        if (s->claims[i].strength >= FIRM_CLAIM && is_read(s, word_at(s, s->claims[i].name)))
            return true;
    return false;
}

static void make_claims(FlipFlopSearch *s) {
    weigh_marks(s);
    for (size_t i = 0; i < s->sheet->equations.count; i++)
        s->claims[i] = claim_of(s, &s->sheet->equations.at[i]);
}

PinClaim *claim_pins(Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    FlipFlopSearch s = {meaning, sheet, &meaning->words, &meaning->known->flip_flops,
                        .claims = NEW_ARRAY(sheet->pool, PinClaim, sheet->equations.count)};
    const Names none = names_new(sheet->pool);
    make_claims(&s);
    if (has_other_flip_flops(&s)) {
        s.known = &none;
        make_claims(&s);
    }
    withdraw_arrows(&s);
    if (!sheet_declares(sheet, DECLARE_STATE))
        claim_unread_flip_flops(&s);
    return s.claims;
}
