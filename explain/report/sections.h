/* The sections of a report, and what they share while it is built. */
#ifndef EXPLAIN_REPORT_SECTIONS_H
#define EXPLAIN_REPORT_SECTIONS_H

#include "draw/labels.h"
#include "explain/report/report.h"
#include "fsm/controller.h"
#include "fsm/minimize/minimize.h"

/* All that is worked out before a word is written. */
typedef struct {
    Pool *pool;
    const ReportOptions *options;
    const Effort *effort;
    Report *report;
    const char *name; /* may be NULL */
    const Machine *given;
    Controller controller;  /* its machine is NULL unless the timer was split off */
    bool counts_all_states; /* there is no reset to leave some unreached */
    Minimization minimization;
    const Machine *designed; /* untimed */
} ReportWork;

static inline bool designs_reduced_machine(const ReportWork *work) {
    return state_count(work->designed) < state_count(work->minimization.given);
}

/* Each fills its section, or leaves it empty if it has no place in this report. */
typedef void SectionWriter(const ReportWork *work, Document *section);

SectionWriter add_specification, add_timer, add_checks, add_state_minimization, add_other_kind,
    add_decomposition, add_state_codes, add_excitation, add_map_figures, add_design_equations,
    add_comparison, add_schematic, add_timing_diagram, add_source_code, add_asm_chart,
    add_sequences, add_test_suite;

/* Adds the diagram and returns it, or NULL if it would be too large. */
const Canvas *add_diagram(Document *section, const Machine *machine, DiagramOptions options);
/* The same, for a machine that a stage has made, and whose kind must show. */
void add_state_diagram(Document *section, const Machine *machine);

/* Whether a reader would take it in. */
bool table_is_readable(Pool *pool, const Table *table);
/* Puts a sentence in place of each block that is too large. */
void abridge_section(Document *section);

/* For an exercise: a task in place of all that the section holds, and a frame that many lines high.
 */
void set_task(Document *section, const char *task);
void add_room(Document *section, size_t lines);
/* A copy with only the heading and the first columns filled in. */
const Table *blank_table(Pool *pool, const Table *table, size_t kept_columns);
/* The section's last table, or NULL. */
Block *last_table(const Document *section);

#endif
