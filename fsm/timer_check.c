/* The self-check of phases, flattening and folding, which is our own. It shares no code with them.
 *
 * They cut cubes to make rows. This only judges rows, by the rules of machine.h: in a clock, the
 * rows whose timers have run out are due; of those that apply, the longest timer decides; and where
 * none applies, the state waits, stays or is open.
 *
 * Cubes are compared only in a clock in which a timer runs out. Any other must repeat the rows of
 * the clock before, so the cost is linear in the untimed machine. */
#include <assert.h>

#include "fsm/timers.h"
#include "logic/overlaps.h"
#include "logic/sets.h"

typedef struct {
    Pool *pool;
    const Machine *timed, *untimed;
    const Unrolling *unrolling;
    uint32_t *first; /* for each timed state, the position of its first clock in the order */

    /* The clock in hand. */
    state_id state;
    uint32_t clock, position;
    TaggedCubes due, given;            /* rows of the timed machine, and of the untimed one */
    bool *due_is_held, *given_is_held; /* for each of the state's rows: one of the other side's
                                        * holds all its inputs */
    bool agree;
} TimerCheck;

static state_id state_at(const TimerCheck *c, uint32_t position) {
    return c->unrolling->order ? c->unrolling->order[position] : position;
}

static uint32_t clocks_at(const TimerCheck *c, uint32_t position) {
    return c->unrolling->phases ? c->unrolling->phases[position].clocks : 1;
}

static uint32_t last_clock(const Machine *timed, state_id state) {
    return MAX(1, timer_length(timed, state));
}

static const Row *rows_of(const Machine *machine, state_id state) {
    return machine->rows.at + machine->first_row.at[state];
}

/* Fills `first`. Returns whether each untimed state stands for clocks of its own, and all do. */
static bool place_states(const TimerCheck *c) {
    const Phase *phases = c->unrolling->phases;
    const uint32_t count = state_count(c->untimed);
    bool *seen = NEW_ARRAY(c->pool, bool, count);
    uint32_t position = 0;
    for (state_id state = 0; state < state_count(c->timed); state++) {
        c->first[state] = position;
        for (uint64_t clock = 1; clock <= last_clock(c->timed, state);
             clock += clocks_at(c, position++)) {
            if (position == count || state_at(c, position) >= count || seen[state_at(c, position)])
                return false;
            if (phases && (phases[position].owner != state || phases[position].start != clock))
                return false;
            seen[state_at(c, position)] = true;
        }
    }
    return position == count;
}

/* The first clock after the one in hand in which the state may act differently. */
static uint32_t next_expiry(const TimerCheck *c) {
    uint32_t next = MAX(c->clock + 1, timer_length(c->timed, c->state));
    FOR_EACH_ROW (row, c->timed, c->state)
        if (row_timer(c->timed, row) > c->clock && row_timer(c->timed, row) < next)
            next = row_timer(c->timed, row);
    return next;
}

/* `output` is a cube of the timed machine. */
static bool gives(const TimerCheck *c, cube_id given, cube_id output) {
    return cubes_equal(c->timed->outputs.layout, output_cube(c->untimed, given),
                       output_cube(c->timed, output));
}

static bool takes_transition(const TimerCheck *c, const Row *given, const Row *due) {
    const state_id next = due->next == NO_STATE ? NO_STATE : state_at(c, c->first[due->next]);
    return given->next == next && gives(c, given->output, due->output);
}

/* Whether longer timers that have run out decide on all the inputs that the two rows share. */
static bool is_overruled(const TimerCheck *c, const Row *due, const word *input) {
    const Layout *layout = c->timed->inputs.layout;
    Cover longer = cover_new(c->pool, layout);
    FOR_EACH_ROW (row, c->timed, c->state)
        if (row_timer(c->timed, row) > row_timer(c->timed, due) &&
            row_timer(c->timed, row) <= c->clock)
            cover_add(&longer, input_cube(c->timed, row->input));

    word *shared = cube_new(c->pool, layout);
    cube_intersect(layout, shared, input, input_cube(c->timed, due->input));
    const bool overruled = cover_contains_cube(c->pool, &longer, shared);
    pool_release(shared);
    cover_release(&longer);
    return overruled;
}

static void judge_overlap(void *context, const TaggedCube *due, const TaggedCube *given) {
    TimerCheck *c = context;
    const Layout *layout = c->timed->inputs.layout;
    c->due_is_held[due->tag] |= cube_contains(layout, given->cube, due->cube);
    c->given_is_held[given->tag] |= cube_contains(layout, due->cube, given->cube);

    const Row *due_row = rows_of(c->timed, c->state) + due->tag;
    const Row *given_row = rows_of(c->untimed, state_at(c, c->position)) + given->tag;
    c->agree = c->agree &&
               (takes_transition(c, given_row, due_row) || is_overruled(c, due_row, given->cube));
}

/* What the state does where no row is due. Returns false if it then has no row at all. */
static bool find_idle_row(const TimerCheck *c, Row *idle) {
    const Machine *timed = c->timed;
    *idle = (Row){FULL_CUBE, NO_STATE, timed->state_output[c->state]};
    if (c->clock < timer_length(timed, c->state))
        idle->next = state_at(c, c->position + 1);
    else if (timed->timers[c->state].stays)
        idle->next = state_at(c, c->position);
    return idle->next != NO_STATE || (timed->kind == MOORE && idle->output != FULL_CUBE);
}

static Cover list_due_rows(TimerCheck *c) {
    Cover inputs = cover_new(c->pool, c->timed->inputs.layout);
    const Row *rows = rows_of(c->timed, c->state);
    c->due.count = 0;
    for (uint32_t i = 0; i < row_count(c->timed, c->state); i++) {
        if (row_timer(c->timed, &rows[i]) <= c->clock) {
            PUSH(c->pool, c->due, (TaggedCube){input_cube(c->timed, rows[i].input), i});
            cover_add(&inputs, LAST(c->due).cube);
        }
    }
    return inputs;
}

/* Whether each side has rows wherever the other has, but for those with which the state idles. */
static bool inputs_match(const TimerCheck *c, const Cover *due, const Cover *given) {
    for (const TaggedCube *row = c->due.at; row < VEC_END(c->due); row++)
        if (!c->due_is_held[row->tag] && !cover_contains_cube(c->pool, given, row->cube))
            return false;

    Row idle;
    const bool idles = find_idle_row(c, &idle);
    const Row *rows = rows_of(c->untimed, state_at(c, c->position));
    for (size_t i = 0; i < given->count; i++) {
        const bool is_idle =
            idles && rows[i].next == idle.next && gives(c, rows[i].output, idle.output);
        if (!is_idle && !c->given_is_held[i] &&
            !cover_contains_cube(c->pool, due, cover_at(given, i)))
            return false;
    }
    return !idles || ports_all_values_in(c->pool, &c->timed->inputs, given);
}

static bool follows_the_rules(TimerCheck *c) {
    Cover due = list_due_rows(c),
          given = state_inputs(c->pool, c->untimed, state_at(c, c->position));
    c->given.count = 0;
    for (uint32_t i = 0; i < given.count; i++)
        PUSH(c->pool, c->given, (TaggedCube){cover_at(&given, i), i});
    c->due_is_held = NEW_ARRAY(c->pool, bool, row_count(c->timed, c->state) + given.count);
    c->given_is_held = c->due_is_held + row_count(c->timed, c->state);

    c->agree = true;
    for_each_overlap(c->pool, c->timed->inputs.layout, &c->due, &c->given, judge_overlap, c);
    const bool follows = c->agree && inputs_match(c, &due, &given);

    pool_release(c->due_is_held);
    cover_release(&due);
    cover_release(&given);
    return follows;
}

/* For a clock between two in which timers run out: only the rows that wait lead elsewhere. */
static bool repeats_clock_before(const TimerCheck *c) {
    const state_id before = state_at(c, c->position - 1), now = state_at(c, c->position);
    if (row_count(c->untimed, before) != row_count(c->untimed, now))
        return false;

    const Row *model = rows_of(c->untimed, before);
    FOR_EACH_ROW (row, c->untimed, now) {
        const state_id next = model->next == now ? state_at(c, c->position + 1) : model->next;
        if (row->input != model->input || row->output != model->output || row->next != next)
            return false;
        model++;
    }
    return true;
}

static bool shows_state_output(const TimerCheck *c) {
    return c->timed->kind != MOORE || gives(c, c->untimed->state_output[state_at(c, c->position)],
                                            c->timed->state_output[c->state]);
}

/* If it is not, `clock` is left at the first that is wrong. */
static bool state_is_unrolled(TimerCheck *c) {
    c->position = c->first[c->state];
    c->clock = 1;
    if (strcmp(state_name(c->timed, c->state), state_name(c->untimed, state_at(c, c->position))) !=
        0)
        return false;
    if (c->state == c->timed->reset && c->untimed->reset != state_at(c, c->position))
        return false;

    for (uint32_t expiry = 1; c->clock <= last_clock(c->timed, c->state);
         c->clock += clocks_at(c, c->position++)) {
        const bool repeats = c->clock < expiry && repeats_clock_before(c);
        if (c->clock == expiry)
            expiry = next_expiry(c);
        const uint32_t clocks = clocks_at(c, c->position);
        if (clocks == 0 || clocks > expiry - c->clock || !shows_state_output(c))
            return false;
        if (!repeats && !follows_the_rules(c))
            return false;
    }
    return true;
}

void require_unrolling(Pool *pool, const Machine *timed, const Unrolling *unrolling,
                       const char *stage) {
    assert(timed->timers && !unrolling->machine->timers);

    TimerCheck c = {.pool = pool_new(pool),
                    .timed = timed,
                    .untimed = unrolling->machine,
                    .unrolling = unrolling};
    c.first = NEW_ARRAY(c.pool, uint32_t, state_count(timed));
    if (!place_states(&c))
        fail(pool, STATUS_BUG, "the result of %s does not have a state for each clock", stage);

    for (c.state = 0; c.state < state_count(timed); c.state++)
        if (!state_is_unrolled(&c))
            fail(pool, STATUS_BUG, "the result of %s is wrong in clock %u of state %s", stage,
                 c.clock, state_name(timed, c.state));
    pool_free(c.pool);
}
