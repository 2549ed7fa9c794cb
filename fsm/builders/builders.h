/* Machines from descriptions. Each has a name, and a comment that says what it does, and is checked
 * against its description before it is returned. docs/labs.md describes them. */
#ifndef FSM_BUILDERS_BUILDERS_H
#define FSM_BUILDERS_BUILDERS_H

#include "fsm/builders/number_codes.h"
#include "fsm/machine.h"

enum {
    MOST_PATTERNS = 32,
    MOST_BUILT_STATES = 1 << 18, /* of a counter, or of a detector before it is minimized */
};

typedef struct {
    const char *const *patterns; /* see pattern.h; an output each */
    size_t pattern_count;
    Kind kind;
    bool afresh; /* after any match, the bits so far are forgotten */
} DetectorOptions;

/* It has the fewest states, each named after the shortest input that leads to it. */
const Machine *build_detector(Pool *pool, const DetectorOptions *options);

typedef struct {
    const char *sequence; /* "0,1,3,2", "00,01,11" or "9..0"; if NULL, the next three decide */
    CountingCode code;
    uint64_t modulus; /* 0: all that the code can count in `bits`, or else one decimal digit */
    uint32_t bits;    /* 0: as few as will do */
    bool enable, up_down;
} CounterOptions;

/* The count is the state's code. Only if a value comes twice are there outputs to show it. */
const Machine *build_counter(Pool *pool, const CounterOptions *options);

typedef struct {
    uint32_t green, yellow, all_red; /* in clocks; only the last may be 0 */
    bool sensor, pedestrian;
} TrafficLightOptions;

const Machine *build_traffic_light(Pool *pool, const TrafficLightOptions *options);

#endif
