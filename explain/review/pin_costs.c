/* A right circuit's equations against the smallest that would do the same.
 *
 * The circuit is walked beside the specification. Wherever that says something, the circuit's own
 * move fixes the pins; all else is a don't-care. That is the excitation table that its author had.
 */
#include "encode/excitation.h"
#include "explain/review/review.h"
#include "fsm/behaviour/adapter.h"
#include "fsm/behaviour/equivalence.h"
#include "logic/expr/print.h"
#include "logic/minimize.h"
#include "logic/pla/request.h"

typedef struct {
    Names distinct;
    uint32_t literals; /* of the distinct ones */
} WrittenTerms;

typedef struct {
    Pool *pool;
    const Machine *spec;
    const Circuit *circuit;
    Stepper *own, *adapted;
    const Effort *effort;
    const Exprs *exprs;    /* as written */
    const Names *names[2]; /* of their variables, and of the tables' */
    Function tables[2];    /* what the pins must be, and its complement */
    Cover minima[2];       /* of those, each made when it is first needed */
    WrittenTerms terms[2]; /* as written, and in the minima */
    PinCosts costs;
} Audit;

static bool reach_from(const Audit *a, const StatePairs *starts, StatePairs *reached) {
    const Comparison comparison = {starts->at, starts->count, .reached = reached};
    reached->count = 0;
    return compare_behaviour(a->pool, machine_stepper(a->pool, a->spec), a->adapted, &comparison)
               .outcome == IMPLEMENTS;
}

/* States that reset never reaches count too, if the circuit serves them. */
static StatePairs pairs_in_step(const Audit *a) {
    StatePairs starts = {0}, reached = {0};
    PUSH(a->pool, starts, (StatePair){a->spec->reset, a->own->reset});
    for (state_id state = 0; state < state_count(a->spec); state++) {
        const state_id namesake =
            names_find(&a->circuit->states, span_of(state_name(a->spec, state)));
        if (namesake != NO_NAME)
            PUSH(a->pool, starts, (StatePair){state, namesake});
    }
    if (!reach_from(a, &starts, &reached)) {
        starts.count = 1;
        reach_from(a, &starts, &reached);
    }
    return reached;
}

static void add_demands(const Audit *a, Machine *demands, StatePair pair, Cases *cases) {
    FOR_EACH_ROW (row, a->spec, pair.spec) {
        const Question question = {
            inner_input(a->pool, a->adapted, a->own, input_cube(a->spec, row->input)),
            inner_wanted(a->pool, a->adapted, a->own, output_cube(a->spec, row->output)),
            row->next != NO_STATE};
        ask(a->own, pair.impl, &question, 1, cases);
        for (size_t i = 0; i < cases->list.count; i++)
            add_row(demands,
                    (Row){keys_intern(&demands->input_cubes, cover_at(&cases->inputs, i)),
                          cases->list.at[i].next,
                          keys_intern(&demands->output_cubes, cover_at(&cases->outputs, i))});
    }
}

static Function own_excitation(const Audit *a) {
    const Circuit *circuit = a->circuit;
    const StatePairs pairs = pairs_in_step(a);
    Machine *demands =
        machine_new(a->pool, ports_unnamed(a->pool, "x", ports_width(&circuit->inputs)),
                    ports_unnamed(a->pool, "z", ports_width(&circuit->outputs)));
    Assignment assignment = {cover_new(a->pool, circuit->codes.layout),
                             cover_new(a->pool, circuit->inputs.layout),
                             cover_new(a->pool, circuit->outputs.layout),
                             NEW_ARRAY(a->pool, const FlipFlop *, flip_flop_count(circuit))};
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        assignment.types[bit] = circuit->bits[bit].type;
    Cases cases = cases_new(a->pool, a->own);
    for (state_id state = 0; state < circuit_states_seen(a->own); state++) {
        names_intern(&demands->states, span_of(format_string(a->pool, "%u", state)));
        cover_add(&assignment.states, circuit_state_code(a->own, state));
        for (size_t i = 0; i < pairs.count; i++)
            if (pairs.at[i].impl == state)
                add_demands(a, demands, pairs.at[i], &cases);
        end_state(demands);
    }
    return excitation_function(a->pool, demands, &assignment);
}

static bool is_literal(const Exprs *exprs, expr_id expr) {
    const ExprKind kind = exprs->nodes.at[expr].kind;
    return kind == EXPR_VARIABLE ||
           (kind == EXPR_NOT &&
            exprs->nodes.at[expr_operand(exprs, expr, 0)].kind == EXPR_VARIABLE);
}

/* A wire that is used twice counts once. */
static uint32_t count_literals(const Exprs *exprs, expr_id expr, bool *counted_before) {
    if (is_literal(exprs, expr))
        return 1;
    uint32_t literals = 0;
    for (uint32_t i = 0; !counted_before[expr] && i < exprs->nodes.at[expr].operand_count; i++)
        literals += count_literals(exprs, expr_operand(exprs, expr, i), counted_before);
    counted_before[expr] = true;
    return literals;
}

static bool is_term(const Exprs *exprs, expr_id expr, ExprKind kind) {
    const ExprNode *node = &exprs->nodes.at[expr];
    for (uint32_t i = 0; node->kind == kind && i < node->operand_count; i++)
        if (!is_literal(exprs, expr_operand(exprs, expr, i)))
            return false;
    return node->kind == kind || is_literal(exprs, expr);
}

static bool is_product_of_sums(const Exprs *exprs, expr_id expr) {
    return exprs->nodes.at[expr].kind == EXPR_AND && !is_term(exprs, expr, EXPR_AND);
}

IndexVec written_terms(Pool *pool, const Exprs *exprs, expr_id expr, bool of_sums) {
    const ExprNode *node = &exprs->nodes.at[expr];
    const bool is_list = node->kind == (of_sums ? EXPR_AND : EXPR_OR);
    IndexVec terms = {0};
    for (uint32_t i = 0; i < (is_list ? node->operand_count : 1); i++)
        PUSH(pool, terms, is_list ? expr_operand(exprs, expr, i) : expr);
    return terms;
}

ExprCost written_cost(Pool *pool, const Exprs *exprs, expr_id expr, bool of_sums) {
    const IndexVec terms = written_terms(pool, exprs, expr, of_sums);
    ExprCost cost = {(uint32_t)terms.count,
                     count_literals(exprs, expr, NEW_ARRAY(pool, bool, exprs->nodes.count))};
    for (size_t i = 0; i < terms.count; i++)
        if (!is_term(exprs, terms.at[i], of_sums ? EXPR_OR : EXPR_AND))
            cost.terms = 0;
    return cost;
}

static ExprCost cost_of(Audit *a, const Exprs *exprs, expr_id expr, bool of_sums, bool is_least) {
    WrittenTerms *seen = &a->terms[is_least];
    const IndexVec terms = written_terms(a->pool, exprs, expr, of_sums);
    for (const expr_id *term = terms.at; term < VEC_END(terms); term++) {
        const uint32_t fresh = seen->distinct.count;
        if (is_term(exprs, *term, of_sums ? EXPR_OR : EXPR_AND) &&
            names_intern(&seen->distinct,
                         span_of(expr_string(a->pool, exprs, *term, a->names[is_least]))) == fresh)
            seen->literals += MAX(1, exprs->nodes.at[*term].operand_count);
    }
    return written_cost(a->pool, exprs, expr, of_sums);
}

static const Cover *minimum_cover(Audit *a, bool of_sums) {
    if (!a->minima[of_sums].layout)
        a->minima[of_sums] =
            minimize_function(a->pool, &a->tables[of_sums], SEPARATE_OUTPUTS, a->effort).cover;
    return &a->minima[of_sums];
}

/* A sum is held against sums, and a product of sums against products. An expression is not minimal
 * if the minimum has fewer literals, or as many in fewer terms. */
static void audit_pin(Audit *a, const char *name, expr_id written, uint32_t column) {
    const bool of_sums = is_product_of_sums(a->exprs, written);
    const Cover *cover = minimum_cover(a, of_sums);
    Exprs exprs = exprs_new(a->pool);
    const expr_id least = expr_of_cover(&exprs, cover, output_bit(cover->layout, column), of_sums);
    PinCost cost = {name, cost_of(a, a->exprs, written, of_sums, false),
                    cost_of(a, &exprs, least, of_sums, true), NULL};
    if (pair_key(cost.least.literals, cost.least.terms) <
        pair_key(cost.written.literals, cost.written.terms))
        cost.minimum = expr_string(a->pool, &exprs, least, a->names[1]);
    PUSH(a->pool, a->costs, cost);
}

static PinCosts costs_if_wasteful(const Audit *a) {
    if (effort_cut_short(a->effort)) /* what was found may be no minimum */
        return (PinCosts){0};

    bool any_larger = false, two_level = true;
    for (size_t i = 0; i < a->costs.count; i++) {
        const PinCost *cost = &a->costs.at[i];
        any_larger = any_larger || cost->minimum;
        two_level = two_level && (cost->written.terms > 0 || cost->written.literals == 0);
    }
    /* Longer sums may be the price of sharing their terms. */
    const bool shares_well =
        two_level && pair_key(a->terms[0].distinct.count, a->terms[0].literals) <
                         pair_key(a->terms[1].distinct.count, a->terms[1].literals);
    return any_larger && !shares_well ? a->costs : (PinCosts){0};
}

PinCosts compare_pin_costs(Pool *pool, const Machine *spec, const Circuit *circuit,
                           const Effort *effort) {
    Audit a = {pool,
               spec,
               circuit,
               circuit_stepper(pool, circuit),
               .effort = effort,
               .exprs = &circuit->exprs,
               .names = {&circuit->variables, &circuit->variables},
               .terms = {{names_new(pool), 0}, {names_new(pool), 0}}};
    a.adapted = adapt_ports(pool, a.own, &spec->inputs, &spec->outputs);
    const Function table = a.tables[0] = own_excitation(&a);
    a.tables[1] = (Function){table.layout, table.off, table.on, table.dont_care, true};
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        const StateBit *state_bit = &circuit->bits[bit];
        for (uint32_t pin = 0; pin < pin_count(state_bit->type); pin++)
            audit_pin(&a,
                      format_string(pool, "%s.%c", flip_flop_name(circuit, bit),
                                    state_bit->type->pins[pin]),
                      state_bit->pins[pin], (uint32_t)a.costs.count);
    }
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        audit_pin(&a, name_of(&circuit->outputs.names, bit), circuit->output_exprs[bit],
                  (uint32_t)a.costs.count);
    return costs_if_wasteful(&a);
}

static bool has_all_names(const Names *names, const Names *wanted) {
    for (uint32_t id = 0; id < wanted->count; id++)
        if (names_find(names, span_of(name_of(wanted, id))) == NO_NAME)
            return false;
    return true;
}

PinCosts compare_output_costs(Pool *pool, const Pla *spec, const Formulas *answer,
                              const Effort *effort) {
    if (!pla_is_binary(spec) || spec->pairs.count > 0 ||
        spec->inputs.count > MOST_VARIABLES_REVIEWED ||
        spec->outputs.count > MOST_OUTPUTS_REVIEWED ||
        !has_all_names(&spec->inputs, &answer->inputs) ||
        !has_all_names(&spec->outputs, &answer->outputs))
        return (PinCosts){0};
    Audit a = {pool, .effort = effort, .exprs = &answer->exprs,
               .names = {&answer->inputs, &spec->inputs},
               .terms = {{names_new(pool), 0}, {names_new(pool), 0}}};
    bool *inverted = NEW_ARRAY(pool, bool, spec->outputs.count);
    for (int of_sums = 0; of_sums <= 1; of_sums++) {
        memset(inverted, of_sums, spec->outputs.count);
        a.tables[of_sums] = pla_in_phases(pool, spec, inverted).function;
    }
    for (uint32_t output = 0; output < answer->outputs.count; output++) {
        const char *name = name_of(&answer->outputs, output);
        audit_pin(&a, name, answer->bodies[output], names_find(&spec->outputs, span_of(name)));
    }
    return costs_if_wasteful(&a);
}
