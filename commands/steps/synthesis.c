#include "commands/steps/synthesis.h"

#include <math.h>

#include "base/cutoff.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/logic_options.h"
#include "commands/steps/summaries.h"
#include "encode/switching.h"
#include "explain/comparison.h"
#include "fsm/controller.h"
#include "fsm/timers.h"
#include "fsm/written/restate.h"

bool option_is(const Run *run, OptionId id, const char *value) {
    return has(run, id) && span_is_keyword(span_of(option(run, id)), value);
}

bool wants_no_clock(const Run *run) {
    return option_is(run, OPT_FF, "none") || option_is(run, OPT_ENCODING, "race-free");
}

SynthesisOptions synthesis_options(const Run *run) {
    if (wants_no_clock(run))
        fail(run->pool, STATUS_BAD_INPUT,
             "--ff none and --encoding race-free make a flow table a circuit without a clock, in "
             "encode, equations, codegen, report and draw --view schematic; this needs a clock");
    return given_synthesis_options(run);
}

SynthesisOptions given_synthesis_options(const Run *run) {
    const EncodingOptions encoding = {
        .name = option(run, OPT_ENCODING),
        .codes = option(run, OPT_CODES),
        .input_codes = option(run, OPT_INPUT_CODES),
        .output_codes = option(run, OPT_OUTPUT_CODES),
        .bits = (uint32_t)number_option(run, OPT_BITS),
        .reset_zero = has(run, OPT_RESET_ZERO),
        .flip_flops = option(run, OPT_FF),
        .sharing = sharing_of_gates(run, SEPARATE_OUTPUTS),
        .product_of_sums = gates_want_products(run),
    };
    return (SynthesisOptions){.encoding = encoding,
                              .state_variables = option(run, OPT_STATE_VARS),
                              .self_start = has(run, OPT_SELF_START),
                              .hazard_free = has(run, OPT_HAZARD_FREE)};
}

void refuse_machine_options(Run *run, const char *what, bool is_minimized) {
    FOR_EACH_OPTION (id) {
        const bool is_of_machines =
            is_in_group(id, OF_ENCODING | OF_CIRCUIT | OF_MACHINE_FILES) || id == OPT_TIMER_INPUT;
        if (is_of_machines && !(is_minimized && is_in_group(id, OF_TERMS)))
            refuse_option(run, id, what);
    }
}

const Machine *controller_if_asked(Run *run, const Machine *machine) {
    if (!has(run, OPT_TIMER_INPUT) || !machine->timers)
        return machine;
    machine = split_off_timer(run->pool, over_declared_ports(run->pool, machine)).machine;
    say(run, "a timer beside it counts the clocks of each state; the inputs are now %s",
        declarations_string(run->pool, &machine->inputs.names));
    return machine;
}

const Machine *machine_to_encode(Run *run, const Machine *machine) {
    begin_search(run);
    machine = controller_if_asked(run, machine);
    if (!has(run, OPT_MINIMIZE))
        return without_timers(run->pool, machine);
    const Minimization minimization =
        minimize_machine(run->pool, machine, &(MinimizeOptions){0}, &run->effort);
    summarize_minimization(run, machine, &minimization);
    return minimization.flat;
}

const char *summarize_encoding(Run *run, const Encoding *encoding) {
    const Assignment *assignment = &encoding->assignment;
    const uint32_t bits = assignment_bits(assignment);
    record_number(run, "states", assignment->states.count);
    record_number(run, "flip_flops", bits);
    record_text(run, "encoding", encoding->method);
    record_flag(run, "encoding_proved", encoding->proved);

    bool mixed = false;
    Text types = text_new(run->pool);
    for (uint32_t bit = 0; bit < bits; bit++) {
        mixed = mixed || assignment->types[bit] != assignment->types[0];
        put_format(&types, "%s%s", bit > 0 ? ", " : " (", assignment->types[bit]->pins);
    }

    const char *noun = mixed || bits == 0
                           ? "flip-flop"
                           : format_string(run->pool, "%s flip-flop", assignment->types[0]->pins);
    const char *codes = encoding->proved ? "codes proved best" : "the best codes found";
    if (!encoding->by_search)
        codes = format_string(run->pool, "%s codes", encoding->method);
    return format_string(
        run->pool, "%s in %s%s%s, with %s", counted(run->pool, assignment->states.count, "state"),
        counted(run->pool, bits, noun), mixed ? text_string(&types) : "", mixed ? ")" : "", codes);
}

void summarize_switching(Run *run, const FormOptions *form, const Machine *machine,
                         const Encoding *encoding) {
    if (!form || form->goal != GOAL_POWER)
        return;
    const SteadyState steady = steady_state(run->pool, machine);
    const double toggles = expected_toggles(&steady, &encoding->assignment.states);
    record_real(run, "toggles", round(1000 * toggles) / 1000);
    say(run, "%.3f flip-flops change in an average clock", toggles);
}

typedef struct {
    const Implementation *implementation;
    Place place;
} LockUpSearch;

static void look_for_lock_up(Pool *pool, void *context) {
    const LockUpSearch *search = context;
    warn_of_lock_up(pool, search->implementation, search->place);
}

void check_unused_codes(Run *run, const Implementation *implementation) {
    LockUpSearch search = {implementation, {.file = run->subject}};
    if (!has(run, OPT_SELF_START) && wants_warnings(run) &&
        !try_while_time_lasts(run->pool, look_for_lock_up, &search))
        warn_at(run->pool, search.place,
                "the time is up, so it is not known whether unused codes lock the circuit up");
}

void summarize_synthesis(Run *run, const Synthesis *synthesis, Sharing sharing, bool with_terms) {
    const char *codes = summarize_encoding(run, &synthesis->encoding),
               *size = summarize_logic(run, &synthesis->logic, sharing);
    say(run, "%s", codes);
    if (synthesis->constrained)
        size = format_string(run->pool, "%s, %s",
                             counted(run->pool, synthesis->logic.cover.count, "distinct term"),
                             counted(run->pool, synthesis->logic.literals, "literal"));
    if (with_terms)
        say(run, "%s", size);

    if (synthesis->machine->missing_is_distinct)
        say(run,
            "a circuit does something on every input, so any missing rows count as don't-cares");
    if (!has(run, OPT_MINIMIZE))
        summarize_missing_rows(run, synthesis->machine, NULL);
}

Status run_comparison(Run *run, const SynthesisOptions *options) {
    refuse_option(run, OPT_OPTIMIZE, "--compare, which counts terms");
    refuse_option(run, OPT_MAX_LEVELS, "--compare, which counts terms");
    const DocumentFormat *format = choose_document_format(run);
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Machine *machine = machine_to_encode(run, load_machine(run, &input));
    write_document_result(run, compare_encodings(run->pool, machine, options, &run->effort),
                          format);
    return STATUS_OK;
}
