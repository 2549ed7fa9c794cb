/* Labelled strings in the format of the Abbadingo One competition, as a Moore prefix tree. The
 * first line is "STRINGS ALPHABET", and each other "LABEL LENGTH SYMBOL...". A state stands for a
 * prefix, and its output is open unless that prefix is a string with a label. */
#include "base/limits.h"
#include "base/words.h"
#include "formats/machine/specification.h"
#include "formats/titles.h"

enum {
    LARGEST_NUMBERED_ALPHABET = 256, /* of a larger one, the machine has the symbols that occur */
    MOST_TITLES = 8,                 /* lines above the header */
};

typedef enum { LABEL_REJECT, LABEL_ACCEPT, LABEL_UNKNOWN, NO_LABEL } TraceLabel;

typedef struct {
    uint64_t strings, alphabet;
} TraceHeader;

typedef struct {
    TraceLabel label;
    uint32_t line; /* that gave the label; without one, the first that has the prefix */
} Prefix;

typedef struct {
    Pool *pool;
    Specification *spec;
    Span rest;
    Place place;   /* of the line in hand */
    SpanVec words; /* of that line */
    TraceHeader header;
    uint32_t header_line;
    Names symbols; /* in the order in which they occur */
    Place stray;   /* of the first that is no number below the alphabet's size, if it has a line */
    Keys edges;    /* a prefix and a symbol; edge n leads to prefix n + 1 */
    VEC(Prefix) prefixes;
} TraceReader;

/* Takes lines up to one that has words. */
static bool next_words(TraceReader *r) {
    for (Span line; next_line(&r->rest, &line);) {
        r->place.line++;
        r->place.text = r->place.position = line.at;
        split_plain_words(r->pool, line, &r->words);
        if (r->words.count > 0) {
            r->place.position = r->words.at[0].at;
            return true;
        }
    }
    return false;
}

static Place place_of_word(const TraceReader *r, size_t index) {
    Place place = r->place;
    place.position = r->words.at[index].at;
    return place;
}

/* FlexFringe may follow the alphabet's size with a number of attributes, as in "2:0". */
static bool parse_header(const SpanVec *words, TraceHeader *header) {
    if (words->count != 2)
        return false;
    const Span size = words->at[1];
    const char *colon = span_find(size, ":");
    return span_to_number(words->at[0], &header->strings) &&
           span_to_number(colon ? span_between(size.at, colon) : size, &header->alphabet);
}

static TraceLabel parse_label(Span text) {
    if (span_is(text, "0"))
        return LABEL_REJECT;
    if (span_is(text, "1"))
        return LABEL_ACCEPT;
    return span_is(text, "-1") ? LABEL_UNKNOWN : NO_LABEL;
}

static bool is_string(const SpanVec *words) {
    uint64_t length;
    return words->count >= 2 && parse_label(words->at[0]) != NO_LABEL &&
           span_to_number(words->at[1], &length) && length == words->count - 2;
}

/* Goes on to the header, past any titles. A line of numbers is none. */
static bool find_header(TraceReader *r, bool tells) {
    for (int titles = 0; titles <= MOST_TITLES && next_words(r); titles++) {
        if (parse_header(&r->words, &r->header))
            return true;
        const Span line = span_between(r->words.at[0].at, span_end(LAST(r->words)));
        if (span_consists_of(line, "0123456789- \t") || is_string(&r->words))
            return false;
        if (tells)
            pass_over_title(r->pool, r->place, line, NULL, NULL);
    }
    return false;
}

/* A table of numbers may have lines that read as strings, but all are of one length. */
static Likeness likeness_to_traces(Pool *scratch, const Source *source) {
    TraceReader r = {.pool = scratch, .rest = source_sample(source)};
    if (!find_header(&r, false) || r.header.strings == 0)
        return UNLIKE;

    const bool has_title = r.place.line > 1;
    uint64_t lines = 0, strings = 0;
    size_t fewest_words = SIZE_MAX, most_words = 0;
    for (; next_words(&r); lines++) {
        if (is_string(&r.words)) {
            strings++;
            fewest_words = MIN(fewest_words, r.words.count);
            most_words = MAX(most_words, r.words.count);
        }
    }
    const bool is_counted =
        lines == r.header.strings || (source->length > SAMPLE_BYTES && lines < r.header.strings);
    if (most_words <= 2 || 2 * strings < lines)
        return UNLIKE;
    if (fewest_words < most_words || (is_counted && strings + 1 >= lines && !has_title))
        return MARKED;
    return is_counted ? POSSIBLY_LIKE : FAINTLY_LIKE;
}

static bool is_numbered_symbol(const TraceReader *r, Span symbol) {
    uint64_t number;
    return span_to_number(symbol, &number) && number < r->header.alphabet &&
           (symbol.length == 1 || *symbol.at != '0');
}

static uint32_t read_symbol(TraceReader *r, size_t index) {
    const uint32_t fresh = r->symbols.count, symbol = names_intern(&r->symbols, r->words.at[index]);
    if (symbol != fresh)
        return symbol;

    if (r->stray.line == 0 && !is_numbered_symbol(r, r->words.at[index]))
        r->stray = place_of_word(r, index);
    if (r->symbols.count > r->header.alphabet) {
        const bool begins_with_number = is_numbered_symbol(r, span_of(name_of(&r->symbols, 0)));
        fail_at(r->pool, begins_with_number ? r->stray : place_of_word(r, index),
                "this symbol is one too many for the alphabet of %s that line %u declares",
                counted(r->pool, r->header.alphabet, "symbol"), r->header_line);
    }
    return symbol;
}

static void give_label(TraceReader *r, Prefix *prefix, TraceLabel label) {
    if (label == LABEL_UNKNOWN || label == prefix->label)
        return;
    if (prefix->label != LABEL_UNKNOWN && r->spec->on_conflict == CONFLICT_IS_ERROR)
        fail_at(r->pool, r->place,
                "this string has the label %d here and %d on line %u; remove one, or let their "
                "order decide with --on-conflict first|last",
                (int)label, (int)prefix->label, prefix->line);
    if (prefix->label == LABEL_UNKNOWN || r->spec->on_conflict == CONFLICT_LAST_WINS)
        *prefix = (Prefix){label, r->place.line};
}

static void read_string(TraceReader *r) {
    const TraceLabel label = parse_label(r->words.at[0]);
    if (label == NO_LABEL)
        fail_at(r->pool, r->place, "a string's label is 1, 0, or -1 for unknown, not '%.*s'",
                SPAN_ARGS(r->words.at[0]));
    uint64_t length;
    if (r->words.count < 2 || !span_to_number(r->words.at[1], &length))
        fail_at(r->pool, place_of_word(r, r->words.count > 1),
                "expected the string's length after its label");
    if (length != r->words.count - 2)
        fail_at(r->pool, place_of_word(r, 1), "the length is %.*s, but the string has %s",
                SPAN_ARGS(r->words.at[1]), counted(r->pool, r->words.count - 2, "symbol"));

    state_id prefix = 0;
    for (size_t i = 2; i < r->words.count; i++) {
        prefix = 1 + keys_intern_pair(&r->edges, prefix, read_symbol(r, i));
        if (prefix >= MAX_STATES)
            fail_limit_at(r->pool, r->place, "more than the limit of %d states", MAX_STATES);
        if (prefix == r->prefixes.count)
            PUSH(r->pool, r->prefixes, (Prefix){LABEL_UNKNOWN, r->place.line});
    }
    give_label(r, &r->prefixes.at[prefix], label);
}

/* In the order of their numbers, if they are numbers. */
static Names alphabet_of(const TraceReader *r) {
    const bool is_numbered = r->stray.line == 0 && r->header.alphabet <= LARGEST_NUMBERED_ALPHABET;
    if (!is_numbered && r->symbols.count > 0)
        return r->symbols;
    Names alphabet = names_new(r->pool);
    for (uint32_t number = 0; number < (is_numbered ? MAX(r->header.alphabet, 2) : 2); number++)
        names_intern(&alphabet, span_of(format_string(r->pool, "%u", number)));
    return alphabet;
}

/* The symbols 0 and 1 are the values of one input bit, as in other acceptors. */
static Machine *empty_machine(Pool *pool, const Names *alphabet) {
    const bool is_bit = alphabet->count == 2 && names_find(alphabet, span_of("0")) == 0 &&
                        names_find(alphabet, span_of("1")) == 1;
    Names accept = names_new(alphabet->pool);
    names_intern(&accept, span_of("accept"));
    Machine *machine =
        machine_new(pool, is_bit ? ports_unnamed(pool, "x", 1) : ports_symbolic(pool, alphabet),
                    ports_named(pool, "z", &accept));
    machine->kind = MOORE;
    return machine;
}

/* The input cube of each symbol that occurs. */
static cube_id *number_inputs(const TraceReader *r, const Names *alphabet) {
    Machine *machine = r->spec->machine;
    cube_id *inputs = NEW_ARRAY(r->pool, cube_id, r->symbols.count);
    word *bit = cube_new(r->pool, machine->inputs.layout);
    for (uint32_t i = 0; i < alphabet->count; i++) {
        if (!is_symbolic(&machine->inputs))
            cube_set(bit, 0, literal_of(i));
        const cube_id input =
            keys_intern(&machine->input_cubes,
                        is_symbolic(&machine->inputs) ? cover_at(&machine->inputs.codes, i) : bit);
        const uint32_t symbol = names_find(&r->symbols, span_of(name_of(alphabet, i)));
        if (symbol != NO_NAME)
            inputs[symbol] = input;
    }
    return inputs;
}

static void add_states(const TraceReader *r) {
    Machine *machine = r->spec->machine;
    cube_id verdict[] = {[LABEL_UNKNOWN] = FULL_CUBE};
    word *bit = cube_new(r->pool, machine->outputs.layout);
    for (TraceLabel label = LABEL_REJECT; label <= LABEL_ACCEPT; label++) {
        cube_set(bit, 0, literal_of(label == LABEL_ACCEPT));
        verdict[label] = keys_intern(&machine->output_cubes, bit);
    }

    machine->state_output = NEW_ARRAY(machine->pool, cube_id, r->prefixes.count);
    names_reserve(&machine->states, r->prefixes.count);
    Text name = text_new(r->pool);
    for (state_id state = 0; state < r->prefixes.count; state++) {
        name.length = 0;
        put_format(&name, "s%u", state);
        names_intern(&machine->states, span_of(text_string(&name)));
        machine->state_output[state] = verdict[r->prefixes.at[state].label];
    }
}

static void build_tree(Pool *pool, const TraceReader *r) {
    const Names alphabet = alphabet_of(r);
    const Place file = {.file = r->place.file};
    uint64_t labelled = 0;
    for (size_t i = 0; i < r->prefixes.count; i++)
        labelled += r->prefixes.at[i].label != LABEL_UNKNOWN;
    if (labelled * alphabet.count > MAX_ROWS)
        fail_limit_at(r->pool, file,
                      "a row for each labelled string and symbol is more than the limit of %d rows",
                      MAX_ROWS);

    Machine *machine = r->spec->machine = empty_machine(pool, &alphabet);
    const cube_id *inputs = number_inputs(r, &alphabet);
    add_states(r);
    for (uint32_t i = 0; i < r->edges.count; i++) {
        const word edge = *key_of(&r->edges, i);
        const state_id from = pair_first(edge);
        const Row row = {inputs[pair_second(edge)], i + 1, machine->state_output[from]};
        spec_add_row(r->spec, (WrittenRow){from, row, r->prefixes.at[i + 1].line}, &file);
    }
}

static void read_traces(Pool *pool, Specification *spec) {
    TraceReader r = {spec->pool,
                     spec,
                     source_span(spec->source),
                     {.file = spec->source->name},
                     .symbols = names_new(spec->pool),
                     .edges = keys_new(spec->pool, 1)};
    if (!find_header(&r, true))
        fail_at(r.pool, r.place,
                "expected a first line with the number of strings and the size of the alphabet");
    const Place header = r.place;
    r.header_line = header.line;

    PUSH(r.pool, r.prefixes, (Prefix){LABEL_UNKNOWN, header.line});
    uint64_t strings = 0;
    for (; next_words(&r); strings++)
        read_string(&r);
    if (strings != r.header.strings)
        warn_at(r.pool, header, "this declares %s, but the file has %s",
                counted(r.pool, r.header.strings, "string"), counted(r.pool, strings, "string"));
    build_tree(pool, &r);
}

const Format traces_format = {
    .name = "traces",
    .extensions = "",
    .kind = DESIGN_MACHINE,
    .likeness = likeness_to_traces,
    .read_rows = read_traces,
    .comments = {.marks = "#", .has_prose = true},
};
