/* A plain search on sets as masks, which knows nothing of distances or blocks. A position of a
 * preset experiment has, for each state that the machine may be in, the states that may have given
 * the same outputs. One of an adaptive experiment is a single set, which each value of the outputs
 * narrows. Positions are listed breadth first, and then won round by round. */
#include "fsm/sequences/recheck.h"

#include "fsm/state_table.h"

enum { RECHECK_STEPS = 5000000, MOST_OUTPUTS_ENUMERATED = 6 };
enum { WON = 0, START = 1 }; /* positions */

typedef struct {
    uint32_t from;
    size_t first, end; /* in `replies` */
} PlainMove;

typedef struct {
    Pool *pool;
    const Experiment *experiment;
    const Machine *machine;
    Keys positions;
    Cover values; /* of the outputs */
    VEC(PlainMove) moves;
    IndexVec replies;
    Row rows[WORD_BITS]; /* on the letter in hand */
    uint64_t steps;
} PlainSearch;

static word only(state_id state) {
    return (word)1 << state;
}

static bool reply_preset(PlainSearch *s, const word *alike) {
    const bool distinguishes = s->experiment->kind == DISTINGUISHING;
    word next[WORD_BITS] = {0};
    bool has_open = false, has_doubt = false;
    for (state_id a = 0; a < state_count(s->machine); a++) {
        FOR_EACH_BIT (b, &alike[a], 1) {
            const Row own = s->rows[a], other = s->rows[b];
            s->steps++;
            if (s->experiment->kind != SYNCHRONIZING &&
                !outputs_agree(s->machine, own.output, other.output))
                continue;
            if (own.next == NO_STATE || other.next == NO_STATE) {
                if (a != b || !distinguishes)
                    return false;
                has_open = true;
                continue;
            }
            if (a != b && own.next == other.next && distinguishes)
                return false;
            next[own.next] |= only(other.next);
            has_doubt |= own.next != other.next;
        }
    }
    if (has_doubt && has_open)
        return false;
    PUSH(s->pool, s->replies, has_doubt ? keys_intern(&s->positions, next) : WON);
    return true;
}

static bool reply_adaptive(PlainSearch *s, const word *set) {
    const ExperimentKind kind = s->experiment->kind;
    for (size_t i = 0; i < s->values.count; i++) {
        word before = 0, after = 0;
        bool has_open = false;
        FOR_EACH_BIT (state, set, 1) {
            const Row row = s->rows[state];
            s->steps++;
            if (!cubes_meet(s->values.layout, output_cube(s->machine, row.output),
                            cover_at(&s->values, i)))
                continue;
            before |= only(state);
            after |= row.next == NO_STATE ? 0 : only(row.next);
            has_open |= row.next == NO_STATE;
        }
        if (!before || (kind == DISTINGUISHING && word_count(before) == 1))
            continue;
        if (kind == DISTINGUISHING ? word_count(after) < word_count(before) : has_open)
            return false;
        if (kind == SYNCHRONIZING || word_count(after) > 1)
            PUSH(s->pool, s->replies, keys_intern(&s->positions, &after));
    }
    return true;
}

static void list_moves(PlainSearch *s, uint32_t position) {
    const Cover *points = &s->experiment->pairs.table->points;
    word own[WORD_BITS];
    memcpy(own, key_of(&s->positions, position), s->positions.width * sizeof *own);
    for (size_t letter = 0; letter < points->count; letter++) {
        for (state_id state = 0; state < state_count(s->machine); state++) {
            const Row *row = row_for_column(s->machine, state, cover_at(points, letter));
            s->rows[state] = row ? *row : (Row){FULL_CUBE, NO_STATE, FULL_CUBE};
            s->steps += 1 + row_count(s->machine, state);
        }
        const size_t first = s->replies.count;
        if (s->experiment->is_adaptive ? reply_adaptive(s, own) : reply_preset(s, own))
            PUSH(s->pool, s->moves, (PlainMove){position, first, s->replies.count});
    }
}

static bool wins_below(PlainSearch *s, uint32_t goal, uint32_t length) {
    uint32_t *won_in = NEW_ARRAY(s->pool, uint32_t, s->positions.count); /* the round, plus 1 */
    won_in[goal] = 1;
    bool has_changed = true;
    for (uint32_t round = 1; round < length && has_changed && s->steps < RECHECK_STEPS; round++) {
        has_changed = false;
        for (const PlainMove *move = s->moves.at; move < VEC_END(s->moves); move++) {
            bool wins = won_in[move->from] == 0;
            for (size_t i = move->first; i < move->end && wins; i++)
                wins = won_in[s->replies.at[i]] > 0 && won_in[s->replies.at[i]] <= round;
            if (wins)
                won_in[move->from] = round + 1;
            has_changed |= wins;
        }
        s->steps += s->moves.count / 4;
    }
    const bool wins = won_in[START] > 0;
    pool_release(won_in);
    return wins;
}

/* Returns false if they are too many. */
static bool list_output_values(PlainSearch *s) {
    const Machine *machine = s->machine;
    const Layout *layout = s->values.layout;
    if (layout->binary <= MOST_OUTPUTS_ENUMERATED) {
        for (uint32_t value = 0; value >> layout->binary == 0; value++)
            cube_set_number(layout, cover_add(&s->values, layout->full), value);
        return true;
    }
    for (cube_id output = 0; output < machine->output_cubes.count; output++)
        if (output_is_complete(machine, output))
            cover_add(&s->values, output_cube(machine, output));
    for (const Row *row = machine->rows.at; row < VEC_END(machine->rows); row++)
        if (!output_is_complete(machine, row->output))
            return false;
    return true;
}

bool finds_experiment_below(Pool *pool, const Experiment *e, uint32_t length) {
    const Machine *machine = e->pairs.table->machine;
    const uint32_t states = state_count(machine);
    PlainSearch s = {pool, e, machine, keys_new(pool, e->is_adaptive ? 1 : states),
                     .values = cover_new(pool, machine->outputs.layout)};
    if (states > WORD_BITS || length == 0 || (e->is_adaptive && !list_output_values(&s)))
        return false;

    word position[WORD_BITS] = {0}, all = 0;
    keys_intern(&s.positions, position);
    for (size_t i = 0; i < e->starts.count; i++)
        all |= only(e->starts.at[i]);
    for (size_t i = 0; i < e->starts.count; i++)
        position[e->is_adaptive ? 0 : e->starts.at[i]] = all;
    keys_intern(&s.positions, position);

    for (uint32_t done = START, depth = 1; done < s.positions.count && depth < length; depth++) {
        for (const uint32_t end = s.positions.count; done < end && s.steps < RECHECK_STEPS; done++)
            list_moves(&s, done);
        if (s.steps >= RECHECK_STEPS)
            break;
    }
    s.steps = 0;
    if (!e->is_adaptive || e->kind != SYNCHRONIZING)
        return wins_below(&s, WON, length);

    for (state_id state = 0; state < states; state++) {
        const uint32_t goal = keys_find(&s.positions, &(word){only(state)});
        if (goal != NO_KEY && wins_below(&s, goal, length))
            return true;
    }
    return false;
}
