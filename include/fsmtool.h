/* libfsmtool: the stages of fsmtool's pipeline. Link with `pkg-config --cflags --libs fsmtool`.
 *
 * A context holds options, the last error, and every design made in it. It and its designs belong
 * to one thread at a time; different contexts share nothing. The library never prints or exits.
 *
 * A stage returns a new design, checked against its argument, and leaves that as it was. A function
 * that fails returns NULL or a status other than FSMT_OK, and fsmt_last_error says why. Given a
 * NULL design, it fails and keeps the earlier error, so stages can be chained and tested once. */
#ifndef FSMTOOL_H
#define FSMTOOL_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define FSMT_VERSION "0.1.0"

/* That of the library, which may be later than this header's. */
const char *fsmt_version(void);

/* The program's exit statuses. */
typedef enum {
    FSMT_OK = 0,
    FSMT_NO = 1, /* the answer is no */
    FSMT_BAD_INPUT = 2,
    FSMT_LIMIT = 3, /* a stated limit or memory ran out */
    FSMT_BUG = 70   /* a self-check failed */
} fsmt_status;

/* An error or a warning. Only the library makes these, and later versions may add fields. */
typedef struct {
    fsmt_status status; /* FSMT_OK in a warning */
    const char *message;
    const char *file, *path; /* "" if unknown; a path such as transitions[3].to is for JSON */
    uint32_t line, column;   /* from 1; 0 if unknown */
} fsmt_message;

/* Contexts */

typedef struct fsmt_context fsmt_context;

/* NULL if there is no memory. */
fsmt_context *fsmt_context_new(void);
/* Frees its designs too. Accepts NULL. */
void fsmt_context_free(fsmt_context *context);

/* Valid until the next failure in the context. */
const fsmt_message *fsmt_last_error(const fsmt_context *context);

/* Sets an option for all later calls, named as on the command line but without its dashes:
 * ("ff", "jk"). A flag's value is "". NULL unsets it. Each call reads the options that its command
 * takes, and ignores those that do not apply. An unknown name fails at once, and a bad value in the
 * call that uses it. */
fsmt_status fsmt_set(fsmt_context *context, const char *option, const char *value);

/* The callbacks run in the calling thread, and must call nothing but fsmt_interrupt. NULL is none.
 * The first hears warnings, and each conflict of an incompatible specification. */
void fsmt_on_message(fsmt_context *context, void (*hear)(void *user, const fsmt_message *message),
                     void *user);
void fsmt_on_progress(fsmt_context *context,
                      void (*show)(void *user, uint64_t lower_bound, uint64_t best), void *user);

/* Makes the search that is under way return its best result so far; a call that has none soon
 * after fails with FSMT_LIMIT. It is safe in any thread and in a signal handler. */
void fsmt_interrupt(fsmt_context *context);

/* Designs */

typedef struct fsmt_design fsmt_design;

typedef enum { FSMT_MACHINE, FSMT_NETWORK, FSMT_CIRCUIT, FSMT_FUNCTION } fsmt_kind;

/* In any format that the program reads. `name` stands for the file in messages. */
fsmt_design *fsmt_read(fsmt_context *context, const char *name, const char *bytes, size_t length);
fsmt_design *fsmt_read_file(fsmt_context *context, const char *path);

/* Gives up a design ahead of its context. Those made from it stay valid. Accepts NULL. */
void fsmt_release(fsmt_design *design);

/* The design must not be NULL. */
fsmt_kind fsmt_kind_of(const fsmt_design *design);
/* "inputs", "outputs", "states", "flip_flops" or "components"; and of a search's result, "terms",
 * "literals", "lower_bound" or "proved" (0 or 1). -1 if the design has no such figure. */
int64_t fsmt_figure(const fsmt_design *design, const char *name);

/* Stages. Those that take a machine take a network too. */

/* A machine with the fewest states, or a function with the fewest terms. */
fsmt_design *fsmt_minimize(fsmt_design *design);
/* A machine whose outputs come one clock later, and one clock earlier. */
fsmt_design *fsmt_to_moore(fsmt_design *machine);
fsmt_design *fsmt_to_mealy(fsmt_design *machine);
/* A network. Fails with FSMT_NO, and the reason, if there is none. */
fsmt_design *fsmt_decompose(fsmt_design *machine);
/* The machine with a code on each state. */
fsmt_design *fsmt_encode(fsmt_design *machine);
/* A circuit for the machine, and the machine of a circuit. */
fsmt_design *fsmt_equations(fsmt_design *machine);
fsmt_design *fsmt_analyze(fsmt_design *circuit);

/* Questions. After FSMT_NO, the error says why, and `*inputs` shows it, in the form that
 * fsmt_simulate takes; `inputs` may be NULL. All text that is returned, here and below, ends with a
 * NUL and is valid until the next call that returns text in the same context. */

/* Both are of one context. For functions, `*inputs` is one input. */
fsmt_status fsmt_equiv(fsmt_design *specification, fsmt_design *implementation,
                       const char **inputs);
/* Whether an expression over the ports holds in no clock. */
fsmt_status fsmt_never(fsmt_design *machine, const char *expression, const char **inputs);
/* The outputs in each clock, between commas, for inputs such as "0101" or "coin,push*3". */
const char *fsmt_simulate(fsmt_design *design, const char *inputs);

/* Results. `length` may be NULL. */

/* A machine as "kiss", "json", "table" and so on, a network as "json", a circuit as "eqn", or a
 * function as "pla" or "eqn". */
const char *fsmt_write(fsmt_design *design, const char *format, size_t *length);
/* In "verilog", "vhdl", "c", "blif" or "abel". */
const char *fsmt_codegen(fsmt_design *design, const char *language, size_t *length);
/* A machine's state diagram, a network's blocks, or the schematic of a circuit or a function, as
 * "svg", "png", "pdf" or "tikz". Graphviz runs in a child process. */
const char *fsmt_draw(fsmt_design *design, const char *format, size_t *length);
/* A machine's whole design, worked, as "html", "md" or "latex". */
const char *fsmt_report(fsmt_design *machine, const char *format, size_t *length);

/* Any command, on texts in memory */

/* It stands for a file. The name "-" is standard input or standard output. */
typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
} fsmt_text;

/* Only the library makes these, and later versions may add fields. */
typedef struct {
    fsmt_status status;     /* what the program would exit with */
    const fsmt_text *texts; /* what it would write, each with a NUL after its end */
    size_t text_count;
    const fsmt_message *const *messages; /* the warnings and errors, in order */
    size_t message_count;
    const char *log;     /* those and the summary, as the program prints them to standard error */
    const char *figures; /* the JSON object of --stats */
    fsmt_design *design; /* that the command made, or NULL. It belongs to the result. */
} fsmt_result;

/* Runs a command line, given as the words after "fsmtool" and ended by NULL. It touches no file:
 * the names on the line are those of `inputs` and of the result's texts. It reads the callbacks of
 * the context, but not its options. Returns NULL only if there is no memory for the result. */
fsmt_result *fsmt_run(fsmt_context *context, const char *const *words, const fsmt_text *inputs,
                      size_t input_count);
/* Gives up a result ahead of its context. Designs made from its design stay valid. Accepts NULL. */
void fsmt_result_free(fsmt_result *result);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
