#include "codegen/rtl/outputs.h"

#include <assert.h>

#include "codegen/rtl/interface.h"
#include "codegen/rtl/resting.h"
#include "encode/excitation.h"

const word *row_outputs(const Unit *unit, const Machine *rows, cube_id output) {
    return coded(&rows->outputs, &unit->outputs.ports.codes, output_cube(rows, output));
}

static const char *default_value(Pool *pool, const Unit *unit, const Machine *rows,
                                 const Net *field, uint32_t first) {
    const Side *side = &unit->outputs;
    uint32_t *value_of = NEW_ARRAY(pool, uint32_t, rows->output_cubes.count),
             *votes = NEW_ARRAY(pool, uint32_t, rows->output_cubes.count + 1), best = 0;
    Names values = names_new(pool);
    names_intern(&values, span_of(field_bits(pool, field, side->ports.layout->zero_bits, 0)));
    for (cube_id id = 0; id < rows->output_cubes.count; id++)
        value_of[id] = names_intern(
            &values, span_of(field_bits(pool, field, row_outputs(unit, rows, id), first)));

    for (size_t row = 0; row < rows->rows.count; row++)
        votes[value_of[rows->rows.at[row].output]]++;

    const bool is_flag = field->width == 1 && side->symbols.count == 0 && votes[0] > 0;
    for (uint32_t id = 1; id < values.count && !is_flag; id++)
        if (votes[id] > votes[best] && !strchr(name_of(&values, id), '-'))
            best = id;
    return name_of(&values, best);
}

const word *default_outputs(Pool *pool, const Unit *unit, const Machine *rows) {
    const Side *side = &unit->outputs;
    word *result = cube_new(pool, side->ports.layout);
    for (uint32_t i = 0, first = 0; i < side->fields.count; i++) {
        Pool *scratch = pool_new(pool);
        const char *bits = default_value(scratch, unit, rows, side->fields.at[i], first);
        cube_scan(side->ports.layout, result, span_of(bits), &first);
        pool_free(scratch);
    }
    if (!defaults_of(unit->machine)->bits)
        return result;
    return outputs_over(pool, unit, result, constant_defaults(pool, unit->machine));
}

const word *common_outputs(Pool *pool, const Unit *unit, const Machine *rows, state_id first,
                           state_id end) {
    assert(first < end && end <= state_count(rows));

    const Side *side = &unit->outputs;
    const Layout *layout = side->ports.layout;
    word *common = cube_new(pool, layout);
    for (state_id state = first; state < end; state++)
        FOR_EACH_ROW (row, rows, state)
            cube_intersect(layout, common, common, row_outputs(unit, rows, row->output));

    for (uint32_t i = 0, bit = 0; i < side->fields.count; bit += side->fields.at[i++]->width)
        if (strchr(field_bits(pool, side->fields.at[i], common, bit), '?'))
            cube_splice(common, bit, layout->full, 0, side->fields.at[i]->width);
    return common;
}

const word *outputs_over(Pool *pool, const Unit *unit, const word *shown, const word *wanted) {
    const Layout *layout = unit->outputs.ports.layout;
    word *result = COPY_ARRAY(pool, shown, layout->words);
    for (uint32_t bit = 0; bit < layout->binary; bit++)
        if (cube_get(wanted, bit) != LITERAL_ANY)
            cube_set(result, bit, cube_get(wanted, bit));
    return result;
}

void set_outputs(const Unit *unit, Body *body, const word *shown, const word *wanted) {
    Pool *pool = unit->pool;
    const Side *side = &unit->outputs;
    for (uint32_t i = 0, first = 0; i < side->fields.count; first += side->fields.at[i++]->width) {
        const Net *field = side->fields.at[i];
        bool differs = !shown;
        for (uint32_t bit = first; bit < first + field->width && !differs; bit++)
            differs = cube_get(shown, bit) != cube_get(wanted, bit);
        if (differs && !field->is_early)
            PUSH(pool, body->transfers,
                 (Transfer){term_of_net(pool, field), term_of_field(side, field, wanted, first)});
    }
}
