#include "encode/synthesis.h"

#include "base/words.h"
#include "encode/excitation.h"
#include "fsm/behaviour/equivalence.h"
#include "fsm/timers.h"
#include "logic/expr/sheet.h"

static bool any_taken(const Names *names, const Names *taken) {
    for (uint32_t id = 0; id < names->count; id++)
        if (names_find(taken, span_of(name_of(names, id))) != NO_NAME)
            return true;
    return false;
}

static void take_names(Names *taken, const Names *names) {
    for (uint32_t id = 0; id < names->count; id++)
        names_intern(taken, span_of(name_of(names, id)));
}

/* stem1, stem2, ..., with the stem doubled until no port has one of those names. */
static Names free_names(Pool *pool, const char *stem, uint32_t count, bool always_numbered,
                        Names *taken) {
    for (const char *tried = stem;; tried = format_string(pool, "%s%s", tried, stem)) {
        const Names names = names_numbered(
            pool, count == 1 && always_numbered ? format_string(pool, "%s1", tried) : tried, count);
        if (!any_taken(&names, taken)) {
            take_names(taken, &names);
            return names;
        }
    }
}

static Ports circuit_ports(Pool *pool, const Ports *ports, const char *stem, Names *taken) {
    Ports copy = ports_copy(pool, ports);
    if (!ports->named)
        copy.names = free_names(pool, stem, ports_width(ports), false, taken);
    return copy;
}

static Names users_state_variables(Pool *pool, const char *list, uint32_t count,
                                   const Names *taken) {
    const Place place = {.file = "--state-vars"};
    Names names = names_new(pool);
    SpanVec words = {0};
    split_list(pool, span_of(list), &words);
    for (size_t i = 0; i < words.count; i++)
        declare_names(pool, &names, unquote(pool, words.at[i]), place);
    if (names.count != count)
        fail_at(pool, place, "%s for %s", counted(pool, names.count, "name"),
                counted(pool, count, "flip-flop"));
    if (any_taken(&names, taken))
        fail_at(pool, place, "a flip-flop cannot have the name of an input or output");
    return names;
}

/* Everything but the equations. */
static Circuit *outline(Pool *pool, const Machine *machine, Cover codes,
                        const char *state_variables) {
    Circuit *circuit = NEW(pool, Circuit);
    const uint32_t bits = codes.layout->binary;
    Names taken = names_new(pool);
    if (machine->inputs.named)
        take_names(&taken, &machine->inputs.names);
    if (machine->outputs.named)
        take_names(&taken, &machine->outputs.names);
    circuit->inputs = circuit_ports(pool, &machine->inputs, "x", &taken);
    circuit->outputs = circuit_ports(pool, &machine->outputs, "z", &taken);
    const Names flip_flop_names = state_variables
                                      ? users_state_variables(pool, state_variables, bits, &taken)
                                      : free_names(pool, "y", bits, true, &taken);
    circuit->variables = names_copy(pool, &circuit->inputs.names);
    take_names(&circuit->variables, &flip_flop_names);
    circuit->exprs = exprs_new(pool);
    circuit->bits = NEW_ARRAY(pool, StateBit, bits);
    circuit->output_exprs = NEW_ARRAY(pool, expr_id, ports_width(&machine->outputs));
    circuit->states = bits > 0 ? names_copy(pool, &machine->states) : names_new(pool);
    circuit->codes = codes;
    circuit->reset = cover_at(&codes, machine->reset);
    circuit->codes.count = circuit->states.count;
    return circuit;
}

static void wire_up(Circuit *circuit, const FlipFlop *const *types, const Cover *cover,
                    bool inverted) {
    uint32_t output = 0;
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        circuit->bits[bit].type = types[bit];
        for (uint32_t pin = 0; pin < pin_count(types[bit]); pin++)
            circuit->bits[bit].pins[pin] = expr_of_cover(
                &circuit->exprs, cover, output_bit(cover->layout, output++), inverted);
    }
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        circuit->output_exprs[bit] =
            expr_of_cover(&circuit->exprs, cover, output_bit(cover->layout, output++), inverted);
}

/* The stepper numbers the states of the circuit as the machine does. */
static void check_as_given(Pool *pool, const Machine *machine, const Circuit *circuit) {
    Pool *scratch = pool_new(pool);
    StatePair *starts = NEW_ARRAY(scratch, StatePair, state_count(machine) + 1);
    state_id *image = NEW_ARRAY(scratch, state_id, state_count(machine));
    Stepper *stepper = circuit_stepper(scratch, circuit);
    starts[0] = (StatePair){machine->reset, stepper->reset};
    for (state_id state = 0; state < state_count(machine); state++) {
        starts[state + 1] = (StatePair){state, state};
        image[state] = state;
    }
    const Comparison comparison = {
        .starts = starts, .start_count = state_count(machine) + 1, .image = image};
    require_implements(scratch, machine_stepper(scratch, machine), stepper, &comparison,
                       "synthesis");
    pool_free(scratch);
}

static const FlipFlop **choose_types(Pool *pool, const char *name, uint32_t bits) {
    const FlipFlop *type = name ? flip_flop_named(span_of(name)) : &flip_flops[0];
    if (!type)
        fail(pool, STATUS_BAD_INPUT, "--ff must be d, t, jk or sr, not '%s'", name);
    const FlipFlop **types = NEW_ARRAY(pool, const FlipFlop *, bits);
    for (uint32_t bit = 0; bit < bits; bit++)
        types[bit] = type;
    return types;
}

Synthesis synthesize(Pool *pool, const Machine *machine, const SynthesisOptions *options,
                     const Effort *effort) {
    const Machine *flat = without_timers(pool, machine);
    const Cover codes = encode_states(pool, flat, &options->encoding);
    const FlipFlop **types = choose_types(pool, options->flip_flop, codes.layout->binary);
    Circuit *circuit = outline(pool, flat, codes, options->state_variables);
    Function function = excitation_function(
        pool, flat, &(Assignment){codes, flat->inputs.codes, flat->outputs.codes, types});
    if (options->product_of_sums)
        function = (Function){function.layout, function.off, function.on, function.dont_care, true};
    const Minimized logic = minimize_function(pool, &function, options->sharing, effort);
    wire_up(circuit, types, &logic.cover, options->product_of_sums);
    check_as_given(pool, flat, circuit);
    return (Synthesis){flat, circuit, logic};
}
