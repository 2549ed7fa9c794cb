/* One pass over the assignments, in which each signal must be driven once, and before it is read.
 */
#include "codegen/check/extract.h"

#include <assert.h>

#include "codegen/check/connections.h"

typedef struct {
    Pool *scratch;
    const Unit *unit;
    Exprs *exprs;
    Keys driven;     /* the bits of nets */
    IndexVec values; /* the expression of each of them */
    FoundFlipFlops flip_flops;
} UnitReader;

static void drive(UnitReader *x, NetBit signal, expr_id value) {
    const word key[] = {(uintptr_t)signal.net, signal.bit};
    require_of_unit(x->unit, keys_intern(&x->driven, key) == x->values.count,
                    "drives a signal twice");
    PUSH(x->scratch, x->values, value);
}

static expr_id value_of_signal(const UnitReader *x, NetBit signal) {
    const word key[] = {(uintptr_t)signal.net, signal.bit};
    const uint32_t index = keys_find(&x->driven, key);
    require_of_unit(x->unit, index != NO_KEY, "reads a signal that nothing has driven");
    assert(x->values.at && index < x->values.count);
    return x->values.at[index];
}

static expr_id value_of_term(UnitReader *x, const Term *term) {
    static const ExprKind kinds[] = {
        [TERM_AND] = EXPR_AND, [TERM_OR] = EXPR_OR, [TERM_XOR] = EXPR_XOR};
    if (term->kind == TERM_BITS)
        return expr_constant(x->exprs, *term->bits == '1');
    if (term->kind == TERM_NOT)
        return expr_not(x->exprs, value_of_term(x, term->operands.at[0]));
    if (term->kind < TERM_AND || term->kind > TERM_XOR)
        return value_of_signal(x, bit_of_term(x->unit, term, 0));

    expr_id *operands = NEW_ARRAY(x->scratch, expr_id, term->operands.count);
    for (size_t i = 0; i < term->operands.count; i++)
        operands[i] = value_of_term(x, term->operands.at[i]);
    const expr_id gate = expr_gate(x->exprs, kinds[term->kind], operands, term->operands.count);
    pool_release(operands);
    return gate;
}

static bool pin_value(const Register *own, uint32_t pin, uint32_t pin_values) {
    return pin_values >> (pin_count(own->type) - 1 - pin) & 1;
}

/* Of a sum of products of the register's pins and its own net. LITERAL_ANY for any other term. */
static Literal next_value(const Register *own, const Term *term, bool now, uint32_t pin_values) {
    for (uint32_t pin = 0; pin < pin_count(own->type); pin++)
        if (term == own->pins[pin])
            return literal_of(pin_value(own, pin, pin_values));
    if (term->kind == TERM_NET && term->net == own->net)
        return literal_of(now);
    if (term->kind < TERM_NOT || term->kind > TERM_OR)
        return LITERAL_ANY;

    size_t ones = 0;
    for (size_t i = 0; i < term->operands.count; i++) {
        const Literal value = next_value(own, term->operands.at[i], now, pin_values);
        if (value == LITERAL_ANY)
            return value;
        ones += value == LITERAL_ONE;
    }
    if (term->kind == TERM_NOT)
        return literal_of(ones == 0);
    return literal_of(term->kind == TERM_OR ? ones > 0 : ones == term->operands.count);
}

/* Both pins may be one signal, and either may be the flip-flop's own output. */
static bool pins_can_be(const Register *own, bool now, uint32_t pin_values) {
    const uint32_t last = pin_count(own->type) - 1;
    for (uint32_t pin = 0; pin <= last; pin++) {
        const Term *signal = own->pins[pin];
        const bool value = pin_value(own, pin, pin_values);
        if ((signal == own->pins[last] && value != pin_value(own, last, pin_values)) ||
            (signal->kind == TERM_NET && signal->net == own->net && value != now))
            return false;
    }
    return true;
}

/* Some languages are given the pins, and others the next value. Both must be of the one type. */
static void require_characteristic(const Unit *unit, const Register *own) {
    for (uint32_t pin_values = 0; pin_values >> pin_count(own->type) == 0; pin_values++) {
        for (int now = 0; now <= 1; now++) {
            if (!pins_can_be(own, now, pin_values))
                continue;
            const Literal due = flip_flop_next(own->type, now, pin_values);
            require_of_unit(
                unit, due == LITERAL_ANY || next_value(own, own->next, now, pin_values) == due,
                "has a flip-flop that does not follow its characteristic table");
        }
    }
}

/* Whether it is just a flip-flop, whose pins are the inputs and whose value is the output. */
static bool is_cell(Pool *pool, const Unit *cell) {
    if (cell->registers.count != 1 || cell->before.count + cell->instances.count > 0)
        return false;

    const Register *own = &cell->registers.at[0];
    const NetBits inputs = bits_of_nets(pool, &cell->inputs.outer),
                  outputs = output_drivers(pool, cell);
    bool holds = own->type && inputs.count == pin_count(own->type) && outputs.count == 1 &&
                 outputs.at[0].net == own->net && own->net->initial->kind == TERM_PARAMETER;
    for (uint32_t pin = 0; holds && pin < inputs.count; pin++)
        holds = same_net_bit(bit_of_term(cell, own->pins[pin], 0), inputs.at[pin]);
    return holds;
}

static void find_cell(UnitReader *x, const Instance *instance) {
    const Unit *cell = instance->unit;
    require_of_unit(cell, is_cell(x->scratch, cell) && instance->parameter, "is not a flip-flop");
    require_characteristic(cell, &cell->registers.at[0]);

    const NetBits outputs = actual_bits(x->scratch, x->unit, instance, NET_OUTPUT);
    assert(outputs.count == 1);
    FoundFlipFlop found = {cell->registers.at[0].type, outputs.at[0],
                           .initial = instance->parameter};
    for (size_t i = 0, pin = 0; i < cell->ports.count; i++)
        if (cell->ports.at[i]->role == NET_INPUT)
            found.pins[pin++] = instance->actuals.at[i];
    PUSH(x->scratch, x->flip_flops, found);
}

static void find_flip_flops(UnitReader *x) {
    const Unit *unit = x->unit;
    for (const Register *own = unit->registers.at; own < VEC_END(unit->registers); own++) {
        if (!own->type)
            continue;
        require_characteristic(unit, own);
        FoundFlipFlop found = {own->type, {own->net, 0}, .initial = own->net->initial};
        memcpy(found.pins, own->pins, sizeof found.pins);
        PUSH(x->scratch, x->flip_flops, found);
    }

    for (size_t i = 0; i < unit->instances.count; i++)
        find_cell(x, &unit->instances.at[i]);
}

FoundFlipFlops flip_flops_of_unit(Pool *pool, const Unit *unit) {
    UnitReader x = {.scratch = pool, .unit = unit};
    find_flip_flops(&x);
    return x.flip_flops;
}

static void drive_variables(UnitReader *x, Circuit *circuit) {
    const NetBits inputs = bits_of_nets(x->scratch, &x->unit->inputs.outer);
    assert(inputs.count == circuit->variables.count);
    for (uint32_t bit = 0; bit < inputs.count; bit++)
        drive(x, inputs.at[bit], expr_literal(x->exprs, bit, true));

    for (size_t i = 0; i < x->flip_flops.count; i++) {
        const NetBit q = x->flip_flops.at[i].q;
        drive(x, q,
              expr_literal(x->exprs, names_add_unique(&circuit->variables, q.net->name), true));
    }
}

static void take_flip_flops(Pool *pool, UnitReader *x, Circuit *circuit) {
    const uint32_t count = (uint32_t)x->flip_flops.count;
    circuit->codes = cover_new(pool, layout_binary(pool, count));
    circuit->bits = NEW_ARRAY(pool, StateBit, count);
    word *reset = cube_new(pool, circuit->codes.layout);

    for (uint32_t bit = 0; bit < count; bit++) {
        const FoundFlipFlop *found = &x->flip_flops.at[bit];
        circuit->bits[bit].type = found->type;
        for (uint32_t pin = 0; pin < pin_count(found->type); pin++)
            circuit->bits[bit].pins[pin] = value_of_term(x, found->pins[pin]);
        assert(found->initial->kind == TERM_BITS);
        cube_set(reset, bit, literal_of(*found->initial->bits == '1'));
    }
    circuit->reset = reset;
}

Circuit *extract_circuit(Pool *pool, const Unit *unit) {
    assert(!unit->state && !unit->has_shell);

    Circuit *circuit = NEW(pool, Circuit);
    *circuit = (Circuit){.inputs = unit->inputs.ports,
                         .outputs = unit->outputs.ports,
                         .variables = names_copy(pool, &unit->inputs.ports.names),
                         .exprs = exprs_new(pool),
                         .wires = names_new(pool),
                         .states = names_new(pool)};
    UnitReader x = {.scratch = pool_new(pool), .unit = unit, .exprs = &circuit->exprs};
    x.driven = keys_new(x.scratch, 2);

    find_flip_flops(&x);
    drive_variables(&x, circuit);
    for (const Transfer *wire = unit->before.at; wire < VEC_END(unit->before); wire++)
        drive(&x, bit_of_term(unit, wire->target, 0), value_of_term(&x, wire->value));
    take_flip_flops(pool, &x, circuit);

    const NetBits outputs = output_drivers(x.scratch, unit);
    assert(outputs.count == ports_width(&circuit->outputs));
    circuit->output_exprs = NEW_ARRAY(pool, expr_id, outputs.count);
    for (size_t bit = 0; bit < outputs.count; bit++)
        circuit->output_exprs[bit] = value_of_signal(&x, outputs.at[bit]);
    pool_free(x.scratch);
    return circuit;
}
