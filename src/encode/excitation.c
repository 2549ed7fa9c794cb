#include "encode/excitation.h"

typedef struct {
    const Machine *machine;
    const Cover *codes;
    const FlipFlop *const *types;
    Function function;
    uint32_t pins;
    word *on, *off;
    bool any_on, any_off;
} Table;

static void demand(Table *t, uint32_t output, Literal value) {
    if (value != LITERAL_ANY)
        bit_set(value == LITERAL_ONE ? t->on : t->off, output_bit(t->function.layout, output));
    t->any_on = t->any_on || value == LITERAL_ONE;
    t->any_off = t->any_off || value == LITERAL_ZERO;
}

static void add_entry(Table *t, state_id state, Row row) {
    const Layout *layout = t->function.layout;
    const uint32_t inputs = ports_width(&t->machine->inputs), bits = t->codes->layout->binary;
    const word *code = cover_at(t->codes, state);
    memset(t->on, 0, layout->words * sizeof(word));
    cube_splice(t->on, 0, input_cube(t->machine, row.input), 0, inputs);
    cube_splice(t->on, inputs, code, 0, bits);
    cube_copy(layout, t->off, t->on);
    t->any_on = t->any_off = false;
    for (uint32_t bit = 0, output = 0; row.next != NO_STATE && bit < bits; bit++) {
        const bool now = cube_get(code, bit) == LITERAL_ONE,
                   next = cube_get(cover_at(t->codes, row.next), bit) == LITERAL_ONE;
        for (uint32_t pin = 0; pin < pin_count(t->types[bit]); pin++)
            demand(t, output++, excitation(t->types[bit], pin, now, next));
    }
    for (uint32_t bit = 0; bit < ports_width(&t->machine->outputs); bit++)
        demand(t, t->pins + bit, cube_get(output_cube(t->machine, row.output), bit));
    if (t->any_on)
        cover_add(&t->function.on, t->on);
    if (t->any_off)
        cover_add(&t->function.off, t->off);
}

Function excitation_function(Pool *pool, const Machine *machine, const Cover *codes,
                             const FlipFlop *const *types) {
    Table t = {.machine = machine, .codes = codes, .types = types};
    for (uint32_t bit = 0; bit < codes->layout->binary; bit++)
        t.pins += pin_count(types[bit]);
    const uint32_t outputs = t.pins + ports_width(&machine->outputs);
    const Layout *layout =
        layout_new(pool, ports_width(&machine->inputs) + codes->layout->binary, 1, &outputs);
    t.function = function_new(pool, layout, true);
    t.on = cube_new(pool, layout);
    t.off = cube_new(pool, layout);
    for (state_id state = 0; state < state_count(machine); state++) {
        /* A Moore output holds on codes that are no input symbol, too. */
        if (machine->kind == MOORE && is_symbolic(&machine->inputs))
            add_entry(&t, state, (Row){FULL_CUBE, NO_STATE, machine->state_output[state]});
        FOR_EACH_ROW (row, machine, state)
            add_entry(&t, state, *row);
    }
    return t.function;
}
