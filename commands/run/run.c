#include "commands/run/run.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_SUMMARY_LINE = 2048 };

bool has_any(const Run *run, OptionGroups groups) {
    FOR_EACH_OPTION (id)
        if (has(run, id) && is_in_group(id, groups))
            return true;
    return false;
}

uint64_t number_option_up_to(const Run *run, OptionId id, uint64_t most) {
    const Option *row = &option_table[id];
    assert(row->type == TAKES_NUMBER && most <= row->most);
    const char *text = option(run, id);
    if (!text)
        return row->otherwise;
    uint64_t number;
    if (span_to_number(span_of(text), &number) && number >= row->least && number <= most)
        return number;

    Text range = text_new(run->pool);
    if (row->least > 0)
        put_format(&range, " from %" PRIu64, row->least);
    if (most < UINT64_MAX)
        put_format(&range, " up to %" PRIu64, most);
    fail(run->pool, STATUS_BAD_INPUT, "--%s takes a whole number%s, not '%s'", row->name,
         text_string(&range), text);
}

uint64_t number_option(const Run *run, OptionId id) {
    return number_option_up_to(run, id, option_table[id].most);
}

void refuse_option(Run *run, OptionId id, const char *what) {
    if (run->drops_stray_options)
        run->arguments.values[id].count = 0;
    if (has(run, id))
        fail(run->pool, STATUS_BAD_INPUT, "--%s does not apply to %s", option_table[id].name, what);
}

void refuse_options(Run *run, OptionGroups groups, const char *what) {
    FOR_EACH_OPTION (id)
        if (is_in_group(id, groups))
            refuse_option(run, id, what);
}

void refuse_together(const Run *run, OptionId a, OptionId b) {
    if (has(run, a) && has(run, b))
        fail(run->pool, STATUS_BAD_INPUT, "--%s and --%s exclude each other", option_table[a].name,
             option_table[b].name);
}

const Effort *begin_search(Run *run) {
    if (run->front_end->begin_search)
        run->front_end->begin_search(run->front_end->context);
    return &run->effort;
}

bool attempt_apart(Run *run, void (*work)(Pool *, void *), void *context, Diagnostic *error) {
    Pool *const pool = run->pool, *const own = pool_new(pool);
    const Assumptions assumptions = run->assumptions;
    run->pool = own;
    run->assumptions = assumptions_new(own);
    const bool is_done = attempt(own, work, context, error);
    run->pool = pool;
    run->assumptions = assumptions;
    pool_free(own);

    if (!is_done && (error->status == STATUS_BUG || error->reason == REASON_TIME))
        fail_with(pool, error);
    return is_done;
}

void say_anyway(Run *run, const char *format, ...) {
    const FrontEnd *front_end = run->front_end;
    if (!front_end->summarize)
        return;
    char line[LONGEST_SUMMARY_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    make_printable(line);
    front_end->summarize(front_end->context, run->subject ? run->subject : "fsmtool", line);
}

void record_number(Run *run, const char *key, uint64_t value) {
    set_figure(&run->figures, key, (Figure){FIGURE_NUMBER, .number = value});
}

void record_real(Run *run, const char *key, double value) {
    set_figure(&run->figures, key, (Figure){FIGURE_REAL, .real = value});
}

void record_flag(Run *run, const char *key, bool value) {
    set_figure(&run->figures, key, (Figure){FIGURE_FLAG, .number = value});
}

void record_text(Run *run, const char *key, const char *value) {
    set_figure(&run->figures, key, (Figure){FIGURE_TEXT, .text = value});
}
