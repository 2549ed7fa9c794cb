/* The subset construction of Rabin and Scott, with lambda closures, for the reachable sets alone.
 *
 * Inputs are cubes. So the moves out of a set are split on one input bit after another, by
 * Shannon's expansion, until each move either holds the whole of a region or none of it. A set
 * costs its moves times the bits that tell them apart; n states can make 2^n sets. */
#include "fsm/subsets.h"

#include "base/limits.h"
#include "base/sort.h"

typedef struct {
    Pool *pool, *scratch;
    const Nfa *nfa;
    const Move *moves; /* grouped by `from` */
    const uint32_t *first_move;
    Subsets subsets;
    Names known; /* each set, as its key */
    Text key;
    IndexVec reached; /* the set in the making */
    bool *is_reached;
    IndexVec stack; /* of moves: those that meet the region, above those that met the wider ones */
    word *region;
    state_id source; /* the set whose moves are being made */
    uint64_t steps;
} SubsetBuilder;

static SubsetBuilder builder_new(Pool *pool, const Nfa *nfa) {
    Pool *scratch = pool_new(pool);
    uint32_t *first = NEW_ARRAY(scratch, uint32_t, (size_t)nfa->state_count + 2);
    for (size_t i = 0; i < nfa->moves.count; i++)
        first[nfa->moves.at[i].from + 2]++;
    for (state_id state = 0; state < nfa->state_count; state++)
        first[state + 2] += first[state + 1];
    Move *grouped = NEW_ARRAY(scratch, Move, nfa->moves.count);
    for (size_t i = 0; i < nfa->moves.count; i++)
        grouped[first[nfa->moves.at[i].from + 1]++] = nfa->moves.at[i];

    return (SubsetBuilder){pool,
                           scratch,
                           nfa,
                           grouped,
                           first,
                           .known = names_new(scratch),
                           .key = text_new(scratch),
                           .is_reached = NEW_ARRAY(scratch, bool, nfa->state_count),
                           .region = cube_new(scratch, nfa->layout)};
}

static void spend(SubsetBuilder *b, size_t steps) {
    b->steps += steps;
    if (b->steps > MAX_SUBSET_STEPS)
        fail(b->pool, STATUS_LIMIT,
             "making the acceptor deterministic takes more than the limit of %d steps",
             MAX_SUBSET_STEPS);
}

static void reach(SubsetBuilder *b, state_id state) {
    if (!b->is_reached[state])
        PUSH(b->scratch, b->reached, state);
    b->is_reached[state] = true;
}

static void close_under_lambda(SubsetBuilder *b) {
    for (size_t i = 0; i < b->reached.count; i++) {
        const uint32_t *first = b->first_move + b->reached.at[i];
        spend(b, 1 + first[1] - first[0]);
        for (const Move *move = b->moves + first[0]; move < b->moves + first[1]; move++)
            if (move->input == LAMBDA)
                reach(b, move->to);
    }
}

/* In base 64, with a mark on the last digit. */
static void put_key(Text *key, state_id state) {
    enum { BASE = 64 };
    for (; state >= BASE; state /= BASE)
        put_char(key, (char)(BASE + state % BASE));
    put_char(key, (char)(2 * BASE + state));
}

/* The number of the closure of the states that were reached, which are then forgotten. */
static state_id take_reached_set(SubsetBuilder *b) {
    assert(b->reached.count > 0);
    close_under_lambda(b);
    sort_indices(b->reached.at, b->reached.count);
    b->key.length = 0;
    for (size_t i = 0; i < b->reached.count; i++) {
        put_key(&b->key, b->reached.at[i]);
        b->is_reached[b->reached.at[i]] = false;
    }

    const state_id set = names_intern(&b->known, (Span){b->key.bytes, b->key.length});
    if (set >= MAX_SUBSETS)
        fail(b->pool, STATUS_LIMIT,
             "making the acceptor deterministic gives more than the limit of %d states",
             MAX_SUBSETS);
    if (set == subset_count(&b->subsets)) {
        for (size_t i = 0; i < b->reached.count; i++)
            PUSH(b->pool, b->subsets.members, b->reached.at[i]);
        PUSH(b->pool, b->subsets.first, (uint32_t)b->subsets.members.count);
    }
    b->reached.count = 0;
    return set;
}

static Literal literal_in(const SubsetBuilder *b, size_t stacked, uint32_t bit) {
    return cube_get(key_of(b->nfa->cubes, b->moves[b->stack.at[stacked]].input), bit);
}

/* The first bit from `bit` on that a move from `bottom` up fixes, or the number of bits. */
static uint32_t splitting_bit(SubsetBuilder *b, size_t bottom, uint32_t bit) {
    for (; bit < b->nfa->layout->binary; bit++) {
        spend(b, b->stack.count - bottom);
        for (size_t i = bottom; i < b->stack.count; i++)
            if (literal_in(b, i, bit) != LITERAL_ANY)
                return bit;
    }
    return bit;
}

/* The moves from `bottom` up meet the region, and hold all of it in the bits before `from_bit`. */
static void split_region(SubsetBuilder *b, size_t bottom, uint32_t from_bit) {
    const size_t top = b->stack.count;
    if (top == bottom)
        return;
    const uint32_t bit = splitting_bit(b, bottom, from_bit);
    if (bit == b->nfa->layout->binary) {
        for (size_t i = bottom; i < top; i++)
            reach(b, b->moves[b->stack.at[i]].to);
        const Move move = {b->source, take_reached_set(b), keys_intern(b->nfa->cubes, b->region)};
        PUSH(b->pool, b->subsets.moves, move);
        return;
    }

    for (Literal half = LITERAL_ZERO; half <= LITERAL_ONE; half++) {
        for (size_t i = bottom; i < top; i++) {
            const uint32_t move = b->stack.at[i];
            if (literal_in(b, i, bit) & half)
                PUSH(b->scratch, b->stack, move);
        }
        cube_set(b->region, bit, half);
        split_region(b, top, bit + 1);
        b->stack.count = top;
    }
    cube_set(b->region, bit, LITERAL_ANY);
}

Subsets subset_construction(Pool *pool, const Nfa *nfa) {
    SubsetBuilder b = builder_new(pool, nfa);
    PUSH(pool, b.subsets.first, 0);
    for (size_t i = 0; i < nfa->starts.count; i++)
        reach(&b, nfa->starts.at[i]);
    take_reached_set(&b);

    for (; b.source < subset_count(&b.subsets); b.source++) {
        b.stack.count = 0;
        for (size_t i = b.subsets.first.at[b.source]; i < b.subsets.first.at[b.source + 1]; i++) {
            const uint32_t *first = b.first_move + b.subsets.members.at[i];
            for (uint32_t move = first[0]; move < first[1]; move++)
                if (b.moves[move].input != LAMBDA)
                    PUSH(b.scratch, b.stack, move);
        }
        split_region(&b, 0, 0);
    }
    pool_free(b.scratch);
    return b.subsets;
}
