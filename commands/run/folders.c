#include "commands/run/folders.h"

#include "base/sort.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"

const char *path_in_folder(Pool *pool, const char *folder, const char *name) {
    const bool has_slash = *folder && folder[strlen(folder) - 1] == '/';
    return format_string(pool, "%s%s%s", folder, has_slash ? "" : "/", name);
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool list_folder(const Run *run, const char *folder, Strings *entries) {
    Strings all = {0};
    if (!run->front_end->list_folder(run->front_end->context, run->pool, folder, &all))
        return false;
    sort_stably(all.at, all.count, sizeof *all.at, by_name);
    for (size_t i = 0; i < all.count; i++)
        if (*last_part_of_path(all.at[i]) != '.')
            PUSH(run->pool, *entries, all.at[i]);
    return true;
}

Text *add_to_folder(const Run *run, FolderResult *folder, const char *name) {
    Text *text = NEW(run->pool, Text);
    *text = text_new(run->pool);
    PUSH(run->pool, *folder, (FolderFile){name, text});
    return text;
}

static void make_folder(const Run *run, const char *name) {
    if (run->front_end->make_folder)
        run->front_end->make_folder(run->front_end->context, run->pool, name);
}

void write_folder(Run *run, const FolderResult *folder) {
    const char *top = option(run, OPT_OUTPUT);
    Names inner = names_new(run->pool);
    Text **files = NEW_ARRAY(run->pool, Text *, folder->count);
    make_folder(run, top);
    for (size_t i = 0; i < folder->count; i++) {
        const FolderFile *file = &folder->at[i];
        const Span within = span_between(file->name, last_part_of_path(file->name));
        const uint32_t fresh = inner.count;
        if (within.length > 0 && names_intern(&inner, within) == fresh)
            make_folder(run, path_in_folder(run->pool, top, name_of(&inner, fresh)));
        files[i] = begin_named_result(run, path_in_folder(run->pool, top, file->name));
        put_long_span(files[i], (Span){file->text->bytes, file->text->length});
        pool_release(file->text->bytes);
    }
    finish_results(run, files, folder->count);
}
