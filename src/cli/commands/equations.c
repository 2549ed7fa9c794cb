/* `equations` and `encode`, which take the same options. */
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "cli/summaries.h"
#include "cli/synthesis.h"

static Status run_compare(Run *run, const SynthesisOptions *options) {
    for (const OptionId *other =
             (const OptionId[]){OPT_ENCODING, OPT_FF, OPT_BITS, OPT_EXPLAIN, OPT_END};
         *other != OPT_END; other++)
        refuse_together(run->pool, &run->arguments, OPT_COMPARE, *other);
    const DocumentFormat *format = choose_document_format(run);
    const Input input = open_input(run, 0);
    const Machine *machine = machine_to_encode(run, load_machine(run, &input));
    write_document_result(run, compare_encodings(run->pool, machine, options, &run->effort),
                          format);
    return STATUS_OK;
}

static Status run_equations(Run *run) {
    const SynthesisOptions options = synthesis_options(run);
    if (has(run, OPT_COMPARE))
        return run_compare(run, &options);
    const DocumentFormat *explained = has(run, OPT_EXPLAIN) ? choose_document_format(run) : NULL;
    if (!explained)
        choose_format(run, (const char *const[]){"eqn", NULL}, 0);
    const Input input = open_input(run, 0);
    const Machine *machine = machine_to_encode(run, load_machine(run, &input));
    const Synthesis result = synthesize(run->pool, machine, &options, &run->effort);
    if (!options.self_start && (!has(run, OPT_QUIET) || has(run, OPT_STRICT)))
        warn_of_lock_up(run->pool, &result, (Place){.file = run->subject});
    Text *text = begin_result(run);
    if (explained)
        explained->write(text, explain_synthesis(run->pool, &result));
    else
        write_circuit(text, result.circuit);
    output_finish(text);
    const char *codes = summarize_encoding(run, &result.encoding),
               *size = summarize_logic(run, &result.logic, options.encoding.sharing);
    say(run, "%s", codes);
    if (result.constrained)
        size = format_string(run->pool, "%s, %s",
                             counted(run->pool, result.logic.cover.count, "distinct term"),
                             counted(run->pool, result.logic.literals, "literal"));
    say(run, "%s", size);
    if (machine->missing_is_distinct)
        say(run,
            "a circuit does something on every input, so any missing rows count as don't-cares");
    if (!has(run, OPT_MINIMIZE))
        summarize_missing_rows(run, machine, NULL);
    return STATUS_OK;
}

static Status run_encode(Run *run) {
    const SynthesisOptions options = synthesis_options(run);
    if (has(run, OPT_COMPARE))
        return run_compare(run, &options);
    const Input input = open_input(run, 0);
    const MachineFormat *format = choose_machine_format(run, input.format);
    const Machine *machine = machine_to_encode(run, load_machine(run, &input));
    const Encoding encoding = encode_machine(run->pool, machine, &options.encoding, &run->effort);
    write_machine_result(run, with_codes(run->pool, machine, &encoding.assignment), format);
    const char *codes = summarize_encoding(run, &encoding);
    say(run, "%s", codes);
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
        "given flip-flops. Timers are flattened.\n",
    .options = {encoding_options, (const OptionId[]){OPT_COMPARE, OPT_END}, effort_options,
                machine_options},
    .examples = "fsmtool encode ctrl.kiss --ff jk --to table\n"
                "fsmtool encode ctrl.kiss --encoding one-hot -o hot.kiss\n",
    .run = run_encode,
};

const Command equations_command = {
    .name = "equations",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "derive the excitation and output equations",
    .description =
        "Gives the states codes and writes a circuit: minimal equations for the pins of\n"
        "the flip-flops and for the outputs. The machine is taken as given. Each function\n"
        "is minimized alone, as on a Karnaugh map, unless --shared is given.\n",
    .options = {encoding_options, circuit_options,
                (const OptionId[]){OPT_COMPARE, OPT_EXPLAIN, OPT_END}, effort_options,
                machine_options},
    .examples =
        "fsmtool minimize ctrl.kiss | fsmtool equations --ff jk\n"
        "fsmtool equations detector-0101.kiss --ff jk --codes a=00,b=01,c=11,d=10 --explain\n"
        "fsmtool equations ctrl.kiss --compare\n",
    .run = run_equations,
};
