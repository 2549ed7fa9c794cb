/* Serial and parallel decomposition (Hartmanis and Stearns, 1966). A closed partition gives a head,
 * and any whose product with it is zero a tail; two closed ones whose product is zero run in
 * parallel. The search among them is our own, and is bounded by a budget of steps.
 *
 * More than two components come from decomposing a component again, as a machine of its own.
 *
 * That can save states but never flip-flops, so only choices with the fewest flip-flops are
 * pursued. A tail is not decomposed: whatever splits it is a closed partition below its head's, and
 * so turns up as a larger head, with a smaller tail, that is split in its turn. */
#include "decompose/plan.h"

#include <assert.h>

#include "decompose/candidates.h"
#include "decompose/quotient.h"

#define DEFAULT_STEPS 1000000000U /* a few seconds */
enum {
    FAST_DIVISOR = 10,
    /* Heads that are tried for splitting again. Each may save states, and takes a search. */
    HEADS_PURSUED = 4,
    INNER_HEADS_PURSUED = 2,
    FEWEST_WORTH_SPLITTING = 5, /* states: two components have at least four */
    LONGEST_QUOTED = 100,       /* bytes of a partition in a message */
};

typedef struct {
    Shape shape;
    Budget budget;
    uint32_t depth;
} PlanSearch;

static Planning search(Pool *pool, PlanSearch *planner, const Machine *machine);

/* Adds the component of a closed partition, or the parts that it is better split into. */
static void add_closed(Pool *pool, PlanSearch *planner, const Machine *machine,
                       const Partition *partition, Plan *plan) {
    assert(!is_trivial(partition));

    Pool *scratch = pool_new(pool);
    Plan inner = {0};
    if (partition->blocks >= FEWEST_WORTH_SPLITTING &&
        budget_spend(&planner->budget, STEPS_PER_QUOTIENT_ROW * machine->rows.count)) {
        planner->depth++;
        inner = search(scratch, planner, quotient_machine(scratch, machine, partition)).plan;
        planner->depth--;
    }
    const size_t offset = plan->count;
    if (is_cheaper(plan_cost(&inner),
                   (Cost){bits_to_number(partition->blocks), partition->blocks, 0}))
        for (size_t i = 0; i < inner.count; i++)
            PUSH(pool, *plan,
                 (PlanPart){partition_lift(pool, partition, &inner.at[i].partition),
                            inner.at[i].reads << offset});
    else
        PUSH(pool, *plan, (PlanPart){partition_copy(pool, partition), 0});
    pool_free(scratch);
}

static void keep_cheaper(Plan *best, const Plan *plan) {
    if (is_cheaper(plan_cost(plan), plan_cost(best)))
        *best = *plan;
}

static void pursue_head(Pool *pool, PlanSearch *planner, const Machine *machine,
                        const Partition *head, Plan *best) {
    Plan plan = {0};
    add_closed(pool, planner, machine, head, &plan);
    plan_add_tail(pool, &plan, orthogonal_partition(pool, head));
    keep_cheaper(best, &plan);
}

/* Those with the smallest tails, whose heads have most to gain, and then the cheapest as it is. */
static void pursue_heads(Pool *pool, PlanSearch *planner, const Machine *machine,
                         const Partitions *heads, Plan *best) {
    assert(heads->count > 0);

    const uint32_t flip_flops = cost_as_head(&heads->at[0]).flip_flops;
    const uint32_t most = planner->depth == 0 ? HEADS_PURSUED : INNER_HEADS_PURSUED;
    for (uint32_t pursued = 0, tail = 0; pursued < most; pursued++) {
        const Partition *next = &heads->at[0];
        for (size_t i = 0; i < heads->count && cost_as_head(&heads->at[i]).flip_flops == flip_flops;
             i++)
            if (heads->at[i].largest > tail && heads->at[i].largest < next->largest)
                next = &heads->at[i];
        tail = next->largest;
        /* No component has fewer than two states for each flip-flop, or one fewer than that. */
        if (next == &heads->at[0] ||
            !is_cheaper((Cost){flip_flops, tail + 3 * bits_to_number(next->blocks) / 2, 0},
                        plan_cost(best)))
            break;
        pursue_head(pool, planner, machine, next, best);
    }
    pursue_head(pool, planner, machine, &heads->at[0], best);
}

static Planning search(Pool *pool, PlanSearch *planner, const Machine *machine) {
    Pool *scratch = pool_new(pool);
    const Budget *total = &planner->budget;
    const uint64_t left = total->limit - MIN(total->spent, total->limit);
    const bool unlimited = planner->depth == 0 && total->effort->level == EFFORT_EXACT;
    const uint64_t share =
        planner->depth == 0 ? left / 3 * 2 : left / 4; /* the rest is for components */
    Budget own = budget_of(total->effort, unlimited ? UNLIMITED_STEPS : share);
    const Candidates found = find_candidates(scratch, machine, planner->shape, NULL, &own);
    planner->budget.spent += unlimited ? 0 : own.spent;
    Planning planning = {.exhaustive = found.exhaustive, .closed_count = found.heads.count};
    const bool has_pair = found.pair[0].blocks > 0;
    if (has_pair && (planner->shape == SHAPE_PARALLEL ||
                     cost_of_pair(found.pair[0].blocks, found.pair[1].blocks).flip_flops ==
                         cost_as_head(&found.heads.at[0]).flip_flops)) {
        const bool swapped = found.pair[0].blocks > found.pair[1].blocks;
        add_closed(pool, planner, machine, &found.pair[swapped], &planning.plan);
        add_closed(pool, planner, machine, &found.pair[!swapped], &planning.plan);
    }
    if (planner->shape != SHAPE_PARALLEL && found.heads.count > 0)
        pursue_heads(pool, planner, machine, &found.heads, &planning.plan);
    pool_free(scratch);
    return planning;
}

static Budget planning_budget(const Effort *effort) {
    return budget_of(effort,
                     effort->level == EFFORT_FAST ? DEFAULT_STEPS / FAST_DIVISOR : DEFAULT_STEPS);
}

Planning find_plan(Pool *pool, const Machine *machine, Shape shape, const Effort *effort) {
    PlanSearch planner = {shape, planning_budget(effort), 0};
    return search(pool, &planner, machine);
}

static _Noreturn void refuse_unclosed(Pool *pool, const Machine *machine, const char *subject,
                                      const ClosureViolation *violation) {
    const char *input = value_string(pool, &machine->inputs, violation->input);
    fail_at(pool, (Place){.file = "--partition"},
            "%s is not closed: states %s and %s share a block, but %s%s takes them to %s and %s, "
            "which do not",
            subject, state_name(machine, violation->states[0]),
            state_name(machine, violation->states[1]), *input ? "input " : "the clock", input,
            state_name(machine, violation->next[0]), state_name(machine, violation->next[1]));
}

static const char *brief(Pool *pool, const Machine *machine, const Partition *partition,
                         size_t index) {
    const char *text = partition_string(pool, machine, partition);
    return strlen(text) <= LONGEST_QUOTED ? text : format_string(pool, "partition %zu", index + 1);
}

/* A closed partition needs no other. One that is not must make a closed product with those before.
 */
static void add_given(Pool *pool, const Machine *machine, const Partition *partition, Shape shape,
                      Plan *plan, Partition *product) {
    const char *name = brief(pool, machine, partition, plan->count);
    if (is_trivial(partition))
        fail_at(pool, (Place){.file = "--partition"},
                "%s is trivial; a component needs more than one state, and fewer than the machine",
                name);
    ClosureViolation violation;
    const bool closed = is_closed(pool, machine, partition, &violation);
    if (!closed && (plan->count == 0 || shape == SHAPE_PARALLEL))
        refuse_unclosed(pool, machine, name, &violation);
    *product = partition_product(pool, product, partition);
    if (!closed && !is_closed(pool, machine, product, &violation))
        refuse_unclosed(pool, machine,
                        format_string(pool, "the product of %s with those before it", name),
                        &violation);
    if (closed && shape != SHAPE_SERIAL)
        PUSH(pool, *plan, (PlanPart){*partition, 0});
    else
        plan_add_tail(pool, plan, *partition);
}

Plan plan_from_partitions(Pool *pool, const Machine *machine, const Partitions *given, Shape shape,
                          const Effort *effort) {
    if (given->count >= MOST_PARTS)
        fail(pool, STATUS_LIMIT, "more than the limit of %d partitions", MOST_PARTS - 1);
    Plan plan = {0};
    Partition product = partition_one(pool, state_count(machine));
    for (size_t i = 0; i < given->count; i++)
        add_given(pool, machine, &given->at[i], shape, &plan, &product);
    if (is_zero(&product))
        return plan;
    if (shape != SHAPE_PARALLEL) {
        plan_add_tail(pool, &plan, orthogonal_partition(pool, &product));
        return plan;
    }
    Budget budget = planning_budget(effort);
    const Candidates found = find_candidates(pool, machine, shape, &product, &budget);
    PUSH(pool, plan, (PlanPart){found.pair[1], 0});
    return found.pair[1].blocks > 0 ? plan : (Plan){0};
}
