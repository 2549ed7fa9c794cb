#include <assert.h>

#include "formats/eqn/circuit.h"

#include "base/words.h"
#include "logic/expr/print.h"

enum { LINE_WIDTH = 100 };

typedef struct {
    Text *text;
    Pool *scratch;
    const Circuit *circuit;
    size_t keyword_width;
} CircuitWriter;

/* A declaration of many words goes on over several lines, each with the keyword. */
static void put_word(const CircuitWriter *w, const char *keyword, const char *item,
                     size_t *column) {
    if (*column == 0 || *column + 1 + strlen(item) > LINE_WIDTH) {
        put(w->text, *column > 0 ? "\n" : "");
        put_padded(w->text, keyword, w->keyword_width);
        *column = w->keyword_width;
    }
    put_format(w->text, " %s", item);
    *column += 1 + strlen(item);
}

static void put_names(const CircuitWriter *w, const char *keyword, const Names *names,
                      uint32_t first) {
    size_t column = 0;
    for (uint32_t id = first; id < names->count; id++)
        put_word(w, keyword, expr_name(w->scratch, name_of(names, id)), &column);
    put(w->text, column > 0 ? "\n" : "");
}

static void put_codes(const CircuitWriter *w, const char *keyword, const Names *names,
                      const Cover *codes) {
    size_t column = 0;
    for (uint32_t id = 0; id < names->count; id++) {
        const char *name = name_of(names, id);
        name = strchr("(=", *name) ? quoted(w->scratch, name)
                                   : quoted_if_needed(w->scratch, name, ",;");
        put_word(w, keyword,
                 format_string(w->scratch, "%s=%s", name,
                               cube_string(w->scratch, codes->layout, cover_at(codes, id))),
                 &column);
    }
    put(w->text, column > 0 ? "\n" : "");
}

/* Without a clock, a next state closes its own loop. */
static const char *pin_target(Pool *pool, const Circuit *circuit, uint32_t bit, uint32_t pin) {
    const char *name = expr_name(pool, flip_flop_name(circuit, bit));
    const FlipFlop *type = circuit->bits[bit].type;
    if (circuit->is_clockless && pin_count(type) == 1)
        return name;
    return format_string(pool, "%s.%c", name, type->pins[pin]);
}

void put_circuit_equations(Text *text, const Circuit *circuit) {
    Pool *scratch = pool_new(text->pool);
    VEC(const char *) targets = {0};
    IndexVec bodies = {0};
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        const StateBit *state_bit = &circuit->bits[bit];
        for (uint32_t pin = 0; pin < pin_count(state_bit->type); pin++) {
            PUSH(scratch, targets, pin_target(scratch, circuit, bit, pin));
            PUSH(scratch, bodies, state_bit->pins[pin]);
        }
    }
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++) {
        if (is_state_output(circuit, bit))
            continue;
        PUSH(scratch, targets, expr_name(scratch, name_of(&circuit->outputs.names, bit)));
        PUSH(scratch, bodies, circuit->output_exprs[bit]);
    }

    put_equation_list(text, targets.at, bodies.at, targets.count, &circuit->exprs,
                      &circuit->variables);
    pool_free(scratch);
}

/* The declarations alone, with these wires. */
static void put_circuit_declarations(Text *text, const Circuit *circuit, const Names *wires) {
    assert(circuit_is_valid(circuit));
    if (flip_flop_count(circuit) + ports_width(&circuit->outputs) == 0)
        fail(text->pool, STATUS_BAD_INPUT, "with one state and no outputs, there are no equations");

    const bool symbols = is_symbolic(&circuit->inputs) || is_symbolic(&circuit->outputs);
    const CircuitWriter w = {text, pool_new(text->pool), circuit,
                             strlen(symbols ? "output_code" : "output")};
    put_names(&w, "input", &circuit->inputs.names, 0);
    put_names(&w, "output", &circuit->outputs.names, 0);
    put_names(&w, "state", &circuit->variables, ports_width(&circuit->inputs));
    put_names(&w, "wire", wires, 0);
    if (circuit->is_clockless) {
        put_word(&w, "clock", "none", &(size_t){0});
        put_char(text, '\n');
    }

    put_codes(&w, "input_code", &circuit->inputs.symbols, &circuit->inputs.codes);
    put_codes(&w, "output_code", &circuit->outputs.symbols, &circuit->outputs.codes);
    put_codes(&w, "code", &circuit->states, &circuit->codes);
    if (circuit->reset && flip_flop_count(circuit) > 0) {
        put_word(&w, "reset", cube_string(w.scratch, circuit->codes.layout, circuit->reset),
                 &(size_t){0});
        put_char(text, '\n');
    }
    pool_free(w.scratch);
}

void write_circuit(Text *text, const Circuit *circuit) {
    put_circuit_declarations(text, circuit, &(Names){0});
    put_char(text, '\n');
    put_circuit_equations(text, circuit);
}

void put_gate_equations(Text *text, const GateCircuit *gates) {
    const Circuit *circuit = gates->circuit;
    const Names *pins = &gates->logic.netlist->terminals->outputs;
    Pool *scratch = pool_new(text->pool);
    Listing listing = gates->logic.listing;
    listing.lines.at = COPY_ARRAY(scratch, listing.lines.at, listing.lines.count);
    for (uint32_t bit = 0, pin = 0; circuit->is_clockless && bit < flip_flop_count(circuit);
         pin += pin_count(circuit->bits[bit++].type))
        for (ListedGate *line = listing.lines.at; line < VEC_END(listing.lines); line++)
            if (strcmp(line->target, name_of(pins, pin)) == 0)
                line->target = pin_target(scratch, circuit, bit, 0);
    put_listing(text, &listing);
    pool_free(scratch);
}

void write_gate_circuit(Text *text, const GateCircuit *gates) {
    put_circuit_declarations(text, gates->circuit, &gates->logic.listing.wires);
    put_char(text, '\n');
    put_gate_equations(text, gates);
}
