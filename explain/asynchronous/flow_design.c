#include "explain/asynchronous/flow_design.h"

#include "codegen/clockless.h"
#include "draw/schematic/schematic.h"
#include "explain/asynchronous/flow_tables.h"
#include "explain/logic/solutions.h"
#include "explain/minimization.h"
#include "explain/report/sections.h"
#include "formats/eqn/circuit.h"
#include "logic/expr/lexer.h"

static bool has_latches(const Circuit *circuit) {
    return flip_flop_count(circuit) > 0 && pin_count(circuit->bits[0].type) > 1;
}

const char *describe_feedback(Pool *pool, const Circuit *circuit) {
    const uint32_t bits = flip_flop_count(circuit);
    for (uint32_t bit = 0; bit < bits; bit++)
        if (pin_count(circuit->bits[bit].type) == 1)
            return counted(pool, bits, "state variable");
    return format_string(pool, "%u SR latch%s", bits, bits == 1 ? "" : "es");
}

static void add_given_table(Document *document, const FlowTable *given) {
    add_heading(document, is_primitive(given) ? "Primitive flow table" : "Flow table");
    add_paragraph(document,
                  "A stable state is in brackets, and a dash is a change of the inputs that is not "
                  "to happen. The circuit starts in row %s.",
                  name_of(&given->rows, given->reset));
    add_flow_table(document, given, (FlowTableStyle){0});
}

static void add_merging(Document *document, const FlowCoding *coding) {
    const Minimization *minimization = coding->minimization;
    if (!minimization)
        return;
    add_heading(document, "Merging the rows");
    add_text(document, "An output that is the same before and after a transition is first given "
                       "that value in between, so that it cannot glitch. Rows are then merged as "
                       "the states of any incompletely specified machine are.");
    add_minimization_steps(document, minimization);

    Text merged = text_new(document->pool);
    for (class_id class = 0; class < minimization->classes.count; class ++)
        if (class_size(&minimization->classes, class) > 1)
            put_format(
                &merged, "%s = %s\n", state_name(minimization->flat, class),
                class_string(document->pool, minimization->given, &minimization->classes, class));
    add_heading(document, "Reduced flow table");
    if (merged.length > 0)
        add_formulas(document, text_string(&merged));
    else
        add_text(document, "No rows can be merged.");
    add_flow_table(document, coding->reduced, (FlowTableStyle){0});
}

/* The transition diagram of the textbooks, as a list. */
static void add_adjacencies(Document *document, const FlowCoding *coding, const char *variables) {
    Pool *pool = document->pool;
    const FlowTable *table = coding->reduced;
    Table *lines = table_with_heading(
        pool, (const char *const[]){"row", variables, "leads to", "of which not adjacent", NULL});
    for (state_id row = 0; row < MIN(table->rows.count, MOST_LINES_LISTED); row++) {
        Text all = text_new(pool), far = text_new(pool);
        for (state_id other = 0; other < table->rows.count; other++) {
            uint32_t column = 0;
            while (column < flow_columns(table) && flow_cell(table, row, column)->next != other)
                column++;
            if (other == row || column == flow_columns(table))
                continue;
            put_format(&all, "%s%s", all.length > 0 ? ", " : "", name_of(&table->rows, other));
            if (word_count(coding->coded->codes.at[row] ^ coding->coded->codes.at[other]) > 1)
                put_format(&far, "%s%s", far.length > 0 ? ", " : "", name_of(&table->rows, other));
        }
        add_cell(lines, name_of(&table->rows, row));
        add_cell(lines, bits_string(pool, coding->coded->codes.at[row], coding->coded->bits));
        add_cell(lines, all.length > 0 ? text_string(&all) : "-");
        add_cell(lines, far.length > 0 ? text_string(&far) : "-");
    }
    add_listed_lines(document, lines, table->rows.count);
}

static void add_race_free_codes(Document *document, const FlowSynthesis *s) {
    Pool *pool = document->pool;
    const FlowCoding *coding = s->coding;
    const char *variables = state_variable_list(pool, s->circuit);
    const uint32_t rows = coding->reduced->rows.count, added = s->table->rows.count - rows;
    add_heading(document, "Race-free codes");
    add_text(document,
             "There is no race if only one state variable changes at a time, so rows with "
             "a transition between them should have adjacent codes.");
    add_adjacencies(document, coding, variables);

    add_paragraph(document,
                  "A transition between codes that are not adjacent goes step by step, through "
                  "cells that lead to the same stable state, dashes or unused codes. %s%s%s",
                  added > 0 ? "Added for unused codes: " : "No row has to be added.",
                  signal_list(pool, &s->table->rows, rows), added > 0 ? "." : "");
    if (s->held_cells > 0)
        add_paragraph(document,
                      "Left as don't-cares, some dashes would let the equations race, oscillate or "
                      "leave these rows, should the inputs go there after all. So %u of them "
                      "become%s stable.",
                      s->held_cells, s->held_cells == 1 ? "s" : "");
    add_flow_table(document, s->table, (FlowTableStyle){.code_heading = variables});
}

/* As in the flow table, the state variables head the rows. NULL where that makes no plain map. */
static const char *flow_table_axes(Pool *pool, const Circuit *circuit) {
    enum { MOST_ON_A_SIDE = 3 };
    const uint32_t inputs = ports_width(&circuit->inputs), count = circuit->variables.count;
    if (inputs == 0 || inputs > MOST_ON_A_SIDE || flip_flop_count(circuit) > MOST_ON_A_SIDE)
        return NULL;
    Text axes = text_new(pool);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t variable = (inputs + i) % count;
        const char *name = name_of(&circuit->variables, variable);
        if (!is_plain_name(name))
            return NULL;
        put_format(&axes, "%s%s", name, variable + 1 == count ? "/" : ",");
    }
    return span_copy(pool, (Span){text_string(&axes), axes.length - 1});
}

static void add_excitation_maps(Document *document, const FlowSynthesis *s, MapOptions maps) {
    Pool *pool = document->pool;
    const Circuit *circuit = s->equations;
    Pla pla = s->pla;
    pla.outputs = names_new(pool);
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        for (uint32_t pin = 0; pin < pin_count(circuit->bits[bit].type); pin++)
            names_add_unique(&pla.outputs, excitation_name(pool, circuit, bit, pin));
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        names_add_unique(&pla.outputs, name_of(&circuit->outputs.names, bit));

    add_heading(document, "Maps");
    add_paragraph(
        document,
        "%s Any two neighbouring cells that are looped lie together in some loop, so that "
        "no change of one variable makes a glitch.",
        has_latches(circuit)
            ? "A latch needs S = 1 to rise and R = 1 to fall; to stay 0 it needs S = 0, "
              "and to stay 1 it needs R = 0."
            : "With the codes in place of the rows, each bit of the entries is the next "
              "value of a state variable.");
    maps.axes = maps.axes ? maps.axes : flow_table_axes(pool, circuit);
    add_map_steps(document, &pla, &s->logic.cover, maps);
}

static void add_result(Document *document, const FlowSynthesis *s) {
    Text text = text_new(document->pool);
    put_circuit_equations(&text, s->equations);
    add_heading(document, "Equations");
    if (!has_latches(s->circuit))
        add_text(document, "Each next value is fed back as its state variable.");
    add_formulas(document, text_string(&text));
    if (s->gates) {
        Text gates = text_new(document->pool);
        put_gate_equations(&gates, s->gates);
        add_paragraph(document, "In the gates that were asked for, which keep every term:");
        add_formulas(document, text_string(&gates));
    }
    add_text(
        document,
        "Every specified transition was followed in every order in which the state "
        "variables can change. The circuit works if one input changes at a time, only when the "
        "circuit is at rest, and if each state variable is delayed by more than any path through "
        "the logic takes.");
}

void add_clockless_schematic(Document *document, const Circuit *circuit, const GateCircuit *gates) {
    const Canvas *canvas = gates ? draw_gate_circuit(document->pool, gates, NULL)
                                 : draw_circuit(document->pool, circuit, NULL);
    if (!canvas)
        return;
    add_heading(document, "Schematic");
    add_figure(document, canvas, "('fsmtool draw --view schematic' draws it.)\n");
}

Document *explain_flow_design(Pool *pool, const FlowSynthesis *synthesis, MapOptions maps) {
    const FlowCoding *coding = synthesis->coding;
    Document *document = document_new(pool, "Design of an asynchronous circuit");
    add_given_table(document, coding->given);
    add_merging(document, coding);
    add_race_free_codes(document, synthesis);
    add_excitation_maps(document, synthesis, maps);
    add_result(document, synthesis);
    add_essential_hazards(document, coding->reduced, &coding->essential_hazards, true);
    return document;
}

Report clockless_report(Pool *pool, const Document *working, const Circuit *circuit,
                        const char *name) {
    Report report = {name ? name : "An asynchronous circuit",
                     .subtitle = format_string(pool, "%s, with %s", working->title,
                                               describe_feedback(pool, circuit))};
    for (const Block *block = working->blocks.at; block < VEC_END(working->blocks); block++) {
        if (block->kind == BLOCK_HEADING)
            PUSH(pool, report.sections, document_new(pool, block->text));
        else
            PUSH(pool, LAST(report.sections)->blocks, *block);
    }

    const ClocklessOptions options = {code_language_named("verilog"), .name = name};
    PUSH(pool, report.sections, document_new(pool, "Verilog"));
    add_formulas(LAST(report.sections), generate_clockless_code(pool, circuit, &options).text);
    for (size_t i = 0; i < report.sections.count; i++)
        abridge_section(report.sections.at[i]);
    return report;
}
