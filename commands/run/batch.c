/* The members of a batch run side by side, each on a front end that only notes what it is asked to
 * do. The caller's thread then does that, member after member, so that the messages and files are
 * the same with any number of threads. */
#include "commands/run/batch.h"

#include <fsmtool.h>
#include <stdio.h>

#include "base/os/locale.h"
#include "base/os/parallel.h"
#include "commands/run/folders.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"

/* A diagnostic, or else a line of the summary. */
typedef struct {
    const Diagnostic *diagnostic;
    const char *subject, *line;
} NotedMessage;

typedef struct {
    Text text; /* first, so that it leads back here */
    const char *name;
} NotedText;

typedef struct {
    Run *whole;
    Status (*run_one)(Run *run);
    const char *file, *stem;
    Pool *pool; /* of one thread at a time */
    FrontEnd front_end;
    Run run;
    Status status;
    Diagnostic error;
    double seconds;
    VEC(NotedMessage) messages;
    Strings folders;
    VEC(const NotedText *) texts;
} BatchMember;

typedef struct {
    BatchMember *members;
    size_t count, failed;
    Status status; /* the highest */
} Batch;

/* The front end of a member */

static Source read_for_member(void *context, Pool *pool, const char *name) {
    const FrontEnd *real = ((const BatchMember *)context)->whole->front_end;
    return real->read(real->context, pool, name);
}

static bool list_for_member(void *context, Pool *pool, const char *name, Strings *entries) {
    const FrontEnd *real = ((const BatchMember *)context)->whole->front_end;
    return real->list_folder(real->context, pool, name, entries);
}

static Text *begin_noted_text(void *context, Pool *pool, const char *name) {
    const BatchMember *member = context;
    const FrontEnd *real = member->whole->front_end;
    if (member->folders.count == 0 && real->claim_name &&
        !real->claim_name(real->context, pool, name, member->file))
        fail(pool, STATUS_BAD_INPUT, "the result would replace %s; name another folder", name);
    NotedText *noted = NEW(pool, NotedText);
    *noted = (NotedText){text_new(pool), name};
    return &noted->text;
}

static void note_texts(void *context, Text *const *texts, size_t count) {
    BatchMember *member = context;
    for (size_t i = 0; i < count; i++)
        PUSH(member->pool, member->texts, (const NotedText *)texts[i]);
}

static void note_folder(void *context, Pool *pool, const char *name) {
    PUSH(pool, ((BatchMember *)context)->folders, name);
}

static void note_diagnostic(void *context, const Diagnostic *diagnostic) {
    BatchMember *member = context;
    const NotedMessage message = {.diagnostic = COPY_ARRAY(member->pool, diagnostic, 1)};
    PUSH(member->pool, member->messages, message);
}

static void note_summary(void *context, const char *subject, const char *line) {
    BatchMember *member = context;
    const NotedMessage message = {.subject = span_copy(member->pool, span_of(subject)),
                                  .line = span_copy(member->pool, span_of(line))};
    PUSH(member->pool, member->messages, message);
}

static FrontEnd front_end_of(BatchMember *member) {
    const FrontEnd *real = member->whole->front_end;
    return (FrontEnd){.context = member,
                      .read = read_for_member,
                      .list_folder = list_for_member,
                      .begin_text = begin_noted_text,
                      .finish_texts = note_texts,
                      .make_folder = note_folder,
                      .hear = note_diagnostic,
                      .summarize = real->summarize ? note_summary : NULL,
                      .interrupt = real->interrupt,
                      .started = seconds_now()};
}

/* Running the members */

/* The line of the whole with one file. Until its format is chosen, the result has that file's name.
 */
static void give_arguments(BatchMember *member) {
    Pool *pool = member->pool;
    Run *run = &member->run;
    const char *folder = option(member->whole, OPT_OUTPUT);
    run->arguments = member->whole->arguments;
    run->arguments.operands = run->arguments.values[OPT_OUTPUT] = (Strings){0};
    PUSH(pool, run->arguments.operands, run->command->name);
    PUSH(pool, run->arguments.operands, member->file);
    PUSH(pool, run->arguments.values[OPT_OUTPUT],
         path_in_folder(pool, folder, last_part_of_path(member->file)));
    run->result_stem = path_in_folder(pool, folder, member->stem);
}

static void work_as_member(Pool *pool, void *context) {
    BatchMember *member = context;
    Run *run = &member->run;
    run->figures = figures_new(pool);
    record_text(run, "version", FSMT_VERSION);
    record_text(run, "command", run->command->name);
    give_arguments(member);
    if (interrupt_is_raised(member->front_end.interrupt))
        fail(pool, STATUS_LIMIT, "interrupted before it was begun");
    run->pool = pool_new(pool);
    member->status = member->run_one(run);
}

static void run_member(Pool *pool, void *context, size_t index) {
    (void)pool;
    const Batch *batch = context;
    BatchMember *member = &batch->members[index];
    const size_t share = member->whole->effort.jobs / batch->count;
    member->front_end = front_end_of(member);
    member->run = (Run){.front_end = &member->front_end,
                        .command = member->whole->command,
                        .most_jobs = (unsigned)MAX(share, 1)};
    if (!attempt_in_c_locale(member->pool, work_as_member, member, &member->error))
        member->status = member->error.status;
    member->seconds = seconds_now() - member->front_end.started;
}

/* Among many files, a message must say which one it is about. */
static void pass_diagnostic_of(const BatchMember *member, Diagnostic diagnostic) {
    const FrontEnd *real = member->whole->front_end;
    if (!*diagnostic.file)
        snprintf(diagnostic.file, sizeof diagnostic.file, "%s", member->file);
    real->hear(real->context, &diagnostic);
}

static void pass_messages(const BatchMember *member) {
    const FrontEnd *real = member->whole->front_end;
    for (const NotedMessage *at = member->messages.at; at < VEC_END(member->messages); at++) {
        if (at->diagnostic)
            pass_diagnostic_of(member, *at->diagnostic);
        else
            real->summarize(real->context, at->subject, at->line);
    }
}

static void write_texts(Pool *pool, void *context) {
    const BatchMember *member = context;
    const FrontEnd *real = member->whole->front_end;
    for (size_t i = 0; real->make_folder && i < member->folders.count; i++)
        real->make_folder(real->context, pool, member->folders.at[i]);
    Text **files = NEW_ARRAY(pool, Text *, member->texts.count);
    for (size_t i = 0; i < member->texts.count; i++) {
        const NotedText *noted = member->texts.at[i];
        files[i] = real->begin_text(real->context, pool, noted->name);
        put_long_span(files[i], (Span){noted->text.bytes, noted->text.length});
    }
    real->finish_texts(real->context, files, member->texts.count);
    keep_results(member->whole);
}

static void add_record(BatchMember *member) {
    Run *whole = member->whole;
    Pool *pool = whole->figures.keys.pool;
    Figures record = copy_figures(pool, &member->run.figures);
    if (member->status <= STATUS_NO && member->texts.count > 0)
        set_figure(&record, "output",
                   (Figure){FIGURE_TEXT, .text = option(&member->run, OPT_OUTPUT)});
    add_ending(&record, member->file, member->status, &member->error, member->seconds);
    PUSH(pool, whole->records, record);
}

static void finish_member(Pool *pool, void *context, size_t index) {
    Batch *batch = context;
    BatchMember *member = &batch->members[index];
    pass_messages(member);
    Pool *scratch = pool_new(pool);
    if (member->status <= STATUS_NO && !attempt(scratch, write_texts, member, &member->error))
        member->status = member->error.status;
    pool_free(scratch);

    if (member->status > STATUS_NO) {
        pass_diagnostic_of(member, member->error);
        batch->failed++;
    }
    batch->status = MAX(batch->status, member->status);
    add_record(member);
    pool_free(member->pool);
}

bool is_batch(const Run *run) {
    const Command *command = run->command;
    const char *first = file_operand(run, 0);
    if (run->given_inputs || run->result_stem || !first)
        return false;
    if (command->most_files > 1)
        return command->takes_each_file_alone && writes_to_folder(run);
    return file_operand(run, 1) ||
           (writes_to_folder(run) && !command->takes_folder && strcmp(first, "-") != 0);
}

/* A name that is not there yet will be one, unless it has an extension. */
static void require_folder(const Run *run) {
    const char *path = option(run, OPT_OUTPUT);
    if (writes_to_folder(run))
        return;
    if (!path || !*path || strcmp(path, "-") == 0 || strchr(last_part_of_path(path), '.'))
        fail(run->pool, STATUS_BAD_INPUT,
             "'%s' is one file too many; for a result of each file, add -o FOLDER/",
             file_operand(run, 1));
}

/* Without its extension, "...kiss" would name the folder above. */
static const char *stem_of_result(Pool *pool, const char *file) {
    const char *stem = stem_of_path(pool, file);
    return span_consists_of(span_of(stem), ".") ? last_part_of_path(file) : stem;
}

static Batch gather_members(Run *run, Status (*run_one)(Run *)) {
    Batch batch = {.count = run->arguments.operands.count - 1};
    batch.members = NEW_ARRAY(run->pool, BatchMember, batch.count);
    Names stems = names_new(run->pool);
    for (size_t i = 0; i < batch.count; i++) {
        const char *file = file_operand(run, i), *stem = stem_of_result(run->pool, file);
        if (strcmp(file, "-") == 0)
            fail(run->pool, STATUS_BAD_INPUT,
                 "standard input has no name for its result, so it cannot be one of several files");
        const uint32_t first = names_intern(&stems, span_of(stem));
        if (first != i)
            fail(run->pool, STATUS_BAD_INPUT,
                 "the results of %s and %s would have the same name; give them separate folders",
                 batch.members[first].file, file);
        BatchMember *member = &batch.members[i];
        *member = (BatchMember){run, run_one, file, stem, .pool = pool_new_for_thread(run->pool)};
    }
    return batch;
}

Status run_batch(Run *run, Status (*run_one)(Run *)) {
    require_folder(run);
    if (has(run, OPT_EXPRESSION))
        fail(run->pool, STATUS_BAD_INPUT, "give either files or -e, not both");
    Batch batch = gather_members(run, run_one);
    const FrontEnd *real = run->front_end;
    if (real->make_folder)
        real->make_folder(real->context, run->pool, option(run, OPT_OUTPUT));
    begin_search(run);

    parallel_for_in_order(run->pool, run->effort.jobs, batch.count, run_member, finish_member,
                          &batch);
    if (batch.failed > 0)
        fail(run->pool, batch.status, "%zu of %s failed", batch.failed,
             counted(run->pool, batch.count, "file"));
    return batch.status;
}
