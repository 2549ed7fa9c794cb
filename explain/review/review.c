#include "explain/review/review.h"

#include "base/cutoff.h"
#include "encode/analysis.h"
#include "encode/compare_declared.h"
#include "fsm/graph.h"

typedef struct {
    Design spec, answer;
    CompareOptions options;
    const Effort *effort;
    Review *review;
    void (*work)(Pool *pool, void *context); /* that is being tried */
} Reviewing;

static bool is_classroom_size(Design design) {
    return design.machine ? flat_state_count(design.machine) <= MOST_STATES_REVIEWED
                          : design.circuit->variables.count <= MOST_VARIABLES_REVIEWED;
}

static void try_a_delay(Pool *pool, void *context) {
    Reviewing *m = context;
    m->options.delay = true;
    if (compare_designs(pool, m->spec, m->answer, &m->options).implements)
        m->review->punctuality = ONE_CLOCK_LATE;
    else if (m->spec.machine && m->spec.machine->kind == MOORE &&
             compare_designs(pool, m->answer, m->spec, &m->options).implements)
        m->review->punctuality = ONE_CLOCK_EARLY;
}

static void try_other_orders(Pool *pool, void *context) {
    const Reviewing *m = context;
    m->review->order = order_that_fits(pool, m->answer.circuit, m->spec, &m->options);
}

static const Machine *as_machine(Pool *pool, Design design) {
    return design.machine ? without_timers(pool, design.machine)
                          : analyze_circuit(pool, design.circuit, false).machine;
}

static uint32_t states_reached(Pool *pool, const Machine *machine) {
    return count_flags(reachable_states(pool, machine), state_count(machine));
}

static void look_for_waste(Pool *pool, void *context) {
    const Reviewing *m = context;
    const Machine *spec = as_machine(pool, m->spec);
    if (m->answer.circuit) {
        m->review->pins = compare_pin_costs(pool, spec, m->answer.circuit, m->effort);
        return;
    }
    const uint32_t states = states_reached(pool, as_machine(pool, m->answer)),
                   enough = states_reached(pool, spec);
    if (states > enough && (spec->kind == MOORE || m->answer.machine->kind == MEALY)) {
        m->review->states = states;
        m->review->spec_states = enough;
    }
}

static void work_if_in_time(Pool *pool, void *context) {
    try_while_time_lasts(pool, ((const Reviewing *)context)->work, context);
}

/* Remarks are a courtesy: their warnings would repeat the verdict's, and a comparison that cannot
 * be made leaves nothing to say. */
static void try_quietly(Pool *pool, void (*work)(Pool *pool, void *context), Reviewing *marking) {
    Diagnostic error;
    marking->work = work;
    if (!attempt(pool_new_for_thread(pool), work_if_in_time, marking, &error) &&
        error.status != STATUS_BAD_INPUT)
        fail_with(pool, &error);
}

Review review_answer(Pool *pool, Design spec, Design answer, const CompareOptions *options,
                     const Effort *effort) {
    const bool lacks_codes = !answer.machine && answer.circuit->states.count == 0;
    if (!answer.machine)
        answer.circuit = adopt_declarations(pool, answer.circuit, spec);
    if (differ_in_own_ports(spec, answer))
        return (Review){.finding = compare_as_declared(pool, spec, answer, options)};
    Review review = {.finding = compare_designs(pool, spec, answer, options)};
    Reviewing marking = {spec, answer, *options, effort, .review = &review};
    if (options->delay || options->starts[0].length > 0 || !is_classroom_size(spec) ||
        !is_classroom_size(answer))
        return review;
    if (!review.finding.implements && lacks_codes && flip_flop_count(answer.circuit) > 1)
        try_quietly(pool, try_other_orders, &marking);
    if (review.finding.implements && !options->ignores_cost)
        try_quietly(pool, look_for_waste, &marking);
    if (!review.finding.implements && !review.order && !review.finding.as_given &&
        review.finding.traces[0].clocks > 0)
        try_quietly(pool, try_a_delay, &marking);
    return review;
}
