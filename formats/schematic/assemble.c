/* The steps: flatten the drawing; describe each device; choose the ports; and ask for the values
 * that those and the flip-flops need. */
#include "formats/schematic/assemble.h"

#include "base/keys.h"
#include "base/limits.h"
#include "encode/flip_flop_order.h"
#include "formats/schematic/devices.h"
#include "formats/schematic/flatten.h"
#include "logic/expr/fold.h"

typedef struct {
    Pool *pool;
    const DrawnCircuit *top;
    FlatDrawing flat;
    Behaviours behaviours;
    DrawnSignals *signals;
    ClockedLogic *logic;
    bool *is_port; /* for each net */
    Keys clock_rates;
    IndexVec clocks;        /* the variable of each rate */
    Names labels;           /* of all parts, which a name that is made up avoids */
    size_t last_numbers[2]; /* in such names: of outputs, and of inputs */
    const char *first_made_name;
    const DeviceUse *first_unnamed;
    unsigned told; /* a bit for each Redundancy */
} Assembler;

/* ---- Ports ---- */

static void list_labels(Assembler *a) {
    a->labels = names_new(a->pool);
    for (const Device *at = a->top->devices.at; at < VEC_END(a->top->devices); at++)
        if (at->label)
            names_intern(&a->labels, span_of(at->label));
}

/* Its label, or that of a tunnel on its wire, or else one that is made up. */
static const char *name_of_port(Assembler *a, const DeviceUse *use, const char *stem,
                                size_t number) {
    const Device *device = use->device;
    const bool is_one_bit = device->leads.count == 1 && device->leads.at->width == 1;
    const char *tunnel =
        is_one_bit ? a->flat.net_names[net_of_bit(a->signals, use, device->leads.at, 0)] : NULL;
    if (device->label || tunnel)
        return device->label ? device->label : tunnel;
    if (device->kind == DEVICE_CLOCK)
        return "clk";
    size_t *last = &a->last_numbers[device->kind == DEVICE_INPUT || device->kind == DEVICE_BUTTON];
    number = MAX(number, *last + 1);
    const char *made = format_string(a->pool, "%s%zu", stem, number);
    while (names_find(&a->labels, span_of(made)) != NO_NAME)
        made = format_string(a->pool, "%s%zu", stem, ++number);
    *last = number;
    if (!a->first_unnamed) {
        a->first_unnamed = use;
        a->first_made_name = made;
    }
    return made;
}

static const char *name_of_bit(const Assembler *a, const char *port, const Device *device,
                               const Lead *lead, uint32_t bit) {
    if (device->leads.count > 1 && lead->name)
        port = format_string(a->pool, "%s_%s", port, lead->name);
    return lead->width > 1 ? format_string(a->pool, "%s[%u]", port, bit) : port;
}

static void add_drawn_input(Assembler *a, DeviceUse *use) {
    const Device *device = use->device;
    const Lead *lead = device->leads.at;
    const uint32_t rate =
        device->kind == DEVICE_CLOCK ? keys_intern(&a->clock_rates, &device->value) : NO_KEY;
    const char *name = name_of_port(a, use, "x", a->logic->inputs.count + 1);
    for (uint32_t bit = lead->width; bit-- > 0;) {
        const bool is_known = rate < a->clocks.count;
        const uint32_t variable = is_known ? a->clocks.at[rate] : a->behaviours.variable_count++;
        if (!is_known)
            PUSH(a->pool, a->logic->inputs,
                 (ClockedInput){name_of_bit(a, name, device, lead, bit), device->place,
                                .variable = variable});
        if (rate == a->clocks.count)
            PUSH(a->pool, a->clocks, variable);
        drive_bit(a->signals, use, lead, bit, read_variable(a->signals, variable), NO_EXPR);
        a->is_port[net_of_bit(a->signals, use, lead, bit)] = true;
    }
}

static DeviceUse *use_of_port(const Assembler *a, size_t port) {
    return &a->flat.uses.at[a->flat.top_uses.at[a->top->ports.at[port]]];
}

static void add_drawn_inputs(Assembler *a) {
    for (size_t port = 0; port < a->top->ports.count; port++)
        if (use_of_port(a, port)->device->kind == DEVICE_INPUT)
            add_drawn_input(a, use_of_port(a, port));
    for (DeviceUse *use = a->flat.uses.at; use < VEC_END(a->flat.uses); use++) {
        const DeviceKind kind = use->device->kind;
        if (kind == DEVICE_BUTTON || (kind == DEVICE_CLOCK && use->device->leads.at->is_touched))
            add_drawn_input(a, use);
    }
}

static bool is_lit(const Assembler *a, const DeviceUse *use, const Lead *lead) {
    for (uint32_t bit = 0; bit < lead->width; bit++)
        if (driver_of_net(a->signals, net_of_bit(a->signals, use, lead, bit)))
            return true;
    return false;
}

/* Of a lamp, only the leads that something drives. */
static void add_drawn_output(Assembler *a, const DeviceUse *use, size_t number) {
    const Device *device = use->device;
    const char *name = name_of_port(a, use, "z", number);
    for (const Lead *lead = device->leads.at; lead < VEC_END(device->leads); lead++) {
        if (device->kind != DEVICE_OUTPUT && !is_lit(a, use, lead))
            continue;
        for (uint32_t bit = lead->width; bit-- > 0;) {
            PUSH(a->pool, a->logic->outputs,
                 (ClockedSignal){name_of_bit(a, name, device, lead, bit), device->place,
                                 read_bit(a->signals, use, lead, bit)});
            a->is_port[net_of_bit(a->signals, use, lead, bit)] = true;
        }
    }
}

static bool shows_news(const Assembler *a, const DeviceUse *use) {
    const Device *device = use->device;
    for (const Lead *lead = device->leads.at; lead < VEC_END(device->leads); lead++)
        for (uint32_t bit = 0; bit < lead->width; bit++) {
            const uint32_t net = net_of_bit(a->signals, use, lead, bit);
            if (!a->is_port[net] && driver_of_net(a->signals, net))
                return true;
        }
    return false;
}

/* The net by which an input clocks a flip-flop, or NO_BIT. */
static uint32_t net_of_clock(const Assembler *a) {
    const Behaviours *all = &a->behaviours;
    for (const DrawnFlipFlop *at = all->flip_flops.at; at < VEC_END(all->flip_flops); at++) {
        const uint32_t net =
            net_of_bit(a->signals, at->use, lead_of(at->use->device, LEAD_CLOCK, 0), 0);
        if (a->is_port[net])
            return net;
    }
    return NO_BIT;
}

typedef enum { SHOWS_CLOCK, SHOWS_NO_NEWS, IS_SPARE_PROBE, LACKS_LABEL } Redundancy;

/* It tells of the first for each reason. */
static void pass_over_output(Assembler *a, const DeviceUse *use, Redundancy reason) {
    static const char *const kinds[] = {
        "pins that show the clock", "lamps and probes that show a port or nothing",
        "probes beside pins or lamps", "lamps without a label beside output pins"};
    if (!(a->told >> reason & 1))
        assume_at(a->pool, reason == LACKS_LABEL ? WORTH_A_NOTE : NO_DOUBT, use->device->place,
                  "%s, such as %s, are no outputs", kinds[reason], title_of_use(a->pool, use));
    a->told |= 1U << reason;
}

/* Pins; then lamps that show something else; and probes if there is nothing but those. */
static void add_drawn_outputs(Assembler *a) {
    const uint32_t clock = net_of_clock(a);
    size_t count = 0;
    for (size_t port = 0; port < a->top->ports.count; port++) {
        const DeviceUse *use = use_of_port(a, port);
        const Lead *lead = use->device->leads.at;
        if (use->device->kind != DEVICE_OUTPUT)
            continue;
        if (lead->width == 1 && net_of_bit(a->signals, use, lead, 0) == clock)
            pass_over_output(a, use, SHOWS_CLOCK);
        else
            add_drawn_output(a, use, ++count);
    }

    for (DeviceKind kind = DEVICE_LAMP; kind <= DEVICE_PROBE; kind++) {
        const bool has_others = count > 0;
        for (const DeviceUse *use = a->flat.uses.at; use < VEC_END(a->flat.uses); use++) {
            if (use->device->kind != kind || use->is_nested)
                continue;
            if (!shows_news(a, use))
                pass_over_output(a, use, SHOWS_NO_NEWS);
            else if (has_others && kind == DEVICE_PROBE)
                pass_over_output(a, use, IS_SPARE_PROBE);
            else if (has_others && !use->device->label)
                pass_over_output(a, use, LACKS_LABEL);
            else
                add_drawn_output(a, use, ++count);
        }
    }
}

/* ---- Values ---- */

static bool has_clock_wire(const Assembler *a, const DeviceUse *use) {
    return is_lit(a, use, lead_of(use->device, LEAD_CLOCK, 0));
}

static void connect_flip_flop(Assembler *a, const DrawnFlipFlop *drawn) {
    ClockedFlipFlop own = drawn->flip_flop;
    const Device *device = drawn->use->device;
    expr_id *const controls[] = {&own.clock, &own.clear, &own.preset};
    blame(a->pool, device->place);
    for (size_t i = 0; i < COUNT_OF(controls); i++) {
        *controls[i] = resolved_expr(a->signals, *controls[i]);
        if (i > 0 && constant_value(&a->logic->exprs, *controls[i]) == LITERAL_ZERO)
            *controls[i] = NO_EXPR;
    }
    for (uint32_t pin = 0; pin < pin_count(own.bit.type); pin++)
        own.bit.pins[pin] = resolved_expr(a->signals, own.bit.pins[pin]);

    if (!own.name && device->kind == DEVICE_FLIP_FLOPS && lead_of(device, LEAD_OUT, 0)->width == 1)
        own.name =
            a->flat.net_names[net_of_bit(a->signals, drawn->use, lead_of(device, LEAD_OUT, 0), 0)];
    a->logic->titles[own.variable] = title_of_use(a->pool, drawn->use);
    PUSH(a->pool, a->logic->flip_flops, own);
}

/* The spare half of a chip is commonly tied off. */
static bool is_running(const Assembler *a, const DrawnFlipFlop *drawn) {
    return has_clock_wire(a, drawn->use) &&
           constant_value(&a->logic->exprs, resolved_expr(a->signals, drawn->flip_flop.clock)) ==
               LITERAL_ANY;
}

/* A flip-flop without a clock is left out, unless something turns out to read it. */
static void find_values(Assembler *a) {
    ClockedLogic *logic = a->logic;
    logic->variable_count = a->behaviours.variable_count;
    logic->titles = NEW_ARRAY(a->pool, const char *, logic->variable_count);
    for (ClockedSignal *output = logic->outputs.at; output < VEC_END(logic->outputs); output++) {
        blame(a->pool, output->place);
        output->expr = resolved_expr(a->signals, output->expr);
    }

    const Behaviours *all = &a->behaviours;
    for (const DrawnFlipFlop *at = all->flip_flops.at; at < VEC_END(all->flip_flops); at++)
        if (is_running(a, at)) {
            at->use->is_needed = true;
            connect_flip_flop(a, at);
        }
    for (const DrawnFlipFlop *at = all->flip_flops.at; at < VEC_END(all->flip_flops); at++)
        if (at->use->is_needed && !logic->titles[at->flip_flop.variable])
            connect_flip_flop(a, at); /* which has it refused */
    blame(a->pool, NOWHERE);
}

/* Where each has a name of its own, that says more of their order than their places do. */
static void order_flip_flops(const Assembler *a) {
    ClockedLogic *logic = a->logic;
    Names names = names_new(a->pool);
    for (uint32_t bit = 0; bit < logic->flip_flops.count; bit++) {
        const char *name = logic->flip_flops.at[bit].name;
        if (!name || strchr(name, '[') || names_intern(&names, span_of(name)) != bit)
            return;
    }
    const Names usual = in_usual_order(a->pool, &names);
    const ClockedFlipFlop *placed = COPY_ARRAY(a->pool, logic->flip_flops.at, names.count);
    for (uint32_t bit = 0; bit < names.count; bit++)
        logic->flip_flops.at[bit] = placed[names_find(&names, span_of(name_of(&usual, bit)))];
}

static uint32_t *count_readers(const Assembler *a) {
    const ClockedLogic *logic = a->logic;
    uint32_t *readers = NEW_ARRAY(a->pool, uint32_t, logic->exprs.nodes.count);
    for (const ClockedSignal *at = logic->outputs.at; at < VEC_END(logic->outputs); at++)
        readers[at->expr]++;
    for (const GateLoop *at = logic->loops.at; at < VEC_END(logic->loops); at++)
        readers[at->value]++;
    for (const ClockedFlipFlop *at = logic->flip_flops.at; at < VEC_END(logic->flip_flops); at++)
        for (uint32_t pin = 0; pin < pin_count(at->bit.type); pin++)
            readers[at->bit.pins[pin]]++;
    for (expr_id expr = (expr_id)logic->exprs.nodes.count; expr-- > 0;)
        for (uint32_t i = 0; readers[expr] > 0 && i < logic->exprs.nodes.at[expr].operand_count;
             i++)
            readers[expr_operand(&logic->exprs, expr, i)]++;
    return readers;
}

/* A gate that one other reads stays within that one's equation, as a textbook has it. */
static void list_shared_gates(const Assembler *a) {
    enum { DEEPEST_EQUATION = MAX_NESTING / 4 };
    ClockedLogic *logic = a->logic;
    const size_t count = logic->exprs.nodes.count;
    const uint32_t *readers = count_readers(a);
    const char **names = NEW_ARRAY(a->pool, const char *, count);
    for (uint32_t net = 0; net < a->flat.bit_count; net++)
        if (a->flat.net_names[net] && known_value_of_net(a->signals, net) != NO_EXPR)
            names[known_value_of_net(a->signals, net)] = a->flat.net_names[net];

    uint32_t *nesting = NEW_ARRAY(a->pool, uint32_t, count);
    for (expr_id expr = 0; expr < count; expr++) {
        const ExprNode *node = &logic->exprs.nodes.at[expr];
        for (uint32_t i = 0; i < node->operand_count; i++)
            nesting[expr] = MAX(nesting[expr], nesting[expr_operand(&logic->exprs, expr, i)] + 1);
        const bool is_gate = node->depth > 1 || node->operand_count > 1;
        if (is_gate && readers[expr] > (nesting[expr] < DEEPEST_EQUATION)) {
            PUSH(a->pool, logic->wires, (ClockedSignal){names[expr], NOWHERE, expr});
            nesting[expr] = 0;
        }
    }
}

static void tell_of_choices(const Assembler *a) {
    const DeviceUse *loose = a->behaviours.first_loose, *lone = a->behaviours.first_lone;
    if (loose)
        assume_at(
            a->pool, NO_DOUBT, loose->device->place,
            "inputs of gates that have no wire are ignored, as they are in the simulator; the "
            "first are those of %s",
            title_of_use(a->pool, loose));
    if (lone)
        assume_at(a->pool, WORTH_A_NOTE, lone->device->place,
                  "%s has a wire at only one input, and ignores the others",
                  title_of_use(a->pool, lone));
    if (a->first_unnamed)
        assume_at(a->pool, WORTH_A_NOTE, a->first_unnamed->device->place,
                  "ports without a label are numbered; %s is '%s'",
                  title_of_use(a->pool, a->first_unnamed), a->first_made_name);

    for (const DeviceUse *use = a->flat.uses.at; use < VEC_END(a->flat.uses); use++) {
        const Device *device = use->device;
        if (device->kind < DEVICE_AND || use->is_needed || use->is_nested ||
            device->traits & IS_IN_CHIP)
            continue;
        assume_at(a->pool, WORTH_A_NOTE, device->place,
                  "parts on which no output and no flip-flop depends, such as %s, are left out",
                  title_of_use(a->pool, use));
        return;
    }
}

ClockedLogic *assemble_drawing(Pool *pool, const DrawnCircuit *top) {
    Assembler a = {pool, top, .logic = NEW(pool, ClockedLogic), .clock_rates = keys_new(pool, 1)};
    *a.logic = clocked_logic_new(pool, top->place);
    a.flat = flatten_drawing(pool, top);
    a.is_port = NEW_ARRAY(pool, bool, a.flat.bit_count);
    a.signals = signals_new(pool, a.flat.nets, a.flat.bit_count, a.logic);
    a.behaviours = (Behaviours){.pool = pool, .signals = a.signals};

    list_labels(&a);
    add_drawn_inputs(&a);
    for (DeviceUse *use = a.flat.uses.at; use < VEC_END(a.flat.uses); use++)
        describe_device(&a.behaviours, use);
    add_drawn_outputs(&a);
    find_values(&a);
    order_flip_flops(&a);
    list_shared_gates(&a);
    tell_of_choices(&a);
    return a.logic;
}
