#include <unistd.h>

#include "cli/files.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "codegen/diagram.h"
#include "fsm/state_table.h"

static Status run_draw(Run *run) {
    static const char *const views[] = {"diagram", NULL};
    static const char *const names[] = {"svg", "png", "pdf", "dot"};
    const size_t index =
        choose_format(run, (const char *const[]){"svg", "png", "pdf", "dot gv", NULL}, 0);
    const char *format = names[index];
    if (has(run, OPT_VIEW))
        parse_choice(run->pool, span_of(option(run, OPT_VIEW)), views, NOWHERE, "--view");
    if (*format == 'p' && !has(run, OPT_OUTPUT) && isatty(STDOUT_FILENO))
        fail(run->pool, STATUS_BAD_INPUT, "a terminal cannot show %s; name a file with -o", format);
    const Input input = open_input(run, 0);
    const Machine *machine = load_machine(run, &input);
    Text *text = begin_result(run);
    draw_diagram(text, machine, format);
    output_finish(text);
    stat_number(&run->stats, "states", state_count(machine));
    say(run, "drew %s", describe_machine(run->pool, machine));
    return STATUS_OK;
}

const Command draw_command = {
    .name = "draw",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "draw the state diagram",
    .description =
        "Draws a machine as svg (default), png, pdf or dot. All transitions between two\n"
        "states share one arrow, with a simplified label.\n",
    .options = {(const OptionId[]){OPT_VIEW, OPT_END}, machine_options},
    .examples = "fsmtool draw ctrl.kiss -o ctrl.svg\n"
                "fsmtool minimize ctrl.kiss | fsmtool draw -o small.pdf\n",
    .run = run_draw,
};
