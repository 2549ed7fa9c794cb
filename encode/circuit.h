/* A synchronous circuit: flip-flops, and an expression for each of their pins and each output. */
#ifndef ENCODE_CIRCUIT_H
#define ENCODE_CIRCUIT_H

#include "encode/flip_flop.h"
#include "fsm/behaviour/stepper.h"
#include "logic/expr/formulas.h"

typedef struct {
    const FlipFlop *type;
    expr_id pins[MOST_PINS];
} StateBit;

/* It owns everything that it points to. */
typedef struct {
    Ports inputs, outputs; /* the bits always have names; symbols are optional */
    Names variables;       /* of the expressions: the inputs, then the flip-flops */
    Exprs exprs;
    StateBit *bits;
    expr_id *output_exprs;
    Names wires; /* names for some of the expressions in between; perhaps none */
    IndexVec wire_exprs;
    Names states;      /* those that have a name and a code; perhaps none */
    Cover codes;       /* its layout has a variable for each flip-flop */
    const word *reset; /* NULL if the file gives none */
    /* Of a netlist, the values at which these inputs act; else LITERAL_EMPTY. */
    Literal clock_edge, reset_level;
    /* It is asynchronous: a D stands for the delay of a feedback loop, and an SR for a latch. An
     * output may then have the name of the state variable that it is. No stepper takes it. */
    bool is_clockless;
} Circuit;

static inline uint32_t flip_flop_count(const Circuit *circuit) {
    return circuit->codes.layout->binary;
}

static inline const char *flip_flop_name(const Circuit *circuit, uint32_t bit) {
    return name_of(&circuit->variables, ports_width(&circuit->inputs) + bit);
}

/* Whether the output is a state variable of a clockless circuit, under that same name. */
static inline bool is_state_output(const Circuit *circuit, uint32_t output) {
    const Span name = span_of(name_of(&circuit->outputs.names, output));
    const uint32_t variable = names_find(&circuit->variables, name);
    return circuit->is_clockless && variable != NO_NAME &&
           variable >= ports_width(&circuit->inputs);
}

/* For assertions: the variables are the inputs and then the flip-flops; each flip-flop has a type;
 * each pin, output and wire is an expression of those variables; and each name of a state or a
 * symbol has a code, which like the reset code is a point. */
bool circuit_is_valid(const Circuit *circuit);

/* The pins, named as y1.J, and then the outputs. It borrows from the circuit. */
Formulas circuit_formulas(Pool *pool, const Circuit *circuit);

/* It borrows the circuit. Without a reset code, it starts with all flip-flops at 0. */
Stepper *circuit_stepper(Pool *pool, const Circuit *circuit);
/* Between a circuit stepper's states and their codes. A code is valid until the next step. */
state_id circuit_state(Stepper *stepper, const word *code);
const word *circuit_state_code(const Stepper *stepper, state_id state);
/* The states are numbered from 0 up to this: the named ones, and those met so far. */
uint32_t circuit_states_seen(const Stepper *stepper);
/* The code after one clock on one input. A flip-flop with forbidden pins is left a don't-care. */
word *circuit_next_code(Pool *pool, const Circuit *circuit, const word *code, const word *input);

#endif
