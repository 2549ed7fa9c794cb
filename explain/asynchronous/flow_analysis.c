#include "explain/asynchronous/flow_analysis.h"

#include "explain/asynchronous/flow_tables.h"
#include "fsm/state_table.h"
#include "logic/expr/print.h"

enum {
    MOST_CODES_TABULATED = 16, /* beyond, the transition table has only the flow table's rows */
    WIDEST_LIST = 28,          /* in characters, of the values in a cell */
    MOST_ENDS_FOLLOWED = 6,
    MOST_RACES_FOLLOWED = 8,
    MOST_NODES_WRITTEN = 2000,
};

static const char *code_text(Pool *pool, const FlowAnalysis *a, uint32_t code) {
    return bits_string(pool, code, a->transitions.state_bits);
}

static const char *input_text(Pool *pool, const FlowAnalysis *a, uint32_t input) {
    return bits_string(pool, input, a->transitions.input_bits);
}

static const char *value_list(Pool *pool, const IndexVec *values, uint32_t width) {
    const size_t room = MAX(2, WIDEST_LIST / (width + 2));
    const size_t shown = values->count <= room ? values->count : room - 1;
    Text text = text_new(pool);
    for (size_t i = 0; i < shown; i++)
        put_format(&text, "%s%s", i > 0 ? ", " : "", bits_string(pool, values->at[i], width));
    if (values->count > shown)
        put_format(&text, " and %zu more", values->count - shown);
    return values->count > 0 ? text_string(&text) : "-";
}

/* With wires written out, an equation may be far longer than its circuit. */
static bool is_short_to_write(Pool *pool, const Exprs *exprs) {
    uint32_t *sizes = NEW_ARRAY(pool, uint32_t, exprs->nodes.count);
    for (expr_id id = 0; id < exprs->nodes.count; id++) {
        sizes[id] = 1;
        for (uint32_t i = 0; i < exprs->nodes.at[id].operand_count; i++)
            if ((sizes[id] += sizes[expr_operand(exprs, id, i)]) > MOST_NODES_WRITTEN)
                return false;
    }
    return true;
}

/* For each of the formulas of the circuit. */
static Strings formula_names(Pool *pool, const Circuit *circuit) {
    Strings names = {0};
    RESERVE(pool, names, flip_flop_count(circuit));
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        for (uint32_t pin = 0; pin < pin_count(circuit->bits[bit].type); pin++)
            PUSH(pool, names, excitation_name(pool, circuit, bit, pin));
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        PUSH(pool, names, name_of(&circuit->outputs.names, bit));
    return names;
}

static void add_cut_equations(Document *document, const Circuit *circuit) {
    Pool *pool = document->pool;
    add_heading(document, "Equations");
    add_paragraph(document,
                  "The state variables are %s. Each is the output of a delay or a latch, where its "
                  "loops are cut. The logic in between is taken to have no delay.",
                  state_variable_list(pool, circuit));
    if (!is_short_to_write(pool, &circuit->exprs))
        return;

    const Formulas formulas = circuit_formulas(pool, circuit);
    Strings names = formula_names(pool, circuit);
    size_t count = formulas.pins;
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++) {
        names.at[count] = names.at[formulas.pins + bit];
        formulas.bodies[count] = formulas.bodies[formulas.pins + bit];
        count += !is_state_output(circuit, bit);
    }
    Text text = text_new(pool);
    put_equation_list(&text, names.at, formulas.bodies, count, &formulas.exprs, &formulas.inputs);
    add_formulas(document, text_string(&text));
}

static void add_next_state_table(Document *document, const FlowAnalysis *a) {
    Pool *pool = document->pool;
    const uint32_t codes = 1U << a->transitions.state_bits, columns = flow_columns(a->table);
    const bool has_all = codes <= MOST_CODES_TABULATED;
    const uint32_t rows = has_all ? codes : a->table->rows.count;
    if (columns > MOST_COLUMNS_SHOWN || rows > MOST_STATES_SHOWN)
        return;
    add_heading(document, "Transition table");
    add_paragraph(
        document,
        "Each cell has the values that the state variables are about to take. Where those "
        "are the row's own, the state is stable, and stands in brackets.%s",
        has_all ? "" : " Rows without a stable state are left out.");

    Table *table = table_new(pool, 1 + columns);
    add_cell(table, state_variable_list(pool, a->circuit));
    add_input_headings(table, a->table->inputs);
    for (uint32_t row = 0; row < rows; row++) {
        const uint32_t code = has_all ? in_gray_order(row) : a->table->codes.at[row];
        add_cell(table, code_text(pool, a, code));
        for (uint32_t position = 0; position < columns; position++) {
            const uint32_t next = total_state(&a->transitions, code, in_gray_order(position))->next;
            add_cell(table, flow_entry(pool, code_text(pool, a, next), next == code));
        }
    }
    add_table(document, table);
}

static void add_found_table(Document *document, const FlowAnalysis *a) {
    Pool *pool = document->pool;
    const FlowTable *table = a->table;
    const char **marks = NEW_ARRAY(pool, const char *, table->cells.count);
    bool has_races = false, has_cycles = false, has_own_outputs = false;
    for (const Settling *at = a->findings.at; at < VEC_END(a->findings); at++) {
        if (is_determinate(at))
            continue;
        marks[a->row_of_code[at->state] * flow_columns(table) + at->input] =
            at->ends.count > 0 ? "?" : "~";
        *(at->ends.count > 0 ? &has_races : &has_cycles) = true;
    }
    for (uint32_t bit = 0; bit < ports_width(table->outputs); bit++)
        has_own_outputs = has_own_outputs || !is_state_output(a->circuit, bit);

    add_heading(document, "Flow table");
    add_paragraph(document,
                  "Each cell has the row in which the circuit comes to rest. A stable state is in "
                  "brackets%s%s.%s%s",
                  has_own_outputs ? ", before the value of " : "",
                  has_own_outputs ? signal_list(pool, &table->outputs->names, 0) : "",
                  has_races ? " At a ?, the delays decide." : "",
                  has_cycles ? " At a ~, it never rests." : "");
    add_flow_table(
        document, table,
        (FlowTableStyle){state_variable_list(pool, a->circuit), !has_own_outputs, marks});
    if (LAST(document->blocks).kind != BLOCK_TABLE)
        add_text(document, "--to table or --to json writes it at any size.");
    if (a->rows_left_out > 0)
        add_paragraph(document, "Left out: %s with stable states that reset never leads to.",
                      counted(pool, a->rows_left_out, "code"));
}

/* A table of findings begins with the state and the change of the inputs. */
static Table *findings_table(Pool *pool, const FlowAnalysis *a, const char *third,
                             const char *fourth, const char *fifth) {
    const char *inputs = signal_list(pool, &a->circuit->inputs.names, 0);
    return table_with_heading(pool, (const char *const[]){state_variable_list(pool, a->circuit),
                                                          *inputs ? inputs : "input", third, fourth,
                                                          fifth, NULL});
}

static void begin_finding(Table *table, const FlowAnalysis *a, const Settling *finding) {
    Pool *pool = table->pool;
    const IndexVec from = inputs_before(pool, a, finding);
    const char *to = a->transitions.input_bits > 0 ? input_text(pool, a, finding->input) : "-";
    add_cell(table, code_text(pool, a, finding->state));
    add_cell(table, from.count == 0
                        ? to
                        : format_string(pool, "%s → %s",
                                        value_list(pool, &from, a->transitions.input_bits), to));
}

static const char *racing_variables(Pool *pool, const FlowAnalysis *a, uint32_t racing) {
    Text text = text_new(pool);
    for (uint32_t bit = 0; bit < a->transitions.state_bits; bit++)
        if (racing >> (a->transitions.state_bits - 1 - bit) & 1)
            put_format(&text, "%s%s", text.length > 0 ? ", " : "", flip_flop_name(a->circuit, bit));
    return text_string(&text);
}

static void put_ways(Text *text, const FlowAnalysis *a, const Settling *race) {
    Pool *pool = text->pool;
    for (size_t end = 0; end < MIN(race->ends.count, MOST_ENDS_FOLLOWED); end++) {
        const IndexVec way = shortest_way(pool, a, race, race->ends.at[end]);
        const char *input = input_text(pool, a, race->input);
        put_format(text, "%s%s%s", *input ? "under " : "", input, *input ? ":  " : "");
        for (size_t i = 0; i < way.count; i++)
            put_format(text, i + 1 < way.count ? "%s → " : "(%s)\n", code_text(pool, a, way.at[i]));
    }
}

/* The critical ones come first. */
static void add_race_table(Document *document, const FlowAnalysis *a, bool of_single_changes,
                           bool is_worked) {
    Pool *pool = document->pool;
    Table *table = findings_table(pool, a, "between", "race", "ends in");
    Text ways = text_new(pool);
    size_t count = 0;
    for (int is_critical = 1; is_critical >= 0; is_critical--) {
        for (const Settling *at = a->findings.at; at < VEC_END(a->findings); at++) {
            if (at->racing == 0 || is_determinate(at) == is_critical ||
                follows_single_change(a, at) != of_single_changes || count++ >= MOST_LINES_LISTED)
                continue;
            begin_finding(table, a, at);
            add_cell(table, racing_variables(pool, a, at->racing));
            add_cell(table, is_critical ? "critical" : "non-critical");
            add_cell(table, value_list(pool, &at->ends, a->transitions.state_bits));
            if (is_worked && is_critical && count <= MOST_RACES_FOLLOWED)
                put_ways(&ways, a, at);
        }
    }
    if (count == 0)
        return;
    add_text(document, of_single_changes ? "When one input changes:"
                                         : "Only when several inputs change at once:");
    add_listed_lines(document, table, count);
    if (ways.length > 0) {
        add_text(document, "A shortest way to each end of a critical race:");
        add_formulas(document, text_string(&ways));
    }
}

static void add_races(Document *document, const FlowAnalysis *a, bool is_worked) {
    add_heading(document, "Races");
    if (is_worked)
        add_text(document, "Where several state variables are about to change, any of them may be "
                           "first, or some may change together. The race is critical unless every "
                           "order ends in the same stable state.");
    if (count_findings(a).races == 0)
        add_text(document, "There are none.");
    add_race_table(document, a, true, is_worked);
    add_race_table(document, a, false, is_worked);
}

static void add_oscillations(Document *document, const FlowAnalysis *a) {
    Pool *pool = document->pool;
    add_heading(document, "Oscillations");
    Table *table = findings_table(pool, a, "goes round in", "how long", NULL);
    size_t count = 0;
    for (const Settling *at = a->findings.at; at < VEC_END(a->findings); at++) {
        if (at->cycle.count == 0 || count++ >= MOST_LINES_LISTED)
            continue;
        begin_finding(table, a, at);
        add_cell(table, value_list(pool, &at->cycle, a->transitions.state_bits));
        add_cell(table, at->ends.count > 0 ? "while the delays match" : "for ever");
    }
    if (count > 0)
        add_listed_lines(document, table, count);
    else
        add_text(document, "There are none.");
}

static void add_forbidden_pins(Document *document, const FlowAnalysis *a) {
    Table *table = findings_table(document->pool, a, NULL, NULL, NULL);
    size_t count = 0;
    for (const Settling *at = a->findings.at; at < VEC_END(a->findings); at++)
        if (at->is_forbidden && count++ < MOST_LINES_LISTED)
            begin_finding(table, a, at);
    if (count == 0)
        return;
    add_heading(document, "Latches that are set and reset at once");
    add_text(document, "Here some latch has S = R = 1. It is taken to be set, but a real one may "
                       "then fall either way.");
    add_listed_lines(document, table, count);
}

static const char *values_text(Pool *pool, const Hazards *hazards, const Hazard *hazard) {
    Text text = text_new(pool);
    for (uint32_t variable = 0; variable < hazards->layout->binary; variable++) {
        const Literal value = cube_get(hazard->others, variable);
        if (value != LITERAL_ANY && variable != hazard->variable)
            put_format(&text, "%s%s = %d", text.length > 0 ? ", " : "",
                       name_of(&hazards->formulas->inputs, variable), value == LITERAL_ONE);
    }
    return text.length > 0 ? text_string(&text) : "always";
}

static void add_static_hazards(Document *document, const FlowAnalysis *a) {
    Pool *pool = document->pool;
    add_heading(document, "Static hazards");
    const size_t count = count_findings(a).static_hazards;
    if (count == 0) {
        add_text(document, a->hazards ? "There are none."
                                      : "The logic is too large to be searched for them.");
        return;
    }

    const Strings names = formula_names(pool, a->circuit);
    Table *table =
        table_with_heading(pool, (const char *const[]){"in", "kind", "changing", "while", NULL});
    for (const Hazard *at = a->hazards->found.at; at < VEC_END(a->hazards->found); at++) {
        if (at->kind == HAZARD_DYNAMIC || table_rows(table) > MOST_LINES_LISTED)
            continue;
        add_cell(table, names.at[at->output]);
        add_cell(table, at->kind == HAZARD_STATIC_1 ? "static-1" : "static-0");
        add_cell(table, name_of(&a->circuit->variables, at->variable));
        add_cell(table, values_text(pool, a->hazards, at));
    }
    add_listed_lines(document, table, count);
    add_text(document, "The flow table leaves such glitches out of account. One that goes round a "
                       "loop can send the circuit to a wrong row.");
}

Document *explain_flow_analysis(Pool *pool, const FlowAnalysis *analysis, bool is_worked) {
    Document *document = document_new(pool, "Analysis of an asynchronous circuit");
    if (is_worked) {
        add_cut_equations(document, analysis->circuit);
        add_next_state_table(document, analysis);
    }
    add_found_table(document, analysis);
    add_races(document, analysis, is_worked);
    add_oscillations(document, analysis);
    add_forbidden_pins(document, analysis);
    add_essential_hazards(document, analysis->table, &analysis->essential_hazards, is_worked);
    add_static_hazards(document, analysis);
    return document;
}
