#include "formats/netlist/clocked.h"

#include "encode/asynchronous/loops.h"

expr_id next_value_of(ClockedLogic *logic, const ClockedFlipFlop *flip_flop) {
    const StateBit *bit = &flip_flop->bit;
    if (bit->type == flip_flop_with_pin('D'))
        return bit->pins[0];

    Exprs *exprs = &logic->exprs;
    const uint32_t pins = pin_count(bit->type);
    expr_id terms[2 << MOST_PINS];
    size_t count = 0;
    for (uint32_t row = 0; row < 2U << pins; row++) {
        const bool now = row >> pins;
        if (flip_flop_next(bit->type, now, row & ~(1U << pins)) != LITERAL_ONE)
            continue;
        expr_id literals[1 + MOST_PINS] = {expr_literal(exprs, flip_flop->variable, now)};
        for (uint32_t pin = 0; pin < pins; pin++)
            literals[1 + pin] =
                row >> (pins - 1 - pin) & 1 ? bit->pins[pin] : expr_not(exprs, bit->pins[pin]);
        terms[count++] = expr_gate(exprs, EXPR_AND, literals, 1 + pins);
    }
    return expr_gate(exprs, EXPR_OR, terms, count);
}

void add_gate_loop(ClockedLogic *logic, GateLoop loop) {
    require_room_for_loop(logic->exprs.pool, logic->loops.count, loop.place);
    PUSH(logic->exprs.pool, logic->loops, loop);
}
