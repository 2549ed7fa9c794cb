/* The program: hands the line to a command, and turns what happened into an exit status. */
#include <stdio.h>

#include "cli/completion.h"
#include "cli/manual.h"
#include "cli/output.h"
#include "cli/signals.h"
#include "cli/terminal.h"
#include "commands/run/dispatch.h"
#include "commands/run/help.h"

typedef struct {
    size_t count;
    const char *const *words;
    Terminal terminal;
    Run run;
    Status status;
    Diagnostic error;
} Program;

static void print_help(const Run *run) {
    static const char *const formats[] = {"text", "json", "man", "bash", "zsh", "fish", NULL};
    static void (*const writers[])(Text *) = {put_overview,       put_help_as_json,
                                              put_manual_page,    put_bash_completion,
                                              put_zsh_completion, put_fish_completion};
    const char *format = option(run, OPT_TO);
    Text *text = output_begin(run->pool, NULL);
    if (format && asks_for_overview(run))
        writers[parse_choice(run->pool, span_of(format), formats, NOWHERE, "--to")](text);
    else
        put_help(text, run);
    output_finish(text);
}

static Status print_usage(Pool *pool) {
    Text overview = text_new(pool);
    put_overview(&overview);
    fputs(text_string(&overview), stderr);
    return STATUS_BAD_INPUT;
}

static void run_line(Pool *pool, void *context) {
    Program *program = context;
    Run *run = &program->run;
    parse_arguments(pool, program->count, program->words, &run->arguments);
    run->pool = pool_new(pool);
    if (asks_for_help(run)) {
        print_help(run);
    } else if (run->arguments.operands.count == 0) {
        program->status = print_usage(run->pool);
    } else {
        choose_command(run);
        terminal_prepare(&program->terminal, pool);
        program->status = run_command(run);
    }
}

/* Writes the figures, and only if that succeeds, replaces the files of the results. */
static void conclude(Pool *pool, void *context) {
    Program *program = context;
    Run *run = &program->run;
    Text *stats = NULL;
    if (has(run, OPT_STATS) && !stats_would_overwrite(run)) {
        close_figures(run, program->status, &program->error);
        stats = output_begin(pool, option(run, OPT_STATS));
        put_figures(stats, run);
        output_close(stats);
    }
    if (program->status <= STATUS_NO)
        terminal_keep_results(&program->terminal);
    if (stats)
        output_put_in_place(&stats, 1);
}

static void take_failure(Program *program) {
    program->status = program->error.status;
    print_diagnostic(&program->terminal, &program->error);
}

int main(int count, char **words) {
    Program program = {.count = count > 0 ? (size_t)count - 1 : 0,
                       .words = (const char *const *)words + 1};
    Run *run = &program.run;
    reserve_standard_streams();
    terminal_open(&program.terminal, run);
    Pool *root = pool_new_root();
    if (!root) {
        fputs("fsmtool: error: out of memory\n", stderr);
        return STATUS_LIMIT;
    }
    prepare_signals();

    *run = start_run(root, &program.terminal.front_end);
    if (!attempt(root, run_line, &program, &program.error))
        take_failure(&program);
    clear_progress(&program.terminal);
    if (program.status <= STATUS_NO && !attempt(root, conclude, &program, &program.error))
        take_failure(&program);
    if (program.status > STATUS_NO) {
        if (program.error.reason != REASON_TIME)
            pool_free(run->pool); /* first, so that there is memory to report that there was none */
        attempt(root, conclude, &program, &(Diagnostic){0});
    }
    /* To free a large run would take it further past its time. */
    if (effort_cut_short(&run->effort)) {
        end_if_interrupted();
        end_at_once((int)program.status);
    }
    pool_free(root);
    end_if_interrupted();
    return (int)program.status;
}
