/* Gate-level BLIF as a circuit, or without latches as a function. See docs/formats.md. */
#include "formats/kiss/kiss.h"
#include "formats/netlist/clocked.h"
#include "formats/netlist/cones.h"

typedef struct {
    Pool *pool;
    const Source *source;
    GateModels file;
    const GateModel *top;
    FlatModel flat;
    Cones cones;
    ClockedLogic *logic;
} NetlistReader;

static Place place_of_net(const NetlistReader *r, uint32_t net) {
    return field_place(r->source, *r->flat.nets.at[net].mention);
}

static const char *name_of_net(const NetlistReader *r, uint32_t net) {
    return span_copy(r->pool, r->flat.nets.at[net].mention->text);
}

static uint32_t new_variable(NetlistReader *r, uint32_t net) {
    r->cones.of_net[net] = expr_literal(&r->logic->exprs, r->logic->variable_count, true);
    return r->logic->variable_count++;
}

static void add_input(NetlistReader *r, uint32_t net) {
    const ClockedInput input = {name_of_net(r, net), place_of_net(r, net),
                                .variable = new_variable(r, net)};
    PUSH(r->pool, r->logic->inputs, input);
}

/* A clock need not be declared. */
static void declare_variables(NetlistReader *r) {
    for (size_t i = 0; i < r->top->inputs.count; i++)
        add_input(r, r->top->inputs.at[i]);

    for (size_t bit = 0; bit < r->flat.latches.count; bit++) {
        const uint32_t net = r->flat.latches.at[bit];
        const FlatNet *output = &r->flat.nets.at[net];
        const BlifLatch *latch = output->latch;
        const char *name = name_of_net(r, net);
        if (*name == '$')
            name = NULL;
        else if (net >= r->top->nets.count)
            name = format_string(r->pool, "%.*s_q%zu", (int)strcspn(name, "["), name, bit + 1);
        const ClockedFlipFlop flip_flop = {name,
                                           field_place(r->source, latch->at),
                                           new_variable(r, net),
                                           {.type = flip_flop_with_pin('D')},
                                           NO_EXPR,
                                           NO_EXPR,
                                           NO_EXPR,
                                           latch->starts_known ? literal_of(latch->starts_high)
                                                               : LITERAL_ANY};
        PUSH(r->pool, r->logic->flip_flops, flip_flop);

        if (latch->clock == NO_NAME)
            continue;
        const uint32_t clock = net_behind_buffers(&r->flat, output->base + latch->clock);
        const NetDriver driver = r->flat.nets.at[clock].driver;
        if ((driver == DRIVEN_BY_PORT || driver == DRIVEN_BY_NOTHING) &&
            r->cones.of_net[clock] == NO_EXPR)
            add_input(r, clock);
    }
}

static void connect_latches(NetlistReader *r) {
    for (size_t bit = 0; bit < r->flat.latches.count; bit++) {
        const FlatNet *output = &r->flat.nets.at[r->flat.latches.at[bit]];
        const BlifLatch *latch = output->latch;
        ClockedFlipFlop *flip_flop = &r->logic->flip_flops.at[bit];
        flip_flop->bit.pins[0] = net_expr(&r->cones, output->base + latch->input);
        if (latch->clock == NO_NAME)
            continue;
        const size_t wires = r->cones.wires.count;
        const expr_id clock = net_expr(&r->cones, output->base + latch->clock);
        r->cones.wires.count = wires;
        flip_flop->clock = latch->on_falling_edge ? expr_not(&r->logic->exprs, clock) : clock;
    }
}

static void connect_outputs(NetlistReader *r) {
    Names listed = names_new(r->pool);
    for (uint32_t i = 0; i < r->top->outputs.count; i++) {
        const uint32_t net = r->top->outputs.at[i];
        const ClockedSignal output = {name_of_net(r, net), place_of_net(r, net),
                                      net_expr(&r->cones, net)};
        if (names_intern(&listed, span_of(output.name)) != i)
            fail_at(r->pool, output.place, "the output '%s' is listed twice", output.name);
        PUSH(r->pool, r->logic->outputs, output);
    }
    if (listed.count == 0 && r->flat.latches.count == 0)
        fail_at(r->pool, r->logic->place, "the model has no .outputs");

    for (const uint32_t *net = r->cones.wires.at; net < VEC_END(r->cones.wires); net++) {
        const char *name = *net < r->top->nets.count ? name_of_net(r, *net) : NULL;
        PUSH(r->pool, r->logic->wires, (ClockedSignal){name, NOWHERE, r->cones.of_net[*net]});
    }
}

/* Tools leave constants and buffers that nothing reads. Any other such gate may be a slip. */
static void name_idle_gates(const NetlistReader *r) {
    for (uint32_t net = 0; net < r->top->nets.count; net++) {
        const FlatNet *idle = &r->flat.nets.at[net];
        if (idle->driver != DRIVEN_BY_TABLE || idle->table->nets.count <= 2 ||
            r->cones.of_net[net] != NO_EXPR)
            continue;
        assume_at(r->pool, WORTH_A_NOTE, field_place(r->source, idle->table->at),
                  "gates that lead to no output and no latch, such as that of '%s', are left out",
                  name_of_net(r, net));
        return;
    }
}

/* The network after .exdc has the model's ports, and is 1 where an output is open. */
static void read_dont_cares(const NetlistReader *r) {
    const GateModel *model = r->top->dont_cares;
    ClockedLogic *logic = r->logic;
    logic->first_open = field_place(r->source, model->at);
    for (size_t bit = 0; bit < logic->outputs.count; bit++)
        PUSH(r->pool, logic->dont_cares, NO_EXPR);
    if (logic->flip_flops.count > 0)
        return;

    const FlatModel flat = flatten_model(r->pool, r->source, &r->file, model);
    Cones cones = cones_new(r->pool, r->source, &flat, &logic->exprs);
    for (uint32_t net = 0; net < model->nets.count; net++) {
        const Field name = model->mentions.at[net];
        const uint32_t own = names_find(&r->top->nets, name.text);
        const bool is_input = own != NO_NAME && r->flat.nets.at[own].driver == DRIVEN_BY_PORT;
        const NetDriver driver = flat.nets.at[net].driver;
        if (flat.latches.count > 0 || (driver == DRIVEN_BY_PORT && !is_input))
            fail_at(r->pool, field_place(r->source, name),
                    "the don't-cares of .exdc depend on the model's inputs alone");
        if (is_input && (driver == DRIVEN_BY_PORT || driver == DRIVEN_BY_NOTHING))
            cones.of_net[net] = r->cones.of_net[own];
    }

    for (size_t bit = 0; bit < logic->outputs.count; bit++) {
        const uint32_t net = names_find(&model->nets, span_of(logic->outputs.at[bit].name));
        if (net != NO_NAME && flat.nets.at[net].driver != DRIVEN_BY_NOTHING &&
            r->flat.nets.at[r->top->outputs.at[bit]].driver != DRIVEN_BY_PORT)
            logic->dont_cares.at[bit] = net_expr(&cones, net);
    }
    for (uint32_t net = 0; net < model->nets.count; net++)
        if (flat.nets.at[net].driver == DRIVEN_BY_TABLE && cones.of_net[net] == NO_EXPR)
            assume_at(r->pool, IN_DOUBT, source_line(r->source, flat.nets.at[net].line),
                      "'%.*s' is no output of the model, so these don't-cares are not read",
                      SPAN_ARGS(model->mentions.at[net].text));
}

static ClockedLogic *read_gates(Pool *pool, const Source *source, const NetlistOptions *options) {
    (void)options;
    NetlistReader r = {pool, source, read_gate_models(pool, source),
                       .logic = NEW(pool, ClockedLogic)};
    r.top = r.file.models.at[0];
    r.flat = flatten_model(pool, source, &r.file, r.top);
    *r.logic = clocked_logic_new(pool, field_place(source, r.top->at));
    r.logic->has_no_resets = true;
    r.logic->start_hint = "end its line with 0 or 1";
    r.cones = cones_new(pool, source, &r.flat, &r.logic->exprs);
    r.cones.logic = r.logic;

    declare_variables(&r);
    connect_latches(&r);
    connect_outputs(&r);
    for (size_t i = 0; i < r.logic->loops.count; i++)
        r.logic->loops.at[i].value = r.cones.of_net[r.cones.loop_nets.at[i]];
    name_idle_gates(&r);
    if (r.top->dont_cares)
        read_dont_cares(&r);
    return r.logic;
}

static bool blif_has_latches(Pool *scratch, const Source *source) {
    return likeness_to_blif_of(scratch, source, BLIF_OF_LATCHES) != UNLIKE;
}

static Likeness likeness_to_gates(Pool *scratch, const Source *source) {
    const Likeness of_gates = likeness_to_blif_of(scratch, source, BLIF_OF_GATES);
    return of_gates != UNLIKE ? of_gates : likeness_to_blif_of(scratch, source, BLIF_OF_LATCHES);
}

const Format gates_format = {
    .name = "blif",
    .extensions = "blif",
    .kind = DESIGN_FUNCTION,
    .likeness = likeness_to_gates,
    .read_logic = read_gates,
    .has_clock = blif_has_latches,
};
