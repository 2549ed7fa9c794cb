/* The textbook's state table: see docs/formats.md. What its cells mean is worked out from the whole
 * grid, and where that could go two ways the reader asks rather than guesses. */
#include "base/limits.h"
#include "fsm/formats/specification.h"
#include "fsm/formats/table/grid.h"
#include "logic/expr/lexer.h"
#include "logic/expr/sheet.h"

typedef struct {
    Span text;
    size_t row;
} Value;

typedef VEC(Value) Values;

typedef struct {
    Pool *pool;
    Specification *spec;
    Grid grid;
    Names states;
    size_t input_columns;
    Kind kind;
} TableReader;

static Place place_of(const TableReader *r, Span part) {
    return source_place(r->grid.source, part.at);
}

static Span next_part(Span cell) {
    const char *slash = find_unquoted(cell, "/");
    return slash ? span_trim(span_between(cell.at, slash)) : cell;
}

static Span output_part(Span cell) {
    const char *slash = find_unquoted(cell, "/");
    return span_trim(span_between(slash ? slash + 1 : span_end(cell), span_end(cell)));
}

/* The 01 of "x=01". */
static Span heading_value(Span heading) {
    const char *equals = find_unquoted(heading, "=");
    return equals ? span_trim(span_between(equals + 1, span_end(heading))) : heading;
}

/* The x of "x=01", or nothing. */
static Span heading_names(Span heading) {
    const char *equals = find_unquoted(heading, "=");
    return span_trim(span_between(heading.at, equals ? equals : heading.at));
}

/* Unlike in KISS2, 2 is a symbol here, and so is x unless it stands among bits. */
static bool is_bits(Span text) {
    return cube_text_width(text) > 0 && !find_unquoted(text, "2") &&
           (is_dash(text) || find_unquoted(text, "01"));
}

static bool is_open(const TableReader *r, Span next) {
    return is_dash(next) || span_is(next, "*") ||
           (span_is_keyword(next, "x") && names_find(&r->states, next) == NO_NAME);
}

static void name_states(TableReader *r) {
    for (size_t row = 1; row < r->grid.lines.count; row++) {
        const Span cell = grid_cell(&r->grid, row, 0);
        const uint32_t state = names_intern(&r->states, unquote(r->pool, cell));
        if (state + 1 != row)
            fail_at(r->pool, grid_place(&r->grid, row, cell),
                    "state %.*s has a row already, on line %u", SPAN_ARGS(cell),
                    r->grid.lines.at[state + 1].line);
    }
}

static bool last_column_is_output(const TableReader *r) {
    const Grid *grid = &r->grid;
    const size_t last = grid->columns - 1;
    const Span heading = grid_cell(grid, 0, last);
    if (last < 2)
        return false;
    if (span_is_keyword(heading, "output") || span_is_keyword(heading, "outputs"))
        return true;
    size_t states = 0, others = 0, bits = 0;
    for (size_t row = 1; row < grid->lines.count; row++) {
        const Span cell = grid_cell(grid, row, last);
        if (find_unquoted(cell, "/"))
            return false;
        if (is_open(r, cell))
            continue;
        ++*(names_find(&r->states, unquote(r->pool, cell)) == NO_NAME ? &others : &states);
        bits += is_bits(cell);
    }
    const Span value = heading_value(heading),
               previous = heading_value(grid_cell(grid, 0, last - 1));
    if (others > 0 && states == 0 && is_bits(value) && value.length == previous.length &&
        is_bits(previous))
        warn_at(r->pool, grid_place(grid, 0, heading),
                "this column is read as the output, since no cell of it has a row; if it is an "
                "input's, add the rows");
    if (others > 0 && states == 0)
        return true;
    if (is_bits(value) || grid->declared[TABLE_INPUT_SYMBOLS].count > 0)
        return false;
    /* States called 0 and 1 look like outputs; then the odd heading or the odd cell tells. */
    const bool odd_heading = span_is_keyword(heading, "out") ||
                             (span_is_keyword(heading, "z") && !span_is_keyword(previous, "y")) ||
                             (is_bits(previous) && cube_text_width(heading) == 0 &&
                              !span_consists_of(heading, "0123456789"));
    return bits == states + others && (others > 0 || odd_heading);
}

/* Names for the bits from a heading such as x=0, a,b=01 or x1x2=01. */
static Names names_in_heading(const TableReader *r, Span heading, uint32_t width) {
    Names names = names_new(r->pool);
    SpanVec parts = {0};
    split_list(r->pool, heading_names(heading), &parts);
    for (size_t i = 0; i < parts.count; i++)
        names_intern(&names, parts.at[i]);
    if (parts.count == 1 && width > 1) {
        names = names_new(r->pool);
        for (const char *at = parts.at[0].at, *end = span_end(parts.at[0]), *next; at < end;
             at = next) {
            next = short_name_end(at, end);
            names_intern(&names, span_between(at, next));
        }
    }
    return names.count == width ? names : names_new(r->pool);
}

/* What courses write for a don't-care among bits. */
static bool is_open_mark(Span text) {
    return span_consists_of(text, "xXd*") || span_is(text, "φ") || span_is(text, "Φ");
}

/* One symbol among values that are otherwise bits is more likely a slip than an alphabet. */
static void warn_of_stray_symbol(const TableReader *r, const Values *values, const Names *symbols,
                                 const char *what) {
    uint32_t strays = 0, stray = 0;
    for (uint32_t id = 0; id < symbols->count; id++) {
        if (!span_consists_of(span_of(name_of(symbols, id)), "-0123456789")) {
            strays++;
            stray = id;
        }
    }
    for (size_t i = 0; strays == 1 && symbols->count > 2 && i < values->count; i++) {
        if (span_is(values->at[i].text, name_of(symbols, stray))) {
            warn_at(r->pool, grid_place(&r->grid, values->at[i].row, values->at[i].text),
                    "this is not a bit, so all the %ss are read as symbols; an '%s_symbols' line "
                    "confirms that",
                    what, what);
            return;
        }
    }
}

/* The width of values that are all bits, else 0. A lone don't-care fits any width. */
static uint32_t common_width(const TableReader *r, const Values *values, const char *what) {
    const Value *widest = NULL;
    for (size_t i = 0; i < values->count; i++) {
        const Span text = values->at[i].text;
        if (!is_bits(text) && !is_open_mark(text))
            return 0;
        if (is_bits(text) && (!widest || cube_text_width(text) > cube_text_width(widest->text)))
            widest = &values->at[i];
    }
    for (size_t i = 0; widest && i < values->count; i++) {
        const Value *value = &values->at[i];
        if (find_unquoted(value->text, "01") &&
            cube_text_width(value->text) != cube_text_width(widest->text))
            fail_at(r->pool, grid_place(&r->grid, value->row, value->text),
                    "the %ss %.*s and %.*s differ in length; restore the leading zeros, or declare "
                    "them on an '%s_symbols' line",
                    what, SPAN_ARGS(value->text), SPAN_ARGS(widest->text), what);
    }
    return widest ? cube_text_width(widest->text) : 0;
}

static Ports infer_ports(Pool *pool, const TableReader *r, const Values *values, bool inputs) {
    const char *what = inputs ? "input" : "output";
    const SpanVec *ports = &r->grid.declared[inputs ? TABLE_INPUT : TABLE_OUTPUT];
    const SpanVec *alphabet =
        &r->grid.declared[inputs ? TABLE_INPUT_SYMBOLS : TABLE_OUTPUT_SYMBOLS];
    Names names = names_new(r->pool), symbols = names;
    for (size_t i = 0; i < ports->count && names.count <= MAX_PORTS; i++)
        declare_names(r->pool, &names, unquote(r->pool, ports->at[i]), place_of(r, ports->at[i]));
    for (size_t i = 0; i < alphabet->count; i++)
        names_intern(&symbols, unquote(r->pool, alphabet->at[i]));
    uint32_t width = names.count;
    if (ports->count + alphabet->count == 0 && (width = common_width(r, values, what)) == 0)
        for (size_t i = 0; i < values->count; i++)
            if (!is_dash(values->at[i].text))
                names_intern(&symbols, unquote(r->pool, values->at[i].text));
    if (alphabet->count == 0)
        warn_of_stray_symbol(r, values, &symbols, what);
    if (symbols.count > 0)
        return ports_symbolic(pool, &symbols);
    if (width > MAX_PORTS)
        fail_limit_at(pool, r->grid.lines.at[0], "more than the limit of %d %ss", MAX_PORTS, what);
    if (inputs && names.count == 0)
        names = names_in_heading(r, grid_cell(&r->grid, 0, 1), width);
    const char *stem = inputs ? "x" : "z";
    return names.count > 0 ? ports_named(pool, stem, &names) : ports_unnamed(pool, stem, width);
}

static Machine *make_machine(Pool *pool, const TableReader *r) {
    const Grid *grid = &r->grid;
    Values inputs = {0}, outputs = {0};
    const bool no_inputs = r->input_columns == 1 && means_next_state(grid_cell(grid, 0, 1)) &&
                           grid->declared[TABLE_INPUT_SYMBOLS].count == 0;
    for (size_t column = 1; column <= r->input_columns && !no_inputs; column++)
        PUSH(r->pool, inputs, (Value){heading_value(grid_cell(grid, 0, column)), 0});
    for (size_t row = 1; row < grid->lines.count; row++) {
        for (size_t column = 1; column < grid->columns; column++) {
            const Span cell = grid_cell(grid, row, column);
            const Span output = column > r->input_columns ? cell : output_part(cell);
            if (output.length > 0 && r->kind == MOORE && column <= r->input_columns)
                fail_at(pool, grid_place(grid, row, output),
                        "outputs stand both in the cells and in the last column");
            if (output.length > 0)
                PUSH(r->pool, outputs, (Value){output, row});
        }
    }
    const Ports input_ports = infer_ports(pool, r, &inputs, true);
    Machine *machine = machine_new(pool, input_ports, infer_ports(pool, r, &outputs, false));
    machine->kind = r->kind;
    require_distinct_ports(pool, machine, grid->lines.at[0]);
    return machine;
}

static cube_id read_value(const TableReader *r, size_t row, Span text, bool input) {
    Machine *machine = r->spec->machine;
    const Ports *ports = input ? &machine->inputs : &machine->outputs;
    if (ports_width(ports) == 0 ||
        (!input && (is_dash(text) || (!is_symbolic(ports) && is_open_mark(text)))))
        return FULL_CUBE;
    word *cube = cube_new(r->pool, ports->layout);
    const Place place = grid_place(&r->grid, row, text);
    parse_port_value(r->pool, ports, unquote(r->pool, text), cube, place,
                     input ? "input" : "output");
    if (input && is_symbolic(ports) && cube_is_full(ports->layout, cube))
        fail_at(r->pool, place, "among symbols, a heading cannot be a don't-care");
    const cube_id id = keys_intern(input ? &machine->input_cubes : &machine->output_cubes, cube);
    pool_release(cube);
    return id;
}

static state_id find_state(const TableReader *r, Span name, Place place) {
    const state_id state = names_find(&r->states, name);
    if (state == NO_NAME)
        fail_at(r->pool, place, "'%.*s' has no row in the table%s", SPAN_ARGS(name),
                find_unquoted(name, ",") ? "; a cell is written next/output"
                                         : suggest_name(r->pool, name, &r->states));
    return state;
}

static void read_cell(const TableReader *r, size_t row, size_t column, cube_id input) {
    const Machine *machine = r->spec->machine;
    const Span cell = grid_cell(&r->grid, row, column), next = next_part(cell),
               output = output_part(cell);
    const Place place = grid_place(&r->grid, row, cell);
    const state_id state = (state_id)row - 1;
    Row entry = {input, is_open(r, next) ? NO_STATE : find_state(r, unquote(r->pool, next), place),
                 FULL_CUBE};
    if (output.length > 0)
        entry.output = read_value(r, row, output, false);
    else if (r->kind == MEALY && has_outputs(machine) && entry.next != NO_STATE)
        fail_at(r->pool, place, "this cell has no output; write %.*s/- for a don't-care",
                SPAN_ARGS(next));
    if (says_nothing(&entry) && !span_is(next, "*"))
        return;
    if (r->kind == MOORE)
        entry.output = machine->state_output[state];
    spec_add_row(r->spec, (WrittenRow){state, entry, place.line}, &place);
}

static void read_rows(const TableReader *r) {
    Machine *machine = r->spec->machine;
    const Grid *grid = &r->grid;
    cube_id *inputs = NEW_ARRAY(r->pool, cube_id, grid->columns);
    Keys seen = keys_new(r->pool, 1);
    for (size_t column = 1; column <= r->input_columns; column++) {
        const Span heading = heading_value(grid_cell(grid, 0, column));
        const Span names = heading_names(grid_cell(grid, 0, column));
        if (names.length > 0 && !spans_equal(names, heading_names(grid_cell(grid, 0, 1))))
            fail_at(r->pool, grid_place(grid, 0, names),
                    "every heading must name the same inputs, in the same order, as the first");
        inputs[column] = read_value(r, 0, heading, true);
        if (keys_intern_pair(&seen, 0, inputs[column]) + 1 != column)
            fail_at(r->pool, grid_place(grid, 0, heading), "two columns have the heading %.*s",
                    SPAN_ARGS(heading));
    }
    machine->state_output = NEW_ARRAY(machine->pool, cube_id, r->states.count);
    for (size_t row = 1; row < grid->lines.count; row++) {
        const state_id state = spec_state(r->spec, span_of(name_of(&r->states, (uint32_t)row - 1)),
                                          &grid->lines.at[row]);
        if (r->kind == MOORE)
            machine->state_output[state] =
                read_value(r, row, grid_cell(grid, row, grid->columns - 1), false);
        for (size_t column = 1; column <= r->input_columns; column++)
            read_cell(r, row, column, inputs[column]);
    }
}

static void read_codes(const TableReader *r) {
    const SpanVec *codes = &r->grid.declared[TABLE_CODE];
    Place place = NOWHERE;
    for (size_t i = 0; i < codes->count; i++) {
        Span name, code;
        place = source_place_after(r->grid.source, place, codes->at[i].at);
        split_assignment(r->pool, codes->at[i], place, &name, &code);
        spec_set_code(r->spec, find_state(r, name, place), code, place);
    }
    bool own_codes = codes->count == 0;
    for (size_t row = 1; own_codes && row <= r->states.count; row++)
        own_codes = span_consists_of(grid_cell(&r->grid, row, 0), "01") &&
                    grid_cell(&r->grid, row, 0).length == grid_cell(&r->grid, 1, 0).length;
    for (state_id state = 0; own_codes && state < r->states.count; state++)
        spec_set_code(r->spec, state, grid_cell(&r->grid, state + 1, 0),
                      r->grid.lines.at[state + 1]);
}

static void read_symbol_codes(const TableReader *r, TableDeclaration kind, Ports *ports) {
    const SpanVec *codes = &r->grid.declared[kind];
    CodeBook *book = NULL;
    for (size_t i = 0; i < codes->count; i++) {
        Span symbol, code;
        split_assignment(r->pool, codes->at[i], place_of(r, codes->at[i]), &symbol, &code);
        choose_symbol_code(ports, &book, symbol, code, place_of(r, codes->at[i]));
    }
}

/* The one word of a declaration, or an empty span. */
static Span declared_word(const TableReader *r, TableDeclaration kind) {
    const SpanVec *words = &r->grid.declared[kind];
    if (words->count > 1)
        fail_at(r->pool, place_of(r, words->at[1]), "'%s' takes one word", table_keywords[kind]);
    return words->count > 0 ? words->at[0] : (Span){0};
}

static state_id read_reset(const TableReader *r, Span text) {
    const Machine *machine = r->spec->machine;
    const Span name = unquote(r->pool, text);
    for (state_id state = 0; names_find(&r->states, name) == NO_NAME && state < r->states.count;
         state++)
        if (state_code(machine, state) &&
            span_is(name, cube_string(r->pool, machine->codes.layout, state_code(machine, state))))
            return state;
    return find_state(r, name, place_of(r, text));
}

static void read_declarations(const TableReader *r) {
    Machine *machine = r->spec->machine;
    const Span name = declared_word(r, TABLE_NAME), type = declared_word(r, TABLE_TYPE);
    const Span unspecified = declared_word(r, TABLE_UNSPECIFIED),
               reset = declared_word(r, TABLE_RESET);
    if (name.length > 0)
        machine->name = span_copy(machine->pool, unquote(r->pool, name));
    if (type.length > 0)
        machine->kind = parse_kind(r->pool, type, place_of(r, type));
    if (machine->kind != r->kind && has_outputs(machine))
        fail_at(r->pool, place_of(r, type), "the table gives its outputs as a %s machine does",
                r->kind == MOORE ? "Moore" : "Mealy");
    if (unspecified.length > 0)
        r->spec->unspecified = parse_unspecified(r->pool, unspecified, place_of(r, unspecified));
    read_codes(r);
    read_symbol_codes(r, TABLE_INPUT_CODE, &machine->inputs);
    read_symbol_codes(r, TABLE_OUTPUT_CODE, &machine->outputs);
    if (reset.length > 0)
        machine->reset = read_reset(r, reset);
}

void read_table(Pool *pool, Specification *spec) {
    TableReader r = {.pool = spec->pool, .spec = spec, .states = names_new(spec->pool)};
    r.grid = read_grid(r.pool, spec->source);
    name_states(&r);
    r.kind = last_column_is_output(&r) ? MOORE : MEALY;
    r.input_columns = r.grid.columns - 1 - (r.kind == MOORE);
    spec->machine = make_machine(pool, &r);
    read_rows(&r);
    read_declarations(&r);
}
