#include "cli/files.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "cli/summaries.h"
#include "encode/synthesis.h"

static SynthesisOptions synthesis_options(const Run *run) {
    const uint32_t bits =
        (uint32_t)number_of(run->pool, &run->arguments, OPT_BITS, 1, UINT32_MAX, 0);
    return (SynthesisOptions){
        .encoding = {.name = option(run, OPT_ENCODING),
                     .codes = option(run, OPT_CODES),
                     .bits = bits},
        .flip_flop = option(run, OPT_FF),
        .state_variables = option(run, OPT_STATE_VARS),
        .sharing = sharing_option(run, SEPARATE_OUTPUTS),
        .product_of_sums = has(run, OPT_POS),
    };
}

static Status run_equations(Run *run) {
    choose_format(run, (const char *const[]){"eqn", NULL}, 0);
    const SynthesisOptions options = synthesis_options(run);
    const Input input = open_input(run, 0);
    const Machine *machine = load_machine(run, &input);
    const Effort *effort = begin_search(run);
    if (has(run, OPT_MINIMIZE)) {
        const Minimization minimization =
            minimize_machine(run->pool, machine, &(MinimizeOptions){0}, effort);
        summarize_minimization(run, machine, &minimization);
        machine = minimization.flat;
    }
    const Synthesis result = synthesize(run->pool, machine, &options, effort);
    Text *text = begin_result(run);
    write_circuit(text, result.circuit);
    output_finish(text);
    const uint32_t bits = flip_flop_count(result.circuit);
    stat_number(&run->stats, "states", state_count(result.machine));
    stat_number(&run->stats, "flip_flops", bits);
    const char *kind =
        bits > 0 ? format_string(run->pool, "%s flip-flop", result.circuit->bits[0].type->pins)
                 : "flip-flop";
    const char *size = summarize_logic(run, &result.logic, options.sharing);
    say(run, "%s in %s; %s", counted(run->pool, state_count(result.machine), "state"),
        counted(run->pool, bits, kind), size);
    if (machine->missing_is_distinct)
        say(run,
            "a circuit does something on every input, so any missing rows count as don't-cares");
    if (!has(run, OPT_MINIMIZE))
        summarize_missing_rows(run, machine, NULL);
    return STATUS_OK;
}

const Command equations_command = {
    .name = "equations",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "derive the excitation and output equations",
    .description =
        "Gives the states codes and writes a circuit: minimal equations for the pins of\n"
        "the flip-flops and for the outputs. The machine is taken as given. Each function\n"
        "is minimized alone, as on a Karnaugh map, unless --shared is given.\n",
    .options = {(const OptionId[]){OPT_FF, OPT_ENCODING, OPT_CODES, OPT_BITS, OPT_STATE_VARS,
                                   OPT_MINIMIZE, OPT_SEPARATE, OPT_SHARED, OPT_POS, OPT_END},
                effort_options, machine_options},
    .examples = "fsmtool minimize ctrl.kiss | fsmtool equations --ff jk\n"
                "fsmtool equations detector-0101.kiss --ff jk --codes a=00,b=01,c=11,d=10\n",
    .run = run_equations,
};
