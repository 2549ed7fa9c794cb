/* The course of a design: timers, minimization, codes and equations; then the sections in order. */
#include "base/cutoff.h"
#include "explain/report/sections.h"
#include "fsm/graph.h"
#include "fsm/timers.h"
#include "fsm/variants.h"

/* Timers that make no more states than this are designed as states. */
enum { MOST_STATES_FLATTENED = 16 };
enum { ROOM = 16 }; /* lines for an answer */

typedef struct {
    const char *title;
    SectionWriter *write;
    bool shows_states; /* of the machine that is designed */
    /* What an exercise asks in its place, where its blanks would tell which states merge. */
    const char *open_task;
} Chapter;

static const Chapter contents[] = {
    {"Specification", .write = add_specification},
    {"Checks", .write = add_checks},
    {"Controller and timer", .write = add_timer},
    {"State minimization", .write = add_state_minimization},
    {"The other kind of machine", add_other_kind, .shows_states = true},
    {"Decomposition", add_decomposition, .shows_states = true},
    {"State codes", add_state_codes, true,
     "Choose a code for each state, and give the transition table."},
    {"Excitation table", add_excitation, true, "Give the excitation table."},
    {"Karnaugh maps", add_map_figures, true, "Draw a map for each pin and each output."},
    {"Equations", add_design_equations, true,
     "Give a minimal equation for each pin and each output."},
    {"The four flip-flops compared", add_comparison, .shows_states = true},
    {"Schematic", add_schematic, .shows_states = true},
    {"Timing diagram", add_timing_diagram, .shows_states = true},
    {"Verilog and VHDL", add_source_code, .shows_states = true},
    {"ASM chart", .write = add_asm_chart},
    {"Sequences", add_sequences, .shows_states = true},
    {"Tests", add_test_suite, .shows_states = true},
};

/* Codes name the states as given, and the timer reads them, so both keep the states as they are. */
static void choose_machine(ReportWork *w) {
    const bool has_codes = w->options->synthesis.encoding.codes || w->given->codes.count > 0;
    if (w->given->timers && (has_codes || w->options->splits_timer ||
                             flat_state_count(w->given) > MOST_STATES_FLATTENED))
        w->controller = split_off_timer(w->pool, w->given);

    const uint32_t states = state_count(w->given);
    w->counts_all_states = w->given->reset_is_assumed &&
                           count_flags(reachable_states(w->pool, w->given), states) < states;
    w->minimization =
        minimize_machine(w->pool, w->controller.machine ? w->controller.machine : w->given,
                         &(MinimizeOptions){.all_states = w->counts_all_states}, w->effort);
    w->designed = w->controller.machine || (has_codes && !w->options->minimize)
                      ? w->minimization.given
                      : w->minimization.flat;
}

static void implement_designed(ReportWork *w) {
    FormOptions form = w->options->form ? *w->options->form : (FormOptions){0};
    form.with_steps = true;
    w->report->design =
        implement_design(w->pool, machine_design(w->designed), &w->options->synthesis,
                         w->options->form ? &form : NULL, w->effort);
}

static const char *subtitle_of(const ReportWork *w) {
    const Circuit *circuit = w->report->design.circuit;
    const uint32_t bits = flip_flop_count(circuit);
    const char *type = bits > 0
                           ? format_string(w->pool, "%s flip-flop", circuit->bits[0].type->pins)
                           : "flip-flop";
    for (uint32_t bit = 1; bit < bits; bit++)
        type = circuit->bits[bit].type == circuit->bits[0].type ? type : "flip-flop";

    const char *kind = w->given->kind == MOORE ? "Moore" : "Mealy";
    if (w->options->exercise)
        return format_string(w->pool, "Exercise: the design of a %s machine with %ss", kind, type);
    return format_string(w->pool, "The design of a %s machine with %s%s, in %s", kind,
                         counted(w->pool, state_count(w->given), "state"),
                         w->given->timers ? " and a timer" : "", counted(w->pool, bits, type));
}

typedef struct {
    const ReportWork *work;
    const Chapter *chapter;
    Document *section;
} SectionJob;

static void write_section(Pool *pool, void *context) {
    const SectionJob *job = context;
    const ReportWork *w = job->work;
    Document *section = job->section;
    if (w->options->exercise && designs_reduced_machine(w) && job->chapter->open_task) {
        set_task(section, job->chapter->open_task);
        add_room(section, ROOM);
    } else {
        job->chapter->write(w, section);
    }
    if (!job->chapter->shows_states || !designs_reduced_machine(w) || section->blocks.count == 0)
        return;

    const char *remark = format_string(pool, "This is for the reduced machine, of %s.",
                                       counted(pool, state_count(w->designed), "state"));
    add_text(section, w->options->exercise ? "Work with the states that your minimization has left."
                                           : remark);
    const Block first = LAST(section->blocks);
    memmove(section->blocks.at + 1, section->blocks.at, (section->blocks.count - 1) * sizeof first);
    section->blocks.at[0] = first;
}

static void write_section_in_time(Pool *pool, void *context) {
    const SectionJob *job = context;
    if (try_while_time_lasts(pool, write_section, context))
        return;
    job->section->blocks.count = 0;
    add_text(job->section, "This part is left out, since the time was up.");
    warn_at(pool, NOWHERE, "the time is up, so the part '%s' is left out", job->chapter->title);
}

/* A stated limit, unlike a want of memory, costs the report one section and not the whole. */
static void add_section(const ReportWork *w, const Chapter *chapter) {
    SectionJob job = {w, chapter, document_new(w->pool, chapter->title)};
    Diagnostic error;
    if (!attempt(w->pool, write_section_in_time, &job, &error)) {
        if (error.reason != REASON_LIMIT)
            fail_with(w->pool, &error);
        job.section->blocks.count = 0;
        add_paragraph(job.section, "This part is left out: %s.", error.message);
    }

    abridge_section(job.section);
    if (job.section->blocks.count > 0)
        PUSH(w->pool, w->report->sections, job.section);
}

Report build_report(Pool *pool, const Machine *machine, const ReportOptions *options,
                    const Effort *effort) {
    const Machine *drawn = options->written ? options->written : machine;
    machine = as_moore_if_it_is(pool, machine);
    Report report = {.exercise = options->exercise, .exhibit = {machine, .drawn = drawn}};
    ReportWork work = {pool, options, effort, &report, .given = machine};
    work.name = machine->name ? machine->name : options->default_name;
    if (options->name)
        work.name = options->name;

    choose_machine(&work);
    implement_designed(&work);

    report.title = work.name ? work.name : "A sequential circuit";
    report.subtitle = subtitle_of(&work);
    for (size_t i = 0; i < COUNT_OF(contents); i++)
        add_section(&work, &contents[i]);
    return report;
}
