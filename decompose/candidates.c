/* Choosing closed partitions, by a method of our own, within a budget of steps.
 *
 * A small lattice is listed whole, and the best choice is then certain. Otherwise seeds are packed
 * (packing.h) to the capacities at which their blocks would come out even, or at a power of two.
 * The best packings are improved by ruin and recreate. A product's factors are sought first
 * (factors.h). */
#include "decompose/candidates.h"

#include <assert.h>

#include "base/sort.h"
#include "decompose/factors.h"
#include "decompose/packing.h"

enum {
    LATTICE_LIMIT = 5000,      /* partitions; all pairs of so many can still be tried */
    LATTICE_WORDS = 64 << 20,  /* that the listed partitions may take together */
    WORDS_PER_PARTITION = 32,  /* beside its array */
    BOUNDED_LATTICE_SHARE = 8, /* the part of that memory that a search with a budget takes */
    /* The breadth of the heuristic search. More of each finds a better result now and then, and
     * leaves less of the budget for what follows. */
    SEEDS_PACKED = 24,
    CAPACITIES_TRIED = 16, /* for each seed, among them: */
    POWERS_TRIED = 2,
    DIVISORS_TRIED = 4,
    HEADS_PAIRED = 12,
    SEEDS_PAIRED = 2, /* with each head */
    RETRIES = 4,
    LOOSE_SLACK = 3, /* times the capacity, for a packing that only guides another */
    PATIENCE = 60,   /* rounds of ruin and recreate that gain nothing */
    /* Each phase gets one part in so many of the steps that are left. */
    LATTICE_SHARE = 6,
    FACTOR_SHARE = 3,
    SEED_SHARE = 5,
    HEAD_SHARE = 2,
    ZERO_SEED_SHARE = 8, /* or HEAD_SHARE, if nothing else gave a head */
    ALL_THE_REST = 1,
};

typedef struct {
    uint32_t seed; /* an index into `seeds` */
    PackingRule rule;
    Partition result;
} PackingAttempt;

typedef struct {
    Pool *pool;
    Budget *budget;
    Packer *packer;
    Partitions seeds;
    PartitionSet found;
    VEC(PackingAttempt) attempts;
    Candidates *candidates;
} CandidateSearch;

static int compare_costs(Cost a, Cost b) {
    return is_cheaper(b, a) - is_cheaper(a, b);
}

static int compare_heads(const void *a, const void *b) {
    const Partition *first = a, *second = b;
    const int order = compare_costs(cost_as_head(first), cost_as_head(second));
    return order != 0 ? order : partition_order(second, first);
}

static int compare_attempts(const void *a, const void *b) {
    const PackingAttempt *first = a, *second = b;
    const int order = compare_heads(&first->result, &second->result);
    const word x = pair_key(first->seed, first->rule.capacity),
               y = pair_key(second->seed, second->rule.capacity);
    return order != 0 ? order : (x > y) - (x < y);
}

static Cost pair_cost(const Candidates *c) {
    return c->pair[0].blocks > 0 ? cost_of_pair(c->pair[0].blocks, c->pair[1].blocks)
                                 : (Cost){UINT32_MAX, 0, 0};
}

static void consider_pair(const CandidateSearch *s, const Partition *a, const Partition *b) {
    if (is_trivial(a) || is_trivial(b) ||
        !is_cheaper(cost_of_pair(a->blocks, b->blocks), pair_cost(s->candidates)))
        return;
    budget_spend(s->budget, a->states);
    if (product_is_zero(s->pool, a, b)) {
        s->candidates->pair[0] = *a;
        s->candidates->pair[1] = *b;
    }
}

static Partition keep(CandidateSearch *s, const Partition *partition) {
    const uint32_t index = partition_set_add(&s->found, partition);
    return s->found.list.at[index];
}

static Partition attempt_packing(CandidateSearch *s, uint32_t seed, PackingRule rule) {
    Pool *scratch = pool_new(s->pool);
    Partition packed = pack(scratch, s->packer, &s->seeds.at[seed], &rule);
    packed = packed.blocks == 0 || is_trivial(&packed) ? (Partition){0} : keep(s, &packed);
    if (packed.blocks > 0 && !rule.partner)
        PUSH(s->pool, s->attempts, (PackingAttempt){seed, rule, packed});
    pool_free(scratch);
    return packed;
}

static uint32_t even_share(uint32_t states, uint32_t parts) {
    return (states + parts - 1) / parts;
}

/* Ruins the packing and packs it again, for as long as that takes blocks away now and then. */
static void ruin_and_recreate(CandidateSearch *s, PackingAttempt *attempt) {
    const Partition *seed = &s->seeds.at[attempt->seed];
    const uint32_t fewest = even_share(seed->states, attempt->rule.capacity);
    block_id *blocks = COPY_ARRAY(s->pool, attempt->result.block, seed->states);
    Partition current = attempt->result;
    current.block = blocks;
    for (uint32_t idle = 0; idle < PATIENCE && current.blocks > fewest && budget_check(s->budget);
         idle++) {
        Pool *scratch = pool_new(s->pool);
        Partition rest = current;
        ruin(scratch, s->packer, seed, &rest, 1);
        const Partition packed = pack(scratch, s->packer, &rest, &attempt->rule);
        if (packed.blocks > 0 && packed.blocks <= current.blocks) {
            idle = packed.blocks < current.blocks ? 0 : idle;
            current = (Partition){packed.states, packed.blocks, packed.largest,
                                  memcpy(blocks, packed.block, seed->states * sizeof *blocks)};
        }
        pool_free(scratch);
    }
    attempt->result = keep(s, &current);
}

/* A capacity leads to a number of blocks, and that number to the capacity that would be even. */
static void pack_seed(CandidateSearch *s, uint32_t seed) {
    const uint32_t states = s->seeds.at[seed].states, least = MAX(2, s->seeds.at[seed].largest);
    Keys tried = keys_new(s->pool, 1);
    keys_intern_pair(&tried, 0, least);
    for (uint32_t power = 1U << bits_to_number(least), i = 0;
         power < states && (i < POWERS_TRIED || least == 2); power *= 2, i++)
        keys_intern_pair(&tried, 0, power);
    for (uint32_t blocks = states / least, i = 0; blocks >= 2 && i < DIVISORS_TRIED && least > 2;
         blocks--)
        i += states % blocks == 0 && keys_intern_pair(&tried, 0, states / blocks) != NO_KEY;
    for (uint32_t i = 0; i < tried.count && i < CAPACITIES_TRIED && budget_check(s->budget); i++) {
        const Partition packed =
            attempt_packing(s, seed, (PackingRule){.capacity = pair_second(*key_of(&tried, i))});
        if (packed.blocks > 0 && even_share(states, packed.blocks) >= least)
            keys_intern_pair(&tried, 0, even_share(states, packed.blocks));
    }
}

static void sort_attempts(const CandidateSearch *s) {
    sort_stably(s->attempts.at, s->attempts.count, sizeof(PackingAttempt), compare_attempts);
}

/* What the attempt would cost if its blocks came out even. */
static Cost ideal_cost(const PackingAttempt *attempt) {
    return cost_of_pair(even_share(attempt->result.states, attempt->rule.capacity),
                        attempt->rule.capacity);
}

static int compare_prospects(const void *a, const void *b) {
    const int order = compare_costs(ideal_cost(a), ideal_cost(b));
    return order != 0 ? order : compare_attempts(a, b);
}

/* It joins so few states that it fixes next to nothing. */
static bool is_nearly_zero(const Partition *seed) {
    return seed->largest <= 2 && seed->blocks > seed->states / 4 * 3;
}

static void pack_heads(CandidateSearch *s) {
    for (uint32_t seed = 0;
         seed < s->seeds.count && seed < SEEDS_PACKED && !is_nearly_zero(&s->seeds.at[seed]);
         seed++)
        pack_seed(s, seed);
    if (s->attempts.count == 0)
        return;
    sort_attempts(s);
    Cost least = cost_as_head(&s->attempts.at[0].result);
    sort_stably(s->attempts.at, s->attempts.count, sizeof(PackingAttempt), compare_prospects);
    for (PackingAttempt *attempt = s->attempts.at;
         attempt < s->attempts.at + s->attempts.count && is_cheaper(ideal_cost(attempt), least);
         attempt++) {
        ruin_and_recreate(s, attempt);
        if (is_cheaper(cost_as_head(&attempt->result), least))
            least = cost_as_head(&attempt->result);
    }
}

static Partition pack_against(CandidateSearch *s, uint32_t seed, const Partition *partner) {
    const Partition packed =
        attempt_packing(s, seed, (PackingRule){partner->blocks, partner, .keep_apart = true});
    if (packed.blocks > 0)
        consider_pair(s, partner, &packed);
    return packed;
}

/* The same for two packings at once, each strictly against the other. */
static void ruin_and_recreate_pair(CandidateSearch *s, const Partition *seed, Partition first,
                                   Partition second, Cost goal) {
    Pool *holder = NULL;
    for (uint32_t idle = 0;
         idle < PATIENCE && is_cheaper(goal, pair_cost(s->candidates)) && budget_check(s->budget);
         idle++) {
        Pool *scratch = pool_new(s->pool);
        Partition rest[] = {second, first};
        ruin(scratch, s->packer, seed, rest, 2);
        const Partition one = pack(scratch, s->packer, &rest[1],
                                   &(PackingRule){first.largest, &rest[0], .keep_apart = true});
        const Partition other = one.blocks > 0
                                    ? pack(scratch, s->packer, &rest[0],
                                           &(PackingRule){one.blocks, &one, .keep_apart = true})
                                    : one;
        if (other.blocks == 0 || one.blocks + other.blocks > first.blocks + second.blocks) {
            pool_free(scratch);
            continue;
        }
        if (one.blocks + other.blocks < first.blocks + second.blocks) {
            const Partition kept[] = {keep(s, &one), keep(s, &other)};
            consider_pair(s, &kept[0], &kept[1]);
            idle = 0;
        }
        first = one;
        second = other;
        pool_free(holder);
        holder = scratch;
    }
    pool_free(holder);
}

/* States that could go either way must not go the same way in both partitions. So if they do, the
 * first is packed again in view of a loose version of the second. */
static void pack_pair(CandidateSearch *s, const PackingAttempt *first, uint32_t seed) {
    const Cost goal = cost_as_head(&first->result);
    Partition best[] = {first->result, pack_against(s, seed, &first->result)};
    for (int round = 0;
         round < RETRIES && is_cheaper(goal, pair_cost(s->candidates)) && budget_check(s->budget);
         round++) {
        const uint32_t slack = round % 2 ? 1 : LOOSE_SLACK;
        const Partition loose = attempt_packing(
            s, seed, (PackingRule){slack * first->result.blocks, .partner = &first->result});
        const Partition one =
            loose.blocks > 0
                ? attempt_packing(s, first->seed,
                                  (PackingRule){first->rule.capacity, .partner = &loose})
                : first->result;
        const Partition other = one.blocks > 0 ? pack_against(s, seed, &one) : one;
        if (other.blocks > 0 &&
            (best[1].blocks == 0 || one.blocks + other.blocks < best[0].blocks + best[1].blocks)) {
            best[0] = one;
            best[1] = other;
        }
    }
    if (best[1].blocks > 0)
        ruin_and_recreate_pair(s, &s->seeds.at[first->seed], best[0], best[1], goal);
}

static void pack_pairs(CandidateSearch *s) {
    Keys paired = keys_new(s->pool, 1);
    for (size_t i = 0; i < s->attempts.count && paired.count < HEADS_PAIRED; i++) {
        const PackingAttempt first = s->attempts.at[i];
        const uint32_t known = paired.count;
        if (keys_intern_pair(&paired, first.seed, first.result.blocks) < known)
            continue;
        for (uint32_t seed = 0, tried = 0;
             seed < s->seeds.count && tried < SEEDS_PAIRED &&
             is_cheaper(cost_as_head(&first.result), pair_cost(s->candidates));
             seed++) {
            if (budget_spend(s->budget, first.result.states) &&
                product_is_zero(s->pool, &s->seeds.at[first.seed], &s->seeds.at[seed])) {
                pack_pair(s, &first, seed);
                tried++;
            }
        }
    }
}

/* Returns whether all pairs were tried. A head's serial cost bounds that of any pair with it. */
static bool try_listed_pairs(const CandidateSearch *s, const Partition *fixed) {
    const Partitions *heads = &s->candidates->heads;
    for (size_t i = 0;
         i < heads->count && is_cheaper(cost_as_head(&heads->at[i]), pair_cost(s->candidates));
         i++) {
        if (fixed)
            consider_pair(s, fixed, &heads->at[i]);
        for (size_t j = 0; !fixed && j < i; j++)
            consider_pair(s, &heads->at[j], &heads->at[i]);
        if (!budget_spend(s->budget, i))
            return false;
    }
    return true;
}

static void list_heads(const CandidateSearch *s) {
    Partitions *heads = &s->candidates->heads;
    heads->count = 0;
    for (size_t i = 0; i < s->found.list.count; i++)
        if (!is_trivial(&s->found.list.at[i]))
            PUSH(s->pool, *heads, s->found.list.at[i]);
    sort_stably(heads->at, heads->count, sizeof(Partition), compare_heads);
}

/* Lets the next phase spend a share of what is left of `total`. */
static void allow_share(Budget *budget, uint64_t total, uint64_t divisor) {
    const uint64_t spent = budget->spent;
    *budget =
        budget_of(budget->effort,
                  total == UNLIMITED_STEPS ? total : spent + (total - MIN(spent, total)) / divisor);
    budget->spent = spent;
}

static void try_factors(CandidateSearch *s, const Machine *machine) {
    Pool *scratch = pool_new(s->pool);
    const FactorPair factors = find_factors(scratch, machine, s->budget);
    if (factors.first.blocks > 0) {
        const Partition kept[] = {keep(s, &factors.first), keep(s, &factors.second)};
        consider_pair(s, &kept[0], &kept[1]);
    }
    pool_free(scratch);
}

static void pack_candidates(CandidateSearch *s, const Machine *machine, Shape shape,
                            const Partition *fixed, uint64_t total) {
    if (!fixed && shape != SHAPE_SERIAL) {
        allow_share(s->budget, total, FACTOR_SHARE);
        try_factors(s, machine);
    }
    s->packer = packer_new(s->pool, machine, LEAVE_TWINS, s->budget);
    allow_share(s->budget, total, SEED_SHARE);
    s->seeds = find_seeds(s->packer);
    allow_share(s->budget, total, fixed || shape == SHAPE_SERIAL ? ALL_THE_REST : HEAD_SHARE);
    for (uint32_t seed = 0; fixed && seed < s->seeds.count && budget_check(s->budget); seed++)
        pack_against(s, seed, fixed);
    if (!fixed) {
        pack_heads(s);
        /* From zero, every state is tried against every other, which is slow and seldom best. */
        allow_share(s->budget, total, s->attempts.count == 0 ? HEAD_SHARE : ZERO_SEED_SHARE);
        pack_seed(s, (uint32_t)s->seeds.count - 1);
        sort_attempts(s);
    }
    allow_share(s->budget, total, ALL_THE_REST);
    if (!fixed && shape != SHAPE_SERIAL)
        pack_pairs(s);
}

Candidates find_candidates(Pool *pool, const Machine *machine, Shape shape, const Partition *fixed,
                           Budget *budget) {
    assert(!fixed || fixed->states == state_count(machine));

    Candidates candidates = {0};
    CandidateSearch s = {.pool = pool,
                         .budget = budget,
                         .found = partition_set_new(pool),
                         .candidates = &candidates};
    const size_t affordable = LATTICE_WORDS / (state_count(machine) + WORDS_PER_PARTITION);
    const uint64_t total = budget->limit;
    allow_share(budget, total, LATTICE_SHARE);
    const Lattice lattice = find_lattice(
        pool, machine,
        total == UNLIMITED_STEPS ? affordable
                                 : MIN(affordable / BOUNDED_LATTICE_SHARE, LATTICE_LIMIT),
        budget);
    for (size_t i = 0; i < lattice.partitions.count; i++)
        partition_set_add(&s.found, &lattice.partitions.at[i]);
    if (!lattice.complete)
        pack_candidates(&s, machine, shape, fixed, total);
    list_heads(&s);
    allow_share(budget, total, ALL_THE_REST);
    candidates.exhaustive =
        (shape == SHAPE_SERIAL || try_listed_pairs(&s, fixed)) && lattice.complete;
    return candidates;
}
