/* Comparison of two designs, by the textbook's search of the product machine
 * (fsm/behaviour/equivalence.c). Finding a stand-in for every state by signatures is our own.
 *
 * Ports are matched, and the search starts from the resets, or from each state and its counterpart.
 * Where any state may stand in, the namesake is tried first, then a state with the same outputs on
 * one fixed sequence, and then the rest. For n and m states a search visits at most n m pairs, and
 * finding stand-ins takes O(n m) searches at worst, though few if names or signatures match. */
#include "encode/compare.h"

#include <assert.h>
#include <inttypes.h>

#include "base/limits.h"
#include "base/random.h"
#include "encode/analysis.h"
#include "encode/correspondence.h"
#include "fsm/behaviour/adapter.h"
#include "fsm/behaviour/timed_equivalence.h"
#include "fsm/timers.h"
#include "fsm/variants.h"

#define NO_COUNTERPART (NO_STATE - 1)
/* Of the sequence whose outputs tell states apart: more are slower, and give fewer false matches.
 */
enum { PROBE_CLOCKS = 32 };
/* Of inputs and flip-flops. With fewer, searching the states is as quick as trying to do without.
 */
enum { MANY_VARIABLES = 12 };

typedef struct {
    Pool *pool;
    Design spec, impl;
    Stepper *spec_stepper, *own_stepper;
    Stepper *impl_stepper;  /* `own_stepper` through the ports of the specification */
    PhasedStepper sides[2]; /* `spec_stepper` and `impl_stepper`, with any timers that were kept */
    bool rows_are_marked;
    Comparison comparison;
} DesignPair;

static bool codes_fit(const Machine *spec, state_id state, const Cover *codes) {
    return codes->layout && state_code(spec, state) &&
           spec->codes.layout->binary == codes->layout->binary;
}

/* The implementation's state with the same name, or else with the same code. */
static state_id counterpart(const DesignPair *p, state_id state) {
    const Machine *spec = p->spec.machine, *machine = p->impl.machine;
    const Circuit *circuit = p->impl.circuit;
    assert(machine || circuit);
    const state_id namesake =
        names_find(machine ? &machine->states : &circuit->states, span_of(state_name(spec, state)));
    if (namesake != NO_NAME)
        return namesake;
    if (!machine && flip_flop_count(circuit) == 0)
        return p->own_stepper->reset;
    if (!codes_fit(spec, state, machine ? &machine->codes : &circuit->codes))
        return NO_COUNTERPART;
    if (!machine)
        return circuit_state(p->own_stepper, state_code(spec, state));
    for (state_id other = 0; other < machine->codes.count; other++)
        if (cubes_equal(spec->codes.layout, state_code(spec, state),
                        cover_at(&machine->codes, other)))
            return other;
    return NO_COUNTERPART;
}

static const char *spec_name(const DesignPair *p, state_id state) {
    return stepper_state_name(p->spec_stepper, p->pool, state);
}

static const char *impl_name(const DesignPair *p, state_id state) {
    return stepper_state_name(p->own_stepper, p->pool, state);
}

static const char *on_input(const DesignPair *p, const Verdict *verdict) {
    const Cover *values = &verdict->inputs.values;
    const char *input =
        value_string(p->pool, p->spec_stepper->inputs, cover_at(values, values->count - 1));
    return *input ? format_string(p->pool, " on input %s", input) : "";
}

static uint32_t first_wrong_bit(const Verdict *verdict) {
    uint32_t bit = 0;
    while (!(cube_get(verdict->got, bit) & ~cube_get(verdict->expected, bit)))
        bit++;
    return bit;
}

static const char *wrong_output(const DesignPair *p, const Verdict *verdict) {
    const Ports *outputs = p->spec_stepper->outputs;
    const char *when = format_string(p->pool, "in clock %" PRIu64, verdict->inputs.clocks);
    const uint32_t bit = first_wrong_bit(verdict);
    if (p->rows_are_marked)
        return format_string(p->pool, "%s, only one of the two has a row%s", when,
                             on_input(p, verdict));
    if (is_symbolic(outputs))
        return format_string(p->pool, "%s, the output should be %s, but is %s", when,
                             value_string(p->pool, outputs, verdict->expected),
                             cube_is_full(outputs->layout, verdict->got)
                                 ? "not"
                                 : value_string(p->pool, outputs, verdict->got));
    static const char *const values[] = {
        [LITERAL_ZERO] = "0", [LITERAL_ONE] = "1", [LITERAL_ANY] = "unspecified"};
    return format_string(p->pool, "%s, output %s should be %s, but is %s", when,
                         name_of(&outputs->names, bit), values[cube_get(verdict->expected, bit)],
                         values[cube_get(verdict->got, bit)]);
}

static const char *wrong_flip_flop(const DesignPair *p, const Verdict *verdict, state_id due) {
    static const char *const moves[] = {[LITERAL_ZERO] = "goes to 0",
                                        [LITERAL_ONE] = "goes to 1",
                                        [LITERAL_ANY] = "has S and R both 1"};
    const Circuit *circuit = p->impl.circuit;
    const Cover *values = &verdict->inputs.values;
    const word *input =
        inner_input(p->pool, p->impl_stepper, p->own_stepper, cover_at(values, values->count - 1));
    const word *got = circuit_next_code(
        p->pool, circuit, circuit_state_code(p->own_stepper, verdict->last.impl), input);
    const word *expected = circuit_state_code(p->own_stepper, due);
    Text text = text_new(p->pool);
    put_format(&text, " (code %s)", cube_string(p->pool, circuit->codes.layout, expected));
    const char *lead = ", but";
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        if (cube_get(got, bit) == cube_get(expected, bit))
            continue;
        put_format(&text, "%s flip-flop %s %s", lead, flip_flop_name(circuit, bit),
                   moves[cube_get(got, bit)]);
        lead = " and";
    }
    return text_string(&text);
}

static const char *wrong_next_state(const DesignPair *p, const Verdict *verdict) {
    const state_id due = p->comparison.image[verdict->next.spec];
    const char *instead;
    if (due == NO_COUNTERPART)
        instead = ", which the implementation lacks";
    else if (p->impl.circuit)
        instead = wrong_flip_flop(p, verdict, due);
    else
        instead = format_string(p->pool, ", but goes to %s", impl_name(p, verdict->next.impl));
    return format_string(p->pool, "state %s%s should go to %s%s", spec_name(p, verdict->last.spec),
                         on_input(p, verdict), spec_name(p, verdict->next.spec), instead);
}

static const char *remark_on(const DesignPair *p, const Verdict *verdict) {
    const Ports *outputs = p->spec_stepper->outputs;
    if (verdict->outcome == WRONG_NEXT_STATE)
        return format_string(p->pool, "should go to %s", spec_name(p, verdict->next.spec));
    if (is_symbolic(outputs))
        return format_string(p->pool, "should be %s",
                             value_string(p->pool, outputs, verdict->expected));
    const uint32_t bit = first_wrong_bit(verdict);
    return format_string(p->pool, "%s should be %d", name_of(&outputs->names, bit),
                         cube_get(verdict->expected, bit) == LITERAL_ONE);
}

static Finding finding_of(const DesignPair *p, const Verdict *verdict) {
    Finding finding = {.implements = verdict->outcome == IMPLEMENTS, .inputs = verdict->inputs};
    if (finding.implements)
        return finding;
    finding.reason = p->comparison.image && verdict->outcome == WRONG_NEXT_STATE
                         ? wrong_next_state(p, verdict)
                         : wrong_output(p, verdict);
    finding.remark = remark_on(p, verdict);
    finding.start =
        verdict->start.spec == p->spec_stepper->reset ? NULL : spec_name(p, verdict->start.spec);
    const bool all_timed = p->sides[0].timed && p->sides[1].timed;
    if ((verdict->inputs.clocks <= MAX_CLOCKS || all_timed) && !p->rows_are_marked) {
        finding.traces[0] =
            trace_history(p->pool, &p->sides[0], verdict->start.spec, &verdict->inputs);
        finding.traces[1] =
            trace_history(p->pool, &p->sides[1], verdict->start.impl, &verdict->inputs);
    }
    return finding;
}

Finding finding_of_verdict(Pool *pool, Stepper *spec, Stepper *impl, const Verdict *verdict) {
    const DesignPair p = {pool, .spec_stepper = spec,
                          .sides = {{.stepper = spec}, {.stepper = impl}}};
    return finding_of(&p, verdict);
}

static Finding judge(const DesignPair *p) {
    const bool timed = p->sides[0].timed || p->sides[1].timed;
    const Verdict verdict =
        timed ? compare_timed(p->pool, &p->sides[0], &p->sides[1], *p->comparison.starts)
              : compare_behaviour(p->pool, p->spec_stepper, p->impl_stepper, &p->comparison);
    return finding_of(p, &verdict);
}

static Finding refusal(const DesignPair *p, const char *reason) {
    return (Finding){.reason = reason, .inputs = sequence_new(p->pool, p->spec_stepper->inputs)};
}

static Finding judge_as_given(DesignPair *p, StatePair first, bool every_state) {
    const Machine *spec = p->spec.machine;
    state_id *image = NEW_ARRAY(p->pool, state_id, state_count(spec));
    StatePairs starts = {0};
    PUSH(p->pool, starts, first);
    for (state_id state = 0; state < state_count(spec); state++) {
        image[state] = counterpart(p, state);
        if (image[state] == NO_COUNTERPART && p->impl.circuit &&
            (every_state || state == first.spec))
            fail(p->pool, STATUS_BAD_INPUT,
                 "neither file gives the circuit's code for state %s; add it to a 'code' line",
                 state_name(spec, state));
        if (image[state] == NO_COUNTERPART && every_state)
            return refusal(p, format_string(p->pool, "the implementation has no state %s",
                                            state_name(spec, state)));
        if (every_state)
            PUSH(p->pool, starts, (StatePair){state, image[state]});
    }
    if (image[first.spec] != first.impl)
        return refusal(p, format_string(p->pool, "it starts in %s, not in %s",
                                        impl_name(p, first.impl), spec_name(p, first.spec)));
    p->comparison = (Comparison){starts.at, starts.count, p->comparison.delay, image, NULL};
    return judge(p);
}

/* Marks the states that a passing comparison has found stand-ins for. */
static bool stands_in(const DesignPair *p, StatePair pair, bool *has_stand_in) {
    Pool *scratch = pool_new(p->pool);
    StatePairs reached = {0};
    const Comparison comparison = {&pair, 1, p->comparison.delay, NULL, &reached};
    const bool passes =
        compare_behaviour(scratch, p->spec_stepper, p->impl_stepper, &comparison).outcome ==
        IMPLEMENTS;
    for (size_t i = 0; passes && i < reached.count; i++)
        has_stand_in[reached.at[i].spec] = true;
    pool_free(scratch);
    return passes;
}

/* A hash of the outputs from a state on one fixed sequence. Equivalent states have the same. */
static word signature(const DesignPair *p, Stepper *stepper, state_id state,
                      const Sequence *probe) {
    Pool *scratch = pool_new(p->pool);
    const History trace =
        trace_history(scratch, &(PhasedStepper){.stepper = stepper}, state, probe);
    word hash = 0;
    for (size_t stretch = 0; stretch < trace.stretches.count; stretch++)
        for (uint64_t clock = 0; clock < trace.stretches.at[stretch].clocks; clock++)
            for (size_t i = 0; i < trace.outputs.layout->words; i++)
                hash = scramble(hash ^ cover_at(&trace.outputs, stretch)[i]);
    pool_free(scratch);
    return hash;
}

static Sequence probing_sequence(const DesignPair *p) {
    const Ports *inputs = p->spec_stepper->inputs;
    Sequence probe = sequence_new(p->pool, inputs);
    word *point = cube_new(p->pool, inputs->layout);
    for (Random random = {0}; probe.clocks < PROBE_CLOCKS;) {
        for (uint32_t bit = 0; bit < ports_width(inputs); bit++)
            cube_set(point, bit, literal_of(random_below(&random, 2)));
        sequence_add(&probe,
                     is_symbolic(inputs)
                         ? cover_at(&inputs->codes, random_below(&random, inputs->symbols.count))
                         : point,
                     1);
    }
    return probe;
}

static uint32_t impl_states(const DesignPair *p) {
    return p->impl.machine ? state_count(p->impl.machine) : circuit_states_seen(p->own_stepper);
}

/* Tries each state's namesake, then a state with its signature, and only then all the others. */
static Finding judge_all_states(const DesignPair *p, StatePair first) {
    const Machine *spec = p->spec.machine;
    bool *has_stand_in = NEW_ARRAY(p->pool, bool, state_count(spec));
    if (!stands_in(p, first, has_stand_in))
        return judge(p);
    const Sequence probe = probing_sequence(p);
    Keys signatures = keys_new(p->pool, 1);
    IndexVec bearers = {0};
    for (state_id other = 0, count = impl_states(p); other < count; other++)
        if (keys_intern(&signatures, &(word){signature(p, p->impl_stepper, other, &probe)}) ==
            bearers.count)
            PUSH(p->pool, bearers, other);
    for (state_id state = 0; state < state_count(spec); state++) {
        const state_id namesake = has_stand_in[state] ? NO_COUNTERPART : counterpart(p, state);
        if (has_stand_in[state] || (namesake != NO_COUNTERPART &&
                                    stands_in(p, (StatePair){state, namesake}, has_stand_in)))
            continue;
        const uint32_t alike =
            keys_find(&signatures, &(word){signature(p, p->spec_stepper, state, &probe)});
        if (alike < bearers.count)
            stands_in(p, (StatePair){state, bearers.at[alike]}, has_stand_in);
        for (state_id other = 0; !has_stand_in[state] && other < impl_states(p); other++)
            stands_in(p, (StatePair){state, other}, has_stand_in);
        if (!has_stand_in[state]) {
            Finding finding =
                refusal(p, format_string(p->pool, "none of its states can stand in for %s",
                                         state_name(spec, state)));
            finding.start = state_name(spec, state);
            return finding;
        }
    }
    return (Finding){.implements = true, .inputs = sequence_new(p->pool, &spec->inputs)};
}

/* Replaces a timed machine by the untimed one whose states the stepper has. */
static PhasedStepper take_side(Pool *pool, Design *design, bool keep_timers) {
    if (!design->machine)
        return phased_design(pool, *design);
    const PhasedStepper side =
        phased_stepper(pool, keep_timers ? design->machine : without_timers(pool, design->machine));
    design->machine = side.phases.machine;
    return side;
}

static DesignPair prepare(Pool *pool, Design spec, Design impl, bool keep_timers) {
    DesignPair p = {.pool = pool, .spec = spec, .impl = impl};
    p.sides[0] = take_side(pool, &p.spec, keep_timers);
    p.sides[1] = take_side(pool, &p.impl, keep_timers);
    p.spec_stepper = p.sides[0].stepper;
    p.own_stepper = p.sides[1].stepper;
    p.impl_stepper = p.sides[1].stepper =
        adapt_ports(pool, p.own_stepper, p.spec_stepper->inputs, p.spec_stepper->outputs);
    return p;
}

static Finding decide(DesignPair *p, const CompareOptions *options, bool as_given) {
    StatePair first = {p->spec_stepper->reset, p->own_stepper->reset};
    if (options->starts[0].length > 0)
        first =
            (StatePair){find_design_state(p->pool, p->spec, p->spec_stepper, options->starts[0]),
                        find_design_state(p->pool, p->impl, p->own_stepper, options->starts[1])};
    p->comparison = (Comparison){.starts = &first, .start_count = 1, .delay = options->delay};
    Finding finding;
    if (as_given)
        finding = judge_as_given(p, first, options->as_given || options->all_states);
    else if (options->all_states)
        finding = judge_all_states(p, first);
    else
        finding = judge(p);
    p->comparison = (Comparison){0};
    return finding;
}

/* Where missing rows are behaviour, a machine must also miss the same ones. Its outputs have passed
 * already, so this round looks at the rows alone. */
static Finding compare_missing_rows(const DesignPair *done, const CompareOptions *options,
                                    bool as_given) {
    const Design spec = machine_design(mark_missing_rows(done->pool, done->spec.machine, false));
    const Design impl = machine_design(mark_missing_rows(done->pool, done->impl.machine, false));
    DesignPair p = prepare(done->pool, spec, impl, false);
    p.rows_are_marked = true;
    return decide(&p, options, as_given);
}

/* For each flip-flop of `to`, the one of `from` with its name. NULL if they have other names. */
static uint32_t *namesake_flip_flops(Pool *pool, const Circuit *from, const Circuit *to) {
    const uint32_t inputs = ports_width(&from->inputs);
    if (flip_flop_count(from) != flip_flop_count(to))
        return NULL;
    uint32_t *namesakes = NEW_ARRAY(pool, uint32_t, flip_flop_count(to));
    for (uint32_t bit = 0; bit < flip_flop_count(to); bit++) {
        const uint32_t variable = names_find(&from->variables, span_of(flip_flop_name(to, bit)));
        if (variable == NO_NAME || variable < inputs)
            return NULL;
        namesakes[bit] = variable - inputs;
    }
    return namesakes;
}

Design as_specification(Pool *pool, Design spec, Design impl, CompareOptions *options) {
    if (!spec.circuit || ports_width(&spec.circuit->outputs) > 0)
        return spec;
    const bool names_states = options->starts[0].length > 0;
    options->as_given = options->as_given || (!spec.circuit->reset && !names_states);
    const bool every_code = options->as_given || options->all_states || names_states;
    const Machine *analyzed = analyze_circuit(pool, spec.circuit, every_code).machine;
    const uint32_t *namesakes =
        impl.circuit ? namesake_flip_flops(pool, spec.circuit, impl.circuit) : NULL;
    if (!namesakes)
        return machine_design(analyzed);

    Machine *machine = COPY_ARRAY(pool, analyzed, 1);
    machine->codes = codes_reordered(pool, &analyzed->codes, namesakes);
    return machine_design(machine);
}

Finding compare_designs(Pool *pool, Design spec, Design impl, const CompareOptions *options) {
    const bool as_given = options->as_given || ports_width(design_outputs(spec)) == 0;
    const bool keeps_timers = !as_given && !options->all_states && !options->delay &&
                              options->starts[0].length == 0 &&
                              !(spec.machine && spec.machine->missing_is_distinct);
    DesignPair p = prepare(pool, spec, impl, keeps_timers);
    if (spec.circuit && (as_given || options->all_states))
        fail(pool, STATUS_BAD_INPUT,
             "to compare state by state, the specification must be a machine");
    const bool may_correspond = keeps_timers && spec.circuit && impl.circuit &&
                                spec.circuit->variables.count >= MANY_VARIABLES;
    Finding finding = {.implements = true, .inputs = sequence_new(pool, p.spec_stepper->inputs)};
    if (!may_correspond || !correspond_by_registers(pool, spec.circuit, impl.circuit))
        finding = decide(&p, options, as_given);
    if (finding.implements && spec.machine && impl.machine && spec.machine->missing_is_distinct &&
        !options->delay)
        finding = compare_missing_rows(&p, options, as_given);
    finding.as_given = as_given;
    finding.by_position = ports_matched_by_position(pool, p.spec_stepper, p.own_stepper);
    return finding;
}
