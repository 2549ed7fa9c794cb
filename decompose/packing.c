/* Greedy bin packing under the substitution property, by a method of our own. A packing tries a
 * closure for each state and block at most.
 *
 * Packing takes the seed's blocks from the largest down, and then single states, those that no run
 * returns to first: placing one forces the places of its successors, so that few choices are left
 * to chance. Each joins the best settled block that it can, or is settled itself.
 *
 * Half the time, the states that fit a block without forcing anything are placed before those, from
 * the other end. That keeps a cycle which belongs elsewhere from filling the block first. */
#include "decompose/packing.h"

#include <assert.h>

#include "base/sort.h"
#include "fsm/graph.h"

enum {
    ANCHORS = 4, /* states that are paired with all that they reach, at a closure for each pair */
    MOST_SEEDS = 400, /* bounds their memory */
    MOST_CHOICES = 8, /* of fitting blocks: comparing more packs more evenly, and more slowly */
    /* Ruin takes one state in 4, 8, ... or 128, so that small and large changes are both tried. */
    LEAST_RARITY = 4,
    RARITIES = 6,
    RUIN_STEPS_PER_ROW = 8,
};

struct Packer {
    Pool *pool;
    const Machine *machine;
    TwinPolicy twins;
    Congruence *congruence;
    Random random;
    state_id *order; /* no state comes before one that leads to it, unless it can lead back */
    const PackingRule *rule;
    uint32_t least_blocks;   /* that a merge may leave */
    uint32_t *stamps, stamp; /* for each block of the partner */
    uint32_t *tally;         /* for each block of `across`; zero between two uses */
};

/* By depth-first search. */
static state_id *reverse_postorder(Pool *pool, const Machine *machine) {
    const uint32_t states = state_count(machine);
    state_id *order = NEW_ARRAY(pool, state_id, states);
    Pool *scratch = pool_new(pool);
    row_id *cursor = COPY_ARRAY(scratch, machine->first_row.at, states);
    bool *seen = NEW_ARRAY(scratch, bool, states);
    IndexVec path = {0};
    for (state_id root = 0, left = states; root < states; root++) {
        if (!seen[root])
            PUSH(scratch, path, root);
        seen[root] = true;
        while (path.count > 0) {
            if (cursor[LAST(path)] == machine->first_row.at[LAST(path) + 1]) {
                order[--left] = POP(path);
                continue;
            }
            const state_id next = machine->rows.at[cursor[LAST(path)]++].next;
            if (next != NO_STATE && !seen[next]) {
                seen[next] = true;
                PUSH(scratch, path, next);
            }
        }
    }
    pool_free(scratch);
    return order;
}

Packer *packer_new(Pool *pool, const Machine *machine, TwinPolicy twins, Budget *budget) {
    Packer *p = NEW(pool, Packer);
    *p = (Packer){
        .pool = pool, .machine = machine, .twins = twins, .random = {budget->effort->seed}};
    p->congruence = congruence_new(pool, machine, budget);
    p->order = reverse_postorder(pool, machine);
    p->stamps = NEW_ARRAY(pool, uint32_t, state_count(machine));
    p->tally = NEW_ARRAY(pool, uint32_t, state_count(machine));
    return p;
}

/* Like congruence_merge, under the packer's policy on twins. */
static bool merge(Packer *p, state_id a, state_id b) {
    Congruence *congruence = p->congruence;
    const size_t mark = congruence_mark(congruence);
    bool merged = congruence_merge(congruence, a, b);
    for (size_t seen = mark; merged && p->twins == MERGE_TWINS && congruence->blocks > 1 &&
                             seen < congruence_mark(congruence);) {
        seen = congruence_mark(congruence);
        merged = merge_twins(congruence);
    }
    if (!merged)
        congruence_undo(congruence, mark);
    return merged;
}

/* Where a random run ends. */
static state_id random_walk(Packer *p, state_id state, uint32_t steps) {
    const Machine *machine = p->machine;
    p->congruence->budget->spent += steps;
    for (; steps > 0 && row_count(machine, state) > 0; steps--) {
        const row_id row =
            machine->first_row.at[state] + random_below(&p->random, row_count(machine, state));
        if (machine->rows.at[row].next != NO_STATE)
            state = machine->rows.at[row].next;
    }
    return state;
}

/* Merging twins spreads a closure safely, so there an anchor should rather reach much. */
static state_id choose_anchor(Packer *p, uint32_t round) {
    const uint32_t states = state_count(p->machine);
    if (p->twins == MERGE_TWINS)
        return random_walk(p, random_below(&p->random, states), round);
    return random_walk(p, p->machine->reset, 2 * states + round);
}

static int compare_seeds(const void *a, const void *b) {
    return partition_order(b, a);
}

/* The anchor and all that it reaches. */
static IndexVec reached_from(Pool *pool, const Machine *machine, state_id anchor) {
    bool *seen = NEW_ARRAY(pool, bool, state_count(machine));
    IndexVec reached = {0};
    PUSH(pool, reached, anchor);
    seen[anchor] = true;
    for (size_t i = 0; i < reached.count; i++) {
        FOR_EACH_ROW (row, machine, reached.at[i]) {
            if (row->next != NO_STATE && !seen[row->next]) {
                seen[row->next] = true;
                PUSH(pool, reached, row->next);
            }
        }
    }
    return reached;
}

Partitions find_seeds(Packer *packer) {
    Packer *p = packer;
    Congruence *congruence = p->congruence;
    PartitionSet seeds = partition_set_new(p->pool);
    congruence->guard = NULL;
    congruence_undo(congruence, 0);
    for (int round = 0; round < ANCHORS; round++) {
        const state_id anchor = choose_anchor(p, (uint32_t)round);
        const IndexVec others = reached_from(p->pool, p->machine, anchor);
        for (size_t i = 1; i < others.count && seeds.list.count < MOST_SEEDS &&
                           budget_spend(congruence->budget, 1);
             i++) {
            if (merge(p, anchor, others.at[i]) && congruence->blocks > 1)
                partition_set_add_current(&seeds, congruence);
            congruence_undo(congruence, 0);
        }
    }
    partition_set_add_current(&seeds, congruence);
    sort_stably(seeds.list.at, seeds.list.count, sizeof(Partition), compare_seeds);
    return seeds.list;
}

/* How many members of block `b` are in a block of the partner with some member of `a`. */
static uint32_t count_collisions(Packer *p, state_id a, state_id b) {
    const Member *members = p->congruence->members;
    const block_id *block = p->rule->partner->block;
    uint32_t collisions = 0;
    p->stamp++;
    p->congruence->budget->spent += members[a].size + members[b].size;
    for (state_id i = 0, state = a; i < members[a].size; i++, state = members[state].neighbour)
        p->stamps[block[state]] = p->stamp;
    for (state_id i = 0, state = b; i < members[b].size; i++, state = members[state].neighbour)
        collisions += p->stamps[block[state]] == p->stamp;
    return collisions;
}

static bool keeps_quotas(Packer *p, state_id a, state_id b) {
    const Member *members = p->congruence->members;
    const block_id *block = p->rule->across->block;
    const state_id roots[] = {a, b};
    bool keeps = true;
    p->congruence->budget->spent += 2 * ((uint64_t)members[a].size + members[b].size);
    for (size_t side = 0; side < COUNT_OF(roots); side++)
        for (state_id i = 0, state = roots[side]; i < members[roots[side]].size;
             i++, state = members[state].neighbour)
            keeps &= ++p->tally[block[state]] <= p->rule->quota[block[state]];
    for (size_t side = 0; side < COUNT_OF(roots); side++)
        for (state_id i = 0, state = roots[side]; i < members[roots[side]].size;
             i++, state = members[state].neighbour)
            p->tally[block[state]] = 0;
    return keeps;
}

static bool obeys_rule(void *context, const Congruence *congruence, state_id a, state_id b) {
    Packer *p = context;
    const PackingRule *rule = p->rule;
    return congruence->blocks > p->least_blocks &&
           congruence->members[a].size + congruence->members[b].size <= rule->capacity &&
           (!rule->within || rule->within->block[a] == rule->within->block[b]) &&
           (!rule->across || keeps_quotas(p, a, b)) &&
           !(rule->keep_apart && count_collisions(p, a, b) > 0);
}

/* Of the first few blocks that can take it: the one with the fewest collisions, then the emptiest.
 */
static bool join_best(Packer *p, const IndexVec *settled, state_id root) {
    Congruence *congruence = p->congruence;
    const size_t mark = congruence_mark(congruence),
                 start = random_below(&p->random, (uint32_t)settled->count);
    state_id best = NO_STATE;
    word least = 0;
    for (size_t i = 0, choices = 0;
         i < settled->count && choices < MOST_CHOICES && budget_spend(congruence->budget, 1); i++) {
        const state_id target = settled->at[(start + i) % settled->count];
        if (!merge(p, target, root))
            continue;
        congruence_undo(congruence, mark);
        const state_id block = root_of(congruence, target);
        const word crowding = pair_key(p->rule->partner ? count_collisions(p, root, block) : 0,
                                       congruence->members[block].size);
        if (choices++ == 0 || crowding < least) {
            least = crowding;
            best = target;
        }
    }
    return best != NO_STATE && merge(p, best, root);
}

static void place(Packer *p, IndexVec *settled, state_id state) {
    const state_id root = root_of(p->congruence, state);
    Member *member = &p->congruence->members[root];
    if (member->settled || join_best(p, settled, root))
        return;
    member->settled = true;
    PUSH(p->pool, *settled, root);
}

static void place_blocks(Packer *p, IndexVec *settled, uint32_t least_size) {
    for (state_id i = 0; i < state_count(p->machine) && budget_spend(p->congruence->budget, 1); i++)
        if (p->congruence->members[root_of(p->congruence, p->order[i])].size >= least_size)
            place(p, settled, p->order[i]);
}

static void place_obvious_states(Packer *p, const IndexVec *settled) {
    Congruence *congruence = p->congruence;
    for (state_id i = state_count(p->machine); i-- > 0 && budget_spend(congruence->budget, 1);) {
        const state_id root = root_of(congruence, p->order[i]);
        p->least_blocks = congruence->blocks - 1;
        if (!congruence->members[root].settled)
            join_best(p, settled, root);
    }
    p->least_blocks = 0;
}

Partition pack(Pool *pool, Packer *packer, const Partition *seed, const PackingRule *rule) {
    assert(seed->states == state_count(packer->machine));
    assert(rule->partner || !rule->keep_apart);

    Congruence *congruence = packer->congruence;
    congruence_undo(congruence, 0);
    for (state_id state = 0; state < seed->states; state++)
        congruence->members[state].settled = false;
    packer->rule = rule;
    congruence->guard = obeys_rule;
    congruence->guard_context = packer;
    if (!merge_partition(congruence, seed))
        return (Partition){0};
    IndexVec settled = {0};
    for (uint32_t size = seed->largest / 2 + 1; size > 1; size /= 2)
        place_blocks(packer, &settled, size);
    if (random_below(&packer->random, 2))
        place_obvious_states(packer, &settled);
    place_blocks(packer, &settled, 1);
    pool_release(settled.at);
    return partition_of_congruence(pool, congruence);
}

void ruin(Pool *pool, Packer *packer, const Partition *seed, Partition *packings, size_t count) {
    const uint32_t states = seed->states,
                   rarity = (uint32_t)LEAST_RARITY << random_below(&packer->random, RARITIES);
    const uint32_t *in_seed = block_sizes(pool, seed), *in_packing = block_sizes(pool, packings);
    bool *loose = NEW_ARRAY(pool, bool, states);
    for (state_id state = 0; state < states; state++) {
        const bool straggles = 2 * in_packing[packings->block[state]] <= packings->largest;
        loose[state] = in_seed[seed->block[state]] == 1 &&
                       random_below(&packer->random, straggles ? 2 : rarity) == 0;
    }
    mark_ancestors(pool, packer->machine, loose);
    uint32_t *labels = NEW_ARRAY(pool, uint32_t, states),
             *label_of = NEW_ARRAY(pool, uint32_t, states);
    for (Partition *packing = packings; packing < packings + count; packing++) {
        for (state_id state = 0; state < states; state++)
            if (!loose[state])
                label_of[packing->block[state]] = state;
        for (state_id state = 0; state < states; state++)
            labels[state] = loose[state] ? state : label_of[packing->block[state]];
        *packing = partition_from(pool, labels, states);
    }
    packer->congruence->budget->spent += RUIN_STEPS_PER_ROW * packer->machine->rows.count;
}
