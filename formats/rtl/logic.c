#include "formats/rtl/logic.h"

#include "base/limits.h"
#include "encode/analysis.h"
#include "formats/netlist/resets.h"
#include "formats/netlist/synchronous.h"
#include "formats/rtl/registers.h"
#include "formats/rtl/value_names.h"
#include "logic/expr/fold.h"
#include "logic/expr/prover.h"

typedef struct {
    Pool *pool;
    const RtlDesign *design;
    ClockedLogic *logic;
    Blaster blaster;
    RtlRegisters registers;
    IndexVec latches, idle_latches; /* what they hold; the second never do, and have 0 */
    bool knows_idle_latches;
} RtlReader;

static const char is_a_latch[] =
    "is a latch, since some way through its process does not assign it";

ClockedFlipFlop flip_flop_at(Blaster *blaster, net_id net) {
    const RtlDesign *design = blaster->level->design;
    const WordCell *cell = driver_of(design, net);
    const uint32_t bit = design->nets[net].bit;
    const bool is_latch = cell->kind == WORD_HELD;
    assert(is_latch || cell->kind == WORD_FLIP_FLOP);
    const net_id named = is_latch ? cell->a.at[bit] : net;
    ClockedFlipFlop flip_flop = {
        .place = place_of_rtl_net(design, named),
        .variable = leaf_variable(blaster->level, net),
        .bit = {flip_flop_with_pin('D'), {blast(blaster, cell->a.at[bit])}},
        .initial = design->nets[named].initial};
    flip_flop.clock = is_latch ? NO_EXPR : blast(blaster, cell->s);
    flip_flop.clear = cell->b.count > 0 ? blast(blaster, cell->b.at[bit]) : NO_EXPR;
    flip_flop.preset = cell->b.count > 0 ? blast(blaster, cell->preset.at[bit]) : NO_EXPR;
    return flip_flop;
}

expr_id value_after_clock(Blaster *blaster, net_id stored) {
    Strash *s = &blaster->level->strash;
    const RtlDesign *design = blaster->level->design;
    const WordCell *cell = driver_of(design, stored);
    const uint32_t bit = design->nets[stored].bit;
    const expr_id data = blast(blaster, cell->a.at[bit]);
    if (cell->b.count == 0)
        return data;
    const expr_id set = strash_or(s, blast(blaster, cell->preset.at[bit]), data);
    return strash_and(s, strash_not(s, blast(blaster, cell->b.at[bit])), set);
}

void refuse_loop(const Blaster *blaster) {
    const RtlDesign *design = blaster->level->design;
    if (blaster->loop != NET_ZERO)
        fail_at(blaster->pool, place_of_rtl_net(design, blaster->loop),
                "%s depends on itself through gates alone; a loop needs a flip-flop",
                net_title(blaster->pool, design, blaster->loop));
}

static Blaster blaster_without(const RtlReader *r, const IndexVec *latches, bool held,
                               bool unknown) {
    Blaster blaster = blaster_new(r->pool, r->blaster.level, unknown);
    for (const net_id *net = latches->at; net < VEC_END(*latches); net++)
        blaster.of_net[*net] = strash_constant(&blaster.level->strash, held);
    return blaster;
}

static void add_ports(RtlReader *r) {
    const RtlDesign *design = r->design;
    for (const RtlSignal *port = design->signals.at; port < VEC_END(design->signals); port++) {
        if (!is_top_port(port))
            continue;
        if (port->direction == BOTH_WAYS)
            assume_at(r->pool, IN_DOUBT, port->place,
                      "'%s' goes both ways; it is read as an input, and what drives it is left out",
                      port->name);
        for (uint32_t bit = port->nets.count; bit-- > 0;) {
            const char *name = bit_name(r->pool, port->name, port, bit);
            const net_id net = port->nets.at[bit];
            if (port->direction == OUTWARD)
                PUSH(r->pool, r->logic->outputs,
                     (ClockedSignal){name, port->place, blast(&r->blaster, net)});
            else if (is_driven_by(design, net, WORD_INPUT))
                PUSH(r->pool, r->logic->inputs,
                     (ClockedInput){name, port->place,
                                    .variable = leaf_variable(r->blaster.level, net)});
            else
                fail_at(r->pool, port->place, "the input '%s' is driven from within", name);
        }
    }
}

/* If no output reads a register, the registers are all that there is to show: of a counter without
 * outputs, or of a small machine whose output is stuck. */
static void keep_idle_registers(RtlReader *r) {
    enum { MOST_IDLE_BITS = 8 };
    const RtlRegister *first = r->registers.list.at, *end = VEC_END(r->registers.list);
    size_t bits = 0;
    for (const RtlRegister *at = first; at < end; at++)
        bits += at->signal ? at->nets.count : 0;
    if (r->logic->outputs.count > 0 &&
        (r->blaster.level->leaves.count > r->logic->inputs.count || bits > MOST_IDLE_BITS))
        return;
    r->logic->drops_dead_logic = false;
    for (const RtlRegister *at = first; at < end; at++)
        if (at->signal)
            blast_word(&r->blaster, at->nets);
}

static void refuse_leaf(const RtlReader *r, net_id net) {
    const WordCell *cell = driver_of(r->design, net);
    const char *title = net_title(r->pool, r->design, net);
    if (cell && cell->kind == WORD_OPAQUE)
        fail_at(r->pool, cell->place, "%s comes from %s, so there are no gates for it", title,
                cell->what);
    if (!cell)
        fail_at(r->pool, place_of_rtl_net(r->design, net), "%s is read, but %s", title,
                r->design->nets[net].cell == NO_DRIVER ? "nothing drives it"
                                                       : "has several drivers");
}

/* Without flip-flops, loops are all the memory that there is. */
static void add_loops(RtlReader *r) {
    const RtlDesign *design = r->design;
    const BitLevel *level = r->blaster.level;
    for (uint32_t variable = 0; variable < level->leaves.count; variable++) {
        const net_id net = net_of_variable(level, variable);
        const WordCell *cell = driver_of(design, net);
        if (cell && cell->kind < WORD_INPUT)
            add_gate_loop(r->logic, (GateLoop){NULL, net_title(r->pool, design, net),
                                               place_of_rtl_net(design, net), variable,
                                               blast(&r->blaster, net)});
    }
    for (const RtlSignal *at = design->signals.at; at < VEC_END(design->signals); at++) {
        for (uint32_t bit = at->nets.count; !is_top_port(at) && bit-- > 0;) {
            const expr_id expr = r->blaster.of_net[at->nets.at[bit]];
            if (expr != NO_EXPR)
                PUSH(r->pool, r->logic->wires,
                     (ClockedSignal){bit_name(r->pool, at->name, at, bit), at->place, expr});
        }
    }
    r->blaster.loop = NET_ZERO;
}

/* Blasting a flip-flop's pins may find more of them. */
static void follow_leaves(RtlReader *r) {
    BitLevel *level = r->blaster.level;
    size_t stored = 0;
    if (r->blaster.loop != NET_ZERO && r->registers.list.count == 0)
        add_loops(r);
    for (uint32_t variable = 0; variable < level->leaves.count; variable++) {
        const net_id net = net_of_variable(level, variable);
        refuse_loop(&r->blaster);
        refuse_leaf(r, net);
        if (driver_of(r->design, net)->kind <= WORD_INPUT) /* or the end of a loop */
            continue;
        if (++stored > MAX_PORTS)
            fail_limit_at(r->pool, r->logic->place,
                          "more than the limit of %d flip-flops; 'fsmtool extract' finds the "
                          "machines in a large design",
                          MAX_PORTS);
        flip_flop_at(&r->blaster, net);
        if (is_driven_by(r->design, net, WORD_HELD))
            PUSH(r->pool, r->latches, net);
    }
    refuse_loop(&r->blaster);
}

static const char *name_of_bit(const RtlReader *r, const RtlRegister *owner, net_id net) {
    FOR_EACH_MENTION (mention, r->design, net)
        if (&r->design->signals.at[mention->signal] == owner->signal)
            return bit_name(r->pool, owner->path, owner->signal, mention->bit);
    return NULL;
}

static void name_states(RtlReader *r, const RtlRegister *only) {
    const NamedValues values = names_of_values(r->pool, r->design, only->nets);
    Names codes = names_new(r->pool);
    for (const NamedValue *value = values.at; value < VEC_END(values); value++)
        if (names_intern(&codes, span_of(value->bits)) == r->logic->state_codes.count) {
            PUSH(r->pool, r->logic->state_names, value->name);
            PUSH(r->pool, r->logic->state_codes, value->bits);
        }
}

static void add_registers(RtlReader *r) {
    ClockedLogic *logic = r->logic;
    const Keys *leaves = &r->blaster.level->leaves;
    const RtlRegister *last = NULL;
    for (const RtlRegister *at = r->registers.list.at; at < VEC_END(r->registers.list); at++)
        for (uint32_t bit = at->nets.count; bit-- > 0;) {
            if (keys_find(leaves, &(word){at->nets.at[bit]}) == NO_KEY)
                continue;
            ClockedFlipFlop flip_flop = flip_flop_at(&r->blaster, at->nets.at[bit]);
            flip_flop.name = name_of_bit(r, at, at->nets.at[bit]);
            PUSH(r->pool, logic->flip_flops, flip_flop);
            last = at;
        }

    const bool is_only = last && last->nets.count == logic->flip_flops.count &&
                         logic->flip_flops.at[0].variable ==
                             keys_find(leaves, &(word){last->nets.at[last->nets.count - 1]});
    if (is_only && r->latches.count == 0)
        name_states(r, last);
}

static net_id latch_of(const RtlDesign *design, net_id held) {
    return driver_of(design, held)->a.at[design->nets[held].bit];
}

static void add_latch_memories(RtlReader *r) {
    if (r->latches.count > 0 && r->logic->flip_flops.count == 0) {
        const net_id latch = latch_of(r->design, r->latches.at[0]);
        fail_at(r->pool, place_of_rtl_net(r->design, latch),
                "%s %s; a design without a clock cannot have one",
                net_title(r->pool, r->design, latch), is_a_latch);
    }
    for (const net_id *net = r->latches.at; net < VEC_END(r->latches); net++) {
        ClockedFlipFlop flip_flop = flip_flop_at(&r->blaster, *net);
        flip_flop.initial = flip_flop.initial == LITERAL_ONE ? LITERAL_ONE : LITERAL_ZERO;
        PUSH(r->pool, r->logic->flip_flops, flip_flop);
    }
}

static void tell_of_latches(const RtlReader *r, const IndexVec *latches, Doubt doubt,
                            const char *reading) {
    Names told = names_new(r->pool);
    for (const net_id *net = latches->at; net < VEC_END(*latches); net++) {
        const net_id latch = latch_of(r->design, *net);
        const char *title = net_title(r->pool, r->design, latch);
        const uint32_t known = told.count;
        if (names_intern(&told, span_of(title)) == known)
            assume_at(r->pool, doubt, place_of_rtl_net(r->design, latch), "%s %s; %s", title,
                      is_a_latch, reading);
    }
}

/* Where the flip-flops have one of the named codes, or anywhere if they have no names. */
static expr_id in_named_state(const RtlReader *r) {
    const ClockedLogic *logic = r->logic;
    Strash *s = &r->blaster.level->strash;
    IndexVec states = {0}, literals = {0};
    for (size_t state = 0; state < logic->state_codes.count; state++) {
        for (literals.count = 0; literals.count < logic->flip_flops.count;) {
            const uint32_t variable = logic->flip_flops.at[literals.count].variable;
            const bool value = logic->state_codes.at[state][literals.count] == '1';
            PUSH(r->pool, literals, strash_phase(s, expr_literal(s->exprs, variable, true), value));
        }
        PUSH(r->pool, states, strash_tree(s, EXPR_AND, literals.at, literals.count));
    }
    return states.count > 0 ? strash_tree(s, EXPR_OR, states.at, states.count) : s->one;
}

/* Of the first output or register whose value an x or a z can decide. */
static void tell_of_unknowns(RtlReader *r) {
    const RtlDesign *design = r->design;
    BitLevel *level = r->blaster.level;
    Blaster high = blaster_without(r, &r->idle_latches, false, true);
    Prover *prover = prover_new(r->pool, level->strash.exprs);
    const expr_id possible = in_named_state(r);
    for (const RtlSignal *signal = design->signals.at; signal < VEC_END(design->signals); signal++)
        for (uint32_t bit = 0; bit < signal->nets.count; bit++) {
            const net_id net = signal->nets.at[bit];
            const bool is_stored =
                is_driven_by(design, net, WORD_FLIP_FLOP) && r->blaster.of_net[net] != NO_EXPR;
            if (!is_stored && (!is_top_port(signal) || signal->direction != OUTWARD))
                continue;
            expr_id (*const value)(Blaster *, net_id) = is_stored ? value_after_clock : blast;
            const expr_id differs =
                strash_xor(&level->strash, value(&r->blaster, net), value(&high, net));
            if (differs == level->strash.zero)
                continue;
            suppose(prover, possible, true);
            suppose(prover, differs, true);
            if (can_hold(prover)) {
                assume_at(r->pool, WORTH_A_NOTE, signal->place,
                          "an x or a z, such as '%s' can get, is taken as 0",
                          signal_path(r->pool, design, signal, 0));
                return;
            }
        }
}

static void read_logic_anew(RtlReader *r) {
    const RtlToken *top = r->design->text->top->name;
    r->logic = NEW(r->pool, ClockedLogic);
    *r->logic = clocked_logic_new(r->pool, source_place(top->source, top->text.at));
    r->logic->drops_dead_logic = true;
    r->blaster.level = bit_level_new(r->pool, r->design, &r->logic->exprs, false);
    r->blaster = blaster_without(r, &r->idle_latches, false, false);
    r->latches = (IndexVec){0};

    add_ports(r);
    keep_idle_registers(r);
    follow_leaves(r);
    add_registers(r);
    add_latch_memories(r);
    r->logic->variable_count = r->blaster.level->leaves.count;
}

/* A case without a default makes latches that hold only in unused codes. They are found by
 * analyzing the circuit with an output for each latch, which is 1 where it holds. */
static void find_idle_latches(Pool *pool, void *context) {
    RtlReader *r = context;
    Blaster low = blaster_without(r, &r->latches, false, false),
            high = blaster_without(r, &r->latches, true, false);
    ClockedLogic *logic = r->logic;
    logic->outputs.count = 0;
    for (const net_id *net = r->latches.at; net < VEC_END(r->latches); net++) {
        const net_id latch = latch_of(r->design, *net);
        PUSH(r->pool, logic->outputs,
             (ClockedSignal){
                 "holds", NOWHERE,
                 strash_xor(&low.level->strash, blast(&low, latch), blast(&high, latch))});
    }

    const NetlistOptions options = {.reset_port = r->design->text->options->reset_port};
    const Machine *machine =
        analyze_circuit(pool, synchronous_design(pool, logic, DESIGN_CIRCUIT, &options).circuit,
                        false)
            .machine;
    for (uint32_t bit = 0; bit < r->latches.count; bit++) {
        const Row *row = machine->rows.at;
        while (row < VEC_END(machine->rows) &&
               cube_get(output_cube(machine, row->output), bit) == LITERAL_ZERO)
            row++;
        if (row == VEC_END(machine->rows))
            PUSH(r->pool, r->idle_latches, r->latches.at[bit]);
    }
    r->knows_idle_latches = true;
}

/* Just after an edge, such a latch may be open with the new state and the old inputs. */
static void refuse_racing_latches(Pool *pool, void *context) {
    RtlReader *r = context;
    const ClockedLogic *logic = r->logic;
    const Resets resets = find_resets(pool, r->logic, r->design->text->options, UINT32_MAX);
    for (const net_id *net = r->latches.at; net < VEC_END(r->latches); net++) {
        const net_id latch = latch_of(r->design, *net);
        const expr_id value = blast(&r->blaster, latch);
        const bool *is_read = variables_read(pool, &logic->exprs, &value, 1, logic->variable_count);
        for (const ClockedInput *at = logic->inputs.at; at < VEC_END(logic->inputs); at++)
            if (is_read[at->variable] && resets.held[at->variable] == LITERAL_ANY)
                fail_at(pool, place_of_rtl_net(r->design, latch),
                        "%s %s; what it keeps depends on when '%s' changes within a clock, so "
                        "assign it on every way",
                        net_title(pool, r->design, latch), is_a_latch, at->name);
    }
}

ClockedLogic *logic_of_rtl(Pool *pool, const RtlDesign *design) {
    enum {
        MOST_TRIED_INPUTS = 16,
        MOST_TRIED_BITS = 16
    }; /* beyond, every latch is taken to hold */
    RtlReader r = {pool, design, .registers = name_registers(pool, design)};
    if (r.registers.list.count <= MOST_TRIED_BITS)
        for (const RtlRegister *at = r.registers.list.at; at < VEC_END(r.registers.list); at++)
            warn_of_wide_labels(pool, design, at->nets);
    read_logic_anew(&r);
    if (r.latches.count > 0 && r.logic->inputs.count <= MOST_TRIED_INPUTS &&
        r.logic->flip_flops.count - r.latches.count <= MOST_TRIED_BITS) {
        const Listener listener = pool_listen(pool, (Listener){0});
        Diagnostic error; /* it will come again if it is the design's */
        if (!attempt(pool, find_idle_latches, &r, &error) &&
            (error.reason == REASON_MEMORY || error.status == STATUS_BUG))
            fail_with(pool, &error);
        read_logic_anew(&r);
        const bool races =
            r.knows_idle_latches && !attempt(pool, refuse_racing_latches, &r, &error);
        pool_listen(pool, listener);
        if (races)
            fail_with(pool, &error);
    }

    tell_of_latches(&r, &r.idle_latches, WORTH_A_NOTE,
                    "that is only in codes that reset never reaches, and there it is taken as 0");
    tell_of_latches(&r, &r.latches, IN_DOUBT,
                    "there it is taken to keep its value of the clock before");
    if (r.logic->loops.count == 0)
        tell_of_unknowns(&r);
    r.logic->variable_count = r.blaster.level->leaves.count;
    return r.logic;
}
