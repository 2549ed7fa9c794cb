#include "commands/api/memory.h"

#include "commands/run/diagnostics.h"
#include "commands/run/folders.h"

typedef struct {
    Text text; /* first, so that it leads back here */
    const char *name;
} NamedText;

static const char *name_or_dash(const char *name) {
    return name ? name : "-";
}

static Source read_text(void *context, Pool *pool, const char *name) {
    const MemoryFrontEnd *memory = context;
    name = name_or_dash(name);
    const char *shown = strcmp(name, "-") == 0 ? "<stdin>" : name;
    for (size_t i = 0; i < memory->input_count; i++) {
        const fsmt_text *input = &memory->inputs[i];
        if (strcmp(name_or_dash(input->name), name) == 0)
            return source_from_bytes(pool, shown, (Span){input->bytes, input->length});
    }
    fail_at(pool, (Place){.file = shown}, "cannot open it: no input has the name '%s'", name);
}

/* A folder is what the names of some inputs begin with. */
static bool list_texts(void *context, Pool *pool, const char *name, Strings *entries) {
    const MemoryFrontEnd *memory = context;
    const char *start = path_in_folder(pool, name, "");
    const size_t length = strlen(start);
    Names found = names_new(pool);
    for (size_t i = 0; i < memory->input_count; i++) {
        const char *path = name_or_dash(memory->inputs[i].name);
        if (strncmp(path, start, length) == 0)
            names_intern(&found, (Span){path, length + strcspn(path + length, "/")});
    }
    for (uint32_t id = 0; id < found.count; id++)
        PUSH(pool, *entries, name_of(&found, id));
    return found.count > 0;
}

static Text *begin_text(void *context, Pool *pool, const char *name) {
    (void)context;
    NamedText *named = NEW(pool, NamedText);
    *named = (NamedText){text_new(pool), name_or_dash(name)};
    return &named->text;
}

/* They are copied, so that the run's working memory can go. */
static void copy_texts(void *context, Text *const *texts, size_t count) {
    MemoryFrontEnd *memory = context;
    RESERVE(memory->pool, memory->texts, memory->texts.count + count);
    for (size_t i = 0; i < count; i++) {
        const NamedText *named = (const NamedText *)texts[i];
        const char *bytes = text_string(texts[i]);
        memory->texts.at[memory->texts.count + i] = (fsmt_text){
            span_copy(memory->pool, span_of(named->name)),
            COPY_ARRAY(memory->pool, bytes, named->text.length + 1), named->text.length};
    }
    memory->texts.count += count;
}

void keep_diagnostic(MemoryFrontEnd *memory, const Diagnostic *diagnostic) {
    fsmt_message *message = NEW(memory->pool, fsmt_message);
    *message = message_of(diagnostic);
    message->message = span_copy(memory->pool, span_of(message->message));
    message->file = span_copy(memory->pool, span_of(message->file));
    message->path = span_copy(memory->pool, span_of(message->path));
    PUSH(memory->pool, memory->messages, message);

    char lines[DIAGNOSTIC_BYTES];
    format_diagnostic(lines, diagnostic);
    put(&memory->log, lines);
}

static void hear(void *context, const Diagnostic *diagnostic) {
    MemoryFrontEnd *memory = context;
    keep_diagnostic(memory, diagnostic);
    pass_message(memory->context, diagnostic);
}

static void keep_summary(void *context, const char *subject, const char *line) {
    MemoryFrontEnd *memory = context;
    put_format(&memory->log, "%s: %s\n", subject, line);
}

static void pass_progress(void *context, Progress progress) {
    const fsmt_context *owner = ((const MemoryFrontEnd *)context)->context;
    if (owner->show)
        owner->show(owner->show_user, progress.lower_bound, progress.best);
}

MemoryFrontEnd *memory_front_end(const Call *call, const fsmt_text *inputs, size_t count) {
    MemoryFrontEnd *memory = NEW(call->pool, MemoryFrontEnd);
    *memory = (MemoryFrontEnd){.context = call->context,
                               .inputs = inputs,
                               .input_count = count,
                               .pool = call->pool,
                               .log = text_new(call->pool)};
    memory->front_end = (FrontEnd){.context = memory,
                                   .read = read_text,
                                   .list_folder = list_texts,
                                   .begin_text = begin_text,
                                   .finish_texts = copy_texts,
                                   .hear = hear,
                                   .summarize = keep_summary,
                                   .progress = pass_progress,
                                   .interrupt = &call->context->interrupt,
                                   .started = seconds_now()};
    return memory;
}
