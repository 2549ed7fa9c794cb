#include "formats/draft/draft.h"

#include <assert.h>

Draft draft_new(Specification *spec) {
    const ValueTable none = {.texts = names_new(spec->pool)};
    return (Draft){spec->pool, spec, .states = none, .inputs = none, .outputs = none};
}

static Meanings interpret(Pool *pool, const Draft *draft, bool inputs) {
    const SideValues side = {draft->spec,
                             &draft->declared,
                             inputs ? &draft->inputs : &draft->outputs,
                             inputs ? draft->input_names : draft->output_names,
                             inputs,
                             draft->verbatim};
    return interpret_values(pool, &side);
}

static cube_id *intern_cubes(Pool *pool, Keys *keys, const Cover *cubes) {
    cube_id *ids = NEW_ARRAY(pool, cube_id, cubes->count);
    for (size_t i = 0; i < cubes->count; i++)
        ids[i] = keys_intern(keys, cover_at(cubes, i));
    return ids;
}

static void add_transition(const Draft *draft, const DraftTransition *transition, Row row) {
    Specification *spec = draft->spec;
    const Machine *machine = spec->machine;
    const Place place = {.file = spec->source->name, .line = transition->line};
    if (transition->is_gap && says_nothing(&row))
        return;

    const bool everywhere = transition->from == NO_STATE;
    const state_id end = everywhere ? state_count(machine) : transition->from + 1;
    for (state_id state = everywhere ? 0 : transition->from; state < end; state++) {
        if (draft->state_outputs.count > 0)
            row.output = machine->state_output[state];
        spec_add_row(spec, (WrittenRow){state, row, transition->line}, &place);
    }
}

/* The transitions of each state, and last those of every state, as lists that `following` links. */
typedef struct {
    uint32_t *first, *following;
} TransitionLists;

static TransitionLists list_transitions(const Draft *draft, state_id count) {
    const TransitionLists lists = {NEW_ARRAY(draft->pool, uint32_t, count + 1),
                                   NEW_ARRAY(draft->pool, uint32_t, draft->transitions.count)};
    memset(lists.first, 0xff, (count + 1) * sizeof *lists.first);
    for (uint32_t i = (uint32_t)draft->transitions.count; i-- > 0;) {
        const state_id from = MIN(draft->transitions.at[i].from, count);
        lists.following[i] = lists.first[from];
        lists.first[from] = i;
    }
    return lists;
}

/* Adds the inputs of a list's transitions to `taken`, and returns the one that is for the others.
 */
static const DraftTransition *gather_inputs(const Draft *draft, const TransitionLists *lists,
                                            state_id from, const Meanings *inputs, Cover *taken) {
    const DraftTransition *other = NULL;
    for (uint32_t i = lists->first[from]; i != UINT32_MAX; i = lists->following[i]) {
        const DraftTransition *transition = &draft->transitions.at[i];
        if (transition->input == NO_VALUE) {
            cover_add(taken, taken->layout->full);
        } else if (transition->input != OTHER_VALUES) {
            const uint32_t *first = inputs->first.at + transition->input;
            for (uint32_t cube = first[0]; cube < first[1]; cube++)
                cover_add(taken, cover_at(&inputs->cubes, cube));
        } else if (other) {
            fail_at(draft->pool, source_line(draft->spec->source, transition->line),
                    "line %u already says what this state does on all other inputs", other->line);
        } else {
            other = transition;
        }
    }
    return other;
}

/* A state's own "else" comes before one for every state. */
static void add_other_transitions(const Draft *draft, const Meanings *inputs,
                                  const cube_id *output) {
    Machine *machine = draft->spec->machine;
    size_t first = 0;
    while (first < draft->transitions.count && draft->transitions.at[first].input != OTHER_VALUES)
        first++;
    if (first == draft->transitions.count)
        return;

    const state_id count = state_count(machine);
    const TransitionLists lists = list_transitions(draft, count);
    bool has_warned = false;
    for (state_id state = 0; state < count; state++) {
        Pool *scratch = pool_new(draft->pool);
        Cover taken = cover_new(scratch, machine->inputs.layout);
        const DraftTransition *own = gather_inputs(draft, &lists, state, inputs, &taken);
        const DraftTransition *shared = gather_inputs(draft, &lists, count, inputs, &taken);
        if (own || shared) {
            DraftTransition other = own ? *own : *shared;
            other.from = state;
            const Cover rest = short_values_outside(scratch, &machine->inputs, &taken);
            const cube_id shown = other.output == NO_VALUE ? FULL_CUBE : output[other.output];
            for (size_t i = 0; i < rest.count; i++)
                add_transition(
                    draft, &other,
                    (Row){keys_intern(&machine->input_cubes, cover_at(&rest, i)), other.to, shown});
            if (own && rest.count == 0 && is_symbolic(&machine->inputs) && !has_warned) {
                warn_at(
                    draft->pool, source_line(draft->spec->source, own->line),
                    "no input is left for this row; list all symbols on an 'input_symbols' line");
                has_warned = true;
            }
        }
        pool_free(scratch);
    }
}

static void add_transitions(const Draft *draft, const Meanings *inputs, const Meanings *outputs) {
    Machine *machine = draft->spec->machine;
    const cube_id *input = intern_cubes(draft->pool, &machine->input_cubes, &inputs->cubes),
                  *output = intern_cubes(draft->pool, &machine->output_cubes, &outputs->cubes);
    const Cover all = ports_values(draft->pool, &machine->inputs);
    const cube_id *always = intern_cubes(draft->pool, &machine->input_cubes, &all);

    assert(draft->state_outputs.count == 0 || draft->state_outputs.count == state_count(machine));
    machine->state_output = NEW_ARRAY(machine->pool, cube_id, state_count(machine));
    for (state_id state = 0; state < draft->state_outputs.count; state++)
        machine->state_output[state] = output[draft->state_outputs.at[state]];

    for (size_t m = 0; m < draft->transitions.count; m++) {
        const DraftTransition *transition = &draft->transitions.at[m];
        if (transition->input == OTHER_VALUES)
            continue;
        const cube_id *cubes = always;
        size_t count = all.count;
        if (transition->input != NO_VALUE) {
            assert(transition->input + 1 < inputs->first.count);
            const uint32_t *first = inputs->first.at + transition->input;
            cubes = input + first[0];
            count = first[1] - first[0];
        }
        const cube_id shown =
            transition->output == NO_VALUE ? FULL_CUBE : output[transition->output];
        for (size_t i = 0; i < count; i++)
            add_transition(draft, transition, (Row){cubes[i], transition->to, shown});
    }
    add_other_transitions(draft, inputs, output);
}

static void choose_kind(const Draft *draft) {
    Specification *spec = draft->spec;
    const Field type = declared_word(spec, &draft->declared, KEY_TYPE);
    const Kind shown = draft->state_outputs.count > 0 ? MOORE : MEALY;
    const Place place = draft_place(draft, type);
    spec->machine->kind = type.text.length > 0 ? parse_kind(spec->pool, type.text, place) : shown;
    if (spec->machine->kind == MEALY && shown == MOORE)
        fail_at(spec->pool, place, "the outputs are given as a Moore machine gives them");
    if (spec->machine->kind == MOORE && shown == MEALY)
        gather_moore_outputs(spec);
}

static void take_names_as_codes(const Draft *draft) {
    const Fields *states = &draft->states.first;
    for (size_t i = 0; i < states->count; i++)
        if (!span_consists_of(states->at[i].text, "01") ||
            states->at[i].text.length != states->at[0].text.length)
            return;
    for (state_id state = 0; state < states->count; state++)
        spec_set_code(draft->spec, state, states->at[state].text,
                      draft_place(draft, states->at[state]));
}

void finish_draft(Pool *pool, Draft *draft) {
    Specification *spec = draft->spec;
    const Place start = {.file = spec->source->name, .line = 1};
    if (draft->states.first.count == 0)
        fail_at(pool, start, "the machine has no states");

    const Meanings inputs = interpret(pool, draft, true), outputs = interpret(pool, draft, false);
    spec->machine = machine_new(pool, inputs.ports, outputs.ports);
    require_distinct_ports(pool, spec->machine, start);
    for (size_t i = 0; i < draft->states.first.count; i++) {
        const Place place = draft_place(draft, draft->states.first.at[i]);
        spec_state(spec, draft->states.first.at[i].text, &place);
    }
    assert(draft->reset < state_count(spec->machine));
    spec->machine->reset = draft->reset;
    spec->machine->reset_is_assumed =
        !draft->reset_is_marked && draft->declared.words[KEY_RESET].count == 0;
    spec->machine->marks_stable_states = draft->marks_stable_states;

    add_transitions(draft, &inputs, &outputs);
    choose_kind(draft);
    if (draft->names_are_codes && draft->declared.words[KEY_CODE].count == 0)
        take_names_as_codes(draft);
    apply_declarations(spec, &draft->declared);
}
