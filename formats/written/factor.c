/* Within a state, each output is minimized as a function of the inputs, and so is the condition for
 * each next state. The result is taken if it is much shorter, and a trial finds it the same. */
#include "formats/written/factor.h"

#include "formats/written/trial.h"
#include "fsm/written/describe.h"
#include "fsm/written/exits.h"
#include "logic/minimize.h"
#include "logic/sets.h"

/* So that a textbook's two arrows to one state stay as they are. */
enum { FEWEST_SAVED = 2 };

typedef struct {
    Settings outputs;
    WrittenTransitions transitions; /* none if the state stays as it is */
} FactoredState;

typedef struct {
    Pool *pool;
    const Machine *machine;
    state_id state;
    Exits exits;
    size_t length; /* of the new conditions */
} StateFactoring;

/* "0", "1", "-" or a condition; NULL if the bit is open in some rows only. */
static const char *output_expression(StateFactoring *f, uint32_t bit) {
    const Machine *machine = f->machine;
    Cover where[LITERAL_ANY + 1];
    for (size_t i = 0; i < COUNT_OF(where); i++)
        where[i] = cover_new(f->pool, machine->inputs.layout);
    FOR_EACH_ROW (row, machine, f->state)
        cover_add(&where[cube_get(output_cube(machine, row->output), bit)],
                  input_cube(machine, row->input));

    const size_t rows = row_count(machine, f->state);
    for (Literal value = LITERAL_ZERO; value <= LITERAL_ANY; value++)
        if (where[value].count == rows)
            return (const char *const[]){"", "0", "1", "-"}[value];
    if (where[LITERAL_ANY].count > 0)
        return NULL;

    const Cover given = state_inputs(f->pool, machine, f->state),
                missing = cover_complement(f->pool, &given),
                ones = simplify_cover(f->pool, &where[LITERAL_ONE], &missing);
    const char *text = describe_guard(f->pool, machine, &ones);
    f->length += strlen(text);
    return text;
}

/* The input vector whose bits these are, or NULL. */
static const char *followed_vector(const StateFactoring *f, const char *const *bits,
                                   uint32_t count) {
    const Names *inputs = &declared_inputs(f->machine)->names;
    const uint32_t first = names_find(inputs, span_of(bits[0]));
    bool follows = first != NO_NAME && vector_length(inputs, first) == count;
    for (uint32_t i = 1; follows && i < count; i++)
        follows = strcmp(bits[i], name_of(inputs, first + i)) == 0;
    return follows ? vector_name(f->pool, inputs, first) : NULL;
}

static bool factor_port(StateFactoring *f, uint32_t first, Settings *settings) {
    const Ports *outputs = &f->machine->outputs;
    const Settings *defaults = defaults_of(f->machine);
    const uint32_t count = vector_length(&outputs->names, first);
    const char **bits = NEW_ARRAY(f->pool, const char *, count);
    IndexVec all = {0};
    bool is_default = true;
    for (uint32_t i = 0; i < count; i++) {
        if (!(bits[i] = output_expression(f, first + i)))
            return false;
        PUSH(f->pool, all, first + i);
        is_default = is_default && !follows_inputs(bits[i]) &&
                     *bits[i] == setting_of_bit(defaults, first + i);
    }

    const char *vector = count > 1 ? followed_vector(f, bits, count) : NULL;
    if (vector)
        set_output_formula(f->pool, settings, outputs, &all, vector, NOWHERE);
    for (uint32_t i = 0; i < count && !vector && !is_default; i++) {
        if (follows_inputs(bits[i]))
            set_output_formula(f->pool, settings, outputs, &(IndexVec){all.at + i, 1, 1}, bits[i],
                               NOWHERE);
        else
            set_output_bit(f->pool, settings, outputs, first + i, *bits[i]);
    }
    return true;
}

/* One for each next state. The one with the longest condition is the "else", if there can be one.
 */
static WrittenTransitions joined_transitions(StateFactoring *f) {
    const Machine *machine = f->machine;
    WrittenTransitions joined = {0};
    Cover *guards = NEW_ARRAY(f->pool, Cover, f->exits.count),
          beaten = cover_new(f->pool, machine->inputs.layout);
    for (size_t i = 0; i < f->exits.count; i++) {
        const WrittenTransition *own = f->exits.at[i].transition;
        const Cover region = exit_region(f->pool, machine, &f->exits, i);
        if (own->source != FROM_STATE) {
            if (joined.count == 0 && machine->written->has_priority)
                cover_append(&beaten, &region);
            continue;
        }
        size_t at = 0;
        while (at < joined.count && joined.at[at].to != own->to)
            at++;
        if (at == joined.count) {
            PUSH(f->pool, joined,
                 (WrittenTransition){FROM_STATE, f->state, own->to, .place = own->place});
            guards[at] = cover_new(f->pool, machine->inputs.layout);
        }

        cover_append(&guards[at], &region);
    }

    size_t longest = 0;
    for (size_t i = 0; i < joined.count; i++) {
        const Cover guard = simplify_cover(f->pool, &guards[i], &beaten);
        joined.at[i].when = describe_guard(f->pool, machine, &guard);
        longest = strlen(joined.at[i].when) >= strlen(joined.at[longest].when) ? i : longest;
    }
    if (joined.count > 0 && idle_inputs(f->pool, machine, &f->exits, 1).count == 0) {
        WrittenTransition rest = joined.at[longest];
        memmove(joined.at + longest, joined.at + longest + 1,
                (joined.count - 1 - longest) * sizeof rest);
        rest.is_else = strcmp(rest.when, "1") != 0;
        rest.when = NULL;
        LAST(joined) = rest;
    }
    for (size_t i = 0; i < joined.count; i++)
        f->length += joined.at[i].when ? strlen(joined.at[i].when) : 0;
    return joined;
}

/* Rows that were multiplied out exclude each other, and have no remarks of their own. Any other
 * transitions were thought of one by one, and stay. */
static bool are_mere_rows(const StateFactoring *f) {
    Cover taken = cover_new(f->pool, f->machine->inputs.layout);
    for (size_t i = 0; i < f->exits.count; i++) {
        const Exit *exit = &f->exits.at[i];
        if (exit->transition->source != FROM_STATE)
            continue;
        if (exit->transition->comment || exit->transition->is_intended ||
            cover_intersection(f->pool, &taken, &exit->guard).count > 0 ||
            exit_region(f->pool, f->machine, &f->exits, i).count == 0)
            return false;
        cover_append(&taken, &exit->guard);
    }
    return true;
}

static FactoredState factor_state(StateFactoring *f) {
    const Machine *machine = f->machine;
    Keys targets = keys_new(f->pool, 1);
    size_t own_count = 0, length = 0;
    for (const Exit *exit = f->exits.at; exit < VEC_END(f->exits); exit++) {
        const Settings outputs = outputs_in(f->pool, machine, f->state, exit->transition);
        const char *condition = condition_of(f->pool, machine, exit->transition);
        if (exit->after > 0 || outputs.formulas.count > 0 ||
            (condition && reads_parameters(f->pool, machine, condition)))
            return (FactoredState){0};
        if (exit->transition->source != FROM_STATE)
            continue;
        length += condition ? strlen(condition) : 0;
        keys_intern_pair(&targets, 0, exit->transition->to);
        own_count++;
    }
    if (own_count < targets.count + FEWEST_SAVED || !are_mere_rows(f))
        return (FactoredState){0};

    FactoredState factored = {{.form = SET_BY_NAME}, joined_transitions(f)};
    const Names *names = &machine->outputs.names;
    for (uint32_t first = 0; first < names->count; first += vector_length(names, first))
        if (!factor_port(f, first, &factored.outputs))
            return (FactoredState){0};
    const bool is_worth_it = factored.outputs.formulas.count > 0 && 3 * f->length <= 2 * length;
    return is_worth_it ? factored : (FactoredState){0};
}

/* The new transitions of a state stand where its first did. */
static Written *rewritten(Pool *pool, const Written *written, const FactoredState *factored) {
    Written *result = COPY_ARRAY(pool, written, 1);
    result->states.at = COPY_ARRAY(pool, written->states.at, written->states.count);
    result->transitions = (WrittenTransitions){0};
    bool *is_done = NEW_ARRAY(pool, bool, written->states.count);
    for (size_t i = 0; i < written->transitions.count; i++) {
        const WrittenTransition *own = &written->transitions.at[i];
        if (own->source != FROM_STATE || factored[own->from].transitions.count == 0) {
            PUSH(pool, result->transitions, *own);
        } else if (!is_done[own->from]) {
            const FactoredState *state = &factored[own->from];
            is_done[own->from] = true;
            result->states.at[own->from].outputs = state->outputs;
            for (size_t j = 0; j < state->transitions.count; j++)
                PUSH(pool, result->transitions, state->transitions.at[j]);
        }
    }
    return result;
}

const Machine *with_factored_outputs(Pool *pool, const Machine *machine) {
    if (!machine->written || machine->kind == MOORE || machine->boundary->outputs ||
        !machine->outputs.named || is_symbolic(&machine->inputs))
        return machine;

    Pool *scratch = pool_new(pool);
    const Wording *wording = parse_wording(scratch, machine);
    FactoredState *factored = NEW_ARRAY(scratch, FactoredState, state_count(machine));
    bool any = false;
    for (state_id state = 0; state < state_count(machine); state++) {
        if (wording->own[state].count <= FEWEST_SAVED || wording->holds[state] > 0)
            continue;
        StateFactoring f = {scratch, machine, state, .exits = state_exits(scratch, wording, state)};
        find_rivals(scratch, machine, &f.exits);
        factored[state] = factor_state(&f);
        any = any || factored[state].transitions.count > 0;
    }

    Machine *result = NULL;
    if (any) {
        Written *trial = rewritten(scratch, machine->written, factored);
        const bool *fits = try_wording(scratch, machine, trial);
        for (state_id state = 0; state < state_count(machine); state++)
            factored[state].transitions.count *= fits[state];
        result = COPY_ARRAY(pool, machine, 1);
        Written *written = written_copy(pool, rewritten(scratch, machine->written, factored));
        written->has_priority = trial->has_priority;
        result->written = written;
    }
    pool_free(scratch);
    return result ? result : machine;
}
