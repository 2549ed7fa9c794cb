/* A finite-state machine: states as dense integers, rows in one flat array grouped by state.
 *
 * A row is 12 bytes however wide the ports are, because cubes are stored once and rows hold their
 * numbers. These hold in every machine that a reader or a stage returns:
 *
 *  - Two rows of a state overlap only if they have the same next state and output, or if they
 *    have different timers. Then the longest timer that has run out decides.
 *  - Over input symbols, a row's input is exactly one symbol.
 *  - In a Moore machine, each row carries its state's output, and an untimed state that gives an
 *    output has rows for every input. So algorithms can treat all machines as Mealy machines.
 *  - A machine owns everything that it points to. */
#ifndef FSM_MACHINE_H
#define FSM_MACHINE_H

#include "base/keys.h"
#include "fsm/ports.h"

typedef uint32_t state_id;
typedef uint32_t row_id;
typedef uint32_t cube_id;

#define NO_STATE UINT32_MAX /* as a next state: a don't-care */
enum { FULL_CUBE = 0 };     /* every input; no output */

typedef struct {
    cube_id input;
    state_id next;
    cube_id output;
} Row;

typedef enum { MEALY, MOORE } Kind;

typedef struct {
    uint32_t length; /* the state waits where no row applies until this clock; 0 if untimed */
    bool stays;      /* and goes on waiting after it */
} Timer;

typedef struct {
    Pool *pool;
    const char *name, *comment; /* may be NULL */
    Kind kind;
    bool missing_is_distinct; /* a missing row is behaviour, not a don't-care */
    Ports inputs, outputs;
    Keys input_cubes, output_cubes;
    Names states;
    state_id reset;
    bool reset_is_assumed;    /* its text named none, so a convention chose it */
    bool marks_stable_states; /* its text is a flow table, with entries such as (a) */
    VEC(Row) rows;
    IndexVec first_row; /* of each state, and the row count after the last */

    /* Side tables: each is NULL or empty, or has an entry for every state or row. */
    cube_id *state_output; /* a Moore state's output, or what a timed Mealy state shows waiting */
    Timer *timers;
    IndexVec row_after; /* the clock from which the row applies; 0 if untimed */
    Cover codes;        /* the full cube where a state has none */
    Names flip_flops;   /* that hold the bits of those, if they are known */
    const char **state_comments;
    VEC(const char *) row_comments;

    /* As its author had it: see fsm/written/. Both are NULL for a plain table. */
    const struct Boundary *boundary;
    const struct Written *written; /* whoever changes states or rows in a copy must drop this */
} Machine;

#define FOR_EACH_ROW(row, machine, state)                                                          \
    for (const Row *(row) = (machine)->rows.at + (machine)->first_row.at[state],                   \
                   *row##_end = (machine)->rows.at + (machine)->first_row.at[(state) + 1];         \
         (row) < row##_end; (row)++)

static inline uint32_t state_count(const Machine *machine) {
    return machine->states.count;
}

static inline const char *state_name(const Machine *machine, state_id state) {
    return state == NO_STATE ? "*" : name_of(&machine->states, state);
}

static inline uint32_t row_count(const Machine *machine, state_id state) {
    return machine->first_row.at[state + 1] - machine->first_row.at[state];
}

/* For a loop that reads the rows of the `coming` states in turn, which lie anywhere in memory. */
static inline void prefetch_rows(const Machine *machine, const state_id *coming, size_t count) {
    if (count <= 2 * LOOK_AHEAD)
        return;
    const state_id far = coming[2 * LOOK_AHEAD], near = coming[LOOK_AHEAD];
    if (far != NO_STATE)
        prefetch(&machine->first_row.at[far]);
    if (near != NO_STATE) {
        prefetch(machine->rows.at + machine->first_row.at[near]);
        prefetch(machine->rows.at + machine->first_row.at[near + 1]);
    }
}

/* Both are valid until the machine gets another cube. */
static inline const word *input_cube(const Machine *machine, cube_id input) {
    return key_of(&machine->input_cubes, input);
}

static inline const word *output_cube(const Machine *machine, cube_id output) {
    return key_of(&machine->output_cubes, output);
}

static inline bool inputs_meet(const Machine *machine, cube_id a, cube_id b) {
    return a == b ||
           cubes_meet(machine->inputs.layout, input_cube(machine, a), input_cube(machine, b));
}

static inline bool outputs_agree(const Machine *machine, cube_id a, cube_id b) {
    return a == b ||
           cubes_meet(machine->outputs.layout, output_cube(machine, a), output_cube(machine, b));
}

static inline bool same_action(const Row *a, const Row *b) {
    return a->next == b->next && a->output == b->output;
}

static inline bool says_nothing(const Row *row) {
    return row->next == NO_STATE && row->output == FULL_CUBE;
}

static inline uint32_t timer_length(const Machine *machine, state_id state) {
    return machine->timers ? machine->timers[state].length : 0;
}

static inline uint32_t row_timer(const Machine *machine, const Row *row) {
    return machine->timers ? machine->row_after.at[row - machine->rows.at] : 0;
}

static inline bool has_outputs(const Machine *machine) {
    return ports_width(&machine->outputs) > 0;
}

/* For assertions: whether the machine is finished, its numbers and side tables are in range, and
 * the invariants above hold, ownership apart. `pool` only lends working memory. */
bool machine_is_valid(Pool *pool, const Machine *machine);

/* Whether `flip_flops` has a name for each of several bits, whose order therefore needs saying. */
static inline bool names_code_bits(const Machine *machine) {
    return machine->codes.count > 0 && machine->flip_flops.count > 1 &&
           machine->flip_flops.count == machine->codes.layout->binary;
}

/* Fails, with a guess at what was meant, unless the name is among the states. */
state_id require_state(Pool *pool, const Names *states, Span name, Place place);
/* The state's code, or NULL. */
const word *state_code(const Machine *machine, state_id state);
const char *input_string(Pool *pool, const Machine *machine, cube_id input);
const char *output_string(Pool *pool, const Machine *machine, cube_id output);
bool output_is_complete(const Machine *machine, cube_id output);
/* The input cubes of the state's rows. */
Cover state_inputs(Pool *pool, const Machine *machine, state_id state);
/* Whether two states have rows for the same cubes in the same order, as in most large machines. */
bool same_row_inputs(const Machine *machine, state_id a, state_id b);
/* Whether the inputs of any two rows are therefore equal or do not meet. Unless `into` is NULL,
 * only rows into the states that it marks count. */
bool rows_fix_the_same_bits(const Machine *machine, const bool *into);

/* Building: name the states in `states`, then for each in turn add its rows and end it. */

/* The ports must live in `pool`. */
Machine *machine_new(Pool *pool, Ports inputs, Ports outputs);
/* No states yet; the name, kind, ports, boundary and cube numbers are those of `model`. */
Machine *machine_like(Pool *pool, const Machine *model);
void add_row(Machine *machine, Row row);
void end_state(Machine *machine);
/* The output that gives the bits of both, which must agree. */
cube_id join_outputs(Machine *machine, cube_id a, cube_id b);
/* Adds a row with this action for all inputs that have none yet in the state being built. */
void fill_state(Machine *machine, state_id next, cube_id output);
/* Clears the side tables for timers if no state has one. */
void drop_unused_timers(Machine *machine);
/* Gives each state the code and comment of the state of `from` that `origin` names, if any. If
 * `origin` is NULL, the states correspond one to one. */
void inherit_state_details(Machine *machine, const Machine *from, const state_id *origin);

#endif
