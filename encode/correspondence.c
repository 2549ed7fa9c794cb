/* Register correspondence: if flip-flops of one name hold the same value in this clock, they do so
 * in the next. Both circuits are structurally hashed into one, so the solver gets only the logic in
 * which they differ. */
#include "encode/correspondence.h"

#include "logic/expr/prover.h"
#include "logic/expr/strash.h"

typedef struct {
    Pool *pool;
    Exprs exprs;
    Strash strash;
    Prover *prover;
    expr_id *variables;            /* those of the first circuit */
    const expr_id *first, *second; /* for each node of either */
} JointLogic;

static bool have_same_names(const Names *a, const Names *b) {
    return a->count == b->count && names_in_common(a, b) == a->count;
}

static bool are_same_ports(const Ports *a, const Ports *b) {
    return !is_symbolic(a) && !is_symbolic(b) && have_same_names(&a->names, &b->names);
}

static const expr_id *hash_nodes(JointLogic *j, const Circuit *circuit, const Names *variables) {
    const Exprs *exprs = &circuit->exprs;
    expr_id *hashed = NEW_ARRAY(j->pool, expr_id, exprs->nodes.count);
    IndexVec operands = {0};
    RESERVE(j->pool, operands, 1);
    for (expr_id expr = 0; expr < exprs->nodes.count; expr++) {
        const ExprNode *node = &exprs->nodes.at[expr];
        for (operands.count = 0; operands.count < node->operand_count;)
            PUSH(j->pool, operands, hashed[expr_operand(exprs, expr, (uint32_t)operands.count)]);
        if (node->kind == EXPR_CONSTANT)
            hashed[expr] = strash_constant(&j->strash, node->value);
        else if (node->kind == EXPR_VARIABLE)
            hashed[expr] = j->variables[names_find(
                variables, span_of(name_of(&circuit->variables, node->value)))];
        else if (node->kind == EXPR_NOT)
            hashed[expr] = strash_not(&j->strash, operands.at[0]);
        else
            hashed[expr] = strash_tree(&j->strash, node->kind, operands.at, operands.count);
    }
    return hashed;
}

static bool are_same_function(JointLogic *j, expr_id of_first, expr_id of_second) {
    const expr_id differs = strash_xor(&j->strash, j->first[of_first], j->second[of_second]);
    if (is_strash_constant(&j->strash, differs))
        return differs == j->strash.zero;
    suppose(j->prover, differs, true);
    return !can_hold(j->prover);
}

static bool starts_at_one(const Circuit *circuit, uint32_t bit) {
    return circuit->reset && cube_get(circuit->reset, bit) == LITERAL_ONE;
}

static bool flip_flops_correspond(JointLogic *j, const Circuit *a, const Circuit *b) {
    for (uint32_t bit = 0; bit < flip_flop_count(a); bit++) {
        const uint32_t other =
            names_find(&b->variables, span_of(flip_flop_name(a, bit))) - ports_width(&b->inputs);
        const StateBit *own = &a->bits[bit], *namesake = &b->bits[other];
        if (own->type != namesake->type || starts_at_one(a, bit) != starts_at_one(b, other))
            return false;
        for (uint32_t pin = 0; pin < pin_count(own->type); pin++)
            if (!are_same_function(j, own->pins[pin], namesake->pins[pin]))
                return false;
    }
    return true;
}

bool correspond_by_registers(Pool *pool, const Circuit *a, const Circuit *b) {
    if (!are_same_ports(&a->inputs, &b->inputs) || !are_same_ports(&a->outputs, &b->outputs) ||
        !have_same_names(&a->variables, &b->variables))
        return false;

    JointLogic j = {.pool = pool_new(pool)};
    j.exprs = exprs_new(j.pool);
    j.strash = strash_new(j.pool, &j.exprs);
    j.prover = prover_new(j.pool, &j.exprs);
    j.variables = NEW_ARRAY(j.pool, expr_id, a->variables.count);
    for (uint32_t variable = 0; variable < a->variables.count; variable++)
        j.variables[variable] = expr_literal(&j.exprs, variable, true);
    j.first = hash_nodes(&j, a, &a->variables);
    j.second = hash_nodes(&j, b, &a->variables);

    bool corresponds = flip_flops_correspond(&j, a, b);
    for (uint32_t bit = 0; corresponds && bit < ports_width(&a->outputs); bit++) {
        const uint32_t other =
            names_find(&b->outputs.names, span_of(name_of(&a->outputs.names, bit)));
        corresponds = are_same_function(&j, a->output_exprs[bit], b->output_exprs[other]);
    }
    pool_free(j.pool);
    return corresponds;
}
