/* Races by the general multiple-winner model: while the input stays, any of the excited state
 * variables may change next, alone or together.
 *
 * Tarjan's algorithm finds the strongly connected components of what can be reached so. One of a
 * single state without a successor is a stable state. A larger one is an oscillation, unless some
 * variable stays excited all through it without changing: no finite delay allows that.
 *
 * A state with k excited variables has 2^k - 1 successors, so a start costs at most 3^bits. */
#include "encode/asynchronous/races.h"

#include "base/sort.h"

static const uint64_t ANALYSIS_STEPS = 400000000; /* a second or two */

/* A state in hand, and the next set of its excited variables to change. */
typedef struct {
    uint32_t state, winners;
} RaceStep;

typedef struct {
    Pool *pool, *scratch;
    FlowAnalysis *result;
    const TransitionTable *transitions;
    Budget budget;
    bool *is_row;     /* for each code */
    IndexVec pending; /* rows whose columns are still to be followed */
    uint32_t *rest;   /* for each total state of a row: where it ends, or NO_STATE */

    /* Of the search from one total state: */
    Settling found;
    uint32_t *order, *low; /* for each code; 0 if it is not met, and `low` also once it is done */
    IndexVec met, component;
    VEC(RaceStep) stack;
} RaceSearch;

static void enter_state(RaceSearch *s, uint32_t state) {
    const uint32_t excited = excited_in(s->transitions, state, s->found.input);
    spend_on_analysis(s->pool, &s->budget, 8 + ((uint64_t)1 << word_count(excited)));
    PUSH(s->scratch, s->met, state);
    PUSH(s->scratch, s->component, state);
    PUSH(s->scratch, s->stack, (RaceStep){state, excited});
    s->order[state] = s->low[state] = (uint32_t)s->met.count;

    if (excited == 0)
        PUSH(s->scratch, s->found.ends, state);
    if (word_count(excited) > 1 && s->found.racing == 0)
        s->found.racing = excited;
    s->found.is_forbidden |= total_state(s->transitions, state, s->found.input)->is_forbidden;
}

static void close_component(RaceSearch *s, uint32_t root) {
    const size_t end = s->component.count;
    uint32_t overdue = UINT32_MAX, state;
    do {
        state = POP(s->component);
        s->low[state] = 0;
        overdue &= excited_in(s->transitions, state, s->found.input) & ~(state ^ root);
    } while (state != root);

    const bool oscillates = end - s->component.count > 1 && overdue == 0;
    if (oscillates && s->found.cycle.count == 0)
        for (size_t i = s->component.count; i < end; i++)
            PUSH(s->scratch, s->found.cycle, s->component.at[i]);
}

static void settle(RaceSearch *s, uint32_t start, uint32_t input) {
    s->found = (Settling){start, input, s->found.ends, .cycle = s->found.cycle};
    s->found.ends.count = s->found.cycle.count = 0;
    enter_state(s, start);
    while (s->stack.count > 0) {
        RaceStep *step = &LAST(s->stack);
        const uint32_t state = step->state, next = state ^ step->winners;
        if (step->winners == 0) {
            s->stack.count--;
            if (s->low[state] == s->order[state])
                close_component(s, state);
        } else if (s->order[next] == 0) {
            enter_state(s, next); /* and then this step is taken again */
        } else {
            if (s->low[next] > 0)
                s->low[state] = MIN(s->low[state], s->low[next]);
            step->winners = (step->winners - 1) & excited_in(s->transitions, state, input);
        }
    }
    while (s->met.count > 0)
        s->order[POP(s->met)] = 0;
}

static IndexVec sorted_copy(Pool *pool, const IndexVec *codes) {
    IndexVec copy = {0};
    for (size_t i = 0; i < codes->count; i++)
        PUSH(pool, copy, codes->at[i]);
    sort_indices(copy.at, copy.count);
    return copy;
}

static void keep_finding(RaceSearch *s) {
    if (s->result->findings.count == MAX_RACES)
        fail(s->pool, STATUS_LIMIT, "the circuit has more than the limit of %d races", MAX_RACES);
    spend_on_analysis(s->pool, &s->budget, 200 * (s->found.ends.count + s->found.cycle.count));
    Settling kept = s->found;
    kept.ends = sorted_copy(s->pool, &s->found.ends);
    kept.cycle = sorted_copy(s->pool, &s->found.cycle);
    PUSH(s->pool, s->result->findings, kept);
}

static void reach_row(RaceSearch *s, uint32_t code) {
    if (!s->is_row[code])
        PUSH(s->scratch, s->pending, code);
    s->is_row[code] = true;
}

static void follow_rows(RaceSearch *s) {
    const uint32_t inputs = s->transitions->input_bits;
    while (s->pending.count > 0) {
        const uint32_t code = POP(s->pending);
        for (uint32_t position = 0; position >> inputs == 0; position++) {
            settle(s, code, in_gray_order(position));
            const Settling *found = &s->found;
            s->rest[code << inputs | found->input] =
                is_determinate(found) ? found->ends.at[0] : NO_STATE;
            for (size_t i = 0; i < found->ends.count; i++)
                reach_row(s, found->ends.at[i]);
            if (found->racing != 0 || found->cycle.count > 0 || found->is_forbidden)
                keep_finding(s);
        }
    }
}

static bool is_ever_stable(const TransitionTable *transitions, uint32_t code) {
    for (uint32_t input = 0; input >> transitions->input_bits == 0; input++)
        if (excited_in(transitions, code, input) == 0)
            return true;
    return false;
}

static uint32_t named_code(const Circuit *circuit, uint32_t state) {
    return bits_of_cube(circuit->codes.layout, cover_at(&circuit->codes, state)).ones;
}

static void find_first_rows(RaceSearch *s, bool all_states) {
    const Circuit *circuit = s->result->circuit;
    if (circuit->reset)
        reach_row(s, bits_of_cube(circuit->codes.layout, circuit->reset).ones);
    for (uint32_t state = 0; state < circuit->states.count; state++)
        if (is_ever_stable(s->transitions, named_code(circuit, state)))
            reach_row(s, named_code(circuit, state));
    for (uint32_t code = 0; code >> s->transitions->state_bits == 0; code++)
        if ((all_states || !circuit->reset) && is_ever_stable(s->transitions, code))
            reach_row(s, code);
    if (s->pending.count == 0) /* it never rests, wherever it starts */
        reach_row(s, 0);
}

/* The named states come first. The others are called by letters, or beside names by their codes. */
static FlowTable *name_rows(const RaceSearch *s, state_id *row_of_code) {
    const Circuit *circuit = s->result->circuit;
    FlowTable *table = flow_table_new(s->pool, &circuit->inputs, &circuit->outputs);
    table->bits = s->transitions->state_bits;
    const uint32_t named = circuit->states.count, codes = 1U << table->bits;
    uint32_t rows = 0;
    for (uint32_t code = 0; code < codes; code++) {
        row_of_code[code] = NO_STATE;
        rows += s->is_row[code];
        s->result->rows_left_out += !s->is_row[code] && is_ever_stable(s->transitions, code);
    }

    for (uint32_t i = 0; i < named + codes; i++) {
        const uint32_t code = i < named ? named_code(circuit, i) : in_gray_order(i - named);
        if (!s->is_row[code] || row_of_code[code] != NO_STATE)
            continue;
        const char *name = bits_string(s->scratch, code, table->bits);
        if (i < named)
            name = name_of(&circuit->states, i);
        else if (named == 0 && rows <= 'w' - 'a' + 1) /* x, y and z are signals */
            name = format_string(s->scratch, "%c", 'a' + table->rows.count);
        row_of_code[code] = add_flow_row(table, name);
        PUSH(s->pool, table->codes, code);
    }
    if (circuit->reset)
        table->reset = row_of_code[bits_of_cube(circuit->codes.layout, circuit->reset).ones];
    return table;
}

static void fill_flow_table(const RaceSearch *s, FlowTable *table, const state_id *row_of_code) {
    const uint32_t all_outputs = (uint32_t)(((uint64_t)1 << ports_width(table->outputs)) - 1);
    for (state_id row = 0; row < table->rows.count; row++) {
        const uint32_t code = table->codes.at[row];
        for (uint32_t input = 0; input < flow_columns(table); input++) {
            const uint32_t rest = s->rest[code << s->transitions->input_bits | input];
            FlowCell *cell = flow_cell(table, row, input);
            cell->next = rest == NO_STATE ? NO_STATE : row_of_code[rest];
            if (rest == code)
                cell->output =
                    (FlowOutput){all_outputs, total_state(s->transitions, code, input)->outputs};
        }
    }
}

/* Those of a row lie together already, in the order of the columns. */
static void sort_findings(const RaceSearch *s) {
    FlowAnalysis *result = s->result;
    const size_t count = result->findings.count;
    if (count == 0)
        return;
    const Settling *found = COPY_ARRAY(s->scratch, result->findings.at, count);
    uint32_t *first = NEW_ARRAY(s->scratch, uint32_t, result->table->rows.count + 1);
    for (size_t i = 0; i < count; i++)
        first[result->row_of_code[found[i].state] + 1]++;
    for (state_id row = 0; row < result->table->rows.count; row++)
        first[row + 1] += first[row];
    for (size_t i = 0; i < count; i++)
        result->findings.at[first[result->row_of_code[found[i].state]]++] = found[i];
}

FlowAnalysis analyze_flow(Pool *pool, const Circuit *circuit, bool all_states,
                          const Effort *effort) {
    Pool *scratch = pool_new(pool);
    FlowAnalysis result = {.circuit = circuit};
    RaceSearch s = {pool, scratch, &result, &result.transitions,
                    .budget = budget_of(effort, ANALYSIS_STEPS)};
    result.transitions = tabulate_transitions(pool, circuit, &s.budget);
    const size_t codes = (size_t)1 << result.transitions.state_bits;
    s.is_row = NEW_ARRAY(scratch, bool, codes);
    s.rest = NEW_ARRAY(scratch, uint32_t, codes << result.transitions.input_bits);
    s.order = NEW_ARRAY(scratch, uint32_t, codes);
    s.low = NEW_ARRAY(scratch, uint32_t, codes);
    find_first_rows(&s, all_states);
    follow_rows(&s);

    state_id *row_of_code = NEW_ARRAY(pool, state_id, codes);
    FlowTable *table = name_rows(&s, row_of_code);
    fill_flow_table(&s, table, row_of_code);
    result.table = table;
    result.row_of_code = row_of_code;
    sort_findings(&s);
    result.essential_hazards = find_essential_hazards(pool, table);
    pool_free(scratch);
    return result;
}
