/* The branching method for a cyclic chart: branch and bound, as textbooks do it by hand.
 *
 * Each prime that covers one requirement is tried in turn, and then left out of the later branches,
 * so no cover is met twice. The bound is that of an independent set: requirements that share no
 * prime each need a term of their own. It is exponential at worst, and counts its steps. */
#include "logic/chart/branching.h"

#include <assert.h>

#include "base/sort.h"
#include "logic/kernels/space.h"

typedef struct {
    Pool *pool, *scratch;
    BranchingGoal goal;
    Budget *budget;
    ChartCovers result;
    WordVec order; /* of the requirements, with the fewest primes first */
    word *used;    /* primes */
} Brancher;

static void order_requirements(Brancher *b, const Remainder *r) {
    b->order.count = 0;
    FOR_EACH_BIT (requirement, r->requirements, r->chart->requirement_words)
        b->order.at[b->order.count++] = pair_key(choices_in(r, requirement), requirement);
    sort_words(b->order.at, b->order.count);
}

static TermCost least_cost(Brancher *b, const Remainder *r) {
    const PrimeChart *chart = r->chart;
    TermCost cost = cost_of_primes(chart, r->taken);
    order_requirements(b, r);
    memset(b->used, 0, chart->prime_words * sizeof *b->used);

    for (size_t i = 0; i < b->order.count; i++) {
        const word *primes = primes_covering(chart, pair_second(b->order.at[i]));
        if (bits_meet(primes, b->used, chart->prime_words))
            continue;
        TermCost cheapest = UINT64_MAX;
        FOR_EACH_BIT (prime, primes, chart->prime_words) {
            if (bit_test(r->primes, prime)) {
                bit_set(b->used, prime);
                cheapest = MIN(cheapest, chart->costs[prime]);
            }
        }
        cost += cheapest;
    }
    return cost;
}

static void keep_cover(Brancher *b, const Remainder *r, TermCost cost) {
    assert(is_solved(r) && cost <= b->result.cost);
    ChartCovers *result = &b->result;
    if (cost < result->cost)
        result->covers.count = 0;
    result->cost = cost;
    result->has_more = result->covers.count == b->goal.most_covers;
    if (!result->has_more)
        PUSH(b->pool, result->covers, COPY_ARRAY(b->pool, r->taken, r->chart->prime_words));
}

static bool is_too_dear(const Brancher *b, TermCost cost) {
    const bool ties_wanted =
        b->goal.most_covers > 1 ? !b->result.has_more : b->result.covers.count == 0;
    return cost > b->result.cost || (cost == b->result.cost && !ties_wanted);
}

static TrialOutcome outcome_of(const Brancher *b, const Remainder *reduced, TermCost cost) {
    if (is_solved(reduced))
        return TRIAL_COVERS;
    return is_too_dear(b, cost) ? TRIAL_TOO_DEAR : TRIAL_GOES_ON;
}

static void record_trial(Brancher *b, BranchTrial trial, const Remainder *before,
                         const Remainder *after) {
    if (b->result.trial_count++ >= b->goal.most_trials)
        return;
    word *forced = COPY_ARRAY(b->pool, after->taken, after->chart->prime_words);
    for (size_t w = 0; w < after->chart->prime_words; w++)
        forced[w] &= ~before->taken[w];
    bit_clear(forced, trial.prime);
    trial.forced = forced;
    PUSH(b->pool, b->result.trials, trial);
}

static void try_primes(Brancher *b, Remainder *r, uint32_t depth) {
    assert(!is_solved(r));
    order_requirements(b, r);
    const uint32_t requirement = pair_second(b->order.at[0]);
    FOR_EACH_BIT (prime, primes_covering(r->chart, requirement), r->chart->prime_words) {
        if (!bit_test(r->primes, prime) || b->budget->exhausted)
            continue;
        Remainder next = remainder_copy(b->scratch, r);
        take_prime(&next, prime);
        BranchTrial trial = {depth, requirement, prime, .outcome = TRIAL_STUCK};
        if (reduce_chart(&next, b->goal.most_covers > 1, b->budget)) {
            trial.cost = least_cost(b, &next);
            trial.outcome = outcome_of(b, &next, trial.cost);
        }
        record_trial(b, trial, r, &next);
        if (trial.outcome == TRIAL_COVERS && !is_too_dear(b, trial.cost))
            keep_cover(b, &next, trial.cost);
        if (trial.outcome == TRIAL_GOES_ON)
            try_primes(b, &next, depth + 1);
        remainder_release(&next);
        bit_clear(r->primes, prime);
    }
}

ChartCovers branch_on_chart(Pool *pool, const Remainder *start, BranchingGoal goal,
                            Budget *budget) {
    assert(goal.most_covers > 0);
    Brancher b = {pool, pool_new(pool), goal, budget,
                  .result.cost = goal.ceiling ? goal.ceiling : UINT64_MAX};
    b.used = NEW_ARRAY(b.scratch, word, start->chart->prime_words);
    b.order.at = NEW_ARRAY(b.scratch, word, start->chart->requirements.count);

    Remainder r = remainder_copy(b.scratch, start);
    if (is_solved(&r))
        keep_cover(&b, &r, cost_of_primes(r.chart, r.taken));
    else
        try_primes(&b, &r, 0);
    pool_free(b.scratch);
    return b.result;
}
