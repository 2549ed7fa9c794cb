/* Breadth-first search of the pair graph, backwards from the pairs that one letter settles. For n
 * states and k letters it takes O(k n^2) time and O(n^2) memory. */
#include "fsm/sequences/pairs.h"

#include "base/cutoff.h"

static bool settles(const PairDistances *pairs, LetterEntry a, LetterEntry b) {
    if (pairs->goal == BY_OUTPUTS)
        return entries_conflict(pairs->table, a, b);
    if (a.next == NO_STATE || b.next == NO_STATE)
        return false;
    return a.next == b.next || (pairs->goal == BY_EITHER && entries_conflict(pairs->table, a, b));
}

static void set_distance(Pool *pool, PairDistances *pairs, IndexVec *queue, state_id a, state_id b,
                         uint32_t length) {
    const uint32_t states = pairs->table->states;
    pairs->lengths[a * states + b] = pairs->lengths[b * states + a] = length;
    PUSH(pool, *queue, a * states + b);
}

static bool is_settled_at_once(const PairDistances *pairs, state_id a, state_id b) {
    const LetterTable *table = pairs->table;
    for (const uint32_t *letter = table->distinct.at; letter < VEC_END(table->distinct); letter++)
        if (settles(pairs, entry_at(table, a, *letter), entry_at(table, b, *letter)))
            return true;
    return false;
}

/* Linked lists of the states that a distinct letter leads to a state. Each link is a state plus 1.
 */
typedef struct {
    uint32_t *first, *next;
} Predecessors;

static Predecessors list_predecessors(Pool *pool, const LetterTable *table) {
    const size_t letters = table->distinct.count;
    const Predecessors lists = {NEW_ARRAY(pool, uint32_t, letters * table->states),
                                NEW_ARRAY(pool, uint32_t, letters * table->states)};
    for (state_id state = 0; state < table->states; state++) {
        for (size_t i = 0; i < letters; i++) {
            const state_id next = entry_at(table, state, table->distinct.at[i]).next;
            if (next == NO_STATE)
                continue;
            lists.next[state * letters + i] = lists.first[next * letters + i];
            lists.first[next * letters + i] = state + 1;
        }
    }
    return lists;
}

PairDistances pair_distances(Pool *pool, const LetterTable *table, PairGoal goal) {
    const uint32_t states = table->states;
    const size_t letters = table->distinct.count, all = (size_t)states * (states - 1) / 2;
    PairDistances pairs = {table, goal, NEW_ARRAY(pool, uint32_t, (size_t)states * states)};
    Pool *scratch = pool_new(pool);
    IndexVec queue = {0};
    for (state_id a = 0; a < states; a++) {
        keep_time(pool, a * letters);
        for (state_id b = 0; b < a; b++)
            if (is_settled_at_once(&pairs, a, b))
                set_distance(scratch, &pairs, &queue, a, b, 1);
    }

    const Predecessors lists = list_predecessors(scratch, table);
    for (size_t done = 0; done < queue.count && queue.count < all; done++) {
        keep_time(pool, 4 * letters);
        const state_id a = queue.at[done] / states, b = queue.at[done] % states;
        const uint32_t length = pair_distance(&pairs, a, b) + 1;
        for (size_t i = 0; i < letters; i++)
            for (uint32_t p = lists.first[a * letters + i]; p;
                 p = lists.next[(p - 1) * letters + i])
                for (uint32_t q = lists.first[b * letters + i]; q;
                     q = lists.next[(q - 1) * letters + i])
                    if (pair_distance(&pairs, p - 1, q - 1) == 0)
                        set_distance(scratch, &pairs, &queue, p - 1, q - 1, length);
    }
    pool_free(scratch);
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
