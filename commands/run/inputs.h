/* How a command gets the designs that it works on. */
#ifndef COMMANDS_RUN_INPUTS_H
#define COMMANDS_RUN_INPUTS_H

#include "commands/run/run.h"

/* The file operand with that index, standard input, or what -e gives. */
Input open_input(Run *run, size_t operand, Wanted wanted);
/* The same in two steps, for a command that looks at the text first. Between them it has no format,
 * unless it was given as a design. */
Input open_text(Run *run, size_t operand);
Input recognise_text(const Run *run, Input text, Wanted wanted);
/* Whether the figures are about this input. */
static inline bool is_subject(const Run *run, const Input *input) {
    return run->subject == input->name;
}

/* Fails if two operands are "-". */
void require_one_standard_input(const Run *run);
/* The input that an option names, such as a library of gates. */
Source read_named_input(const Run *run, OptionId id);
/* A file that need not be there. If it cannot be read, `error` says why. */
bool try_reading(const Run *run, Pool *pool, const char *path, Source *found, Diagnostic *error);
/* Of its symbols if it has any, and else of its bits. */
static inline uint32_t port_count(const Ports *ports) {
    return is_symbolic(ports) ? ports->symbols.count : ports_width(ports);
}

static inline const char *last_part_of_path(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Without its folder and extension. */
const char *stem_of_path(Pool *pool, const char *path);
/* That of the first input, or NULL. */
const char *input_stem(const Run *run);

/* What the options say of netlists, RTL and schematics, but for --set. */
NetlistOptions netlist_options(Run *run);

/* The design as it is written. The text stays, so it can be loaded again. */
Design load_keeping_text(Run *run, const Input *input);
/* Returns the conflicts in place of failing on them. They borrow from the text, which stays. */
const Machine *load_machine_with_conflicts(Run *run, const Input *input, Conflicts *conflicts);

/* These free the text. */
Design load_as_written(Run *run, const Input *input);
/* A network becomes one machine. Fails if the input is neither. Its own ports may be derived. */
const Machine *load_written_machine(Run *run, const Input *input);
/* From what that gives to what load_machine does. */
const Machine *spelled_in_bits(Run *run, const Input *input, const Machine *written);
/* The same for a stage that needs bits. It warns if they are too many to spell out. */
const Machine *load_machine(Run *run, const Input *input);
/* Of a function, or of equations whatever they are. */
const Pla *load_function(Run *run, const Input *input);
/* The same terms, beside the expressions if it was given by those. */
Design load_function_design(Run *run, const Input *input);
/* A machine or a circuit; a function's expressions are a circuit too. */
Design load_clocked(Run *run, const Input *input);

/* The last two for a design that has been loaded from that input. */
const Pla *as_function(Run *run, const Input *input, Design design);
Design as_clocked(Run *run, const Input *input, Design design);
/* Fails unless the design will be one for as_clocked. */
void require_clocked(const Run *run, const Input *input);
/* Fails unless each parameter of --set is one of some of these. Loading asks that of each design,
 * unless the run compares its inputs. */
void require_set_parameters(const Run *run, const Design *designs, size_t count);
void warn_if_no_reset(const Run *run, const Input *input, const Circuit *circuit);

#endif
