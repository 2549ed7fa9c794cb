#include "base/limits.h"
#include "fsm/formats/specification.h"
#include "fsm/formats/table/grid.h"
#include "fsm/state_table.h"

static const char *spell(Pool *pool, const char *name) {
    static const char *const also_special[] = {"next", "outputs", "present", "current", NULL};
    bool special = needs_quotes(name, "/|=,;:") || is_dash(span_of(name)) ||
                   span_consists_of(span_of(name), "-+");
    for (const char *const *keyword = table_keywords; *keyword; keyword++)
        special = special || span_is_keyword(span_of(name), *keyword);
    for (const char *const *keyword = also_special; *keyword; keyword++)
        special = special || span_is_keyword(span_of(name), *keyword);
    return special ? quoted(pool, name) : name;
}

static bool could_be_misread(Span symbol) {
    return cube_text_width(symbol) > 0 || span_consists_of(symbol, "0123456789") ||
           means_next_state(symbol) || span_is_keyword(symbol, "z") ||
           span_is_keyword(symbol, "out");
}

/* Whether the reader would find just these symbols, in this order, from the cells alone. */
static bool symbols_are_evident(const Machine *machine, const Ports *ports) {
    for (uint32_t symbol = 0; symbol < ports->symbols.count; symbol++)
        if (could_be_misread(span_of(name_of(&ports->symbols, symbol))))
            return false;
    if (ports == &machine->inputs)
        return true;
    uint32_t seen = 0;
    for (state_id state = 0; machine->kind == MOORE && state < state_count(machine); state++) {
        const uint32_t symbol =
            symbol_with_code(ports, output_cube(machine, machine->state_output[state]));
        if (symbol != NO_NAME && symbol > seen)
            return false;
        seen += symbol == seen;
    }
    return seen == ports->symbols.count;
}

static void put_ports(Text *text, Pool *pool, const Machine *machine, const Ports *ports,
                      const char *what) {
    if (is_symbolic(ports) ? symbols_are_evident(machine, ports) : !ports->named)
        return;
    put_format(text, "%s%s", what, is_symbolic(ports) ? "_symbols" : "");
    for (uint32_t symbol = 0; symbol < ports->symbols.count; symbol++)
        put_format(text, " %s", spell(pool, name_of(&ports->symbols, symbol)));
    for (uint32_t bit = 0; bit < ports->names.count; bit += vector_length(&ports->names, bit))
        put_format(text, " %s",
                   quoted_if_needed(pool, vector_declaration(pool, &ports->names, bit), "/|=,;"));
    put_char(text, '\n');
}

static void put_codes(Text *text, Pool *pool, const char *keyword, const Names *names,
                      const Cover *codes) {
    bool any = false;
    for (uint32_t id = 0; id < codes->count; id++) {
        if (cube_is_full(codes->layout, cover_at(codes, id)))
            continue;
        put_format(text, "%s %s=", any ? "" : keyword, spell(pool, name_of(names, id)));
        put_cube(text, codes->layout, cover_at(codes, id));
        any = true;
    }
    put(text, any ? "\n" : "");
}

static void put_declarations(Text *text, Pool *pool, const Machine *machine) {
    if (machine->name && *machine->name)
        put_format(text, "name %s\n", spell(pool, machine->name));
    if (machine->kind == MOORE && !has_outputs(machine))
        put(text, "type moore\n");
    put_ports(text, pool, machine, &machine->inputs, "input");
    Ports outputs = machine->outputs;
    /* Without a row, no cell shows how many outputs there are. */
    outputs.named = outputs.named || (outputs.names.count > 0 && machine->rows.count == 0);
    put_ports(text, pool, machine, &outputs, "output");
    if (machine->missing_is_distinct)
        put(text, "unspecified distinct\n");
    if (machine->reset != 0)
        put_format(text, "reset %s\n", spell(pool, state_name(machine, machine->reset)));
    put_codes(text, pool, "code", &machine->states, &machine->codes);
    put_codes(text, pool, "input_code", &machine->inputs.symbols, &machine->inputs.chosen);
    put_codes(text, pool, "output_code", &machine->outputs.symbols, &machine->outputs.chosen);
}

void write_table(Text *text, const Machine *machine) {
    Pool *scratch = pool_new(text->pool);
    const Cover columns = input_columns(scratch, machine, MAX_TABLE_COLUMNS);
    if (columns.count == 0)
        fail(scratch, STATUS_LIMIT,
             "a state table would need more than the limit of %d columns; write "
             "KISS2 or JSON instead",
             MAX_TABLE_COLUMNS);
    const Table *table = state_table(scratch, machine, &columns, spell);
    Text declarations = text_new(scratch);
    put_declarations(&declarations, scratch, machine);
    put_format(text, "%s%s", text_string(&declarations), declarations.length > 0 ? "\n" : "");
    put_table(text, table, false);
    pool_free(scratch);
}
