#include "fsm/machine.h"

#include <assert.h>

#include "base/limits.h"
#include "fsm/written/boundary.h"

static const char *copy_or_null(Pool *pool, const char *string) {
    return string ? span_copy(pool, span_of(string)) : NULL;
}

Machine *machine_new(Pool *pool, Ports inputs, Ports outputs) {
    Machine *machine = NEW(pool, Machine);
    *machine = (Machine){.pool = pool, .inputs = inputs, .outputs = outputs};
    machine->input_cubes = keys_new(pool, inputs.layout->words);
    machine->output_cubes = keys_new(pool, outputs.layout->words);
    keys_intern(&machine->input_cubes, inputs.layout->full);
    keys_intern(&machine->output_cubes, outputs.layout->full);
    machine->states = machine->flip_flops = names_new(pool);
    RESERVE(pool, machine->rows, 1);
    PUSH(pool, machine->first_row, 0);
    return machine;
}

Machine *machine_like(Pool *pool, const Machine *model) {
    Machine *machine =
        machine_new(pool, ports_copy(pool, &model->inputs), ports_copy(pool, &model->outputs));
    machine->name = copy_or_null(pool, model->name);
    machine->comment = copy_or_null(pool, model->comment);
    machine->kind = model->kind;
    machine->boundary = boundary_copy(pool, model->boundary);
    machine->reset_is_assumed = model->reset_is_assumed;
    machine->marks_stable_states = model->marks_stable_states;
    machine->missing_is_distinct = model->missing_is_distinct;
    machine->input_cubes = keys_copy(pool, &model->input_cubes);
    machine->output_cubes = keys_copy(pool, &model->output_cubes);
    return machine;
}

void add_row(Machine *machine, Row row) {
    assert(row.input < machine->input_cubes.count && row.output < machine->output_cubes.count);

    if (machine->rows.count >= MAX_ROWS)
        fail(machine->pool, STATUS_LIMIT, "the machine has more than the limit of %d rows",
             MAX_ROWS);
    PUSH(machine->pool, machine->rows, row);
}

void end_state(Machine *machine) {
    PUSH(machine->pool, machine->first_row, (row_id)machine->rows.count);
}

cube_id join_outputs(Machine *machine, cube_id a, cube_id b) {
    assert(outputs_agree(machine, a, b));

    if (a == b || b == FULL_CUBE)
        return a;
    if (a == FULL_CUBE)
        return b;
    word *both = cube_new(machine->pool, machine->outputs.layout);
    cube_intersect(machine->outputs.layout, both, output_cube(machine, a), output_cube(machine, b));
    const cube_id joined = keys_intern(&machine->output_cubes, both);
    pool_release(both);
    return joined;
}

static Cover inputs_of_rows(Pool *pool, const Machine *machine, size_t first, size_t end) {
    Cover inputs = cover_new(pool, machine->inputs.layout);
    for (size_t row = first; row < end; row++)
        cover_add(&inputs, input_cube(machine, machine->rows.at[row].input));
    return inputs;
}

void fill_state(Machine *machine, state_id next, cube_id output) {
    Pool *scratch = pool_new(machine->pool);
    const Cover taken =
        inputs_of_rows(scratch, machine, LAST(machine->first_row), machine->rows.count);
    const Cover uncovered = short_values_outside(scratch, &machine->inputs, &taken);
    for (size_t i = 0; i < uncovered.count; i++)
        add_row(machine,
                (Row){keys_intern(&machine->input_cubes, cover_at(&uncovered, i)), next, output});
    pool_free(scratch);
}

void drop_unused_timers(Machine *machine) {
    for (state_id state = 0; machine->timers && state < state_count(machine); state++)
        if (timer_length(machine, state) > 0)
            return;
    machine->timers = NULL;
    if (machine->kind == MEALY)
        machine->state_output = NULL;
}

void inherit_state_details(Machine *machine, const Machine *from, const state_id *origin) {
    Pool *pool = machine->pool;
    if (from->codes.count > 0)
        machine->codes = cover_new(pool, layout_binary(pool, from->codes.layout->binary));
    machine->flip_flops = names_copy(pool, &from->flip_flops);
    if (from->state_comments)
        machine->state_comments = NEW_ARRAY(pool, const char *, state_count(machine));
    for (state_id state = 0; state < state_count(machine); state++) {
        const state_id model = origin ? origin[state] : state;
        assert(model == NO_STATE || model < state_count(from));
        if (from->codes.count > 0)
            cover_add(&machine->codes,
                      model != NO_STATE ? cover_at(&from->codes, model) : from->codes.layout->full);
        if (from->state_comments && model != NO_STATE)
            machine->state_comments[state] = copy_or_null(pool, from->state_comments[model]);
    }
}

const word *state_code(const Machine *machine, state_id state) {
    assert(state < state_count(machine));

    if (machine->codes.count == 0)
        return NULL;
    const word *code = cover_at(&machine->codes, state);
    return cube_is_full(machine->codes.layout, code) ? NULL : code;
}

const char *input_string(Pool *pool, const Machine *machine, cube_id input) {
    return value_string(pool, &machine->inputs, input_cube(machine, input));
}

const char *output_string(Pool *pool, const Machine *machine, cube_id output) {
    return value_string(pool, &machine->outputs, output_cube(machine, output));
}

bool output_is_complete(const Machine *machine, cube_id output) {
    return cube_binary_literals(machine->outputs.layout, output_cube(machine, output)) ==
           ports_width(&machine->outputs);
}

Cover state_inputs(Pool *pool, const Machine *machine, state_id state) {
    return inputs_of_rows(pool, machine, machine->first_row.at[state],
                          machine->first_row.at[state + 1]);
}

bool rows_fix_the_same_bits(const Machine *machine, const bool *into) {
    const Layout *layout = machine->inputs.layout;
    const word *first = NULL;
    for (const Row *row = machine->rows.at; row < VEC_END(machine->rows); row++) {
        if (into && (row->next == NO_STATE || !into[row->next]))
            continue;
        const word *cube = input_cube(machine, row->input);
        first = first ? first : cube;
        for (uint32_t w = 0; w < layout->words; w++)
            if (((first[w] & first[w] >> 1) ^ (cube[w] & cube[w] >> 1)) & layout->zero_bits[w])
                return false;
    }
    return true;
}

bool same_row_inputs(const Machine *machine, state_id a, state_id b) {
    if (row_count(machine, a) != row_count(machine, b))
        return false;
    const Row *other = machine->rows.at + machine->first_row.at[b];
    FOR_EACH_ROW (row, machine, a)
        if (row->input != other++->input)
            return false;
    return true;
}

state_id require_state(Pool *pool, const Names *states, Span name, Place place) {
    const state_id state = names_find(states, name);
    if (state == NO_NAME)
        fail_at(pool, place, "there is no state '%.*s'%s", SPAN_ARGS(name),
                suggest_name(pool, name, states));
    return state;
}
