#include "cli/traces.h"

#include "base/document/document.h"

enum { LONGEST_SPELLED_RUN = 8, LONGEST_HEADING = 24 };

/* The ports' names, if they fit over their bits. */
static const char *heading(Pool *pool, const Ports *ports, const char *otherwise) {
    Text text = text_new(pool);
    for (uint32_t bit = 0; !is_symbolic(ports) && bit < ports->names.count;
         bit += vector_length(&ports->names, bit))
        put_format(&text, "%s%s", bit > 0 ? "," : "", vector_declaration(pool, &ports->names, bit));
    return text.length > 0 && text.length <= LONGEST_HEADING ? text_string(&text) : otherwise;
}

/* Many named bits are hard to tell apart, so those that are 1 are named after them. */
static const char *value_cell(Pool *pool, const Ports *ports, const word *cube) {
    Text text = text_new(pool);
    put(&text, value_string(pool, ports, cube));
    const bool spelled = ports->named && !is_symbolic(ports) && !heading(pool, ports, NULL);
    for (uint32_t bit = 0; spelled && bit < ports_width(ports); bit++)
        if (cube_get(cube, bit) == LITERAL_ONE)
            put_format(&text, " %s", name_of(&ports->names, bit));
    return text_string(&text);
}

static void add_clock(Table *table, const Trace *traces, size_t count, size_t clock) {
    Pool *pool = table->pool;
    const Stepper *first = traces->stepper;
    add_cell(table, format_string(pool, "%zu", clock + 1));
    if (ports_width(first->inputs) > 0)
        add_cell(table, value_cell(pool, first->inputs, cover_at(&traces->inputs, clock)));
    for (const Trace *trace = traces; trace < traces + count; trace++) {
        add_cell(table, stepper_state_name(trace->stepper, pool, trace->states.at[clock]));
        if (count == 1 || ports_width(first->outputs) == 0)
            add_cell(table, stepper_state_name(trace->stepper, pool, trace->states.at[clock + 1]));
        if (ports_width(first->outputs) > 0)
            add_cell(table, value_cell(pool, first->outputs, cover_at(&trace->outputs, clock)));
    }
}

static bool rows_look_alike(const Table *table, size_t a, size_t b) {
    for (size_t column = 1; column < table->columns; column++)
        if (strcmp(table_cell(table, a, column), table_cell(table, b, column)) != 0)
            return false;
    return true;
}

static Table *fold_runs(const Table *table) {
    Table *folded = table_new(table->pool, table->columns);
    for (size_t row = 0, run_end = 0; row < table_rows(table); row++) {
        const size_t first = row;
        while (run_end < table_rows(table) &&
               (run_end <= row || (row > 0 && rows_look_alike(table, row, run_end))))
            run_end++;
        if (run_end - row > LONGEST_SPELLED_RUN)
            row = run_end - 1;
        add_cell(folded, row > first ? format_string(table->pool, "%zu-%zu", first, row)
                                     : table_cell(table, row, 0));
        for (size_t column = 1; column < table->columns; column++)
            add_cell(folded, table_cell(table, row, column));
    }
    return folded;
}

void put_trace_table(Text *text, const Trace *traces, const char *const *titles, size_t count) {
    Pool *scratch = pool_new(text->pool);
    const Stepper *first = traces->stepper;
    Table *table = table_new(scratch, 1);
    add_cell(table, "clock");
    if (ports_width(first->inputs) > 0)
        add_cell(table, heading(scratch, first->inputs, "input"));
    for (size_t i = 0; i < count; i++) {
        add_cell(table, titles[i]);
        if (count == 1 || ports_width(first->outputs) == 0)
            add_cell(table, "next");
        if (ports_width(first->outputs) > 0)
            add_cell(table, heading(scratch, first->outputs, "output"));
    }
    table->columns = table->cells.count;
    for (size_t clock = 0; clock < traces->clocks; clock++)
        add_clock(table, traces, count, clock);
    put_table(text, fold_runs(table), false);
    pool_free(scratch);
}

static void put_values(Text *text, const char *key, const Ports *ports, const Cover *values) {
    Pool *scratch = pool_new(text->pool);
    put_format(text, "  \"%s\": [", key);
    for (size_t clock = 0; clock < values->count; clock++) {
        put(text, clock > 0 ? ", " : "");
        put_quoted(text, value_string(scratch, ports, cover_at(values, clock)));
    }
    put(text, "],\n");
    pool_free(scratch);
}

void put_trace_json(Text *text, const Trace *trace) {
    const Stepper *stepper = trace->stepper;
    put_values(text, "inputs", stepper->inputs, &trace->inputs);
    put(text, "  \"states\": [");
    for (size_t clock = 0; clock < trace->clocks; clock++) {
        put(text, clock > 0 ? ", " : "");
        put_quoted(text, stepper_state_name(stepper, text->pool, trace->states.at[clock]));
    }
    put(text, "],\n");
    put_values(text, "outputs", stepper->outputs, &trace->outputs);
    put(text, "  \"final_state\": ");
    put_quoted(text, stepper_state_name(stepper, text->pool, LAST(trace->states)));
    put_char(text, '\n');
}
