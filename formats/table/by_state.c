/* The textbook's table: a row for each state, and a column for each input. Outputs stand in the
 * cells, in a second column for each input, or in the last columns. */
#include <assert.h>

#include "base/limits.h"
#include "formats/table/reader.h"

typedef struct {
    TableReader *table;
    ColumnList next, state_outputs, codes;
    ColumnList *outputs; /* for each of `next` */
    bool is_flow_table;  /* it marks stable states, and only those need outputs */
} StateTableShape;

static Field input_label(const Column *column) {
    return column->heading.label.text.length > 0 ? column->heading.label : column->heading.whole;
}

static Span input_value(const StateTableShape *s, const Column *column) {
    return split_assigned(s->table->pool, input_label(column).text).value;
}

static void require_a_row_each(const TableReader *r) {
    for (size_t row = 0; row < body_rows(r); row++) {
        const Field cell = body_cell(&r->outline, row, r->states);
        const state_id state = r->row_states[row];
        if (state == NO_STATE || cell.text.length == 0)
            fail_at(r->pool, draft_place(&r->draft, cell), "this row names no state");
        if (state != row)
            fail_at(
                r->pool, draft_place(&r->draft, cell), "state %.*s has a row already, on line %u%s",
                SPAN_ARGS(cell.text), r->draft.states.first.at[state].line,
                row == 1 ? "; with a row for each transition, head just one column 'next'" : "");
    }
}

/* Whether the last of the columns that are left holds a Moore machine's output. */
static bool ends_in_output(const StateTableShape *s) {
    const TableReader *r = s->table;
    assert(s->next.count > 1);
    const Column *last = LAST(s->next);
    const ColumnTally tally = tally_column(r, last);
    const Span heading = last->heading.whole.text, value = input_value(s, last),
               first = input_value(s, s->next.at[0]);
    const bool all_bits = tally.bits == tally.states + tally.others;
    if (tally.has_outputs || (s->state_outputs.count > 0 && (!all_bits || is_bits(value))))
        return false;

    if (tally.others > 0 && tally.states == 0) {
        if ((is_bits(value) && value.length == first.length && is_bits(first)) ||
            last->heading.role == ROLE_REMARK)
            warn_at(r->pool, heading_place(r, last),
                    "this column is read as the output, since no cell of it has a row; if it is an "
                    "input's, add the rows");
        return true;
    }
    if (is_bits(value) || r->draft.declared.words[KEY_INPUT_SYMBOLS].count > 0)
        return false;

    /* States called 0 and 1 look like outputs; then the odd heading or the odd cell tells. */
    const bool odd_heading =
        last->heading.role == ROLE_OUTPUT ||
        (span_is_keyword(heading, "z") &&
         !span_is_keyword(s->next.at[s->next.count - 2]->heading.whole.text, "y")) ||
        (is_bits(first) && cube_text_width(heading) == 0 &&
         !span_consists_of(heading, "0123456789"));
    return all_bits && (tally.others > 0 || odd_heading);
}

static bool is_remark(const StateTableShape *s, const Column *column) {
    const Outline *outline = &s->table->outline;
    if (column->heading.role == ROLE_REMARK && column->heading.is_certain)
        return true;
    if (column->heading.role != ROLE_REMARK || tally_column(s->table, column).states > 0)
        return false;
    const Column *before = column - 1;
    if (column != &LAST(outline->columns) || before == s->table->states || s->table->has_slashes)
        return true;
    const ColumnTally tally = tally_column(s->table, before);
    return tally.has_outputs || tally.others > 0 || tally.states == 0 ||
           before->heading.role == ROLE_OUTPUT;
}

/* The column of next states whose outputs this one holds, or NO_NAME. */
static uint32_t partner_of(const StateTableShape *s, const Column *column, const Names *labels) {
    const Heading *heading = &column->heading;
    const bool is_output = heading->role == ROLE_OUTPUT;
    const uint32_t namesake = names_find(labels, input_value(s, column));
    if (namesake < s->next.count) {
        const bool is_other_function =
            !spans_equal(heading->bit, s->next.at[namesake]->heading.bit) &&
            heading->role != ROLE_NEXT;
        const bool holds_outputs =
            is_output || is_other_function || heading->role == ROLE_EXCITATION ||
            s->table->outline.top_names_output || tally_column(s->table, column).others > 0;
        return holds_outputs ? namesake : NO_NAME;
    }

    const bool follows_next = s->next.count > 0 && LAST(s->next) == column - 1;
    const bool alternates =
        (s->next.count > 1 && s->outputs[s->next.count - 2].count > 0) ||
        (&LAST(s->table->outline.columns) - column > 1 && column[1].heading.role != ROLE_OUTPUT &&
         spans_equal(column[2].heading.whole.text, heading->whole.text));
    const bool names_output = is_output || span_is_keyword(heading->whole.text, "z");
    return follows_next && alternates && names_output ? (uint32_t)s->next.count - 1 : NO_NAME;
}

/* Bits that are no states, before the first column of next states. */
static bool is_leading_bits(const StateTableShape *s, const Column *column) {
    const TableReader *r = s->table;
    return s->next.count == 0 && column < &LAST(r->outline.columns) &&
           !is_bit_value(r->pool, input_label(column).text) && holds_bits(&r->outline, column) &&
           tally_column(r, column).states == 0 && column->heading.role != ROLE_NEXT;
}

static bool is_code(const StateTableShape *s, const Column *column) {
    const TableReader *r = s->table;
    if (column->heading.role == ROLE_CODE)
        return holds_bits(&r->outline, column) &&
               (column->heading.is_certain || tally_column(r, column).states == 0);
    return column->heading.role == ROLE_NONE && is_flip_flop_name(column->heading.label.text) &&
           is_leading_bits(s, column);
}

static void sort_column(StateTableShape *s, const Column *column, Names *labels, ColumnList *pins) {
    TableReader *r = s->table;
    const Heading *heading = &column->heading;
    if (is_remark(s, column)) {
        pass_over_column(r, column);
        return;
    }
    const uint32_t partner = partner_of(s, column, labels);
    const ColumnList *outputs = partner != NO_NAME ? &s->outputs[partner] : NULL;
    if (outputs &&
        (outputs->count == 0 || !spans_equal(LAST(*outputs)->heading.bit, heading->bit))) {
        PUSH(r->pool, s->outputs[partner], column);
    } else if (heading->role == ROLE_EXCITATION && tally_column(r, column).others > 0) {
        PUSH(r->pool, *pins, column);
    } else if (is_code(s, column)) {
        PUSH(r->pool, s->codes, column);
    } else if ((heading->role == ROLE_OUTPUT && heading->is_certain) ||
               is_leading_bits(s, column)) {
        PUSH(r->pool, s->state_outputs, column);
    } else if (!read_accepting_column(r, column) && !read_start_column(r, column)) {
        if (names_intern(labels, input_value(s, column)) != s->next.count)
            fail_at(r->pool, heading_place(r, column), "two columns have the heading %.*s",
                    SPAN_ARGS(input_value(s, column)));
        PUSH(r->pool, s->next, column);
    }
}

static void take_trailing_outputs(StateTableShape *s) {
    const TableReader *r = s->table;
    while (s->next.count > 1 && s->outputs[s->next.count - 1].count == 0 && ends_in_output(s)) {
        const Column *output = POP(s->next);
        if (s->state_outputs.count > MAX_PORTS)
            fail_limit_at(r->pool, heading_place(r, output), "more than the limit of %d outputs",
                          MAX_PORTS);
        PUSH(r->pool, s->state_outputs, output);
        for (const Column **at = &LAST(s->state_outputs);
             at > s->state_outputs.at && at[-1] > output; at--) {
            at[0] = at[-1];
            at[-1] = output;
        }
    }
}

/* With the input that it is for, where that is spelt as in "Z(x=0)". */
static Heading heading_of_input(const TableReader *r, const Column *column) {
    const bool may_be_call = column->heading.bit.length == 0 &&
                             r->draft.declared.words[KEY_INPUT_SYMBOLS].count == 0 &&
                             find_unquoted(column->heading.label.text, "( ");
    if (!may_be_call)
        return column->heading;
    return read_heading_of_input(r->pool, column->heading, tally_column(r, column).states > 0);
}

/* A column of outputs for one input is sorted after that input's column of next states, wherever it
 * stands. So this gives the order in which to sort the columns. */
static IndexVec sorting_order(const TableReader *r, const Heading *headings) {
    const size_t count = r->outline.columns.count;
    Names later = names_new(r->pool);
    bool *is_early = NEW_ARRAY(r->pool, bool, count);
    for (size_t i = count; i-- > 0;) {
        const Span input = split_assigned(r->pool, headings[i].label.text).value;
        if (headings[i].role == ROLE_OUTPUT)
            is_early[i] = input.length > 0 && names_find(&later, input) != NO_NAME;
        else if (headings[i].role == ROLE_NEXT || headings[i].role == ROLE_NONE)
            names_intern(&later, input);
    }

    IndexVec order = {0};
    for (int early = 0; early < 2; early++)
        for (uint32_t i = 0; i < count; i++)
            if (is_early[i] == early && &r->outline.columns.at[i] != r->states)
                PUSH(r->pool, order, i);
    return order;
}

static void sort_columns(StateTableShape *s) {
    TableReader *r = s->table;
    Names labels = names_new(r->pool);
    ColumnList pins = {0};
    s->outputs = NEW_ARRAY(r->pool, ColumnList, r->outline.columns.count);
    Heading *headings = NEW_ARRAY(r->pool, Heading, r->outline.columns.count);
    for (size_t i = 0; i < r->outline.columns.count; i++)
        headings[i] = heading_of_input(r, &r->outline.columns.at[i]);

    const IndexVec order = sorting_order(r, headings);
    for (size_t i = 0; i < order.count; i++) {
        Column *column = &r->outline.columns.at[order.at[i]];
        const Heading read = headings[order.at[i]];
        /* A function of the state alone, such as z(t), is for no input. */
        if (read.role == ROLE_NEXT || is_bit_value(r->pool, read.label.text) ||
            names_find(&labels, read.label.text) != NO_NAME)
            column->heading = read;
        sort_column(s, column, &labels, &pins);
    }
    if (s->next.count == 0)
        fail_at(r->pool, heading_place(r, r->states), "the table has no column of next states");
    if (!r->is_acceptor ||
        (holds_bits(&r->outline, LAST(s->next)) && tally_column(r, LAST(s->next)).states == 0))
        take_trailing_outputs(s);

    drop_excitation(r, &pins, s->next.at[0], true);
    for (size_t i = 0; i < s->next.count; i++)
        drop_excitation(r, &s->outputs[i], s->next.at[i], true);
    if (s->next.count == 1)
        drop_excitation(r, &s->state_outputs, s->next.at[0], true);
}

static void read_state_outputs(const StateTableShape *s) {
    TableReader *r = s->table;
    const ColumnBundle bundle = bundle_columns(r, s->state_outputs);
    if (r->draft.state_outputs.count > 0)
        fail_at(r->pool, heading_place(r, bundle.columns.at[0]),
                "outputs stand both beside the states and in this column");

    /* A lone heading such as "z" or "y" only says that this is the output, but z1z0 names bits. */
    const char *digit = find_unquoted(bundle.names.text, "0123456789");
    if (bundle.columns.count > 1 || bundle.columns.at[0]->heading.role == ROLE_OUTPUT ||
        (digit &&
         !span_consists_of(span_between(digit, span_end(bundle.names.text)), "0123456789")))
        r->draft.output_names = bundle.names;
    for (size_t row = 0; row < body_rows(r); row++) {
        const uint32_t output = output_value(r, bundled_value(r, &bundle, row), true);
        PUSH(r->pool, r->draft.state_outputs, output);
    }
}

static state_id next_state(TableReader *r, const Column *column, NextCell target, state_id from) {
    if (target.is_open || target.state != NO_STATE)
        return target.state;
    if (means_staying(r, target.next))
        return from;

    const Grid *grid = r->outline.grid;
    const Span name = target.next.text;
    const char *advice = suggest_name(r->pool, name, &r->draft.states.texts);
    if (span_consists_of(name, "01") && grid->is_separated && !grid->guarded)
        advice = "; has a spreadsheet dropped leading zeros?";
    else if (*name.at == '{' && find_unquoted(name, ", "))
        advice = "; only an acceptor may have a set of next states, so put * before its accepting "
                 "states";
    else if (tally_column(r, column).states == 0 && target.output.text.length == 0)
        advice = "; if this column holds no next states, head it 'output' or 'comment'";
    if (target.output.text.length > 0 && find_named_state(r, target.output) != NO_STATE)
        advice = "; write the next state before the output, as in B/0";
    fail_at(r->pool, draft_place(&r->draft, target.next), "'%.*s' has no row in the table%s",
            SPAN_ARGS(name), advice);
}

static void read_cell(const StateTableShape *s, size_t row, const Column *column,
                      const ColumnBundle *outputs, const IndexVec *inputs, bool is_mealy) {
    TableReader *r = s->table;
    const Field cell = body_cell(&r->outline, row, column);
    const NextCell target = read_next_cell(r, cell, true);
    Field output = target.output;
    const bool repeats_own = target.state != NO_STATE && r->has_slashes &&
                             spans_equal(output.text, r->beside.at[target.state].text);
    if (repeats_own)
        output.text.length = 0;
    if (output.text.length > 0 && (r->draft.state_outputs.count > 0 || outputs->columns.count > 0))
        fail_at(r->pool, draft_place(&r->draft, output),
                "outputs stand both in the cells and in a column");

    if (outputs->columns.count > 0)
        output = bundled_value(r, outputs, row);
    const state_id to = next_state(r, column, target, (state_id)row);
    if (s->is_flow_table && to != row && is_marked_stable(r, target))
        warn_at(r->pool, draft_place(&r->draft, target.next),
                "'%.*s' is marked as stable, but a stable state is its own row's; it is read as a "
                "next state",
                SPAN_ARGS(target.next.text));
    const bool needs_output = is_mealy && (s->is_flow_table ? to == row : to != NO_STATE);
    DraftTransition transition = {.from = (state_id)row,
                                  .to = to,
                                  .output = output_value(r, output, needs_output),
                                  .line = cell.line,
                                  .is_gap = !span_is(target.next.text, "*")};
    for (size_t i = 0; i < inputs->count; i++) {
        transition.input = inputs->at[i];
        PUSH(r->pool, r->draft.transitions, transition);
    }
}

static uint32_t read_input(const StateTableShape *s, const Column *column, Field label) {
    TableReader *r = s->table;
    const bool means_next =
        column->heading.role == ROLE_NEXT || next_value_stem(label.text).length > 0;
    if (s->next.count == 1 && means_next && !is_bit_value(r->pool, label.text) &&
        r->draft.declared.words[KEY_INPUT_SYMBOLS].count == 0)
        return NO_VALUE;
    if (find_unquoted(label.text, "/"))
        fail_at(r->pool, heading_place(r, column),
                "this is read as the heading; put a row such as 'state 0 1' above it");

    /* Among symbols, "else" is as good as one more. */
    const bool has_bits = r->draft.declared.words[KEY_INPUT].count > 0 ||
                          is_bit_value(r->pool, input_label(s->next.at[0]).text);
    return has_bits && means_else(r, label.text) ? OTHER_VALUES : value_id(&r->draft.inputs, label);
}

static bool has_mealy_outputs(const StateTableShape *s) {
    const TableReader *r = s->table;
    bool any = false;
    for (size_t i = 0; i < s->next.count; i++) {
        if (s->outputs[i].count > 0 && s->state_outputs.count > 0)
            fail_at(r->pool, heading_place(r, s->state_outputs.at[0]),
                    "the other outputs are for an input each, but this names none of them");
        any = any || s->outputs[i].count > 0 || tally_column(r, s->next.at[i]).has_outputs;
    }
    return any;
}

/* Some row's own state is marked, and some other state is not. */
static bool marks_stable_states(const StateTableShape *s) {
    const TableReader *r = s->table;
    bool has_marked = false, has_plain = false;
    for (size_t row = 0; row < body_rows(r) && !(has_marked && has_plain); row++) {
        for (size_t i = 0; i < s->next.count; i++) {
            const Field cell = body_cell(&r->outline, row, s->next.at[i]);
            const bool may_be_marked = find_unquoted(cell.text, "([*\xe2");
            const NextCell target =
                may_be_marked ? read_next_cell(r, cell, true) : (NextCell){.state = NO_STATE};
            const bool is_marked = is_marked_stable(r, target) ||
                                   (target.output.text.length > 0 && *cell.text.at == '(');
            has_marked = has_marked || (is_marked && target.state == row);
            has_plain =
                has_plain || (!is_marked && cell.text.length > 0 && !is_dash(next_part(cell).text));
        }
    }
    return has_marked && has_plain;
}

/* A cell such as "q0, q1" would otherwise be a state with its output. */
static void refuse_sets_of_states(const StateTableShape *s) {
    const TableReader *r = s->table;
    for (size_t row = 0; row < body_rows(r); row++) {
        for (size_t i = 0; i < s->next.count; i++) {
            const Field cell = body_cell(&r->outline, row, s->next.at[i]);
            if (find_unquoted(cell.text, "/"))
                continue;
            const Span second = next_part(read_next_cell(r, cell, true).output).text;
            if (!is_bits(second) && !span_consists_of(second, "0123456789") &&
                names_find(&r->draft.states.texts, second) != NO_NAME)
                fail_at(r->pool, draft_place(&r->draft, cell),
                        "only an acceptor may have several next states, so put * before its "
                        "accepting states; if the second is an output, write next/output");
        }
    }
}

static void read_acceptor_rows(const StateTableShape *s) {
    for (size_t row = 0; row < body_rows(s->table); row++)
        for (size_t i = 0; i < s->next.count; i++)
            add_acceptor_moves(s->table, (state_id)row, input_label(s->next.at[i]),
                               body_cell(&s->table->outline, row, s->next.at[i]), false);
}

static bool has_only_empty_cells(const StateTableShape *s, size_t row) {
    for (size_t i = 0; i < s->next.count; i++)
        if (body_cell(&s->table->outline, row, s->next.at[i]).text.length > 0)
            return false;
    return true;
}

static void warn_of_empty_row(const TableReader *r, size_t row) {
    warn_at(r->pool, draft_place(&r->draft, r->draft.states.first.at[row]),
            "this is read as a state with no transitions; write - in its cells if it is one");
}

/* If nothing leads to it, the last row may be a summary, or stand for all unused codes. */
static void weigh_last_row(const StateTableShape *s) {
    const TableReader *r = s->table;
    const size_t last = body_rows(r) - 1;
    for (size_t i = 0; i < r->draft.transitions.count; i++)
        if (r->draft.transitions.at[i].to == last)
            return;

    const Field name = body_cell(&r->outline, last, r->states);
    if (spells_else(name.text))
        assume_at(r->pool, IN_DOUBT, draft_place(&r->draft, name),
                  "'%.*s' is read as the name of a state, and not as all the others; if it is one, "
                  "put it between quotation marks",
                  SPAN_ARGS(name.text));
    else if (filled_cells(r->outline.body.at[last]) > 1 && has_only_empty_cells(s, last))
        warn_of_empty_row(r, last);
}

static void read_machine_rows(const StateTableShape *s, bool is_mealy) {
    TableReader *r = s->table;
    IndexVec *inputs = NEW_ARRAY(r->pool, IndexVec, s->next.count);
    ColumnBundle *outputs = NEW_ARRAY(r->pool, ColumnBundle, s->next.count);
    if (is_mealy)
        refuse_sets_of_states(s);
    bool has_lists = false;
    for (size_t i = 0; i < s->next.count; i++)
        has_lists = has_lists || is_one_input(r, input_label(s->next.at[i]).text);

    for (size_t i = 0; i < s->next.count; i++) {
        Field list = input_label(s->next.at[i]);
        do {
            const uint32_t input =
                read_input(s, s->next.at[i], has_lists ? take_listed_input(&list) : list);
            PUSH(r->pool, inputs[i], input);
        } while (has_lists && list.text.length > 0);
        outputs[i] = bundle_columns(r, s->outputs[i]);
        if (s->outputs[i].count < 2)
            continue;
        if (i > 0 && !spans_equal(outputs[i].names.text, outputs[0].names.text))
            fail_at(r->pool, heading_place(r, s->outputs[i].at[0]),
                    "each input must have the same columns of outputs, in the same order");
        r->draft.output_names = outputs[i].names;
    }

    for (size_t row = 0; row < body_rows(r); row++) {
        if (filled_cells(r->outline.body.at[row]) == 1)
            warn_of_empty_row(r, row);
        for (size_t i = 0; i < s->next.count; i++)
            read_cell(s, row, s->next.at[i], &outputs[i], &inputs[i], is_mealy);
    }
    weigh_last_row(s);
}

void read_state_rows(TableReader *r) {
    StateTableShape s = {r, .outputs = NULL};
    require_a_row_each(r);
    assert(r->draft.states.first.count == body_rows(r));
    sort_columns(&s);
    read_code_columns(r, s.codes);
    s.is_flow_table = marks_stable_states(&s);
    const bool is_mealy = has_mealy_outputs(&s);
    read_beside_states(r, is_mealy || s.state_outputs.count > 0);
    if (s.state_outputs.count > 0)
        read_state_outputs(&s);

    if (r->is_acceptor && s.outputs[0].count == 0)
        read_acceptor_rows(&s);
    else
        read_machine_rows(&s, is_mealy && r->draft.state_outputs.count == 0);
}
