#include "commands/run/dispatch.h"

#include <assert.h>
#include <fsmtool.h>

#include "base/cutoff.h"
#include "commands/run/batch.h"

#define COMMAND(id, object) extern const Command object;
#include "commands/commands.def"
#undef COMMAND

const Command *const commands[] = {
#define COMMAND(id, object) &(object),
#include "commands/commands.def"
#undef COMMAND
    NULL};

const Command *command_named(Pool *pool, const char *name) {
    Names names = names_new(pool);
    for (const Command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        names_intern(&names, span_of((*command)->name));
    }
    const char *hint = suggest_name(pool, span_of(name), &names);
    fail(pool, STATUS_BAD_INPUT, "unknown command '%s'%s", name,
         *hint ? hint : "; 'fsmtool --help' lists them");
}

bool command_takes(const Command *command, OptionId id) {
    for (CommandId named = 0; named < COMMAND_COUNT; named++)
        if (commands[named] == command && option_table[id].commands >> named & 1)
            return true;
    return is_in_group(id, command->groups | OF_EVERY_COMMAND);
}

Run start_run(Pool *pool, const FrontEnd *front_end) {
    return (Run){.front_end = front_end, .figures = figures_new(pool)};
}

void choose_command(Run *run) {
    assert(run->arguments.operands.count > 0);
    const Command *command = run->command = command_named(run->pool, run->arguments.operands.at[0]);
    record_text(run, "version", FSMT_VERSION);
    record_text(run, "command", command->name);

    FOR_EACH_OPTION (id)
        if (has(run, id) && !command_takes(command, id))
            fail(run->pool, STATUS_BAD_INPUT,
                 "%s has no option --%s; 'fsmtool %s --help' lists its options", command->name,
                 option_table[id].name, command->name);
    const char *extra = file_operand(run, command->most_files);
    if (extra && !is_batch(run))
        fail(run->pool, STATUS_BAD_INPUT,
             "'%s' is one file too many; usage: fsmtool %s %s [OPTIONS]", extra, command->name,
             command->operands);
}

static void refuse_conflicts(const Run *run) {
    FOR_EACH_OPTION (id)
        for (size_t i = 0; i < MOST_EXCLUDED && option_table[id].excludes[i] != OPT_END; i++)
            refuse_together(run, id, option_table[id].excludes[i]);
}

/* Ahead of the work. But a value that lasts from call to call is wrong only where it is used. */
static void refuse_bad_numbers(const Run *run) {
    FOR_EACH_OPTION (id)
        if (option_table[id].type == TAKES_NUMBER && !run->drops_stray_options)
            number_option(run, id);
}

static Effort effort_asked_for(const Run *run) {
    const FrontEnd *front_end = run->front_end;
    Effort effort = {.seed = number_option(run, OPT_SEED), .interrupt = front_end->interrupt};
    if (has(run, OPT_FAST))
        effort.level = EFFORT_FAST;
    if (has(run, OPT_EXACT))
        effort.level = EFFORT_EXACT;
    effort.jobs = has(run, OPT_JOBS) ? (unsigned)number_option(run, OPT_JOBS) : default_jobs();
    if (run->most_jobs > 0)
        effort.jobs = run->most_jobs;
    if (has(run, OPT_TIME_LIMIT))
        effort.deadline =
            front_end->started + parse_time_limit(run->pool, option(run, OPT_TIME_LIMIT));
    if (!has(run, OPT_QUIET)) {
        effort.progress = front_end->progress;
        effort.progress_context = front_end->context;
    }
    return effort;
}

static void pass_diagnostic(void *context, const Diagnostic *diagnostic) {
    const Run *run = context;
    if (diagnostic->status != STATUS_OK || !has(run, OPT_QUIET))
        run->front_end->hear(run->front_end->context, diagnostic);
}

static void keep_assumption(void *context, const Diagnostic *assumption, Doubt doubt) {
    Run *run = context;
    const bool is_new = add_assumption(&run->assumptions, assumption);
    if (is_new && doubt == WORTH_A_NOTE && wants_summary(run))
        run->front_end->summarize(run->front_end->context, assumption->file, assumption->message);
}

typedef struct {
    Run *run;
    Status status;
} TimedCommand;

static void call_command(Pool *pool, void *context) {
    TimedCommand *timed = context;
    timed->status = timed->run->command->run(timed->run);
    lift_cutoff(pool);
}

Status run_command(Run *run) {
    refuse_bad_numbers(run);
    refuse_conflicts(run);
    run->effort = effort_asked_for(run);
    if (is_batch(run))
        return run_batch(run, run_command);
    run->assumptions = assumptions_new(run->pool);
    run->taken_parameters = names_new(run->pool);
    pool_listen(run->pool, (Listener){pass_diagnostic, run, has(run, OPT_STRICT), keep_assumption});

    TimedCommand timed = {.run = run};
    Diagnostic error;
    if (!attempt_in_time(run->pool, &run->effort, run->front_end->started, call_command, &timed,
                         &error))
        fail_with(run->pool, &error);
    assert(timed.status == STATUS_OK || timed.status == STATUS_NO);
    assert(!run->outcome.design || design_is_valid(*run->outcome.design));
    return timed.status;
}

void close_figures(Run *run, Status status, const Diagnostic *error) {
    const char *without_file = has(run, OPT_EXPRESSION) ? "-e" : "-";
    add_ending(&run->figures, file_operand(run, 0) ? file_operand(run, 0) : without_file, status,
               error, seconds_now() - run->front_end->started);
}

void put_figures(Text *text, const Run *run) {
    JsonWriter json = json_writer(text);
    if (run->records.count == 0) {
        json_put_figures(&json, &run->figures);
        return;
    }
    json_begin_array(&json, NULL, JSON_BLOCK);
    for (size_t i = 0; i < run->records.count; i++)
        json_put_figures(&json, &run->records.at[i]);
    json_end(&json);
}
