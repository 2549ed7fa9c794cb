/* fsmt_run: a whole command line, on texts in memory. */
#include "commands/api/memory.h"
#include "commands/run/dispatch.h"
#include "commands/run/help.h"
#include "commands/run/results.h"

typedef struct {
    fsmt_result result;  /* first, so that it leads back here */
    fsmt_design *holder; /* owns all of this, whether or not the command made a design */
} HeldResult;

typedef struct {
    const char *const *words;
    const fsmt_text *inputs;
    size_t input_count;
    const Call *call;
    Run run;
    HeldResult *held;
} CommandLine;

/* A design may borrow from the words, so they are copied. */
static void parse_words(CommandLine *line) {
    Pool *pool = line->call->pool;
    Strings words = {0};
    RESERVE(pool, words, 1);
    for (const char *const *given = line->words; *given; given++)
        PUSH(pool, words, span_copy(pool, span_of(*given)));
    parse_arguments(pool, words.count, words.at, &line->run.arguments);
}

static void give_help(Run *run) {
    static const char *const formats[] = {"text", "json", NULL};
    const bool as_json =
        asks_for_overview(run) && has(run, OPT_TO) &&
        parse_choice(run->pool, span_of(option(run, OPT_TO)), formats, NOWHERE, "--to") > 0;
    Text *text = begin_named_result(run, NULL);
    if (as_json)
        put_help_as_json(text);
    else
        put_help(text, run);
    finish_result(run, text);
}

static void run_words(Pool *pool, void *context) {
    CommandLine *line = context;
    Run *run = &line->run;
    parse_words(line);
    run->pool = pool_new(pool);
    if (asks_for_help(run)) {
        give_help(run);
        return;
    }
    if (run->arguments.operands.count == 0)
        fail(pool, STATUS_BAD_INPUT, "name a command; 'fsmtool --help' lists them");

    choose_command(run);
    fsmt_result *result = &line->held->result;
    result->status = (fsmt_status)run_command(run);
    if (run->outcome.design) {
        hold_design(line->call, *run->outcome.design, run->subject);
        result->design = line->call->made;
    }
}

static void gather_result(Call *call) {
    CommandLine *line = call->request;
    MemoryFrontEnd *memory = memory_front_end(call, line->inputs, line->input_count);
    Run *run = &line->run;
    *run = start_run(call->pool, &memory->front_end);
    line->call = call;
    line->held = NEW(call->pool, HeldResult);
    line->held->holder = call->made;
    fsmt_result *result = &line->held->result;

    Diagnostic error;
    const bool ran = attempt(call->pool, run_words, line, &error);
    if (!result->design)
        pool_free(run->pool); /* first, so that there is memory to report that there was none */
    if (!ran) {
        result->status = (fsmt_status)error.status;
        set_last_error(call->context, &error);
        keep_diagnostic(memory, &error);
    }

    run->pool = call->pool;
    close_figures(run, (Status)result->status, &error);
    call->made->figures = run->figures;
    Text *figures = begin_named_result(run, option(run, OPT_STATS));
    put_figures(figures, run);
    if (has(run, OPT_STATS))
        finish_result(run, figures);

    result->figures = text_string(figures);
    result->log = text_string(&memory->log);
    result->texts = memory->texts.at;
    result->text_count = memory->texts.count;
    result->messages = memory->messages.at;
    result->message_count = memory->messages.count;
}

fsmt_result *fsmt_run(fsmt_context *context, const char *const *words, const fsmt_text *inputs,
                      size_t input_count) {
    CommandLine line = {.words = words, .inputs = inputs, .input_count = input_count};
    return make_design((Call){context, .request = &line}, gather_result) ? &line.held->result
                                                                         : NULL;
}

void fsmt_result_free(fsmt_result *result) {
    if (result)
        fsmt_release(((HeldResult *)result)->holder);
}
