#include "explain/sequences/sequences.h"
#include "base/words.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "explain/machine.h"
#include "explain/trace.h"
#include "fsm/written/written.h"

enum { KIND_TESTS = DISTINGUISHING + 1 };

typedef struct {
    Run *run;
    uint32_t kind;
    const DocumentFormat *explained; /* or NULL */
    bool as_json;
    const Machine *machine; /* flat */
} SequenceRequest;

static Document *begin_explanation(const SequenceRequest *r, const Machine *machine,
                                   const char *subject) {
    Document *document =
        document_new(r->run->pool, format_string(r->run->pool, "Finding %s", subject));
    add_machine(document, machine);
    return document;
}

static void put_letters(Text *text, JsonWriter *json, const char *key, const LetterTable *table,
                        const IndexVec *letters) {
    Pool *scratch = pool_new(text->pool);
    const Sequence inputs = declared_letters(scratch, table, letters);
    if (json)
        json_put_sequence(json, key, &inputs);
    else if (ports_width(inputs.ports) > 0 || inputs.clocks == 0)
        put_format(text, "%s\n", sequence_string(scratch, &inputs));
    else
        put_format(text, "%s\n", counted(scratch, inputs.clocks, "clock"));
    pool_free(scratch);
}

static JsonWriter begin_json(const SequenceRequest *r, Text *text, bool exists) {
    JsonWriter json = json_writer(text);
    json_begin_object(&json, NULL, JSON_BLOCK);
    json_put_string(&json, "kind", sequence_kinds[r->kind]);
    json_put_flag(&json, "exists", exists);
    return json;
}

static void put_suite(const SequenceRequest *r, Text *text, const TestSuite *suite) {
    JsonWriter json = {0};
    if (r->as_json) {
        json = begin_json(r, text, true);
        json_put_number(&json, "length", suite->inputs);
        json_put_number(&json, "states", suite->bound);
        json_put_string(&json, "guarantee", suite_guarantee(text->pool, suite));
        json_begin_array(&json, "tests", JSON_BLOCK);
    }
    for (size_t i = 0; i < suite->tests.count; i++)
        put_letters(text, r->as_json ? &json : NULL, NULL, &suite->table, &suite->tests.at[i]);
    if (r->as_json) {
        json_end(&json);
        json_end(&json);
    }
}

static Status give_suite(const SequenceRequest *r) {
    Run *run = r->run;
    const SuiteOptions options = {.extra_states = (uint32_t)number_option(run, OPT_EXTRA_STATES)};
    const TestSuite suite = complete_suite(run->pool, r->machine, options, begin_search(run));
    if (suite.bound < suite.wanted_bound)
        warn_at(run->pool, NOWHERE,
                "some states are not reached or cannot be told apart, and a suite that counts them "
                "would be too long; this one is complete up to %u states, not %u",
                suite.bound, suite.wanted_bound);
    if (r->explained) {
        Document *document = begin_explanation(r, suite.table.machine, "a complete test suite");
        if (state_count(suite.table.machine) < state_count(r->machine))
            add_paragraph(document, "That is the given machine of %u states, minimized.",
                          state_count(r->machine));
        add_suite(document, &suite);
        write_document_result(run, document, r->explained);
    } else if (wants_text(run)) {
        Text *text = begin_result(run);
        put_suite(r, text, &suite);
        finish_result(run, text);
    }

    record_flag(run, "exists", true);
    record_number(run, "tests", suite.tests.count);
    record_number(run, "length", suite.inputs);
    say(run, "%s with %s: %s", counted(run->pool, suite.tests.count, "test"),
        counted(run->pool, suite.inputs, "input"), suite_guarantee(run->pool, &suite));
    if (state_count(suite.table.machine) + options.extra_states < suite.bound)
        say(run, "the machine is not minimal; after 'fsmtool minimize', its suite is shorter");
    return STATUS_OK;
}

static void json_put_states(JsonWriter *json, const char *key, const Machine *machine,
                            const IndexVec *states) {
    json_begin_array(json, key, JSON_INLINE);
    for (size_t i = 0; i < states->count; i++)
        json_put_string(json, NULL, state_name(machine, states->at[i]));
    json_end(json);
}

/* `inputs` are those of a longest one. */
static void json_put_branches(JsonWriter *json, const Experiment *e) {
    const LetterTable *table = e->pairs.table;
    uint32_t deepest = 0;
    json_begin_array(json, "branches", JSON_BLOCK);
    for (uint32_t i = 0; i < e->nodes.count; i++) {
        const AdaptiveNode *node = &e->nodes.at[i];
        if (node->letter != NO_LETTER)
            continue;
        Pool *scratch = pool_new(json->text->pool);
        Strings outputs;
        const IndexVec letters = branch_letters(scratch, e, i, &outputs);
        json_begin_object(json, NULL, JSON_INLINE);
        put_letters(json->text, json, "inputs", table, &letters);
        json_put_strings(json, "outputs", outputs.at, outputs.count);
        json_put_states(json, "starts", table->machine, &node->starts);
        json_put_string(json, "end", state_name(table->machine, node->states.at[0]));
        json_end(json);
        pool_free(scratch);
        deepest = node->depth > e->nodes.at[deepest].depth ? i : deepest;
    }
    json_end(json);
    const IndexVec longest = branch_letters(json->text->pool, e, deepest, NULL);
    put_letters(json->text, json, "inputs", table, &longest);
}

static void put_experiment_json(const SequenceRequest *r, Text *text, const Experiment *e) {
    JsonWriter json = begin_json(r, text, e->verdict == EXPERIMENT_FOUND);
    json_put_flag(&json, "adaptive", e->is_adaptive);
    if (e->verdict == EXPERIMENT_FOUND) {
        json_put_number(&json, "length", e->length);
        json_put_flag(&json, "shortest", e->lower_bound == e->length);
        json_put_number(&json, "lower_bound", e->lower_bound);
    } else {
        json_put_string(&json, "reason", r->run->outcome.reason);
        json_put_states(&json, "culprits", r->machine, &e->culprits);
    }
    if (e->nodes.count > 0)
        json_put_branches(&json, e);
    else
        put_letters(text, &json, "inputs", e->pairs.table, &e->letters);
    json_end(&json);
}

static void write_experiment(const SequenceRequest *r, const Experiment *e) {
    Run *run = r->run;
    if (r->explained) {
        Document *document =
            begin_explanation(r, r->machine,
                              format_string(run->pool, "%s %s", e->is_adaptive ? "an" : "a",
                                            experiment_name(run->pool, e)));
        add_experiment(document, e);
        write_document_result(run, document, r->explained);
        return;
    }

    Text *text = begin_result(run);
    if (r->as_json)
        put_experiment_json(r, text, e);
    else if (e->verdict != EXPERIMENT_FOUND)
        put_format(text, "%s\n", run->outcome.reason);
    else if (e->is_adaptive)
        put_table(text, branch_table(run->pool, e), true);
    else
        put_letters(text, NULL, NULL, e->pairs.table, &e->letters);
    finish_result(run, text);
}

static IndexVec named_starts(const Run *run, const Machine *machine) {
    SpanVec names = {0};
    split_list(run->pool, span_of(option(run, OPT_AMONG)), &names);
    if (names.count == 0)
        fail(run->pool, STATUS_BAD_INPUT, "--among takes some states: --among A,B,D");
    IndexVec states = {0};
    for (size_t i = 0; i < names.count; i++)
        PUSH(run->pool, states,
             require_state(run->pool, &machine->states, unquote(run->pool, names.at[i]),
                           (Place){.file = "--among"}));
    return states;
}

static Status give_experiment(const SequenceRequest *r) {
    Run *run = r->run;
    const IndexVec among = has(run, OPT_AMONG) ? named_starts(run, r->machine) : (IndexVec){0};
    const ExperimentOptions options = {(ExperimentKind)r->kind, has(run, OPT_ADAPTIVE),
                                       among.count > 0 ? &among : NULL};
    const Experiment e = find_experiment(run->pool, r->machine, options, begin_search(run));
    const bool exists = e.verdict == EXPERIMENT_FOUND;
    if (!exists)
        run->outcome.reason = experiment_verdict(run->pool, &e);
    if (wants_text(run))
        write_experiment(r, &e);

    record_flag(run, "exists", exists);
    if (!exists)
        return STATUS_NO;
    record_number(run, "length", e.length);
    record_number(run, "lower_bound", e.lower_bound);
    record_flag(run, "shortest", e.lower_bound == e.length);
    const bool may_search_on = e.lower_bound < e.length && e.pairs.table->is_exhaustive &&
                               run->effort.level != EFFORT_EXACT && !effort_cut_short(&run->effort);
    say(run, "%s%s", experiment_verdict(run->pool, &e),
        may_search_on ? "; --exact searches on" : "");
    return STATUS_OK;
}

static Status run_sequences(Run *run) {
    SequenceRequest r = {run, has(run, OPT_EXTRA_STATES) ? KIND_TESTS : SYNCHRONIZING,
                         .explained = choose_explanation_format(run)};
    r.as_json = !r.explained && wants_json(run);
    if (has(run, OPT_KIND))
        r.kind = parse_choice(run->pool, span_of(option(run, OPT_KIND)), sequence_kinds, NOWHERE,
                              "--kind");
    const char *kind = format_string(run->pool, "--kind %s", sequence_kinds[r.kind]);
    if (r.kind == KIND_TESTS) {
        refuse_option(run, OPT_ADAPTIVE, kind);
        refuse_option(run, OPT_AMONG, kind);
    } else {
        refuse_option(run, OPT_EXTRA_STATES, kind);
    }

    const Input input = open_input(run, 0, WANTS_MACHINE);
    r.machine = flat_for_sequences(run->pool, load_machine(run, &input));
    if (declared_outputs(r.machine) != &r.machine->outputs &&
        (r.kind != SYNCHRONIZING || has(run, OPT_ADAPTIVE)))
        fail(run->pool, STATUS_LIMIT,
             "the outputs follow inputs that are too wide to be spelled out in bits, so it is not "
             "known when they differ");
    return r.kind == KIND_TESTS ? give_suite(&r) : give_experiment(&r);
}

const Command sequences_command = {
    .name = "sequences",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "find synchronizing, homing, distinguishing or test sequences",
    .description =
        "A synchronizing sequence leads from every state to the same one. The outputs of a\n"
        "homing sequence tell where the machine ends, and those of a distinguishing one\n"
        "where it began. If there is none, the status is 1 and the result says why. The\n"
        "tests, a line for each, start from reset: any machine with no more states that\n"
        "passes them all implements this one.\n",
    .groups = OF_EFFORT | OF_MACHINE_FILES,
    .formats = "text json html",
    .examples = "fsmtool sequences detector-0101.kiss --kind synchronizing\n"
                "fsmtool sequences detector-0101.kiss --kind homing --explain -o tree.html\n"
                "fsmtool sequences vending.txt --kind distinguishing --adaptive\n"
                "fsmtool sequences vending.txt --kind tests --extra-states 1 --to json\n",
    .run = run_sequences,
};
