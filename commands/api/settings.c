#include "commands/api/settings.h"

#include <inttypes.h>

#include "commands/run/dispatch.h"

static void store_setting(Call *call) {
    fsmt_context *context = call->context;
    const Span name = span_of(call->argument);
    const OptionId id = option_named(name);
    if (id == OPT_END)
        fail(call->pool, STATUS_BAD_INPUT, "unknown option '%s'%s", name.at,
             suggest_option(call->pool, name, ""));
    char *value = call->bytes.at ? span_copy(context->pool, call->bytes) : NULL;
    pool_release(context->settings[id]);
    context->settings[id] = value;
}

fsmt_status fsmt_set(fsmt_context *context, const char *option, const char *value) {
    const Call call = {context, .argument = option, .bytes = value ? span_of(value) : (Span){0}};
    return make_text(call, store_setting, NULL, NULL);
}

void set_option(Run *run, OptionId id, const char *value) {
    Strings *values = &run->arguments.values[id];
    values->count = 0;
    if (value)
        PUSH(run->pool, *values, span_copy(run->pool, span_of(value)));
}

/* The function that is called decides what is read, what is made, and where it goes. */
static bool concerns_run(const Run *run, OptionId id, OptionGroups skipped) {
    if (id == OPT_JOBS || id == OPT_SEED || id == OPT_TIME_LIMIT)
        return run->command->groups & OF_EFFORT & ~skipped;
    const OptionGroups others = skipped | OF_EVERY_COMMAND | OF_LOADING | OF_RESULT;
    return id == OPT_STRICT || (command_takes(run->command, id) && !is_in_group(id, others));
}

/* For `jobs` and `bits`, 0 means one thread and no wish, and too many are as many as can be. */
static void forgive_count(Run *run, OptionId id, const char *zero) {
    uint64_t count;
    if (!has(run, id) || !span_to_number(span_of(option(run, id)), &count))
        return;
    if (count == 0)
        set_option(run, id, zero);
    else if (count > option_table[id].most)
        set_option(run, id, format_string(run->pool, "%" PRIu64, option_table[id].most));
}

void apply_settings(const fsmt_context *context, Run *run, OptionGroups skipped) {
    FOR_EACH_OPTION (id)
        if (concerns_run(run, id, skipped))
            set_option(run, id, context->settings[id]);
    run->drops_stray_options = true;

    forgive_count(run, OPT_JOBS, "1");
    forgive_count(run, OPT_BITS, NULL);
    /* It is also a flag, which any value turns on. */
    if (has(run, OPT_REGISTERED) && !span_is_keyword(span_of(option(run, OPT_REGISTERED)), "next"))
        set_option(run, OPT_REGISTERED, "");
    if (has(run, OPT_PARALLEL))
        set_option(run, OPT_SPLIT, NULL);
    /* Only behavioural code has tables, so the options of equations are for other calls. */
    FOR_EACH_OPTION (id)
        if (has(run, OPT_TABLES) && is_in_group(id, OF_STRUCTURE))
            set_option(run, id, NULL);
}
