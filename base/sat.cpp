// The project's only C++: CaDiCaL throws std::bad_alloc through its C interface, and this is where
// that becomes an ordinary failure.
#include <cassert>
#include <climits>
#include <new>

#undef _Noreturn
#define _Noreturn [[noreturn]]
extern "C" {
#include <ccadical.h>

#include "base/cutoff.h"
#include "base/sat.h"
}

struct Sat {
    Pool *pool;
    const Effort *effort;
    CCaDiCaL *solver;
    sat_literal variables;
    uint64_t learned;
};

namespace {

enum { IPASIR_SATISFIABLE = 10, IPASIR_UNSATISFIABLE = 20 };
enum { STEPS_OF_A_LITERAL = 32 };

template <typename Call> void guarded(Sat *sat, Call call) {
    try {
        call();
        return;
    } catch (const std::bad_alloc &) {
        // A solver that was thrown out of is in no state to be released, so it is abandoned.
        sat->solver = nullptr;
    }
    fail_out_of_memory(sat->pool);
}

void release(void *context) {
    if (CCaDiCaL *solver = static_cast<Sat *>(context)->solver)
        ccadical_release(solver);
}

int should_stop(void *context) {
    const Sat *sat = static_cast<Sat *>(context);
    return effort_cut_short(sat->effort) || time_is_up(sat->pool);
}

// The solver asks should_stop only before a decision, and may go from conflict to conflict for
// minutes. So the cutoff jumps out of it from here, past frames that have nothing to destroy; a
// solver may be released while it solves.
void count_learned(void *context, int * /*clause*/) {
    Sat *sat = static_cast<Sat *>(context);
    sat->learned++;
    keep_time(sat->pool, STEPS_BETWEEN_CHECKS);
}

} // namespace

Sat *sat_new(Pool *pool, const Effort *effort) {
    Sat *sat = NEW(pool, Sat);
    sat->pool = pool;
    sat->effort = effort;
    pool_defer(pool, release, sat);
    guarded(sat, [&] {
        sat->solver = ccadical_init();
        ccadical_set_option(sat->solver, "quiet", 1);
        ccadical_set_option(sat->solver, "phase", 0);
        ccadical_set_option(sat->solver, "seed", static_cast<int>(effort->seed % 1000000000));
        ccadical_set_option(sat->solver, "terminateint", 0); // ask at every chance
        ccadical_set_terminate(sat->solver, sat, should_stop);
        ccadical_set_learn(sat->solver, sat, INT_MAX, count_learned);
    });
    return sat;
}

void sat_keep_lean(Sat *sat) {
    const char *const left_out[] = {"inprocessing", "shrink",  "chrono", "lucky",
                                    "walk",         "rephase", "target"};
    for (const char *option : left_out)
        ccadical_set_option(sat->solver, option, 0);
    ccadical_set_option(sat->solver, "stabilizeonly", 1);
}

sat_literal sat_new_variable(Sat *sat) {
    if (sat->variables == INT_MAX / 2)
        fail_out_of_memory(sat->pool);
    return ++sat->variables;
}

void sat_add(Sat *sat, sat_literal literal) {
    assert(-sat->variables <= literal && literal <= sat->variables);
    keep_time(sat->pool, STEPS_OF_A_LITERAL);
    guarded(sat, [&] { ccadical_add(sat->solver, literal); });
}

void sat_clause(Sat *sat, sat_literal a, sat_literal b, sat_literal c) {
    const sat_literal literals[] = {a, b, c};
    for (const sat_literal literal : literals)
        if (literal != 0)
            sat_add(sat, literal);
    sat_add(sat, 0);
}

void sat_assume(Sat *sat, sat_literal literal) {
    assert(literal != 0);
    guarded(sat, [&] { ccadical_assume(sat->solver, literal); });
}

SatAnswer sat_solve(Sat *sat, uint64_t conflicts) {
    int answer = 0;
    guarded(sat, [&] {
        if (conflicts <= INT_MAX)
            ccadical_limit(sat->solver, "conflicts", static_cast<int>(conflicts));
        answer = ccadical_solve(sat->solver);
    });
    keep_time(sat->pool, STEPS_BETWEEN_CHECKS);
    if (answer == IPASIR_SATISFIABLE)
        return SAT_SATISFIABLE;
    return answer == IPASIR_UNSATISFIABLE ? SAT_UNSATISFIABLE : SAT_UNKNOWN;
}

uint64_t sat_work(const Sat *sat) {
    return sat->learned;
}

bool sat_value(Sat *sat, sat_literal variable) {
    int value = 0;
    guarded(sat, [&] { value = ccadical_val(sat->solver, variable); });
    return value > 0;
}
