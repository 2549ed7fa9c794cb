/* A complete suite as the plan of a test bench: a routine for each test. */
#include "codegen/bench/plan.h"

#include "base/cutoff.h"
#include "fsm/sequences/limits.h"
#include "fsm/sequences/suite.h"
#include "fsm/timers.h"
#include "fsm/written/written.h"

/* Past this, the timers alone make a complete suite too long. */
enum { MOST_TIMED_STATES = 600 };

typedef struct {
    const Machine *machine;
    SuiteOptions options;
    const Effort *effort;
    TestSuite suite;
    bool is_late;
} SuiteAttempt;

static void attempt_suite(Pool *pool, void *context) {
    SuiteAttempt *job = context;
    job->suite = complete_suite(pool, job->machine, job->options, job->effort);
}

/* Other tests can stand in for it, so they must still have time to be written. */
static void attempt_suite_in_time(Pool *pool, void *context) {
    SuiteAttempt *job = context;
    if (job->options.is_optional)
        job->is_late = !try_while_time_lasts(pool, attempt_suite, job);
    else
        attempt_suite(pool, job);
}

static const Routine *routine_of_test(Pool *pool, TestPlan *plan, const LetterTable *table,
                                      const IndexVec *test, const BenchRequest *request) {
    const Machine *machine = table->machine;
    Routine *routine = NEW(pool, Routine);
    *routine = (Routine){format_string(pool, "test_%zu", plan->trials.count + 1),
                         .index = plan->routines.count};
    state_id state = machine->reset;
    for (const uint32_t *letter = test->at; letter < VEC_END(*test); letter++) {
        const LetterEntry entry = entry_at(table, state, *letter);
        add_stimulus(pool, routine,
                     coded_stimulus(pool, machine, request, cover_at(&table->points, *letter),
                                    output_cube(machine, entry.output)));
        state = entry.next;
    }
    PUSH(pool, plan->routines, routine);
    return routine;
}

/* The test at power-up is that of the rows' plan. */
static TestPlan plan_of_suite(Pool *pool, const TestSuite *suite, const TestPlan *by_rows,
                              const BenchRequest *request) {
    TestPlan plan = {.complete_for = suite->bound};
    if (by_rows->trials.count > 0 && !by_rows->trials.at[0].resets) {
        Trial first = by_rows->trials.at[0];
        Routine *confirm = COPY_ARRAY(pool, first.confirm, 1);
        confirm->index = 0;
        first.confirm = confirm;
        PUSH(pool, plan.routines, confirm);
        PUSH(pool, plan.trials, first);
        plan.clocks = confirm->clocks;
    }
    for (const IndexVec *test = suite->tests.at; test < VEC_END(suite->tests); test++) {
        const Routine *routine = routine_of_test(pool, &plan, &suite->table, test, request);
        PUSH(pool, plan.trials, (Trial){.resets = true, .reach = routine});
    }
    plan.clocks += suite->inputs;
    return plan;
}

static const char *obstacle_to_suite(const Machine *machine, bool insists) {
    if (has_derived_ports(machine))
        return "vectors are compared or passed on";
    if (!is_symbolic(&machine->inputs) && input_value_count(&machine->inputs) > MAX_TESTED_VALUES)
        return "the inputs have too many values";
    if (!insists && machine->timers && flat_state_count(machine) > MOST_TIMED_STATES)
        return "the timers are too long";
    return NULL;
}

TestPlan plan_as_requested(Pool *pool, const Machine *machine, const BenchRequest *request) {
    TestPlan by_rows = plan_for_rows(pool, machine, request);
    by_rows.obstacle = obstacle_to_suite(machine, request->insists);
    if (by_rows.obstacle && request->insists)
        fail(pool, STATUS_LIMIT, "--extra-states needs a complete suite, and for that %s",
             by_rows.obstacle);
    if (by_rows.obstacle)
        return by_rows;

    SuiteAttempt job = {
        machine, {request->extra_states, !request->insists}, .effort = request->effort};
    Pool *scratch = pool_new(pool);
    Diagnostic error;
    TestPlan plan = by_rows;
    plan.obstacle = "a complete suite would be too long, or too slow to find";
    if (!attempt(scratch, attempt_suite_in_time, &job, &error)) {
        if (request->insists || error.reason != REASON_LIMIT)
            fail_with(pool, &error);
    } else if (job.is_late) {
        plan.obstacle = "the time was up";
    } else if (job.suite.bound < job.suite.wanted_bound) {
        fail(pool, STATUS_LIMIT, "a complete suite for %u states would be too long; minimize first",
             job.suite.wanted_bound);
    } else if (job.suite.tests.count > 0) {
        plan = plan_of_suite(pool, &job.suite, &by_rows, request);
    } else {
        plan.obstacle = "no output is specified";
    }
    pool_free(scratch);
    return plan;
}

/* These are exercised, but they are no part of the machine, and so none of the proof. */
static const char *provisos(Clocking clocking) {
    if (clocking.enable && clocking.registered)
        return "its reset, enable and output registers work";
    if (clocking.registered)
        return "its reset and output registers work";
    return clocking.enable ? "its reset and enable work" : "its reset works";
}

const char *plan_guarantee(Pool *pool, const TestPlan *plan, Clocking clocking) {
    if (plan->complete_for > 0)
        return format_string(pool,
                             "complete: any design with at most %s that passes is right, if %s",
                             counted(pool, plan->complete_for, "state"), provisos(clocking));
    if (!plan->obstacle)
        return NULL;
    return format_string(pool,
                         "not complete, since %s: it takes each row and confirms its next state, "
                         "but several faults may hide each other",
                         plan->obstacle);
}
