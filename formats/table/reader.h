/* What the two shapes of a table share: a row for each state, or a row for each transition. */
#ifndef FORMATS_TABLE_READER_H
#define FORMATS_TABLE_READER_H

#include "formats/draft/draft.h"
#include "formats/graph/acceptor.h"
#include "formats/table/outline.h"

typedef struct {
    Pool *pool;
    Outline outline;
    Draft draft;
    bool had_state_bits; /* a column for each, which are now one */

    const Column *states;
    state_id *row_states; /* NO_STATE for every state */
    Names spellings;      /* other than their names: C,B or BC for {B,C}, and S0 for S0 (00) */
    IndexVec spelt;       /* the state of each, or NO_STATE if two share it */
    Fields beside;        /* for each state: the 0 of A/0 or of A (0), or an empty field */
    bool has_slashes;     /* there */
    Field reset_mark;     /* the cell that an arrow marks as the reset state, if any */

    bool stars_accept;
    Acceptance acceptance;
    Fields listed_as_accepting;
    bool is_acceptor;

    bool told_of_same, told_of_excitation;
} TableReader;

static inline size_t body_rows(const TableReader *r) {
    return r->outline.body.count;
}

static inline Place heading_place(const TableReader *r, const Column *column) {
    return draft_place(&r->draft, column->heading.whole);
}

/* state_bits.c */

/* Makes one column of those for the bits of a state. */
void merge_state_bits(TableReader *r);
/* Takes codes from the columns, which give them for the state of each row. */
void read_code_columns(TableReader *r, ColumnList columns);
/* Takes what stands beside the states as their outputs, codes or descriptions. */
void read_beside_states(TableReader *r, bool has_outputs);

/* states.c */

/* Reads the column of present states, with their marks. */
void read_present_states(TableReader *r);
/* Records that the state is the reset state, or accepts, if its marks say so. */
void mark_state(TableReader *r, MarkedState marked, state_id state);
/* By any spelling, or NO_STATE. */
state_id find_named_state(const TableReader *r, Field cell);

typedef struct {
    Field next, output; /* the second may be empty */
    state_id state;     /* NO_STATE if it is open, or has no row */
    bool is_open;
} NextCell;

/* Reads a cell of next states. If outputs stand elsewhere, a slash may be part of a name. */
NextCell read_next_cell(const TableReader *r, Field cell, bool may_have_output);
/* Whether it is written as a flow table has its stable states: (a), [a], a* or in a circle. */
bool is_marked_stable(const TableReader *r, NextCell target);
/* The states that a cell of an acceptor leads to: none, one or several. */
Fields read_next_set(const TableReader *r, Field cell);
/* Whether the text names no state, but says that the machine stays in the present one. */
bool means_staying(TableReader *r, Field next);

/* cells.c */

typedef struct {
    size_t states, others, bits; /* the bits are among the first two */
    bool has_outputs;            /* as in B/0 */
} ColumnTally;

/* What the cells of a column that are not open hold, once the present states are known. */
ColumnTally tally_column(const TableReader *r, const Column *column);

/* The value in one column, or the bits of several side by side. */
typedef struct {
    ColumnList columns;
    uint32_t *widths;
    Field names;
} ColumnBundle;

ColumnBundle bundle_columns(const TableReader *r, ColumnList columns);
Field bundled_value(const TableReader *r, const ColumnBundle *bundle, size_t row);
/* NO_VALUE for an empty output, which only a transition that is open may have. */
uint32_t output_value(TableReader *r, Field output, bool is_needed);
/* Whether it is "else" or the like, and not declared as a symbol. */
bool means_else(const TableReader *r, Span input);
/* Where some cell is, commas part the inputs of a list. Where none is, they part an input's bits.
 */
bool is_one_input(const TableReader *r, Span input);
/* Takes the first input off a list such as "a, b". */
Field take_listed_input(Field *list);
void pass_over_column(const TableReader *r, const Column *column);

/* acceptors.c */

/* Decides whether stars mark accepting states, and takes lines such as "accept B" out of the
 * remarks. It comes before read_present_states. */
void look_for_acceptor(TableReader *r);
/* Returns false, with nothing changed, unless the column says of each state whether it accepts. */
bool read_accepting_column(TableReader *r, const Column *column);
/* The same for a column that marks the reset state. */
bool read_start_column(TableReader *r, const Column *column);
/* A transition for each symbol of `input` and each state of `cell`. */
void add_acceptor_moves(TableReader *r, state_id from, Field input, Field cell,
                        bool may_add_states);
void finish_table_acceptor(Pool *pool, TableReader *r);

/* excitation.c */

/* Takes the inputs of flip-flops out of the list. `next` holds the states that they lead to. If
 * the list is not of outputs, either all go or none. */
void drop_excitation(TableReader *r, ColumnList *columns, const Column *next, bool of_outputs);
/* Whether the heading is such as J1, K_A or T. */
bool names_pins(const Column *column);

/* remarks.c */

/* Tells of the lines that are not read. */
void account_for_remarks(const TableReader *r);

/* Returns false, with nothing changed, if the table does not have a row for each transition. */
bool read_transition_rows(TableReader *r);
void read_state_rows(TableReader *r);

#endif
