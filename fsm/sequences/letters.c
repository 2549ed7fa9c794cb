/* Choosing the letters. Where the classes of inputs are too many, the sample is a covering array of
 * strength two, built greedily: each two cubes that meet get a point in both. So whatever is true
 * of pairs of states is still decided exactly. */
#include "fsm/sequences/letters.h"

#include <inttypes.h>

#include "base/cutoff.h"
#include "base/random.h"
#include "fsm/sequences/limits.h"
#include "fsm/state_table.h"
#include "fsm/timers.h"

/* Pairs of states are searched on every letter, so large machines get fewer classes. */
enum { FEWEST_CLASSES = 64, PAIR_STEPS = 1 << 30 };

Budget budget_for_first_result(uint64_t steps) {
    static const Effort without_deadline = {0};
    return budget_of(&without_deadline, steps);
}

const Machine *flat_for_sequences(Pool *pool, const Machine *machine) {
    const uint64_t states = machine->timers ? flat_state_count(machine) : state_count(machine);
    if (states > MAX_SEQUENCE_STATES)
        fail(pool, STATUS_LIMIT, "%" PRIu64 " states%s are more than the limit of %d for sequences",
             states, machine->timers ? ", one for each clock of a timer," : "",
             MAX_SEQUENCE_STATES);
    return without_timers(pool, machine);
}

uint32_t input_value_count(const Ports *inputs) {
    if (is_symbolic(inputs))
        return inputs->symbols.count;
    return ports_width(inputs) < 32 ? UINT32_C(1) << ports_width(inputs) : UINT32_MAX;
}

static void require_few_letters(Pool *pool, size_t letters) {
    if (letters > MAX_LETTERS)
        fail(pool, STATUS_LIMIT,
             "the rows tell apart more than the limit of %d inputs for sequences", MAX_LETTERS);
}

static void fill_entries(Pool *pool, LetterTable *table) {
    const Machine *machine = table->machine;
    const size_t words = words_for(table->letters), cells = (size_t)table->states * table->letters;
    word *within = NEW_ARRAY(pool, word, machine->input_cubes.count * words);
    for (cube_id cube = 0; cube < machine->input_cubes.count; cube++) {
        keep_time(pool, table->letters);
        for (uint32_t letter = 0; letter < table->letters; letter++)
            if (cube_contains(machine->inputs.layout, input_cube(machine, cube),
                              cover_at(&table->points, letter)))
                bit_set(within + cube * words, letter);
    }

    table->entries = NEW_ARRAY(pool, LetterEntry, cells);
    for (size_t cell = 0; cell < cells; cell++)
        table->entries[cell] = (LetterEntry){NO_STATE, FULL_CUBE};
    for (state_id state = 0; state < table->states; state++)
        FOR_EACH_ROW (row, machine, state)
            FOR_EACH_BIT (letter, within + row->input * words, words)
                table->entries[state * table->letters + letter] =
                    (LetterEntry){row->next, row->output};
    pool_release(within);

    table->is_total = true;
    for (size_t cell = 0; cell < cells; cell++)
        table->is_total &= table->entries[cell].next != NO_STATE;
}

/* Partition refinement: each state in turn splits the classes of letters. */
static void find_distinct_letters(Pool *pool, LetterTable *table) {
    uint32_t *classes = NEW_ARRAY(pool, uint32_t, table->letters), count = 1;
    for (state_id state = 0; state < table->states && count < table->letters; state++) {
        Pool *scratch = pool_new(pool);
        Keys parts = keys_new(scratch, 2);
        for (uint32_t letter = 0; letter < table->letters; letter++) {
            const LetterEntry entry = entry_at(table, state, letter);
            classes[letter] =
                keys_intern(&parts, (word[]){classes[letter], pair_key(entry.next, entry.output)});
        }
        count = parts.count;
        pool_free(scratch);
    }
    for (uint32_t letter = 0; letter < table->letters; letter++)
        if (classes[letter] == table->distinct.count)
            PUSH(pool, table->distinct, letter);
    pool_release(classes);
}

static LetterTable table_over(Pool *pool, const Machine *machine, Cover points,
                              bool is_exhaustive) {
    assert(!machine->timers && points.count > 0);

    require_few_letters(pool, points.count);
    LetterTable table = {machine, state_count(machine), (uint32_t)points.count, points,
                         .is_exhaustive = is_exhaustive};
    fill_entries(pool, &table);
    find_distinct_letters(pool, &table);
    return table;
}

LetterTable table_of_values(Pool *pool, const Machine *machine) {
    const Layout *layout = machine->inputs.layout;
    if (is_symbolic(&machine->inputs))
        return table_over(pool, machine, ports_values(pool, &machine->inputs), true);

    require_few_letters(pool, input_value_count(&machine->inputs));
    Cover points = cover_new(pool, layout);
    for (uint32_t value = 0; value < input_value_count(&machine->inputs); value++)
        cube_set_number(layout, cover_add(&points, layout->full), value);
    return table_over(pool, machine, points, true);
}

/* To a point, on which as many states as may be have a row. */
static void narrow_at_random(const Machine *machine, word *cube, Random *random) {
    const Layout *layout = machine->inputs.layout;
    const uint32_t states = state_count(machine), first = random_below(random, states);
    for (uint32_t i = 0; i < states; i++) {
        const state_id state = (first + i) % states;
        const uint32_t rows = row_count(machine, state), start = random_below(random, rows);
        for (uint32_t j = 0; j < rows; j++) {
            const Row *row = &machine->rows.at[machine->first_row.at[state] + (start + j) % rows];
            if (row->next != NO_STATE && cubes_meet(layout, cube, input_cube(machine, row->input)))
                cube_intersect(layout, cube, cube, input_cube(machine, row->input));
        }
    }
    for (uint32_t bit = 0; bit < layout->binary; bit++)
        if (cube_get(cube, bit) == LITERAL_ANY)
            cube_set(cube, bit, literal_of(random_below(random, 2)));
}

static Cover points_for_pairs(Pool *pool, const Machine *machine) {
    const Layout *layout = machine->inputs.layout;
    const uint32_t cubes = machine->input_cubes.count;
    const size_t words = words_for(MAX_LETTERS);
    word *within = NEW_ARRAY(pool, word, cubes * words);
    Cover points = cover_new(pool, layout);
    Random random = {0};
    for (cube_id a = 0; a < cubes; a++) {
        keep_time(pool, (uint64_t)a * layout->words);
        for (cube_id b = 0; b <= a; b++) {
            if (!inputs_meet(machine, a, b) ||
                bits_meet(within + a * words, within + b * words, words_for(points.count)))
                continue;

            require_few_letters(pool, points.count + 1);
            word *point = cover_add(&points, input_cube(machine, a));
            cube_intersect(layout, point, point, input_cube(machine, b));
            narrow_at_random(machine, point, &random);
            keep_time(pool, (machine->rows.count + cubes) * (uint64_t)layout->words);
            for (cube_id cube = 0; cube < cubes; cube++)
                if (cube_contains(layout, input_cube(machine, cube), point))
                    bit_set(within + cube * words, points.count - 1);
        }
    }
    pool_release(within);
    return points;
}

LetterTable table_of_classes(Pool *pool, const Machine *machine) {
    if (is_symbolic(&machine->inputs))
        return table_of_values(pool, machine);

    const uint32_t states = state_count(machine),
                   most = MAX(FEWEST_CLASSES, PAIR_STEPS / states / states);
    Cover columns = input_columns(pool, machine, MIN(most, MAX_LETTERS));
    if (columns.count == 0)
        return table_over(pool, machine, points_for_pairs(pool, machine), false);
    for (size_t i = 0; i < columns.count; i++)
        cube_pick_point(columns.layout, cover_at(&columns, i));
    return table_over(pool, machine, columns, true);
}

Sequence sequence_of_letters(Pool *pool, const LetterTable *table, const IndexVec *letters) {
    Sequence sequence = sequence_new(pool, &table->machine->inputs);
    for (size_t i = 0; i < letters->count; i++)
        sequence_add(&sequence, cover_at(&table->points, letters->at[i]), 1);
    return sequence;
}
