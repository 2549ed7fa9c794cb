/* How a command chooses the format of its result, and hands that over. */
#ifndef COMMANDS_RUN_RESULTS_H
#define COMMANDS_RUN_RESULTS_H

#include "base/document/document.h"
#include "commands/run/run.h"

/* The index in `formats`, which is ended by NULL, that --to or the extension of -o asks for. An
 * entry is a name, then any extensions, between blanks: "latex tex". */
size_t choose_format(const Run *run, const char *const *formats, size_t otherwise);

typedef struct {
    const Format *format; /* of the table, or NULL */
    size_t other;         /* if not: the index among the command's own */
} FormatChoice;

/* Among the formats that write that kind, and then `others`, which are as above or NULL. If nothing
 * is asked for, it is `otherwise`; the first of the kind if that is not among them; or if it is
 * NULL, the first of the others. */
FormatChoice choose_design_format(const Run *run, DesignKind kind, const Format *otherwise,
                                  const char *const *others);
const Format *choose_machine_format(const Run *run, const Format *otherwise);
const DocumentFormat *choose_document_format(const Run *run);
/* The same if --explain is given, and else NULL. */
const DocumentFormat *choose_explanation_format(const Run *run);
/* The name in an entry of choose_format that is a picture's format. Fails if that would go to a
 * terminal and cannot. */
const char *picture_format(const Run *run, const char *entry);
/* Between text and JSON. */
bool wants_json(const Run *run);
/* In a batch, gives -o the file's stem and this ending, unless it names a folder by now. The choice
 * of a format does so with its extension. */
void name_result(const Run *run, const char *ending);
/* Whether -o names a folder. */
bool writes_to_folder(const Run *run);

/* If not, the outcome is all that is wanted, and no text may be begun. */
static inline bool wants_text(const Run *run) {
    return run->front_end->begin_text;
}

/* The text that -o names, or another beside it. Finish several together, so that all or none are
 * written. */
Text *begin_result(Run *run);
Text *begin_named_result(Run *run, const char *name);
void finish_result(Run *run, Text *text);
void finish_results(Run *run, Text *const *texts, size_t count);
/* The finished ones stand, even if the run goes on to fail. */
void keep_results(const Run *run);

/* Makes it the outcome. */
void give_design(Run *run, Design design);
/* These write nothing if no text is wanted. */
void write_design_result(Run *run, Design design, const Format *format);
void write_document_result(Run *run, const Document *document, const DocumentFormat *format);

#endif
