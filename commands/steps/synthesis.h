/* What the commands that turn a machine into a circuit share. */
#ifndef COMMANDS_STEPS_SYNTHESIS_H
#define COMMANDS_STEPS_SYNTHESIS_H

#include "commands/run/run.h"
#include "encode/implementation.h"

/* Whether the option is given with that value, in any case. */
bool option_is(const Run *run, OptionId id, const char *value);
/* Whether --ff none or --encoding race-free asks for an asynchronous circuit. */
bool wants_no_clock(const Run *run);
SynthesisOptions given_synthesis_options(const Run *run);
/* The same for a clocked circuit. It fails if none is wanted. */
SynthesisOptions synthesis_options(const Run *run);
/* Fails if an option that only a machine needs is given. `what` is the input: "a circuit". */
void refuse_machine_options(Run *run, const char *what, bool is_minimized);
/* With --timer-input, the controller that a timed machine is without its timer. */
const Machine *controller_if_asked(Run *run, const Machine *machine);
/* That, flat, and minimized if that is asked for. The search begins here. */
const Machine *machine_to_encode(Run *run, const Machine *machine);
/* Records the statistics, and returns "4 states in 2 JK flip-flops, with binary codes". */
const char *summarize_encoding(Run *run, const Encoding *encoding);
/* If the goal is power, says how many flip-flops change. `form` may be NULL. */
void summarize_switching(Run *run, const FormOptions *form, const Machine *machine,
                         const Encoding *encoding);
/* Warns of those that would lock the circuit up. */
void check_unused_codes(Run *run, const Implementation *implementation);
/* The codes, the terms if `with_terms`, and what became of missing rows. */
void summarize_synthesis(Run *run, const Synthesis *synthesis, Sharing sharing, bool with_terms);

/* All of a run with --compare. */
Status run_comparison(Run *run, const SynthesisOptions *options);

#endif
