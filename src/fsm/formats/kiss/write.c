/* KISS2 that SIS, stamina and MeMin all read. What they do not know goes into '#.' comments. */
#include "base/words.h"
#include "fsm/formats/specification.h"

static bool can_spell(const char *name) {
    const Span text = span_of(name);
    return !needs_quotes(name, "") && *name != '.' && !span_is(text, "-") &&
           !span_is(text, "ANY") && !span_is(text, "–") && !span_is(text, "s-1");
}

/* For each state, what the rows call it; NULL if all go by their own names. */
static const char **choose_aliases(Pool *pool, const Machine *machine) {
    const char **aliases = NULL;
    for (state_id state = 0; state < state_count(machine); state++) {
        if (can_spell(state_name(machine, state)))
            continue;
        if (!aliases)
            aliases = NEW_ARRAY(pool, const char *, state_count(machine));
        aliases[state] = format_string(pool, "s%u", state);
        while (names_find(&machine->states, span_of(aliases[state])) != NO_NAME)
            aliases[state] = format_string(pool, "%s_", aliases[state]);
    }
    return aliases;
}

static const char *spelling(const Machine *machine, const char **aliases, state_id state) {
    return aliases && state != NO_STATE && aliases[state] ? aliases[state]
                                                          : state_name(machine, state);
}

static void put_ports(Text *text, Pool *pool, const Ports *ports, const char *names,
                      const char *side) {
    for (uint32_t id = 0; id < ports->symbols.count; id++) {
        const char *symbol = quoted_if_needed(pool, name_of(&ports->symbols, id), "");
        put_format(text, "#.%s_symbol %s %s\n", side, symbol,
                   cube_string(pool, ports->layout, cover_at(&ports->codes, id)));
        if (chosen_code(pool, ports, id))
            put_format(text, "#.%s_code %s %s\n", side, symbol, chosen_code(pool, ports, id));
    }
    if (!ports->named)
        return;
    put_format(text, "#.%s", names);
    for (uint32_t id = 0; id < ports->names.count; id++)
        put_format(text, " %s", quoted_if_needed(pool, name_of(&ports->names, id), ""));
    put_char(text, '\n');
}

static void put_annotations(Text *text, Pool *pool, const Machine *machine, const char **aliases) {
    if (machine->name)
        put_format(text, "#.model %s\n", quoted_if_needed(pool, machine->name, ""));
    if (machine->kind == MOORE)
        put(text, "#.type moore\n");
    if (machine->missing_is_distinct)
        put(text, "#.unspecified distinct\n");
    put_ports(text, pool, &machine->inputs, "ilb", "input");
    put_ports(text, pool, &machine->outputs, "ob", "output");
    for (state_id state = 0; state < state_count(machine); state++) {
        if (aliases && aliases[state])
            put_format(text, "#.name %s %s\n", aliases[state],
                       quoted(pool, state_name(machine, state)));
        if (state_code(machine, state)) {
            put_format(text, "#.code %s ", spelling(machine, aliases, state));
            put_cube(text, machine->codes.layout, state_code(machine, state));
            put_char(text, '\n');
        }
    }
}

static void put_row(Text *text, const Machine *machine, const char **aliases, state_id state,
                    const Row *row) {
    if (ports_width(&machine->inputs) > 0) {
        put_cube(text, machine->inputs.layout, input_cube(machine, row->input));
        put_char(text, ' ');
    }
    put(text, spelling(machine, aliases, state));
    put_char(text, ' ');
    put(text, spelling(machine, aliases, row->next));
    if (has_outputs(machine)) {
        put_char(text, ' ');
        put_cube(text, machine->outputs.layout, output_cube(machine, row->output));
    }
    put_char(text, '\n');
}

/* The names of next states lie anywhere in memory, behind two reads. */
static void look_ahead(const Machine *machine, const Row *row) {
    if (machine->rows.at + machine->rows.count - row <= 2 * LOOK_AHEAD)
        return;
    if (row[2 * LOOK_AHEAD].next != NO_STATE)
        prefetch(&machine->states.starts.at[row[2 * LOOK_AHEAD].next]);
    prefetch(state_name(machine, row[LOOK_AHEAD].next));
}

void write_kiss(Text *text, const Machine *machine) {
    Pool *scratch = pool_new(text->pool);
    const char **aliases = choose_aliases(scratch, machine);
    /* A state exists only where a row names it, so one that none does gets a row that says nothing.
     */
    bool *entered = NEW_ARRAY(scratch, bool, state_count(machine));
    for (size_t i = 0; i < machine->rows.count; i++)
        if (machine->rows.at[i].next != NO_STATE)
            entered[machine->rows.at[i].next] = true;
    size_t rows = machine->rows.count;
    for (state_id state = 0; state < state_count(machine); state++)
        rows += !entered[state] && row_count(machine, state) == 0;
    put_format(text, ".i %u\n.o %u\n.p %zu\n.s %u\n.r %s\n", ports_width(&machine->inputs),
               ports_width(&machine->outputs), rows, state_count(machine),
               spelling(machine, aliases, machine->reset));
    put_annotations(text, scratch, machine, aliases);
    for (state_id state = 0; machine->missing_is_distinct && state < state_count(machine); state++)
        if (!entered[state] && row_count(machine, state) == 0)
            put_format(text, "#.no_rows %s\n", spelling(machine, aliases, state));
    for (state_id state = 0; state < state_count(machine); state++) {
        FOR_EACH_ROW (row, machine, state) {
            look_ahead(machine, row);
            put_row(text, machine, aliases, state, row);
        }
        if (!entered[state] && row_count(machine, state) == 0)
            put_row(text, machine, aliases, state, &(Row){FULL_CUBE, NO_STATE, FULL_CUBE});
    }
    put(text, ".e\n");
    pool_free(scratch);
}
