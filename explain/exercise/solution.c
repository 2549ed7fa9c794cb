#include "explain/exercise/solution.h"

#include "decompose/decompose.h"
#include "explain/exercise/cells.h"
#include "fsm/graph.h"
#include "logic/exact/all_primes.h"

enum { MOST_CLOSED_PARTITIONS = 30 };

bool *kept_states(Pool *pool, const Task *task) {
    const Machine *machine = task->design.machine;
    bool *kept = reachable_states(pool, machine);
    if (task->all_states)
        memset(kept, true, state_count(machine));
    return kept;
}

/* A state that is dropped is a block of its own. */
static Partitions rounds_of(Pool *pool, const Task *task) {
    const Machine *machine = task->design.machine;
    const uint32_t states = state_count(machine);
    const Rounds rounds = equivalence_rounds(pool, machine, kept_states(pool, task));
    uint32_t *labels = NEW_ARRAY(pool, uint32_t, states);
    Partitions partitions = {0};
    for (const Classes *round = rounds.at; round < VEC_END(rounds); round++) {
        for (state_id state = 0; state < states; state++)
            labels[state] = home_count(round, state) > 0
                                ? round->members[round->first[home_of(round, state)]]
                                : state;
        const Partition partition = partition_from(pool, labels, states);
        if (partitions.count == 0 || partition_order(&partition, &LAST(partitions)) != 0)
            PUSH(pool, partitions, partition);
    }
    return partitions;
}

Partitions closed_partitions(Pool *pool, const Machine *machine) {
    const Effort effort = {0};
    Budget budget = budget_of(&effort, UNLIMITED_STEPS);
    const Lattice lattice = find_lattice(pool, machine, MOST_CLOSED_PARTITIONS + 2, &budget);
    if (!lattice.complete)
        fail(pool, STATUS_LIMIT,
             "it has more than the limit of %d closed partitions for an exercise",
             MOST_CLOSED_PARTITIONS);
    Partitions closed = {0};
    for (size_t i = 0; i < lattice.partitions.count; i++)
        if (!is_trivial(&lattice.partitions.at[i]))
            PUSH(pool, closed, lattice.partitions.at[i]);
    return closed;
}

bool choose_components(Pool *pool, const Partitions *closed, Shape shape, Partition components[2]) {
    bool is_found = false;
    for (const Partition *first = closed->at; first < VEC_END(*closed); first++) {
        Partition tail = orthogonal_partition(pool, first);
        const Partitions seconds = shape == SHAPE_PARALLEL ? *closed : (Partitions){&tail, 1, 1};
        for (const Partition *second = seconds.at; second < VEC_END(seconds); second++) {
            const bool is_better =
                !is_found || is_cheaper(cost_of_pair(first->blocks, second->blocks),
                                        cost_of_pair(components[0].blocks, components[1].blocks));
            if (is_better && product_is_zero(pool, first, second)) {
                components[0] = *first;
                components[1] = *second;
                is_found = true;
            }
        }
    }
    return is_found;
}

Pla function_to_cover(Pool *pool, const Task *task) {
    const Pla *pla = task->design.function;
    bool *inverted = NEW_ARRAY(pool, bool, pla->outputs.count);
    memset(inverted, task->product_of_sums, pla->outputs.count);
    return pla_in_phases(pool, pla, inverted);
}

TaskSolution outline_solution(Pool *pool, const Task *task) {
    TaskSolution solution = {.target = target_machine(pool, task)};
    if (asks(task, ASK_ROUNDS) || asks(task, ASK_PARTITION))
        solution.rounds = rounds_of(pool, task);
    if (task->kind == TASK_DECOMPOSE) {
        solution.closed = closed_partitions(pool, task->design.machine);
        if (!choose_components(pool, &solution.closed, task->shape, solution.components))
            fail(pool, STATUS_BAD_INPUT, "the machine has no %s decomposition",
                 task->shape == SHAPE_PARALLEL ? "parallel" : "serial");
    }
    if (asks(task, ASK_PRIMES)) {
        const Pla pla = function_to_cover(pool, task);
        const Cover primes = all_primes(pool, &pla.function, SEPARATE_OUTPUTS, &(Effort){0});
        solution.primes = cover_sorted(pool, &primes);
    }
    if (asks(task, ASK_TRACE)) {
        const Sequence inputs = trace_inputs(pool, task);
        const PhasedStepper phased = phased_stepper(pool, solution.target);
        solution.trace = trace_history(pool, &phased, phased.stepper->reset, &inputs);
    }
    return solution;
}

static Synthesis synthesize_target(Pool *pool, const Task *task, const Machine *target,
                                   const Effort *effort) {
    Machine *machine = COPY_ARRAY(pool, target, 1);
    const bool has_codes = task->code_rule != CODES_FREE && task->code_rule != CODES_ONE_HOT;
    if (!has_codes && !shows_codes(task))
        machine->codes.count = 0;

    const uint32_t bits = flip_flops_to_use(task, target);
    const Names names = task_flip_flop_names(pool, task, bits);
    Text variables = text_new(pool);
    for (uint32_t bit = 0; bit < bits; bit++)
        put_format(&variables, "%s%s", bit > 0 ? "," : "", name_of(&names, bit));
    const EncodingOptions encoding = {
        .name = task->code_rule == CODES_ONE_HOT ? "one-hot" : NULL,
        .bits = bits,
        .reset_zero = task->reset_zero,
        .flip_flops = task->flip_flops ? task->flip_flops : "best",
        .sharing = task->shared ? SHARE_TERMS : SEPARATE_OUTPUTS,
        .product_of_sums = task->product_of_sums,
    };
    const SynthesisOptions options = {encoding, bits > 0 ? text_string(&variables) : NULL,
                                      .self_start = asks(task, ASK_SELF_START)};
    return synthesize(pool, machine, &options, effort);
}

TaskSolution solve_task(Pool *pool, const Task *task, const Effort *effort) {
    TaskSolution solution = outline_solution(pool, task);
    if (task->kind == TASK_LOGIC) {
        const LogicRequest request = {task->shared ? SHARE_TERMS : SEPARATE_OUTPUTS,
                                      task->product_of_sums ? PHASES_INVERTED : PHASES_AS_ASKED,
                                      .all_primes = false};
        solution.minimum = minimize_pla(pool, task->design.function, request, effort);
    } else if (asks(task, ASK_CODES) || asks(task, ASK_EQUATIONS)) {
        solution.synthesis = synthesize_target(pool, task, solution.target, effort);
    }
    return solution;
}
