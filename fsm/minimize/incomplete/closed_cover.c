/* A smallest closed cover (Paull and Unger, 1959), between a lower and an upper bound. The problem
 * is NP-hard, so every search counts its steps.
 *
 * A quick estimate first: a clique from probes, narrow beams of state merging, and for a tree one
 * pass of blue-fringe merging. Only if those do not meet do the long searches begin.
 *
 * Merging works on the machine itself rather than on its quotient. Two equivalent states that
 * demand little, such as the ends of two traces, mostly belong in different classes, and one state
 * for both would force those together. Only a much smaller quotient is worth an estimate of its
 * own. */
#include "fsm/minimize/incomplete/closed_cover.h"

#include <assert.h>

#include "fsm/minimize/incomplete/blue_fringe.h"
#include "fsm/minimize/incomplete/clique.h"
#include "fsm/minimize/incomplete/portfolio.h"
#include "fsm/minimize/incomplete/searcher.h"

enum {
    MUCH_SMALLER = 8, /* times: then an estimate on the quotient costs little beside the other */
    /* The quick estimate. With more it settles more machines, and delays the searches for the rest.
     */
    PROBING_STEPS = 200000000,
    NARROW_BEAMS = 3,
    NARROW_BEAM_STEPS = 100000000, /* once they have taken so many, no other begins */
    FIRST_WINDOW = 64,             /* of blue classes: a wider one errs less, and takes longer */
};

/* Until the beam ends, or all have taken `most_steps`. Returns whether there is more to run. */
static bool run_one_beam(Searcher *beams, Bounds *bounds, uint64_t most_steps) {
    const Effort *effort = beams->budget->effort;
    bool more = !bounds_meet(bounds);
    for (const uint32_t before = beams_finished(beams);
         more && beams_finished(beams) == before && beams->budget->spent < most_steps;) {
        report_bounds(effort, bounds);
        more = beams->work(beams, bounds, LONGEST_TURN);
    }
    return more;
}

/* If it is stopped, what was not yet decided stays apart. */
static void run_blue_fringe(Pool *pool, const MachineProfile *profile, const Effort *effort,
                            Bounds *bounds) {
    Pool *scratch = pool_new(pool);
    Budget budget = greedy_budget(effort);
    RedBlue *red_blue = red_blue_new(scratch, profile, &(IndexVec){0}, &budget);
    merge_or_promote(red_blue, profile->machine->reset, NO_STATE);
    merge_blue_fringe(blue_fringe_new(scratch, profile, red_blue, &budget),
                      (FringePlan){FIRST_WINDOW, bounds->best.count, UNLIMITED_STEPS, NULL});
    if (merged_count(red_blue) < bounds->best.count)
        bounds->best = merged_classes(pool, red_blue);
    pool_free(scratch);
}

/* Returns false if merging ran out of steps, as longer searches would too. A first beam that is
 * slow on a tree has mostly gone astray, and the blue fringe's result then ends it. */
static bool estimate(Pool *pool, const MachineProfile *profile, bool tries_blue_fringe,
                     const Effort *effort, Bounds *bounds) {
    Budget probing = budget_of(effort, PROBING_STEPS), merging = search_budget(effort);
    offer_clique(bounds, greedy_clique(pool, profile, &probing));
    Searcher *beams = beam_search_new(pool, profile, &merging);
    bool more =
        run_one_beam(beams, bounds, tries_blue_fringe ? NARROW_BEAM_STEPS : UNLIMITED_STEPS);
    if (more && beams_finished(beams) == 0) {
        run_blue_fringe(pool, profile, effort, bounds);
        tries_blue_fringe = false;
        more = run_one_beam(beams, bounds, UNLIMITED_STEPS);
    }

    probing = budget_of(effort, PROBING_STEPS);
    if (!bounds_meet(bounds))
        offer_clique(bounds, clique_across(pool, profile, &bounds->best, &probing));
    while (more && beams_finished(beams) < NARROW_BEAMS && merging.spent < NARROW_BEAM_STEPS &&
           !effort_cut_short(effort))
        more = run_one_beam(beams, bounds, UNLIMITED_STEPS);
    if (tries_blue_fringe && !bounds_meet(bounds) && !effort_cut_short(effort))
        run_blue_fringe(pool, profile, effort, bounds);
    return !merging.exhausted;
}

static void estimate_on_quotient(Pool *pool, const IncompleteMachine *open, const Effort *effort,
                                 Bounds *bounds) {
    const MachineProfile profile = profile_machine(pool, open->quotient, NULL);
    Bounds found = {.best = separate_states(pool, NULL, state_count(open->quotient))};
    estimate(pool, &profile, false, effort, &found);
    offer_cover(bounds, lift_cover(pool, open, found.best));
    offer_clique(bounds, lift_clique(open, found.clique));
}

ClosedCover find_closed_cover(Pool *pool, const IncompleteMachine *open, const Effort *effort) {
    Pool *scratch = pool_new(pool);
    Bounds bounds = {.best = *open->equivalent, .lower = 1};
    if (state_count(open->quotient) <= state_count(open->machine) / MUCH_SMALLER)
        estimate_on_quotient(scratch, open, effort, &bounds);
    if (!bounds_meet(&bounds) && !effort_cut_short(effort)) {
        const MachineProfile profile = profile_machine(scratch, open->machine, open->kept);
        const bool merges_in_time =
            estimate(scratch, &profile, profile.is_near_tree, effort, &bounds);
        if ((merges_in_time || profile.is_near_tree) && effort->level != EFFORT_FAST &&
            !bounds_meet(&bounds))
            run_portfolio(scratch, open, &profile, effort, &bounds);
    }
    report_bounds(effort, &bounds);
    assert(bounds.lower <= bounds.best.count);
    const ClosedCover found = {classes_copy(pool, &bounds.best, state_count(open->machine)),
                               bounds.lower};
    pool_free(scratch);
    return found;
}
