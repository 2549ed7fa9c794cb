/* Lookup tables in C, and the short step function that searches them. */
#include "codegen/rtl/interface.h"

#include "codegen/write/writers.h"

enum { MOST_TABLE_INPUTS = 64 }; /* they are packed into one integer */

typedef struct {
    CodeListing *out;
    const Unit *unit;
    const LookupTables *tables;
    bool has_inputs;
} TableWriter;

static const char *outputs_initializer(const TableWriter *t, const word *cube) {
    Pool *pool = t->out->pool;
    const Side *side = &t->unit->outputs;

    Text text = text_new(pool);
    for (uint32_t i = 0, first = 0; i < side->fields.count; first += side->fields.at[i++]->width) {
        const char *bits = field_bits(pool, side->fields.at[i], cube, first);
        const Term *value = term_of_value(side, side->fields.at[i], bits);
        put_format(&text, "%s%s", i > 0 ? ", " : "{",
                   value->kind == TERM_CONSTANT ? value->constant->name : c_number(pool, bits));
    }
    put_char(&text, '}');
    return text_string(&text);
}

static const char *in_hexadecimal(Pool *pool, const char *bits) {
    const char *number = c_number(pool, bits);
    return number[1] ? number : format_string(pool, "0x%s", number);
}

static const char *input_mask_and_value(const TableWriter *t, const word *input) {
    Pool *pool = t->out->pool;
    const char *value = cube_string(pool, t->unit->inputs.ports.layout, input);
    char *mask = span_copy(pool, span_of(value));
    for (char *bit = mask; *bit; bit++)
        *bit = *bit == '-' ? '0' : '1';
    return format_string(pool, "%s, %s, ", in_hexadecimal(pool, mask), in_hexadecimal(pool, value));
}

static void add_table_row(const TableWriter *t, const LookupRow *row) {
    const char *input = t->has_inputs ? input_mask_and_value(t, row->input) : "";
    const char *after = t->unit->timer ? format_string(t->out->pool, "%u, ", row->after) : "";
    add_line(t->out, "{%s%s%s, %s},", input, after, t->unit->states.at[row->next]->name,
             outputs_initializer(t, row->outputs));
}

static void add_rows_of_state(const TableWriter *t, state_id state) {
    const LookupEntry *entry = &t->tables->entries[state];
    add_comment(t->out, t->unit->states.at[state]->name);
    for (uint32_t i = entry->first; i < entry->end; i++)
        add_table_row(t, &t->tables->rows.at[i]);
}

static void add_row_table(const TableWriter *t) {
    CodeListing *out = t->out;
    const Unit *unit = t->unit;
    add_line(out, "static const struct %s_row {", unit->name);
    out->depth++;
    if (t->has_inputs)
        add_noted_line(out, "the row applies if (inputs & mask) == value", "%s mask, value;",
                       c_type_of_width(ports_width(&unit->inputs.ports)));
    if (unit->timer)
        add_noted_line(out, "the least value of the timer", "%s after;",
                       c_type(out->pool, unit, unit->timer));
    add_line(out, "%s next;", c_type_of_width(unit->state->width));
    add_line(out, "%s_outputs out;", unit->name);
    out->depth--;
    add_line(out, "} %s_rows[] = {", unit->name);
    out->depth++;
    for (state_id state = 0; state < unit->states.count; state++)
        add_rows_of_state(t, state);
    if (t->tables->rows.count == 0)
        add_noted_line(out, "C has no empty arrays", "{0}");
    out->depth--;
    add_line(out, "};");
}

static void add_state_table(const TableWriter *t) {
    CodeListing *out = t->out;
    const Unit *unit = t->unit;

    add_line(out, "static const struct %s_entry {", unit->name);
    out->depth++;
    add_noted_line(out, "the state's rows", "%s first, end;",
                   c_type_of_width(bits_to_number(t->tables->rows.count + 1)));
    if (unit->timer)
        add_noted_line(out, "where its timer stops", "%s limit;",
                       c_type(out->pool, unit, unit->timer));
    add_noted_line(out, "if no row applies", "%s_outputs out;", unit->name);
    out->depth--;
    add_line(out, "} %s_entries[] = {", unit->name);
    out->depth++;
    for (state_id state = 0; state < unit->states.count; state++) {
        const LookupEntry *entry = &t->tables->entries[state];
        const char *limit = unit->timer ? format_string(out->pool, "%u, ", entry->limit) : "";
        add_noted_line(out, unit->states.at[state]->name, "{%u, %u, %s%s},", entry->first,
                       entry->end, limit, outputs_initializer(t, entry->outputs));
    }
    out->depth--;
    add_line(out, "};");
}

static void pack_inputs(const TableWriter *t) {
    const Nets *ports = &t->unit->inputs.outer;
    uint32_t shift = ports_width(&t->unit->inputs.ports);
    const char *type = c_type_of_width(MAX(shift, 32));
    Text text = text_new(t->out->pool);
    for (size_t i = 0; i < ports->count; i++) {
        shift -= ports->at[i]->width;
        if (shift > 0)
            put_format(&text, "((%s)in.%s << %u) | ", type, ports->at[i]->name, shift);
        else
            put_format(&text, "in.%s", ports->at[i]->name);
    }
    add_line(t->out, "const %s inputs = %s;", type, text_string(&text));
}

static void add_search(const TableWriter *t) {
    CodeListing *out = t->out;
    const Unit *unit = t->unit;
    const char *name = unit->name, *state = unit->state->name,
               *timer = unit->timer ? unit->timer->name : NULL;
    add_line(out, "for (uint32_t i = entry->first; i < entry->end; i++) {");
    out->depth++;
    add_line(out, "const struct %s_row *row = &%s_rows[i];", name, name);
    if (t->has_inputs)
        add_lines(out, "if ((inputs & row->mask) != row->value)\n    continue;\n");
    if (timer) {
        add_line(out, "if (fsm->%s < row->after)", timer);
        add_line(out, "    continue;");
        add_line(out, "fsm->%s = 0;", timer);
    }
    add_line(out, "fsm->%s = (%s_state)row->next;", state, name);
    add_line(out, "return row->out;");
    out->depth--;
    add_line(out, "}");
    if (timer) {
        add_line(out, "if (fsm->%s < entry->limit)", timer);
        add_line(out, "    fsm->%s++;", timer);
    }
    add_line(out, "return entry->out;");
}

void add_c_tables(CodeListing *out, const Unit *unit, const LookupTables *tables) {
    const uint32_t inputs = ports_width(&unit->inputs.ports);
    if (inputs > MOST_TABLE_INPUTS)
        fail(out->pool, STATUS_LIMIT,
             "tables take at most %d input bits, not %u; a switch takes any", MOST_TABLE_INPUTS,
             inputs);

    const TableWriter t = {out, unit, tables, inputs > 0};
    add_row_table(&t);
    add_gap(out);
    add_state_table(&t);
    add_gap(out);
    add_line(out, "%s\n{", c_step_signature(out->pool, unit));
    out->depth++;
    add_noted_line(out, "not a state: start again", "if ((uint32_t)fsm->%s >= %zuu) {",
                   unit->state->name, unit->states.count);
    add_line(out, "    const %s_outputs defaults = %s;", unit->name,
             outputs_initializer(&t, tables->defaults));
    add_line(out, "    %s_reset(fsm);", unit->name);
    add_lines(out, "    return defaults;\n}");
    add_gap(out);
    if (t.has_inputs)
        pack_inputs(&t);
    add_line(out, "const struct %s_entry *entry = &%s_entries[fsm->%s];", unit->name, unit->name,
             unit->state->name);
    add_search(&t);
    out->depth--;
    add_line(out, "}");
}
