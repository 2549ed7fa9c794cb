#include "fsm/sequences/experiment.h"

Budget budget_for_finding(const Effort *effort) {
    return budget_for_first_result(effort->level == EFFORT_EXACT ? UNLIMITED_STEPS : 2000000000);
}

Budget budget_for_shortening(const Effort *effort, bool has_result) {
    enum { USUAL_STEPS = 150000000, FAST_STEPS = 1000000 };
    if (effort->level == EFFORT_EXACT)
        return budget_of(effort, UNLIMITED_STEPS);
    return budget_of(effort, effort->level == EFFORT_FAST && has_result ? FAST_STEPS : USUAL_STEPS);
}

/* No experiment is shorter than the word for any pair. */
static void bound_by_pairs(Pool *pool, Experiment *e) {
    for (size_t i = 0; i < e->starts.count; i++) {
        for (size_t j = i + 1; j < e->starts.count; j++) {
            const uint32_t distance = pair_distance(&e->pairs, e->starts.at[i], e->starts.at[j]);
            e->lower_bound = MAX(e->lower_bound, distance);
            if (distance > 0)
                continue;
            e->verdict = NONE_FOR_PAIR;
            PUSH(pool, e->culprits, e->starts.at[i]);
            PUSH(pool, e->culprits, e->starts.at[j]);
            return;
        }
    }
}

/* A preset experiment is an adaptive one too, and those are easier to rule out. */
static void rule_out_adaptively(Pool *pool, Experiment *e, const Effort *effort) {
    Experiment adaptive = *e;
    adaptive.is_adaptive = true;
    Effort quick = *effort;
    quick.level = EFFORT_FAST;
    search_adaptive(pool, &adaptive, &quick);
    if (adaptive.verdict == NONE_FOR_BLOCK) {
        e->verdict = adaptive.verdict;
        e->culprits = adaptive.culprits;
    }
}

static void fail_undecided(Pool *pool, const Experiment *e, const Effort *effort) {
    if (effort_cut_short(effort))
        fail(pool, STATUS_LIMIT, "the search was stopped before it had any result");

    const char *advice = "; --exact searches on";
    if (!e->pairs.table->is_exhaustive)
        advice = ", since the inputs are too many to try them all";
    else if (effort->level == EFFORT_EXACT)
        advice = ", and it has filled the memory that it may use";
    fail(pool, STATUS_LIMIT, "the search found neither a sequence nor a proof that there is none%s",
         advice);
}

Experiment find_experiment(Pool *pool, const Machine *machine, ExperimentOptions options,
                           const Effort *effort) {
    const Machine *flat = flat_for_sequences(pool, machine);
    LetterTable *table = NEW(pool, LetterTable);
    *table = table_of_classes(pool, flat);

    PairGoal goal = options.kind == DISTINGUISHING ? BY_OUTPUTS : BY_EITHER;
    if (options.kind == SYNCHRONIZING && !options.is_adaptive)
        goal = BY_MERGING;
    Experiment e = {options.kind, options.is_adaptive, .pairs = pair_distances(pool, table, goal)};
    bool *is_start = NEW_ARRAY(pool, bool, table->states);
    for (size_t i = 0; options.among && i < options.among->count; i++)
        is_start[options.among->at[i]] = true;
    for (state_id state = 0; state < table->states; state++)
        if (is_start[state] || !options.among)
            PUSH(pool, e.starts, state);

    bound_by_pairs(pool, &e);
    if (e.verdict == EXPERIMENT_UNDECIDED)
        (e.is_adaptive ? search_adaptive : search_preset)(pool, &e, effort);
    if (e.verdict == EXPERIMENT_UNDECIDED && !e.is_adaptive && e.kind == DISTINGUISHING)
        rule_out_adaptively(pool, &e, effort);
    if (e.verdict == EXPERIMENT_UNDECIDED && !e.is_adaptive)
        search_one_branch(pool, &e);
    if (e.verdict == EXPERIMENT_UNDECIDED)
        fail_undecided(pool, &e, effort);
    check_experiment(pool, &e);
    return e;
}
