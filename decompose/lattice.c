/* The lattice of partitions with the substitution property, by Hartmanis and Stearns's procedure
 * (1966). First the basic partitions, one closure for each pair of states; then their joins.
 *
 * In most machines most pairs drag all states together. Such pairs are remembered, and a closure
 * that comes to one stops there, which brings the n^3 steps near to n^2. The joins may be
 * exponentially many. */
#include "decompose/lattice.h"

#include <assert.h>

#include "base/random.h"
#include "base/sort.h"

enum {
    MOST_STATES_REMEMBERED = 20000, /* a bit for each pair of so many takes 25 MB */
};

PartitionSet partition_set_new(Pool *pool) {
    return (PartitionSet){.pool = pool, .seen = keys_new(pool, 2)};
}

uint32_t partition_set_add(PartitionSet *set, const Partition *partition) {
    word fingerprint[2] = {0, 1};
    for (state_id state = 0; state < partition->states; state++)
        for (int half = 0; half < 2; half++)
            fingerprint[half] +=
                scramble(pair_key(state, partition->block[state]) * 2 + (word)half + 1);
    const uint32_t index = keys_intern(&set->seen, fingerprint);
    if (index == set->list.count)
        PUSH(set->pool, set->list, partition_copy(set->pool, partition));
    assert(partition_order(&set->list.at[index], partition) == 0);
    return index;
}

uint32_t partition_set_add_current(PartitionSet *set, const Congruence *congruence) {
    Pool *scratch = pool_new(set->pool);
    const Partition partition = partition_of_congruence(scratch, congruence);
    const uint32_t index = partition_set_add(set, &partition);
    pool_free(scratch);
    return index;
}

Partition basic_partition(Pool *pool, const Machine *machine, state_id a, state_id b) {
    Pool *scratch = pool_new(pool);
    const Effort effort = {0};
    Budget budget = budget_of(&effort, UNLIMITED_STEPS);
    Congruence *congruence = congruence_new(scratch, machine, &budget);
    congruence_merge(congruence, a, b);
    const Partition partition = partition_of_congruence(pool, congruence);
    pool_free(scratch);
    return partition;
}

typedef struct {
    Pool *pool;
    Congruence *congruence;
    size_t limit;
    PartitionSet found;
    VEC(word) generators; /* a pair for each distinct basic partition */
    word *collapsing;     /* a bit for each pair whose basic partition is one; may be NULL */
} LatticeEnumeration;

static size_t pair_bit(state_id a, state_id b) {
    return (size_t)MAX(a, b) * (MAX(a, b) - 1) / 2 + MIN(a, b);
}

static bool is_not_collapsing(void *context, const Congruence *congruence, state_id a, state_id b) {
    (void)congruence;
    return !bit_test(context, pair_bit(a, b));
}

/* Records the closure of the present partition and a pair. Returns whether it is less than one. */
static bool record_with(LatticeEnumeration *e, state_id a, state_id b) {
    const size_t mark = congruence_mark(e->congruence);
    const bool proper = congruence_merge(e->congruence, a, b) && e->congruence->blocks > 1;
    if (proper)
        partition_set_add_current(&e->found, e->congruence);
    congruence_undo(e->congruence, mark);
    return proper;
}

static bool may_go_on(const LatticeEnumeration *e) {
    return e->found.list.count <= e->limit && budget_spend(e->congruence->budget, 1);
}

static bool find_basic_partitions(LatticeEnumeration *e) {
    const uint32_t states = state_count(e->congruence->machine);
    for (state_id a = 0; a < states; a++) {
        for (state_id b = a + 1; b < states; b++) {
            const size_t known = e->found.list.count;
            if (!record_with(e, a, b) && e->collapsing)
                bit_set(e->collapsing, pair_bit(a, b));
            if (e->found.list.count > known)
                PUSH(e->pool, e->generators, pair_key(a, b));
            if (!may_go_on(e))
                return false;
        }
    }
    return true;
}

/* An unspecified next state constrains nothing, so a sum may need closing again; merging does so.
 */
static bool find_joins(LatticeEnumeration *e) {
    for (size_t index = 0; index < e->found.list.count; index++) {
        const Partition partition = e->found.list.at[index];
        congruence_undo(e->congruence, 0);
        if (is_trivial(&partition) || !merge_partition(e->congruence, &partition))
            continue;
        for (size_t i = 0; i < e->generators.count; i++) {
            const state_id a = pair_first(e->generators.at[i]),
                           b = pair_second(e->generators.at[i]);
            if (partition.block[a] != partition.block[b])
                record_with(e, a, b);
            if (!may_go_on(e))
                return false;
        }
    }
    return !e->congruence->budget->exhausted;
}

static int compare_partitions(const void *a, const void *b) {
    return partition_order(a, b);
}

Lattice find_lattice(Pool *pool, const Machine *machine, size_t limit, Budget *budget) {
    const uint32_t states = state_count(machine);
    LatticeEnumeration e = {
        .pool = pool_new(pool), .limit = limit, .found = partition_set_new(pool)};
    e.congruence = congruence_new(e.pool, machine, budget);
    if (states <= MOST_STATES_REMEMBERED) {
        e.congruence->guard = is_not_collapsing;
        e.congruence->guard_context = e.collapsing =
            NEW_ARRAY(e.pool, word, words_for(pair_bit(states, 0)));
    }
    const Partition zero = partition_zero(e.pool, states), one = partition_one(e.pool, states);
    partition_set_add(&e.found, &zero);
    partition_set_add(&e.found, &one);
    Lattice lattice = {.complete = find_basic_partitions(&e) && find_joins(&e)};
    lattice.partitions = e.found.list;
    lattice.partitions.count = MIN(lattice.partitions.count, MAX(limit, 2));
    sort_stably(lattice.partitions.at, lattice.partitions.count, sizeof(Partition),
                compare_partitions);
    pool_free(e.pool);
    assert(is_zero(&lattice.partitions.at[0]) && LAST(lattice.partitions).blocks == 1);
    return lattice;
}

HasseEdges hasse_edges(Pool *pool, const Lattice *lattice) {
    const uint32_t count = (uint32_t)lattice->partitions.count;
    const size_t words = words_for(count);
    word *below = NEW_ARRAY(pool, word, count * words);
    HasseEdges edges = {0};
    for (uint32_t upper = 0; upper < count; upper++) {
        word *known = below + upper * words;
        /* From the largest down, so that whatever lies between has been met first. */
        for (uint32_t lower = upper; lower-- > 0;) {
            if (bit_test(known, lower) || !partition_at_most(pool, &lattice->partitions.at[lower],
                                                             &lattice->partitions.at[upper]))
                continue;
            PUSH(pool, edges, (HasseEdge){lower, upper});
            for (size_t w = 0; w < words; w++)
                known[w] |= below[lower * words + w];
            bit_set(known, lower);
        }
    }
    pool_release(below);
    return edges;
}

const char *lattice_label(Pool *pool, const Lattice *lattice, size_t index) {
    assert(index < lattice->partitions.count);

    if (index == 0)
        return "0";
    return index + 1 == lattice->partitions.count ? "1" : format_string(pool, "π%zu", index);
}
