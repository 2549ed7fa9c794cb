#include "codegen/timing/timing.h"

#include <inttypes.h>

#include "fsm/edges.h"

static bool look_alike(const History *t, size_t a, size_t b) {
    return t->stretches.at[a].state == t->stretches.at[b].state &&
           cubes_equal(t->inputs.layout, cover_at(&t->inputs, a), cover_at(&t->inputs, b)) &&
           cubes_equal(t->outputs.layout, cover_at(&t->outputs, a), cover_at(&t->outputs, b));
}

static void add_columns(Pool *pool, Timing *timing, const History *history) {
    uint64_t clock = 1;
    for (size_t first = 0, end = 0; first < history->stretches.count; first = end) {
        uint64_t clocks = 0;
        while (end < history->stretches.count && look_alike(history, first, end))
            clocks += history->stretches.at[end++].clocks;
        const uint64_t each = clocks > LONGEST_SPELLED_RUN ? clocks : 1;
        for (; clocks > 0; clocks -= each, clock += each)
            PUSH(pool, timing->columns, (TimingColumn){clock, each, first});
        if (timing->columns.count > MOST_TIMING_COLUMNS)
            fail(pool, STATUS_LIMIT,
                 "the timing diagram passes the limit of %d columns; --to vcd is for long traces",
                 MOST_TIMING_COLUMNS);
    }
}

static const char **add_lane(Pool *pool, Timing *timing, const char *name, LaneRole role,
                             bool is_bus) {
    PUSH(pool, timing->lanes,
         (Lane){name, role, is_bus, NEW_ARRAY(pool, const char *, timing->columns.count)});
    return LAST(timing->lanes).values;
}

/* As a number; or if only some of the bits are specified, as they are. */
static const char *value_of_bits(Pool *pool, const word *cube, uint32_t first, uint32_t length) {
    uint64_t number;
    if (bits_as_number(cube, first, length, &number))
        return number <= 1 ? (number ? "1" : "0") : format_string(pool, "%" PRIu64, number);
    char *bits = NEW_ARRAY(pool, char, length + 1);
    for (uint32_t i = 0; i < length; i++)
        bits[i] = "?01-"[cube_get(cube, first + i)];
    return span_consists_of(span_of(bits), "-") ? NULL : bits;
}

static void add_ports(Pool *pool, Timing *timing, const Ports *ports, const Cover *values,
                      LaneRole role) {
    if (is_symbolic(ports)) {
        const char **lane =
            add_lane(pool, timing, role == LANE_INPUT ? "input" : "output", role, true);
        for (size_t i = 0; i < timing->columns.count; i++) {
            const word *value = cover_at(values, timing->columns.at[i].stretch);
            lane[i] = cube_is_full(ports->layout, value) ? NULL : value_string(pool, ports, value);
        }
        return;
    }
    for (uint32_t bit = 0, length; bit < ports_width(ports); bit += length) {
        length = vector_length(&ports->names, bit);
        const char **lane =
            add_lane(pool, timing, vector_declaration(pool, &ports->names, bit), role, length > 1);
        for (size_t i = 0; i < timing->columns.count; i++)
            lane[i] =
                value_of_bits(pool, cover_at(values, timing->columns.at[i].stretch), bit, length);
    }
}

static void add_states(Pool *pool, Timing *timing, const History *history, const Names *flip_flops,
                       const Cover *codes) {
    const size_t first = timing->lanes.count;
    const uint32_t bits = flip_flops ? flip_flops->count : 0;
    add_lane(pool, timing, "state", LANE_STATE, true);
    for (uint32_t bit = 0; bit < bits; bit++)
        add_lane(pool, timing, name_of(flip_flops, bit), LANE_STATE, false);
    for (size_t i = 0; i < timing->columns.count; i++) {
        const state_id state = history->stretches.at[timing->columns.at[i].stretch].state;
        if (state == NO_STATE)
            continue;
        timing->lanes.at[first].values[i] = history_state_name(history, pool, state);
        for (uint32_t bit = 0; bit < bits; bit++)
            timing->lanes.at[first + 1 + bit].values[i] =
                value_of_bits(pool, cover_at(codes, state), bit, 1);
    }
}

Timing timing_of(Pool *pool, const History *history, const Names *flip_flops, const Cover *codes) {
    const Stepper *stepper = history->source.stepper;
    Timing timing = {0};
    add_columns(pool, &timing, history);
    add_ports(pool, &timing, stepper->inputs, &history->inputs, LANE_INPUT);
    add_states(pool, &timing, history, flip_flops, codes);
    add_ports(pool, &timing, stepper->outputs, &history->outputs, LANE_OUTPUT);
    return timing;
}

bool lane_changes(const Lane *lane, size_t column) {
    const char *before = lane->values[column - 1], *now = lane->values[column];
    return before && now ? strcmp(before, now) != 0 : before != now;
}
