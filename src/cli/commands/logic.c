#include "cli/files.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "cli/summaries.h"
#include "logic/expr/function_text.h"
#include "logic/pla/request.h"

enum { AS_PLA, AS_EQUATIONS };

static LogicRequest request_from_options(const Run *run) {
    refuse_together(run->pool, &run->arguments, OPT_POS, OPT_BEST_PHASES);
    refuse_together(run->pool, &run->arguments, OPT_PRIMES, OPT_BEST_PHASES);
    return (LogicRequest){
        .sharing = sharing_option(run, SHARE_TERMS),
        .phases = has(run, OPT_POS)           ? PHASES_INVERTED
                  : has(run, OPT_BEST_PHASES) ? PHASES_BEST
                                              : PHASES_AS_ASKED,
        .all_primes = has(run, OPT_PRIMES),
    };
}

static void summarize(Run *run, const LogicRequest *request, const LogicResult *result) {
    const Pla *pla = &result->pla;
    if (request->all_primes) {
        stat_number(&run->stats, "terms", result->summary.cover.count);
        stat_number(&run->stats, "literals", result->summary.literals);
        say(run, "%s",
            counted(run->pool, result->summary.cover.count,
                    has(run, OPT_POS) ? "prime implicate" : "prime implicant"));
        return;
    }
    const char *size = summarize_logic(run, &result->summary, request->sharing);
    say(run, "%s", size);
    Text inverted = text_new(run->pool);
    for (uint32_t output = 0; request->phases == PHASES_BEST && output < pla->outputs.count;
         output++)
        if (pla->inverted[output])
            put_format(&inverted, "%s%s", inverted.length > 0 ? ", " : "",
                       name_of(&pla->outputs, output));
    if (request->phases == PHASES_BEST)
        say(run, "complemented outputs: %s", inverted.length > 0 ? text_string(&inverted) : "none");
}

static Status run_logic(Run *run) {
    const LogicRequest request = request_from_options(run);
    const Input input = open_input(run, 0);
    if (input.content == HOLDS_NETWORK ||
        (input.content == HOLDS_MACHINE && (has(run, OPT_FROM) || reads_as_machine(run, &input))))
        fail_at(run->pool, (Place){.file = run->subject, .line = 1},
                "logic needs a function, but this is a machine ('fsmtool equations' takes those)");
    const size_t format = choose_format(run, (const char *const[]){"pla", "eqn", NULL},
                                        input.content == HOLDS_EQUATIONS ? AS_EQUATIONS : AS_PLA);
    const Pla pla = load_function(run, &input);
    const LogicResult result = minimize_pla(run->pool, &pla, request, begin_search(run));
    Text *text = begin_result(run);
    (format == AS_PLA ? write_pla : write_function_text)(text, &result.pla);
    output_finish(text);
    summarize(run, &request, &result);
    return STATUS_OK;
}

const Command logic_command = {
    .name = "logic",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "minimize a Boolean function",
    .description =
        "Writes a minimal sum of products, as pla or eqn, for a PLA file, an eqn file or\n"
        "-e. Outputs share terms unless --separate is given.\n",
    .options = {(const OptionId[]){OPT_EXPRESSION, OPT_SHARED, OPT_SEPARATE, OPT_POS, OPT_PRIMES,
                                   OPT_BEST_PHASES, OPT_END},
                effort_options},
    .examples = "fsmtool logic -e 'f(a,b,c,d) = m(1,3,5,7,9) + d(6,12,13)'\n"
                "fsmtool logic seven-segment.pla --to eqn\n"
                "fsmtool logic big.pla --exact --time-limit 60 -o small.pla\n",
    .run = run_logic,
};
