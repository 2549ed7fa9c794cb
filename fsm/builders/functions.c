/* Each function is a rule on numbers, tabulated over the words of its code. A word that is none of
 * the code's gets no row, and so is a don't-care. The cost is linear in the rows. */
#include "fsm/builders/functions.h"

#include "logic/sets.h"

/* A range with nothing left to choose. */
typedef struct {
    CountingCode code;
    uint32_t width, count;
} CodedNumbers;

typedef struct {
    Pool *pool;
    Names inputs, outputs;
    Function function;
    word *row;    /* the inputs of the row in hand */
    word *values; /* its outputs, as binary variables */
    Cover listed; /* the inputs of all rows */
} FunctionTable;

static CodedNumbers settle_range(Pool *pool, NumberRange range, uint32_t usual_bits) {
    uint32_t width = range.bits;
    if (width == 0 && range.modulus == 0)
        width = is_decimal_code(range.code) ? DIGIT_BITS : usual_bits;
    const uint64_t count = range.modulus ? range.modulus : code_capacity(pool, range.code, width);
    if (count < 2)
        fail(pool, STATUS_BAD_INPUT, "a ring code needs at least two bits");
    if (count > (uint64_t)1 << MOST_BUILT_INPUTS)
        fail(pool, STATUS_LIMIT, "a function is built with at most %d inputs", MOST_BUILT_INPUTS);

    const uint32_t needed = bits_of_code(range.code, (uint32_t)count);
    if (width > 0 && width < needed)
        fail(pool, STATUS_BAD_INPUT, "%s in %s take %s, not %u", counted(pool, count, "number"),
             code_title(range.code), counted(pool, needed, "bit"), width);
    return (CodedNumbers){range.code, MAX(width, needed), (uint32_t)count};
}

/* x3 x2 x1 x0, or the stem alone. */
static void add_bits(Pool *pool, Names *names, const char *stem, uint32_t width) {
    for (uint32_t bit = MIN(width, MOST_BUILT_OUTPUTS + 1); bit-- > 0;)
        names_intern(names, span_of(width > 1 ? format_string(pool, "%s%u", stem, bit) : stem));
}

static FunctionTable table_without_ports(Pool *pool) {
    return (FunctionTable){pool, .inputs = names_new(pool), .outputs = names_new(pool)};
}

static void begin_rows(FunctionTable *t) {
    if (t->inputs.count > MOST_BUILT_INPUTS || t->outputs.count > MOST_BUILT_OUTPUTS)
        fail(t->pool, STATUS_LIMIT, "a function is built with at most %d inputs and %d outputs",
             MOST_BUILT_INPUTS, MOST_BUILT_OUTPUTS);
    const Layout *layout = layout_new(t->pool, t->inputs.count, 1, &t->outputs.count);
    t->function = function_new(t->pool, layout, false);
    t->listed = cover_new(t->pool, layout_binary(t->pool, t->inputs.count));
    t->row = cube_new(t->pool, t->listed.layout);
    t->values = cube_new(t->pool, layout_binary(t->pool, t->outputs.count));
}

static void end_row(FunctionTable *t) {
    const Layout *layout = t->function.layout;
    cover_add(&t->listed, t->row);
    word *cube = cover_add(&t->function.on, layout->full);
    cube_splice(cube, 0, t->row, 0, layout->binary);
    uint32_t ones = t->outputs.count;
    for (uint32_t output = 0; output < t->outputs.count; output++) {
        if (cube_get(t->values, output) == LITERAL_ONE)
            continue;
        bit_clear(cube, output_bit(layout, output));
        ones--;
    }
    t->function.on.count -= ones == 0;
}

static StandardFunction finish_table(FunctionTable *t, const char *purpose) {
    const Layout *layout = t->function.layout;
    const Cover unused = cover_complement(t->pool, &t->listed);
    const Cover sorted = cover_sorted(t->pool, &unused);
    for (size_t i = 0; i < sorted.count; i++)
        cube_splice(cover_add(&t->function.dont_care, layout->full), 0, cover_at(&sorted, i), 0,
                    layout->binary);
    const StandardFunction built = {pla_of(t->pool, t->function, &t->inputs, &t->outputs), purpose};
    assert(pla_is_valid(&built.pla));
    return built;
}

StandardFunction build_converter(Pool *pool, NumberRange from, CountingCode to) {
    const bool is_of_digits = is_decimal_code(to) && from.code != COUNT_BINARY;
    if (is_of_digits && from.bits == 0 && from.modulus == 0)
        from.modulus = 10;
    const CodedNumbers source = settle_range(pool, from, DIGIT_BITS);
    const uint32_t width = bits_of_code(to, source.count);
    FunctionTable t = table_without_ports(pool);
    add_bits(pool, &t.inputs, "x", source.width);
    add_bits(pool, &t.outputs, "z", width);
    begin_rows(&t);
    for (uint32_t number = 0; number < source.count; number++) {
        set_code_word(source.code, number, t.row, 0, source.width);
        set_code_word(to, number, t.values, 0, width);
        if (value_of_code_word(source.code, t.row, 0, source.width) != number ||
            value_of_code_word(to, t.values, 0, width) != number)
            fail(pool, STATUS_BUG, "the converter has a wrong word for the number %u", number);
        end_row(&t);
    }
    return finish_table(&t,
                        format_string(pool, "a converter of 0 to %u from %s to %s",
                                      source.count - 1, code_title(source.code), code_title(to)));
}

StandardFunction build_seven_segment(Pool *pool, NumberRange digits) {
    static const char *const lit[] = {"abcdef", "bc",    "abdeg",   "abcdg",  "bcfg",   "acdfg",
                                      "acdefg", "abc",   "abcdefg", "abcdfg", "abcefg", "cdefg",
                                      "adef",   "bcdeg", "adefg",   "aefg"};
    enum { SEGMENTS = 7 };
    if (digits.code > COUNT_GRAY && digits.bits == 0 && digits.modulus == 0)
        digits.modulus = 10;
    const CodedNumbers source = settle_range(pool, digits, DIGIT_BITS);
    if (source.count > COUNT_OF(lit))
        fail(pool, STATUS_BAD_INPUT,
             "seven segments show one digit, from 0 to F, and not %u numbers", source.count);
    FunctionTable t = table_without_ports(pool);
    add_bits(pool, &t.inputs, "x", source.width);
    for (uint32_t segment = 0; segment < SEGMENTS; segment++)
        names_intern(&t.outputs, (Span){&"abcdefg"[segment], 1});
    begin_rows(&t);
    for (uint32_t digit = 0; digit < source.count; digit++) {
        set_code_word(source.code, digit, t.row, 0, source.width);
        for (uint32_t segment = 0; segment < SEGMENTS; segment++)
            cube_set(t.values, segment, literal_of(strchr(lit[digit], 'a' + (int)segment)));
        end_row(&t);
    }
    return finish_table(&t, format_string(pool, "a seven-segment decoder of 0 to %X in %s",
                                          source.count - 1, code_title(source.code)));
}

static FunctionTable table_of_two_operands(Pool *pool, CodedNumbers operands) {
    FunctionTable t = table_without_ports(pool);
    add_bits(pool, &t.inputs, "a", operands.width);
    add_bits(pool, &t.inputs, "b", operands.width);
    return t;
}

/* The pairs are numbered with a first. */
static void set_operands(FunctionTable *t, CodedNumbers operands, uint32_t pair) {
    set_code_word(operands.code, pair / operands.count, t->row, 0, operands.width);
    set_code_word(operands.code, pair % operands.count, t->row, operands.width, operands.width);
}

static const char *purpose_with_operands(Pool *pool, const char *what, CodedNumbers operands) {
    if (operands.count == 2)
        return format_string(pool, "%s of two bits", what);
    return format_string(pool, "%s of two numbers from 0 to %u in %s", what, operands.count - 1,
                         code_title(operands.code));
}

StandardFunction build_adder(Pool *pool, NumberRange operands, bool has_carry_in) {
    const CodedNumbers numbers = settle_range(pool, operands, 1);
    FunctionTable t = table_of_two_operands(pool, numbers);
    if (has_carry_in)
        add_bits(pool, &t.inputs, "cin", 1);
    add_bits(pool, &t.outputs, "cout", 1);
    add_bits(pool, &t.outputs, "s", numbers.width);
    begin_rows(&t);
    for (uint32_t pair = 0; pair < numbers.count * numbers.count; pair++) {
        for (uint32_t carry = 0; carry <= has_carry_in; carry++) {
            const uint32_t sum = pair / numbers.count + pair % numbers.count + carry;
            set_operands(&t, numbers, pair);
            set_code_word(COUNT_BINARY, carry, t.row, 2 * numbers.width, has_carry_in);
            cube_set(t.values, 0, literal_of(sum >= numbers.count));
            set_code_word(numbers.code, sum % numbers.count, t.values, 1, numbers.width);
            end_row(&t);
        }
    }
    return finish_table(
        &t, purpose_with_operands(pool, has_carry_in ? "a full adder" : "a half adder", numbers));
}

StandardFunction build_comparator(Pool *pool, NumberRange operands) {
    const CodedNumbers numbers = settle_range(pool, operands, 2);
    FunctionTable t = table_of_two_operands(pool, numbers);
    add_bits(pool, &t.outputs, "lt", 1);
    add_bits(pool, &t.outputs, "eq", 1);
    add_bits(pool, &t.outputs, "gt", 1);
    begin_rows(&t);
    for (uint32_t pair = 0; pair < numbers.count * numbers.count; pair++) {
        const uint32_t a = pair / numbers.count, b = pair % numbers.count;
        set_operands(&t, numbers, pair);
        cube_set(t.values, 0, literal_of(a < b));
        cube_set(t.values, 1, literal_of(a == b));
        cube_set(t.values, 2, literal_of(a > b));
        end_row(&t);
    }
    return finish_table(&t, purpose_with_operands(pool, "a comparator", numbers));
}

StandardFunction build_parity(Pool *pool, NumberRange words, bool is_odd) {
    const CodedNumbers source = settle_range(pool, words, DIGIT_BITS);
    FunctionTable t = table_without_ports(pool);
    add_bits(pool, &t.inputs, "x", source.width);
    add_bits(pool, &t.outputs, "p", 1);
    begin_rows(&t);
    for (uint32_t number = 0; number < source.count; number++) {
        set_code_word(source.code, number, t.row, 0, source.width);
        bool parity = is_odd;
        for (uint32_t bit = 0; bit < source.width; bit++)
            parity ^= cube_get(t.row, bit) == LITERAL_ONE;
        cube_set(t.values, 0, literal_of(parity));
        end_row(&t);
    }
    return finish_table(&t, format_string(pool, "the bit that gives %s of %s %s parity",
                                          counted(pool, source.width, "bit"),
                                          code_title(source.code), is_odd ? "odd" : "even"));
}
