#include "formats/kiss/header.h"

#include <assert.h>

#include "base/limits.h"
#include "base/words.h"
#include "formats/draft/spellings.h"
#include "formats/kiss/kiss.h"
#include "formats/titles.h"
#include "logic/expr/declare.h"

typedef struct {
    Pool *pool;
    Specification *spec;
    KissHeader *header;
    Place place;
    SpanVec words; /* of the directive in hand, without its dot */
    Span first_row;
    Place first_row_place;
    Span model;
    Kind kind;
    SpanVec state_variables;
    Place state_variables_place;
    const BlifModel *blif;
} HeaderReader;

static const char *const directives[] = {"i",    "o",          "p",        "s",  "r",
                                         "e",    "end",        "ilb",      "ob", "model",
                                         "code", "start_kiss", "end_kiss", NULL};

static bool is(const HeaderReader *r, const char *directive) {
    assert(r->words.count > 0);
    return span_is_keyword(r->words.at[0], directive);
}

static void require_arguments(HeaderReader *r, size_t count, const char *what) {
    r->place.position =
        r->words.count > count + 1 ? r->words.at[count + 1].at : span_end(LAST(r->words));
    if (r->words.count != count + 1)
        fail_at(r->pool, r->place, ".%.*s takes %s", SPAN_ARGS(r->words.at[0]), what);
    r->place.position = r->words.at[1].at;
}

static void read_count(HeaderReader *r, KissCount *count) {
    uint64_t value;
    require_arguments(r, 1, "one number");
    if (!span_to_number(r->words.at[1], &value))
        fail_at(r->pool, r->place, "expected a number, not '%.*s'", SPAN_ARGS(r->words.at[1]));
    if (count->place.line && count->value != value)
        fail_at(r->pool, r->place, "line %u gives another number", count->place.line);
    *count = (KissCount){value, r->place};
}

static void read_port_names(HeaderReader *r, KissSide *side) {
    for (size_t i = 1; i < r->words.count && side->names.count <= MAX_PORTS; i++) {
        r->place.position = r->words.at[i].at;
        declare_names(r->pool, &side->names, unquote(r->pool, r->words.at[i]), r->place);
    }
    side->names_place = r->place;
}

static void read_code(HeaderReader *r, KissCodes *codes, bool quoted_name) {
    require_arguments(r, 2, "a name and a code");
    const Span name = quoted_name ? unquote(r->pool, r->words.at[1]) : r->words.at[1];
    PUSH(r->pool, *codes, (KissCode){name, r->words.at[2], r->place});
}

static void read_reset(HeaderReader *r) {
    KissHeader *header = r->header;
    require_arguments(r, 1, "one state");
    if (header->reset.length > 0 && !spans_equal(header->reset, r->words.at[1]))
        fail_at(r->pool, r->place, "line %u gives another reset state", header->reset_place.line);
    header->reset = r->words.at[1];
    header->reset_place = r->place;
}

/* The directives that may stand in a comment, where other tools do not see them. */
static bool read_annotation(HeaderReader *r) {
    KissHeader *header = r->header;
    if (is(r, "ilb") || is(r, "ob")) {
        read_port_names(r, is(r, "ilb") ? &header->inputs : &header->outputs);
    } else if (is(r, "input_symbol") || is(r, "output_symbol")) {
        read_code(r, is(r, "input_symbol") ? &header->inputs.symbols : &header->outputs.symbols,
                  true);
    } else if (is(r, "input_code") || is(r, "output_code")) {
        read_code(
            r, is(r, "input_code") ? &header->inputs.chosen_codes : &header->outputs.chosen_codes,
            true);
    } else if (is(r, "code")) {
        read_code(r, &header->codes, false);
    } else if (is(r, "name")) {
        require_arguments(r, 2, "a state and its true name");
        if (names_intern(&header->aliases, r->words.at[1]) == header->true_names.count)
            PUSH(r->pool, header->true_names, unquote(r->pool, r->words.at[2]));
    } else if (is(r, "state_vars")) {
        for (size_t i = 1; i < r->words.count; i++)
            PUSH(r->pool, r->state_variables, unquote(r->pool, r->words.at[i]));
        r->state_variables_place = r->place;
    } else if (is(r, "no_rows")) {
        require_arguments(r, 1, "one state");
        names_intern(&header->without_rows, r->words.at[1]);
    } else if (is(r, "model")) {
        if (r->words.count > 1)
            r->model = unquote(r->pool, r->words.at[1]);
    } else if (is(r, "type")) {
        require_arguments(r, 1, "mealy or moore");
        r->kind = parse_kind(r->pool, r->words.at[1], r->place);
    } else if (is(r, "unspecified")) {
        require_arguments(r, 1, "dont-care, stay or distinct");
        r->spec->unspecified = parse_unspecified(r->pool, r->words.at[1], r->place);
    } else {
        return false;
    }
    return true;
}

static void read_directive(HeaderReader *r) {
    KissHeader *header = r->header;
    if (is(r, "i") || is(r, "o"))
        read_count(r, is(r, "i") ? &header->inputs.width : &header->outputs.width);
    else if (is(r, "p") || is(r, "s"))
        read_count(r, is(r, "p") ? &header->rows : &header->states);
    else if (is(r, "r"))
        read_reset(r);
    else if (!is(r, "start_kiss") && !read_annotation(r))
        fail_at(r->pool, r->place, "unknown directive '.%.*s'%s", SPAN_ARGS(r->words.at[0]),
                suggest_word(r->pool, r->words.at[0], directives));
}

static bool is_bit(char character) {
    return character == '0' || character == '1' || character == '-';
}

/* Also one with a slip in it, which must be refused and not taken for a title. */
static bool is_shaped_like_row(const SpanVec *words) {
    const bool opens = cube_text_width(words->at[0]) > 0, ends = cube_text_width(LAST(*words)) > 0;
    if (words->count == 4)
        return opens || ends;
    return words->count > 2 && opens && (ends || words->count == 3);
}

/* Two words, of which the first is too short to be one: "R b", ",r b". */
static bool is_shaped_like_directive(const SpanVec *words) {
    return words->count == 2 && (words->at[0].length <= 2 || span_is_keyword(words->at[0], "rst"));
}

static void pass_over(const HeaderReader *r, Span line) {
    static const char *const keywords[] = {".i",   ".o",  ".p",     ".s",    ".r",
                                           ".ilb", ".ob", ".model", ".code", NULL};
    static const char *const resets[] = {
        "reset", "reset:", "start", "start:", "initial", "initial:", NULL};
    const char *resembles = is_shaped_like_directive(&r->words) ? "a directive" : NULL;
    if (r->words.count > 1 && r->words.count <= 4 &&
        (span_is_any_keyword(r->words.at[0], resets) ||
         is_near_miss(r->words.at[0], span_of("reset"))))
        resembles = "a reset, which is '.r STATE'";
    pass_over_title(r->pool, r->place, line, keywords, resembles);
}

static void note_row(HeaderReader *r, Span line, Span rest, bool at_top, uint32_t end_line) {
    if (end_line)
        fail_at(r->pool, r->place, "this row stands after the end of the table on line %u",
                end_line);
    const bool is_first = r->header->row_count == 0;
    split_plain_words(r->pool, is_first ? line : span_of(""), &r->words);
    const KissCount *inputs = &r->header->inputs.width;
    const bool row_may_be_two_words = inputs->place.line && inputs->value == 0;
    if (is_first && !at_top && r->words.count == 2 && !row_may_be_two_words &&
        span_is_any_keyword(r->words.at[0], directives))
        fail_at(r->pool, r->place, "a directive opens with a dot: '.%.*s'", SPAN_ARGS(line));
    if (at_top && !is_shaped_like_row(&r->words)) {
        pass_over(r, line);
        r->header->table = rest;
        r->header->lines_before = r->place.line;
    } else if (r->header->row_count++ == 0) {
        r->first_row = line;
        r->first_row_place = r->place;
    }
}

static bool is_hidden_directive(Span line) {
    return line.length > 2 && line.at[0] == '#' && line.at[1] == '.' && !is_blank(line.at[2]);
}

static void scan_lines(HeaderReader *r) {
    uint32_t end_line = 0;
    bool has_directive = false;
    r->place.line = r->header->lines_before;
    for (Span rest = r->header->table, line; next_line(&rest, &line);) {
        r->place.line++;
        r->place.text = line.at;
        source_pass_over(r->spec->source, span_between(line.at, rest.at));
        if (r->header->row_count > 0 && !end_line && line.length > 0 && is_bit(*line.at)) {
            r->header->row_count++;
            continue;
        }

        line = span_trim(line);
        r->place.position = line.at;
        const bool hidden = is_hidden_directive(line);
        if (line.length == 0 || (*line.at == '#' && !hidden))
            continue;
        if (*line.at != '.' && !hidden) {
            note_row(r, line, rest, !has_directive && r->header->row_count == 0, end_line);
            continue;
        }

        split_words(r->pool, span_between(line.at + 1 + hidden, span_end(line)), &r->words);
        if (r->words.count == 0 && !hidden)
            fail_at(r->pool, r->place, "expected a directive, such as .i, after the dot");
        if (r->words.count > 0 && hidden)
            read_annotation(r);
        else if (!hidden && (is(r, "e") || is(r, "end") || is(r, "end_kiss")))
            end_line = r->place.line;
        else if (!hidden)
            read_directive(r);
        has_directive = has_directive || !hidden;
    }
    if (r->header->row_count == 0)
        fail_at(r->pool, r->place, "the table has no rows; a row is 'inputs state next outputs'");
}

/* Around the table, BLIF has codes and our comments. A code in a comment is one put aside. */
static void scan_model(HeaderReader *r, const BlifModel *model) {
    if (!span_is(model->name, UNNAMED_MODEL))
        r->model = model->name;
    Field line = {.line = model->lines_before_text};
    for (Span rest = model->text; next_line_field(&rest, &line);) {
        const bool hidden = is_hidden_directive(line.text);
        source_pass_over(r->spec->source, span_between(line.line_text, rest.at));
        if ((*line.text.at != '.' && !hidden) || line.text.length == 0 ||
            (line.text.at >= model->table.at && line.text.at < span_end(model->table)))
            continue;
        r->place = field_place(r->spec->source, line);
        split_words(r->pool, field_from(line, line.text.at + 1 + hidden).text, &r->words);
        if (r->words.count > 0 && is(r, "code") != hidden)
            read_annotation(r);
    }
}

static void name_ports_as_model(HeaderReader *r, KissSide *side, const Fields *ports,
                                const char *what) {
    if (ports->count == 0 || side->names.count > 0 || side->symbols.count > 0)
        return;
    if (ports->count != side->layout->binary) {
        warn_at(r->pool, field_place(r->spec->source, ports->at[0]),
                "the model has %s, but its table has %u, so these names are not used",
                counted(r->pool, ports->count, what), side->layout->binary);
        return;
    }
    for (size_t i = 0; i < ports->count; i++) {
        side->names_place = field_place(r->spec->source, ports->at[i]);
        declare_names(r->pool, &side->names, ports->at[i].text, side->names_place);
    }
}

static uint64_t side_width(HeaderReader *r, KissSide *side, bool inputs) {
    side->declared = side->width.place.line > 0;
    if (side->declared)
        return side->width.value;

    split_plain_words(r->pool, r->first_row, &r->words);
    const KissCount *other = inputs ? &r->header->outputs.width : &r->header->inputs.width;
    const size_t fields = other->place.line && other->value == 0 ? 3 : 4;
    if (r->words.count != fields)
        fail_at(
            r->pool, r->first_row_place,
            "without a .%c line, the first row must be the four fields 'inputs state next outputs'",
            inputs ? 'i' : 'o');

    const Span bits = inputs ? r->words.at[0] : LAST(r->words);
    const uint32_t width = cube_text_width(bits);
    side->width.place = r->first_row_place;
    side->width.value = width > 0 ? width : bits.length;
    assume_at(r->pool, NO_DOUBT, r->first_row_place,
              "the first row gives the %s, as '.%c %zu' would", inputs ? "inputs" : "outputs",
              inputs ? 'i' : 'o', (size_t)side->width.value);
    return side->width.value;
}

static Ports symbolic_ports(const HeaderReader *r, Pool *pool, KissSide *side) {
    side->coded = ports_unnamed(r->pool, "", side->layout->binary);
    for (size_t i = 0; i < side->symbols.count; i++)
        if (names_intern(&side->coded.symbols, side->symbols.at[i].name) != i)
            fail_at(r->pool, side->symbols.at[i].place, "this symbol is declared twice");

    CodeBook *book = code_book_of_width(r->pool, &side->coded.symbols, side->layout->binary);
    for (uint32_t i = 0; i < side->symbols.count; i++)
        code_book_set(book, i, side->symbols.at[i].bits, side->symbols.at[i].place);
    side->coded.codes = book->codes;

    Ports ports = ports_symbolic(pool, &side->coded.symbols);
    book = NULL;
    for (const KissCode *code = side->chosen_codes.at; code < VEC_END(side->chosen_codes); code++)
        choose_symbol_code(&ports, &book, code->name, code->bits, code->place);
    return ports;
}

static Ports make_ports(HeaderReader *r, Pool *pool, KissSide *side, bool inputs) {
    const char *what = inputs ? "input" : "output", *stem = inputs ? "x" : "z";
    const uint64_t width = side_width(r, side, inputs);
    if (width > MAX_PORTS)
        fail_limit_at(r->pool, side->width.place, "more than the limit of %d %ss", MAX_PORTS, what);
    side->layout = layout_binary(r->pool, (uint32_t)width);
    if (r->blif)
        name_ports_as_model(r, side, inputs ? &r->blif->inputs : &r->blif->outputs, what);

    if (side->symbols.count > 0)
        return symbolic_ports(r, pool, side);
    if (side->names.count == 0)
        return ports_unnamed(pool, stem, (uint32_t)width);
    if (side->names.count != width)
        fail_at(r->pool, side->names_place, "%s for %s",
                counted(r->pool, side->names.count, "name"), counted(r->pool, width, what));
    return ports_named(pool, stem, &side->names);
}

const KissHeader *read_kiss_header(Pool *pool, Specification *spec, const BlifModel *model) {
    KissHeader *header = NEW(spec->pool, KissHeader);
    header->inputs.names = header->outputs.names = header->aliases = header->without_rows =
        names_new(spec->pool);
    HeaderReader r = {.pool = spec->pool, .spec = spec, .header = header, .blif = model};
    r.place.file = spec->source->name;
    header->table = model ? model->table : source_span(spec->source);
    header->lines_before = model ? model->lines_before_table : 0;

    if (model)
        scan_model(&r, model);
    scan_lines(&r);

    const Ports inputs = make_ports(&r, pool, &header->inputs, true);
    spec->machine = machine_new(pool, inputs, make_ports(&r, pool, &header->outputs, false));
    spec->machine->kind = r.kind;
    for (size_t i = 0; i < r.state_variables.count; i++)
        spec_name_code_bit(spec, r.state_variables.at[i], r.state_variables_place);
    if (r.model.length > 0)
        spec->machine->name = span_copy(pool, r.model);
    require_distinct_ports(pool, spec->machine, header->outputs.names_place);
    return header;
}

static bool begins_with_bits(Span line) {
    const char *blank = find_unquoted(line, " \t");
    return blank && is_bits(span_between(line.at, blank)) &&
           find_unquoted(span_trim(span_between(blank, span_end(line))), " \t") &&
           !span_consists_of(line, "- \t");
}

/* "101 detector" is a title. */
static bool ends_with_bits(Span line) {
    const char *start = span_end(line);
    while (start > line.at && !is_blank(start[-1]))
        start--;
    return cube_text_width(span_between(start, span_end(line))) > 0;
}

/* In a table, a line of bits may be a Moore machine's outputs, over a line of states; or a flow
 * table's inputs, over a row with its stable state. */
static bool stands_over_names(Span line, Span rest) {
    for (Span below; span_consists_of(line, "01- \t") && next_line(&rest, &below);) {
        below = span_trim(strip_comment(below));
        if (below.length > 0 && !span_consists_of(below, "-"))
            return !is_among(*below.at, ".01-xX") || find_unquoted(below, "(") ||
                   span_find(below, "①");
    }
    return false;
}

bool looks_like_kiss(const Source *source) {
    enum { MOST_TITLE_LINES = 10 };
    uint32_t other_lines = 0;
    for (Span rest = source_span(source), line;
         other_lines < MOST_TITLE_LINES && next_line(&rest, &line);) {
        line = span_trim(strip_comment(line));
        const bool has_lost_dot =
            line.length > 2 && is_among(*line.at, "iopsr") && is_blank(line.at[1]) &&
            !find_unquoted(span_trim((Span){line.at + 1, line.length - 1}), " \t");
        if (line.length == 0 || has_lost_dot)
            continue;
        if (line.length > 1 && *line.at == '.' && (line.at[1] | ' ') >= 'a' &&
            (other_lines < 2 || line.length == 2 || is_blank(line.at[2])))
            return true;
        /* Without directives, it is KISS2 if it opens with a row, and not with a heading. */
        if (other_lines++ == 0 && begins_with_bits(line) && ends_with_bits(line) &&
            !find_unquoted(line, "|") && !stands_over_names(line, rest))
            return true;
    }
    return false;
}
