#include "encode/asynchronous/flow_table.h"

const char *bits_string(Pool *pool, uint32_t number, uint32_t width) {
    char *text = NEW_ARRAY(pool, char, width + 1);
    for (uint32_t bit = 0; bit < width; bit++)
        text[bit] = number >> (width - 1 - bit) & 1 ? '1' : '0';
    return text;
}

FlowOutput bits_of_cube(const Layout *layout, const word *cube) {
    assert(layout->binary <= MAX_FLOW_OUTPUTS);
    FlowOutput bits = {0};
    for (uint32_t bit = 0; bit < layout->binary; bit++) {
        bits.given = bits.given << 1 | (cube_get(cube, bit) != LITERAL_ANY);
        bits.ones = bits.ones << 1 | (cube_get(cube, bit) == LITERAL_ONE);
    }
    return bits;
}

FlowTable *flow_table_new(Pool *pool, const Ports *inputs, const Ports *outputs) {
    assert(ports_width(inputs) <= MAX_FLOW_INPUTS && ports_width(outputs) <= MAX_FLOW_OUTPUTS);
    FlowTable *table = NEW(pool, FlowTable);
    *table = (FlowTable){pool, inputs, outputs, MEALY, .rows = names_new(pool)};
    return table;
}

state_id add_flow_row(FlowTable *table, const char *name) {
    for (uint32_t column = 0; column < flow_columns(table); column++)
        PUSH(table->pool, table->cells, (FlowCell){.next = NO_STATE});
    return names_add_unique(&table->rows, name);
}

static uint32_t count_stable_states(const FlowTable *table, state_id row) {
    uint32_t count = 0;
    for (uint32_t column = 0; column < flow_columns(table); column++)
        count += is_stable(table, row, column);
    return count;
}

bool has_stable_state(const FlowTable *table, state_id row) {
    return count_stable_states(table, row) > 0;
}

bool is_primitive(const FlowTable *table) {
    for (state_id row = 0; row < table->rows.count; row++)
        if (count_stable_states(table, row) > 1)
            return false;
    return true;
}

state_id resting_row(const FlowTable *table, state_id row, uint32_t column) {
    for (uint32_t steps = 0; row != NO_STATE && steps < table->rows.count; steps++) {
        if (is_stable(table, row, column))
            return row;
        row = flow_cell(table, row, column)->next;
    }
    return NO_STATE;
}

static void require_flow_table(Pool *pool, const Machine *machine, Place place) {
    if (machine->timers)
        fail_at(pool, place, "a timer counts clocks, so this machine cannot do without a clock");
    if (is_symbolic(&machine->inputs) || is_symbolic(&machine->outputs))
        fail_at(pool, place,
                "without a clock it matters which wires change, so write the %s as bits, such as "
                "00 and 01",
                is_symbolic(&machine->inputs) ? "inputs" : "outputs");
    if (ports_width(&machine->inputs) > MAX_FLOW_INPUTS ||
        ports_width(&machine->outputs) > MAX_FLOW_OUTPUTS || state_count(machine) > MAX_FLOW_ROWS)
        fail_limit_at(pool, place, "a flow table has at most %d inputs, %d outputs and %d rows",
                      MAX_FLOW_INPUTS, MAX_FLOW_OUTPUTS, MAX_FLOW_ROWS);
}

FlowTable *flow_table_of(Pool *pool, const Machine *machine, Place place) {
    require_flow_table(pool, machine, place);
    FlowTable *table = flow_table_new(pool, &machine->inputs, &machine->outputs);
    table->kind = machine->kind;
    table->reset = machine->reset;
    for (state_id state = 0; state < state_count(machine); state++) {
        add_flow_row(table, state_name(machine, state));
        FOR_EACH_ROW (row, machine, state) {
            const FlowOutput input =
                bits_of_cube(machine->inputs.layout, input_cube(machine, row->input));
            const FlowCell cell = {row->next, bits_of_cube(machine->outputs.layout,
                                                           output_cube(machine, row->output))};
            for (uint32_t column = 0; column < flow_columns(table); column++)
                if ((column & input.given) == input.ones)
                    *flow_cell(table, state, column) = cell;
        }
    }
    return table;
}

static cube_id intern_bits(Keys *cubes, const Layout *layout, FlowOutput bits) {
    assert(layout->words == 1);
    word cube = *layout->full;
    cube_set_number(layout, &cube, bits.ones);
    for (uint32_t bit = 0; bit < layout->binary; bit++)
        if (!(bits.given >> (layout->binary - 1 - bit) & 1))
            cube_set(&cube, bit, LITERAL_ANY);
    return keys_intern(cubes, &cube);
}

Machine *machine_of_flow_table(Pool *pool, const FlowTable *table) {
    Machine *machine =
        machine_new(pool, ports_copy(pool, table->inputs), ports_copy(pool, table->outputs));
    machine->kind = table->kind;
    machine->states = names_copy(pool, &table->rows);
    machine->reset = table->reset;
    if (table->kind == MOORE)
        machine->state_output = NEW_ARRAY(pool, cube_id, table->rows.count);
    if (table->bits > 0)
        machine->codes = cover_new(pool, layout_binary(pool, table->bits));

    for (state_id state = 0; state < table->rows.count; state++) {
        for (uint32_t column = 0; column < flow_columns(table); column++) {
            const FlowCell *cell = flow_cell(table, state, column);
            const Row row = {
                intern_bits(&machine->input_cubes, machine->inputs.layout,
                            (FlowOutput){UINT32_MAX, column}),
                cell->next,
                intern_bits(&machine->output_cubes, machine->outputs.layout, cell->output)};
            if (!says_nothing(&row))
                add_row(machine, row);
            if (machine->state_output)
                machine->state_output[state] = row.output;
        }
        end_state(machine);
        if (table->bits > 0)
            cube_set_number(machine->codes.layout,
                            cover_add(&machine->codes, machine->codes.layout->full),
                            table->codes.at[state]);
    }
    assert(machine_is_valid(pool, machine));
    return machine;
}

EssentialHazards find_essential_hazards(Pool *pool, const FlowTable *table) {
    const uint32_t inputs = ports_width(table->inputs);
    EssentialHazards found = {0};
    for (state_id row = 0; row < table->rows.count; row++) {
        for (uint32_t position = 0; position < flow_columns(table); position++) {
            const uint32_t column = in_gray_order(position);
            for (uint32_t input = 0; input < inputs && is_stable(table, row, column); input++) {
                const uint32_t changed = column ^ 1U << (inputs - 1 - input);
                const state_id once = resting_row(table, row, changed);
                const state_id thrice =
                    resting_row(table, resting_row(table, once, column), changed);
                if (thrice != NO_STATE && thrice != once)
                    PUSH(pool, found, (EssentialHazard){row, column, input, once, thrice});
            }
        }
    }
    return found;
}
