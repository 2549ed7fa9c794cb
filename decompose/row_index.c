/* A ternary trie, kept as a radix sort of each state's rows. A look-up does a binary search for
 * each bit, and follows only the literals that meet the cube's. */
#include "decompose/row_index.h"

#include <assert.h>

#include "base/sort.h"

enum {
    FEW_ROWS = 8, /* scanning so many is faster than dividing them further */
};

typedef struct {
    row_id *start, *end;
} RowRange;

static const word *input_of(const RowIndex *index, row_id row) {
    return input_cube(index->machine, index->machine->rows.at[row].input);
}

static bool is_leaf(const RowIndex *index, RowRange range, uint32_t bit) {
    return range.end - range.start <= FEW_ROWS || bit >= ports_width(&index->machine->inputs);
}

static RowRange rows_of(const RowIndex *index, state_id state) {
    const row_id *first = index->machine->first_row.at;
    return (RowRange){index->order + first[state], index->order + first[state + 1]};
}

static void sort_range(const RowIndex *index, RowRange range, uint32_t bit) {
    if (is_leaf(index, range, bit))
        return;
    for (Literal literal = LITERAL_ZERO; literal <= LITERAL_ANY; literal++) {
        row_id *end = range.start;
        for (row_id *at = range.start; at < range.end; at++) {
            const row_id row = *at;
            if (cube_get(input_of(index, row), bit) == literal) {
                *at = *end;
                *end++ = row;
            }
        }
        sort_range(index, (RowRange){range.start, end}, bit + 1);
        range.start = end;
    }
}

RowIndex index_rows(Pool *pool, const Machine *machine, uint32_t first_bit) {
    const RowIndex index = {machine, first_bit, NEW_ARRAY(pool, row_id, machine->rows.count)};
    for (row_id row = 0; row < machine->rows.count; row++)
        index.order[row] = row;
    for (state_id state = 0; state < state_count(machine); state++)
        sort_range(&index, rows_of(&index, state), first_bit);
    return index;
}

static row_id *end_of_literal(const RowIndex *index, RowRange range, uint32_t bit,
                              Literal literal) {
    while (range.start < range.end) {
        row_id *middle = range.start + (range.end - range.start) / 2;
        if (cube_get(input_of(index, *middle), bit) <= literal)
            range.start = middle + 1;
        else
            range.end = middle;
    }
    return range.start;
}

static void find_in_range(Pool *pool, const RowIndex *index, RowRange range, uint32_t bit,
                          const word *cube, IndexVec *found) {
    if (is_leaf(index, range, bit)) {
        for (const row_id *row = range.start; row < range.end; row++)
            if (cubes_meet(index->machine->inputs.layout, cube, input_of(index, *row)))
                PUSH(pool, *found, *row);
        return;
    }
    for (Literal literal = LITERAL_ZERO; literal <= LITERAL_ANY; literal++) {
        row_id *end = end_of_literal(index, range, bit, literal);
        if (literal & cube_get(cube, bit))
            find_in_range(pool, index, (RowRange){range.start, end}, bit + 1, cube, found);
        range.start = end;
    }
}

IndexVec rows_meeting(Pool *pool, const RowIndex *index, state_id state, const word *cube) {
    assert(state < state_count(index->machine));

    IndexVec found = {0};
    find_in_range(pool, index, rows_of(index, state), index->first_bit, cube, &found);
    sort_indices(found.at, found.count);
    return found;
}
