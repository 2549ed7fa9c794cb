/* One run of a command: options and named inputs in; a design, texts, messages and figures out.
 * This is what the command sees of it. Front ends start it through dispatch.h. */
#ifndef COMMANDS_RUN_RUN_H
#define COMMANDS_RUN_RUN_H

#include "commands/run/arguments.h"
#include "commands/run/figures.h"
#include "commands/run/front_end.h"
#include "formats/assumptions.h"
#include "formats/load.h"

typedef struct Run Run;

typedef struct {
    const char *name;
    const char *operands; /* for the usage line */
    size_t most_files;
    const char *summary, *description;
    OptionGroups groups; /* that it takes, beside the options whose rows name it */
    unsigned writes;     /* a bit for each DesignKind whose formats --to takes */
    const char *formats; /* the others that it takes, between blanks */
    const char *examples;
    bool takes_folder;          /* as -o */
    bool takes_each_file_alone; /* as every command does whose `most_files` is 1 */
    Status (*run)(Run *run);
} Command;

/* What a command leaves beside its texts and figures. It lives in the run's pool. */
typedef struct {
    const Design *design; /* the one that it made, or NULL */
    const History *trace; /* that it simulated, or NULL */
    /* Where the answer is no: why, and perhaps inputs that show it. */
    const char *reason, *witness;
} RunOutcome;

struct Run {
    Pool *pool;
    const FrontEnd *front_end;
    const Command *command;
    Arguments arguments;
    const Input *given_inputs; /* if not NULL, it stands for the operands, which are not read */
    bool
        drops_stray_options; /* those that do not apply to the input, which are otherwise refused */
    bool compares_inputs;    /* so that only one of them needs a parameter that is set */
    Feedback feedback;       /* a command that can work without a clock sets it before it loads */
    Effort effort;
    /* In a batch: the result's path without an extension, and this run's share of the threads. */
    const char *result_stem;
    unsigned most_jobs;

    const char *subject;     /* the name of the first input, once there is one */
    Assumptions assumptions; /* that the readers have made so far */
    Names taken_parameters;  /* those of --set that RTL has had */
    Figures figures;
    VEC(Figures) records; /* of the members of a batch, which stand for its figures */
    RunOutcome outcome;
};

/* Options */

static inline bool has(const Run *run, OptionId id) {
    return run->arguments.values[id].count > 0;
}

/* The last value given, or NULL. */
static inline const char *option(const Run *run, OptionId id) {
    return has(run, id) ? LAST(run->arguments.values[id]) : NULL;
}

/* The file operand with that index, or NULL. */
static inline const char *file_operand(const Run *run, size_t index) {
    return index + 1 < run->arguments.operands.count ? run->arguments.operands.at[index + 1] : NULL;
}

bool has_any(const Run *run, OptionGroups groups);
/* A whole number in the range of the option's row, or the row's default. */
uint64_t number_option(const Run *run, OptionId id);
/* The same, for a command that needs a narrower range. */
uint64_t number_option_up_to(const Run *run, OptionId id, uint64_t most);

/* These fail if such an option is given. `what` follows "does not apply to". */
void refuse_option(Run *run, OptionId id, const char *what);
void refuse_options(Run *run, OptionGroups groups, const char *what);
void refuse_together(const Run *run, OptionId a, OptionId b);

/* Call it once the input is read: from here on, an interrupt gives the best result so far. */
const Effort *begin_search(Run *run);

/* Does the work for one of several files, with a pool and assumptions of its own, which are gone
 * afterwards. If it fails, this fills `error` and returns false; but a bug or the cutoff fails the
 * run. */
bool attempt_apart(Run *run, void (*work)(Pool *pool, void *context), void *context,
                   Diagnostic *error);

/* The summary */

static inline bool wants_summary(const Run *run) {
    return run->front_end->summarize && !has(run, OPT_QUIET);
}

/* Whether a warning would have any effect, and so is worth looking for. */
static inline bool wants_warnings(const Run *run) {
    return !has(run, OPT_QUIET) || has(run, OPT_STRICT);
}

/* A line that is said even with -q. */
void say_anyway(Run *run, const char *format, ...) PRINTF_LIKE(2);
/* A line of the summary. If none is wanted, the arguments are not even worked out. */
#define say(run, ...) (wants_summary(run) ? say_anyway(run, __VA_ARGS__) : (void)0)

/* Figures */

void record_number(Run *run, const char *key, uint64_t value);
void record_real(Run *run, const char *key, double value);
void record_flag(Run *run, const char *key, bool value);
void record_text(Run *run, const char *key, const char *value);

#endif
