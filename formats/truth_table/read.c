/* From the rows of a truth table to its function. */
#include <assert.h>

#include "base/limits.h"
#include "formats/table/tokenizer.h"
#include "formats/truth_table/layouts.h"
#include "formats/truth_table/truth_table.h"
#include "logic/overlaps.h"
#include "logic/sets.h"

/* The f of f(a, b). In quotation marks that may be a name, unless the arguments are the inputs. */
static Span without_arguments(Pool *pool, Field cell, Span name, const Names *inputs) {
    const char *open = memchr(name.at, '(', name.length);
    if (!open || open == name.at)
        return name;
    SpanVec arguments = {0};
    split_list(pool, span_between(open + 1, span_end(name) - (span_end(name)[-1] == ')')),
               &arguments);
    bool are_inputs = arguments.count > 1 && arguments.count == inputs->count;
    for (size_t i = 0; i < arguments.count; i++)
        are_inputs = are_inputs && names_find(inputs, arguments.at[i]) != NO_NAME;
    const bool is_call = are_inputs || *cell.text.at != '"';
    return is_call ? span_trim(span_between(name.at, open)) : name;
}

static void read_names(const TruthRows *t, const Fields *given, uint32_t input_count, Names *inputs,
                       Names *outputs) {
    for (size_t i = 0; i < given->count; i++) {
        Names *names = i < input_count ? inputs : outputs;
        Span name = cell_content(t->pool, given->at[i].text);
        if (i >= input_count)
            name = without_arguments(t->pool, given->at[i], name, inputs);
        if (names_find(names, name) != NO_NAME || name.length == 0)
            fail_at(t->pool, field_place(t->source, given->at[i]),
                    "each column needs a name of its own, which '%.*s' is not", SPAN_ARGS(name));
        names_intern(names, name);
    }
}

/* The first two rows that contradict each other. `later` is 0 if none do. */
typedef struct {
    uint32_t earlier, later;
} RowConflict;

static void note_conflict(void *context, const TaggedCube *a, const TaggedCube *b) {
    RowConflict *conflict = context;
    if (conflict->later == 0 || MAX(a->tag, b->tag) < conflict->later)
        *conflict = (RowConflict){MIN(a->tag, b->tag), MAX(a->tag, b->tag)};
}

static void add_rows(const TruthRows *r, Cover *cover, Literal value, TaggedCubes *tagged) {
    const Layout *layout = cover->layout;
    cover_reserve(cover, r->rows.count);
    for (uint32_t row = 0; row < r->rows.count; row++) {
        const uint8_t *values = row_values(r, row);
        if (!memchr(values + layout->binary, (int)value, output_count(layout)))
            continue;
        word *cube = cover_add(cover, layout->full);
        for (uint32_t v = 0; v < layout->binary; v++)
            cube_set(cube, v, (Literal)values[v]);
        for (uint32_t output = 0; output < output_count(layout); output++)
            if (values[layout->binary + output] != value)
                bit_clear(cube, output_bit(layout, output));
        PUSH(r->pool, *tagged, (TaggedCube){cube, row});
    }
}

/* Fills the ON and OFF sets, and finds the first rows that contradict each other. */
static RowConflict add_ones_and_zeros(const TruthRows *t, Function *function) {
    TaggedCubes ones = {0}, zeros = {0};
    add_rows(t, &function->on, LITERAL_ONE, &ones);
    add_rows(t, &function->off, LITERAL_ZERO, &zeros);
    RowConflict conflict = {0};
    for_each_overlap(function->on.pool, function->layout, &ones, &zeros, note_conflict, &conflict);
    return conflict;
}

static Cover listed_inputs(const TruthRows *t, uint32_t input_count) {
    const Layout *layout = layout_binary(t->pool, input_count);
    Cover listed = cover_new(t->pool, layout);
    for (size_t row = 0; row < t->rows.count; row++) {
        word *cube = cover_add(&listed, layout->full);
        for (uint32_t v = 0; v < input_count; v++)
            cube_set(cube, v, (Literal)row_values(t, row)[v]);
    }
    return listed;
}

/* Inputs that have no row, or NULL. */
static const char *unlisted_inputs(const TruthRows *t, uint32_t input_count) {
    const Cover listed = listed_inputs(t, input_count);
    word *uncovered = cube_new(t->pool, listed.layout);
    if (!cover_find_uncovered(t->pool, &listed, listed.layout->full, uncovered))
        return NULL;
    return cube_string(t->pool, listed.layout, uncovered);
}

/* Makes rows of the one that says "else". */
static void add_other_rows(TruthRows *t, uint32_t input_count) {
    if (input_count + t->otherwise.count != t->heading.bits)
        fail_at(t->pool, t->otherwise_place, "this row has %s, but the table has %s",
                counted(t->pool, t->otherwise.count, "value"),
                counted(t->pool, t->heading.bits - input_count, "output"));
    const Cover listed = listed_inputs(t, input_count);
    blame(t->pool, t->otherwise_place);
    const Cover others = cover_complement(t->pool, &listed);
    blame(t->pool, NOWHERE);
    for (size_t i = 0; i < others.count; i++) {
        for (uint32_t v = 0; v < t->heading.bits; v++)
            PUSH(t->pool, t->values,
                 v < input_count ? (uint8_t)cube_get(cover_at(&others, i), v)
                                 : t->otherwise.at[v - input_count]);
        PUSH(t->pool, t->rows, t->otherwise_place);
    }
}

static bool has_open_output(const TruthRows *t, uint32_t inputs) {
    for (size_t row = 0; row < t->rows.count; row++)
        if (memchr(row_values(t, row) + inputs, LITERAL_ANY, t->heading.bits - inputs))
            return true;
    return false;
}

/* A number that is not that of its row's inputs, where most are, points to a slip in them. */
static void check_row_numbers(const TruthRows *t, uint32_t inputs) {
    size_t wrong = 0, first = 0, off_by_one = 0;
    for (size_t row = 0; t->numbers.count == t->rows.count && inputs < 64 && row < t->rows.count;
         row++) {
        uint64_t value = 0;
        for (uint32_t v = 0; v < inputs; v++)
            value = value << 1 | (row_values(t, row)[v] == LITERAL_ONE);
        off_by_one += t->numbers.at[row] == value + 1;
        if (t->numbers.at[row] != value && !memchr(row_values(t, row), LITERAL_ANY, inputs) &&
            wrong++ == 0)
            first = row;
    }
    if (wrong > 0 && 4 * wrong <= t->rows.count && off_by_one < t->rows.count)
        warn_at(t->pool, t->rows.at[first], "the inputs of this row are not its number in binary");
}

static bool has_row_of_zeros(const TruthRows *t, uint32_t inputs) {
    const size_t outputs = t->heading.bits - inputs;
    for (size_t row = 0; row < t->rows.count; row++)
        if (!memchr(row_values(t, row) + inputs, LITERAL_ONE, outputs) &&
            !memchr(row_values(t, row) + inputs, LITERAL_ANY, outputs))
            return true;
    return false;
}

/* Digital and Logic Friday write a function as its implicants: CSV with an empty column before the
 * outputs, and X among the inputs or no row of zeros. A 0 says nothing, and all that no row sets is
 * 0. */
static bool lists_implicants(const TruthRows *t, uint32_t inputs) {
    const bool is_of_those_tools = t->heading.divider == PARTED_BY_GAP && t->heading.is_separated;
    return is_of_those_tools && (t->has_x_inputs || !has_row_of_zeros(t, inputs));
}

static Function function_of_rows(Pool *pool, const TruthRows *t, uint32_t inputs) {
    const uint32_t outputs = (uint32_t)t->heading.bits - inputs;
    Function function = function_new(pool, layout_new(pool, inputs, 1, &outputs), true);
    const RowConflict conflict = add_ones_and_zeros(t, &function);
    const char *missing = unlisted_inputs(t, inputs);
    const bool is_list = (missing || conflict.later > 0) && lists_implicants(t, inputs);
    if (conflict.later > 0 && !is_list)
        fail_at(pool, t->rows.at[conflict.later],
                "this row contradicts line %u, which has the same inputs",
                t->rows.at[conflict.earlier].line);

    if (is_list) {
        add_rows(t, &function.dont_care, LITERAL_ANY, &(TaggedCubes){0});
        assume_at(pool, WORTH_A_NOTE, truth_heading_place(t),
                  "as in Digital and Logic Friday, an output is 0 unless a row sets it; with bars "
                  "for the empty column, inputs without a row are don't-cares");
    } else if (missing) {
        assume_at(pool, IN_DOUBT, truth_heading_place(t),
                  "inputs without a row, such as %s, are don't-cares; a last row 'else' with "
                  "outputs settles them",
                  missing);
    }
    if (is_list || (!missing && !has_open_output(t, inputs))) {
        cover_release(&function.off); /* it says nothing more, and is often the larger set */
        function.off_is_given = false;
    }
    return function;
}

static void read_any_layout(TruthRows *t) {
    const bool is_map = take_map(t);
    if (!is_map && !take_sideways_table(t)) {
        read_truth_rows(t);
        return;
    }
    pass_over_titles(t);
    assume_at(t->pool, NO_DOUBT, truth_heading_place(t), "%s",
              is_map ? "it is a Karnaugh map, whose corner names the inputs of its rows first"
                     : "each line is an input or an output, and each column a point");
}

Pla read_truth_table(Pool *pool, const Source *source) {
    TruthRows t = {.pool = pool_new(pool), .source = source};
    read_any_layout(&t);
    const Fields names = name_bits(&t);
    const uint32_t input_count = choose_inputs(&t, &names);
    assert(input_count > 0 && input_count < t.heading.bits);
    Names inputs = names_new(t.pool), outputs = inputs;
    read_names(&t, &names, input_count, &inputs, &outputs);
    check_row_numbers(&t, input_count);
    if (t.otherwise.count > 0)
        add_other_rows(&t, input_count);

    const Pla pla = pla_of(pool, function_of_rows(pool, &t, input_count), &inputs, &outputs);
    pool_free(t.pool);
    return pla;
}

static Design load_truth_table(Pool *pool, const Source *source) {
    const Pla pla = read_truth_table(pool, source);
    return function_design(COPY_ARRAY(pool, &pla, 1));
}

static void save_truth_table(Text *text, Design design) {
    write_truth_table(text, design_function(text->pool, design), false);
}

/* It goes by the names of the state tables, from which the loader tells it by its content. */
const Format truth_table_format = {
    .name = "truth-table",
    .also_named = "table csv md",
    .kind = DESIGN_FUNCTION,
    .likeness = likeness_to_truth_table,
    .read = load_truth_table,
    .comments = {"#", .has_prose = true},
    .write_for_edits = save_truth_table,
};
