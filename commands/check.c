#include "base/words.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "encode/analysis.h"
#include "explain/inspection.h"
#include "explain/marking/answer_report.h"

enum { MOST_FILES = 100000 };

typedef struct {
    Run *run;
    size_t operand;
    bool is_one_of_several;
    Text *text; /* NULL until there is something to write */
    JsonWriter json;
    bool as_json;
    size_t written, unread; /* reports and files so far */
    Status status;          /* the worst so far */
} Checking;

static const struct {
    OptionId option;
    const char *name;
    NeverResult (*check)(Pool *pool, const Machine *machine, const char *text, Place place);
} property_options[] = {
    [IS_NEVER_TRUE] = {OPT_NEVER, "--never", check_never},
    [IS_REACHABLE] = {OPT_REACHABLE, "--reachable", find_clock_with},
    [IS_RECOVERABLE] = {OPT_RECOVERABLE, "--recoverable", check_recoverable},
};

/* The first option that asks for a property, or NULL. */
static const char *asked_property(const Run *run) {
    for (size_t kind = 0; kind < COUNT_OF(property_options); kind++)
        if (has(run, property_options[kind].option))
            return property_options[kind].name;
    return NULL;
}

/* Returns whether all hold. The first that does not is the outcome. */
static bool check_properties(Run *run, Inspection *found) {
    for (PropertyKind kind = 0; kind < COUNT_OF(property_options); kind++) {
        const Strings *texts = &run->arguments.values[property_options[kind].option];
        const Place place = {.file = property_options[kind].name};
        for (size_t i = 0; i < texts->count; i++) {
            const Property property = {
                kind, texts->at[i],
                property_options[kind].check(run->pool, found->machine, texts->at[i], place)};
            PUSH(run->pool, found->properties, property);
            if (property_holds(&property) || run->outcome.reason)
                continue;
            run->outcome.reason = describe_property(found, &property);
            run->outcome.witness = sequence_string(run->pool, &property.verdict.inputs);
        }
    }
    return !run->outcome.reason;
}

static uint32_t allowed_oddities(const Run *run) {
    const Strings *lists = &run->arguments.values[OPT_ALLOW];
    SpanVec kinds = {0};
    for (size_t i = 0; i < lists->count; i++)
        split_list(run->pool, span_of(lists->at[i]), &kinds);
    uint32_t allowed = 0;
    for (size_t i = 0; i < kinds.count; i++)
        allowed |= 1U << parse_choice(run->pool, kinds.at[i], oddity_kinds, NOWHERE, "--allow");
    return allowed;
}

static const char *diagram_remark(const Format *format) {
    if (format == &mermaid_format)
        return "%%";
    return format == &plantuml_format ? "'" : NULL;
}

static bool inspect_machine(Run *run, const Input *input, Inspection *found) {
    found->machine = load_machine_with_conflicts(run, input, &found->conflicts);
    found->design = machine_design(found->machine);
    if (is_subject(run, input)) {
        record_number(run, "states", state_count(found->machine));
        record_number(run, "conflicts", found->conflicts.count);
    }

    /* A contradictory machine has no behaviour for a property to hold of. */
    const bool is_sound = found->conflicts.count == 0 && check_properties(run, found);
    for (size_t i = 0; i < found->conflicts.count; i++)
        complain_at(run->pool, found->conflicts.at[i].place, "%s", found->conflicts.at[i].message);
    if (!wants_text(run))
        return is_sound;

    found->open = machine_openness(run->pool, found->machine);
    found->graph = machine_connectivity(run->pool, found->machine);
    Source source = input->source;
    source.name = input->name;
    const OddityRequest request = {found->machine,
                                   &found->open,
                                   &found->graph,
                                   &source,
                                   input->format == &json_format,
                                   allowed_oddities(run),
                                   diagram_remark(input->format)};
    found->oddities = find_oddities(run->pool, &request);
    for (size_t i = 0; (is_sound || !has(run, OPT_STRICT)) && i < found->oddities.count; i++)
        warn_at(run->pool, found->oddities.at[i].place, "%s", found->oddities.at[i].message);
    return is_sound;
}

static bool inspect_logic(Run *run, const Input *input, Inspection *found) {
    if (input->kind == DESIGN_FUNCTION && asked_property(run))
        fail_at(run->pool, (Place){.file = input->name},
                "%s needs a machine or a circuit, but this is a function", asked_property(run));
    run->feedback = asked_property(run) ? FEEDBACK_REFUSED : FEEDBACK_TAKEN;
    const Design design = found->design = load_keeping_text(run, input);
    if (is_subject(run, input)) {
        record_number(run, "inputs", input_names(design)->count);
        record_number(run, "outputs", output_names(design)->count);
        if (design.circuit)
            record_number(run, "flip_flops", flip_flop_count(design.circuit));
    }
    if (!asked_property(run))
        return true;

    warn_if_no_reset(run, input, design.circuit);
    found->machine = analyze_circuit(run->pool, design.circuit, false).machine;
    return check_properties(run, found);
}

/* Ahead of each file's report. */
static void begin_report(Checking *c) {
    if (!c->text) {
        c->text = begin_result(c->run);
        c->json = json_writer(c->text);
    }
    if (c->written++ > 0 && !c->as_json)
        put_char(c->text, '\n');
}

/* It tells how each piece is read, and nothing of whether it is right. */
static void check_answer(Pool *pool, Checking *c, const Source *source) {
    const AnswerHead head = read_answer_head(pool, source);
    const Answer *answer = read_answer(pool, source, &head.form);
    bool is_whole = answer->omissions.count == 0;
    for (AnswerPiece piece = 0; piece < PIECE_COUNT; piece++)
        is_whole = is_whole && !answer->problems[piece];
    c->unread += !is_whole;
    begin_report(c);
    const char *file = c->is_one_of_several ? source->name : NULL;
    if (c->as_json)
        json_put_answer_report(&c->json, file, &head, answer);
    else
        put_answer_report(c->text, file, &head, answer);
}

static void check_file(Pool *pool, void *context) {
    Checking *c = context;
    Run *run = c->run;
    const Input text = open_text(run, c->operand);
    if (!text.format && !has(run, OPT_FROM) && !asked_property(run) &&
        is_answer(pool, &text.source)) {
        check_answer(pool, c, &text.source);
        return;
    }

    const Input input = recognise_text(run, text, WANTS_ANY);
    Inspection found = {.pool = pool,
                        .file = c->is_one_of_several ? input.name : NULL,
                        .format = input.format,
                        .assumptions = &run->assumptions};
    const bool is_sound = kind_has_states(input.kind) ? inspect_machine(run, &input, &found)
                                                      : inspect_logic(run, &input, &found);
    c->status = MAX(c->status, is_sound ? STATUS_OK : STATUS_NO);
    if (!wants_text(run))
        return;

    begin_report(c);
    if (c->as_json)
        json_put_inspection(&c->json, &found);
    else
        put_inspection(c->text, &found);
}

/* If the file cannot be read, its message stands in place of its report. */
static void check_among_others(Checking *c) {
    Run *run = c->run;
    Diagnostic error;
    const bool is_read = attempt_apart(run, check_file, c, &error);
    run->outcome = (RunOutcome){0}; /* it was in the file's own pool */
    if (is_read)
        return;

    c->unread++;
    run->front_end->hear(run->front_end->context, &error);
    c->status = MAX(c->status, error.status);
    begin_report(c);
    const char *file = file_operand(run, c->operand), *message = located_message(run->pool, &error);
    if (c->as_json)
        json_put_unread_file(&c->json, file, message);
    else
        put_unread_file(c->text, file, message);
}

static void check_several(Checking *c) {
    Run *run = c->run;
    require_one_standard_input(run);
    run->subject = "fsmtool"; /* so that the figures are of no one file */
    c->text = begin_result(run);
    c->json = json_writer(c->text);
    if (c->as_json)
        json_begin_array(&c->json, NULL, JSON_BLOCK);
    for (; file_operand(run, c->operand); c->operand++)
        check_among_others(c);
    if (c->as_json)
        json_end(&c->json);
    finish_result(run, c->text);
    keep_results(run); /* the report names the files that cannot be read */

    record_number(run, "files", c->operand);
    record_number(run, "unread", c->unread);
    if (c->unread > 0)
        fail(run->pool, MAX(c->status, STATUS_BAD_INPUT), "%zu of %zu files cannot be read",
             c->unread, c->operand);
}

static Status run_check(Run *run) {
    Checking c = {
        .run = run, .is_one_of_several = file_operand(run, 1), .as_json = wants_json(run)};
    if (c.is_one_of_several) {
        check_several(&c);
        return c.status;
    }
    check_file(run->pool, &c);
    if (c.text)
        finish_result(run, c.text);
    if (c.unread > 0) {
        keep_results(run);
        fail_at(run->pool, (Place){.file = run->subject}, "a part of the answer cannot be read");
    }
    return c.status;
}

const Command check_command = {
    .name = "check",
    .operands = "[FILE...]",
    .most_files = MOST_FILES,
    .summary = "report how a file is read, and its size, kind and faults",
    .description =
        "Reports, as text or json, the format of each file, what it holds, and what the\n"
        "reader assumed. Of a machine, it reports rows that contradict each other, and warns\n"
        "of missing rows, unreachable states, traps, transitions that are never taken,\n"
        "and idle ports. Properties may use state == NAME and next(EXPR), and may be\n"
        "repeated. The status is 1 for a conflict, or a property that does not hold.\n",
    .groups = OF_MACHINE_FILES | OF_NETLISTS,
    .formats = "text json",
    .examples = "fsmtool check ctrl.kiss\n"
                "fsmtool check traffic-light.json --never 'ns_green & ew_green'\n"
                "fsmtool check uart-rx.json --recoverable idle --reachable 'next(valid)'\n",
    .takes_each_file_alone = true,
    .run = run_check,
};
