#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/logic_options.h"
#include "commands/steps/synthesis.h"
#include "encode/asynchronous/check_flow.h"
#include "encode/encoding_check.h"
#include "formats/written/refit.h"
#include "fsm/written/restate.h"

static Status run_race_free(Run *run) {
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Format *format = choose_machine_format(run, input.format);
    const FlowCoding *coding = load_flow_coding(run, &input);
    const Machine *coded = machine_of_flow_table(run->pool, coding->coded);
    check_flow_codes(run->pool, coding->machine, coded, coding->homes);
    give_design(run, machine_design(coded));
    write_design_result(run, machine_design(coded), format);
    summarize_flow_coding(run, coding);
    return STATUS_OK;
}

static Status run_encode(Run *run) {
    if (wants_no_clock(run))
        return run_race_free(run);
    SynthesisOptions options = synthesis_options(run);
    if (has(run, OPT_COMPARE))
        return run_comparison(run, &options);

    options.encoding.gates = goal_of_codes(run);
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Format *format = choose_machine_format(run, input.format);
    const Machine *read = controller_if_asked(run, load_written_machine(run, &input));

    const Machine *machine = machine_to_encode(run, read);
    const Machine *bits = over_declared_ports(run->pool, machine);
    const Encoding encoding = encode_machine(run->pool, bits, &options.encoding, &run->effort);
    const Machine *coded = with_codes(run->pool, machine, &encoding.assignment);
    require_encoded(run->pool, read, machine, &options.encoding, coded);

    coded = keep_wording(run->pool, coded, read, NULL);
    give_design(run, machine_design(coded));
    write_design_result(run, machine_design(coded), format);
    const char *codes = summarize_encoding(run, &encoding);
    say(run, "%s", codes);
    summarize_switching(run, options.encoding.gates, bits, &encoding);
    return STATUS_OK;
}

const Command encode_command = {
    .name = "encode",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "give each state a binary code",
    .description =
        "Writes the machine with a code on each state and symbol, which 'equations' then\n"
        "keeps. The default searches for the codes that need the least logic with the\n"
        "given flip-flops. With --optimize, that is the fewest two-input ANDs or levels\n"
        "of them, or the fewest flip-flops that change. Timers are flattened.\n"
        "--encoding race-free is for a flow table: one bit changes at a time, if need be\n"
        "by way of added rows.\n",
    .groups = OF_ENCODING | OF_EFFORT | OF_MACHINE_FILES,
    .examples = "fsmtool encode ctrl.kiss --ff jk --to table\n"
                "fsmtool encode ctrl.kiss --encoding one-hot -o hot.kiss\n",
    .writes = 1U << DESIGN_MACHINE,
    .run = run_encode,
};
