#include "codegen/rtl/unit.h"

#include <assert.h>

#include "fsm/graph.h"

Unit *unit_new(Pool *pool, const Dialect *dialect, const char *name) {
    Unit *unit = NEW(pool, Unit);
    unit->pool = pool;
    unit->dialect = dialect;
    unit->scope = identifiers_new(pool, &dialect->spelling);
    unit->name = name;
    unit->calls = NEW(pool, HelperCalls);
    if (dialect->has_cells)
        claim_exactly(&unit->scope, name);
    if (dialect->is_software) /* the guard of its header */
        claim_exactly(&unit->scope, format_string(pool, "FSM_%s_H", in_upper_case(pool, name)));
    return unit;
}

Net *add_net(Unit *unit, Net model) {
    assert(model.name && model.width > 0);

    Net *net = COPY_ARRAY(unit->pool, &model, 1);
    net->is_read = NEW_ARRAY(unit->pool, bool, net->width);
    net->whole = term_new(unit->pool, (Term){.kind = TERM_NET, .net = net});
    Nets *list = net->role == NET_INTERNAL ? &unit->internals : &unit->ports;
    PUSH(unit->pool, *list, net);
    return net;
}

Net *add_internal(Unit *unit, const char *name, const Net *model, Driver driver) {
    Net net = model ? *model : (Net){.width = 1};
    net.name = claim(&unit->scope, name, "");
    net.note = NULL;
    net.initial = NULL;
    net.role = NET_INTERNAL;
    net.driver = driver;
    return add_net(unit, net);
}

void add_register(Unit *unit, Net *net, const Term *initial, const Term *next) {
    assert(net->role == NET_INTERNAL || net->role == NET_OUTPUT);

    net->driver = DRIVEN_BY_CLOCK;
    net->initial = initial;
    PUSH(unit->pool, unit->registers, (Register){.net = net, .next = next});
}

void prepend_remark(Unit *unit, const char *remark) {
    PUSH(unit->pool, unit->remarks, remark);
    memmove(unit->remarks.at + 1, unit->remarks.at, (unit->remarks.count - 1) * sizeof remark);
    unit->remarks.at[0] = remark;
}

const char *note_of_origin(Pool *pool, const char *identifier, const char *name) {
    return strcmp(identifier, name) == 0 ? NULL : format_string(pool, "\"%s\"", name);
}

Term *term_new(Pool *pool, Term model) {
    return COPY_ARRAY(pool, &model, 1);
}

const Term *term_of_net(Pool *pool, const Net *net) {
    if (net->whole && net->whole->net == net)
        return net->whole;
    return term_new(pool, (Term){.kind = TERM_NET, .net = net});
}

const Term *term_of_bit(Pool *pool, const Net *net, uint32_t bit) {
    assert(bit < net->width);

    if (net->shape == SHAPE_BIT)
        return term_of_net(pool, net);
    return term_new(pool, (Term){.kind = TERM_BIT, .number = bit, .net = net});
}

const Term *term_of_slice(Pool *pool, const Net *net, uint32_t first, uint32_t count) {
    assert(count > 0 && first + count <= net->width);

    if (count == net->width)
        return term_of_net(pool, net);
    if (count == 1)
        return term_of_bit(pool, net, first);
    return term_new(pool, (Term){.kind = TERM_SLICE, .number = first, .count = count, .net = net});
}

const Term *term_of_truth(Pool *pool, bool value) {
    return term_new(pool, (Term){.kind = TERM_BITS, .bits = value ? "1" : "0"});
}

const Term *term_of(Pool *pool, TermKind kind, const Term *first, const Term *second) {
    assert(kind >= TERM_NOT && (kind == TERM_NOT) == !second);

    const Term *operands[] = {first, second};
    const size_t count = second ? 2 : 1;
    return term_new(
        pool, (Term){.kind = kind, .operands = {COPY_ARRAY(pool, operands, count), count, count}});
}

const Term *term_of_gate(Pool *pool, TermKind kind, TermVec operands) {
    assert(operands.count > 0);

    return operands.count == 1 ? operands.at[0]
                               : term_new(pool, (Term){.kind = kind, .operands = operands});
}

const Term *term_of_opposite(Pool *pool, const Term *term) {
    if (term->kind == TERM_BITS)
        return term_of_truth(pool, *term->bits == '0');
    if (term->is_numeric && term->kind <= TERM_UNEQUAL && term->operands.at[0]->amount &&
        term->operands.at[1]->amount) {
        Term *opposite = term_new(pool, *term);
        opposite->kind = term->kind == TERM_EQUAL ? TERM_UNEQUAL : TERM_EQUAL;
        return opposite;
    }
    return term->kind == TERM_NOT ? term->operands.at[0] : term_of(pool, TERM_NOT, term, NULL);
}

const Term *term_of_folded(Pool *pool, TermKind kind, TermVec operands) {
    assert(kind >= TERM_AND && kind <= TERM_XOR);

    const bool neutral = kind == TERM_AND;
    bool is_inverted = false;
    TermVec kept = {0};
    for (size_t i = 0; i < operands.count; i++) {
        const Term *operand = operands.at[i];
        if (is_truth(operand, !neutral) && kind != TERM_XOR)
            return operand;
        is_inverted ^= is_truth(operand, !neutral);
        for (size_t j = 0; operand->kind == kind && j < operand->operands.count; j++)
            PUSH(pool, kept, operand->operands.at[j]);
        if (operand->kind != kind && operand->kind != TERM_BITS)
            PUSH(pool, kept, operand);
    }
    const Term *gate =
        kept.count > 0 ? term_of_gate(pool, kind, kept) : term_of_truth(pool, neutral);
    return is_inverted ? term_of_opposite(pool, gate) : gate;
}

const Term *term_of_both(Pool *pool, TermKind kind, const Term *first, const Term *second) {
    return term_of_folded(pool, kind, (TermVec){(const Term *[]){first, second}, 2, 2});
}

bool has_comparison(const Term *term) {
    bool found = is_comparison_term(term);
    for (size_t i = 0; term->kind <= TERM_XOR && i < term->operands.count && !found; i++)
        found = has_comparison(term->operands.at[i]);
    return found;
}

uint32_t term_width(const Term *term) {
    if (term->kind == TERM_NET)
        return term->net->width;
    if (term->kind != TERM_JOINED)
        return term->kind == TERM_SLICE ? term->count : 1;

    uint32_t width = 0;
    for (size_t i = 0; i < term->operands.count; i++)
        width += term_width(term->operands.at[i]);
    return width;
}

/* A parameter that is just another's name has that one's type. */
static UnitParameter *original_of(const Unit *unit, size_t id) {
    while (unit->parameters.at[id].amount->kind == AMOUNT_PARAMETER)
        id = unit->parameters.at[id].amount->parameter;
    return &unit->parameters.at[id];
}

void note_integer(Unit *unit, const Amount *amount) {
    if (amount->kind == AMOUNT_PARAMETER)
        original_of(unit, amount->parameter)->is_integer = true;
    if (amount->kind == AMOUNT_OPERATION) {
        note_integer(unit, amount->left);
        note_integer(unit, amount->right);
    }
}

void note_amount(Unit *unit, const Amount *amount, size_t width) {
    if (amount->kind == AMOUNT_OPERATION)
        note_integer(unit, amount);
    else if (amount->kind == AMOUNT_PARAMETER && width >= INTEGER_BITS)
        original_of(unit, amount->parameter)->meets_wide = true;
}

bool is_long_parameter(const Unit *unit, const UnitParameter *parameter) {
    const UnitParameter *own = original_of(unit, (size_t)(parameter - unit->parameters.at));
    return own->amount->value > LARGEST_IN_ARITHMETIC ||
           (own->meets_wide && !own->is_integer && !uses_parameters(own->amount));
}

bool is_long_amount(const Unit *unit, const Amount *amount) {
    if (amount->kind == AMOUNT_PARAMETER)
        return is_long_parameter(unit, &unit->parameters.at[amount->parameter]);
    return amount->value > LARGEST_IN_ARITHMETIC;
}

void need_helper(Unit *unit, const char **helper, const char *name) {
    if (*helper)
        return;
    if (unit->dialect->is_software)
        name = format_string(unit->pool, "%s_%s", unit->name, name);
    *helper = claim(&unit->scope, name, "");
    if (!unit->helpers.first) {
        unit->helpers.first = claim(&unit->scope, "first", "");
        unit->helpers.second = claim(&unit->scope, "second", "");
    }
}

const Term *as_value(Unit *unit, const Term *term) {
    if (has_comparison(term))
        need_helper(unit, &unit->helpers.as_bit, "one_if");
    return term;
}

TermVec bit_terms(Pool *pool, const Nets *nets) {
    TermVec bits = {0};
    RESERVE(pool, bits, nets->count);
    for (size_t i = 0; i < nets->count; i++)
        for (uint32_t bit = 0; bit < nets->at[i]->width; bit++)
            PUSH(pool, bits, term_of_bit(pool, nets->at[i], bit));
    return bits;
}

static void mark_amount_reads(const Unit *unit, const Amount *amount) {
    if (!amount)
        return;
    if (amount->kind == AMOUNT_PARAMETER)
        unit->parameters.at[amount->parameter].is_used = true;
    if (amount->sign == LARGER_OF)
        unit->calls->larger = true;
    mark_amount_reads(unit, amount->left);
    mark_amount_reads(unit, amount->right);
}

static void mark_term_reads(const Unit *unit, const Term *term) {
    if (!term)
        return;
    if (term->kind == TERM_BIT || term->kind == TERM_SLICE)
        memset(term->net->is_read + term->number, true, term_width(term));
    else if (term->kind == TERM_NET || term->kind == TERM_SUCCESSOR)
        memset(term->net->is_read, true, term->net->width);
    if (term->constant)
        term->constant->is_used = true;
    if (term->is_moot)
        unit->calls->as_number = true;
    mark_amount_reads(unit, term->amount);
    for (size_t i = 0; i < term->operands.count; i++)
        mark_term_reads(unit, term->operands.at[i]);
}

static void mark_transfer_reads(const Unit *unit, const Transfers *transfers) {
    for (size_t i = 0; i < transfers->count; i++)
        mark_term_reads(unit, transfers->at[i].value);
}

void mark_body_reads(const Unit *unit, const Body *body) {
    mark_transfer_reads(unit, &body->transfers);
    mark_term_reads(unit, body->subject);
    for (size_t i = 0; i < body->arms.count; i++) {
        mark_term_reads(unit, body->arms.at[i].test);
        mark_body_reads(unit, &body->arms.at[i].body);
    }
    if (body->then)
        mark_body_reads(unit, body->then);
}

void mark_unit_reads(const Unit *unit) {
    mark_transfer_reads(unit, &unit->before);
    mark_body_reads(unit, &unit->process);
    mark_transfer_reads(unit, &unit->after);
    for (size_t i = 0; i < unit->parameters.count; i++)
        mark_amount_reads(unit, unit->parameters.at[i].amount);

    for (size_t i = 0; i < unit->registers.count; i++) {
        mark_term_reads(unit, unit->registers.at[i].next);
        mark_term_reads(unit, unit->registers.at[i].net->initial);
    }
    for (size_t i = 0; unit->registers.count > 0 && i < unit->ports.count; i++)
        if (unit->ports.at[i]->role == NET_CONTROL)
            unit->ports.at[i]->is_read[0] = true;

    for (size_t i = 0; i < unit->instances.count; i++) {
        const Instance *instance = &unit->instances.at[i];
        for (size_t port = 0; port < instance->actuals.count; port++)
            if (instance->unit->ports.at[port]->role != NET_OUTPUT)
                mark_term_reads(unit, instance->actuals.at[port]);
    }
}

static bool is_unread_wire(const Net *net) {
    return net->role == NET_INTERNAL && net->driver == DRIVEN_CONTINUOUSLY && bits_read(net) == 0;
}

/* Each wire stands after those that it reads, so one pass backwards finds them all. */
void drop_unread_wires(Unit *unit) {
    const Transfers wires = unit->before;
    unit->before = (Transfers){0};
    for (size_t i = 0; i < unit->states.count; i++)
        unit->states.at[i]->is_used = false;
    mark_unit_reads(unit);
    for (size_t i = wires.count; i-- > 0;)
        if (!is_unread_wire(wires.at[i].target->net))
            mark_term_reads(unit, wires.at[i].value);

    Keys dropped = keys_new(unit->pool, 1);
    for (const Transfer *wire = wires.at; wire < VEC_END(wires); wire++) {
        if (is_unread_wire(wire->target->net))
            keys_intern(&dropped, &(word){(uintptr_t)wire->target->net});
        else
            PUSH(unit->pool, unit->before, *wire);
    }
    size_t kept = 0;
    for (size_t i = 0; i < unit->internals.count; i++)
        if (keys_find(&dropped, &(word){(uintptr_t)unit->internals.at[i]}) == NO_KEY)
            unit->internals.at[kept++] = unit->internals.at[i];
    unit->internals.count = kept;
}

uint32_t bits_read(const Net *net) {
    return count_flags(net->is_read, net->width);
}
