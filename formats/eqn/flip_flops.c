/* Finding the flip-flops. Each equation claims to be a pin of the flip-flop that its target names.
 * Then the claims to each flip-flop are weighed together: those that make a whole one win, and the
 * others are outputs that only look like pins, as a lamp R1 or a sum S does. */
#include "encode/flip_flop.h"
#include "formats/eqn/claims.h"
#include "formats/eqn/letters.h"

static const char pin_letters[] = "JKDTSR+";

/* The claims to one name. */
typedef struct {
    unsigned pins;      /* a bit for each of `pin_letters` */
    unsigned read_pins; /* those that other equations read, as they would a wire */
    unsigned stated_pins, firm_pins;
    unsigned winners;
    bool is_unread;
} ClaimTally;

typedef struct {
    Interpretation *meaning;
    const Sheet *sheet;
    PinClaim *claims;
    ClaimTally *tallies; /* for each name of the vocabulary */
} ClaimHearing;

static unsigned pin_set(const char *pins) {
    unsigned set = 0;
    for (; *pins; pins++)
        set |= is_among(*pins, pin_letters) ? 1U << (strchr(pin_letters, *pins) - pin_letters) : 0;
    return set;
}

static unsigned pin_bit(const PinClaim *claim) {
    return claim->strength == NO_CLAIM ? 0 : pin_set((const char[]){claim->pin, '\0'});
}

static const char *flip_flop_claimed(const ClaimHearing *h, const PinClaim *claim) {
    return name_of(&h->meaning->words.names, claim->name);
}

static bool wins(const ClaimHearing *h, const PinClaim *claim) {
    return pin_bit(claim) && (h->tallies[claim->name].winners & pin_bit(claim));
}

static void count_claims(const ClaimHearing *h) {
    const Vocabulary *words = &h->meaning->words;
    for (size_t i = 0; i < h->sheet->equations.count; i++) {
        const PinClaim *claim = &h->claims[i];
        const unsigned bit = pin_bit(claim);
        if (!bit)
            continue;
        ClaimTally *tally = &h->tallies[claim->name];
        const uint32_t own = vocabulary_find(words, h->sheet->equations.at[i].target.signal);
        tally->is_unread = claim->strength == UNREAD_CLAIM && (tally->is_unread || !tally->pins);
        tally->pins |= bit;
        tally->read_pins |= own != NO_NAME && words->uses.at[own].reads > 0 ? bit : 0;
        tally->stated_pins |= claim->strength == STATED_CLAIM ? bit : 0;
        tally->firm_pins |= claim->strength >= FIRM_CLAIM ? bit : 0;
    }
}

/* The pins of the first whole type among these, or 0. */
static unsigned whole_type(unsigned pins) {
    static const char *const types[] = {"JK", "D", "T", "SR"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if ((pins & pin_set(types[i])) == pin_set(types[i]))
            return pin_set(types[i]);
    return 0;
}

/* Without a clock, books write a latch out: S and R, and then Y = S + R' y, or for one of NAND
 * gates Y = S' + R y. Only that last equation tells which latch it is, so the others are its wires.
 */
static bool is_written_out(const ClaimHearing *h, const ClaimTally *tally) {
    const unsigned next = pin_set("+");
    return h->sheet->is_clockless && (tally->pins & next) && (tally->read_pins & ~next) &&
           !(tally->stated_pins & ~next);
}

/* Pins are checked against a next state that is stated too. Half a flip-flop wins only where it can
 * hardly be an output, and is then refused for its missing pin. */
static unsigned winning_pins(const ClaimHearing *h, uint32_t id) {
    const ClaimTally *tally = &h->tallies[id];
    const unsigned next = pin_set("+"), firm_next = tally->firm_pins & next;
    if (is_written_out(h, tally))
        return next;
    if (tally->stated_pins & ~next)
        return tally->stated_pins |
               (whole_type(tally->pins) & tally->stated_pins ? whole_type(tally->pins) : 0);

    unsigned type = whole_type(tally->pins & ~tally->read_pins);
    if (!type)
        type =
            whole_type(tally->pins & (tally->firm_pins | pin_set("JKSR") | (firm_next ? ~0U : 0)));
    if (type || (tally->pins & next))
        return type ? type | firm_next : next;

    const Vocabulary *words = &h->meaning->words;
    const Span name = span_of(name_of(&words->names, id));
    const bool is_usual = is_usual_flip_flop(name) && !span_is(name, "y");
    const bool may_be_lamp = words->uses.at[id].reads == 0 && !(tally->pins & pin_set("JK"));
    const bool is_flip_flop =
        is_declared_as(h->sheet, DECLARE_STATE, name) || (is_usual && !may_be_lamp);
    return (tally->pins & pin_set("JK") & (is_flip_flop ? ~0U : tally->firm_pins)) |
           (is_flip_flop ? tally->firm_pins : 0);
}

enum { NUMBERED_PIN = 1, LETTERED_PIN = 2, NAMED_NEXT_STATE = 4 };

/* D1 and Q1+ are numbered, and DA and QA+ lettered. NSA and A_next are names for a next state. */
static unsigned style_of(const PinClaim *claim) {
    Span index = claim->index;
    span_take_last(&index, "]");
    const bool is_named = claim->pin == PIN_NEXT && claim->strength != STATED_CLAIM;
    const unsigned style = is_named ? NAMED_NEXT_STATE : 0;
    if (index.length == 0)
        return style | NUMBERED_PIN | LETTERED_PIN;
    return style | (is_latin(span_end(index)[-1]) ? LETTERED_PIN : NUMBERED_PIN);
}

/* What the sheet is like apart from the flip-flops that nothing reads. */
typedef struct {
    unsigned types;  /* the pins of the flip-flops that are read */
    unsigned styles; /* and how those are spelled */
    size_t outputs;  /* the equations that are no pins of either kind */
    size_t unread_d; /* the D pins that are not read */
} ClaimSetting;

static ClaimSetting setting_of(const ClaimHearing *h) {
    ClaimSetting setting = {0};
    for (size_t i = 0; i < h->sheet->equations.count; i++) {
        const PinClaim *claim = &h->claims[i];
        const bool is_clock = claim->pin == PIN_CLOCK;
        if (!wins(h, claim)) {
            setting.outputs += !is_clock;
        } else if (!h->tallies[claim->name].is_unread) {
            setting.types |= pin_bit(claim);
            setting.styles |= style_of(claim);
        } else {
            setting.unread_d += claim->pin == 'D';
        }
    }
    return setting;
}

/* An output may well be called T1, and those of a decoder D0 to D3. But J1 with K1 is a flip-flop,
 * and so is one more of a kind, or any if there would be no other output, as in a counter. A lamp
 * NSG beside DA and DB is spelled in another style than they are. */
static bool is_unread_flip_flop(const ClaimHearing *h, const ClaimSetting *setting,
                                const PinClaim *claim, const Target *target) {
    const ClaimTally *tally = &h->tallies[claim->name];
    if (tally->winners == pin_set("JK") || sheet_declares(h->sheet, DECLARE_OUTPUT))
        return true;
    const bool may_be_lamp = claim->index.length > 0 && !is_usual_flip_flop(claim->index);
    if (may_be_lamp && setting->styles && (style_of(claim) & ~setting->styles))
        return false;
    if ((tally->winners & setting->types) || h->meaning->known->expects_flip_flops ||
        sheet_declares(h->sheet, DECLARE_RESET))
        return true;
    if (setting->outputs > 0 || claim->index.length == 0 || (tally->read_pins & tally->winners))
        return false;
    return setting->types != 0 ||
           (is_capital(*target->signal.at) &&
            (claim->pin != 'D' || setting->unread_d == 1 || !is_number(claim->index)));
}

static void weigh_unread_flip_flops(const ClaimHearing *h) {
    const ClaimSetting setting = setting_of(h);
    for (size_t i = 0; i < h->sheet->equations.count; i++) {
        const PinClaim *claim = &h->claims[i];
        if (!wins(h, claim) || !h->tallies[claim->name].is_unread)
            continue;
        ClaimTally *tally = &h->tallies[claim->name];
        const Equation *equation = &h->sheet->equations.at[i];
        const bool is_half = !whole_type(tally->winners) && tally->winners != pin_set("+");
        const bool is_taken = is_half ? (tally->winners & setting.types & pin_set("JK")) != 0
                                      : is_unread_flip_flop(h, &setting, claim, &equation->target);
        const bool is_plain = tally->winners == pin_set("JK") || is_half ||
                              (setting.outputs == 0 && setting.types != 0);

        h->meaning->has_possible_pins = h->meaning->has_possible_pins || (!is_taken && !is_half);
        if (!is_taken)
            tally->winners = 0;
        else if (!is_among(claim->pin, "KR"))
            SHEET_ASSUMES(
                h->sheet, is_plain ? NO_DOUBT : WORTH_A_NOTE, equation->place,
                "'%.*s' is read as a pin of a flip-flop %s, which nothing reads; if it is "
                "an output, declare the outputs on an 'output' line",
                SPAN_ARGS(equation->target.signal), flip_flop_claimed(h, claim));
    }
}

/* C1 is a clock if it is one other flip-flop, or a clock by name; else it is rather a carry. */
static bool is_clock(const ClaimHearing *h, const PinClaim *claim, const Equation *equation) {
    if (claim->strength == NO_CLAIM || !is_among(claim->pin, "Cc"))
        return false;
    if (claim->pin == PIN_CLOCK || !h->tallies[claim->name].winners)
        return claim->strength == STATED_CLAIM || h->tallies[claim->name].winners;

    Span source = LAST(equation->steps).text;
    if (!span_take_last(&source, "'") && !span_take(&source, "~") && !span_take(&source, "!"))
        span_take(&source, "/");
    const uint32_t name = vocabulary_find(&h->meaning->words, span_trim(source));
    return equation->edge != EDGE_UNSTATED || is_clock_name(source) ||
           span_is_keyword(source, "C") ||
           (name != NO_NAME && name != claim->name && h->tallies[name].winners);
}

static void tell_of_loser(const ClaimHearing *h, const PinClaim *claim, const Equation *equation) {
    if (!pin_bit(claim) || (h->meaning->flip_flops.count == 0 && claim->strength != FIRM_CLAIM))
        return;
    const ClaimTally *tally = &h->tallies[claim->name];
    const bool may_be_lamp = is_among(claim->pin, h->sheet->is_clockless ? "SR" : "SR+");
    const bool is_rival = tally->winners && !may_be_lamp && !(tally->read_pins & pin_bit(claim));
    const bool is_half =
        !tally->winners && claim->strength != UNREAD_CLAIM && is_among(claim->pin, "JK");
    SHEET_ASSUMES(h->sheet, is_rival || is_half ? IN_DOUBT : NO_DOUBT, equation->place,
                  "'%.*s' is read as an output, not as a pin of %s; an 'output' line settles it",
                  SPAN_ARGS(equation->target.signal), flip_flop_claimed(h, claim));
}

static void award_pins(const ClaimHearing *h) {
    Interpretation *meaning = h->meaning;
    for (size_t i = 0; i < h->sheet->equations.count; i++) {
        const PinClaim *claim = &h->claims[i];
        if (!wins(h, claim))
            continue;
        const unsigned winners = h->tallies[claim->name].winners;
        meaning->has_stray_pins =
            meaning->has_stray_pins || (!whole_type(winners) && winners != pin_set("+"));
        meaning->parts[i] = (EquationPart){
            PART_PIN, names_intern(&meaning->flip_flops, span_of(flip_flop_claimed(h, claim))),
            claim->pin};
    }

    for (size_t i = 0; i < h->sheet->equations.count; i++) {
        const PinClaim *claim = &h->claims[i];
        const Equation *equation = &h->sheet->equations.at[i];
        const Span target = equation->target.signal;
        if (is_clock_name(target) && !wins(h, claim) && meaning->flip_flops.count > 0 &&
            !is_declared_as(h->sheet, DECLARE_OUTPUT, target))
            meaning->parts[i] = (EquationPart){PART_PIN, NO_NAME, PIN_CLOCK};
        else if (is_clock(h, claim, equation))
            meaning->parts[i] = (EquationPart){
                PART_PIN, names_intern(&meaning->flip_flops, span_of(flip_flop_claimed(h, claim))),
                PIN_CLOCK};
        else if (pin_bit(claim) && !wins(h, claim) && is_written_out(h, &h->tallies[claim->name]))
            meaning->parts[i].kind = PART_WIRE;
        else if (!wins(h, claim))
            tell_of_loser(h, claim, equation);
    }
}

void award_flip_flops(Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    ClaimHearing h = {meaning, sheet, .claims = claim_pins(meaning)};
    const Names *names = &meaning->words.names;
    h.tallies = NEW_ARRAY(sheet->pool, ClaimTally, names->count);
    count_claims(&h);
    for (uint32_t id = 0; id < names->count; id++)
        if (h.tallies[id].pins)
            h.tallies[id].winners = winning_pins(&h, id);
    weigh_unread_flip_flops(&h);

    meaning->flip_flops = names_copy(sheet->pool, &sheet->ports[DECLARE_STATE]);
    award_pins(&h);
}
