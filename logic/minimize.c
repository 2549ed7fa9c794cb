/* The minimizer from the top: a heuristic cover, then the search for a minimum as far as the effort
 * allows, then a last pass for literals, and the check. */
#include "logic/minimize.h"

#include <assert.h>

#include "base/cutoff.h"
#include "base/os/parallel.h"
#include "logic/check.h"
#include "logic/exact/search.h"
#include "logic/heuristic/espresso.h"
#include "logic/heuristic/merge.h"
#include "logic/outputs.h"

/* A few seconds of search for a minimum: time against proofs. */
static const uint64_t DEFAULT_STEPS = 2400000000;

enum {
    /* A machine has many guards and labels, so each gets little time, and may keep a term more. */
    SIMPLIFY_STEPS = 20000000,
    SIMPLIFY_PATIENCE = 2,
    MANY_OUTPUTS = 256,      /* from here on, expand is slow to join the copies of a term */
    MERGING_STEPS = 500000,  /* all that a function gets when the time is up */
    GRACE_STEPS = 100000000, /* past a deadline, for the last pass */
};

uint64_t search_steps(const Effort *effort) {
    if (effort->level == EFFORT_DEFAULT)
        return DEFAULT_STEPS;
    return effort->level == EFFORT_EXACT ? UNLIMITED_STEPS : 0;
}

/* When the time is up: the start if it is a cover, and else the function's own cubes. */
static Minimized cover_in_haste(Pool *pool, const Function *function, const Cover *start) {
    Function started = function_new(pool, function->layout, false);
    if (start && start->count > 0)
        started.on = *start;
    const bool fits = started.on.count > 0 && !find_mismatch(pool, function, &started, NULL).point;
    const Cover cover =
        fits ? cover_copy(pool, start) : merge_neighbours(pool, &function->on, MERGING_STEPS);
    return (Minimized){cover, cover_literals(&cover), .proved = cover.count == 0};
}

/* A caller that gives no way to stop relies on the minimum, as an exercise's key does. It gets
 * that, or at the cutoff nothing. */
static Effort spare_effort_after(Pool *pool, const Effort *effort) {
    return effort->deadline > 0 || effort->interrupt ? spare_effort(pool) : (Effort){0};
}

Minimized minimize_unchecked(Pool *pool, const Function *function, const Cover *start,
                             const Effort *effort, uint64_t steps) {
    /* A deadline must not at once spoil a good start by cutting its repair short. */
    const Effort unhurried = spare_effort_after(pool, effort);
    if (effort_cut_short(&unhurried))
        return cover_in_haste(pool, function, start);

    Pool *scratch = pool_new(pool);
    Workspace *workspace = workspace_new(scratch, function->layout);
    Budget *budget = &workspace->space->budget;
    *budget = budget_of(&unhurried, UNLIMITED_STEPS);
    workspace_load(workspace, function, start);
    espresso(workspace, effort);

    Proof proof = {workspace->essentials, workspace->essentials == compact_cover(workspace)};
    if (!proof.literals_proved && steps > 0 && !effort_cut_short(effort))
        proof = search_minimum(workspace, effort, steps);
    /* Even past a deadline, a moment is worth it to rid the terms of idle outputs. */
    const Effort spare = spare_effort_after(pool, effort);
    *budget = effort_cut_short(effort) ? budget_of(&spare, GRACE_STEPS)
                                       : budget_of(effort, UNLIMITED_STEPS);
    make_sparse(workspace);

    Minimized result = {cover_new(pool, function->layout), .lower_bound = proof.lower_bound,
                        .literals_proved = proof.literals_proved};
    get_cover(workspace, &result.cover);
    assert(cover_is_valid(&result.cover));
    result.literals = cover_literals(&result.cover);
    assert(result.lower_bound <= result.cover.count);
    result.proved = result.lower_bound == result.cover.count;
    pool_free(scratch);
    return result;
}

typedef struct {
    const Function *function;
    const Cover *start;
    const Layout *single;
    Effort effort;
    IndexVec open;   /* the outputs that are not proved yet */
    uint64_t steps;  /* for each of them */
    Minimized *sums; /* for each output */
} SeparateOutputs;

static void minimize_output(Pool *pool, void *context, size_t index) {
    const SeparateOutputs *separation = context;
    const uint32_t output = separation->open.at[index];
    Minimized *sum = &separation->sums[output];
    if (sum->cover.layout && effort_cut_short(&separation->effort))
        return;
    Pool *scratch = pool_new(pool);
    const Function function =
        function_of_output(scratch, separation->single, separation->function, output);
    Cover start = sum->cover;
    if (!start.layout && separation->start)
        start = cover_of_output(scratch, separation->single, separation->start,
                                output_bit(separation->function->layout, output));

    const size_t lower_bound = sum->lower_bound;
    *sum = minimize_unchecked(pool, &function, start.layout ? &start : NULL, &separation->effort,
                              separation->steps);
    sum->lower_bound = MAX(sum->lower_bound, lower_bound);
    sum->proved = sum->lower_bound == sum->cover.count;
    pool_free(scratch);
}

/* Shares the steps equally among the open outputs. */
static void run_pass(Pool *pool, SeparateOutputs *separation, uint64_t steps,
                     bool literals_matter) {
    IndexVec *open = &separation->open;
    if (open->count == 0)
        return;

    separation->steps = steps / open->count;
    parallel_for(pool, separation->effort.jobs, open->count, minimize_output, separation);
    size_t kept = 0;
    for (size_t i = 0; i < open->count; i++) {
        const Minimized *sum = &separation->sums[open->at[i]];
        if (!(literals_matter ? sum->literals_proved : sum->proved))
            open->at[kept++] = open->at[i];
    }
    open->count = kept;
}

/* In passes, so that no output waits for a hard one when the time runs out. */
static void minimize_outputs(Pool *pool, SeparateOutputs *separation) {
    const Effort *effort = &separation->effort;
    run_pass(pool, separation, 0, true);
    if (effort->level != EFFORT_FAST && !effort_cut_short(effort))
        run_pass(pool, separation, DEFAULT_STEPS, false);
    if (effort->level == EFFORT_EXACT && !effort_cut_short(effort))
        run_pass(pool, separation, UNLIMITED_STEPS, false);
}

static Minimized minimize_separately(Pool *pool, const Function *function, const Cover *start,
                                     const Effort *effort) {
    const Layout *layout = function->layout;
    Pool *scratch = pool_new(pool);
    SeparateOutputs separation = {function, start, .effort = *effort};
    separation.single = layout_with_one_output(scratch, layout, layout->variables - 1);
    separation.effort.progress = NULL;
    separation.sums = NEW_ARRAY(scratch, Minimized, output_count(layout));

    for (uint32_t output = 0; output < output_count(layout); output++)
        PUSH(scratch, separation.open, output);
    minimize_outputs(scratch, &separation);

    const Minimized result = join_sums(pool, layout, separation.sums);
    pool_free(scratch);
    return result;
}

Minimized find_minimum_cover(Pool *pool, const Function *function, const Cover *start,
                             Sharing sharing, const Effort *effort) {
    assert(function_is_valid(function));
    if (sharing == SEPARATE_OUTPUTS || output_count(function->layout) == 0)
        return minimize_separately(pool, function, start, effort);
    Function given = *function;
    if (output_count(function->layout) >= MANY_OUTPUTS)
        given.on = with_outputs_joined(pool, &function->on);
    return minimize_unchecked(pool, &given, start, effort, search_steps(effort));
}

Minimized minimize_function_from(Pool *pool, const Function *function, const Cover *start,
                                 Sharing sharing, const Effort *effort) {
    const Minimized result = find_minimum_cover(pool, function, start, sharing, effort);
    check_cover(pool, function, &result.cover, NULL);
    return result;
}

Minimized minimize_function(Pool *pool, const Function *function, Sharing sharing,
                            const Effort *effort) {
    return minimize_function_from(pool, function, NULL, sharing, effort);
}

Cover simplify_cover(Pool *pool, const Cover *on, const Cover *dont_care) {
    if (on->count == 0 || (on->count == 1 && (!dont_care || dont_care->count == 0)))
        return cover_copy(pool, on);
    const Effort effort = spare_effort(pool);
    if (effort_cut_short(&effort))
        return cover_copy(pool, on);

    Pool *scratch = pool_new(pool);
    const Layout *single = layout_with_one_output(scratch, on->layout, on->layout->variables);
    Function function = function_new(scratch, single, false);
    function.on = cover_of_output(scratch, single, on, NO_BIT);
    if (dont_care)
        function.dont_care = cover_of_output(scratch, single, dont_care, NO_BIT);

    Budget budget = budget_of(&effort, SIMPLIFY_STEPS);
    const Cover *terms = workspace_minimize(workspace_new(scratch, single), &function,
                                            (QuickOptions){.patience = SIMPLIFY_PATIENCE}, &budget);
    check_cover(scratch, &function, terms, NULL);

    Cover result = cover_new(pool, on->layout);
    for (size_t i = 0; i < terms->count; i++)
        copy_first_bits(on->layout, cover_add(&result, on->layout->full), cover_at(terms, i),
                        on->layout->bits);
    pool_free(scratch);
    return result;
}
