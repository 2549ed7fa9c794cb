/* Gates and flip-flops as a tool has them, with the clock and the resets among the signals. The
 * readers of BLIF, RTL and schematics all give this, and `synchronous_design` does the rest. */
#ifndef FORMATS_NETLIST_CLOCKED_H
#define FORMATS_NETLIST_CLOCKED_H

#include "encode/design.h"
#include "formats/netlist/options.h"

/* Names need not be distinct. The bits of a vector are "v[1]", "v[0]", in that order. */
typedef struct {
    const char *name;
    Place place;
    uint32_t variable;
    bool is_inner; /* no port, but a signal of the design around this logic */
} ClockedInput;

/* An output or a wire. */
typedef struct {
    const char *name;
    Place place;
    expr_id expr;
} ClockedSignal;

typedef struct {
    const char *name; /* NULL if its author gave it none */
    Place place;
    uint32_t variable;
    StateBit bit;
    expr_id clock;         /* it acts when this rises; NO_EXPR for whatever the others take */
    expr_id clear, preset; /* while one is 1, so is it 0 or 1, at once; or NO_EXPR */
    Literal initial;       /* at power-up, or LITERAL_ANY */
} ClockedFlipFlop;

/* A signal that depends on itself through gates alone. Within the loop it is a variable. */
typedef struct {
    const char *name;  /* may be NULL */
    const char *title; /* for messages */
    Place place;
    uint32_t variable;
    expr_id value;
} GateLoop;

typedef struct ClockedLogic {
    Exprs exprs;
    uint32_t variable_count; /* each that is read is an input's, a flip-flop's or a loop's */
    VEC(ClockedInput) inputs;
    VEC(ClockedFlipFlop) flip_flops;
    VEC(ClockedSignal) outputs, wires;
    VEC(GateLoop) loops;
    Place place; /* of the whole */

    IndexVec dont_cares; /* for each output, where it is open or NO_EXPR; or none at all */
    Place first_open;
    Strings state_names, state_codes; /* a code has a 0 or 1 for each flip-flop */

    bool has_no_resets;     /* by its format, so a name alone does not make an input one */
    bool drops_dead_logic;  /* flip-flops that no output depends on are left out */
    bool allows_clears;     /* inputs beside the resets may act without the clock */
    const char **titles;    /* for each variable, what messages call its flip-flop; may be NULL */
    const char *start_hint; /* how to give a flip-flop a first value; may be NULL */
} ClockedLogic;

static inline ClockedLogic clocked_logic_new(Pool *pool, Place place) {
    return (ClockedLogic){.exprs = exprs_new(pool), .place = place};
}

/* Fails beyond the limit. */
void add_gate_loop(ClockedLogic *logic, GateLoop loop);

/* What the flip-flop takes at its next edge, by its characteristic table. It adds to the
 * expressions. Where S and R are both 1, it is 0. */
expr_id next_value_of(ClockedLogic *logic, const ClockedFlipFlop *flip_flop);

#endif
