/* The analysis of a clockless circuit as JSON. A state is always its code. */
#include "base/json_writer.h"
#include "explain/asynchronous/flow_analysis.h"

typedef struct {
    JsonWriter json;
    Pool *pool;
    const FlowAnalysis *analysis;
    uint32_t inputs, bits;
} FlowJson;

static void put_bits(FlowJson *w, const char *key, uint32_t value, uint32_t width) {
    const char *bits = bits_string(w->pool, value, width);
    json_put_string(&w->json, key, bits);
    pool_release((void *)bits);
}

static void put_bit_list(FlowJson *w, const char *key, const IndexVec *values, uint32_t width) {
    json_begin_array(&w->json, key, JSON_INLINE);
    for (size_t i = 0; i < values->count; i++)
        put_bits(w, NULL, values->at[i], width);
    json_end(&w->json);
}

static void put_signals(FlowJson *w, const char *key, const Names *names, uint32_t first) {
    json_begin_array(&w->json, key, JSON_INLINE);
    for (uint32_t id = first; id < names->count; id++)
        json_put_string(&w->json, NULL, name_of(names, id));
    json_end(&w->json);
}

static void put_flow_rows(FlowJson *w) {
    const FlowTable *table = w->analysis->table;
    json_begin_array(&w->json, "rows", JSON_BLOCK);
    for (state_id row = 0; row < table->rows.count; row++) {
        json_begin_object(&w->json, NULL, JSON_INLINE);
        json_put_string(&w->json, "name", name_of(&table->rows, row));
        put_bits(w, "state", table->codes.at[row], w->bits);
        json_begin_object(&w->json, "next", JSON_INLINE);
        for (uint32_t input = 0; input < flow_columns(table); input++) {
            const char *key = bits_string(w->pool, input, w->inputs);
            const state_id next = flow_cell(table, row, input)->next;
            if (next == NO_STATE)
                json_put_literal(&w->json, key, "null");
            else
                put_bits(w, key, table->codes.at[next], w->bits);
        }
        json_end(&w->json);
        json_end(&w->json);
    }
    json_end(&w->json);
}

static void begin_total_state(FlowJson *w, uint32_t state, uint32_t input) {
    json_begin_object(&w->json, NULL, JSON_INLINE);
    put_bits(w, "state", state, w->bits);
    put_bits(w, "input", input, w->inputs);
}

static void put_stable_states(FlowJson *w) {
    const FlowTable *table = w->analysis->table;
    json_begin_array(&w->json, "stable", JSON_BLOCK);
    for (state_id row = 0; row < table->rows.count; row++) {
        for (uint32_t input = 0; input < flow_columns(table); input++) {
            if (!is_stable(table, row, input))
                continue;
            begin_total_state(w, table->codes.at[row], input);
            put_bits(w, "output", flow_cell(table, row, input)->output.ones,
                     ports_width(table->outputs));
            json_end(&w->json);
        }
    }
    json_end(&w->json);
}

typedef enum { OF_RACES, OF_OSCILLATIONS, OF_FORBIDDEN_PINS } FindingList;

static void put_findings(FlowJson *w, const char *key, FindingList list) {
    const FlowAnalysis *a = w->analysis;
    json_begin_array(&w->json, key, JSON_BLOCK);
    for (const Settling *at = a->findings.at; at < VEC_END(a->findings); at++) {
        const bool belongs[] = {at->racing != 0, at->cycle.count > 0, at->is_forbidden};
        if (!belongs[list])
            continue;
        begin_total_state(w, at->state, at->input);
        if (list == OF_RACES)
            json_put_flag(&w->json, "critical", !is_determinate(at));
        if (list == OF_OSCILLATIONS)
            put_bit_list(w, "cycle", &at->cycle, w->bits);
        put_bit_list(w, "ends", &at->ends, w->bits);
        const IndexVec from = inputs_before(w->pool, a, at);
        put_bit_list(w, "from", &from, w->inputs);
        pool_release(from.at);
        json_put_flag(&w->json, "single_change", follows_single_change(a, at));
        json_end(&w->json);
    }
    json_end(&w->json);
}

static void put_essential_hazards(FlowJson *w) {
    const FlowTable *table = w->analysis->table;
    const EssentialHazards *all = &w->analysis->essential_hazards;
    json_begin_array(&w->json, "essential_hazards", JSON_BLOCK);
    for (const EssentialHazard *at = all->at; at < VEC_END(*all); at++) {
        begin_total_state(w, table->codes.at[at->row], at->column);
        json_put_string(&w->json, "changing", name_of(&table->inputs->names, at->input));
        put_bits(w, "after_one", table->codes.at[at->after_one], w->bits);
        put_bits(w, "after_three", table->codes.at[at->after_three], w->bits);
        json_end(&w->json);
    }
    json_end(&w->json);
}

static void put_static_hazards(FlowJson *w) {
    const Hazards *all = w->analysis->hazards;
    if (!all) {
        json_put_literal(&w->json, "static_hazards", "null");
        return;
    }
    json_begin_array(&w->json, "static_hazards", JSON_BLOCK);
    for (const Hazard *at = all->found.at; at < VEC_END(all->found); at++) {
        if (at->kind == HAZARD_DYNAMIC)
            continue;
        json_begin_object(&w->json, NULL, JSON_INLINE);
        json_put_string(&w->json, "signal", name_of(&all->formulas->outputs, at->output));
        json_put_number(&w->json, "value", at->kind == HAZARD_STATIC_1);
        json_put_string(&w->json, "changing", name_of(&all->formulas->inputs, at->variable));
        json_put_string(&w->json, "while", cube_string(w->pool, all->layout, at->others));
        json_end(&w->json);
    }
    json_end(&w->json);
}

void put_flow_analysis_json(Text *text, const FlowAnalysis *analysis) {
    const Circuit *circuit = analysis->circuit;
    FlowJson w = {json_writer(text), pool_new(text->pool), analysis,
                  analysis->transitions.input_bits, analysis->transitions.state_bits};
    json_begin_object(&w.json, NULL, JSON_BLOCK);
    json_put_string(&w.json, "type", "asynchronous");
    put_signals(&w, "inputs", &circuit->inputs.names, 0);
    put_signals(&w, "outputs", &circuit->outputs.names, 0);
    put_signals(&w, "variables", &circuit->variables, w.inputs);
    put_flow_rows(&w);
    put_stable_states(&w);
    put_findings(&w, "races", OF_RACES);
    put_findings(&w, "oscillations", OF_OSCILLATIONS);
    put_findings(&w, "forbidden", OF_FORBIDDEN_PINS);
    put_essential_hazards(&w);
    put_static_hazards(&w);
    json_end(&w.json);
    pool_free(w.pool);
}
