#include "base/json.h"
#include "base/words.h"
#include "cli/files.h"
#include "cli/output.h"
#include "cli/traces.h"
#include "logic/expr/function_text.h"
#include "logic/expr/unite.h"
#include "logic/pla/request.h"

typedef struct {
    const char *names[2]; /* of the specification and the implementation */
    bool json;
} Parties;

static Text *begin_answer(Run *run, const Parties *parties, bool implements, const char *reason,
                          const char *manner) {
    stat_flag(&run->stats, "implements", implements);
    Text *text = begin_result(run);
    if (!parties->json) {
        put_format(text, "%s %s %s%s%s%s\n", parties->names[1],
                   implements ? "implements" : "does not implement", parties->names[0], manner,
                   implements ? "" : ": ", implements ? "" : reason);
        return text;
    }
    put_format(text, "{\n  \"implements\": %s,\n", implements ? "true" : "false");
    if (!implements)
        put_format(text, "  \"reason\": %s,\n", quoted(run->pool, reason));
    return text;
}

static Status answer(Run *run, const Parties *parties, const Finding *finding) {
    const char *manner = finding->as_given     ? " as given"
                         : has(run, OPT_DELAY) ? " one clock later"
                                               : "";
    Text *text = begin_answer(run, parties, finding->implements, finding->reason, manner);
    if (parties->json) {
        if (finding->start)
            put_format(text, "  \"start\": %s,\n", quoted(run->pool, finding->start));
        put(text, "  \"inputs\": ");
        put_sequence_json(text, &finding->inputs);
        put(text, "\n}\n");
    } else if (finding->inputs.clocks > 0) {
        put_format(text, "a shortest input sequence that shows it%s%s: %s\n",
                   finding->start ? ", from state " : "", finding->start ? finding->start : "",
                   sequence_string(run->pool, &finding->inputs));
        if (finding->traces[0].stepper) {
            put_char(text, '\n');
            put_trace_table(
                text, finding->traces,
                has(run, OPT_STATES) ? parties->names : (const char *const[]){"spec", "impl"}, 2);
        }
    }
    output_finish(text);
    return finding->implements ? STATUS_OK : STATUS_NO;
}

static Status compare_functions(Run *run, const Parties *parties, const Input *inputs) {
    for (const OptionId *id = (const OptionId[]){OPT_DELAY, OPT_AS_GIVEN, OPT_ALL_STATES, OPT_END};
         *id != OPT_END; id++)
        if (has(run, *id))
            fail(run->pool, STATUS_BAD_INPUT, "functions have no states, so --%s does not apply",
                 option_table[*id].name);
    Pla spec = load_function(run, &inputs[0]), impl = load_function(run, &inputs[1]);
    unite_inputs(run->pool, &spec, &impl);
    const PlaComparison result = compare_plas(run->pool, &spec, &impl);
    const char *reason =
        result.implements
            ? NULL
            : format_string(run->pool, "on input %s%s, output %s should be %d", result.input,
                            spec.inputs_named
                                ? format_string(run->pool, " (%s)",
                                                declarations_string(run->pool, &spec.inputs))
                                : "",
                            name_of(&spec.outputs, result.output), result.specified);
    Text *text = begin_answer(run, parties, result.implements, reason, "");
    if (parties->json) {
        put(text, "  \"inputs\": ");
        put_json_strings(text, &result.input, !result.implements);
        put(text, "\n}\n");
    }
    output_finish(text);
    return result.implements ? STATUS_OK : STATUS_NO;
}

static bool holds_function(const Run *run, const Input *input) {
    return input->content == HOLDS_PLA ||
           (input->content == HOLDS_EQUATIONS && is_function_text(run->pool, &input->source));
}

static void take_states(const Run *run, Parties *parties, CompareOptions *options) {
    SpanVec states = {0};
    split_list(run->pool, span_of(option(run, OPT_STATES)), &states);
    if (states.count != 2)
        fail(run->pool, STATUS_BAD_INPUT, "--states takes two states: --states A,B");
    for (size_t i = 0; i < 2; i++) {
        options->starts[i] = unquote(run->pool, states.at[i]);
        parties->names[i] = format_string(run->pool, "state %.*s", SPAN_ARGS(options->starts[i]));
    }
}

static Status run_equiv(Run *run) {
    Parties parties = {.json = wants_json(run)};
    CompareOptions options = {.delay = has(run, OPT_DELAY),
                              .all_states = has(run, OPT_ALL_STATES),
                              .as_given = has(run, OPT_AS_GIVEN)};
    if (has(run, OPT_STATES))
        take_states(run, &parties, &options);
    else if (!file_operand(run, 0))
        fail(run->pool, STATUS_BAD_INPUT,
             "usage: fsmtool equiv SPEC IMPL, or fsmtool equiv FILE --states A,B");
    Input inputs[2] = {open_input(run, 0)};
    Design spec, impl;
    if (has(run, OPT_STATES) && !file_operand(run, 1)) {
        spec = impl = load_design(run, &inputs[0]);
    } else {
        if (strcmp(file_operand(run, 0), "-") == 0 &&
            (!file_operand(run, 1) || strcmp(file_operand(run, 1), "-") == 0))
            fail(run->pool, STATUS_BAD_INPUT, "only one of SPEC and IMPL can be standard input");
        inputs[1] = open_input(run, 1);
        for (size_t i = 0; i < 2 && !has(run, OPT_STATES); i++)
            parties.names[i] = inputs[i].source.name;
        if (!has(run, OPT_STATES) && holds_function(run, &inputs[0]) &&
            holds_function(run, &inputs[1]))
            return compare_functions(run, &parties, inputs);
        spec = load_design(run, &inputs[0]);
        impl = load_design(run, &inputs[1]);
    }
    const Finding finding = compare_designs(run->pool, spec, impl, &options);
    return answer(run, &parties, &finding);
}

const Command equiv_command = {
    .name = "equiv",
    .operands = "SPEC [IMPL]",
    .most_files = 2,
    .summary = "decide whether one design implements another",
    .description =
        "IMPL implements SPEC if, from reset, it gives every output that SPEC specifies,\n"
        "on every input sequence that SPEC defines. Both are machines or circuits, or both\n"
        "are functions. If it does not, the status is 1, and the result (text or json)\n"
        "has a shortest input sequence that shows it.\n",
    .options = {(const OptionId[]){OPT_DELAY, OPT_STATES, OPT_ALL_STATES, OPT_AS_GIVEN, OPT_END},
                machine_options},
    .examples = "fsmtool equiv detector-0101.kiss detector-0101.eqn\n"
                "fsmtool minimize ctrl.kiss | fsmtool equiv ctrl.kiss -\n"
                "fsmtool equiv six-states.txt --states A,E\n",
    .run = run_equiv,
};
