/* Counters: a ring of states, with the count for their code, in any of number_codes.h. The
 * cost is linear in the states. */
#include <assert.h>

#include "base/limits.h"
#include "base/words.h"
#include "fsm/builders/builders.h"

enum {
    MOST_COUNT_BITS = 32,    /* so that a count is a uint32_t, and an output cube one word */
    MOST_VALUES_LISTED = 16, /* in the machine's comment */
};

typedef struct {
    Pool *pool;
    const CounterOptions *options;
    IndexVec values; /* in the order of counting */
    IndexVec turns;  /* for each: how often its value has come before */
    uint32_t bits, turn_bits;
} Counter;

static const Place sequence_place = {.file = "sequence"};

static void require_length(const Counter *c, uint64_t length) {
    if (length > MOST_BUILT_STATES)
        fail(c->pool, STATUS_LIMIT, "the counter passes the limit of %d states", MOST_BUILT_STATES);
}

static uint32_t read_value(const Counter *c, Span text, bool binary) {
    uint64_t value = 0;
    for (size_t i = 0; binary && i < text.length; i++)
        value = value << 1 | (text.at[i] == '1');
    if (!binary && !span_to_number(text, &value))
        fail_at(c->pool, sequence_place,
                "'%.*s' is not a count; give numbers (0,1,3,2), ranges (9..0) or bits (00,01,11)",
                SPAN_ARGS(text));
    if (value > UINT32_MAX || (binary && text.length > MOST_COUNT_BITS))
        fail_limit_at(c->pool, sequence_place, "'%.*s' passes the limit of %d bits",
                      SPAN_ARGS(text), MOST_COUNT_BITS);
    return (uint32_t)value;
}

static void add_range(Counter *c, uint32_t from, uint32_t to) {
    require_length(c, c->values.count + (uint64_t)(MAX(from, to) - MIN(from, to)) + 1);
    for (uint32_t value = from; value != to; value = from < to ? value + 1 : value - 1)
        PUSH(c->pool, c->values, value);
    PUSH(c->pool, c->values, to);
    c->bits = MAX(c->bits, bits_to_number((uint64_t)MAX(from, to) + 1));
}

/* Strings of zeros and ones that all have one length are bits. */
static void read_sequence(Counter *c) {
    SpanVec items = {0};
    split_list(c->pool, span_of(c->options->sequence), &items);
    bool binary = items.count > 0;
    for (size_t i = 0; i < items.count; i++)
        binary = binary && span_consists_of(items.at[i], "01") &&
                 items.at[i].length == items.at[0].length;
    c->bits = binary ? (uint32_t)items.at[0].length : 1;
    for (size_t i = 0; i < items.count; i++) {
        const char *item = span_copy(c->pool, items.at[i]), *dots = strstr(item, "..");
        const uint32_t from = read_value(c, dots ? span_between(item, dots) : items.at[i], binary);
        add_range(c, from, dots ? read_value(c, span_of(dots + 2), false) : from);
    }
    if (c->values.count < 2)
        fail_at(c->pool, sequence_place,
                "a counter needs at least two values; to count from 0 to N-1, give --modulo N");
}

static void count_from_zero(Counter *c) {
    const CounterOptions *options = c->options;
    const uint32_t bits = options->bits ? options->bits : DIGIT_BITS;
    const uint64_t modulus =
        options->modulus ? options->modulus : code_capacity(c->pool, options->code, bits);
    require_length(c, modulus);
    if (modulus < 2)
        fail(c->pool, STATUS_BAD_INPUT, "a ring counter needs at least two flip-flops");
    if (options->code == COUNT_GRAY && modulus % 2 != 0)
        fail(c->pool, STATUS_BAD_INPUT,
             "a Gray code changes one bit in each step, so it cannot come round in an odd number");
    add_range(c, 0, (uint32_t)modulus - 1);
    c->bits = bits_of_code(options->code, (uint32_t)modulus);
    if (c->bits > MAX_PORTS)
        fail(c->pool, STATUS_LIMIT, "the counter passes the limit of %d flip-flops", MAX_PORTS);
}

static void widen(Counter *c) {
    const uint32_t asked = c->options->bits;
    if (asked == 0 || asked == c->bits)
        return;
    const bool shifts = c->options->code == COUNT_JOHNSON || c->options->code == COUNT_RING;
    if (asked < c->bits || asked > MOST_COUNT_BITS || shifts)
        fail(c->pool, STATUS_BAD_INPUT, "this count takes %s, not %u",
             counted(c->pool, c->bits, "bit"), asked);
    c->bits = asked;
}

static void number_turns(Counter *c) {
    Keys seen = keys_new(c->pool, 1);
    uint32_t *times = NEW_ARRAY(c->pool, uint32_t, c->values.count);
    for (size_t i = 0; i < c->values.count; i++) {
        const uint32_t turn = times[keys_intern_pair(&seen, 0, c->values.at[i])]++;
        PUSH(c->pool, c->turns, turn);
        c->turn_bits = MAX(c->turn_bits, bits_to_number(turn + 1));
    }
}

static void set_code(const Counter *c, state_id state, const Layout *layout, word *code) {
    const uint32_t length = (uint32_t)c->values.count;
    uint64_t number =
        (uint64_t)c->turns.at[state] << MIN(c->bits, MOST_COUNT_BITS) | c->values.at[state];
    if (c->options->code == COUNT_JOHNSON) { /* an odd ring skips the code of all ones */
        const uint32_t step = state + (length % 2 != 0 && state >= c->bits);
        set_code_word(COUNT_JOHNSON, step, code, 0, c->bits);
        return;
    }
    if (c->options->code >= COUNT_RING) {
        set_code_word(c->options->code, state, code, 0, c->bits);
        return;
    }
    if (c->options->code == COUNT_GRAY) { /* the reflected code, without its middle */
        number += state < length / 2 ? 0 : ((uint64_t)1 << c->bits) - length;
        number ^= number >> 1;
    }
    cube_set_number(layout, code, number);
}

static Machine *outline(const Counter *c, Pool *pool) {
    Names inputs = names_new(c->pool), outputs = inputs;
    if (c->options->enable)
        names_intern(&inputs, span_of("enable"));
    if (c->options->up_down)
        names_intern(&inputs, span_of("up"));
    for (uint32_t bit = c->bits; c->turn_bits > 0 && bit-- > 0;)
        names_intern(&outputs,
                     span_of(c->bits > 1 ? format_string(c->pool, "count[%u]", bit) : "count"));
    Machine *machine =
        machine_new(pool, ports_named(pool, "x", &inputs), ports_named(pool, "z", &outputs));
    machine->kind = MOORE;
    machine->state_output = NEW_ARRAY(pool, cube_id, c->values.count);
    machine->codes = cover_new(pool, layout_binary(pool, c->turn_bits + c->bits));
    return machine;
}

static void add_move(Machine *machine, const char *input, state_id state, state_id next) {
    word cube = *machine->inputs.layout->full;
    cube_scan(machine->inputs.layout, &cube, span_of(input), &(uint32_t){0});
    add_row(machine,
            (Row){keys_intern(&machine->input_cubes, &cube), next, machine->state_output[state]});
}

static void add_state(const Counter *c, Machine *machine, state_id state) {
    const bool enable = c->options->enable, up_down = c->options->up_down;
    const uint32_t length = (uint32_t)c->values.count, turn = c->turns.at[state];
    names_intern(&machine->states,
                 span_of(turn > 0 ? format_string(c->pool, "%u_%u", c->values.at[state], turn + 1)
                                  : format_string(c->pool, "%u", c->values.at[state])));
    set_code(c, state, machine->codes.layout,
             cover_add(&machine->codes, machine->codes.layout->full));
    word output = *machine->outputs.layout->full;
    cube_set_number(machine->outputs.layout, &output, c->values.at[state]);
    machine->state_output[state] = keys_intern(&machine->output_cubes, &output);
    if (enable)
        add_move(machine, "0", state, state);
    if (up_down)
        add_move(machine, enable ? "10" : "0", state, (state + length - 1) % length);
    static const char *const all_ones[] = {"", "1", "11"};
    add_move(machine, all_ones[enable + up_down], state, (state + 1) % length);
    end_state(machine);
}

/* Whether the last `bits` variables of the cube spell the number. */
static bool ends_in_number(const Layout *layout, const word *cube, uint32_t bits, uint64_t number) {
    for (uint32_t bit = 0; bit < bits; bit++)
        if (cube_get(cube, layout->binary - 1 - bit) != literal_of(number >> bit & 1))
            return false;
    return true;
}

/* A binary, ring or decimal code is the count. The others begin at zero and change in one bit all
 * the way round, unless the ring is odd; a Johnson code also shifts. */
static bool has_right_code(const Counter *c, const Cover *codes, state_id state) {
    const word *code = cover_at(codes, state), *next = cover_at(codes, (state + 1) % codes->count);
    if (c->options->code == COUNT_BINARY)
        return ends_in_number(codes->layout, code, c->bits, c->values.at[state]);

    if (c->options->code >= COUNT_RING)
        return value_of_code_word(c->options->code, code, 0, c->bits) == state;

    uint32_t changes = 0, ones = 0;
    bool shifts = true;
    for (uint32_t bit = 0; bit < codes->layout->binary; bit++) {
        changes += cube_get(code, bit) != cube_get(next, bit);
        ones += cube_get(code, bit) == LITERAL_ONE;
        shifts = shifts && (bit == 0 || cube_get(next, bit) == cube_get(code, bit - 1));
    }
    return (state > 0 || ones == 0) && (changes == 1 || codes->count % 2 != 0) &&
           (shifts || c->options->code != COUNT_JOHNSON);
}

/* Whether some row holds each input value, and all that do lead where `enable` and `up` say. */
static bool has_right_rows(const Counter *c, const Machine *machine, state_id state) {
    const Layout *inputs = machine->inputs.layout;
    const state_id last = state_count(machine) - 1;
    for (uint32_t value = 0; value >> inputs->binary == 0; value++) {
        word input = *inputs->full;
        cube_set_number(inputs, &input, value);
        const bool still = c->options->enable && cube_get(&input, 0) == LITERAL_ZERO;
        const bool down = c->options->up_down && value % 2 == 0;
        state_id next = state == last ? 0 : state + 1;
        if (still)
            next = state;
        else if (down)
            next = state == 0 ? last : state - 1;

        bool found = false;
        FOR_EACH_ROW (row, machine, state) {
            const bool holds = cube_contains(inputs, input_cube(machine, row->input), &input);
            if (holds && (row->next != next || row->output != machine->state_output[state]))
                return false;
            found |= holds;
        }
        if (!found)
            return false;
    }
    return true;
}

static void check_counter(const Counter *c, const Machine *machine) {
    const CounterOptions *options = c->options;
    if (!options->sequence && options->modulus && state_count(machine) != options->modulus)
        fail(c->pool, STATUS_BUG, "the counter has %u states, which is not its modulus",
             state_count(machine));

    Keys seen = keys_new(c->pool, machine->codes.layout->words);
    for (state_id state = 0; state < state_count(machine); state++) {
        const bool is_new = keys_intern(&seen, cover_at(&machine->codes, state)) == state;
        const bool shows_count = ends_in_number(
            machine->outputs.layout, output_cube(machine, machine->state_output[state]),
            ports_width(&machine->outputs), c->values.at[state]);
        if (!is_new || !has_right_code(c, &machine->codes, state) || !shows_count)
            fail(c->pool, STATUS_BUG, "the counter has a wrong code in its step %u", state);
        if (!has_right_rows(c, machine, state))
            fail(c->pool, STATUS_BUG, "the counter goes astray in its step %u", state);
    }
}

static const char *describe_counter(const Counter *c, Pool *pool) {
    const CounterOptions *options = c->options;
    Text text = text_new(pool);
    put(&text, "Counts");
    for (size_t i = 0; options->sequence && i < MIN(c->values.count, MOST_VALUES_LISTED); i++)
        put_format(&text, "%s %u", i > 0 ? "," : "", c->values.at[i]);
    if (!options->sequence)
        put_format(&text, " from 0 to %u in %s", LAST(c->values), code_title(options->code));
    else if (c->values.count > MOST_VALUES_LISTED)
        put_format(&text, " and on to %u", LAST(c->values));
    put(&text, ", and then begins again. ");
    put(&text, c->turn_bits > 0
                   ? "The last flip-flops hold the count, and the others tell equal counts apart."
                   : "The flip-flops hold the count.");
    put(&text, options->enable ? " It stands still while enable is 0." : "");
    put(&text, options->up_down ? " It counts backwards while up is 0." : "");
    return text_string(&text);
}

const Machine *build_counter(Pool *pool, const CounterOptions *options) {
    Counter c = {.pool = pool_new(pool), .options = options};
    if (options->sequence)
        read_sequence(&c);
    else
        count_from_zero(&c);
    widen(&c);
    number_turns(&c);
    Machine *machine = outline(&c, pool);
    for (state_id state = 0; state < c.values.count; state++)
        add_state(&c, machine, state);
    assert(machine_is_valid(pool, machine));
    check_counter(&c, machine);

    machine->name = options->code == COUNT_BINARY
                        ? "counter"
                        : format_string(pool, "%s_counter", code_identifier(options->code));
    machine->comment = describe_counter(&c, pool);
    pool_free(c.pool);
    return machine;
}
