/* The sections on the ASM chart, and on sequences and tests. */
#include "explain/sequences/sequences.h"
#include "draw/asm/chart.h"
#include "explain/report/sections.h"

/* Past these, a chart is taller than a page, and the sequences are no work for the hand. */
enum { MOST_STATES_CHARTED = 12, MOST_DECISIONS_CHARTED = 24, MOST_STATES_TESTED = 16, ROOM = 16 };

void add_asm_chart(const ReportWork *work, Document *section) {
    const Machine *machine = work->report->exhibit.drawn;
    if (state_count(machine) > MOST_STATES_CHARTED)
        return;
    const AsmChart chart = asm_chart(work->pool, machine);
    if (chart.decisions > MOST_DECISIONS_CHARTED)
        return;
    if (work->options->exercise) {
        set_task(section, "Draw the ASM chart of the machine as it was given.");
        add_room(section, ROOM);
        return;
    }
    add_text(section, "A box is a state, with the outputs that it always gives. A diamond is a "
                      "decision, and a rounded box has outputs that are given only on that path. "
                      "The way from one state's box to the next takes one clock.");
    add_figure(section, draw_asm_chart(work->pool, &chart), NULL);
}

void add_sequences(const ReportWork *work, Document *section) {
    const Machine *machine = work->designed;
    if (state_count(machine) > MOST_STATES_TESTED || state_count(machine) < 2 ||
        !has_outputs(machine) || has_derived_ports(machine))
        return;
    if (work->options->exercise) {
        set_task(section, "Find a synchronizing, a homing and a distinguishing sequence, or show "
                          "that there is none.");
        add_room(section, ROOM);
        return;
    }

    for (ExperimentKind kind = SYNCHRONIZING; kind <= DISTINGUISHING; kind++) {
        const Experiment experiment =
            find_experiment(work->pool, machine, (ExperimentOptions){.kind = kind}, &(Effort){0});
        add_experiment(section, &experiment);
    }
}

void add_test_suite(const ReportWork *work, Document *section) {
    const Machine *machine = work->designed;
    if (state_count(machine) > MOST_STATES_TESTED || !has_outputs(machine) ||
        has_derived_ports(machine))
        return;
    if (work->options->exercise) {
        set_task(section,
                 "Give tests from reset that every wrong machine with no more states fails.");
        add_room(section, ROOM);
        return;
    }

    const TestSuite suite =
        complete_suite(work->pool, machine, (SuiteOptions){.is_optional = true}, &(Effort){0});
    add_suite(section, &suite);
}
