#include "cli/files.h"
#include "cli/messages.h"
#include "fsm/state_table.h"
#include "fsm/timers.h"

static Status run_convert(Run *run) {
    const Input input = open_input(run, 0);
    const MachineFormat *format = choose_machine_format(run, input.format);
    const Machine *machine = load_machine(run, &input);
    write_machine_result(run, machine, format);
    const bool flattened = machine->timers && !format->has_timers;
    stat_number(&run->stats, "states",
                flattened ? flat_state_count(machine) : state_count(machine));
    say(run, "%s, written as %s%s", describe_machine(run->pool, machine), format->name,
        flattened ? format_string(run->pool, "; its timers flatten to %s",
                                  counted(run->pool, flat_state_count(machine), "state"))
                  : "");
    return STATUS_OK;
}

const Command convert_command = {
    .name = "convert",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "write a machine in another format",
    .description = "Writes a machine as kiss, json or table. Rows that overlap are merged, and\n"
                   "timers are flattened for the formats that have none.\n",
    .options = {machine_options},
    .examples = "fsmtool convert ctrl.kiss -o ctrl.json\n"
                "fsmtool convert ctrl.kiss --to table\n",
    .run = run_convert,
};
