/* The sections on the circuit, from its codes to its source code. */
#include "codegen/generate.h"
#include "draw/schematic/schematic.h"
#include "draw/timing.h"
#include "explain/comparison.h"
#include "explain/gates/chips.h"
#include "explain/gates/forms.h"
#include "explain/logic/design.h"
#include "explain/report/sections.h"
#include "explain/synthesis.h"
#include "fsm/behaviour/tour.h"
#include "fsm/written/declared.h"

enum {
    MOST_VARIABLES_SEARCHED = 10, /* with more, the other flip-flops get one quick pass each */
    LARGEST_SCHEMATIC = 2400,     /* points a side; scaled to a page, a larger one is illegible */
    MOST_LANES = 32,              /* of the timing diagram */
    MOST_ROWS_CODED = 400,        /* the code for more would be abridged anyway */
    ROOM = 16                     /* lines for an answer */
};

static const Circuit *circuit_of(const ReportWork *work) {
    return work->report->design.circuit;
}

static const Synthesis *synthesis_of(const ReportWork *work) {
    return work->report->design.synthesis;
}

static void blank_last_table(Document *section, size_t kept_columns) {
    Block *block = last_table(section);
    if (block && block == &LAST(section->blocks))
        block->table = blank_table(section->pool, block->table, kept_columns);
}

/* An exercise gives the codes, so that its answers are those of the solution. */
void add_state_codes(const ReportWork *work, Document *section) {
    add_code_steps(section, synthesis_of(work));
    if (work->options->exercise && flip_flop_count(circuit_of(work)) > 0)
        blank_last_table(section, 1);
}

void add_excitation(const ReportWork *work, Document *section) {
    add_excitation_steps(section, synthesis_of(work));
    if (work->options->exercise)
        blank_last_table(section, 1 + (ports_width(&circuit_of(work)->inputs) > 0));
}

void add_map_figures(const ReportWork *work, Document *section) {
    const ReportOptions *options = work->options;
    const Sharing sharing = options->synthesis.encoding.sharing;
    MapOptions maps = options->maps;
    maps.blank = options->exercise;
    maps.tags = options->tabular ? tags_of_primes(sharing) : TAGS_IN_TURN;

    const Synthesis *synthesis = synthesis_of(work);
    section->title = map_heading(work->pool, &synthesis->pla, maps);
    add_map_steps(section, &synthesis->pla, &synthesis->logic.cover, maps);
    if (options->tabular && !options->exercise)
        add_design_minimization(section, synthesis, sharing, *options->tabular, work->effort);
}

static void add_unused_codes(const ReportWork *work, Document *section) {
    const Survey survey = survey_implementation(work->pool, &work->report->design);
    const char *locked = list_codes(work->pool, &survey.codes, survey.locks);
    if (*locked)
        add_paragraph(section,
                      "Unused codes from which no input leads back to a state: %s. The circuit "
                      "needs its reset, or a design with --self-start.",
                      locked);
    else if (survey.whole && survey.codes.count > 0)
        add_paragraph(
            section,
            "No unused code locks the circuit up: from %s, some input leads back to a state.",
            survey.codes.count > 1
                ? format_string(work->pool, "each of the %zu", survey.codes.count)
                : cube_string(work->pool, survey.codes.layout, survey.codes.words));
}

/* Equations alone are taken to start at all zeros. */
static void add_reset(const ReportWork *work, Document *section) {
    const Circuit *circuit = circuit_of(work);
    const char *code =
        circuit->reset ? cube_string(work->pool, circuit->codes.layout, circuit->reset) : "";
    if (strchr(code, '1'))
        add_paragraph(
            section,
            "Reset sets the flip-flops to %s. Typed equations say so by the line \"reset %s\".",
            code, code);
}

void add_design_equations(const ReportWork *work, Document *section) {
    const Synthesis *design = synthesis_of(work);
    if (work->options->exercise) {
        Text lines = text_new(work->pool);
        for (uint32_t i = 0; i < design->pla.outputs.count; i++)
            put_format(&lines, "%s%s =\n", i > 0 ? "\n" : "", name_of(&design->pla.outputs, i));
        set_task(section, work->options->synthesis.encoding.product_of_sums
                              ? "Give each as a minimal product of sums."
                              : "Give each as a minimal sum of products.");
        add_formulas(section, text_string(&lines));
        add_reset(work, section);
        return;
    }

    add_equation_steps(section, design);
    add_reset(work, section);
    const GateCircuit *gates = work->report->design.gates;
    if (gates) {
        add_active_low_ports(section, &gates->logic);
        add_form_steps(section, &gates->logic);
        add_chips(section, gates);
    }
    add_unused_codes(work, section);
}

void add_comparison(const ReportWork *work, Document *section) {
    const Synthesis *design = synthesis_of(work);
    if (flip_flop_count(design->circuit) == 0)
        return;

    Effort effort = *work->effort;
    const bool is_hasty = design->circuit->variables.count > MOST_VARIABLES_SEARCHED &&
                          effort.level == EFFORT_DEFAULT;
    effort.level = is_hasty ? EFFORT_FAST : effort.level;
    add_flip_flop_comparison(section, design, &work->options->synthesis, &effort);
    if (is_hasty)
        add_text(
            section,
            "The figures of the other types come from one quick pass, and may not be the least.");

    if (work->options->exercise) {
        const Table *table = last_table(section)->table;
        set_task(section, "With the same codes, count the distinct terms that each type of "
                          "flip-flop needs, the outputs included, and their literals.");
        add_table(section, blank_table(work->pool, table, 1));
    }
}

void add_schematic(const ReportWork *work, Document *section) {
    const GateCircuit *gates = work->report->design.gates;
    const char *obstacle = "it would not be legible on a page";
    const Canvas *canvas = gates ? draw_gate_circuit(work->pool, gates, &obstacle)
                                 : draw_circuit(work->pool, circuit_of(work), &obstacle);
    if (!canvas || MAX(canvas->width, canvas->height) > LARGEST_SCHEMATIC) {
        add_paragraph(section, "It is left out, since %s.",
                      canvas ? "it would not be legible on a page" : obstacle);
    } else if (work->options->exercise) {
        set_task(section, "Draw the circuit.");
        add_room(section, ROOM);
    } else {
        add_figure(section, canvas, NULL);
    }
}

/* A controller has the states of the timed machine, so that machine shows the two together. */
static const Machine *whole_machine(const ReportWork *work) {
    return work->controller.machine ? work->given : work->designed;
}

void add_timing_diagram(const ReportWork *work, Document *section) {
    const Circuit *circuit = circuit_of(work);
    if (circuit->variables.count + ports_width(&circuit->outputs) > MOST_LANES) {
        add_paragraph(section, "It is left out, since %u signals are too many to follow.",
                      circuit->variables.count + ports_width(&circuit->outputs));
        return;
    }

    const Sequence inputs =
        work->options->inputs ? *work->options->inputs : tour_machine(work->pool, work->given);
    const PhasedStepper phased = phased_stepper(work->pool, whole_machine(work));
    const History trace = trace_history(work->pool, &phased, phased.stepper->reset, &inputs);
    Names state_bits = names_new(work->pool);
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        names_intern(&state_bits, span_of(flip_flop_name(circuit, bit)));
    TimingOptions options = {&state_bits, &synthesis_of(work)->encoding.assignment.states,
                             work->options->exercise};
    if (work->options->exercise && designs_reduced_machine(work))
        options = (TimingOptions){.blank = true}; /* the flip-flops would tell of the states */

    add_paragraph(section,
                  "%s the first %s after reset. The state changes at the rising edge of the clock.",
                  work->options->exercise ? "Complete" : "These are",
                  counted(work->pool, trace.clocks, "clock"));
    if (work->options->form && work->options->form->active_low)
        add_text(section, "The diagram shows the signals. A port that is active low carries the "
                          "complement of its signal.");
    add_waveform(section, timing_diagram(work->pool, &trace, options));
}

static bool have_same_states(const Machine *a, const Machine *b) {
    bool same = state_count(a) == state_count(b);
    for (state_id state = 0; same && state < state_count(a); state++)
        same = strcmp(state_name(a, state), state_name(b, state)) == 0;
    return same;
}

/* Whether the code keeps the author's states, and not those of the circuit: if timers were
 * flattened only to spell out the outputs, or if there are derived ports, which only words can
 * give. */
static bool is_coded_apart(const ReportWork *work) {
    const Machine *written = work->options->written, *designed = whole_machine(work);
    if (!written)
        return false;
    return (written->timers && !work->given->timers) ||
           (has_derived_ports(designed) && !have_same_states(written, designed));
}

/* The machine with the codes of the circuit, and without a name of its own. It keeps its author's
 * words if it has their states. */
static const Machine *coded_machine(const ReportWork *work) {
    const Assignment *assignment = &synthesis_of(work)->encoding.assignment;
    const Machine *written = work->options->written;
    Machine *machine =
        COPY_ARRAY(work->pool, is_coded_apart(work) ? written : whole_machine(work), 1);
    machine->name = NULL;
    if (is_coded_apart(work))
        return machine;

    if (!work->controller.machine)
        machine = with_codes(work->pool, machine, assignment);
    else if (assignment_bits(assignment) > 0)
        machine->codes = assignment->states;
    if (!written || !written->written || !have_same_states(written, machine))
        return machine;

    Machine *worded = COPY_ARRAY(work->pool, written, 1);
    worded->name = NULL;
    worded->codes = machine->codes;
    worded->inputs.chosen = machine->inputs.chosen;
    worded->outputs.chosen = machine->outputs.chosen;
    return worded;
}

void add_source_code(const ReportWork *work, Document *section) {
    static const char *const languages[][2] = {{"verilog", "Verilog"}, {"vhdl", "VHDL"}};
    const Design design = machine_design(coded_machine(work));
    const size_t rows = design.machine->rows.count;
    if (rows > MOST_ROWS_CODED) {
        add_paragraph(
            section, "The code for %zu rows is too long to show; fsmtool codegen writes it.", rows);
        return;
    }
    if (work->options->exercise) {
        set_task(section, "Describe the machine in Verilog or VHDL.");
        add_room(section, ROOM);
        return;
    }

    add_paragraph(section, "The machine%s in the behavioural style%s.",
                  design.machine->timers ? " and its timer" : "",
                  is_coded_apart(work) ? "" : ", with the codes above");
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        const CodeOptions options = {code_language_named(languages[i][0]),
                                     .default_name = work->name};
        add_heading(section, languages[i][1]);
        add_formulas(section, generate_code(work->pool, design, &options, work->effort).text);
    }
}
