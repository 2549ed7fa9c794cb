/* The last steps of Huffman's method: excitation maps, and covers without static hazards. They are
 * those of a clocked circuit, with a delay in place of a D flip-flop.
 *
 * Two refinements are our own, for inputs that change as the table does not expect. A dash stays a
 * don't-care unless the equations then race, oscillate or leave the table's rows there; those
 * dashes become stable states, and the equations are found again. And once the don't-cares have
 * their values, the cover is made free of static hazards among them too. */
#include "encode/asynchronous/flow_synthesis.h"

#include "encode/asynchronous/check_flow.h"
#include "encode/asynchronous/races.h"
#include "encode/implementation.h"
#include "logic/hazards/hazard_free.h"

enum {
    MOST_REFINEMENTS = 4, /* then every dash is held, which needs no further one */
    /* Beyond, covers are not searched for, and the don't-cares get values with no thought of
       hazards. */
    MOST_VARIABLES_SEARCHED = 8,
};

/* Neither a cover without hazards nor an analysis is of use in part. So where there is no search to
 * stop, or no time for one, they run on into the grace that follows the deadline. */
static Effort effort_to_finish(const Effort *effort) {
    Effort own = *effort;
    if (own.level == EFFORT_FAST || effort_cut_short(effort)) {
        own.level = EFFORT_FAST;
        own.deadline = 0;
        own.interrupt = NULL;
    }
    return own;
}

/* Only the rows of the reduced table are states; the added ones are on the way. */
static Circuit *clockless_copy(Pool *pool, const Circuit *clocked, const FlowTable *reduced) {
    Circuit *circuit = COPY_ARRAY(pool, clocked, 1);
    circuit->is_clockless = true;
    circuit->states = names_copy(pool, &reduced->rows);
    circuit->codes.count = reduced->rows.count;
    return circuit;
}

/* For each cell of the reduced table, whether the circuit surely comes to rest in one of its rows.
 */
static bool *safe_cells(Pool *pool, const FlowSynthesis *s, const Circuit *circuit) {
    const FlowAnalysis analysis = analyze_flow(pool, circuit, false, &(Effort){0});
    const uint32_t columns = flow_columns(s->table), rows = circuit->states.count;
    bool *is_safe = NEW_ARRAY(pool, bool, (size_t)rows *columns);
    state_id *own_row = NEW_ARRAY(pool, state_id, analysis.table->rows.count);
    for (state_id found = 0; found < analysis.table->rows.count; found++) {
        while (own_row[found] < rows &&
               s->table->codes.at[own_row[found]] != analysis.table->codes.at[found])
            own_row[found]++;
    }

    for (state_id found = 0; found < analysis.table->rows.count; found++) {
        for (uint32_t column = 0; own_row[found] < rows && column < columns; column++) {
            const state_id end = flow_cell(analysis.table, found, column)->next;
            is_safe[own_row[found] * columns + column] = end != NO_STATE && own_row[end] < rows;
        }
    }
    for (const Settling *at = analysis.findings.at; at < VEC_END(analysis.findings); at++) {
        const state_id row = own_row[analysis.row_of_code[at->state]];
        if (at->is_forbidden && row < rows)
            is_safe[row * columns + at->input] = false;
    }
    return is_safe;
}

/* Makes stable states of the dashes that are not safe, or if `is_safe` is NULL of all. */
static uint32_t hold_dashes(FlowTable *table, uint32_t rows, const bool *is_safe) {
    uint32_t held = 0;
    for (state_id row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < flow_columns(table); column++) {
            FlowCell *cell = flow_cell(table, row, column);
            if (cell->next != NO_STATE || (is_safe && is_safe[row * flow_columns(table) + column]))
                continue;
            cell->next = row;
            held++;
        }
    }
    return held;
}

static Synthesis find_safe_equations(Pool *pool, FlowSynthesis *s, const SynthesisOptions *options,
                                     const Effort *effort) {
    const FlowTable *reduced = s->coding->reduced;
    FlowTable *table = COPY_ARRAY(pool, s->coding->coded, 1);
    table->cells.at = COPY_ARRAY(pool, table->cells.at, table->cells.count);
    s->table = table;
    for (int round = 0;; round++) {
        const Effort own = effort_to_finish(effort);
        const Synthesis synthesis =
            synthesize(pool, machine_of_flow_table(pool, table), options, &own);
        Pool *scratch = pool_new(pool);
        const Circuit *circuit = clockless_copy(scratch, synthesis.circuit, reduced);
        uint32_t held = hold_dashes(table, reduced->rows.count, safe_cells(scratch, s, circuit));
        pool_free(scratch);
        if (held == 0)
            return synthesis;
        if (round >= MOST_REFINEMENTS || effort_cut_short(effort))
            held += hold_dashes(table, reduced->rows.count, NULL);
        s->held_cells += held;
    }
}

static const Circuit *circuit_with_terms(Pool *pool, const FlowSynthesis *s, const Circuit *model) {
    Circuit *circuit = clockless_copy(pool, model, s->coding->reduced);
    const Formulas formulas = formulas_of_terms(pool, &s->pla, &s->logic.cover);
    const expr_id *body = formulas.bodies;
    circuit->exprs = formulas.exprs;
    circuit->bits = COPY_ARRAY(pool, model->bits, flip_flop_count(model));
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        for (uint32_t pin = 0; pin < pin_count(circuit->bits[bit].type); pin++)
            circuit->bits[bit].pins[pin] = *body++;
    circuit->output_exprs = formulas.bodies + s->pla.pins;
    assert(circuit_is_valid(circuit));
    return circuit;
}

FlowSynthesis synthesize_flow(Pool *pool, const FlowCoding *coding, const SynthesisOptions *options,
                              const FormOptions *form, const Effort *effort) {
    const SynthesisOptions own = {
        .encoding = {.flip_flops = options->encoding.flip_flops,
                     .sharing = options->encoding.sharing,
                     .product_of_sums = options->encoding.product_of_sums},
        .state_variables = options->state_variables,
        .hazard_free = true};
    const uint32_t variables = ports_width(coding->coded->inputs) + coding->coded->bits;
    if (variables > MAX_HAZARD_FREE_VARIABLES)
        fail(pool, STATUS_LIMIT,
             "equations without a clock have at most %d inputs and state variables together, and "
             "this table takes %u",
             MAX_HAZARD_FREE_VARIABLES, variables);
    SynthesisOptions of_first = own;
    Effort of_covers = *effort;
    if (variables > MOST_VARIABLES_SEARCHED && effort->level != EFFORT_EXACT) {
        of_first.hazard_free = false;
        of_covers.level = EFFORT_FAST;
    }
    FlowSynthesis s = {.coding = coding};
    const Synthesis first = find_safe_equations(pool, &s, &of_first, &of_covers);

    Function complete = function_new(pool, first.pla.function.layout, false);
    complete.on = first.logic.cover;
    s.pla = first.pla;
    of_covers = effort_to_finish(&of_covers);
    s.logic = minimize_hazard_free(pool, &complete, own.encoding.sharing, &of_covers);
    s.circuit = s.equations = circuit_with_terms(pool, &s, first.circuit);
    if (form) {
        s.gates = implement_design(pool, circuit_design(s.equations), &own, form, effort).gates;
        s.circuit = s.gates->circuit;
    }
    check_flow(pool, coding->machine, s.circuit, coding->homes);
    return s;
}
