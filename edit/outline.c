#include "edit/outline.h"

#include "draw/diagram.h"
#include "edit/labels.h"
#include "edit/ports.h"
#include "edit/states.h"
#include "edit/values.h"
#include "encode/asynchronous/flow_coding.h"
#include "formats/truth_table/truth_table.h"
#include "fsm/state_table.h"
#include "fsm/written/restate.h"

static void json_put_side(Pool *pool, JsonWriter *json, const char *key, const Ports *ports) {
    const Names *names = port_names(ports);
    json_begin_object(json, key, JSON_INLINE);
    json_put_string(json, "list", spell_ports(pool, ports));
    json_put_flag(json, "symbols", is_symbolic(ports));
    json_begin_array(json, "names", JSON_INLINE);
    for (uint32_t id = 0; id < names->count; id++)
        json_put_string(json, NULL, name_of(names, id));
    json_end(json);
    json_end(json);
}

static void json_put_grid(JsonWriter *json, const Table *table) {
    json_begin_array(json, "table", JSON_BLOCK);
    for (size_t row = 0; row < table_rows(table); row++)
        json_put_strings(json, NULL, table->cells.at + row * table->columns, table->columns);
    json_end(json);
}

static void json_put_states(JsonWriter *json, const Sketch *sketch) {
    json_begin_array(json, "states", JSON_BLOCK);
    for (state_id state = 0; state < state_count(sketch->frame); state++) {
        const WrittenState *own = &sketch->written->states.at[state];
        const bool has_own = own->outputs.bits || sketch->frame->kind == MOORE;
        json_begin_object(json, NULL, JSON_INLINE);
        json_put_string(json, "name", state_name(sketch->frame, state));
        json_put_string(json, "outputs",
                        has_own ? typed_outputs(sketch, &own->outputs, defaults_of(sketch->frame))
                                : "");
        json_put_string(json, "hold", own->hold ? own->hold : "");
        json_put_flag(json, "placed", own->is_placed);
        json_end(json);
    }
    json_end(json);
}

static void json_put_arrows(JsonWriter *json, const Sketch *sketch) {
    const WrittenTransitions *transitions = &sketch->written->transitions;
    json_begin_array(json, "arrows", JSON_BLOCK);
    for (const WrittenTransition *own = transitions->at; own < VEC_END(*transitions); own++) {
        const Settings lower = settings_under(sketch, own);
        const bool has_own =
            sketch->frame->kind == MEALY && (own->outputs.bits || own->source == FROM_STATE);
        json_begin_object(json, NULL, JSON_INLINE);
        json_put_string(json, "from", own->source == FROM_ANY ? "*" : source_name(sketch, own));
        json_put_string(json, "to", state_name(sketch->frame, own->to));
        json_put_string(json, "when", typed_condition(sketch, own));
        json_put_string(json, "outputs",
                        has_own ? typed_outputs(sketch, &own->outputs, &lower) : "");
        json_put_string(json, "key", transition_key(sketch->pool, own));
        json_end(json);
    }
    json_end(json);
}

static void json_put_machine(Pool *pool, JsonWriter *json, const Machine *machine) {
    const Sketch sketch = machine_as_sketch(pool, machine);
    const char *unspecified = machine->missing_is_distinct ? "distinct" : "dont-care";
    json_begin_object(json, "machine", JSON_BLOCK);
    json_put_string(json, "name", machine->name ? machine->name : "");
    json_put_string(json, "type", machine->kind == MOORE ? "moore" : "mealy");
    json_put_string(json, "unspecified", sketch.written->stays ? "stay" : unspecified);
    json_put_string(json, "reset", state_name(machine, machine->reset));
    json_put_flag(json, "state_outputs", states_take_outputs(&sketch));
    json_put_states(json, &sketch);
    json_put_arrows(json, &sketch);
    json_end(json);

    if (machine->timers || has_derived_ports(machine))
        return;
    const Cover columns = input_columns(pool, machine, MOST_COLUMNS_SHOWN);
    if (columns.count == 0)
        return;
    json_put_grid(json, state_table(pool, machine, &columns, NULL));
    json_put_number(json, "columns", columns.count);
}

static void json_put_function(Pool *pool, JsonWriter *json, const Pla *function) {
    json_put_string(json, "summary",
                    format_string(pool, "a function with %s and %s",
                                  counted(pool, function->inputs.count, "input"),
                                  counted(pool, function->outputs.count, "output")));
    json_put_side(pool, json, "inputs", (Ports[]){ports_named(pool, "x", &function->inputs)});
    json_put_side(pool, json, "outputs", (Ports[]){ports_named(pool, "z", &function->outputs)});
    if (has_editable_values(function))
        json_put_grid(json, truth_table(pool, function));
}

void json_put_outline(Pool *pool, JsonWriter *json, Design design) {
    static const char *const kinds[] = {[DESIGN_MACHINE] = "machine",
                                        [DESIGN_NETWORK] = "network",
                                        [DESIGN_CIRCUIT] = "circuit",
                                        [DESIGN_FUNCTION] = "function"};
    json_put_string(json, "kind", kinds[design.kind]);
    if (design.kind == DESIGN_FUNCTION) {
        json_put_function(pool, json, design_function(pool, design));
        return;
    }

    if (design.circuit) {
        const bool is_clockless = design.circuit->is_clockless;
        if (is_clockless)
            json_put_flag(json, "clockless", true);
        json_put_string(json, "summary",
                        format_string(pool, "%s circuit with %s, %s and %s",
                                      is_clockless ? "an asynchronous" : "a",
                                      counted(pool, flip_flop_count(design.circuit),
                                              is_clockless ? "state variable" : "flip-flop"),
                                      describe_ports(pool, design_inputs(design), "input"),
                                      describe_ports(pool, design_outputs(design), "output")));
    } else {
        design.machine = design_machine(pool, design);
        json_put_string(json, "summary", describe_machine(pool, design.machine));
        json_put_number(json, "states", state_count(design.machine));
        json_put_flag(json, "timed", design.machine->timers != NULL);
    }
    json_put_side(pool, json, "inputs",
                  design.machine ? declared_inputs(design.machine) : design_inputs(design));
    json_put_side(pool, json, "outputs",
                  design.machine ? declared_outputs(design.machine) : design_outputs(design));
    if (design.kind != DESIGN_MACHINE)
        return;

    assert(design.machine);
    if (!is_small_enough_to_edit(design.machine))
        return;
    if (!has_derived_ports(design.machine) && is_flow_table(pool, design.machine))
        json_put_flag(json, "flow_table", true);
    json_put_machine(pool, json, design.machine);
}
