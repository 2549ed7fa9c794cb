/* The gate-state model of a network with feedback: each named signal on a loop has a delay of its
 * own, and so is a state variable. A gate lies on a loop if it feeds the end of one that it also
 * depends on, which two sweeps over the expressions tell. Where such signals are too many, only the
 * ends are state variables, which is Huffman's feedback-delay model. */
#include "encode/asynchronous/loops.h"

#include <assert.h>

enum { MOST_LOOP_SIGNALS = 12 }; /* each one more triples the orders in which they can change */

typedef struct {
    Pool *pool, *scratch;
    const Circuit *open;
    const LoopEnd *ends;
    uint32_t end_count;
    Circuit *closed;
    uint32_t *variable_of_end;  /* in the closed circuit, or NO_NAME */
    uint32_t *variable_of_node; /* likewise */
    IndexVec values;            /* of each new variable, in the open circuit */
} LoopCloser;

void require_room_for_loop(Pool *pool, size_t loops, Place place) {
    if (loops >= MAX_LOOPS)
        fail_limit_at(pool, place, "more than the limit of %d loops of gates", MAX_LOOPS);
}

/* For each node, the set of ends that it depends on, also by way of other ends. */
static uint32_t *ends_read(const LoopCloser *c) {
    const Exprs *exprs = &c->open->exprs;
    const uint32_t first = c->open->variables.count;
    uint32_t *read = NEW_ARRAY(c->scratch, uint32_t, exprs->nodes.count);
    for (uint32_t round = 0; round <= c->end_count; round++) {
        for (expr_id id = 0; id < exprs->nodes.count; id++) {
            const ExprNode *node = &exprs->nodes.at[id];
            if (node->kind == EXPR_VARIABLE && node->value >= first)
                read[id] |= 1U << (node->value - first) | read[c->ends[node->value - first].value];
            for (uint32_t i = 0; i < node->operand_count; i++)
                read[id] |= read[expr_operand(exprs, id, i)];
        }
    }
    return read;
}

static bool is_literal_node(const Exprs *exprs, expr_id id) {
    bool is_shared = exprs->nodes.at[id].operand_count == 0;
    for (size_t i = 0; exprs->nodes.at[id].depth == 1 && i < exprs->literals.count; i++)
        is_shared = is_shared || exprs->literals.at[i] == id;
    return is_shared;
}

/* A literal is shared by all that spell it, so it can be no signal of its own. */
static bool *gates_on_loops(const LoopCloser *c) {
    const Exprs *exprs = &c->open->exprs;
    const uint32_t *read = ends_read(c);
    uint32_t *fed = NEW_ARRAY(c->scratch, uint32_t, exprs->nodes.count);
    bool *is_on_loop = NEW_ARRAY(c->scratch, bool, exprs->nodes.count);
    for (uint32_t end = 0; end < c->end_count; end++)
        fed[c->ends[end].value] |= 1U << end;
    for (expr_id id = (expr_id)exprs->nodes.count; id-- > 0;) {
        is_on_loop[id] = (fed[id] & read[id]) && !is_literal_node(exprs, id);
        for (uint32_t i = 0; i < exprs->nodes.at[id].operand_count; i++)
            fed[expr_operand(exprs, id, i)] |= fed[id];
    }
    return is_on_loop;
}

/* The outputs, and then the wires. */
static LoopEnd named_signal(const Circuit *circuit, uint32_t index) {
    const uint32_t outputs = ports_width(&circuit->outputs);
    if (index < outputs)
        return (LoopEnd){name_of(&circuit->outputs.names, index), circuit->output_exprs[index]};
    index -= outputs;
    return (LoopEnd){name_of(&circuit->wires, index), circuit->wire_exprs.at[index]};
}

static bool is_open_end(const LoopCloser *c, expr_id value) {
    for (uint32_t end = 0; end < c->end_count; end++)
        if (c->ends[end].value == value && c->variable_of_end[end] == NO_NAME)
            return true;
    return false;
}

static void add_state_variable(LoopCloser *c, LoopEnd signal) {
    const uint32_t variable = names_add_unique(&c->closed->variables, signal.name);
    PUSH(c->scratch, c->values, signal.value);
    if (!is_literal_node(&c->open->exprs, signal.value))
        c->variable_of_node[signal.value] = variable;
    for (uint32_t end = 0; end < c->end_count; end++)
        if (c->ends[end].value == signal.value)
            c->variable_of_end[end] = variable;
}

static void choose_state_variables(LoopCloser *c, Place place) {
    const Circuit *open = c->open;
    const bool *is_on_loop = gates_on_loops(c);
    const uint32_t signals = ports_width(&open->outputs) + open->wires.count;
    uint32_t on_loops = flip_flop_count(open);
    for (uint32_t i = 0; i < signals; i++)
        on_loops += is_on_loop[named_signal(open, i).value];
    const bool takes_all = on_loops <= MOST_LOOP_SIGNALS;
    if (!takes_all && c->end_count > 0)
        assume_at(c->pool, WORTH_A_NOTE, place,
                  "more than %d signals lie on loops, so only one on each is given a delay",
                  MOST_LOOP_SIGNALS);

    for (uint32_t i = 0; i < signals; i++) {
        const LoopEnd signal = named_signal(open, i);
        const bool is_new = c->variable_of_node[signal.value] == NO_NAME;
        if (is_open_end(c, signal.value) || (takes_all && is_new && is_on_loop[signal.value]))
            add_state_variable(c, signal);
    }
    for (uint32_t end = 0; end < c->end_count; end++) {
        LoopEnd signal = c->ends[end];
        if (!signal.name)
            signal.name = format_string(c->scratch, "y%zu", c->values.count + 1);
        if (c->variable_of_end[end] == NO_NAME)
            add_state_variable(c, signal);
    }
}

/* `uses` has what stands for each node before this one. */
static expr_id copy_of_node(const LoopCloser *c, expr_id id, const expr_id *uses) {
    const ExprNode *node = &c->open->exprs.nodes.at[id];
    Exprs *exprs = &c->closed->exprs;
    const uint32_t first = c->open->variables.count;
    if (node->kind == EXPR_CONSTANT)
        return expr_constant(exprs, node->value);
    if (node->kind == EXPR_VARIABLE)
        return expr_literal(
            exprs, node->value < first ? node->value : c->variable_of_end[node->value - first],
            true);

    expr_id *operands = NEW_ARRAY(c->scratch, expr_id, node->operand_count);
    for (uint32_t i = 0; i < node->operand_count; i++)
        operands[i] = uses[expr_operand(&c->open->exprs, id, i)];
    const expr_id copy = node->kind == EXPR_NOT
                             ? expr_not(exprs, operands[0])
                             : expr_gate(exprs, node->kind, operands, node->operand_count);
    pool_release(operands);
    return copy;
}

static void connect_signals(const LoopCloser *c, const expr_id *uses) {
    const Circuit *open = c->open;
    Circuit *closed = c->closed;
    const uint32_t outputs = ports_width(&open->outputs);
    closed->output_exprs = NEW_ARRAY(c->pool, expr_id, outputs);
    closed->wires = names_new(c->pool);
    closed->wire_exprs = (IndexVec){0};
    for (uint32_t i = 0; i < outputs + open->wires.count; i++) {
        const LoopEnd signal = named_signal(open, i);
        const uint32_t variable = names_find(&closed->variables, span_of(signal.name));
        const bool is_state = variable != NO_NAME && variable >= open->variables.count;
        if (i < outputs) {
            closed->output_exprs[i] =
                is_state ? expr_literal(&closed->exprs, variable, true) : uses[signal.value];
        } else if (!is_state) {
            names_intern(&closed->wires, span_of(signal.name));
            PUSH(c->pool, closed->wire_exprs, uses[signal.value]);
        }
    }
}

static void connect_state_variables(const LoopCloser *c) {
    const Circuit *open = c->open;
    Circuit *closed = c->closed;
    const size_t nodes = open->exprs.nodes.count;
    expr_id *copies = NEW_ARRAY(c->scratch, expr_id, nodes),
            *uses = NEW_ARRAY(c->scratch, expr_id, nodes);
    for (expr_id id = 0; id < nodes; id++) {
        const uint32_t variable = c->variable_of_node[id];
        copies[id] = copy_of_node(c, id, uses);
        uses[id] = variable == NO_NAME ? copies[id] : expr_literal(&closed->exprs, variable, true);
    }

    const uint32_t declared = flip_flop_count(open);
    closed->bits = NEW_ARRAY(c->pool, StateBit, declared + c->values.count);
    for (uint32_t bit = 0; bit < declared; bit++) {
        closed->bits[bit].type = open->bits[bit].type;
        for (uint32_t pin = 0; pin < pin_count(open->bits[bit].type); pin++)
            closed->bits[bit].pins[pin] = uses[open->bits[bit].pins[pin]];
    }
    for (size_t i = 0; i < c->values.count; i++)
        closed->bits[declared + i] = (StateBit){flip_flop_with_pin('D'), {copies[c->values.at[i]]}};
    connect_signals(c, uses);
}

Circuit *close_loops(Pool *pool, const Circuit *open, const LoopEnd *ends, uint32_t count,
                     Place place) {
    assert(count <= MAX_LOOPS);
    Pool *scratch = pool_new(pool);
    Circuit *closed = COPY_ARRAY(pool, open, 1);
    closed->is_clockless = true;
    closed->variables = names_copy(pool, &open->variables);
    closed->exprs = exprs_new(pool);
    LoopCloser c = {.pool = pool,
                    .scratch = scratch,
                    .open = open,
                    .ends = ends,
                    .end_count = count,
                    .closed = closed,
                    .variable_of_end = no_indices(scratch, count),
                    .variable_of_node = no_indices(scratch, open->exprs.nodes.count)};
    choose_state_variables(&c, place);
    connect_state_variables(&c);

    if (count > 0) {
        const uint32_t bits = closed->variables.count - ports_width(&closed->inputs);
        closed->codes = cover_new(pool, layout_binary(pool, bits));
        closed->states = names_new(pool);
        closed->reset = NULL;
    }
    pool_free(scratch);
    assert(circuit_is_valid(closed));
    return closed;
}
