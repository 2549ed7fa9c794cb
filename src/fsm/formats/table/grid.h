/* A state table's text as a grid of cells and a few declarations, before they mean anything. */
#ifndef FSM_FORMATS_TABLE_GRID_H
#define FSM_FORMATS_TABLE_GRID_H

#include "base/words.h"

typedef enum {
    TABLE_NAME,
    TABLE_TYPE,
    TABLE_INPUT,
    TABLE_OUTPUT,
    TABLE_INPUT_SYMBOLS,
    TABLE_OUTPUT_SYMBOLS,
    TABLE_UNSPECIFIED,
    TABLE_RESET,
    TABLE_CODE,
    TABLE_INPUT_CODE,
    TABLE_OUTPUT_CODE,
    TABLE_DECLARATIONS,
} TableDeclaration;

extern const char *const table_keywords[TABLE_DECLARATIONS + 1];

/* It borrows from the source. Row 0 is the heading, and column 0 the states. */
typedef struct {
    const Source *source;
    size_t columns;
    SpanVec cells;
    VEC(Place) lines; /* of each row */
    SpanVec declared[TABLE_DECLARATIONS];
} Grid;

Grid read_grid(Pool *pool, const Source *source);

static inline Span grid_cell(const Grid *grid, size_t row, size_t column) {
    return grid->cells.at[row * grid->columns + column];
}

static inline Place grid_place(const Grid *grid, size_t row, Span part) {
    Place place = grid->lines.at[row];
    place.position = part.at;
    return place;
}

/* A dash of any kind or length: nothing is said here. */
bool is_dash(Span cell);
/* The heading of the only column of a machine without inputs: next, NS, Q+. */
bool means_next_state(Span heading);

#endif
