/* What a test bench does, in any language. Values are strings of 0, 1 and - over the bits of the
 * design's ports. */
#ifndef CODEGEN_BENCH_PLAN_H
#define CODEGEN_BENCH_PLAN_H

#include "base/effort.h"
#include "codegen/rtl/clocking.h"
#include "encode/circuit.h"
#include "logic/pla/pla.h"

/* An input that is held for some clocks, and the outputs that are due in each. */
typedef struct {
    const char *input, *output;
    uint32_t clocks;
} Stimulus;

typedef VEC(Stimulus) Stimuli;
typedef struct Routine Routine;

/* Steps that several tests share. */
struct Routine {
    const char *name;     /* not yet an identifier */
    const Routine *first; /* called before the steps, or NULL */
    Stimuli steps;
    size_t index;    /* in the plan */
    uint64_t clocks; /* with those of `first` */
};

typedef struct {
    const char *note; /* or NULL */
    bool resets;
    const Routine *reach; /* or NULL */
    Stimulus step;        /* or none, with 0 clocks */
    const Routine *confirm;
} Trial;

typedef struct {
    VEC(const Routine *) routines; /* each after the one that it calls */
    VEC(Trial) trials;
    uint64_t clocks;
    uint32_t complete_for; /* the states up to which every wrong design fails, or 0 */
    const char *obstacle;  /* why a machine's plan is not complete */
} TestPlan;

typedef struct {
    const Ports *inputs, *outputs; /* the design's: the declared ones, with the codes of symbols */
    const Effort *effort;
    uint32_t extra_states;
    bool insists; /* on a complete suite */
} BenchRequest;

/* A complete suite if that is short enough, and else a test for each row. */
TestPlan plan_as_requested(Pool *pool, const Machine *machine, const BenchRequest *request);
TestPlan plan_for_rows(Pool *pool, const Machine *machine, const BenchRequest *request);
/* What follows "the bench is". NULL for a function's. */
const char *plan_guarantee(Pool *pool, const TestPlan *plan, Clocking clocking);
/* For those planners: one clock, from values of the declared ports; and appending some. */
Stimulus coded_stimulus(Pool *pool, const Machine *machine, const BenchRequest *request,
                        const word *input, const word *output);
void add_stimulus(Pool *pool, Routine *routine, Stimulus step);

/* For a design that has no state until it is reset. */
void drop_power_up_test(TestPlan *plan);
/* For a circuit without flip-flops. If `function` is not NULL, that says what is due. */
TestPlan plan_for_function(Pool *pool, const Circuit *circuit, const Pla *function);

#endif
