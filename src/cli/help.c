#include "cli/command.h"

enum { COMMAND_COLUMN = 12, OPTION_COLUMN = 27 };

static void put_options(Text *text, const OptionId *list) {
    for (; *list != OPT_END; list++) {
        const Option *entry = &option_table[*list];
        const char *letter = entry->letter ? format_string(text->pool, "-%c, ", entry->letter) : "";
        const char *gap = entry->value && *entry->value != '[' ? " " : "";
        put_padded(text,
                   format_string(text->pool, "  %s--%s%s%s ", letter, entry->name, gap,
                                 entry->value ? entry->value : ""),
                   OPTION_COLUMN);
        put_format(text, "%s\n", entry->help);
    }
}

static void put_overview(Text *text) {
    put(text, "fsmtool designs finite-state machines: a state table in; the minimal machine,\n"
              "its equations and its diagram out. Every result is checked before it is written.\n\n"
              "Usage: fsmtool COMMAND [FILE] [OPTIONS]\n\nCommands:\n");
    for (const Command *const *command = commands; *command; command++) {
        put(text, "  ");
        put_padded(text, (*command)->name, COMMAND_COLUMN);
        put_format(text, "%s\n", (*command)->summary);
    }
    put(text, "\nWithout FILE, a command reads standard input, so commands pipe into each other:\n"
              "  fsmtool minimize ctrl.kiss | fsmtool equations --ff jk\n\n"
              "'fsmtool COMMAND --help' shows a command's options and examples.\n\n"
              "Exit status: 0 done; 1 the answer is no; 2 bad usage or input; 3 a limit, memory\n"
              "or the disk ran out; 70 a self-check failed.\n");
}

void put_help(Text *text, const Command *command) {
    if (!command) {
        put_overview(text);
        return;
    }
    put_format(text, "Usage: fsmtool %s %s [OPTIONS]\n\n%s\nOptions:\n", command->name,
               command->operands, command->description);
    for (size_t i = 0; i < COUNT_OF(command->options) && command->options[i]; i++)
        put_options(text, command->options[i]);
    put(text, "\nOptions of every command:\n");
    put_options(text, common_options);
    put(text, "\nExamples:\n");
    put_indented(text, command->examples, "  ");
}
