/* Guess and check. Each state takes the transitions of its origin, with their targets and outputs
 * read off the result's rows. Where rows that are derived from those differ from the result's, the
 * state gets transitions for the inputs that are left too; failing that, its rows are described
 * afresh. Transitions that states share are handed out to each if they are in the way. */
#include "formats/written/refit.h"

#include "base/sort.h"
#include "formats/written/trial.h"
#include "fsm/behaviour/history.h"
#include "fsm/edges.h"
#include "fsm/written/declared.h"
#include "fsm/written/describe.h"
#include "fsm/written/exits.h"
#include "logic/minimize.h"
#include "logic/sets.h"

typedef enum { AS_WRITTEN, WITH_THE_REST, DESCRIBED, UNSAID } Fidelity;

typedef struct {
    uint32_t order[3];
    WrittenTransition transition;
} RankedTransition;

typedef struct {
    Pool *pool;
    Machine *result; /* its `written` is the guess in hand */
    const Machine *source;
    const Wording *wording; /* of the source */
    IndexVec phrasings;     /* a transition for each of its conditions, unless they are many */
    Phases phases;          /* of the result */
    state_id *first_phase, *origin;
    Fidelity *fidelity;
    bool has_copies, hands_out;

    Written *guess;
    VEC(RankedTransition) ranked;
    bool *is_kept; /* for each shared transition */
} Refitting;

static char value_or_open(const Settings *settings, uint32_t bit) {
    const char value = setting_of_bit(settings, bit);
    return (char)(value == INHERITED ? '-' : value);
}

/* What gives `wanted` over `lower`: `own` if that does, or has formulas, which only a trial tells.
 */
static Settings fitted(const Refitting *r, const Settings *wanted, const Settings *own,
                       const Settings *lower) {
    const Ports *outputs = declared_outputs(r->result);
    const Settings given = settings_over(r->pool, own, lower);
    bool fits = true;
    for (uint32_t bit = 0; bit < ports_width(outputs); bit++)
        fits = fits && value_or_open(&given, bit) == value_or_open(wanted, bit);
    if (given.formulas.count > 0 && r->result->kind == r->source->kind && own->bits != wanted->bits)
        return *own;
    if (fits && given.formulas.count == 0)
        return *own;

    Settings changes = {.formulas = wanted->formulas, .form = SET_BY_NAME};
    if (!outputs->named || !lower->bits)
        changes.form = SET_AS_FITS;
    for (uint32_t first = 0, length; first < ports_width(outputs); first += length) {
        length = changes.form == SET_AS_FITS ? ports_width(outputs)
                                             : vector_length(&outputs->names, first);
        bool differs = false;
        for (uint32_t bit = first; bit < first + length; bit++)
            differs = differs || value_or_open(lower, bit) != value_or_open(wanted, bit) ||
                      setting_of_bit(wanted, bit) == BY_FORMULA;
        for (uint32_t bit = first; differs && bit < first + length; bit++)
            set_output_bit(r->pool, &changes, outputs, bit, value_or_open(wanted, bit));
    }
    return changes;
}

static Settings result_output(const Refitting *r, const Machine *rows, cube_id output) {
    return settings_of_output(r->pool, r->result, output_cube(rows, output));
}

static void fit_transition(const Refitting *r, state_id state, const Settings *wanted,
                           WrittenTransition *transition) {
    const Settings lower = outputs_in(r->pool, r->result, state, NULL);
    transition->outputs =
        r->result->kind == MOORE ? (Settings){0} : fitted(r, wanted, &transition->outputs, &lower);
}

static WrittenState guess_state(const Refitting *r, state_id state) {
    const Machine *result = r->result;
    const state_id origin = r->origin[state];
    WrittenState own = origin == NO_STATE ? plain_state() : r->source->written->states.at[origin];
    if (r->has_copies && state > 0 && origin == r->origin[state - 1])
        own.is_placed = false;
    if (r->fidelity[state] == DESCRIBED) {
        const WrittenState described = describe_state(r->pool, result, state);
        own.hold = described.hold;
        own.group = own.hold ? NO_GROUP : own.group;
        own.outputs = fitted(r, &described.outputs, &described.outputs, defaults_of(result));
        if (!described.outputs.bits && result->kind == MEALY && timer_length(result, state) == 0)
            own.outputs = (Settings){0};
    } else if (result->kind == MOORE || timer_length(result, state) > 0) {
        const Settings wanted = result_output(r, result, result->state_output[state]);
        if (result->kind == MOORE || r->source->kind == MOORE || !r->guess->stays)
            own.outputs = fitted(r, &wanted, &own.outputs, defaults_of(result));
    } else if (r->source->kind == MOORE && !r->guess->stays) {
        own.outputs = (Settings){0};
    }
    return own;
}

/* `index` is that of the transition in the source, or of the one that it follows. */
static void add_ranked(Refitting *r, state_id state, uint32_t index, WrittenTransition transition) {
    uint32_t section = 0; /* of the list, between shared transitions */
    for (size_t i = 0; !r->hands_out && i < r->wording->shared.count; i++)
        section += 2U * (r->wording->shared.at[i] < index) + (r->wording->shared.at[i] == index);
    const uint32_t order = r->has_copies || r->hands_out ? state : 0;
    PUSH(r->pool, r->ranked, (RankedTransition){{section, order, index}, transition});
}

/* A row of the result for a transition that is taken there, from that clock on; or NULL. */
static const Row *row_for(const Refitting *r, state_id state, const Cover *region, uint32_t clock) {
    const Machine *rows = r->phases.machine;
    state_id phase = r->first_phase[state];
    while (phase + 1 < r->first_phase[state + 1] && phase_of(&r->phases, phase + 1).start <= clock)
        phase++;
    FOR_EACH_ROW (row, rows, phase)
        for (size_t i = 0; i < region->count; i++)
            if (cubes_meet(rows->inputs.layout, input_cube(rows, row->input), cover_at(region, i)))
                return row;
    return NULL;
}

static void guess_exit(Refitting *r, state_id state, const Exits *exits, size_t index) {
    const Exit *exit = &exits->at[index];
    const uint32_t number = transition_index(r->source, exit->transition);
    WrittenTransition own = *exit->transition;
    const bool is_shared = own.source != FROM_STATE && !r->hands_out;
    const Cover region = exit_region(r->pool, r->source, exits, index);
    const Row *row = row_for(r, state, &region, exit->after);
    if (is_shared && (r->is_kept[number] || !row))
        return;

    if (row) {
        const Settings wanted = result_output(r, r->phases.machine, row->output);
        own.to = row->next == NO_STATE ? NO_STATE : phase_of(&r->phases, row->next).owner;
        fit_transition(r, state, &wanted, &own);
    } else { /* it is never taken, but may be with other values of the parameters */
        own.to = names_find(&r->result->states, span_of(state_name(r->source, own.to)));
        if (own.to == NO_NAME || r->result->kind != r->source->kind)
            return;
    }

    if (is_shared) {
        r->is_kept[number] = true;
    } else {
        if (r->hands_out && exit->after > r->wording->afters[number])
            own.after = r->source->written->states.at[r->origin[state]].hold;
        own.source = FROM_STATE;
        own.from = state;
    }
    add_ranked(r, state, number, own);
}

static uint32_t last_own_transition(const Refitting *r, state_id state) {
    const IndexVec *own = r->origin[state] == NO_STATE ? NULL : &r->wording->own[r->origin[state]];
    return own && own->count > 0 && !r->hands_out ? LAST(*own) : UINT32_MAX;
}

static bool are_same_inputs(Pool *pool, const Cover *a, const Cover *b) {
    return cover_difference(pool, a, b).count == 0 && cover_difference(pool, b, a).count == 0;
}

/* The author's words for the same inputs: the origin's, or else the only ones in the source. */
static const char *in_own_words(const Refitting *r, const Exits *exits, const char *when) {
    const Cover guard = parse_condition(r->pool, r->wording->scope, when, NOWHERE);
    for (const Exit *exit = exits->at; exit < VEC_END(*exits); exit++)
        if (exit->transition->when && are_same_inputs(r->pool, &guard, &exit->guard))
            return exit->transition->when;

    const char *found = NULL;
    for (size_t i = 0; i < r->phrasings.count; i++) {
        if (!are_same_inputs(r->pool, &guard, &r->wording->guards[r->phrasings.at[i]]))
            continue;
        if (found)
            return when;
        found = r->source->written->transitions.at[r->phrasings.at[i]].when;
    }
    return found ? found : when;
}

static void guess_the_rest(Refitting *r, state_id state, const Exits *exits) {
    const Cover idle = idle_inputs(r->pool, r->source, exits, UINT32_MAX);
    const Edges edges = state_edges(r->pool, r->result, state);
    for (const Edge *edge = edges.at; edge < VEC_END(edges); edge++) {
        Cover guard = cover_intersection(r->pool, &edge->guard, &idle);
        if (guard.count == 0)
            continue;
        if (!is_symbolic(&r->result->inputs))
            guard = simplify_cover(r->pool, &guard, NULL);

        WrittenTransition own = {FROM_STATE, state, edge->next, .comment = edge->comment};
        own.is_else = cover_difference(r->pool, &idle, &guard).count == 0;
        own.when = own.is_else ? NULL : describe_guard(r->pool, r->result, &guard);
        own.when = own.when ? in_own_words(r, exits, own.when) : NULL;
        const Settings wanted = result_output(r, r->result, edge->output);
        fit_transition(r, state, &wanted, &own);
        add_ranked(r, state, last_own_transition(r, state), own);
    }
}

static void describe_afresh(Refitting *r, state_id state, const Exits *exits) {
    const Settings own = describe_state(r->pool, r->result, state).outputs;
    WrittenTransitions described = {0};
    describe_transitions(r->pool, r->result, r->guess, state, &described);
    for (WrittenTransition *one = described.at; one < VEC_END(described); one++) {
        const Settings wanted = settings_over(r->pool, &one->outputs, &own);
        one->outputs = wanted;
        fit_transition(r, state, &wanted, one);
        one->when = one->when ? in_own_words(r, exits, one->when) : NULL;
        add_ranked(r, state, last_own_transition(r, state), *one);
    }
}

/* Ties keep the order in which they were added. */
static int compare_ranked(const void *a, const void *b) {
    const RankedTransition *x = *(const RankedTransition *const *)a,
                           *y = *(const RankedTransition *const *)b;
    for (size_t i = 0; i < COUNT_OF(x->order); i++)
        if (x->order[i] != y->order[i])
            return x->order[i] < y->order[i] ? -1 : 1;
    return (x > y) - (x < y);
}

static void make_guess(Refitting *r) {
    const Written *written = r->source->written, style = plain_style(r->result);
    r->result->written = r->guess = NEW(r->pool, Written);
    *r->guess = (Written){written->has_priority || style.has_priority,
                          written->stays || style.stays, .groups = written->groups,
                          .unused = written->unused, .constant = written->constant};
    r->ranked.at = NULL;
    r->ranked.count = 0;
    r->is_kept = NEW_ARRAY(r->pool, bool, written->transitions.count);
    for (state_id state = 0; state < state_count(r->result); state++) {
        PUSH(r->pool, r->guess->states, guess_state(r, state));
        const state_id origin = r->origin[state];
        Exits exits = origin == NO_STATE ? (Exits){0} : state_exits(r->pool, r->wording, origin);
        find_rivals(r->pool, r->source, &exits);
        if (r->fidelity[state] == DESCRIBED) {
            describe_afresh(r, state, &exits);
            continue;
        }
        if (r->hands_out)
            LAST(r->guess->states).hold = NULL;
        for (size_t i = 0; i < exits.count; i++)
            guess_exit(r, state, &exits, i);
        if (r->fidelity[state] == WITH_THE_REST && timer_length(r->result, state) == 0)
            guess_the_rest(r, state, &exits);
    }

    VEC(const RankedTransition *) sorted = {0};
    RESERVE(r->pool, sorted, r->ranked.count);
    for (size_t i = 0; i < r->ranked.count; i++)
        PUSH(r->pool, sorted, &r->ranked.at[i]);
    sort_stably(sorted.at, sorted.count, sizeof(const RankedTransition *), compare_ranked);
    for (size_t i = 0; i < sorted.count; i++)
        PUSH(r->pool, r->guess->transitions, sorted.at[i]->transition);
}

static void start_over(const Refitting *r) {
    for (state_id state = 0; state < state_count(r->result); state++)
        r->fidelity[state] = r->origin[state] == NO_STATE ? DESCRIBED : AS_WRITTEN;
}

/* Returns the least fidelity that a state which does not fit must now go down to. */
static Fidelity try_guess(Refitting *r) {
    const bool *fits = try_wording(r->pool, r->result, r->guess);
    Fidelity lowest = AS_WRITTEN;
    for (state_id state = 0; state < state_count(r->result); state++) {
        if (!fits[state]) {
            r->fidelity[state]++;
            lowest = MAX(lowest, r->fidelity[state]);
        }
    }
    return lowest;
}

/* A Moore machine has no default that follows the inputs. */
static const Boundary *boundary_for(Pool *pool, const Machine *result) {
    Boundary *boundary = COPY_ARRAY(pool, result->boundary, 1);
    Settings *defaults = &boundary->defaults;
    if (result->kind == MEALY || defaults->formulas.count == 0)
        return boundary;

    const uint32_t width = ports_width(declared_outputs(result));
    const Strings bits =
        setting_bits(pool, defaults, width, declared_inputs(result), &boundary->parameters);
    *defaults = (Settings){span_copy(pool, span_of(defaults->bits)), .form = SET_BY_NAME};
    for (uint32_t bit = 0; bit < width; bit++)
        if (defaults->bits[bit] == BY_FORMULA)
            defaults->bits[bit] = (char)(follows_inputs(bits.at[bit]) ? INHERITED : *bits.at[bit]);
    return boundary;
}

static IndexVec list_phrasings(Pool *pool, const WrittenTransitions *transitions) {
    enum { MOST_SEARCHED = 200 };
    Names texts = names_new(pool);
    IndexVec firsts = {0};
    for (uint32_t i = 0; i < transitions->count && firsts.count <= MOST_SEARCHED; i++) {
        const char *when = transitions->at[i].when;
        if (when && names_intern(&texts, span_of(when)) == firsts.count)
            PUSH(pool, firsts, i);
    }
    return firsts.count <= MOST_SEARCHED ? firsts : (IndexVec){0};
}

const Machine *keep_wording(Pool *pool, const Machine *result, const Machine *source,
                            const char *const *origins) {
    if (!source->written || !result->boundary)
        return result;
    Pool *scratch = pool_new(pool);
    const uint32_t count = state_count(result);
    Refitting r = {scratch,
                   COPY_ARRAY(pool, result, 1),
                   source,
                   parse_wording(scratch, source),
                   list_phrasings(scratch, &source->written->transitions),
                   machine_phases(scratch, result),
                   NEW_ARRAY(scratch, state_id, count + 1),
                   NEW_ARRAY(scratch, state_id, count),
                   NEW_ARRAY(scratch, Fidelity, count),
                   .has_copies = origins};
    r.result->boundary = boundary_for(pool, result);
    for (state_id phase = 0; phase < state_count(r.phases.machine); phase++)
        r.first_phase[phase_of(&r.phases, phase).owner + 1] = phase + 1;
    for (state_id state = 0; state < count; state++) {
        const char *name = origins ? origins[state] : state_name(result, state);
        r.origin[state] = name ? names_find(&source->states, span_of(name)) : NO_STATE;
    }

    start_over(&r);
    Fidelity lowest;
    do {
        r.pool = pool_new(scratch);
        make_guess(&r);
        lowest = try_guess(&r);
        r.result->written = lowest == AS_WRITTEN ? written_copy(pool, r.guess) : NULL;
        pool_free(r.pool);
        if (lowest == UNSAID && !r.hands_out && r.wording->shared.count > 0) {
            r.hands_out = true;
            lowest = DESCRIBED;
            start_over(&r);
        }
    } while (lowest != AS_WRITTEN && lowest != UNSAID);
    pool_free(scratch);
    return r.result;
}
