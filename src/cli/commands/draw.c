#include "cli/files.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "cli/summaries.h"
#include "codegen/diagram.h"
#include "codegen/structure.h"
#include "fsm/state_table.h"
#include "fsm/timers.h"

typedef enum { VIEW_DIAGRAM, VIEW_LATTICE, VIEW_BLOCKS } View;

static Status show_diagram(Run *run, const Input *input, const char *format) {
    const Machine *machine = load_machine(run, input);
    Text *text = begin_result(run);
    draw_diagram(text, machine, format);
    output_finish(text);
    stat_number(&run->stats, "states", state_count(machine));
    say(run, "drew %s", describe_machine(run->pool, machine));
    return STATUS_OK;
}

static Status show_lattice(Run *run, const Input *input, const char *format) {
    const Machine *machine = without_timers(run->pool, load_machine(run, input));
    const Lattice lattice = list_lattice(run->pool, machine, &run->effort);
    Text *text = begin_result(run);
    draw_lattice(text, machine, &lattice, format);
    output_finish(text);
    summarize_lattice(run, &lattice);
    return STATUS_OK;
}

/* A machine that is not a network yet is decomposed first. */
static Status show_blocks(Run *run, const Input *input, const char *format) {
    const DecomposeOptions options = decompose_options(run);
    const bool is_network = input->content == HOLDS_NETWORK;
    const Decomposition d =
        is_network ? (Decomposition){.network = read_network(run->pool, &input->source)}
                   : decompose(run->pool, load_machine(run, input), &options, &run->effort);
    if (d.network) {
        Text *text = begin_result(run);
        draw_blocks(text, d.network, format);
        output_finish(text);
    }
    return is_network ? STATUS_OK : summarize_decomposition(run, &d);
}

static Status run_draw(Run *run) {
    static const char *const views[] = {"diagram", "lattice", "blocks", NULL};
    const char *format = picture_format(
        run, choose_format(run, (const char *const[]){"svg", "png", "pdf", "dot gv", NULL}, 0));
    const Input input = open_input(run, 0);
    const View view = has(run, OPT_VIEW)
                          ? (View)parse_choice(run->pool, span_of(option(run, OPT_VIEW)), views,
                                               NOWHERE, "--view")
                      : input.content == HOLDS_NETWORK ? VIEW_BLOCKS
                                                       : VIEW_DIAGRAM;
    return (view == VIEW_DIAGRAM   ? show_diagram
            : view == VIEW_LATTICE ? show_lattice
                                   : show_blocks)(run, &input, format);
}

const Command draw_command = {
    .name = "draw",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "draw the state diagram, the lattice or the components",
    .description = "Draws a machine as svg (default), png, pdf or dot. In the state diagram, all\n"
                   "transitions between two states share one arrow, with a simplified label. The\n"
                   "blocks are those of a decomposition, which is made first if need be.\n",
    .options = {(const OptionId[]){OPT_VIEW, OPT_SERIAL, OPT_PARALLEL, OPT_PARTITION, OPT_SPLIT,
                                   OPT_END},
                machine_options},
    .examples = "fsmtool draw ctrl.kiss -o ctrl.svg\n"
                "fsmtool minimize ctrl.kiss | fsmtool draw -o small.pdf\n"
                "fsmtool draw serial.txt --view blocks -o wiring.png\n",
    .run = run_draw,
};
