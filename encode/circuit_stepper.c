/* A circuit's behaviour on input cubes. For one state, each signal becomes a cover over the inputs;
 * a question's cube is then halved until every signal that it needs is constant. */
#include <assert.h>

#include "base/cutoff.h"
#include "encode/circuit.h"

#include "base/limits.h"
#include "logic/expr/evaluate.h"
#include "logic/expr/two_level.h"
#include "logic/sets.h"

/* With so few nodes for each flip-flop and output, a pass over all of them costs less than an index
 * of each signal's terms. */
enum { MOST_NODES_IF_SPARSE = 32 };
enum { STEPS_OF_A_PROBE = 16, MOST_TERMS_SCANNED = 128 };

typedef struct {
    Stepper stepper;
    const Circuit *circuit;
    const Layout *layout; /* inputs, then flip-flops */
    Keys codes;           /* the states: first those that the circuit names, in its order */
    Keys indexed;         /* the signals that have an entry in `forms` */
    VEC(const TwoLevel *) forms;
    bool is_sparse;
} CircuitStepper;

typedef struct {
    uint32_t bit; /* an output's, or a flip-flop's */
    uint32_t pin; /* NO_BIT for an output */
    Cover terms;
    bool inverted; /* the terms are where it is 0 */
    bool value;
    const TwoLevel *form; /* of all its terms, or NULL */
} Probe;

typedef struct {
    Pool *pool;
    CircuitStepper *owner;
    const word *within;     /* the state, and all the inputs that are asked about */
    Evaluation *evaluation; /* made when a signal of more than two levels needs it */
    Keys met;               /* the signals that have an entry in `prepared` */
    VEC(Probe) prepared;
    word *code, *input, *output, *next;
    uint32_t *pin_values; /* for each flip-flop */
    Cases *cases;
    uint32_t question;
    bool wants_next;
    VEC(Probe) probes;
} CircuitStep;

state_id circuit_state(Stepper *stepper, const word *code) {
    return keys_intern(&((CircuitStepper *)stepper)->codes, code);
}

const word *circuit_state_code(const Stepper *stepper, state_id state) {
    return key_of(&((const CircuitStepper *)stepper)->codes, state);
}

uint32_t circuit_states_seen(const Stepper *stepper) {
    return ((const CircuitStepper *)stepper)->codes.count;
}

static bool is_one(const word *cube, uint32_t bit) {
    return cube_get(cube, bit) == LITERAL_ONE;
}

static void add_leaf(CircuitStep *step, const word *region) {
    const Circuit *circuit = step->owner->circuit;
    if (step->cases->list.count >= MAX_CASES)
        fail(step->pool, STATUS_LIMIT,
             "one state of the circuit has more than the limit of %d cases", MAX_CASES);

    keep_time(step->pool, STEPS_OF_A_PROBE * step->probes.count);
    cube_copy(circuit->outputs.layout, step->output, circuit->outputs.layout->full);
    memset(step->pin_values, 0, flip_flop_count(circuit) * sizeof *step->pin_values);
    for (size_t i = 0; i < step->probes.count; i++) {
        const Probe *probe = &step->probes.at[i];
        if (probe->pin == NO_BIT)
            cube_set(step->output, probe->bit, literal_of(probe->value));
        else
            step->pin_values[probe->bit] |=
                (uint32_t)probe->value
                << (pin_count(circuit->bits[probe->bit].type) - 1 - probe->pin);
    }

    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        cube_set(step->next, bit,
                 flip_flop_next(circuit->bits[bit].type, is_one(step->code, bit),
                                step->pin_values[bit]));
    const bool known =
        step->wants_next &&
        cube_binary_literals(circuit->codes.layout, step->next) == flip_flop_count(circuit);
    cube_splice(step->input, 0, region, 0, ports_width(&circuit->inputs));
    add_case(
        step->cases,
        (Case){step->question, known ? circuit_state(&step->owner->stepper, step->next) : NO_STATE},
        step->input, step->input, step->output);
}

/* Sets the probe's value and returns NO_BIT if it is constant on the region, else a variable.
 * `terms` are at least those of the probe's that meet the region. */
static uint32_t variable_among(const CircuitStep *step, Probe *probe, const Cover *terms,
                               const word *region) {
    const Layout *layout = terms->layout;
    size_t first = 0;
    while (first < terms->count && !cubes_meet(layout, cover_at(terms, first), region))
        first++;
    probe->value = (first < terms->count) != probe->inverted;
    if (first == terms->count || cover_contains_cube(step->pool, terms, region))
        return NO_BIT;

    /* The first term meets the region without holding it, so it fixes a variable that is free. */
    assert(!cube_contains(layout, cover_at(terms, first), region));
    uint32_t variable = 0;
    while (!(cube_get(region, variable) & ~cube_get(cover_at(terms, first), variable)))
        variable++;
    return variable;
}

static uint32_t splitting_variable(const CircuitStep *step, Probe *probe, const word *region) {
    if (!probe->form || probe->terms.count <= MOST_TERMS_SCANNED)
        return variable_among(step, probe, &probe->terms, region);
    Cover near = terms_meeting(step->pool, probe->form, region);
    const uint32_t variable = variable_among(step, probe, &near, region);
    cover_release(&near);
    return variable;
}

/* The probes before `first` are constant on the region, which is left as it was found. */
static void split(CircuitStep *step, word *region, size_t first) {
    for (; first < step->probes.count; first++) {
        const uint32_t variable = splitting_variable(step, &step->probes.at[first], region);
        if (variable == NO_BIT)
            continue;
        for (Literal half = LITERAL_ZERO; half <= LITERAL_ONE; half++) {
            cube_set(region, variable, half);
            split(step, region, first);
        }
        cube_set(region, variable, LITERAL_ANY);
        return;
    }
    add_leaf(step, region);
}

static Evaluation *evaluation_of(CircuitStep *step) {
    const CircuitStepper *owner = step->owner;
    if (!step->evaluation)
        step->evaluation =
            evaluate_within(step->pool, &owner->circuit->exprs, owner->layout, step->within);
    return step->evaluation;
}

static Probe prepare(CircuitStep *step, expr_id signal) {
    CircuitStepper *owner = step->owner;
    RESERVE(owner->stepper.pool, owner->forms, 1);
    const Exprs *exprs = &owner->circuit->exprs;
    const uint32_t index = keys_intern_pair(&owner->indexed, 0, signal);
    if (index == owner->forms.count)
        PUSH(owner->stepper.pool, owner->forms,
             index_two_level(owner->stepper.pool, exprs, owner->layout, signal));

    const TwoLevel *form = owner->forms.at[index];
    if (form)
        return (Probe){.terms = terms_meeting(step->pool, form, step->within),
                       .inverted = form->inverted,
                       .form = form};
    return (Probe){.terms = evaluated_cover(evaluation_of(step), signal)};
}

static void add_probe(CircuitStep *step, uint32_t bit, uint32_t pin, expr_id signal) {
    const Literal value =
        step->owner->is_sparse ? evaluated_value(evaluation_of(step), signal) : LITERAL_ANY;
    if (value != LITERAL_ANY) {
        PUSH(step->pool, step->probes,
             (Probe){bit, pin, cover_new(step->pool, step->owner->layout),
                     .inverted = value == LITERAL_ONE});
        return;
    }

    const uint32_t index = keys_intern_pair(&step->met, 0, signal);
    if (index == step->prepared.count)
        PUSH(step->pool, step->prepared, prepare(step, signal));
    const Probe *prepared = &step->prepared.at[index];
    PUSH(step->pool, step->probes,
         (Probe){bit, pin, prepared->terms, prepared->inverted, .form = prepared->form});
}

static void choose_probes(CircuitStep *step, const Question *question) {
    const Circuit *circuit = step->owner->circuit;
    step->probes.count = 0;
    step->wants_next = question->wants_next;
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        if (cube_get(question->wanted, bit) != LITERAL_ANY)
            add_probe(step, bit, NO_BIT, circuit->output_exprs[bit]);
    for (uint32_t bit = 0; question->wants_next && bit < flip_flop_count(circuit); bit++) {
        const StateBit *state_bit = &circuit->bits[bit];
        for (uint32_t pin = 0; pin < pin_count(state_bit->type); pin++)
            if (pin_matters(state_bit->type, pin, is_one(step->code, bit)))
                add_probe(step, bit, pin, state_bit->pins[pin]);
    }
}

static word *joint_cube(Pool *pool, const Circuit *circuit, const Layout *layout, const word *input,
                        const word *code) {
    word *joint = cube_new(pool, layout);
    cube_splice(joint, 0, input, 0, ports_width(&circuit->inputs));
    cube_splice(joint, ports_width(&circuit->inputs), code, 0, flip_flop_count(circuit));
    return joint;
}

static void step_circuit(Stepper *stepper, state_id state, const Question *questions, size_t count,
                         Cases *cases) {
    CircuitStep step = {
        .pool = pool_new(stepper->pool), .owner = (CircuitStepper *)stepper, .cases = cases};
    const Circuit *circuit = step.owner->circuit;
    const Layout *layout = step.owner->layout;
    step.code =
        COPY_ARRAY(step.pool, circuit_state_code(stepper, state), circuit->codes.layout->words);
    step.next = cube_new(step.pool, circuit->codes.layout);
    step.output = cube_new(step.pool, circuit->outputs.layout);
    step.pin_values = NEW_ARRAY(step.pool, uint32_t, flip_flop_count(circuit));

    step.input = NEW_ARRAY(step.pool, word, circuit->inputs.layout->words);
    for (size_t i = 0; i < count; i++)
        for (uint32_t w = 0; w < circuit->inputs.layout->words; w++)
            step.input[w] |= questions[i].input[w];
    step.within = joint_cube(step.pool, circuit, layout, step.input, step.code);
    step.met = keys_new(step.pool, 1);
    RESERVE(step.pool, step.prepared, 1);

    for (; step.question < count; step.question++) {
        choose_probes(&step, &questions[step.question]);
        split(&step,
              joint_cube(step.pool, circuit, layout, questions[step.question].input, step.code), 0);
    }
    pool_free(step.pool);
}

static const char *name_circuit_state(const Stepper *stepper, Pool *pool, state_id state) {
    const Circuit *circuit = ((const CircuitStepper *)stepper)->circuit;
    if (state < circuit->states.count)
        return name_of(&circuit->states, state);
    return cube_string(pool, circuit->codes.layout, circuit_state_code(stepper, state));
}

Stepper *circuit_stepper(Pool *pool, const Circuit *circuit) {
    assert(circuit_is_valid(circuit));
    CircuitStepper *c = NEW(pool, CircuitStepper);
    c->stepper =
        (Stepper){pool, &circuit->inputs, &circuit->outputs, 0, step_circuit, name_circuit_state};
    c->circuit = circuit;
    const size_t signals = (size_t)flip_flop_count(circuit) + ports_width(&circuit->outputs);
    c->is_sparse = circuit->exprs.nodes.count <= MOST_NODES_IF_SPARSE * signals;
    c->indexed = keys_new(pool, 1);
    c->layout = layout_binary(pool, circuit->variables.count);
    c->codes = keys_new(pool, circuit->codes.layout->words);
    for (size_t state = 0; state < circuit->codes.count; state++)
        keys_intern(&c->codes, cover_at(&circuit->codes, state));

    word *zeros = cube_new(pool, circuit->codes.layout);
    cube_pick_point(circuit->codes.layout, zeros);
    c->stepper.reset = keys_intern(&c->codes, circuit->reset ? circuit->reset : zeros);
    return &c->stepper;
}

word *circuit_next_code(Pool *pool, const Circuit *circuit, const word *code, const word *input) {
    word *next = cube_new(pool, circuit->codes.layout);
    Pool *scratch = pool_new(pool);
    const Layout *layout = layout_binary(scratch, circuit->variables.count);
    const Evaluation *evaluation = evaluate_within(
        scratch, &circuit->exprs, layout, joint_cube(scratch, circuit, layout, input, code));
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        const StateBit *state_bit = &circuit->bits[bit];
        uint32_t values = 0;
        for (uint32_t pin = 0; pin < pin_count(state_bit->type); pin++)
            values =
                values << 1 | (evaluated_value(evaluation, state_bit->pins[pin]) == LITERAL_ONE);
        cube_set(next, bit, flip_flop_next(state_bit->type, is_one(code, bit), values));
    }
    pool_free(scratch);
    return next;
}
