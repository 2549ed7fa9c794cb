/* Output phase assignment. The search is this project's own.
 *
 * With separate outputs, each takes the better of its two phases. With shared terms, a small
 * function is minimized in every one of its 2^outputs phases. For any other, a local search flips
 * one output at a time, and repairs the cover that it has instead of starting again. */
#include "logic/pla/phases.h"

#include <assert.h>

#include "base/cutoff.h"
#include "logic/heuristic/espresso.h"
#include "logic/heuristic/problem.h"
#include "logic/outputs.h"
#include "logic/sets.h"

enum {
    /* Every choice of phases is tried up to these sizes, and each output doubles the time. */
    MOST_OUTPUTS_TRIED = 7,
    MOST_INPUT_BITS_TRIED = 12,
    MOST_OUTPUTS_TRIED_EXACTLY = 16,
    /* About two seconds each. A complement that was asked for, and not just tried, gets more. */
    COMPLEMENT_STEPS = 2000000000,
    ASKED_COMPLEMENT_FACTOR = 3,
    FLIP_STEPS = 2000000000,
    FLIP_PATIENCE = 2, /* more judges a flip better, and leaves steps for fewer flips */
};

typedef struct {
    const Function *function;
    Cover off;        /* given or built */
    bool *invertible; /* for each output: whether all its OFF-set is there */
} PhaseProblem;

/* Builds the OFF-sets of the wanted outputs, or of all for NULL, as far as the budget goes. */
static PhaseProblem phases_of(Pool *pool, const Function *function, const bool *wanted,
                              Budget budget) {
    const uint32_t outputs = output_count(function->layout);
    PhaseProblem phases = {function, function->off, NEW_ARRAY(pool, bool, outputs)};
    if (function->off_is_given) {
        memset(phases.invertible, true, outputs);
        return phases;
    }

    Pool *scratch = pool_new(pool);
    Problem problem = problem_new(space_new(scratch, function->layout));
    problem.space->budget = budget;
    problem_load(&problem, function);

    for (uint32_t output = 0; output < outputs; output++)
        phases.invertible[output] =
            (!wanted || wanted[output]) && complete_off_set(&problem, output, MAX_COMPLEMENT_CUBES);

    phases.off = cover_copy(pool, &problem.off.cubes);
    pool_free(scratch);
    return phases;
}

/* Adds the cubes with only those outputs whose mark is `kept`. */
static void add_outputs(Cover *to, const Cover *from, const bool *marks, bool kept) {
    const Layout *layout = to->layout;
    for (size_t i = 0; i < from->count; i++) {
        word *cube = cover_add(to, cover_at(from, i));
        for (uint32_t output = 0; output < output_count(layout); output++)
            if (marks[output] != kept)
                bit_clear(cube, output_bit(layout, output));
        to->count -= !cubes_meet_in(layout, cube, cube, layout->variables - 1);
    }
}

static Function in_phase(Pool *pool, const PhaseProblem *phases, const bool *inverted) {
    const Function *function = phases->function;
    Function result = function_new(pool, function->layout, function->off_is_given);
    add_outputs(&result.on, &function->on, inverted, false);
    add_outputs(&result.on, &phases->off, inverted, true);
    if (function->off_is_given) {
        add_outputs(&result.off, &function->off, inverted, false);
        add_outputs(&result.off, &function->on, inverted, true);
    }
    cover_append(&result.dont_care, &function->dont_care);
    assert(function_is_valid(&result));
    return result;
}

/* By Shannon expansion, which is quick but gives more cubes. */
static void add_plain_complement(Pool *pool, PhaseProblem *phases, uint32_t output) {
    const Function *function = phases->function;
    const Layout *layout = function->layout;
    Cover allowed = cover_copy(pool, &function->on);
    cover_append(&allowed, &function->dont_care);
    word *region = cube_new(pool, layout);
    copy_first_bits(layout, region, layout->full, output_bit(layout, 0));
    bit_set(region, output_bit(layout, output));

    const size_t before = phases->off.count;
    phases->invertible[output] =
        cover_try_difference(pool, &phases->off, region, &allowed, before + MAX_COMPLEMENT_CUBES);
    cover_release(&allowed);
}

Function invert_outputs(Pool *pool, const Function *function, const bool *inverted) {
    if (!memchr(inverted, true, output_count(function->layout)))
        return *function;
    Pool *scratch = pool_new(pool);
    const Effort effort = spare_effort(pool);
    PhaseProblem phases =
        phases_of(scratch, function, inverted,
                  budget_of(&effort, ASKED_COMPLEMENT_FACTOR * (uint64_t)COMPLEMENT_STEPS));

    for (uint32_t output = 0; output < output_count(function->layout); output++) {
        if (inverted[output] && !phases.invertible[output] && effort_cut_short(&effort))
            add_plain_complement(scratch, &phases, output);
        if (inverted[output] && !phases.invertible[output])
            fail(pool, STATUS_LIMIT,
                 "the complement of output %u is too large to build%s: the limit is %d terms",
                 output + 1, effort_cut_short(&effort) ? " within the time limit" : "",
                 MAX_COMPLEMENT_CUBES);
    }

    const Function result = in_phase(pool, &phases, inverted);
    pool_free(scratch);
    return result;
}

static bool is_smaller(const Minimized *a, const Minimized *b) {
    return a->cover.count < b->cover.count ||
           (a->cover.count == b->cover.count && a->literals < b->literals);
}

/* Takes in the result of another phase, and returns whether it is the best yet. */
static bool merge_result(Pool *pool, Minimized *best, const Minimized *other) {
    const bool better = is_smaller(other, best);
    if (better) {
        cover_release(&best->cover);
        best->cover = cover_copy(pool, &other->cover);
        best->literals = other->literals;
    }
    best->lower_bound = MIN(best->lower_bound, other->lower_bound);
    best->proved = best->lower_bound == best->cover.count;
    best->literals_proved = best->literals_proved && other->literals_proved;
    return better;
}

static void forget_proofs(Minimized *result) {
    result->lower_bound = 0;
    result->proved = result->literals_proved = result->cover.count == 0;
}

static Minimized try_every_phase(Pool *pool, const PhaseProblem *phases, const Effort *effort,
                                 uint64_t steps, bool *inverted) {
    assert(output_count(phases->function->layout) <= MOST_OUTPUTS_TRIED_EXACTLY);
    const uint32_t outputs = output_count(phases->function->layout), count = 1U << outputs;
    Minimized best = minimize_unchecked(pool, phases->function, NULL, effort, steps / count);
    for (uint32_t code = 1; code < count; code++) {
        bool trial[MOST_OUTPUTS_TRIED_EXACTLY] = {0}, possible = !effort_cut_short(effort);
        for (uint32_t output = 0; output < outputs; output++) {
            trial[output] = code >> output & 1;
            possible = possible && (!trial[output] || phases->invertible[output]);
        }
        if (!possible) {
            forget_proofs(&best);
            continue;
        }
        Pool *scratch = pool_new(pool);
        const Function function = in_phase(scratch, phases, trial);
        const Minimized result =
            minimize_unchecked(scratch, &function, NULL, effort, steps / count);
        if (merge_result(pool, &best, &result))
            memcpy(inverted, trial, outputs);
        pool_free(scratch);
    }
    return best;
}

typedef struct {
    Pool *pool;
    const PhaseProblem *phases;
    Workspace *workspace;
    Budget budget;
    Cover best;
} PhaseSearch;

/* Returns whether the phases give fewer terms than the best, and if so keeps the cover. */
static bool improves(PhaseSearch *search, const bool *inverted, const Cover *start) {
    Pool *scratch = pool_new(search->pool);
    const Function function = in_phase(scratch, search->phases, inverted);
    const Cover *cover =
        workspace_minimize(search->workspace, &function,
                           (QuickOptions){start, .patience = FLIP_PATIENCE}, &search->budget);
    pool_free(scratch);
    if (search->best.layout && cover->count >= search->best.count)
        return false;

    cover_release(&search->best);
    search->best = cover_copy(search->pool, cover);
    return true;
}

/* Move j flips output j, and the move after the last output flips them all. */
static void flip(const PhaseProblem *phases, uint32_t move, bool *inverted) {
    const uint32_t outputs = output_count(phases->function->layout);
    for (uint32_t output = 0; output < outputs; output++)
        if ((move == output || move == outputs) && phases->invertible[output])
            inverted[output] = !inverted[output];
}

static Cover flip_while_it_helps(Pool *pool, const PhaseProblem *phases, const Effort *effort,
                                 bool *inverted) {
    const Layout *layout = phases->function->layout;
    const uint32_t moves = output_count(layout) + 1;
    PhaseSearch search = {
        pool, phases, workspace_new(pool, layout), budget_of(effort, FLIP_STEPS), {0}};
    improves(&search, inverted, NULL);

    for (uint32_t move = moves - 1, idle = 0; idle < moves && !search.budget.exhausted;
         move = (move + 1) % moves) {
        flip(phases, move, inverted);
        if (improves(&search, inverted, &search.best)) {
            idle = 0;
        } else {
            flip(phases, move, inverted);
            idle++;
        }
    }
    return search.best;
}

static bool can_try_every_phase(const Layout *layout, const Effort *effort) {
    const uint32_t outputs = output_count(layout);
    if (outputs == 1 || effort->level == EFFORT_EXACT)
        return outputs <= MOST_OUTPUTS_TRIED_EXACTLY;
    return effort->level == EFFORT_DEFAULT && outputs <= MOST_OUTPUTS_TRIED &&
           output_bit(layout, 0) <= MOST_INPUT_BITS_TRIED;
}

static Minimized best_shared(Pool *pool, const Function *function, const Effort *effort,
                             uint64_t steps, bool *inverted) {
    Pool *scratch = pool_new(pool);
    const PhaseProblem phases =
        phases_of(scratch, function, NULL, budget_of(effort, COMPLEMENT_STEPS));
    Minimized result;

    if (can_try_every_phase(function->layout, effort)) {
        result = try_every_phase(pool, &phases, effort, steps, inverted);
    } else {
        const Cover start = flip_while_it_helps(scratch, &phases, effort, inverted);
        const Function chosen = in_phase(scratch, &phases, inverted);
        result = minimize_unchecked(pool, &chosen, &start, effort, steps);
        forget_proofs(&result);
    }
    pool_free(scratch);
    return result;
}

Minimized minimize_in_best_phases(Pool *pool, const Function *function, Sharing sharing,
                                  const Effort *effort, bool *inverted) {
    const Layout *layout = function->layout;
    const uint32_t outputs = output_count(layout);
    Effort quiet = *effort;
    quiet.progress = NULL;
    memset(inverted, false, outputs);
    if (sharing == SHARE_TERMS && outputs > 0)
        return best_shared(pool, function, &quiet, search_steps(effort), inverted);

    Pool *scratch = pool_new(pool);
    const Layout *single = layout_with_one_output(scratch, layout, layout->variables - 1);
    Minimized *sums = NEW_ARRAY(scratch, Minimized, outputs);
    for (uint32_t output = 0; output < outputs; output++) {
        const Function alone = function_of_output(scratch, single, function, output);
        sums[output] =
            best_shared(scratch, &alone, &quiet, search_steps(effort) / outputs, &inverted[output]);
    }

    const Minimized result = join_sums(pool, layout, sums);
    pool_free(scratch);
    return result;
}
