#include "fsm/lint.h"

#include "fsm/graph.h"
#include "fsm/timers.h"
#include "fsm/written/exits.h"
#include "logic/sets.h"

/* What has been seen of a transition, in all the states that it leaves. */
typedef struct {
    bool is_taken, can_hold;
    Lint if_dead, loss; /* `transition` is NULL until there is one */
} TransitionRecord;

/* The one exit that keeps this one from being taken, or NULL. */
static const WrittenTransition *sole_winner(Pool *pool, const Exits *exits, size_t index) {
    const Exit *exit = &exits->at[index];
    for (const Exit *other = exits->at; other < exit; other++)
        if (other->after <= MAX(exit->after, 1) &&
            cover_difference(pool, &exit->guard, &other->guard).count == 0)
            return other->transition;
    return NULL;
}

static const WrittenTransition *later_winner(Pool *pool, const Exits *exits, const Exit *timeout) {
    for (const Exit *other = exits->at; other < timeout; other++)
        if (other->after == 0 && other->transition > timeout->transition &&
            cover_intersection(pool, &other->guard, &timeout->guard).count > 0)
            return other->transition;
    return NULL;
}

static void record_exits(Pool *pool, const Wording *wording, state_id state,
                         TransitionRecord *records) {
    const Machine *machine = wording->machine;
    Exits exits = state_exits(pool, wording, state);
    find_rivals(pool, machine, &exits);
    for (size_t i = 0; i < exits.count; i++) {
        const Exit *exit = &exits.at[i];
        const WrittenTransition *own = exit->transition;
        TransitionRecord *record = &records[transition_index(machine, own)];
        const bool is_taken = exit_region(pool, machine, &exits, i).count > 0;
        record->is_taken = record->is_taken || is_taken;
        record->can_hold = record->can_hold || exit->guard.count > 0 || own->is_else;
        if (!is_taken && !record->if_dead.transition) {
            const bool is_too_late =
                exit->after > 1 && idle_inputs(pool, machine, &exits, exit->after - 1).count == 0;
            record->if_dead =
                (Lint){is_too_late ? LINT_NEVER_FIRES : LINT_NEVER_TAKEN, own,
                       own->is_else ? NULL : sole_winner(pool, &exits, i), .state = state};
        }

        /* The order of a file suggests who wins only under priority, and a hold is no timeout. */
        const bool may_lose = is_taken && own->after && exit->after > 1 && !record->loss.transition;
        const WrittenTransition *winner =
            may_lose && machine->written->has_priority ? later_winner(pool, &exits, exit) : NULL;
        if (winner)
            record->loss = (Lint){LINT_TIMEOUT_LOSES, own, winner, .state = state};
    }
}

/* A condition that never holds has had its warning from the reader. */
static void lint_transitions(Pool *pool, const Machine *machine, Lints *lints) {
    Pool *scratch = pool_new(pool);
    const WrittenTransitions *transitions = &machine->written->transitions;
    const Wording *wording = parse_wording(scratch, machine);
    TransitionRecord *records = NEW_ARRAY(scratch, TransitionRecord, transitions->count);
    for (state_id state = 0; state < state_count(machine); state++) {
        Pool *own = pool_new(scratch);
        record_exits(own, wording, state, records);
        pool_free(own);
    }

    for (size_t i = 0; i < transitions->count; i++) {
        const TransitionRecord *record = &records[i];
        const WrittenTransition *own = &transitions->at[i];
        if (own->is_intended)
            continue;
        if (record->loss.transition)
            PUSH(pool, *lints, record->loss);
        else if (!record->is_taken && record->can_hold && own->to != NO_STATE)
            PUSH(pool, *lints, record->if_dead);
    }
    pool_free(scratch);
}

typedef struct {
    bool is_left, has_cycle, is_meant;
    IndexVec states;
} StrongComponent;

static void lint_traps(Pool *pool, const Machine *machine, const Phases *phases, Lints *lints) {
    const Machine *graph = phases->machine;
    uint32_t count;
    const uint32_t *number = strong_components(pool, graph, &count);
    if (count == 1)
        return;
    StrongComponent *components = NEW_ARRAY(pool, StrongComponent, count);
    for (state_id phase = 0; phase < state_count(graph); phase++) {
        if (number[phase] == NO_STATE)
            continue;
        StrongComponent *own = &components[number[phase]];
        const state_id state = phase_of(phases, phase).owner;
        FOR_EACH_ROW (row, graph, phase) {
            own->is_left |= row->next != NO_STATE && number[row->next] != number[phase];
            own->has_cycle |= row->next != NO_STATE && number[row->next] == number[phase];
        }
        own->is_meant |= machine->written && machine->written->states.at[state].is_final;
        if (!own->is_left && (own->states.count == 0 || LAST(own->states) != state))
            PUSH(pool, own->states, state);
    }

    /* A few states that every run passes through once, on its way to one loop, are a start-up. */
    uint32_t lasting = 0, passing = 0;
    for (uint32_t i = 0; i < count; i++) {
        lasting += components[i].has_cycle || !components[i].is_left;
        passing += components[i].is_left;
    }
    for (uint32_t i = 0; i < count; i++)
        if (!components[i].is_left && !components[i].is_meant && components[i].states.count > 1 &&
            (lasting > 1 || passing >= components[i].states.count))
            PUSH(pool, *lints, (Lint){LINT_TRAP, .states = components[i].states});
}

Lints lint_machine(Pool *pool, const Machine *machine) {
    Lints lints = {0};
    const Phases phases = machine_phases(pool, machine);
    if (machine->written)
        lint_transitions(pool, machine, &lints);
    lint_traps(pool, machine, &phases, &lints);
    lint_ports(pool, machine, phases.machine, &lints);
    return lints;
}
