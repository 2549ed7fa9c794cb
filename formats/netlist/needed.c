#include "formats/netlist/needed.h"

#include "base/identifiers.h"
#include "logic/expr/fold.h"

static bool drop_unspecified_outputs(Pool *pool, ClockedLogic *logic, const Names *specified) {
    Names wanted = names_new(pool), found = wanted;
    for (uint32_t id = 0; id < specified->count; id++)
        names_intern(&wanted, span_of(in_lower_case(pool, name_of(specified, id))));
    for (const ClockedSignal *at = logic->outputs.at; at < VEC_END(logic->outputs); at++)
        names_intern(&found, span_of(in_lower_case(pool, at->name)));
    if (wanted.count == 0 || found.count == wanted.count || logic->dont_cares.count > 0 ||
        names_in_common(&wanted, &found) < wanted.count)
        return false;

    const size_t extra = found.count - wanted.count;
    size_t kept = 0;
    for (size_t i = 0; i < logic->outputs.count; i++) {
        const ClockedSignal output = logic->outputs.at[i];
        if (names_find(&wanted, span_of(in_lower_case(pool, output.name))) != NO_NAME)
            logic->outputs.at[kept++] = output;
        else if (kept == i)
            assume_at(pool, WORTH_A_NOTE, output.place,
                      "the output '%s'%s is not specified, and so is not compared", output.name,
                      extra > 1 ? format_string(pool, ", like %zu more,", extra - 1) : "");
    }
    logic->outputs.count = kept;
    return true;
}

static void add_pins(Pool *pool, IndexVec *roots, const ClockedFlipFlop *flip_flop) {
    for (uint32_t pin = 0; pin < pin_count(flip_flop->bit.type); pin++)
        PUSH(pool, *roots, flip_flop->bit.pins[pin]);
    PUSH(pool, *roots, flip_flop->clear);
    PUSH(pool, *roots, flip_flop->preset);
}

/* A search backwards from the outputs, through gates and flip-flops alike. */
static bool *live_variables(Pool *pool, const ClockedLogic *logic) {
    const ClockedFlipFlop **owners =
        NEW_ARRAY(pool, const ClockedFlipFlop *, logic->variable_count);
    for (const ClockedFlipFlop *at = logic->flip_flops.at; at < VEC_END(logic->flip_flops); at++)
        owners[at->variable] = at;
    bool *is_live = NEW_ARRAY(pool, bool, logic->variable_count),
         *is_seen = NEW_ARRAY(pool, bool, logic->exprs.nodes.count);
    IndexVec open = {0};
    for (const ClockedSignal *at = logic->outputs.at; at < VEC_END(logic->outputs); at++)
        PUSH(pool, open, at->expr);

    while (open.count > 0) {
        const expr_id expr = POP(open);
        if (expr == NO_EXPR || is_seen[expr])
            continue;
        is_seen[expr] = true;
        const ExprNode *node = &logic->exprs.nodes.at[expr];
        for (uint32_t i = 0; i < node->operand_count; i++)
            PUSH(pool, open, expr_operand(&logic->exprs, expr, i));
        if (node->kind == EXPR_VARIABLE && owners[node->value]) {
            is_live[node->value] = true;
            add_pins(pool, &open, owners[node->value]);
            PUSH(pool, open, owners[node->value]->clock);
        }
    }
    return is_live;
}

static void drop_dead_flip_flops(Pool *pool, ClockedLogic *logic) {
    const bool *is_live = live_variables(pool, logic);
    size_t kept = 0;
    for (size_t bit = 0; bit < logic->flip_flops.count; bit++)
        if (is_live[logic->flip_flops.at[bit].variable])
            logic->flip_flops.at[kept++] = logic->flip_flops.at[bit];
    if (kept < logic->flip_flops.count) /* those may read what is gone */
        logic->wires.count = logic->state_names.count = logic->state_codes.count = 0;
    logic->flip_flops.count = kept;
}

void keep_needed_logic(Pool *pool, ClockedLogic *logic, const ImpliedNames *specified) {
    const bool has_dropped =
        specified && drop_unspecified_outputs(pool, logic, &specified->outputs);
    if (logic->outputs.count > 0 && (has_dropped || logic->drops_dead_logic))
        drop_dead_flip_flops(pool, logic);
    if (specified && specified->expects_flip_flops && specified->outputs.count == 0 &&
        logic->flip_flops.count > 0)
        logic->outputs.count = logic->dont_cares.count = 0;
}

bool *variables_read_as_data(Pool *pool, const ClockedLogic *logic) {
    IndexVec roots = {0};
    for (const ClockedFlipFlop *at = logic->flip_flops.at; at < VEC_END(logic->flip_flops); at++)
        add_pins(pool, &roots, at);
    for (const ClockedSignal *at = logic->outputs.at; at < VEC_END(logic->outputs); at++)
        PUSH(pool, roots, at->expr);
    for (const GateLoop *at = logic->loops.at; at < VEC_END(logic->loops); at++)
        PUSH(pool, roots, at->value);
    return variables_read(pool, &logic->exprs, roots.at, roots.count, logic->variable_count);
}
