/* The textbook's excitation table: each row's change of state, read backwards through the
 * characteristic table of each flip-flop, gives its pins. A row becomes at most two cubes. */
#include "encode/excitation.h"

#include <assert.h>

#include "logic/sets.h"

typedef struct {
    const Machine *machine;
    const Assignment *assignment;
    Function function;
    uint32_t pins;
    word *on, *off;
    bool any_on, any_off;
} ExcitationTable;

const word *coded(const Ports *ports, const Cover *codes, const word *value) {
    if (!is_symbolic(ports))
        return value;
    const uint32_t symbol = symbol_with_code(ports, value);
    return symbol == NO_NAME ? codes->layout->full : cover_at(codes, symbol);
}

static void demand(ExcitationTable *t, uint32_t output, Literal value) {
    assert(value != LITERAL_EMPTY);
    if (value != LITERAL_ANY)
        bit_set(value == LITERAL_ONE ? t->on : t->off, output_bit(t->function.layout, output));
    t->any_on = t->any_on || value == LITERAL_ONE;
    t->any_off = t->any_off || value == LITERAL_ZERO;
}

static void add_entry(ExcitationTable *t, state_id state, Row row) {
    const Machine *machine = t->machine;
    const Assignment *a = t->assignment;
    const Layout *layout = t->function.layout;
    const uint32_t inputs = a->inputs.layout->binary, bits = assignment_bits(a);
    const word *code = cover_at(&a->states, state);
    const word *outputs = coded(&machine->outputs, &a->outputs, output_cube(machine, row.output));

    memset(t->on, 0, layout->words * sizeof(word));
    cube_splice(t->on, 0, coded(&machine->inputs, &a->inputs, input_cube(machine, row.input)), 0,
                inputs);
    cube_splice(t->on, inputs, code, 0, bits);
    cube_copy(layout, t->off, t->on);
    t->any_on = t->any_off = false;

    for (uint32_t bit = 0, output = 0; row.next != NO_STATE && bit < bits; bit++) {
        const bool now = cube_get(code, bit) == LITERAL_ONE,
                   next = cube_get(cover_at(&a->states, row.next), bit) == LITERAL_ONE;
        for (uint32_t pin = 0; pin < pin_count(a->types[bit]); pin++)
            demand(t, output++, excitation(a->types[bit], pin, now, next));
    }
    for (uint32_t bit = 0; bit < a->outputs.layout->binary; bit++)
        demand(t, t->pins + bit, cube_get(outputs, bit));

    if (t->any_on)
        cover_add(&t->function.on, t->on);
    if (t->any_off)
        cover_add(&t->function.off, t->off);
}

Function excitation_function(Pool *pool, const Machine *machine, const Assignment *assignment) {
    assert(!machine->timers && assignment->states.count == state_count(machine));
    ExcitationTable t = {.machine = machine, .assignment = assignment};
    for (uint32_t bit = 0; bit < assignment_bits(assignment); bit++)
        t.pins += pin_count(assignment->types[bit]);
    const uint32_t outputs = t.pins + assignment->outputs.layout->binary;
    const Layout *layout = layout_new(
        pool, assignment->inputs.layout->binary + assignment_bits(assignment), 1, &outputs);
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

/* The cube's inputs, with one output. */
static word *add_for_pin(Cover *cover, const word *cube, uint32_t output) {
    word *added = cover_add(cover, cover->layout->zero_bits);
    cube_splice(added, 0, cube, 0, cover->layout->binary);
    bit_set(added, output_bit(cover->layout, output));
    return added;
}

void demand_transition(Function *function, const Assignment *assignment, const word *from,
                       const word *to) {
    const uint32_t inputs = assignment->inputs.layout->binary;
    word *cube = cube_new(function->on.pool, function->layout);
    cube_splice(cube, inputs, from, 0, assignment_bits(assignment));
    for (uint32_t bit = 0, output = 0; bit < assignment_bits(assignment); bit++) {
        const FlipFlop *type = assignment->types[bit];
        for (uint32_t pin = 0; pin < pin_count(type); pin++, output++) {
            for (Literal now = LITERAL_ZERO; now <= LITERAL_ONE; now++) {
                const Literal value =
                    excitation(type, pin, now == LITERAL_ONE, cube_get(to, bit) == LITERAL_ONE);
                if (value != LITERAL_ANY && cube_get(from, bit) & now)
                    cube_set(add_for_pin(value == LITERAL_ONE ? &function->on : &function->off,
                                         cube, output),
                             inputs + bit, now);
            }
        }
    }
    pool_release(cube);
}

void demand_pins_in_unused_codes(Function *function, const Assignment *assignment,
                                 const Cover *terms, bool of_zeros) {
    Pool *scratch = pool_new(function->on.pool);
    const Layout *layout = function->layout;
    const uint32_t outputs = output_count(layout);
    const Cover codes = cover_complement(scratch, &assignment->states);
    Cover unused = cover_new(scratch, layout);
    for (size_t i = 0; i < codes.count; i++) {
        word *cube = cover_add(&unused, layout->full);
        cube_splice(cube, assignment->inputs.layout->binary, cover_at(&codes, i), 0,
                    assignment_bits(assignment));
        for (uint32_t output = outputs - assignment->outputs.layout->binary; output < outputs;
             output++)
            bit_clear(cube, output_bit(layout, output));
    }

    const Cover within = cover_intersection(scratch, &unused, terms),
                without = cover_difference(scratch, &unused, terms);
    cover_append(&function->on, of_zeros ? &without : &within);
    cover_append(&function->off, of_zeros ? &within : &without);
    pool_free(scratch);
}

static void widen_for_pins(Cover *cover, const Assignment *assignment, const word *const *reads) {
    const uint32_t inputs = assignment->inputs.layout->binary, bits = assignment_bits(assignment);
    word *cube = cube_new(cover->pool, cover->layout);
    for (size_t i = 0, count = cover->count; i < count; i++) {
        for (uint32_t bit = 0, output = 0; bit < bits; bit++) {
            cube_copy(cover->layout, cube, cover_at(cover, i));
            for (uint32_t other = 0; other < bits; other++)
                if (cube_get(reads[bit], other) == LITERAL_ANY)
                    cube_set(cube, inputs + other, LITERAL_ANY);

            const bool is_wider =
                cube_binary_literals(assignment->states.layout, reads[bit]) < bits;
            for (uint32_t pin = 0; pin < pin_count(assignment->types[bit]); pin++, output++)
                if (is_wider && bit_test(cube, output_bit(cover->layout, output)))
                    add_for_pin(cover, cube, output);
        }
    }
    pool_release(cube);
}

void demand_independence(Function *function, const Assignment *assignment,
                         const word *const *reads) {
    widen_for_pins(&function->on, assignment, reads);
    widen_for_pins(&function->off, assignment, reads);
}
