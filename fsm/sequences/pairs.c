/* Breadth-first search of the pair graph, backwards from the pairs that one letter settles. For n
 * states and k letters it takes O(k n^2) time and O(n^2) memory. Any two rows that meet share a
 * letter, so r rows can take the letters' place, in O(r^2) time, where that is less. */
#include "fsm/sequences/pairs.h"

#include "base/cutoff.h"

static bool settles(const PairDistances *pairs, LetterEntry a, LetterEntry b) {
    if (pairs->goal == BY_OUTPUTS)
        return entries_conflict(pairs->table, a, b);
    if (a.next == NO_STATE || b.next == NO_STATE)
        return false;
    return a.next == b.next || (pairs->goal == BY_EITHER && entries_conflict(pairs->table, a, b));
}

/* A row, and the state that has it. */
typedef struct {
    state_id from;
    cube_id input;
} RowArrival;

typedef VEC(RowArrival) RowArrivals;

typedef struct {
    Pool *pool;
    PairDistances *pairs;
    IndexVec queue;
    /* By letters: linked lists of the states that a distinct letter leads to a state. Each link is
     * a state plus 1. */
    uint32_t *first, *next;
    RowArrivals *arrivals; /* by rows: for each state, those that lead to it; else NULL */
} DistanceSearch;

static void set_distance(DistanceSearch *s, state_id a, state_id b, uint32_t length) {
    const uint32_t states = s->pairs->table->states;
    s->pairs->lengths[a * states + b] = s->pairs->lengths[b * states + a] = length;
    PUSH(s->pool, s->queue, a * states + b);
}

static bool is_settled_by_letter(const DistanceSearch *s, state_id a, state_id b) {
    const LetterTable *table = s->pairs->table;
    keep_time(s->pool, table->distinct.count);
    for (const uint32_t *letter = table->distinct.at; letter < VEC_END(table->distinct); letter++)
        if (settles(s->pairs, entry_at(table, a, *letter), entry_at(table, b, *letter)))
            return true;
    return false;
}

static bool is_settled_by_rows(const DistanceSearch *s, state_id a, state_id b) {
    const Machine *machine = s->pairs->table->machine;
    keep_time(s->pool, (uint64_t)row_count(machine, a) * row_count(machine, b));
    FOR_EACH_ROW (own, machine, a)
        FOR_EACH_ROW (other, machine, b)
            if (settles(s->pairs, (LetterEntry){own->next, own->output},
                        (LetterEntry){other->next, other->output}) &&
                inputs_meet(machine, own->input, other->input))
                return true;
    return false;
}

static void list_letters_into_states(DistanceSearch *s) {
    const LetterTable *table = s->pairs->table;
    const size_t letters = table->distinct.count;
    s->first = NEW_ARRAY(s->pool, uint32_t, letters * table->states);
    s->next = NEW_ARRAY(s->pool, uint32_t, letters * table->states);
    for (state_id state = 0; state < table->states; state++) {
        for (size_t i = 0; i < letters; i++) {
            const state_id next = entry_at(table, state, table->distinct.at[i]).next;
            if (next == NO_STATE)
                continue;
            s->next[state * letters + i] = s->first[next * letters + i];
            s->first[next * letters + i] = state + 1;
        }
    }
}

static void list_rows_into_states(DistanceSearch *s) {
    const Machine *machine = s->pairs->table->machine;
    s->arrivals = NEW_ARRAY(s->pool, RowArrivals, state_count(machine));
    for (state_id state = 0; state < state_count(machine); state++)
        FOR_EACH_ROW (row, machine, state)
            if (row->next != NO_STATE)
                PUSH(s->pool, s->arrivals[row->next], (RowArrival){state, row->input});
}

static void step_back_by_letters(DistanceSearch *s, state_id a, state_id b, uint32_t length) {
    const size_t letters = s->pairs->table->distinct.count;
    uint64_t steps = 4 * letters;
    for (size_t i = 0; i < letters; i++)
        for (uint32_t p = s->first[a * letters + i]; p; p = s->next[(p - 1) * letters + i])
            for (uint32_t q = s->first[b * letters + i]; q;
                 q = s->next[(q - 1) * letters + i], steps++)
                if (pair_distance(s->pairs, p - 1, q - 1) == 0)
                    set_distance(s, p - 1, q - 1, length);
    keep_time(s->pool, steps);
}

static void step_back_by_rows(DistanceSearch *s, state_id a, state_id b, uint32_t length) {
    const Machine *machine = s->pairs->table->machine;
    keep_time(s->pool, 1 + (uint64_t)s->arrivals[a].count * s->arrivals[b].count);
    for (size_t i = 0; i < s->arrivals[a].count; i++) {
        for (size_t j = 0; j < s->arrivals[b].count; j++) {
            const RowArrival p = s->arrivals[a].at[i], q = s->arrivals[b].at[j];
            if (pair_distance(s->pairs, p.from, q.from) == 0 &&
                inputs_meet(machine, p.input, q.input))
                set_distance(s, p.from, q.from, length);
        }
    }
}

PairDistances pair_distances(Pool *pool, const LetterTable *table, PairGoal goal) {
    const uint32_t states = table->states;
    const uint64_t rows = table->machine->rows.count, all = (uint64_t)states * (states - 1) / 2;
    PairDistances pairs = {table, goal, NEW_ARRAY(pool, uint32_t, (size_t)states * states)};
    DistanceSearch s = {pool_new(pool), .pairs = &pairs};
    const bool by_rows = rows * rows < (uint64_t)states * states * table->distinct.count;
    (by_rows ? list_rows_into_states : list_letters_into_states)(&s);

    for (state_id a = 0; a < states; a++)
        for (state_id b = 0; b < a; b++)
            if (by_rows ? is_settled_by_rows(&s, a, b) : is_settled_by_letter(&s, a, b))
                set_distance(&s, a, b, 1);
    for (size_t done = 0; done < s.queue.count && s.queue.count < all; done++) {
        const state_id a = s.queue.at[done] / states, b = s.queue.at[done] % states;
        (by_rows ? step_back_by_rows : step_back_by_letters)(&s, a, b,
                                                             pair_distance(&pairs, a, b) + 1);
    }
    pool_free(s.pool);
    return pairs;
}

static bool leads_closer(const PairDistances *pairs, LetterEntry a, LetterEntry b, uint32_t left) {
    if (left == 1)
        return settles(pairs, a, b);
    return a.next != NO_STATE && b.next != NO_STATE &&
           pair_distance(pairs, a.next, b.next) == left - 1;
}

void add_settling_word(Pool *pool, const PairDistances *pairs, state_id a, state_id b,
                       IndexVec *letters) {
    assert(pair_distance(pairs, a, b) > 0);

    const LetterTable *table = pairs->table;
    for (uint32_t left = pair_distance(pairs, a, b); left > 0; left--) {
        const uint32_t *letter = table->distinct.at;
        while (!leads_closer(pairs, entry_at(table, a, *letter), entry_at(table, b, *letter), left))
            letter++;
        PUSH(pool, *letters, *letter);
        a = entry_at(table, a, *letter).next;
        b = entry_at(table, b, *letter).next;
    }
}
