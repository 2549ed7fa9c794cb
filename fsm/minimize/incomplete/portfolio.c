/* An algorithm portfolio, scheduled in a way of our own. The searchers take turns side by side,
 * and pool what they know after each. Turns are counted in steps, so the result does not depend on
 * which is faster, nor on the number of threads. The shares suit two: one for the solver, and one
 * for the searches that merge states. On a tree, the iterated greedy search has as much as all
 * those. */
#include "fsm/minimize/incomplete/portfolio.h"

#include <assert.h>

#include "base/os/parallel.h"
#include "fsm/minimize/incomplete/searcher.h"

enum {
    FIRST_TURN = 1 << 18, /* steps: short, so that an easy machine ends at once */
    TURN_GROWTH = 4,      /* each turn is longer by one part in so many, for fewer meetings */
    WHOLE_SHARE = 4,
    SMALL_FORMULA = 20000, /* states times the square of the classes */
    /* Steps that the iterated greedy search sits out: what is proved so soon needs no help. */
    GREEDY_DELAY = 100000000,
    /* States. With more, each step waits for memory, so that search gets fewer in proportion. */
    MOST_CACHED = 60000,
};

typedef enum { SAT_SEARCH, BEAM_SEARCH, BACKTRACKING, ITERATED_GREEDY, ROLES } SearchRole;

/* Of a turn, in quarters. A small formula is solved so fast that little else is worth trying. The
 * iterated greedy search has its share only where the machine is near a tree. */
static const uint64_t usual_shares[ROLES] = {4, 4, 0, 8}, forest_shares[ROLES] = {4, 2, 2, 8},
                      small_shares[ROLES] = {4, 1, 0, 1};

/* A searcher, with all that it needs to work in any thread. */
typedef struct {
    Pool *pool;
    Budget budget;
    const IncompleteMachine *open;
    const MachineProfile *profile;
    Searcher *searcher; /* made at its first turn, where a failure is its own */
    const uint64_t *shares;
    uint64_t turns; /* the steps that it has been given so far */
    Bounds bounds;
    SearchRole role;
    bool done;
} PortfolioMember;

static Searcher *searcher_for(Pool *pool, PortfolioMember *member) {
    if (member->role == SAT_SEARCH)
        return sat_search_new(pool, member->profile, &member->budget, member->open,
                              member->shares[BACKTRACKING] > 0);
    if (member->role == BEAM_SEARCH)
        return beam_search_new(pool, member->profile, &member->budget);
    if (member->role == ITERATED_GREEDY)
        return iterated_greedy_new(pool, member->profile, &member->budget);
    return backtracking_new(pool, member->profile, &member->budget);
}

/* A member that has overrun its last turn sits out until the others have caught up. */
static void work_for_a_turn(Pool *pool, void *context) {
    PortfolioMember *member = context;
    if (!member->searcher)
        member->searcher = searcher_for(pool, member);
    while (!member->done && member->budget.spent < member->turns && !bounds_meet(&member->bounds))
        member->done = !member->searcher->work(member->searcher, &member->bounds,
                                               member->turns - member->budget.spent);
}

static void take_turn(Pool *pool, void *members, size_t index) {
    PortfolioMember *member = (PortfolioMember *)members + index;
    Diagnostic error;
    if (!attempt(member->pool, work_for_a_turn, member, &error))
        fail_with(pool, &error);
}

/* Returns whether any member can go on. */
static bool take_turns(Pool *pool, PortfolioMember *members, size_t count, uint64_t steps,
                       Bounds *bounds) {
    for (PortfolioMember *member = members; member < members + count; member++) {
        member->bounds = *bounds;
        member->turns += steps * member->shares[member->role] / WHOLE_SHARE;
    }
    Pool *threads = pool_new(pool);
    parallel_for(threads, members->budget.effort->jobs, count, take_turn, members);
    pool_free(threads);
    bool more = false;
    for (const PortfolioMember *member = members; member < members + count; member++) {
        offer_cover(bounds, member->bounds.best);
        bounds->lower = MAX(bounds->lower, member->bounds.lower);
        more = more || !member->done;
    }
    bounds->clique = members[SAT_SEARCH].bounds.clique;
    assert(bounds->lower <= bounds->best.count);
    return more;
}

static const uint64_t *shares_for(const MachineProfile *profile, const Bounds *bounds) {
    if ((uint64_t)bounds->lower * bounds->lower <= SMALL_FORMULA / profile->by_demand.count)
        return small_shares;
    return profile->is_forest ? forest_shares : usual_shares;
}

static Budget delayed_greedy_budget(const MachineProfile *profile, const Effort *effort) {
    Budget budget = greedy_budget(effort);
    if (budget.limit != UNLIMITED_STEPS && profile->by_demand.count > MOST_CACHED)
        budget.limit = budget.limit * MOST_CACHED / profile->by_demand.count;
    budget.spent = GREEDY_DELAY;
    return budget;
}

void run_portfolio(Pool *pool, const IncompleteMachine *open, const MachineProfile *profile,
                   const Effort *effort, Bounds *bounds) {
    PortfolioMember members[ROLES];
    const uint64_t *shares = shares_for(profile, bounds);
    size_t count = 0;
    for (SearchRole role = SAT_SEARCH; role < ROLES; role++) {
        const bool is_greedy = role == ITERATED_GREEDY;
        if (shares[role] == 0 || (is_greedy && !profile->is_near_tree))
            continue;
        members[count++] = (PortfolioMember){
            .pool = effort->jobs > 1 ? pool_new_for_thread(pool) : pool_new(pool),
            .budget = is_greedy ? delayed_greedy_budget(profile, effort) : search_budget(effort),
            .open = open,
            .profile = profile,
            .role = role,
            .shares = shares};
    }
    for (uint64_t steps = FIRST_TURN; !bounds_meet(bounds) && !effort_cut_short(effort) &&
                                      take_turns(pool, members, count, steps, bounds);
         steps = MIN(steps + steps / TURN_GROWTH, LONGEST_TURN))
        report_bounds(effort, bounds);
}
