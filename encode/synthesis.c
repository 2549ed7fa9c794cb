/* The textbook's synthesis of a clocked circuit: state assignment, excitation table, two-level
 * minimization. Its cost is theirs.
 *
 * Self-starting is by refinement, which is our own: the unused codes stay don't-cares, and only
 * those that the equations then send astray are tied to a used code, before minimizing again. */
#include "encode/synthesis.h"

#include <assert.h>

#include "base/cutoff.h"
#include "base/words.h"
#include "encode/excitation.h"
#include "encode/one_hot.h"
#include "encode/unused_codes.h"
#include "fsm/behaviour/adapter.h"
#include "fsm/behaviour/equivalence.h"
#include "fsm/timers.h"
#include "logic/expr/declare.h"
#include "logic/hazards/hazard_free.h"
#include "logic/sets.h"

/* To check and write it. Too little loses a result to the time limit, and too much some terms. */
#define SECONDS_OF_A_LITERAL 1e-6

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

static Ports circuit_ports(Pool *pool, const Ports *ports, const Cover *codes, const char *stem,
                           Names *taken) {
    Ports copy = is_symbolic(ports) ? ports_unnamed(pool, stem, codes->layout->binary)
                                    : ports_copy(pool, ports);
    copy.symbols = names_copy(pool, &ports->symbols);
    cover_append(&copy.codes, codes);
    if (!ports->named)
        copy.names = free_names(pool, stem, ports_width(&copy), false, taken);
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
static Circuit *circuit_without_logic(Pool *pool, const Machine *machine,
                                      const Assignment *assignment, const char *state_variables) {
    Circuit *circuit = NEW(pool, Circuit);
    const Cover codes = assignment->states;
    const uint32_t bits = codes.layout->binary;
    Names taken = names_new(pool);
    if (machine->inputs.named)
        take_names(&taken, &machine->inputs.names);
    if (machine->outputs.named)
        take_names(&taken, &machine->outputs.names);

    circuit->inputs = circuit_ports(pool, &machine->inputs, &assignment->inputs, "x", &taken);
    circuit->outputs = circuit_ports(pool, &machine->outputs, &assignment->outputs, "z", &taken);
    const Names flip_flop_names = state_variables
                                      ? users_state_variables(pool, state_variables, bits, &taken)
                                      : free_names(pool, "y", bits, true, &taken);
    circuit->variables = names_copy(pool, &circuit->inputs.names);
    take_names(&circuit->variables, &flip_flop_names);

    circuit->bits = NEW_ARRAY(pool, StateBit, bits);
    circuit->output_exprs = NEW_ARRAY(pool, expr_id, ports_width(&circuit->outputs));
    circuit->states = bits > 0 ? names_copy(pool, &machine->states) : names_new(pool);
    circuit->codes = codes;
    circuit->reset = cover_at(&codes, machine->reset);
    circuit->codes.count = circuit->states.count;
    return circuit;
}

static void wire_up(Circuit *circuit, const FlipFlop *const *types, const Cover *cover,
                    bool inverted) {
    circuit->exprs = exprs_new(circuit->codes.pool);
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
static void check_against_machine(Pool *pool, const Machine *machine, const Circuit *circuit) {
    Pool *scratch = pool_new(pool);
    StatePair *starts = NEW_ARRAY(scratch, StatePair, state_count(machine) + 1);
    state_id *image = NEW_ARRAY(scratch, state_id, state_count(machine));
    Stepper *stepper = adapt_ports(scratch, circuit_stepper(scratch, circuit), &machine->inputs,
                                   &machine->outputs);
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

static const word *nearest_code(const Cover *used, const word *code) {
    assert(used->count > 0 && used->layout->words == 1);
    size_t nearest = 0;
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < used->count; i++) {
        const uint32_t distance = word_count(*cover_at(used, i) ^ *code);
        if (distance < least) {
            nearest = i;
            least = distance;
        }
    }
    return cover_at(used, nearest);
}

/* Sends each unused code that the circuit lets stray to the nearest used one, and leaves the others
 * don't-cares. Returns whether there was any. */
static bool tie_stray_codes(Pool *pool, const Circuit *circuit, const Assignment *assignment,
                            Function *function, Keys *tied) {
    const Survey survey = survey_unused_codes(pool, circuit, &assignment->states);
    bool any = false;
    for (size_t i = 0; i < survey.codes.count; i++) {
        const word *code = cover_at(&survey.codes, i);
        const uint32_t fresh = tied->count;
        if (!survey.strays[i])
            continue;
        if (!survey.whole || keys_intern(tied, code) != fresh)
            fail(pool, STATUS_BUG, "the circuit does not start by itself");
        demand_transition(function, assignment, code, nearest_code(&assignment->states, code));
        any = true;
    }
    return any;
}

static void send_unused_codes_to_reset(Pool *pool, const Assignment *assignment, state_id reset,
                                       Function *function) {
    const Cover unused = cover_complement(pool, &assignment->states);
    for (size_t i = 0; i < unused.count; i++)
        demand_transition(function, assignment, cover_at(&unused, i),
                          cover_at(&assignment->states, reset));
}

static Function in_phase(Function function, const EncodingOptions *options) {
    assert(function.off_is_given);
    if (!options->product_of_sums)
        return function;
    return (Function){function.layout, function.off, function.on, function.dont_care, true};
}

static Minimized minimize_excitation(Pool *pool, const Function *function, const Cover *start,
                                     Sharing sharing, const Effort *effort) {
    return start->count > 0 ? minimize_function_from(pool, function, start, sharing, effort)
                            : minimize_function(pool, function, sharing, effort);
}

/* Minimizes and wires, again and again while unused codes stray that must not. */
static void find_equations(Pool *pool, Synthesis *s, Circuit *circuit,
                           const SynthesisOptions *options, const Effort *effort) {
    const Assignment *assignment = &s->encoding.assignment;
    const bool wide = assignment_bits(assignment) > MOST_BITS_SURVEYED;
    Function function = excitation_function(pool, s->machine, assignment);
    if (s->encoding.reads && !options->self_start)
        demand_independence(&function, assignment, s->encoding.reads);
    if (options->self_start && wide)
        send_unused_codes_to_reset(pool, assignment, s->machine->reset, &function);
    s->constrained = options->self_start && wide;

    for (Keys tied = keys_new(pool, assignment->states.layout->words);; s->constrained = true) {
        const Function wanted = in_phase(function, &options->encoding);
        s->pla.function = wanted;
        if (options->hazard_free)
            s->logic = minimize_hazard_free(pool, &wanted, options->encoding.sharing, effort);
        else if (wide && !options->self_start && !options->encoding.product_of_sums &&
                 cover_one_hot(pool, &wanted, assignment, &s->logic))
            s->constrained = true;
        else
            s->logic = minimize_excitation(pool, &wanted, &s->encoding.cover,
                                           options->encoding.sharing, effort);

        wire_up(circuit, assignment->types, &s->logic.cover, options->encoding.product_of_sums);
        if (!options->self_start || !tie_stray_codes(pool, circuit, assignment, &function, &tied))
            return;
    }
}

static Pla with_names(Pool *pool, Function function, const Circuit *circuit, bool inverted) {
    const Formulas formulas = circuit_formulas(pool, circuit);
    Pla pla = pla_of(pool, function, &formulas.inputs, &formulas.outputs);
    pla.pins = formulas.pins;
    memset(pla.inverted, inverted, pla.outputs.count);
    memset(pla.wanted_inverted, inverted, pla.outputs.count);
    return pla;
}

/* Those of the equations, if there should be no time to minimize them. */
static double literals_of_rows(const Machine *machine) {
    const uint32_t bits = bits_to_number(state_count(machine));
    double literals = 0;
    for (const Row *row = machine->rows.at; row < VEC_END(machine->rows); row++)
        literals +=
            bits + cube_binary_literals(machine->inputs.layout, input_cube(machine, row->input));
    return literals * (bits + ports_width(&machine->outputs)) / 2;
}

Synthesis synthesize(Pool *pool, const Machine *machine, const SynthesisOptions *options,
                     const Effort *effort) {
    Synthesis s = {.machine = without_timers(pool, machine)};
    const Effort own =
        reserve_time(pool, effort, SECONDS_OF_A_LITERAL * literals_of_rows(s.machine));
    s.encoding = encode_machine(pool, s.machine, &options->encoding, &own);
    Circuit *circuit =
        circuit_without_logic(pool, s.machine, &s.encoding.assignment, options->state_variables);
    find_equations(pool, &s, circuit, options, &own);
    if (s.constrained) {
        s.logic.proved = s.logic.literals_proved = s.encoding.proved = false;
        s.logic.lower_bound = MIN(s.logic.lower_bound, 1);
    }

    assert(circuit_is_valid(circuit));
    check_against_machine(pool, s.machine, circuit);
    s.circuit = circuit;
    s.pla = with_names(pool, s.pla.function, circuit, options->encoding.product_of_sums);
    return s;
}
