/* The minimizer from the top: a heuristic cover, then the search for a minimum as far as the effort
 * allows, then a last pass for literals, and the check. */
#include "logic/minimize.h"

#include "base/keys.h"
#include "base/parallel.h"
#include "logic/check.h"
#include "logic/exact/search.h"

enum { FAST_PATIENCE = 2, SIMPLIFY_STEPS = 20000000 };

static uint64_t search_steps(const Effort *effort, uint32_t shares) {
    return effort->level == EFFORT_FAST    ? 0
           : effort->level == EFFORT_EXACT ? UNLIMITED_STEPS
                                           : 2000000000 / shares;
}

static Minimized minimize_shared(Pool *pool, const Function *function, const Cover *start,
                                 const Effort *effort, uint64_t steps) {
    Minimized result = {.cover = cover_new(pool, function->layout)};
    Pool *scratch = pool_new(pool);
    Workspace *workspace = workspace_new(scratch, function->layout);
    workspace->space->budget = budget_of(effort, UNLIMITED_STEPS);
    workspace_load(workspace, function, start);
    descend(workspace, FAST_PATIENCE);
    Proof proof = {workspace->essentials, workspace->essentials == compact_cover(workspace)};
    if (!proof.literals_proved && steps > 0 && !workspace->space->budget.exhausted)
        proof = search_minimum(workspace, effort, steps);
    result.lower_bound = proof.lower_bound;
    result.literals_proved = proof.literals_proved;
    workspace->space->budget = budget_of(effort, UNLIMITED_STEPS);
    make_sparse(workspace);
    get_cover(workspace, &result.cover);
    result.proved = result.lower_bound == result.cover.count;
    pool_free(scratch);
    return result;
}

/* The layout's inputs, with a single output. */
static const Layout *one_output_layout(Pool *pool, const Layout *layout, uint32_t inputs) {
    const uint32_t multi_valued = inputs - layout->binary;
    uint32_t *sizes = NEW_ARRAY(pool, uint32_t, multi_valued + 1);
    for (uint32_t v = layout->binary; v < inputs; v++)
        sizes[v - layout->binary] = layout->first[v + 1] - layout->first[v];
    sizes[multi_valued] = 1;
    return layout_new(pool, layout->binary, multi_valued + 1, sizes);
}

/* Copies the first `bits` bits of `from`, and clears the rest of `to`. */
static void copy_inputs(const Layout *layout, word *to, const word *from, uint32_t bits) {
    memset(to, 0, layout->words * sizeof *to);
    memcpy(to, from, words_for(bits) * sizeof *to);
    if (bits % WORD_BITS != 0)
        to[bits / WORD_BITS] &= ~(~(word)0 << bits % WORD_BITS);
}

/* Adds to a cover of one output the cubes of `from` that have a bit, or for NO_BIT all of them. */
static void add_as_one_output(Cover *to, const Cover *from, uint32_t bit) {
    const uint32_t output = output_bit(to->layout, 0);
    for (size_t i = 0; i < from->count; i++) {
        if (bit != NO_BIT && !bit_test(cover_at(from, i), bit))
            continue;
        word *cube = cover_add(to, to->layout->full);
        copy_inputs(to->layout, cube, cover_at(from, i), output);
        bit_set(cube, output);
    }
}

typedef struct {
    const Function *function;
    const Cover *start;
    const Layout *layout; /* of one output */
    Effort effort;
    Minimized *sums; /* for each output */
} Separation;

static void minimize_output(Pool *pool, void *context, size_t output) {
    const Separation *separation = context;
    const Function *whole = separation->function;
    const uint32_t bit = output_bit(whole->layout, (uint32_t)output);
    Pool *scratch = pool_new(pool);
    Function function = function_new(scratch, separation->layout, whole->off_is_given);
    add_as_one_output(&function.on, &whole->on, bit);
    add_as_one_output(&function.off, &whole->off, bit);
    add_as_one_output(&function.dont_care, &whole->dont_care, bit);
    Cover start = cover_new(scratch, separation->layout);
    if (separation->start)
        add_as_one_output(&start, separation->start, bit);
    separation->sums[output] =
        minimize_shared(pool, &function, separation->start ? &start : NULL, &separation->effort,
                        search_steps(&separation->effort, output_count(whole->layout)));
    pool_free(scratch);
}

/* Joins the outputs' sums, with one cube for a term that several of them have. */
static Minimized join_sums(Pool *pool, Pool *scratch, const Layout *layout, const Minimized *sums) {
    Minimized result = {cover_new(pool, layout), .proved = true, .literals_proved = true};
    Keys terms = keys_new(scratch, layout->words);
    word *term = cube_new(scratch, layout);
    for (uint32_t output = 0; output < output_count(layout); output++) {
        const Minimized *sum = &sums[output];
        for (size_t i = 0; i < sum->cover.count; i++) {
            copy_inputs(layout, term, cover_at(&sum->cover, i), output_bit(layout, 0));
            const uint32_t id = keys_intern(&terms, term);
            if (id == result.cover.count)
                cover_add(&result.cover, term);
            bit_set(cover_at(&result.cover, id), output_bit(layout, output));
        }
        result.lower_bound += sum->lower_bound;
        result.proved = result.proved && sum->proved;
        result.literals_proved = result.literals_proved && sum->literals_proved;
    }
    return result;
}

static Minimized minimize_separately(Pool *pool, const Function *function, const Cover *start,
                                     const Effort *effort) {
    const Layout *layout = function->layout;
    Pool *scratch = pool_new(pool);
    Separation separation = {function, start, .effort = *effort};
    separation.layout = one_output_layout(scratch, layout, layout->variables - 1);
    separation.effort.progress = NULL;
    separation.sums = NEW_ARRAY(scratch, Minimized, output_count(layout));
    parallel_for(scratch, effort->jobs, output_count(layout), minimize_output, &separation);
    const Minimized result = join_sums(pool, scratch, layout, separation.sums);
    pool_free(scratch);
    return result;
}

Minimized minimize_function_from(Pool *pool, const Function *function, const Cover *start,
                                 Sharing sharing, const Effort *effort) {
    if (output_count(function->layout) == 0)
        return (Minimized){cover_new(pool, function->layout), .proved = true,
                           .literals_proved = true};
    Minimized result = sharing == SHARE_TERMS
                           ? minimize_shared(pool, function, start, effort, search_steps(effort, 1))
                           : minimize_separately(pool, function, start, effort);
    result.literals = cover_literals(&result.cover);
    check_cover(pool, function, &result.cover);
    return result;
}

Minimized minimize_function(Pool *pool, const Function *function, Sharing sharing,
                            const Effort *effort) {
    return minimize_function_from(pool, function, NULL, sharing, effort);
}

Cover simplify_cover(Pool *pool, const Cover *on, const Cover *dont_care) {
    if (on->count == 0 || (on->count == 1 && (!dont_care || dont_care->count == 0)))
        return cover_copy(pool, on);
    Pool *scratch = pool_new(pool);
    const Layout *layout = one_output_layout(scratch, on->layout, on->layout->variables);
    Function function = function_new(scratch, layout, false);
    add_as_one_output(&function.on, on, NO_BIT);
    if (dont_care)
        add_as_one_output(&function.dont_care, dont_care, NO_BIT);
    const Effort effort = {0};
    Budget budget = budget_of(&effort, SIMPLIFY_STEPS);
    const Cover *terms = workspace_minimize(workspace_new(scratch, layout), &function,
                                            (QuickOptions){.patience = FAST_PATIENCE}, &budget);
    check_cover(scratch, &function, terms);
    Cover result = cover_new(pool, on->layout);
    for (size_t i = 0; i < terms->count; i++)
        copy_inputs(on->layout, cover_add(&result, on->layout->full), cover_at(terms, i),
                    on->layout->bits);
    pool_free(scratch);
    return result;
}
