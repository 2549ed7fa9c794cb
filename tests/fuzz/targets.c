#include "fuzz/targets.h"

#include <stdlib.h>

/* fuzz.mk takes the names from these rows. */
const FuzzTarget fuzz_targets[] = {
    {"kiss", fuzz_machine, false},
    {"blif", fuzz_machine, false},
    {"json", fuzz_machine, false},
    {"dot", fuzz_machine, false},
    {"arrows", fuzz_machine, false},
    {"table", fuzz_machine, false},
    {"csv", fuzz_machine, false},
    {"md", fuzz_machine, false},
    {"digital", fuzz_machine, false},
    {"jflap", fuzz_machine, false},
    {"mermaid", fuzz_machine, false},
    {"plantuml", fuzz_machine, false},
    {"network", fuzz_network, false},
    {"pla", fuzz_pla, false},
    {"eqn", fuzz_equations, false},
    {"truth-table", fuzz_truth_table, false},
    {"genlib", fuzz_genlib, false},
    {"option", fuzz_option, false},
    {"answer", fuzz_answer, false},
    {"task", fuzz_task, false},
    {"netlist", fuzz_netlist, false},
    {"edit", fuzz_edit, false},
    {"verilog", fuzz_rtl, false},
    {"vhdl", fuzz_rtl, false},
    {"logisim", fuzz_schematic, false},
    {"digital-circuit", fuzz_schematic, false},
    {"traces", fuzz_machine, false},
    {"pipeline", fuzz_pipeline, true},
    {0},
};

typedef struct {
    const FuzzTarget *target;
    Span input;
} Trial;

static void run_trial(Pool *pool, void *context) {
    const Trial *trial = context;
    const char *name = trial->target->name;
    const Source source = trial->target->takes_bytes
                              ? (Source){name, trial->input.at, trial->input.length, false}
                              : source_from_bytes(pool, name, trial->input);
    trial->target->run(pool, &source);
}

Diagnostic run_fuzz_target(const FuzzTarget *target, Span input) {
    Pool *pool = pool_new_root();
    if (!pool)
        abort();
    Diagnostic outcome = {0};
    attempt(pool, run_trial, &(Trial){target, input}, &outcome);
    pool_free(pool);
    return outcome;
}
