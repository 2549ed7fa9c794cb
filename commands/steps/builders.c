#include "commands/steps/builders.h"

#include "base/limits.h"

DetectorOptions detector_options(const Run *run) {
    const Strings *operands = &run->arguments.operands;
    return (DetectorOptions){operands->at + 2, operands->count - 2,
                             has(run, OPT_MOORE) ? MOORE : MEALY, has(run, OPT_NO_OVERLAP)};
}

CountingCode counting_code(const Run *run, CountingCode otherwise) {
    if (has(run, OPT_CODE))
        return parse_counting_code(run->pool, option(run, OPT_CODE), "--code");
    if (has(run, OPT_GRAY))
        return COUNT_GRAY;
    return has(run, OPT_JOHNSON) ? COUNT_JOHNSON : otherwise;
}

CounterOptions counter_options(const Run *run) {
    Text sequence = text_new(run->pool);
    for (size_t i = 1; file_operand(run, i); i++)
        put_format(&sequence, "%s ", file_operand(run, i));
    const CounterOptions options = {
        .sequence = sequence.length > 0 ? text_string(&sequence) : NULL,
        .code = counting_code(run, COUNT_BINARY),
        .modulus = number_option(run, OPT_MODULO),
        .bits = (uint32_t)number_option_up_to(run, OPT_BITS, MAX_PORTS),
        .enable = has(run, OPT_ENABLE),
        .up_down = has(run, OPT_UP_DOWN),
    };
    if (options.sequence && (options.modulus || options.code != COUNT_BINARY))
        fail(run->pool, STATUS_BAD_INPUT, "a sequence gives the codes itself; %s without one",
             has(run, OPT_CODE) ? "--modulo and --code go" : "--modulo, --gray and --johnson go");
    return options;
}

TrafficLightOptions traffic_light_options(const Run *run) {
    if (file_operand(run, 1))
        fail(run->pool, STATUS_BAD_INPUT,
             "a traffic light takes only options, such as --green 30, and not '%s'",
             file_operand(run, 1));
    return (TrafficLightOptions){
        (uint32_t)number_option(run, OPT_GREEN), (uint32_t)number_option(run, OPT_YELLOW),
        (uint32_t)number_option(run, OPT_ALL_RED), has(run, OPT_SENSOR), has(run, OPT_PEDESTRIAN)};
}
