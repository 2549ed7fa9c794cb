/* A depth-first walk with a stack of its own, since a chain of buffers may be of any length. Where
 * a net has several drivers, or one with three states, SAT proves that it always has one value. */
#include "formats/schematic/signals.h"

#include "logic/expr/fold.h"
#include "logic/expr/prover.h"

#define NO_DRIVE UINT32_MAX

/* What a local variable stands for: a bit that a lead reads, or without one a variable. */
typedef struct {
    const DeviceUse *use;
    const Lead *lead;
    uint32_t index; /* the net or the variable */
} LeadReading;

typedef struct {
    DeviceUse *use;
    expr_id value, active;
    uint32_t next; /* of the same net */
} NetDrive;

typedef struct {
    uint32_t first_drive;
    expr_id value;
    Literal pull;  /* LITERAL_ANY for none, LITERAL_EMPTY for both ways */
    bool is_open;  /* it is being walked */
    uint32_t loop; /* of which it is the end, counted from 1; or 0 */
} SignalNet;

/* A local expression in hand, and its next operand; or of a reading, its net's next drive. */
typedef struct {
    expr_id local;
    uint32_t next;
} SignalStep;

struct DrawnSignals {
    Pool *pool;
    const uint32_t *net_of;
    SignalNet *nets;
    Exprs local, *whole;
    ClockedLogic *logic;
    VEC(LeadReading) readings;
    VEC(NetDrive) drives;
    IndexVec values; /* for each local expression, or NO_EXPR */
    VEC(SignalStep) stack;
    IndexVec operands;
    Prover *prover; /* made when it is needed */
};

DrawnSignals *signals_new(Pool *pool, const uint32_t *nets, uint32_t bit_count,
                          ClockedLogic *logic) {
    DrawnSignals *s = NEW(pool, DrawnSignals);
    *s = (DrawnSignals){pool,
                        nets,
                        NEW_ARRAY(pool, SignalNet, bit_count),
                        exprs_new(pool),
                        .logic = logic,
                        .whole = &logic->exprs};
    for (uint32_t bit = 0; bit < bit_count; bit++)
        s->nets[bit] = (SignalNet){NO_DRIVE, NO_EXPR, LITERAL_ANY, false, 0};
    return s;
}

Exprs *local_exprs(DrawnSignals *s) {
    return &s->local;
}

const char *title_of_use(Pool *pool, const DeviceUse *use) {
    const char *title = device_title(pool, use->device);
    return use->is_nested
               ? format_string(pool, "%s in '%.*s'", title, SPAN_ARGS(span_of(use->drawing->name)))
               : title;
}

uint32_t net_of_bit(const DrawnSignals *s, const DeviceUse *use, const Lead *lead, uint32_t bit) {
    assert(bit < lead->width);
    return s->net_of[use->base + lead->first_bit + bit];
}

static expr_id add_reading(DrawnSignals *s, LeadReading reading) {
    PUSH(s->pool, s->readings, reading);
    return expr_literal(&s->local, (uint32_t)s->readings.count - 1, true);
}

expr_id read_bit(DrawnSignals *s, const DeviceUse *use, const Lead *lead, uint32_t bit) {
    return add_reading(s, (LeadReading){use, lead, net_of_bit(s, use, lead, bit)});
}

expr_id read_variable(DrawnSignals *s, uint32_t variable_of_whole) {
    return add_reading(s, (LeadReading){.index = variable_of_whole});
}

void drive_bit(DrawnSignals *s, DeviceUse *use, const Lead *lead, uint32_t bit, expr_id value,
               expr_id active) {
    SignalNet *net = &s->nets[net_of_bit(s, use, lead, bit)];
    value = lead->is_inverted ? expr_not(&s->local, value) : value;
    PUSH(s->pool, s->drives, (NetDrive){use, value, active, net->first_drive});
    net->first_drive = (uint32_t)s->drives.count - 1;
}

void pull_bit(DrawnSignals *s, const DeviceUse *use, const Lead *lead, uint32_t bit, bool level) {
    s->nets[net_of_bit(s, use, lead, bit)].pull &= literal_of(level);
}

const DeviceUse *driver_of_net(const DrawnSignals *s, uint32_t net) {
    const uint32_t first = s->nets[net].first_drive;
    return first == NO_DRIVE ? NULL : s->drives.at[first].use;
}

static bool is_net_pulled(const DrawnSignals *s, uint32_t net) {
    return s->nets[net].pull == LITERAL_ZERO || s->nets[net].pull == LITERAL_ONE;
}

expr_id known_value_of_net(const DrawnSignals *s, uint32_t net) {
    return s->nets[net].value;
}

static expr_id negated(const DrawnSignals *s, expr_id expr) {
    return s->whole->nodes.at[expr].kind == EXPR_NOT ? expr_operand(s->whole, expr, 0)
                                                     : folded_not(s->whole, expr);
}

static expr_id joined_by(const DrawnSignals *s, ExprKind kind, expr_id a, expr_id b) {
    return folded_gate(s->whole, kind, (expr_id[]){a, b}, 2);
}

static bool can_be_true(DrawnSignals *s, expr_id expr) {
    if (constant_value(s->whole, expr) != LITERAL_ANY)
        return constant_value(s->whole, expr) == LITERAL_ONE;
    if (!s->prover)
        s->prover = prover_new(s->pool, s->whole);
    suppose(s->prover, expr, true);
    return can_hold(s->prover);
}

static _Noreturn void refuse_floating(const DrawnSignals *s, const LeadReading *reading) {
    const Lead *lead = reading->lead;
    const Device *device = reading->use->device;
    const DeviceUse *driver = driver_of_net(s, reading->index);
    const char *subject = title_of_use(s->pool, reading->use);
    if (device->leads.count > 1)
        subject =
            format_string(s->pool, "the input %s%sat (%d,%d) of %s", lead->name ? lead->name : "",
                          lead->name ? " " : "", (int)lead->at.x, (int)lead->at.y, subject);
    if (driver)
        fail_at(s->pool, device->place, "%s floats at times: %s does not always drive it", subject,
                title_of_use(s->pool, driver));
    fail_at(s->pool, device->place, "%s floats: %s", subject,
            lead->is_touched ? "nothing drives its wire" : "no wire ends there");
}

/* Whether a drive makes its net 1, or 0. */
static expr_id drives_to(const DrawnSignals *s, const NetDrive *drive, bool level) {
    const expr_id value = s->values.at[drive->value], wanted = level ? value : negated(s, value);
    return drive->active == NO_EXPR ? wanted
                                    : joined_by(s, EXPR_AND, s->values.at[drive->active], wanted);
}

/* `highs` and `lows` have a term for each drive, and the solver has found values that set both. */
static _Noreturn void refuse_short(DrawnSignals *s, const SignalNet *net, const IndexVec *highs,
                                   expr_id low) {
    const NetDrive *first = NULL, *second = NULL;
    size_t index = 0;
    for (uint32_t at = net->first_drive; !first; at = s->drives.at[at].next, index++) {
        assert(at != NO_DRIVE && index < highs->count);
        if (can_be_true(s, joined_by(s, EXPR_AND, highs->at[index], low)))
            first = &s->drives.at[at];
    }
    for (uint32_t at = net->first_drive; !second; at = s->drives.at[at].next) {
        assert(at != NO_DRIVE);
        const expr_id own = drives_to(s, &s->drives.at[at], false);
        if (can_be_true(s, joined_by(s, EXPR_AND, highs->at[index - 1], own)))
            second = &s->drives.at[at];
    }
    fail_at(s->pool, first->use->device->place,
            "a short circuit: %s and %s can drive one wire with different values",
            title_of_use(s->pool, first->use), title_of_use(s->pool, second->use));
}

static expr_id any_of(const DrawnSignals *s, const IndexVec *terms) {
    expr_id *copy = COPY_ARRAY(s->pool, terms->at, terms->count);
    const expr_id sum = folded_gate(s->whole, EXPR_OR, copy, terms->count);
    pool_release(copy);
    return sum;
}

/* The values of all its drives are known. */
static expr_id resolve_net(DrawnSignals *s, const LeadReading *reading) {
    const SignalNet *net = &s->nets[reading->index];
    const NetDrive *only = &s->drives.at[net->first_drive];
    if (only->next == NO_DRIVE &&
        (only->active == NO_EXPR ||
         constant_value(s->whole, s->values.at[only->active]) == LITERAL_ONE))
        return s->values.at[only->value];

    IndexVec highs = {0}, lows = {0};
    for (uint32_t at = net->first_drive; at != NO_DRIVE; at = s->drives.at[at].next) {
        PUSH(s->pool, highs, drives_to(s, &s->drives.at[at], true));
        PUSH(s->pool, lows, drives_to(s, &s->drives.at[at], false));
    }
    const expr_id high = any_of(s, &highs), low = any_of(s, &lows);
    if (highs.count > 1 && can_be_true(s, joined_by(s, EXPR_AND, high, low)))
        refuse_short(s, net, &highs, low);
    if (!is_net_pulled(s, reading->index) &&
        can_be_true(s, negated(s, joined_by(s, EXPR_OR, high, low))))
        refuse_floating(s, reading);
    pool_release(highs.at);
    pool_release(lows.at);
    return net->pull == LITERAL_ONE ? negated(s, low) : high;
}

static expr_id value_of_reading(DrawnSignals *s, const LeadReading *reading) {
    if (!reading->lead)
        return expr_literal(s->whole, reading->index, true);

    SignalNet *net = &s->nets[reading->index];
    if (net->value == NO_EXPR && net->first_drive != NO_DRIVE) {
        net->value = resolve_net(s, reading);
        net->is_open = false;
        if (net->loop > 0)
            s->logic->loops.at[net->loop - 1].value = net->value;
    } else if (net->value == NO_EXPR && is_net_pulled(s, reading->index)) {
        net->value = expr_constant(s->whole, net->pull == LITERAL_ONE);
    } else if (net->value == NO_EXPR) {
        if (!reading->lead->is_optional)
            refuse_floating(s, reading);
        return expr_constant(s->whole, reading->lead->role == LEAD_ENABLE);
    }
    return reading->lead->is_inverted ? negated(s, net->value) : net->value;
}

/* The constant that settles an AND or an OR spares the operands after it. */
static bool settles(const DrawnSignals *s, ExprKind kind, expr_id value) {
    return (kind == EXPR_AND || kind == EXPR_OR) &&
           constant_value(s->whole, value) == literal_of(kind == EXPR_OR);
}

static expr_id value_of_step(DrawnSignals *s, SignalStep step) {
    const ExprNode *node = &s->local.nodes.at[step.local];
    if (node->kind == EXPR_CONSTANT)
        return expr_constant(s->whole, node->value);
    if (node->kind == EXPR_VARIABLE)
        return value_of_reading(s, &s->readings.at[node->value]);
    if (node->kind == EXPR_NOT)
        return negated(s, s->values.at[expr_operand(&s->local, step.local, 0)]);

    s->operands.count = 0;
    for (uint32_t i = 0; i < MIN(step.next + 1, node->operand_count); i++)
        PUSH(s->pool, s->operands, s->values.at[expr_operand(&s->local, step.local, i)]);
    return folded_gate(s->whole, node->kind, s->operands.at, s->operands.count);
}

/* What the step still needs, or NO_EXPR. */
static expr_id next_need(const DrawnSignals *s, SignalStep *step) {
    const ExprNode *node = &s->local.nodes.at[step->local];
    for (; node->kind == EXPR_VARIABLE && step->next != NO_DRIVE;) {
        const NetDrive *drive = &s->drives.at[step->next];
        drive->use->is_needed = true;
        if (drive->active != NO_EXPR && s->values.at[drive->active] == NO_EXPR)
            return drive->active;
        if (s->values.at[drive->value] == NO_EXPR)
            return drive->value;
        step->next = drive->next;
    }
    for (; step->next < node->operand_count; step->next++) {
        const expr_id operand = expr_operand(&s->local, step->local, step->next);
        if (s->values.at[operand] == NO_EXPR)
            return operand;
        if (settles(s, node->kind, s->values.at[operand]))
            break;
    }
    return NO_EXPR;
}

/* A net that is read while it is being walked. */
static expr_id end_of_drawn_loop(DrawnSignals *s, const LeadReading *reading) {
    SignalNet *net = &s->nets[reading->index];
    if (net->loop == 0) {
        const DeviceUse *driver = driver_of_net(s, reading->index);
        add_gate_loop(s->logic,
                      (GateLoop){NULL, title_of_use(s->pool, driver), driver->device->place,
                                 s->logic->variable_count++, NO_EXPR});
        net->loop = (uint32_t)s->logic->loops.count;
    }
    return expr_literal(s->whole, s->logic->loops.at[net->loop - 1].variable,
                        !reading->lead->is_inverted);
}

static void begin_step(DrawnSignals *s, expr_id local) {
    const ExprNode *node = &s->local.nodes.at[local];
    SignalStep step = {local, node->kind == EXPR_VARIABLE ? NO_DRIVE : 0};
    const LeadReading *reading = node->kind == EXPR_VARIABLE ? &s->readings.at[node->value] : NULL;
    SignalNet *net = reading && reading->lead ? &s->nets[reading->index] : NULL;
    if (net && net->value == NO_EXPR && net->first_drive != NO_DRIVE) {
        if (net->is_open) {
            s->values.at[local] = end_of_drawn_loop(s, reading);
            return;
        }
        net->is_open = true;
        step.next = net->first_drive;
    }
    PUSH(s->pool, s->stack, step);
}

expr_id resolved_expr(DrawnSignals *s, expr_id local) {
    if (local == NO_EXPR)
        return NO_EXPR;
    while (s->values.count < s->local.nodes.count)
        PUSH(s->pool, s->values, NO_EXPR);
    assert(local < s->values.count);

    if (s->values.at[local] == NO_EXPR)
        begin_step(s, local);
    while (s->stack.count > 0) {
        const expr_id need = next_need(s, &LAST(s->stack));
        if (need != NO_EXPR) {
            begin_step(s, need);
        } else {
            const SignalStep step = POP(s->stack);
            s->values.at[step.local] = value_of_step(s, step);
        }
    }
    return s->values.at[local];
}
