#include "fsm/written/exits.h"

#include "base/limits.h"
#include "base/sort.h"
#include "logic/minimize.h"
#include "logic/overlaps.h"
#include "logic/sets.h"

uint32_t parse_clocks(Pool *pool, const Machine *machine, const char *amount, Place place) {
    if (!amount)
        return 0;
    const Amount *clocks = parse_amount(pool, parameters_of(machine), amount, place);
    if (clocks->value == 0)
        fail_at(pool, place, "clocks count from 1, so a timer is at least 1%s",
                uses_parameters(clocks) ? format_string(pool, ", but %s is 0", amount) : "");
    if (clocks->value > MAX_TIMER)
        fail_limit_at(pool, place, "the timer is longer than the limit of %d clocks", MAX_TIMER);
    return (uint32_t)clocks->value;
}

Place place_within(Pool *pool, Place place, const char *key) {
    if (place.path)
        place.path = format_string(pool, "%s.%s", place.path, key);
    return place;
}

bool reads_parameters(Pool *pool, const Machine *machine, const char *condition) {
    Pool *scratch = pool_new(pool);
    Phrases *phrases = machine_phrases(scratch, machine);
    parse_phrase(phrases, condition, NOWHERE);
    bool reads = false;
    for (size_t i = 0; i < 2 * phrases->relations.count; i++) {
        const Amount *amount = phrases->relations.at[i / 2].sides[i % 2].amount;
        reads = reads || (amount && uses_parameters(amount));
    }
    pool_free(scratch);
    return reads;
}

static Cover parse_guard(const Wording *w, const WrittenTransition *transition) {
    Pool *pool = w->pool;
    const Ports *inputs = &w->machine->inputs;
    Cover guard = cover_new(pool, inputs->layout);
    if (transition->is_else)
        return guard;

    const bool is_own_value = transition->input && inputs == declared_inputs(w->machine);
    const char *condition = is_own_value ? NULL : condition_of(pool, w->machine, transition);
    if (condition)
        guard = parse_condition(pool, w->scope, condition,
                                place_within(pool, transition->place, "when"));
    else
        cover_add(&guard, inputs->layout->full);
    if (is_own_value)
        parse_port_value(pool, inputs, span_of(transition->input), cover_at(&guard, 0),
                         place_within(pool, transition->place, "input"), "input");

    if (is_symbolic(inputs) &&
        !(guard.count == 1 && symbol_with_code(inputs, guard.words) != NO_NAME)) {
        const Cover others = ports_values_outside(pool, inputs, &guard);
        return ports_values_outside(pool, inputs, &others);
    }
    return guard.count > 1 ? simplify_cover(pool, &guard, NULL) : guard;
}

Wording *parse_wording(Pool *pool, const Machine *machine) {
    const Written *written = machine->written;
    assert(written && written->states.count == state_count(machine));

    const size_t count = written->transitions.count;
    Wording *w = NEW(pool, Wording);
    *w = (Wording){pool,
                   machine,
                   machine_scope_new(pool, machine, false),
                   NEW_ARRAY(pool, Cover, count),
                   NEW_ARRAY(pool, uint32_t, count),
                   NEW_ARRAY(pool, uint32_t, state_count(machine)),
                   .own = NEW_ARRAY(pool, IndexVec, state_count(machine))};
    for (uint32_t i = 0; i < count; i++) {
        const WrittenTransition *own = &written->transitions.at[i];
        w->guards[i] = parse_guard(w, own);
        if (own->after)
            w->afters[i] =
                parse_clocks(pool, machine, own->after, place_within(pool, own->place, "after"));
        IndexVec *list = own->source == FROM_STATE ? &w->own[own->from] : &w->shared;
        PUSH(pool, *list, i);
    }
    for (state_id state = 0; state < state_count(machine); state++) {
        const WrittenState *own = &written->states.at[state];
        if (own->hold)
            w->holds[state] =
                parse_clocks(pool, machine, own->hold, place_within(pool, own->place, "hold"));
    }
    return w;
}

static int rank_of(const Exit *exit) {
    return exit->transition->is_else ? 2 : exit->after > 0;
}

static int compare_exits(const void *a, const void *b) {
    const Exit *first = a, *second = b;
    if (rank_of(first) != rank_of(second))
        return rank_of(first) - rank_of(second);
    return (first->transition > second->transition) - (first->transition < second->transition);
}

static bool same_source(const WrittenTransition *a, const WrittenTransition *b) {
    return a->source == b->source && (a->source == FROM_ANY || a->from == b->from);
}

Exits state_exits(Pool *pool, const Wording *wording, state_id state) {
    const Machine *machine = wording->machine;
    const IndexVec *own = &wording->own[state], *shared = &wording->shared;
    const WrittenTransition *first_else = NULL;
    Cover taken = cover_new(pool, machine->inputs.layout);
    Exits exits = {0};
    RESERVE(pool, exits, own->count);
    for (size_t i = 0; i < own->count + shared->count; i++) {
        const uint32_t index = i < own->count ? own->at[i] : shared->at[i - own->count];
        const WrittenTransition *transition = &machine->written->transitions.at[index];
        if (!leaves_state(machine->written, transition, state) ||
            (transition->is_else && first_else && !same_source(first_else, transition)))
            continue;
        if (transition->is_else && !first_else)
            first_else = transition;
        const uint32_t hold = i < own->count ? wording->holds[state] : 0;
        PUSH(
            pool, exits,
            (Exit){transition, MAX(wording->afters[index], hold), .guard = wording->guards[index]});
        cover_append(&taken, &wording->guards[index]);
    }

    if (first_else) {
        blame(pool, first_else->place);
        const Cover rest = short_values_outside(pool, &machine->inputs, &taken);
        blame(pool, NOWHERE);
        for (Exit *exit = exits.at; exit < VEC_END(exits); exit++)
            exit->guard = exit->transition->is_else ? rest : exit->guard;
    }
    cover_release(&taken);
    sort_stably(exits.at, exits.count, sizeof *exits.at, compare_exits);
    return exits;
}

/* The guards that apply in that clock. */
static Cover guards_in_force(Pool *pool, const Machine *machine, const Exits *exits,
                             uint32_t clock) {
    Cover taken = cover_new(pool, machine->inputs.layout);
    for (size_t i = 0; i < exits->count; i++)
        if (exits->at[i].after <= clock)
            cover_append(&taken, &exits->at[i].guard);
    return taken;
}

Cover idle_inputs(Pool *pool, const Machine *machine, const Exits *exits, uint32_t clock) {
    const Cover taken = guards_in_force(pool, machine, exits, clock);
    return short_values_outside(pool, &machine->inputs, &taken);
}

typedef struct {
    Pool *pool;
    Exits *exits;
} RivalSearch;

static void note_rival(void *context, const TaggedCube *own, const TaggedCube *other) {
    const RivalSearch *search = context;
    IndexVec *rivals = &search->exits->at[own->tag].rivals;
    if (other->tag < own->tag && (rivals->count == 0 || LAST(*rivals) != other->tag))
        PUSH(search->pool, *rivals, other->tag);
}

void find_rivals(Pool *pool, const Machine *machine, Exits *exits) {
    TaggedCubes own = {0}, others = {0};
    for (uint32_t i = 0; i < exits->count; i++) {
        for (size_t j = 0; j < exits->at[i].guard.count; j++) {
            PUSH(pool, own, (TaggedCube){cover_at(&exits->at[i].guard, j), i});
            PUSH(pool, others, LAST(own));
        }
    }
    for_each_overlap(pool, machine->inputs.layout, &own, &others, note_rival,
                     &(RivalSearch){pool, exits});
    pool_release(own.at);
    pool_release(others.at);

    for (Exit *exit = exits->at; exit < VEC_END(*exits); exit++) {
        IndexVec *rivals = &exit->rivals;
        sort_indices(rivals->at, rivals->count);
        size_t kept = 0;
        for (size_t i = 0; i < rivals->count; i++)
            if (kept == 0 || rivals->at[kept - 1] != rivals->at[i])
                rivals->at[kept++] = rivals->at[i];
        rivals->count = kept;
    }
}

Cover exit_region(Pool *pool, const Machine *machine, const Exits *exits, size_t index) {
    const Exit *exit = &exits->at[index];
    if (exit->after > 1) {
        Cover sooner = guards_in_force(pool, machine, exits, exit->after - 1);
        const bool has_left = ports_all_values_in(pool, &machine->inputs, &sooner);
        cover_release(&sooner);
        if (has_left)
            return cover_new(pool, machine->inputs.layout);
    }

    Cover winners = cover_new(pool, machine->inputs.layout);
    for (size_t i = 0; i < exit->rivals.count; i++)
        if (exits->at[exit->rivals.at[i]].after <= MAX(exit->after, 1))
            cover_append(&winners, &exits->at[exit->rivals.at[i]].guard);
    const Cover region = cover_difference(pool, &exit->guard, &winners);
    cover_release(&winners);
    return region;
}
