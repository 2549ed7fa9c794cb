/* What a reader collects: rows as written, in any order and perhaps overlapping. Resolving them
 * gives the machine its rows, or finds that they contradict each other. */
#ifndef FORMATS_MACHINE_SPECIFICATION_H
#define FORMATS_MACHINE_SPECIFICATION_H

#include "base/json.h"
#include "formats/format.h"
#include "formats/machine/readings.h"
#include "fsm/clauses.h"
#include "fsm/code_book.h"

typedef struct {
    state_id from;
    Row row;
    uint32_t origin; /* its line, or its index in JSON's `transitions` */
} WrittenRow;

typedef struct Specification {
    Pool *pool; /* for what is needed only while reading */
    const Source *source;
    Machine *machine; /* with ports, states and reset; state_output too if the file has them */
    VEC(WrittenRow) rows;
    Unspecified unspecified;
    bool goes_past_faults;       /* the caller wants a machine even from a file that is at fault */
    OnConflict on_conflict;      /* for a reader that meets contradictions before it has rows */
    bool priority;               /* the first row that applies wins */
    const char *origin_array;    /* the path of JSON's `transitions`; NULL if origins are lines */
    const uint32_t *hold;        /* for each state; NULL if there are no timers */
    const uint32_t *after;       /* for each origin; may be NULL */
    const char *const *comments; /* for each origin; may be NULL */
    CodeBook *code_book;
    bool has_blended_rows; /* without priority, some overlapped that do not do the same */

    /* Of a format with conditions: see formats/written/derive.h. */
    struct Written *written;
    struct Boundary *boundary;
    const ParameterValues *parameter_values; /* may be NULL */
    bool unset_is_zero;                      /* an output without a default has the default 0 */
    bool must_be_moore;                      /* the text says that it is */
} Specification;

/* The state of that name, added if it is new. */
state_id spec_state(Specification *spec, Span name, const Place *place);
void spec_add_row(Specification *spec, WrittenRow row, const Place *place);
/* Renumbers the states by their first rows; those without come last. No side table is set yet. */
void order_states_by_first_row(Specification *spec);
/* Sorts the rows by their present states, and keeps their order otherwise. */
void group_rows_by_state(Specification *spec);
/* Gives each state the output that its rows agree on, or fails. */
void gather_moore_outputs(Specification *spec);
/* Records a state's code. Codes must be bits, of one length, and distinct. */
void spec_set_code(Specification *spec, state_id state, Span code, Place place);
/* Records the flip-flop that holds the next bit of the codes. */
void spec_name_code_bit(Specification *spec, Span name, Place place);
/* Records the code that a symbol is to have. `book` starts as NULL. */
void choose_symbol_code(Ports *ports, CodeBook **book, Span symbol, Span code, Place place);
/* That code, or NULL. */
const char *chosen_code(Pool *pool, const Ports *ports, uint32_t symbol);
/* Refuses a name that an input and an output share. */
void require_distinct_ports(Pool *pool, const Machine *machine, Place place);
/* "dont-care", "stay" or "distinct". */
Unspecified parse_unspecified(Pool *pool, Span text, Place place);
Kind parse_kind(Pool *pool, Span text, Place place);

/* Fills in the machine's rows. Contradictions go to `conflicts`, and the earlier row wins. */
void resolve_specification(Specification *spec, OnConflict on_conflict, Conflicts *conflicts);

#endif
