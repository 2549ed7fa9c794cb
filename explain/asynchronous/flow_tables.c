#include "explain/asynchronous/flow_tables.h"

#include "fsm/state_table.h"

enum { LONGEST_HEADING = 6 }; /* of the inputs' names, for which every column has room */

const char *signal_list(Pool *pool, const Names *names, uint32_t first) {
    Text text = text_new(pool);
    for (uint32_t id = first; id < names->count; id++)
        put_format(&text, "%s%s", id > first ? " " : "", name_of(names, id));
    return text_string(&text);
}

const char *state_variable_list(Pool *pool, const Circuit *circuit) {
    return signal_list(pool, &circuit->variables, ports_width(&circuit->inputs));
}

const char *excitation_name(Pool *pool, const Circuit *circuit, uint32_t bit, uint32_t pin) {
    const char *name = flip_flop_name(circuit, bit);
    const FlipFlop *type = circuit->bits[bit].type;
    if (pin_count(type) > 1)
        return format_string(pool, "%s.%c", name, type->pins[pin]);
    const char *capital = format_string(pool, "Y%s", name + 1);
    const bool is_free = names_find(&circuit->variables, span_of(capital)) == NO_NAME &&
                         names_find(&circuit->outputs.names, span_of(capital)) == NO_NAME;
    const bool is_usual = *name == 'y' && name[1 + strspn(name + 1, "0123456789")] == '\0';
    return is_usual && is_free ? capital : format_string(pool, "%s+", name);
}

const char *flow_entry(Pool *pool, const char *name, bool is_stable) {
    return is_stable ? format_string(pool, "(%s)", name) : format_string(pool, " %s", name);
}

void add_input_headings(Table *table, const Ports *inputs) {
    Pool *pool = table->pool;
    const char *names = signal_list(pool, &inputs->names, 0);
    const uint32_t width = ports_width(inputs);
    for (uint32_t position = 0; position >> width == 0; position++) {
        const char *value = bits_string(pool, in_gray_order(position), width);
        if (width == 0)
            add_cell(table, "next");
        else if (position == 0 || (width <= 2 && strlen(names) <= LONGEST_HEADING))
            add_cell(table, format_string(pool, "%s=%s", names, value));
        else
            add_cell(table, value);
    }
}

static const char *output_text(Pool *pool, const FlowTable *table, FlowOutput output) {
    const uint32_t width = ports_width(table->outputs);
    char *text = NEW_ARRAY(pool, char, width + 1);
    for (uint32_t bit = 0; bit < width; bit++) {
        const uint32_t mask = 1U << (width - 1 - bit);
        text[bit] = "-01"[!!(output.given & mask) + !!(output.ones & mask)];
    }
    return text;
}

static const char *cell_text(Pool *pool, const FlowTable *table, state_id row, uint32_t column,
                             FlowTableStyle style) {
    const FlowCell *cell = flow_cell(table, row, column);
    if (cell->next == NO_STATE) {
        const char *mark = style.marks ? style.marks[row * flow_columns(table) + column] : NULL;
        return flow_entry(pool, mark ? mark : "-", false);
    }
    const char *entry = flow_entry(pool, name_of(&table->rows, cell->next), cell->next == row);
    if (style.hides_outputs || table->kind == MOORE || cell->output.given == 0)
        return entry;
    return format_string(pool, "%s, %s", entry, output_text(pool, table, cell->output));
}

void add_flow_table(Document *document, const FlowTable *table, FlowTableStyle style) {
    Pool *pool = document->pool;
    const uint32_t columns = flow_columns(table);
    if (columns > MOST_COLUMNS_SHOWN || table->rows.count > MOST_STATES_SHOWN) {
        add_paragraph(document, "With %s and %s, the table is too large to show.",
                      counted(pool, table->rows.count, "row"), counted(pool, columns, "column"));
        return;
    }

    const bool has_codes = style.code_heading && *style.code_heading;
    const bool has_output_column = table->kind == MOORE && ports_width(table->outputs) > 0;
    Table *shown = table_new(pool, 1 + (size_t)has_codes + columns + has_output_column);
    add_cell(shown, "row");
    if (has_codes)
        add_cell(shown, style.code_heading);
    add_input_headings(shown, table->inputs);
    if (has_output_column)
        add_cell(shown, signal_list(pool, &table->outputs->names, 0));

    for (state_id row = 0; row < table->rows.count; row++) {
        add_cell(shown, name_of(&table->rows, row));
        if (has_codes)
            add_cell(shown, bits_string(pool, table->codes.at[row], table->bits));
        for (uint32_t position = 0; position < columns; position++)
            add_cell(shown, cell_text(pool, table, row, in_gray_order(position), style));
        if (has_output_column)
            add_cell(shown, output_text(pool, table, flow_cell(table, row, 0)->output));
    }
    add_table(document, shown);
}

void add_listed_lines(Document *document, const Table *table, size_t count) {
    add_table(document, table);
    if (count >= table_rows(table))
        add_paragraph(document, "There are %zu more.", count - (table_rows(table) - 1));
}

static const char *change_text(Pool *pool, const FlowTable *table, const EssentialHazard *hazard) {
    const bool was_high = hazard->column >> (ports_width(table->inputs) - 1 - hazard->input) & 1;
    return format_string(pool, "%s %s", name_of(&table->inputs->names, hazard->input),
                         was_high ? "falls" : "rises");
}

const char *describe_essential_hazard(Pool *pool, const FlowTable *table,
                                      const EssentialHazard *hazard) {
    return format_string(pool, "in %s under %s, when %s", name_of(&table->rows, hazard->row),
                         bits_string(pool, hazard->column, ports_width(table->inputs)),
                         change_text(pool, table, hazard));
}

void add_essential_hazards(Document *document, const FlowTable *table,
                           const EssentialHazards *hazards, bool is_worked) {
    Pool *pool = document->pool;
    add_heading(document, "Essential hazards");
    if (is_worked)
        add_text(document, "From each stable state, change one input once, and then twice more. If "
                           "the circuit rests in another row after the third change than after the "
                           "first, the table has an essential hazard there.");
    if (hazards->count == 0) {
        add_text(document, "There are none.");
        return;
    }

    Table *lines = table_with_heading(
        pool, (const char *const[]){"row", signal_list(pool, &table->inputs->names, 0), "change",
                                    "after one", "after three", NULL});
    for (size_t i = 0; i < MIN(hazards->count, MOST_LINES_LISTED); i++) {
        const EssentialHazard *hazard = &hazards->at[i];
        add_cell(lines, name_of(&table->rows, hazard->row));
        add_cell(lines, bits_string(pool, hazard->column, ports_width(table->inputs)));
        add_cell(lines, change_text(pool, table, hazard));
        add_cell(lines, name_of(&table->rows, hazard->after_one));
        add_cell(lines, name_of(&table->rows, hazard->after_three));
    }
    add_listed_lines(document, lines, hazards->count);
    add_text(document,
             "One change can end as three do, if some gate sees a state variable change "
             "before it sees the input change. No other codes or terms help: the feedback "
             "must be slower than the paths of that input.");
}
