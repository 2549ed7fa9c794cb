/* Factoring a direct product through its twin-free quotient, by a method of our own.
 *
 * Twins are states with the same next states. A product has none just if its factors have none.
 * Then blocks that have become twins below a factor's partition belong in one block of it, so a
 * closure may go backwards as well as forwards, and little is left for packing to guess.
 *
 * So twins are merged, level by level, and the quotient is factored. To lift a factor to the
 * machine, the states that one block leads to on one input must share a block (Hartmanis and
 * Stearns's m operator, once for each level). The rest are packed so that each set of twins forms a
 * grid. */
#include "decompose/factors.h"

#include <assert.h>

#include "decompose/packing.h"
#include "decompose/parts.h"
#include "decompose/quotient.h"
#include "logic/kernels/slice.h"

enum {
    MOST_LEVELS = 12, /* each takes a few passes, and a chain of states would have one for each */
    /* More of each finds a better pair now and then, and leaves less of the budget to others. */
    SEEDINGS = 4,
    PAIRS_GROWN = 8, /* of each seeding */
    LIFTS_TRIED = 16,
    SEED_SHARE = 2, /* one part in so many of the steps that are left */
};

static bool is_better_pair(FactorPair a, FactorPair b) {
    if (a.first.blocks <= 1 || a.second.blocks <= 1)
        return false;
    return b.first.blocks == 0 || is_cheaper(cost_of_pair(a.first.blocks, a.second.blocks),
                                             cost_of_pair(b.first.blocks, b.second.blocks));
}

static uint64_t combinations(FactorPair pair) {
    return (uint64_t)pair.first.blocks * pair.second.blocks;
}

/* Whether every combination of their blocks is a state. */
static bool is_exact(FactorPair pair) {
    return pair.first.blocks > 0 && combinations(pair) == pair.first.states;
}

/* The pairs of seeds with a product of zero and the fewest combinations, those first. */
static size_t choose_pairs(Pool *pool, const Partitions *seeds, FactorPair *chosen,
                           Budget *budget) {
    size_t count = 0;
    for (size_t i = 0; i < seeds->count && budget_spend(budget, i); i++) {
        for (size_t j = 0; j < i; j++) {
            const FactorPair pair = {seeds->at[j], seeds->at[i]};
            if (count == PAIRS_GROWN && combinations(pair) >= combinations(chosen[count - 1]))
                break;
            if (pair.first.largest > pair.second.blocks ||
                pair.second.largest > pair.first.blocks ||
                !budget_spend(budget, pair.first.states) ||
                !product_is_zero(pool, &pair.first, &pair.second))
                continue;
            count = MIN(count + 1, PAIRS_GROWN);
            size_t place = count - 1;
            for (; place > 0 && combinations(chosen[place - 1]) > combinations(pair); place--)
                chosen[place] = chosen[place - 1];
            chosen[place] = pair;
            break;
        }
    }
    return count;
}

static Partition pack_apart(Pool *pool, Packer *packer, const Partition *seed,
                            const Partition *partner) {
    return pack(pool, packer, seed, &(PackingRule){seed->states, partner, .keep_apart = true});
}

/* Packs each of the two as far as the other allows. */
static FactorPair grow_pair(Pool *pool, Packer *packer, FactorPair seeds) {
    FactorPair grown = {.first = pack_apart(pool, packer, &seeds.first, &seeds.second)};
    if (grown.first.blocks > 0)
        grown.second = pack_apart(pool, packer, &seeds.second, &grown.first);
    return grown;
}

static FactorPair factor_twin_free(Pool *pool, const Machine *machine, Budget *budget) {
    Budget seeding = slice_of(budget, 0);
    Packer *seeder = packer_new(pool, machine, MERGE_TWINS, &seeding),
           *packer = packer_new(pool, machine, MERGE_TWINS, budget);
    FactorPair best = {0};
    for (int round = 0; round < SEEDINGS && !is_exact(best) && budget_check(budget); round++) {
        seeding = slice_of(budget, steps_left(budget) / SEED_SHARE);
        const Partitions seeds = find_seeds(seeder);
        slice_end(budget, &seeding);

        FactorPair chosen[PAIRS_GROWN];
        const size_t count = choose_pairs(pool, &seeds, chosen, budget);
        for (size_t i = 0; i < count && !is_exact(best) && budget_check(budget); i++) {
            const FactorPair grown = grow_pair(pool, packer, chosen[i]);
            if (is_better_pair(grown, best))
                best = grown;
        }
        if (best.first.blocks == 0)
            break;
    }
    return best;
}

/* Joins the states that one block leads to on one input cube. */
static Partition successors_of(Pool *pool, const Machine *machine, const Partition *partition,
                               Budget *budget) {
    Pool *scratch = pool_new(pool);
    Congruence *congruence = congruence_new(scratch, machine, budget);
    Keys moves = keys_new(scratch, 1);
    IndexVec targets = {0};
    RESERVE(scratch, targets, partition->blocks);
    for (state_id state = 0; state < partition->states; state++) {
        FOR_EACH_ROW (row, machine, state) {
            if (row->next == NO_STATE)
                continue;
            const uint32_t move = keys_intern_pair(&moves, partition->block[state], row->input);
            if (move == targets.count)
                PUSH(scratch, targets, row->next);
            congruence_merge(congruence, targets.at[move], row->next);
        }
    }
    const Partition successors = partition_of_congruence(pool, congruence);
    pool_free(scratch);
    return successors;
}

/* For each block of the second factor, the blocks that it will be lifted to: as many as its
 * smallest set of twins has states, if some state of the first factor has no twin. */
static uint32_t *count_columns(Pool *pool, const Partition *twins, const Partition *second) {
    const uint32_t *sizes = block_sizes(pool, twins);
    uint32_t *columns = NEW_ARRAY(pool, uint32_t, second->blocks);
    for (state_id state = 0; state < twins->states; state++) {
        uint32_t *least = &columns[second->block[state]];
        if (*least == 0 || sizes[twins->block[state]] < *least)
            *least = sizes[twins->block[state]];
    }
    return columns;
}

/* From the factors of the quotient by `twins` to those of the machine. */
static FactorPair lift_factors(Pool *pool, const Machine *machine, const Partition *twins,
                               FactorPair below, uint32_t levels, Budget *budget) {
    const Partition outer[] = {partition_lift(pool, twins, &below.first),
                               partition_lift(pool, twins, &below.second)};
    Partition forced[] = {outer[0], outer[1]};
    for (uint32_t level = 0; level < levels; level++)
        for (size_t side = 0; side < COUNT_OF(forced); side++)
            forced[side] = successors_of(pool, machine, &forced[side], budget);
    const uint32_t *quota[] = {count_columns(pool, twins, &outer[1]),
                               count_columns(pool, twins, &outer[0])};
    Packer *packer = packer_new(pool, machine, LEAVE_TWINS, budget);
    FactorPair best = {0};
    for (int round = 0; round < LIFTS_TRIED && !is_exact(best) && budget_check(budget); round++) {
        const int one = round % 2, other = 1 - one;
        FactorPair lifted = {0};
        lifted.first = pack(pool, packer, &forced[one],
                            &(PackingRule){twins->states, &forced[other], .keep_apart = true,
                                           .within = &outer[one], .across = &outer[other],
                                           .quota = quota[one]});
        if (lifted.first.blocks > 0)
            lifted.second = pack(pool, packer, &forced[other],
                                 &(PackingRule){twins->states, &lifted.first, .keep_apart = true,
                                                .within = &outer[other]});
        if (is_better_pair(lifted, best))
            best = lifted;
    }
    return best;
}

FactorPair find_factors(Pool *pool, const Machine *machine, Budget *budget) {
    Pool *scratch = pool_new(pool);
    Congruence *congruence = congruence_new(scratch, machine, budget);
    uint32_t levels = 0;
    for (uint32_t blocks = congruence->blocks;
         levels <= MOST_LEVELS && merge_twins(congruence) && congruence->blocks < blocks; levels++)
        blocks = congruence->blocks;
    const Partition twins = partition_of_congruence(pool, congruence);
    pool_free(scratch);
    if (levels > MOST_LEVELS || twins.blocks == 1 ||
        !budget_spend(budget, STEPS_PER_QUOTIENT_ROW * (uint64_t)machine->rows.count))
        return (FactorPair){0};
    if (levels == 0)
        return factor_twin_free(pool, machine, budget);

    const FactorPair below =
        factor_twin_free(pool, quotient_machine(pool, machine, &twins), budget);
    return below.first.blocks > 0 ? lift_factors(pool, machine, &twins, below, levels, budget)
                                  : below;
}
