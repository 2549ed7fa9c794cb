/* Huffman's flow table: a row for each internal state, and a column for each value of the inputs. A
 * cell that names its own row is a stable state.
 *
 * Values of the inputs, the outputs and the state variables are numbers, whose most significant bit
 * is the first signal. */
#ifndef ENCODE_ASYNCHRONOUS_FLOW_TABLE_H
#define ENCODE_ASYNCHRONOUS_FLOW_TABLE_H

#include "fsm/machine.h"

enum {
    MAX_FLOW_INPUTS = 8,
    MAX_FLOW_OUTPUTS = 32,
    MAX_FLOW_VARIABLES = 18, /* inputs and state variables together */
    MAX_FLOW_ROWS = 1024,    /* of a table that is given */
};

typedef struct {
    uint32_t given; /* the bits that are no don't-cares */
    uint32_t ones;  /* among those */
} FlowOutput;

typedef struct {
    state_id next; /* NO_STATE for a dash */
    FlowOutput output;
} FlowCell;

typedef struct {
    Pool *pool;
    const Ports *inputs, *outputs; /* borrowed */
    Kind kind;                     /* of a Moore table, each cell has its row's output */
    Names rows;
    state_id reset;
    VEC(FlowCell) cells;
    uint32_t bits;  /* of a code; 0 if the rows have none */
    IndexVec codes; /* for each row */
} FlowTable;

static inline uint32_t flow_columns(const FlowTable *table) {
    return 1U << ports_width(table->inputs);
}

static inline FlowCell *flow_cell(const FlowTable *table, state_id row, uint32_t column) {
    assert(row < table->rows.count && column < flow_columns(table));
    return &table->cells.at[(size_t)row * flow_columns(table) + column];
}

static inline bool is_stable(const FlowTable *table, state_id row, uint32_t column) {
    return flow_cell(table, row, column)->next == row;
}

/* Rows and columns are shown in the order of the Gray code: this is the value at a position. */
static inline uint32_t in_gray_order(uint32_t position) {
    return position ^ position >> 1;
}

/* A number as that many zeros and ones. */
const char *bits_string(Pool *pool, uint32_t number, uint32_t width);
/* The bits that a cube fixes. */
FlowOutput bits_of_cube(const Layout *layout, const word *cube);

/* Without rows. */
FlowTable *flow_table_new(Pool *pool, const Ports *inputs, const Ports *outputs);
/* A row of dashes. A name that is taken gets a number. */
state_id add_flow_row(FlowTable *table, const char *name);
bool has_stable_state(const FlowTable *table, state_id row);
/* Whether no row has more than one. */
bool is_primitive(const FlowTable *table);
/* The row in which the column's entries lead to rest, or NO_STATE if they do not. */
state_id resting_row(const FlowTable *table, state_id row, uint32_t column);

/* Refuses timers, symbols and more than the limits. It borrows the ports, and leaves the codes. */
FlowTable *flow_table_of(Pool *pool, const Machine *machine, Place place);
Machine *machine_of_flow_table(Pool *pool, const FlowTable *table);

/* From a stable state, one change of an input ends in another row than three changes do. Then the
 * circuit goes wrong if some gate sees a state variable change before it sees the input change. */
typedef struct {
    state_id row;
    uint32_t column, input; /* which changes, counted from the first */
    state_id after_one, after_three;
} EssentialHazard;

typedef VEC(EssentialHazard) EssentialHazards;

/* By Unger's test, wherever the table specifies all three changes. */
EssentialHazards find_essential_hazards(Pool *pool, const FlowTable *table);

#endif
