/* The names of states, and the ways in which a cell may spell one with its output: B/1, "B, 1",
 * B (1), B[1], (B,1) or "B 1". A reading counts only if its state has a row. */

#include "base/sort.h"
#include "base/utf8.h"
#include "formats/table/reader.h"

/* Without quotation marks. */
static Field state_in(const TableReader *r, Field cell) {
    const Span name = unquote(r->pool, cell.text);
    cell.text = name.at == cell.text.at ? without_blanks(r->pool, name) : name;
    return cell;
}

static int compare_spans(const void *a, const void *b) {
    const Span *first = a, *second = b;
    const int order = memcmp(first->at, second->at, MIN(first->length, second->length));
    return order != 0 ? order : (first->length > second->length) - (first->length < second->length);
}

/* The members of {C, B} in order, as B,C; or as BC if they are single letters. */
static Span set_spelling(const TableReader *r, Field set) {
    SpanVec members = {0};
    if (!take_off_brackets(&set))
        return span_of("");
    split_list(r->pool, set.text, &members);
    if (members.count == 0)
        return span_of("");
    sort_stably(members.at, members.count, sizeof(Span), compare_spans);

    bool are_letters = true;
    for (size_t i = 0; i < members.count; i++)
        are_letters = are_letters && members.at[i].length == 1 && *members.at[i].at >= 'A';
    Text text = text_new(r->pool);
    for (size_t i = 0; i < members.count; i++) {
        put(&text, i > 0 && !are_letters ? "," : "");
        put_span(&text, members.at[i]);
    }
    pool_release(members.at);
    return span_of(text_string(&text));
}

static void add_spelling(TableReader *r, Span spelling, state_id state) {
    if (spelling.length == 0)
        return;
    const uint32_t id = names_intern(&r->spellings, spelling);
    if (id == r->spelt.count)
        PUSH(r->pool, r->spelt, state);
    else if (r->spelt.at[id] != state)
        r->spelt.at[id] = NO_STATE;
}

static state_id find_spelling(const TableReader *r, Span text) {
    const state_id state = names_find(&r->draft.states.texts, text);
    const uint32_t id = state == NO_NAME ? names_find(&r->spellings, text) : NO_NAME;
    if (id != NO_NAME)
        return r->spelt.at[id];
    return state == NO_NAME ? NO_STATE : state;
}

/* What a circled digit or letter holds, as books set a stable state; or else nothing. */
static Span within_circle(Pool *pool, Span text) {
    uint32_t character = 0;
    if (text.length != 3 || utf8_decode(text.at, span_end(text), &character) != text.length)
        return span_of("");
    if (character >= 0x2460 && character <= 0x2473)
        return span_of(format_string(pool, "%u", character - 0x2460 + 1));
    if (character >= 0x24b6 && character <= 0x24cf)
        return span_of(format_string(pool, "%c", 'A' + character - 0x24b6));
    if (character >= 0x24d0 && character <= 0x24e9)
        return span_of(format_string(pool, "%c", 'a' + character - 0x24d0));
    return span_of(character == 0x24ea ? "0" : "");
}

bool is_marked_stable(const TableReader *r, NextCell target) {
    const Span text = target.next.text;
    if (target.state == NO_STATE || find_spelling(r, text) != NO_STATE)
        return false;
    return is_among(*text.at, "([") || span_end(text)[-1] == '*' ||
           within_circle(r->pool, text).length > 0;
}

state_id find_named_state(const TableReader *r, Field cell) {
    state_id state = find_spelling(r, state_in(r, cell).text);
    if (state != NO_STATE || cell.text.length == 0 || *cell.text.at == '"')
        return state;
    cell = read_marks(cell, r->stars_accept).name;
    state = find_spelling(r, cell.text);
    if (state == NO_STATE && cell.text.length > 1 && span_end(cell.text)[-1] == '*') /* stable */
        state = find_spelling(r, field_before(cell, span_end(cell.text) - 1).text);
    if (state == NO_STATE && within_circle(r->pool, cell.text).length > 0)
        state = find_spelling(r, within_circle(r->pool, cell.text));
    return state != NO_STATE ? state : find_spelling(r, set_spelling(r, cell));
}

/* Whether the cells of next states spell them as the first column does, brackets and all. */
static bool brackets_are_of_names(const TableReader *r) {
    Names whole = names_new(r->pool), bare = whole;
    for (size_t row = 0; row < body_rows(r); row++) {
        const Field name =
            read_marks(next_part(body_cell(&r->outline, row, r->states)), false).name;
        Field head, inside;
        if (split_bracketed(name, &head, &inside)) {
            names_intern(&whole, name.text);
            names_intern(&bare, head.text);
        }
    }
    if (bare.count < whole.count || whole.count == 0) /* q(0) and q(1) */
        return true;

    const ColumnVec *columns = &r->outline.columns;
    for (const Column *column = columns->at; column < VEC_END(*columns); column++)
        for (size_t row = 0; column != r->states && row < body_rows(r); row++)
            if (names_find(&bare, next_part(body_cell(&r->outline, row, column)).text) != NO_NAME)
                return false;
    return true;
}

void mark_state(TableReader *r, MarkedState marked, state_id state) {
    if (marked.is_accepting) {
        PUSH(r->pool, r->acceptance.accepting, state);
        r->is_acceptor = true;
    }
    if (!marked.is_start)
        return;
    PUSH(r->pool, r->acceptance.starts, state);
    if (r->reset_mark.line == 0) {
        r->reset_mark = marked.name;
        r->draft.reset = state;
        r->draft.reset_is_marked = true;
    }
}

static state_id present_state(TableReader *r, Field cell, bool parts_slash, bool keeps_brackets) {
    const char *slash = parts_slash ? find_unquoted(cell.text, "/") : NULL;
    const MarkedState marked =
        read_marks(slash ? field_before(cell, slash) : cell, r->stars_accept);
    Field head, inside = made_up_cell(cell, "");
    const bool has_brackets = split_bracketed(marked.name, &head, &inside);
    const Field name = has_brackets && !keeps_brackets ? head : marked.name;
    if (name.text.length == 0)
        fail_at(r->pool, draft_place(&r->draft, cell), "this row names no state");

    const state_id state = value_id(&r->draft.states, state_in(r, name));
    mark_state(r, marked, state);
    if (state < r->beside.count)
        return state;
    add_spelling(r, set_spelling(r, name), state);
    if (has_brackets) {
        add_spelling(r, head.text, state);
        add_spelling(r, marked.name.text, state);
    }
    if (slash)
        inside = field_from(cell, slash + 1);
    r->has_slashes = r->has_slashes || slash;
    PUSH(r->pool, r->beside, slash || has_brackets ? inside : made_up_cell(cell, ""));
    return state;
}

static bool names_every_state(Span text) {
    static const char *const words[] = {"any", "any state", "(any)", "all", "all states", NULL};
    return span_is_any_keyword(text, words);
}

/* Whether such a word is no name: in a row for each transition, where none leads to it. The tables
 * that we write declare their type, and have no such words. */
static bool words_mean_every_state(const TableReader *r, const Column *next) {
    if (!next || next->heading.label.text.length > 0 || next == r->states + 1 ||
        r->draft.declared.words[KEY_TYPE].count > 0)
        return false;
    const Field *first = NULL;
    for (size_t row = 0; row < body_rows(r); row++) {
        const Field cell = body_cell(&r->outline, row, r->states);
        if (names_every_state(next_part(body_cell(&r->outline, row, next)).text))
            return false;
        if (!first && names_every_state(cell.text))
            first = COPY_ARRAY(r->pool, &cell, 1);
    }
    if (first)
        assume_at(r->pool, NO_DOUBT, draft_place(&r->draft, *first),
                  "'%.*s' stands for every state; in quotation marks, it is a name",
                  SPAN_ARGS(first->text));
    return first;
}

void read_present_states(TableReader *r) {
    const Column *next = find_column(&r->outline, ROLE_NEXT);
    const bool has_output_column = next && next < &LAST(r->outline.columns) &&
                                   next[1].heading.role != ROLE_NEXT &&
                                   next->heading.label.text.length == 0;
    const bool keeps_brackets = brackets_are_of_names(r);
    const bool has_words = words_mean_every_state(r, next);
    r->row_states = NEW_ARRAY(r->pool, state_id, body_rows(r));
    for (size_t row = 0; row < body_rows(r); row++) {
        const Field cell = body_cell(&r->outline, row, r->states);
        if (cell.text.length == 0 && row > 0) /* as merged cells are saved */
            r->row_states[row] = r->row_states[row - 1];
        else if (span_is(cell.text, "*") || is_dash(cell.text) ||
                 (has_words && names_every_state(cell.text)))
            r->row_states[row] = NO_STATE;
        else
            r->row_states[row] = present_state(r, cell, !has_output_column, keeps_brackets);
    }
}

static bool is_open_state(const TableReader *r, Span next) {
    const Fields *states = &r->draft.states.first;
    const bool is_open_code = span_consists_of(next, "d") && states->count > 0 &&
                              span_consists_of(likely_state(*states->at), "01");
    const bool may_be_name = span_consists_of(next, "xX") || is_open_code || is_empty_set(next);
    return next.length == 0 || is_dash(next) || span_is(next, "*") ||
           (may_be_name && names_find(&r->draft.states.texts, next) == NO_NAME);
}

static NextCell target_of(const TableReader *r, Field next, Field output) {
    const bool is_open = is_open_state(r, next.text);
    const state_id state = is_open ? NO_STATE : find_named_state(r, next);
    return (NextCell){is_open ? next : state_in(r, next), output, state, is_open};
}

static bool is_known(NextCell target) {
    return target.is_open || target.state != NO_STATE;
}

NextCell read_next_cell(const TableReader *r, Field cell, bool may_have_output) {
    const Field none = field_from(cell, span_end(cell.text));
    const bool is_divided = may_have_output && next_part(cell).text.length < cell.text.length;
    const NextCell plain =
        is_divided ? target_of(r, next_part(cell), output_part(cell)) : target_of(r, cell, none);
    if (is_known(plain) || !may_have_output || *cell.text.at == '"')
        return plain;

    Field head = cell, tail;
    const char *gap = find_unquoted(cell.text, " :;|");
    const char *close = *cell.text.at == '(' ? find_unquoted(cell.text, ")") : NULL;
    NextCell other = plain;
    if (*cell.text.at != '{' && take_off_brackets(&head))
        other = target_of(r, next_part(head), output_part(head));
    else if (!is_divided && split_bracketed(cell, &head, &tail))
        other = target_of(r, head, tail);
    else if (!is_divided && close && !gap && is_bits(field_from(cell, close + 1).text)) /* (a)0 */
        other = target_of(r, field_before(cell, close + 1), field_from(cell, close + 1));
    else if (!is_divided && gap && is_bit_value(r->pool, field_from(cell, gap + 1).text))
        other = target_of(r, field_before(cell, gap), field_from(cell, gap + 1));
    return is_known(other) && other.next.text.length > 0 ? other : plain;
}

Fields read_next_set(const TableReader *r, Field cell) {
    Fields targets = {0};
    if (is_open_state(r, cell.text))
        return targets;
    Field set = cell;
    SpanVec members = {0};
    if (find_named_state(r, cell) == NO_STATE &&
        (take_off_brackets(&set) || find_unquoted(cell.text, ",")))
        split_list(r->pool, set.text, &members);
    else
        PUSH(r->pool, members, cell.text);
    for (size_t i = 0; i < members.count; i++)
        PUSH(r->pool, targets, field_part(cell, members.at[i]));
    pool_release(members.at);
    return targets;
}

bool means_staying(TableReader *r, Field next) {
    static const char *const words[] = {"stay",      "stays",     "self", "same state",
                                        "unchanged", "no change", NULL};
    const bool may_be_ditto = span_is_keyword(next.text, "same");
    if (!may_be_ditto && !span_is_any_keyword(next.text, words))
        return false;
    if (!r->told_of_same)
        assume_at(r->pool, may_be_ditto ? IN_DOUBT : NO_DOUBT, draft_place(&r->draft, next),
                  "as a next state, '%.*s' is read as the present state%s", SPAN_ARGS(next.text),
                  may_be_ditto ? ", and not as the cell above; write the state's name" : "");
    r->told_of_same = true;
    return true;
}
