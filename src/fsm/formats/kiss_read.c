/* KISS2 as it is really written: see docs/formats.md. One pass finds the directives, so that they
 * may stand anywhere; a second reads the rows. */
#include "base/limits.h"
#include "fsm/formats/kiss_header.h"

typedef struct {
    Pool *pool;
    Specification *spec;
    Machine *machine;
    const KissHeader *header;
    Place place;
    SpanVec words;
    word *input, *output; /* of the row in hand */
    Span last_name;       /* the present state of the row before, which is often the same */
    state_id last_state;
    VEC(WrittenRow) everywhere; /* rows whose present state is * */
} KissReader;

static bool is_any_state(Span name) {
    return name.length <= 3 &&
           (span_is(name, "*") || span_is(name, "-") || span_is(name, "ANY") || span_is(name, "–"));
}

static Place at(const KissReader *r, const char *position) {
    Place place = r->place;
    place.position = position;
    return place;
}

/* Reads words from `*next` on, up to `end`, until they have filled the cube. */
static void read_bits(KissReader *r, bool inputs, size_t *next, size_t end) {
    const KissSide *side = inputs ? &r->header->inputs : &r->header->outputs;
    const char *what = inputs ? "input" : "output";
    const char *start = *next < r->words.count ? r->words.at[*next].at : span_end(LAST(r->words));
    uint32_t filled = 0;
    for (; *next < end && (!inputs || filled < side->layout->binary); ++*next) {
        const Span group = r->words.at[*next];
        const char *bad = cube_scan(side->layout, inputs ? r->input : r->output, group, &filled);
        if (bad)
            fail_at(r->pool, at(r, bad),
                    "the %s '%.*s' must be made of 0, 1 and -; a row is "
                    "'inputs state next outputs'",
                    what, SPAN_ARGS(group));
    }
    if (filled != side->layout->binary)
        fail_at(r->pool, at(r, start), "this row has %s, but %s %u",
                counted(r->pool, filled, format_string(r->pool, "%s bit", what)),
                !side->declared ? "the first row has"
                : inputs        ? ".i says"
                                : ".o says",
                side->layout->binary);
}

static state_id read_state(KissReader *r, Span name) {
    if (is_any_state(name))
        return NO_STATE;
    r->place.position = name.at;
    return spec_state(r->spec, kiss_true_name(r->header, name), &r->place);
}

static void add_written(KissReader *r, WrittenRow written, const word *input) {
    written.row.input = keys_intern(&r->machine->input_cubes, input);
    if (written.from == NO_STATE)
        PUSH(r->pool, r->everywhere, written);
    else
        spec_add_row(r->spec, written, &r->place);
}

static cube_id intern_output(const KissReader *r) {
    const Ports *coded = &r->header->outputs.coded;
    if (!is_symbolic(coded))
        return keys_intern(&r->machine->output_cubes, r->output);
    if (cube_is_full(coded->layout, r->output))
        return FULL_CUBE;
    const uint32_t symbol = symbol_with_code(coded, r->output);
    if (symbol == NO_NAME)
        fail_at(r->pool, at(r, LAST(r->words).at), "no #.output_symbol line gives this code");
    return keys_intern(&r->machine->output_cubes, cover_at(&r->machine->outputs.codes, symbol));
}

static void add_for_each_symbol(KissReader *r, WrittenRow written) {
    const Ports *coded = &r->header->inputs.coded;
    const uint32_t exact = symbol_with_code(coded, r->input);
    bool found = false;
    for (uint32_t symbol = exact == NO_NAME ? 0 : exact;
         symbol < coded->symbols.count && symbol <= exact; symbol++) {
        if (cube_contains(coded->layout, r->input, cover_at(&coded->codes, symbol))) {
            add_written(r, written, cover_at(&r->machine->inputs.codes, symbol));
            found = true;
        }
    }
    if (!found)
        fail_at(r->pool, at(r, r->words.at[0].at), "no #.input_symbol line gives this code");
}

static void read_row(KissReader *r) {
    const size_t count = r->words.count;
    const size_t after_inputs = 2 + (r->header->outputs.layout->binary > 0);
    if (count < after_inputs + (r->header->inputs.layout->binary > 0))
        fail_at(r->pool, at(r, span_end(LAST(r->words))),
                "the row ends too soon; a row is 'inputs state next outputs'");
    size_t next = 0;
    read_bits(r, true, &next, count - after_inputs);
    const Span from = r->words.at[next++], to = r->words.at[next++];
    read_bits(r, false, &next, count);
    if (!spans_equal(from, r->last_name))
        r->last_state = read_state(r, r->last_name = from);
    const WrittenRow written = {
        r->last_state, {FULL_CUBE, read_state(r, to), intern_output(r)}, r->place.line};
    if (says_nothing(&written.row) && names_find(&r->header->without_rows, from) != NO_NAME)
        return;
    if (is_symbolic(&r->machine->inputs))
        add_for_each_symbol(r, written);
    else
        add_written(r, written, r->input);
}

static void warn_of_count(const KissReader *r, const KissCount *declared, size_t actual,
                          const char *noun) {
    if (declared->place.line && declared->value != actual)
        warn_at(r->pool, declared->place, "this says %s, but the table has %zu",
                counted(r->pool, declared->value, noun), actual);
}

static state_id find_state(const KissReader *r, Span name, Place place) {
    const state_id state = names_find(&r->machine->states, kiss_true_name(r->header, name));
    if (state == NO_NAME)
        fail_at(r->pool, place, "no row has a state '%.*s'%s", SPAN_ARGS(name),
                suggest_name(r->pool, name, &r->machine->states));
    return state;
}

static void apply_state_directives(const KissReader *r) {
    const KissHeader *header = r->header;
    const Span reset = header->reset;
    /* Yosys writes s-1 for a machine without a reset. */
    if (reset.length > 0 &&
        !(span_is(reset, "s-1") && names_find(&r->machine->states, reset) == NO_NAME))
        r->machine->reset = find_state(r, reset, header->reset_place);
    for (size_t i = 0; i < header->codes.count; i++) {
        const KissCode *code = &header->codes.at[i];
        spec_set_code(r->spec, find_state(r, code->name, code->place), code->bits, code->place);
    }
}

/* Takes the rows for every state out of `rows`, where they rode along to be renumbered. */
static void spread_rows(KissReader *r, size_t own_rows) {
    Specification *spec = r->spec;
    const size_t count = spec->rows.count - own_rows;
    const WrittenRow *general = COPY_ARRAY(r->pool, spec->rows.at + own_rows, count);
    if (count * state_count(r->machine) > MAX_ROWS)
        fail_limit_at(r->pool, r->place,
                      "the rows for every state make more than the limit of %d rows", MAX_ROWS);
    spec->rows.count = own_rows;
    for (state_id state = 0; count > 0 && state < state_count(r->machine); state++)
        for (size_t i = 0; i < count; i++)
            spec_add_row(spec, (WrittenRow){state, general[i].row, general[i].origin}, &r->place);
}

static void gather_moore_outputs(const KissReader *r) {
    Machine *machine = r->machine;
    machine->state_output = NEW_ARRAY(machine->pool, cube_id, state_count(machine));
    for (size_t i = 0; i < r->spec->rows.count; i++) {
        const WrittenRow *written = &r->spec->rows.at[i];
        cube_id *output = &machine->state_output[written->from];
        if (!outputs_agree(machine, *output, written->row.output))
            fail_at(
                r->pool, source_line(r->spec->source, written->origin),
                "the table is marked as a Moore machine, but state %s has the outputs %s and %s",
                state_name(machine, written->from), output_string(r->pool, machine, *output),
                output_string(r->pool, machine, written->row.output));
        *output = join_outputs(machine, *output, written->row.output);
    }
    for (size_t i = 0; i < r->spec->rows.count; i++)
        r->spec->rows.at[i].row.output = machine->state_output[r->spec->rows.at[i].from];
}

void read_kiss(Pool *pool, Specification *spec) {
    const KissHeader *header = read_kiss_header(pool, spec);
    KissReader r = {.pool = spec->pool, .spec = spec, .machine = spec->machine, .header = header};
    r.input = cube_new(r.pool, header->inputs.layout);
    r.output = cube_new(r.pool, header->outputs.layout);
    r.place.file = spec->source->name;
    RESERVE(r.pool, spec->rows, MIN(header->row_count, MAX_ROWS));
    for (Span rest = source_span(spec->source), line; next_line(&rest, &line);) {
        r.place.line++;
        r.place.text = r.place.position = line.at;
        split_plain_words(r.pool, line, &r.words);
        if (r.words.count > 0 && *r.words.at[0].at != '.' && r.place.line != header->title_line)
            read_row(&r);
    }
    if (state_count(r.machine) == 0)
        fail_at(r.pool, r.place, "the table names no state");
    const size_t own_rows = spec->rows.count;
    for (size_t i = 0; i < r.everywhere.count; i++)
        spec_add_row(spec, r.everywhere.at[i], &r.place);
    order_states_by_first_row(spec);
    spread_rows(&r, own_rows);
    apply_state_directives(&r);
    if (r.machine->kind == MOORE)
        gather_moore_outputs(&r);
    warn_of_count(&r, &header->rows, header->row_count, "row");
    warn_of_count(&r, &header->states, state_count(r.machine), "state");
}
