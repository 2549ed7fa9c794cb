/* A depth-first walk with a stack of its own, since a chain of buffers may be of any length. */
#include "formats/netlist/cones.h"

#include "base/limits.h"
#include "logic/expr/fold.h"

typedef struct {
    uint32_t net, operands_done;
} ConeStep;

Cones cones_new(Pool *pool, const Source *source, const FlatModel *flat, Exprs *exprs) {
    Cones cones = {pool,
                   source,
                   flat,
                   exprs,
                   NEW_ARRAY(pool, expr_id, flat->nets.count),
                   .is_open = NEW_ARRAY(pool, bool, flat->nets.count)};
    for (size_t net = 0; net < flat->nets.count; net++)
        cones.of_net[net] = NO_EXPR;
    return cones;
}

static uint32_t operand_count(const FlatNet *net) {
    return net->driver == DRIVEN_BY_TABLE ? (uint32_t)net->table->nets.count - 1 : 1;
}

static uint32_t operand(const FlatNet *net, uint32_t index) {
    return net->driver == DRIVEN_BY_TABLE ? net->base + net->table->nets.at[index] : net->base;
}

static expr_id expr_of_table(const Cones *cones, const FlatNet *net) {
    const BlifTable *table = net->table;
    IndexVec terms = {0}, literals = {0};
    for (const Span *row = table->rows.at; row < VEC_END(table->rows); row++) {
        literals.count = 0;
        for (uint32_t i = 0; i < row->length; i++) {
            const expr_id input = cones->of_net[operand(net, i)];
            if (row->at[i] != '-')
                PUSH(cones->pool, literals,
                     row->at[i] == '1' ? input : folded_not(cones->exprs, input));
        }
        PUSH(cones->pool, terms, expr_gate(cones->exprs, EXPR_AND, literals.at, literals.count));
    }
    const expr_id sum = expr_gate(cones->exprs, EXPR_OR, terms.at, terms.count);
    pool_release(literals.at);
    pool_release(terms.at);
    return table->gives_off_set ? folded_not(cones->exprs, sum) : sum;
}

static void require_gate(const Cones *cones, uint32_t id) {
    const FlatNet *net = &cones->flat->nets.at[id];
    const Place place = field_place(cones->source, *net->mention);
    const Span name = net->mention->text;
    if (net->driver == DRIVEN_BY_NOTHING)
        fail_at(cones->pool, place,
                "nothing drives the net '%.*s'; list it after .inputs, or give it a .names",
                SPAN_ARGS(name));
    if (net->driver == DRIVEN_BY_PORT)
        fail_at(cones->pool, place,
                "the clock '%.*s' is used as data too, which a synchronous circuit cannot have",
                SPAN_ARGS(name));
    if (cones->is_open[id])
        fail_at(cones->pool, source_line(cones->source, net->line),
                "the net '%.*s' depends on itself through gates alone", SPAN_ARGS(name));
    assert(net->driver != DRIVEN_BY_LATCH);
}

/* The net is a variable until its own cone is finished. */
static void cut_loop(Cones *cones, uint32_t id) {
    const FlatNet *net = &cones->flat->nets.at[id];
    const char *name = span_copy(cones->pool, net->mention->text);
    const GateLoop loop = {
        name, format_string(cones->pool, "the net '%.*s'", SPAN_ARGS(span_of(name))),
        source_line(cones->source, net->line), cones->logic->variable_count++, NO_EXPR};
    add_gate_loop(cones->logic, loop);
    PUSH(cones->pool, cones->loop_nets, id);
    cones->of_net[id] = expr_literal(cones->exprs, loop.variable, true);
}

static void finish_net(Cones *cones, uint32_t id) {
    const FlatNet *net = &cones->flat->nets.at[id];
    cones->is_open[id] = false;
    if (net->driver == DRIVEN_BY_NET) {
        cones->of_net[id] = cones->of_net[net->base];
        return;
    }
    const size_t known = cones->exprs->nodes.count;
    blame(cones->pool, field_place(cones->source, net->table->at));
    const expr_id expr = cones->of_net[id] = expr_of_table(cones, net);
    blame(cones->pool, NOWHERE);
    const ExprNode *node = &cones->exprs->nodes.at[expr];
    if (expr >= known && (node->depth > 1 || node->operand_count > 1))
        PUSH(cones->pool, cones->wires, id);
}

expr_id net_expr(Cones *cones, uint32_t net) {
    VEC(ConeStep) stack = {0};
    for (uint32_t next = net; stack.count > 0 || cones->of_net[net] == NO_EXPR;) {
        if (cones->of_net[next] == NO_EXPR && cones->is_open[next] && cones->logic)
            cut_loop(cones, next);
        if (cones->of_net[next] == NO_EXPR) {
            require_gate(cones, next);
            cones->is_open[next] = true;
            PUSH(cones->pool, stack, (ConeStep){next, 0});
        }
        ConeStep *top = &LAST(stack);
        const FlatNet *in_hand = &cones->flat->nets.at[top->net];
        if (top->operands_done < operand_count(in_hand)) {
            next = operand(in_hand, top->operands_done++);
        } else {
            next = POP(stack).net;
            finish_net(cones, next);
        }
    }
    pool_release(stack.at);
    return cones->of_net[net];
}

uint32_t net_behind_buffers(const FlatModel *flat, uint32_t net) {
    for (int level = 0; level < MAX_LEVELS; level++) {
        const FlatNet *at = &flat->nets.at[net];
        const bool is_gate = at->driver == DRIVEN_BY_TABLE && at->table->nets.count == 2 &&
                             at->table->rows.count == 1 && !span_is(at->table->rows.at[0], "-");
        if (!is_gate && at->driver != DRIVEN_BY_NET)
            break;
        net = operand(at, 0);
    }
    return net;
}
