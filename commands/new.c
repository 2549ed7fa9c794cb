#include "base/limits.h"
#include "commands/run/results.h"
#include "commands/steps/builders.h"
#include "formats/truth_table/truth_table.h"
#include "fsm/builders/functions.h"
#include "fsm/state_table.h"

static const Machine *new_detector(const Run *run) {
    const DetectorOptions options = detector_options(run);
    if (options.pattern_count == 0)
        fail(run->pool, STATUS_BAD_INPUT, "give a pattern to detect: fsmtool new detector 0101");
    return build_detector(run->pool, &options);
}

static const Machine *new_counter(const Run *run) {
    const CounterOptions options = counter_options(run);
    if (!options.sequence && !options.modulus && !options.bits && !is_decimal_code(options.code))
        fail(run->pool, STATUS_BAD_INPUT,
             "say what to count: a sequence such as 0,1,3,2, or --modulo N, or --bits N");
    return build_counter(run->pool, &options);
}

static const Machine *new_traffic_light(const Run *run) {
    const TrafficLightOptions options = traffic_light_options(run);
    return build_traffic_light(run->pool, &options);
}

static NumberRange number_range(const Run *run, CountingCode otherwise) {
    return (NumberRange){counting_code(run, otherwise),
                         (uint32_t)number_option_up_to(run, OPT_BITS, MAX_PORTS),
                         number_option(run, OPT_MODULO)};
}

static void refuse_operands_from(const Run *run, size_t index) {
    if (file_operand(run, index))
        fail(run->pool, STATUS_BAD_INPUT,
             "'%s' is one word too many; the width is given with --bits, and the code with --code",
             file_operand(run, index));
}

/* Whether the word after the kind is the second of the two, which is not the default. */
static bool names_variant(const Run *run, const char *usual, const char *other) {
    refuse_operands_from(run, 2);
    return file_operand(run, 1) &&
           parse_choice(run->pool, span_of(file_operand(run, 1)),
                        (const char *const[]){usual, other, NULL}, NOWHERE,
                        format_string(run->pool, "the kind of %s", file_operand(run, 0))) == 1;
}

static StandardFunction new_converter(const Run *run) {
    const bool has_to = file_operand(run, 3) && strcmp(file_operand(run, 2), "to") == 0;
    if (!file_operand(run, 2) || has(run, OPT_CODE) || has(run, OPT_GRAY) || has(run, OPT_JOHNSON))
        fail(run->pool, STATUS_BAD_INPUT,
             "name the two codes after the kind: fsmtool new converter bcd excess-3");
    refuse_operands_from(run, 3 + (size_t)has_to);
    const CountingCode from = parse_counting_code(run->pool, file_operand(run, 1), "a code");
    return build_converter(
        run->pool, number_range(run, from),
        parse_counting_code(run->pool, file_operand(run, 2 + (size_t)has_to), "a code"));
}

static StandardFunction new_seven_segment(const Run *run) {
    refuse_operands_from(run, 1);
    return build_seven_segment(run->pool, number_range(run, COUNT_BCD));
}

static StandardFunction new_adder(const Run *run) {
    return build_adder(run->pool, number_range(run, COUNT_BINARY),
                       !names_variant(run, "full", "half"));
}

static StandardFunction new_comparator(const Run *run) {
    refuse_operands_from(run, 1);
    return build_comparator(run->pool, number_range(run, COUNT_BINARY));
}

static StandardFunction new_parity(const Run *run) {
    return build_parity(run->pool, number_range(run, COUNT_BINARY),
                        names_variant(run, "even", "odd"));
}

enum { COUNTER_KIND = 1 };

static const char *const kinds[] = {"detector",   "counter",       "traffic-light",
                                    "converter",  "seven-segment", "adder",
                                    "comparator", "parity",        NULL};
/* Each has one of the two functions. */
static const struct {
    OptionGroups options;
    const Machine *(*build)(const Run *run);
    StandardFunction (*tabulate)(const Run *run);
} builders[] = {
    {OF_DETECTOR, .build = new_detector},
    {OF_COUNTER, .build = new_counter},
    {OF_TRAFFIC_LIGHT, .build = new_traffic_light},
    {.tabulate = new_converter},
    {.tabulate = new_seven_segment},
    {.tabulate = new_adder},
    {.tabulate = new_comparator},
    {.tabulate = new_parity},
};

static void refuse_options_of_other_kinds(const Run *run, size_t kind) {
    FOR_EACH_OPTION (id) {
        const bool is_of_numbers = id == OPT_CODE || id == OPT_GRAY || id == OPT_JOHNSON ||
                                   id == OPT_BITS || id == OPT_MODULO;
        if (!has(run, id) || (is_of_numbers && builders[kind].tabulate))
            continue;
        for (size_t other = 0; other < COUNT_OF(builders); other++)
            if (other != kind && (is_in_group(id, builders[other].options) ||
                                  (id == OPT_CODE && other == COUNTER_KIND)))
                fail(run->pool, STATUS_BAD_INPUT, "--%s is for a %s, not a %s",
                     option_table[id].name, kinds[other],
                     builders[kind].build ? kinds[kind] : "function");
    }
}

static Status write_new_function(Run *run, StandardFunction (*tabulate)(const Run *run)) {
    refuse_option(run, OPT_NAME, "a function");
    /* Equations would have to give the don't-cares values. */
    enum { TO_PLA, TO_TABLE, TO_CSV };
    const size_t format =
        choose_format(run, (const char *const[]){"pla", "table txt", "csv", NULL}, TO_PLA);
    const StandardFunction built = tabulate(run);
    const Pla *pla = COPY_ARRAY(run->pool, &built.pla, 1);
    give_design(run, function_design(pla));
    if (format == TO_PLA) {
        write_design_result(run, function_design(pla), &pla_format);
    } else {
        Text *text = begin_result(run);
        write_truth_table(text, pla, format == TO_CSV);
        finish_result(run, text);
    }

    run->subject = file_operand(run, 0);
    record_number(run, "inputs", pla->inputs.count);
    record_number(run, "outputs", pla->outputs.count);
    say(run, "%s: %s and %s%s", built.purpose, counted(run->pool, pla->inputs.count, "input"),
        counted(run->pool, pla->outputs.count, "output"),
        pla->function.dont_care.count > 0 ? "; the unused words are don't-cares" : "");
    return STATUS_OK;
}

static Status run_new(Run *run) {
    if (!file_operand(run, 0))
        fail(run->pool, STATUS_BAD_INPUT, "say what to make: %s", list_words(run->pool, kinds));
    const size_t kind =
        parse_choice(run->pool, span_of(file_operand(run, 0)), kinds, NOWHERE, "what 'new' makes");
    refuse_options_of_other_kinds(run, kind);
    if (has(run, OPT_FROM))
        fail(run->pool, STATUS_BAD_INPUT, "new reads no file, so --from does not apply");
    if (builders[kind].tabulate)
        return write_new_function(run, builders[kind].tabulate);
    const Format *format = choose_machine_format(run, &json_format);

    const Machine *built = builders[kind].build(run);
    Machine *machine = COPY_ARRAY(run->pool, built, 1);
    if (has(run, OPT_NAME))
        machine->name = *option(run, OPT_NAME) ? option(run, OPT_NAME) : NULL;
    give_design(run, machine_design(machine));
    write_design_result(run, machine_design(machine), format);
    run->subject = machine->name;
    record_number(run, "states", state_count(machine));
    say(run, "%s", describe_machine(run->pool, machine));
    return STATUS_OK;
}

const Command new_command = {
    .name = "new",
    .operands = "detector PATTERN... | counter [SEQUENCE] | traffic-light | FUNCTION",
    .most_files = MAX_PORTS,
    .summary = "make a detector, a counter, a traffic light or a standard function",
    .description =
        "Writes a machine from a description, as JSON unless told otherwise.\n\n"
        "A detector has an output for each pattern: bits, with - or . for any bit, or a\n"
        "regular expression with ( ) | * + ? {n,m} and ^. NAME=PATTERN names the output.\n"
        "A counter's sequence is numbers (0,1,3,2), ranges (9..0) or bits (00,01,11).\n\n"
        "A FUNCTION is written with its don't-cares, as pla (default), table or csv. It is\n"
        "converter FROM TO, seven-segment, adder [full|half], comparator or parity\n"
        "[even|odd]. --code, --bits and --modulo say which numbers its inputs stand for.\n",
    .groups = OF_DETECTOR | OF_COUNTER | OF_TRAFFIC_LIGHT,
    .writes = 1U << DESIGN_MACHINE,
    .formats = "pla",
    .examples = "fsmtool new detector 0101 --to table\n"
                "fsmtool new detector 1-1 'odd=1(00)*01' --moore --no-overlap\n"
                "fsmtool new counter 0,1,3,2 --up-down | fsmtool equations --ff jk\n"
                "fsmtool new counter --modulo 10 --gray --enable\n"
                "fsmtool new traffic-light --green 30 --all-red 2 --sensor -o light.json\n"
                "fsmtool new counter --code excess-3 | fsmtool equations --ff t\n"
                "fsmtool new converter bcd excess-3 | fsmtool logic --to eqn\n"
                "fsmtool new adder --bits 2 --to table\n",
    .run = run_new,
};
