#include "commands/run/results.h"

#include <assert.h>

#include "base/cutoff.h"
#include "base/words.h"
#include "codegen/languages.h"
#include "formats/foreign.h"

static const char *output_extension(const Run *run) {
    const char *path = option(run, OPT_OUTPUT), *dot = path ? strrchr(path, '.') : NULL;
    return dot && !strchr(dot, '/') && !run->result_stem ? dot + 1 : NULL;
}

/* The formats are entries such as "kiss kiss2". Returns SIZE_MAX if none has the name. */
static size_t format_index(const char *const *formats, const char *name) {
    for (size_t i = 0; formats[i]; i++)
        if (is_listed(span_of(name), formats[i]))
            return i;
    return SIZE_MAX;
}

static const char *format_name(Pool *pool, const char *entry) {
    return span_copy(pool, (Span){entry, strcspn(entry, " ")});
}

/* A result under one of these would surely be taken for what it is not. */
static bool is_telling(const char *extension) {
    return is_listed(span_of(extension),
                     "kiss kiss2 json csv md tex tikz html dot gv svg png pdf jpg jpeg gif eps ps "
                     "eqn pla blif v sv vhd vhdl c h vcd xlsx docx");
}

/* Others, such as .txt, .out or .min, say nothing about what a file holds. */
static bool belongs_to_a_format(Pool *pool, const char *extension) {
    const Span name = span_of(extension);
    bool is_known = is_telling(extension) || is_foreign_extension(extension);
    const Formats formats = all_formats(pool);
    for (size_t i = 0; i < formats.count; i++)
        is_known =
            is_known || (formats.at[i]->extensions && is_listed(name, formats.at[i]->extensions));
    for (const CodeLanguage *language = code_languages; language->name; language++)
        is_known = is_known || span_is_keyword(name, language->name) ||
                   is_listed(name, language->extensions);
    return is_known && !span_is_keyword(name, "txt");
}

static _Noreturn void refuse_format(const Run *run, const char *const *formats, const char *name,
                                    const char *advice) {
    Strings names = {0};
    for (; *formats; formats++)
        PUSH(run->pool, names, format_name(run->pool, *formats));
    PUSH(run->pool, names, NULL);
    fail(run->pool, STATUS_BAD_INPUT, "%s%s writes %s, not '%s'%s", run->command->name,
         has(run, OPT_EXPLAIN) ? " --explain" : "", list_words(run->pool, names.at), name, advice);
}

/* The extension that a file of that entry's format usually has. */
static const char *usual_extension(Pool *pool, const char *entry) {
    const char *name = format_name(pool, entry);
    if (is_telling(name) || strcmp(name, "wave") == 0)
        return name;
    if (strcmp(name, "systemverilog") == 0) /* not in its entry, since .sv alone asks for Verilog */
        return "sv";
    const char *rest = entry + strlen(name), *first = format_name(pool, rest + strspn(rest, " "));
    return *first && strcmp(first, "text") != 0 ? first : "txt";
}

void name_result(const Run *run, const char *ending) {
    if (run->result_stem && !writes_to_folder(run))
        run->arguments.values[OPT_OUTPUT].at[0] =
            format_string(run->pool, "%s%s", run->result_stem, ending);
}

static size_t find_format(const Run *run, const char *const *formats, const char *asked,
                          size_t otherwise) {
    const char *extension = output_extension(run);
    const size_t implied = extension ? format_index(formats, extension) : SIZE_MAX;
    const size_t chosen = asked ? format_index(formats, asked) : otherwise;
    if (asked && chosen == SIZE_MAX)
        refuse_format(run, formats, asked, "");
    if (implied != SIZE_MAX)
        return asked ? chosen : implied;

    if (extension && !asked && is_telling(extension))
        refuse_format(run, formats, extension, "; rename the file, or choose with --to");
    if (extension && belongs_to_a_format(run->pool, extension))
        warn_at(run->pool, (Place){.file = option(run, OPT_OUTPUT)},
                "%s cannot write .%s files, so this one holds %s", run->command->name, extension,
                format_name(run->pool, formats[chosen]));
    name_result(run, format_string(run->pool, ".%s", usual_extension(run->pool, formats[chosen])));
    return chosen;
}

size_t choose_format(const Run *run, const char *const *formats, size_t otherwise) {
    return find_format(run, formats, option(run, OPT_TO), otherwise);
}

FormatChoice choose_design_format(const Run *run, DesignKind kind, const Format *otherwise,
                                  const char *const *others) {
    const Formats formats = formats_that_write(run->pool, kind);
    Strings entries = {0};
    size_t usual = otherwise ? 0 : formats.count;
    for (size_t i = 0; i < formats.count; i++) {
        const Format *format = formats.at[i];
        PUSH(run->pool, entries,
             format_string(run->pool, "%s %s", format->name, format->extensions));
        if (format == otherwise)
            usual = i;
    }
    for (; others && *others; others++)
        PUSH(run->pool, entries, *others);
    assert(usual < entries.count);
    PUSH(run->pool, entries, NULL);

    const size_t index = choose_format(run, entries.at, usual);
    return index < formats.count ? (FormatChoice){.format = formats.at[index]}
                                 : (FormatChoice){.other = index - formats.count};
}

const Format *choose_machine_format(const Run *run, const Format *otherwise) {
    return choose_design_format(run, DESIGN_MACHINE, otherwise, NULL).format;
}

const DocumentFormat *choose_document_format(const Run *run) {
    Strings entries = {0};
    for (const DocumentFormat *format = document_formats; format->name; format++)
        PUSH(run->pool, entries,
             format_string(run->pool, "%s %s", format->name, format->extension));
    PUSH(run->pool, entries, NULL);
    const char *asked = option(run, OPT_EXPLAIN);
    return &document_formats[find_format(run, entries.at,
                                         asked && *asked ? asked : option(run, OPT_TO), 0)];
}

const DocumentFormat *choose_explanation_format(const Run *run) {
    return has(run, OPT_EXPLAIN) ? choose_document_format(run) : NULL;
}

const char *picture_format(const Run *run, const char *entry) {
    const char *format = format_name(run->pool, entry);
    const bool is_binary = strcmp(format, "png") == 0 || strcmp(format, "pdf") == 0;
    if (is_binary && run->front_end->shows_on_screen)
        fail(run->pool, STATUS_BAD_INPUT, "a terminal cannot show %s; name a file with -o", format);
    return format;
}

bool wants_json(const Run *run) {
    return choose_format(run, (const char *const[]){"text txt", "json", NULL}, 0) == 1;
}

bool writes_to_folder(const Run *run) {
    const char *path = option(run, OPT_OUTPUT);
    return run->front_end->output_is_folder || (path && *path && path[strlen(path) - 1] == '/');
}

Text *begin_named_result(Run *run, const char *name) {
    assert(wants_text(run));
    return run->front_end->begin_text(run->front_end->context, run->pool, name);
}

Text *begin_result(Run *run) {
    return begin_named_result(run, option(run, OPT_OUTPUT));
}

void finish_results(Run *run, Text *const *texts, size_t count) {
    lift_cutoff(run->pool);
    run->front_end->finish_texts(run->front_end->context, texts, count);
}

void keep_results(const Run *run) {
    if (run->front_end->keep_texts)
        run->front_end->keep_texts(run->front_end->context);
}

void finish_result(Run *run, Text *text) {
    finish_results(run, &text, 1);
}

void give_design(Run *run, Design design) {
    run->outcome.design = COPY_ARRAY(run->pool, &design, 1);
}

void write_design_result(Run *run, Design design, const Format *format) {
    if (!wants_text(run))
        return;
    Text *text = begin_result(run);
    write_design(text, design, format);
    finish_result(run, text);
}

void write_document_result(Run *run, const Document *document, const DocumentFormat *format) {
    if (!wants_text(run))
        return;
    Text *text = begin_result(run);
    format->write(text, document);
    finish_result(run, text);
}
