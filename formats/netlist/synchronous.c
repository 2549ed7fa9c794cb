#include "formats/netlist/synchronous.h"

#include "base/limits.h"
#include "encode/asynchronous/loops.h"
#include "formats/netlist/needed.h"
#include "formats/netlist/resets.h"
#include "logic/expr/fold.h"
#include "logic/expr/import.h"
#include "logic/expr/lexer.h"

typedef struct {
    Pool *pool, *scratch;
    ClockedLogic *logic;
    const NetlistOptions *options;
    const bool *is_read; /* for each variable, as data */
    uint32_t clock;      /* an input's variable, or NO_BIT */
    Literal clock_edge;
    Resets resets;
    Circuit *circuit;
    expr_id *values; /* in the circuit, of each variable */
    ExprImport *import;
    Names taken; /* by ports, flip-flops and wires */
} Synchronizer;

static const char *title_of(const Synchronizer *s, const ClockedFlipFlop *flip_flop) {
    if (s->logic->titles)
        return s->logic->titles[flip_flop->variable];
    return flip_flop->name ? format_string(s->scratch, "the flip-flop '%s'", flip_flop->name)
                           : "this flip-flop";
}

static const ClockedInput *input_of(const Synchronizer *s, uint32_t variable) {
    for (const ClockedInput *at = s->logic->inputs.at; at < VEC_END(s->logic->inputs); at++)
        if (at->variable == variable)
            return at;
    return NULL;
}

/* The input behind any inverters. */
static const ClockedInput *clock_of(const Synchronizer *s, const ClockedFlipFlop *flip_flop,
                                    bool *falls) {
    const Exprs *exprs = &s->logic->exprs;
    expr_id clock = flip_flop->clock;
    for (*falls = false; exprs->nodes.at[clock].kind == EXPR_NOT; *falls = !*falls)
        clock = expr_operand(exprs, clock, 0);

    const ExprNode *node = &exprs->nodes.at[clock];
    const ClockedInput *input = node->kind == EXPR_VARIABLE ? input_of(s, node->value) : NULL;
    if (node->kind == EXPR_CONSTANT)
        fail_at(s->pool, flip_flop->place, "the clock of %s never changes", title_of(s, flip_flop));
    if (!input)
        fail_at(s->pool, flip_flop->place,
                "%s has a second clock, which comes from %s; a circuit's flip-flops all take one "
                "clock from outside",
                title_of(s, flip_flop), node->kind == EXPR_VARIABLE ? "a flip-flop" : "gates");
    return input;
}

static void find_clock(Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    const ClockedInput *first = NULL;
    bool first_falls = false, falls;
    for (const ClockedFlipFlop *at = logic->flip_flops.at; at < VEC_END(logic->flip_flops); at++) {
        if (at->clock == NO_EXPR)
            continue;
        const ClockedInput *clock = clock_of(s, at, &falls);
        if (first && clock != first)
            fail_at(s->pool, at->place,
                    "%s has a second clock, '%s', beside '%s'; a circuit has one clock",
                    title_of(s, at), clock->name, first->name);
        if (first && falls != first_falls)
            fail_at(s->pool, at->place,
                    "%s takes the %s edge of '%s', and others the %s one; a circuit has one clock",
                    title_of(s, at), falls ? "falling" : "rising", clock->name,
                    falls ? "rising" : "falling");
        first = clock;
        first_falls = falls;
    }
    if (!first)
        return;

    if (s->is_read[first->variable])
        fail_at(s->pool, first->place,
                "the clock '%s' is used as data too, which a synchronous circuit cannot have",
                first->name);
    assume_at(s->pool, NO_DOUBT, first->place, "'%s' is the clock, and no input", first->name);
    s->clock = first->variable;
    s->clock_edge = literal_of(!first_falls);
}

static void require_few(const Synchronizer *s, size_t count, const char *what) {
    if (count > MAX_PORTS)
        fail_limit_at(s->pool, s->logic->place, "more than the limit of %d %s", MAX_PORTS, what);
}

static const char *unique_name(Synchronizer *s, const char *wanted) {
    const uint32_t id = names_add_unique(&s->taken, wanted);
    return span_copy(s->scratch, span_of(name_of(&s->taken, id)));
}

static void add_variable(Synchronizer *s, uint32_t variable, const char *name) {
    const uint32_t own = names_intern(&s->circuit->variables, span_of(unique_name(s, name)));
    s->values[variable] = expr_literal(&s->circuit->exprs, own, true);
}

/* How many inputs the specification has no use for. */
static uint32_t spare_inputs(const Synchronizer *s) {
    const ImpliedNames *specified = s->options->specified;
    if (!specified)
        return UINT32_MAX;
    const size_t own = s->logic->inputs.count - (s->clock != NO_BIT);
    return own > specified->inputs.count ? (uint32_t)(own - specified->inputs.count) : 0;
}

/* Nothing reads it, and either the specification lacks it, or it is a clock or a reset by name. */
static bool is_idle(const Synchronizer *s, const ClockedInput *input, bool all_are_named) {
    const ImpliedNames *specified = s->options->specified;
    if (s->is_read[input->variable] ||
        (specified && names_find(&specified->inputs, span_of(input->name)) != NO_NAME))
        return false;
    return all_are_named ||
           ((specified || !s->logic->has_no_resets) &&
            (is_named_like_clock(input->name) || is_named_like_reset(input->name)));
}

static void declare_inputs(Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    const ImpliedNames *specified = s->options->specified;
    Names names = names_new(s->scratch);
    for (const ClockedInput *at = logic->inputs.at; at < VEC_END(logic->inputs); at++)
        names_intern(&names, span_of(at->name));
    const bool all_are_named =
        specified && names_in_common(&specified->inputs, &names) == specified->inputs.count;

    size_t spare = spare_inputs(s);
    spare -= MIN(spare, s->resets.count);
    for (const ClockedInput *at = logic->inputs.at; at < VEC_END(logic->inputs); at++) {
        if (at->variable == s->clock || s->resets.held[at->variable] != LITERAL_ANY)
            continue;
        if (spare > 0 && is_idle(s, at, all_are_named)) {
            assume_at(s->pool, NO_DOUBT, at->place, "nothing reads '%s', so it is no input",
                      at->name);
            spare--;
        } else {
            add_variable(s, at->variable, at->name);
            const char *unique = name_of(&s->circuit->variables, s->circuit->variables.count - 1);
            if (strcmp(unique, at->name) != 0)
                assume_at(s->pool, WORTH_A_NOTE, at->place,
                          "a second input '%s' is called '%s', to keep the ports apart", at->name,
                          unique);
        }
    }
    s->circuit->inputs = ports_named(s->pool, "x", &s->circuit->variables);
}

static void declare_outputs(Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    Names outputs = names_new(s->scratch);
    for (const ClockedSignal *at = logic->outputs.at; at < VEC_END(logic->outputs); at++) {
        const bool is_input = names_find(&s->circuit->variables, span_of(at->name)) != NO_NAME;
        const char *unique =
            unique_name(s, is_input ? format_string(s->scratch, "%s_out", at->name) : at->name);
        if (strcmp(unique, at->name) != 0)
            assume_at(s->pool, NO_DOUBT, at->place,
                      "the output '%s' is called '%s', to keep the ports apart", at->name, unique);
        names_intern(&outputs, span_of(unique));
    }
    s->circuit->outputs = ports_named(s->pool, "z", &outputs);
}

/* One that is an output too gets a name of its own. */
static void declare_flip_flops(Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    Circuit *circuit = s->circuit;
    const uint32_t count = (uint32_t)logic->flip_flops.count;
    circuit->codes = cover_new(s->pool, layout_binary(s->pool, count));
    word *reset = cube_new(s->pool, circuit->codes.layout);
    const ClockedFlipFlop *unknown = NULL;
    for (uint32_t bit = 0; bit < count; bit++) {
        const ClockedFlipFlop *flip_flop = &logic->flip_flops.at[bit];
        const char *name = flip_flop->name;
        if (!name)
            name = format_string(s->scratch, "y%u", bit + 1);
        else if (names_find(&s->taken, span_of(name)) != NO_NAME)
            name = format_string(s->scratch, "%.*s_q%s", (int)strcspn(name, "["), name,
                                 name + strcspn(name, "["));
        add_variable(s, flip_flop->variable, name);

        cube_set(reset, bit, literal_of(s->resets.start[bit] == LITERAL_ONE));
        if (!unknown && s->resets.start[bit] == LITERAL_ANY)
            unknown = flip_flop;
    }
    circuit->reset = count > 0 ? reset : NULL;
    if (unknown)
        assume_at(s->pool, IN_DOUBT, unknown->place,
                  "%s has neither a reset nor an initial value, so it is taken to start at 0%s%s",
                  title_of(s, unknown), logic->start_hint ? "; " : "",
                  logic->start_hint ? logic->start_hint : "");

    for (size_t state = 0; state < logic->state_names.count; state++) {
        names_add_unique(&circuit->states, logic->state_names.at[state]);
        cube_scan(circuit->codes.layout, cover_add(&circuit->codes, circuit->codes.layout->full),
                  span_of(logic->state_codes.at[state]), &(uint32_t){0});
    }
}

static void connect_flip_flops(Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    Circuit *circuit = s->circuit;
    circuit->bits = NEW_ARRAY(s->pool, StateBit, logic->flip_flops.count);
    for (size_t bit = 0; bit < logic->flip_flops.count; bit++) {
        const ClockedFlipFlop *flip_flop = &logic->flip_flops.at[bit];
        for (size_t side = 0; side < 2; side++) {
            const expr_id pin = side ? flip_flop->preset : flip_flop->clear;
            if (pin != NO_EXPR &&
                constant_value(&circuit->exprs, imported_expr(s->import, pin)) != LITERAL_ZERO)
                fail_at(s->pool, flip_flop->place,
                        "%s is %s without the clock by more than a reset input, which a "
                        "synchronous circuit cannot have",
                        title_of(s, flip_flop), side ? "set" : "cleared");
        }
        circuit->bits[bit].type = flip_flop->bit.type;
        for (uint32_t pin = 0; pin < pin_count(flip_flop->bit.type); pin++)
            circuit->bits[bit].pins[pin] = imported_expr(s->import, flip_flop->bit.pins[pin]);
    }
}

/* Each that is still a gate of its own, and no output. */
static void name_wires(Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    Circuit *circuit = s->circuit;
    IndexVec exprs = {0};
    for (const ClockedSignal *at = logic->wires.at; at < VEC_END(logic->wires); at++)
        PUSH(s->scratch, exprs, imported_expr(s->import, at->expr));
    circuit->output_exprs = NEW_ARRAY(s->pool, expr_id, logic->outputs.count);
    for (size_t bit = 0; bit < logic->outputs.count; bit++)
        circuit->output_exprs[bit] = imported_expr(s->import, logic->outputs.at[bit].expr);

    bool *is_named = NEW_ARRAY(s->scratch, bool, circuit->exprs.nodes.count);
    for (size_t bit = 0; bit < logic->outputs.count; bit++)
        is_named[circuit->output_exprs[bit]] = true;
    for (size_t i = 0; i < exprs.count; i++) {
        const ExprNode *node = &circuit->exprs.nodes.at[exprs.at[i]];
        if (is_named[exprs.at[i]] || (node->depth <= 1 && node->operand_count <= 1))
            continue;
        is_named[exprs.at[i]] = true;
        const char *name = logic->wires.at[i].name;
        if (!name || !is_plain_name(name))
            name = format_string(s->scratch, "n%zu", i + 1);
        names_intern(&circuit->wires, span_of(unique_name(s, name)));
        PUSH(s->pool, circuit->wire_exprs, exprs.at[i]);
    }
}

static Design cut_at_flip_flops(Synchronizer *s, const expr_id *dont_cares) {
    const ClockedLogic *logic = s->logic;
    Formulas *formulas = NEW(s->pool, Formulas);
    *formulas = circuit_formulas(s->pool, s->circuit);
    formulas->wires = s->circuit->wires;
    formulas->wire_exprs = s->circuit->wire_exprs;
    if (logic->flip_flops.count > 0)
        assume_at(s->pool, WORTH_A_NOTE, (Place){.file = logic->place.file},
                  "as a function, the circuit is cut at its flip-flops: each is an input, and its "
                  "pins are outputs");
    if (dont_cares) {
        memcpy(formulas->dont_cares, dont_cares, logic->outputs.count * sizeof *dont_cares);
        formulas->first_open = (Place){.file = span_copy(s->pool, span_of(logic->first_open.file)),
                                       .line = logic->first_open.line};
    }
    return (Design){.kind = DESIGN_FUNCTION, .formulas = formulas};
}

/* NULL unless the design will be a function that has some. */
static const expr_id *import_dont_cares(Synchronizer *s, DesignKind kind) {
    const ClockedLogic *logic = s->logic;
    if (logic->dont_cares.count == 0)
        return NULL;
    if (kind == DESIGN_CIRCUIT || logic->flip_flops.count > 0) {
        assume_at(s->pool, WORTH_A_NOTE, logic->first_open,
                  "a circuit gives every signal a value, so these don't-cares are not read");
        return NULL;
    }
    assert(logic->dont_cares.count == logic->outputs.count);
    expr_id *open = COPY_ARRAY(s->scratch, logic->dont_cares.at, logic->dont_cares.count);
    for (size_t bit = 0; bit < logic->outputs.count; bit++)
        if (open[bit] != NO_EXPR)
            open[bit] = imported_expr(s->import, open[bit]);
    return open;
}

static void refuse_loops(const Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    const bool is_clocked = logic->flip_flops.count > 0;
    if (logic->loops.count > 0 && (is_clocked || s->options->feedback == FEEDBACK_REFUSED))
        fail_at(s->pool, logic->loops.at[0].place, "%s depends on itself through gates alone; %s",
                logic->loops.at[0].title,
                is_clocked ? "a loop needs a flip-flop"
                           : "'fsmtool analyze' takes a circuit without a clock");
}

static Design clockless_design(const Synchronizer *s) {
    const ClockedLogic *logic = s->logic;
    const uint32_t count = (uint32_t)logic->loops.count;
    LoopEnd ends[MAX_LOOPS];
    for (uint32_t i = 0; i < count; i++) {
        const GateLoop *loop = &logic->loops.at[i];
        ends[i] = (LoopEnd){loop->name && is_plain_name(loop->name) ? loop->name : NULL,
                            imported_expr(s->import, loop->value)};
    }
    return circuit_design(close_loops(s->pool, s->circuit, ends, count, logic->place));
}

static Design finished_design(Synchronizer *s, DesignKind kind) {
    if (s->logic->loops.count > 0)
        return clockless_design(s);
    const expr_id *dont_cares = import_dont_cares(s, kind);
    assert(circuit_is_valid(s->circuit));
    return kind == DESIGN_CIRCUIT ? circuit_design(s->circuit) : cut_at_flip_flops(s, dont_cares);
}

Design synchronous_design(Pool *pool, ClockedLogic *logic, DesignKind kind,
                          const NetlistOptions *options) {
    Synchronizer s = {pool, pool_new(pool), logic, options, .clock = NO_BIT};
    refuse_loops(&s);
    keep_needed_logic(s.scratch, logic, options->specified);
    require_few(&s, logic->inputs.count, "inputs");
    require_few(&s, logic->outputs.count, "outputs");
    require_few(&s, logic->flip_flops.count, "flip-flops");
    if (logic->outputs.count == 0 && logic->flip_flops.count == 0)
        fail_at(pool, logic->place, "the design has no outputs");
    s.is_read = variables_read_as_data(s.scratch, logic);
    find_clock(&s);
    s.resets = find_resets(s.scratch, logic, options, spare_inputs(&s));
    warn_of_broken_resets(s.scratch, logic, options, &s.resets);

    Circuit *circuit = s.circuit = NEW(pool, Circuit);
    circuit->clock_edge = s.clock_edge;
    circuit->reset_level = s.resets.level;
    circuit->exprs = exprs_new(pool);
    circuit->variables = circuit->wires = circuit->states = names_new(pool);
    s.taken = names_new(s.scratch);
    s.values = NEW_ARRAY(s.scratch, expr_id, logic->variable_count);
    const expr_id constants[] = {expr_constant(&circuit->exprs, false),
                                 expr_constant(&circuit->exprs, true)};
    for (uint32_t variable = 0; variable < logic->variable_count; variable++)
        s.values[variable] = constants[s.resets.held[variable] == LITERAL_ONE];
    declare_inputs(&s);
    declare_outputs(&s);
    declare_flip_flops(&s);
    for (uint32_t i = 0; i < logic->loops.count; i++)
        s.values[logic->loops.at[i].variable] =
            expr_literal(&circuit->exprs, circuit->variables.count + i, true);

    s.import = import_folded(s.scratch, &circuit->exprs, &logic->exprs, s.values);
    name_wires(&s);
    connect_flip_flops(&s);
    const Design design = finished_design(&s, kind);
    pool_free(s.scratch);
    return design;
}
