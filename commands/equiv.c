#include <assert.h>

#include "base/words.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/matching.h"
#include "encode/compare_declared.h"
#include "explain/review/verdicts.h"
#include "logic/expr/unite.h"
#include "logic/pla/request.h"

enum { MOST_ANSWERS = 100000 };

typedef struct {
    Run *run;
    CompareOptions options;
    Input spec_input;
    const Design *spec;   /* with a clock; NULL if its reading depends on the answer */
    bool warned_of_reset; /* of the specification's */
    size_t operand;       /* of the answer in hand */
    Marks marks;
} Examination;

static void refuse_options_of_states(Run *run) {
    static const OptionId of_states[] = {OPT_DELAY, OPT_AS_GIVEN, OPT_ALL_STATES};
    for (size_t i = 0; i < COUNT_OF(of_states) && !run->drops_stray_options; i++)
        if (has(run, of_states[i]))
            fail(run->pool, STATUS_BAD_INPUT, "functions have no states, so --%s does not apply",
                 option_table[of_states[i]].name);
}

static void compare_functions(Examination *s, const Input *spec_input, const Input *input) {
    Run *run = s->run;
    refuse_options_of_states(run);
    require_set_parameters(run, NULL, 0);
    Pla spec = *as_function(run, spec_input, load_keeping_text(run, spec_input));
    const Input hinted = with_inputs_of(run->pool, *input, &spec);
    const Design answer = load_as_written(run, &hinted);
    Pla impl = *as_function(run, input, answer);
    warn_of_output_names(run->pool, spec_input, &spec.outputs, input, &impl.outputs);
    unite_inputs(run->pool, &spec, &impl);

    const PlaComparison result = compare_plas(run->pool, &spec, &impl);
    Review *review = &s->marks.review;
    review->finding.implements = result.implements;
    if (result.implements && answer.formulas && !answer.formulas->lists_points && !is_rtl(input))
        review->pins = compare_output_costs(run->pool, &spec, answer.formulas, &run->effort);
    if (result.implements)
        return;

    const char *names = spec.inputs_named ? declarations_string(run->pool, &spec.inputs) : NULL;
    s->marks.point = result.input;
    review->finding.reason =
        format_string(run->pool, "on input %s%s, output %s should be %d", result.input,
                      names ? format_string(run->pool, " (%s)", names) : "",
                      name_of(&spec.outputs, result.output), result.specified);
}

static Design load_clocked_spec(Examination *s, const Input *input) {
    require_clocked(s->run, input);
    const Input text = as_circuit_text(*input);
    const Design spec = as_clocked(s->run, input, load_keeping_text(s->run, &text));
    if (spec.circuit && !s->warned_of_reset)
        warn_if_no_reset(s->run, input, spec.circuit);
    s->warned_of_reset = true;
    return spec;
}

static void compare_clocked(Examination *s, Design spec, const Input *input) {
    Run *run = s->run;
    require_clocked(run, input);
    const Input hinted = with_names_of(run->pool, *input, spec);
    ComparedSide sides[] = {{&s->spec_input, spec},
                            {input, as_clocked(run, input, load_as_written(run, &hinted))}};
    sides[1].design = with_symbols_of(run->pool, input, sides[1].design, spec);
    match_flip_flops(run->pool, &sides[0], &sides[1], &s->options);

    const Design answer = sides[1].design;
    require_set_parameters(run, (const Design[]){spec, answer}, 2);
    CompareOptions options = s->options;
    options.ignores_cost = is_rtl(input);
    spec = as_specification(run->pool, sides[0].design, answer, &options);
    if (!differ_in_own_ports(spec, answer))
        warn_of_output_names(run->pool, &s->spec_input, &design_outputs(spec)->names, input,
                             &design_outputs(answer)->names);

    const Circuit *circuit = answer.circuit;
    if (circuit && flip_flop_count(circuit) > 0 &&
        !adopt_declarations(run->pool, circuit, spec)->reset)
        warn_at(run->pool, (Place){.file = input->name},
                "it has no 'reset' line, and the specification gives no code for its reset, so it "
                "starts at all zeros");
    s->marks.review = review_answer(run->pool, spec, answer, &options, &run->effort);
    if (input->kind == DESIGN_NETWORK) /* it may have split states on purpose */
        s->marks.review.states = 0;
}

static void judge_answer(Pool *pool, void *context) {
    Examination *s = context;
    Run *run = s->run;
    const bool of_states = has(run, OPT_STATES);
    if (of_states && !file_operand(run, 1)) {
        assert(s->spec);
        require_set_parameters(run, s->spec, 1);
        s->marks.review = review_answer(pool, *s->spec, *s->spec, &s->options, &run->effort);
        return;
    }

    Input spec_input = s->spec_input, input = open_input(run, s->operand, WANTS_ANY);
    if (!of_states)
        s->marks.names[1] = input.name;
    if (s->spec)
        compare_clocked(s, *s->spec, &input);
    else if (read_alike(pool, &spec_input, &input))
        compare_functions(s, &spec_input, &input);
    else
        compare_clocked(s, load_clocked_spec(s, &spec_input), &input);
}

static void note_outcome(Run *run, const Marks *marks) {
    const Finding *finding = &marks->review.finding;
    run->outcome.reason = finding->start ? format_string(run->pool, "%s (from state %s)",
                                                         finding->reason, finding->start)
                                         : finding->reason;
    run->outcome.witness =
        marks->point ? marks->point : sequence_string(run->pool, &finding->inputs);
}

static void write_verdict(Run *run, const Marks *marks, bool as_json) {
    Text *text = begin_result(run);
    if (as_json) {
        JsonWriter json = json_writer(text);
        json_put_verdict(&json, marks, false);
    } else {
        put_verdict(text, marks, false);
        put_evidence(text, marks);
    }
    finish_result(run, text);
}

static Status judge_one(Examination *s, bool as_json) {
    Run *run = s->run;
    const Finding *finding = &s->marks.review.finding;
    judge_answer(run->pool, s);
    if (finding->by_position && *finding->by_position)
        say(run, "ports are matched by position: %s", finding->by_position);
    record_flag(run, "implements", finding->implements);
    if (!finding->implements)
        note_outcome(run, &s->marks);
    if (wants_text(run))
        write_verdict(run, &s->marks, as_json);
    return finding->implements ? STATUS_OK : STATUS_NO;
}

/* A fault of the answer's becomes its verdict. Each answer has a pool of its own. `json` is NULL
 * for a line of text. */
static void judge_among_others(Examination *s, Text *text, JsonWriter *json) {
    Run *run = s->run;
    Pool *pool = run->pool, *own = pool_new(pool);
    s->marks.names[1] = file_operand(run, s->operand);
    s->marks.review = (Review){0};
    s->marks.point = NULL;

    Diagnostic error;
    run->pool = own;
    const bool judged = attempt(own, judge_answer, s, &error);
    run->pool = pool;
    if (!judged && (error.status == STATUS_BUG || error.reason == REASON_TIME))
        fail_with(pool, &error);

    s->marks.error = judged ? NULL : located_message(own, &error);
    if (json)
        json_put_verdict(json, &s->marks, true);
    else
        put_verdict(text, &s->marks, true);
    pool_free(own);
}

static Status judge_several(Examination *s, bool as_json) {
    Run *run = s->run;
    Text *text = begin_result(run);
    JsonWriter json = json_writer(text);
    if (as_json)
        json_begin_array(&json, NULL, JSON_BLOCK);
    size_t right = 0, answers = 0;
    for (; file_operand(run, s->operand); s->operand++, answers++) {
        judge_among_others(s, text, as_json ? &json : NULL);
        right += s->marks.review.finding.implements;
    }
    if (as_json)
        json_end(&json);
    finish_result(run, text);

    record_flag(run, "implements", right == answers);
    record_number(run, "answers", answers);
    record_number(run, "right", right);
    say(run, "%zu of %zu answers %s right", right, answers, right == 1 ? "is" : "are");
    return right == answers ? STATUS_OK : STATUS_NO;
}

static void take_states(Examination *s) {
    const Run *run = s->run;
    SpanVec states = {0};
    split_list(run->pool, span_of(option(run, OPT_STATES)), &states);
    if (states.count != 2 || file_operand(run, 2))
        fail(run->pool, STATUS_BAD_INPUT,
             "--states takes two states, of one file or of two: --states A,B");
    for (size_t i = 0; i < 2; i++) {
        s->options.starts[i] = unquote(run->pool, states.at[i]);
        s->marks.names[i] = s->marks.titles[i] =
            format_string(run->pool, "state %.*s", SPAN_ARGS(s->options.starts[i]));
    }
}

static void check_operands(const Run *run) {
    if (!has(run, OPT_STATES) && !file_operand(run, 0))
        fail(run->pool, STATUS_BAD_INPUT,
             "usage: fsmtool equiv SPEC IMPL..., or fsmtool equiv FILE --states A,B");
    size_t from_standard_input = !has(run, OPT_STATES) && !file_operand(run, 1);
    for (size_t i = 0; file_operand(run, i); i++)
        from_standard_input += strcmp(file_operand(run, i), "-") == 0;
    if (from_standard_input > 1)
        fail(run->pool, STATUS_BAD_INPUT, "only one of SPEC and IMPL can be standard input");
}

/* Before any answer, so that its own faults are not taken for theirs. */
static void load_spec(Examination *s) {
    Run *run = s->run;
    Input input = s->spec_input, same = input;
    if (has(run, OPT_STATES) || !(may_be_function(&input) || input.equations.is_open)) {
        const Design spec = load_clocked_spec(s, &input);
        s->spec = COPY_ARRAY(run->pool, &spec, 1);
        pool_free(input.pool);
    } else if (file_operand(run, 2)) {
        const bool is_function = read_alike(run->pool, &input, &same);
        const Design spec = load_keeping_text(run, &input);
        if (is_function)
            as_function(run, &input, spec);
    }
}

static Status run_equiv(Run *run) {
    const bool as_json = wants_json(run);
    Examination s = {run,
                     {.delay = has(run, OPT_DELAY),
                      .all_states = has(run, OPT_ALL_STATES),
                      .as_given = has(run, OPT_AS_GIVEN)},
                     .operand = 1,
                     .marks = {.titles = {"spec", "impl"}, .delayed = has(run, OPT_DELAY)}};
    if (has(run, OPT_STATES))
        take_states(&s);
    check_operands(run);
    run->compares_inputs = true;

    s.spec_input = open_input(run, 0, WANTS_ANY);
    if (!has(run, OPT_STATES))
        s.marks.names[0] = s.spec_input.name;
    load_spec(&s);
    return file_operand(run, 2) ? judge_several(&s, as_json) : judge_one(&s, as_json);
}

const Command equiv_command = {
    .name = "equiv",
    .operands = "SPEC [IMPL...]",
    .most_files = 1 + MOST_ANSWERS,
    .summary = "decide whether one design implements another",
    .description =
        "IMPL implements SPEC if, from reset, it gives every output that SPEC specifies,\n"
        "on every input sequence that SPEC defines. Both are machines or circuits, or both\n"
        "are functions. If it does not, the status is 1, and the result (text or json)\n"
        "has a shortest input sequence that shows it. It says so if IMPL is right but one\n"
        "clock late, or right but not minimal. Several answers get a line each.\n",
    .groups = OF_MACHINE_FILES | OF_NETLISTS,
    .formats = "text json",
    .examples = "fsmtool equiv detector-0101.kiss detector-0101.eqn\n"
                "fsmtool equiv detector-0101.kiss answers/*.eqn\n"
                "fsmtool minimize ctrl.kiss | fsmtool equiv ctrl.kiss -\n"
                "fsmtool equiv six-states.txt --states A,E\n",
    .run = run_equiv,
};
