#include "commands/run/help.h"

#include <fsmtool.h>

#include "base/json_writer.h"
#include "commands/run/dispatch.h"

enum { COMMAND_COLUMN = 12, OPTION_COLUMN = 27 };

const char program_summary[] = "design finite-state machines";
const char program_description[] =
    "A state table goes in. Out come the minimal machine, its equations, diagrams, HDL\n"
    "and worked solutions. Each design is checked before it is written. Without FILE,\n"
    "a command reads standard input, so commands pipe into each other. With -o FOLDER/,\n"
    "it takes many files, and gives a result for each.\n";
const char exit_statuses[] = "0 done; 1 the answer is no; 2 bad usage or input; 3 a limit, memory\n"
                             "or the disk ran out; 70 a self-check failed.\n";

OptionIds own_options(Pool *pool, const Command *command) {
    OptionIds own = {0};
    FOR_EACH_OPTION (id)
        if (command_takes(command, id) && !is_in_group(id, OF_EVERY_COMMAND))
            PUSH(pool, own, id);
    return own;
}

OptionIds common_options(Pool *pool) {
    OptionIds common = {0};
    FOR_EACH_OPTION (id)
        if (is_in_group(id, OF_EVERY_COMMAND))
            PUSH(pool, common, id);
    return common;
}

static void put_option(Text *text, OptionId id) {
    const Option *entry = &option_table[id];
    const char *letter = entry->letter ? format_string(text->pool, "-%c, ", entry->letter) : "";
    const char *gap = needs_value(entry) ? " " : "";
    put_padded(text,
               format_string(text->pool, "  %s--%s%s%s ", letter, entry->name, gap,
                             entry->value ? entry->value : ""),
               OPTION_COLUMN);
    put_format(text, "%s\n", entry->help);
}

void put_overview(Text *text) {
    put_format(text, "fsmtool: %s\n\n%s\nUsage: fsmtool COMMAND [FILE] [OPTIONS]\n\nCommands:\n",
               program_summary, program_description);
    for (const Command *const *command = commands; *command; command++) {
        put(text, "  ");
        put_padded(text, (*command)->name, COMMAND_COLUMN);
        put_format(text, "%s\n", (*command)->summary);
    }
    put_format(text,
               "\nFor example:\n  fsmtool minimize ctrl.kiss | fsmtool equations --ff jk\n\n"
               "'fsmtool COMMAND --help' shows a command's options and examples.\n"
               "'fsmtool help --to man|bash|zsh|fish' writes the manual page or completions.\n\n"
               "Exit status: %s",
               exit_statuses);
}

static void json_put_option(JsonWriter *json, const Option *entry) {
    static const char *const types[] = {[TAKES_NOTHING] = "flag",
                                        [TAKES_TEXT] = "text",
                                        [TAKES_NUMBER] = "number",
                                        [TAKES_FILE] = "file",
                                        [MAY_TAKE_TEXT] = "optional"};
    json_begin_object(json, entry->name, JSON_INLINE);
    json_put_string(json, "type", types[entry->type]);
    json_put_optional(json, "value", entry->value);
    json_put_optional(json, "choices", entry->choices);
    json_put_string(json, "help", entry->help);
    json_begin_array(json, "excludes", JSON_INLINE);
    for (const OptionId *other = entry->excludes; *other != OPT_END; other++)
        json_put_string(json, NULL, option_table[*other].name);
    json_end(json);
    json_end(json);
}

void put_help_as_json(Text *text) {
    JsonWriter json = json_writer(text);
    json_begin_object(&json, NULL, JSON_BLOCK);
    json_put_string(&json, "version", FSMT_VERSION);
    json_begin_object(&json, "commands", JSON_BLOCK);
    for (const Command *const *command = commands; *command; command++) {
        const OptionIds own = own_options(text->pool, *command);
        json_begin_object(&json, (*command)->name, JSON_INLINE);
        json_put_string(&json, "summary", (*command)->summary);
        json_begin_array(&json, "options", JSON_INLINE);
        for (size_t i = 0; i < own.count; i++)
            json_put_string(&json, NULL, option_table[own.at[i]].name);
        json_end(&json);
        json_end(&json);
    }
    json_end(&json);

    json_begin_object(&json, "options", JSON_BLOCK);
    FOR_EACH_OPTION (id)
        json_put_option(&json, &option_table[id]);
    json_end(&json);
    json_end(&json);
}

static void put_command_help(Text *text, const Command *command) {
    put_format(text, "Usage: fsmtool %s %s [OPTIONS]\n\n%s\nOptions:\n", command->name,
               command->operands, command->description);
    const OptionIds own = own_options(text->pool, command);
    for (size_t i = 0; i < own.count; i++)
        put_option(text, own.at[i]);
    put(text, "\nOptions of every command:\n");
    const OptionIds common = common_options(text->pool);
    for (size_t i = 0; i < common.count; i++)
        put_option(text, common.at[i]);
    put(text, "\nExamples:\n");
    put_indented(text, command->examples, "  ");
}

static bool is_help_command(const Run *run) {
    const Strings *operands = &run->arguments.operands;
    return operands->count > 0 && strcmp(operands->at[0], "help") == 0;
}

/* The name of the command to describe, or NULL. */
static const char *help_topic(const Run *run) {
    const Strings *operands = &run->arguments.operands;
    const size_t index = is_help_command(run) ? 1 : 0;
    return index < operands->count ? operands->at[index] : NULL;
}

bool asks_for_help(const Run *run) {
    return is_help_command(run) || has(run, OPT_HELP) || has(run, OPT_VERSION);
}

bool asks_for_overview(const Run *run) {
    return !has(run, OPT_VERSION) && !help_topic(run);
}

void put_help(Text *text, const Run *run) {
    if (asks_for_overview(run))
        put_overview(text);
    else if (has(run, OPT_VERSION))
        put(text, "fsmtool " FSMT_VERSION "\n");
    else
        put_command_help(text, command_named(text->pool, help_topic(run)));
}
