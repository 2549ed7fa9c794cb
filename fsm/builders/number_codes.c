/* Words are written from tables and shifts, and read from weights and runs of ones, so that the one
 * checks the other. The 2421 code is Aiken's, in which the complement of a digit is 9 minus it. */
#include "fsm/builders/number_codes.h"

#include "base/names.h"

static const char *const code_names[] = {"binary", "gray",     "johnson", "ring",
                                         "bcd",    "excess-3", "2421",    NULL};

CountingCode parse_counting_code(Pool *pool, const char *name, const char *what) {
    if (span_is_any_keyword(span_of(name), (const char *const[]){"excess3", "xs3", "xs-3", NULL}))
        return COUNT_EXCESS_3;
    if (strcmp(name, "8421") == 0)
        return COUNT_BCD;
    return (CountingCode)parse_choice(pool, span_of(name), code_names, NOWHERE, what);
}

const char *code_title(CountingCode code) {
    static const char *const titles[] = {"binary", "Gray code",     "Johnson code", "ring code",
                                         "BCD",    "excess-3 code", "2421 code"};
    return titles[code];
}

const char *code_identifier(CountingCode code) {
    static const char *const decimal[] = {"bcd", "excess3", "aiken"};
    return is_decimal_code(code) ? decimal[code - COUNT_BCD] : code_names[code];
}

uint64_t code_capacity(Pool *pool, CountingCode code, uint32_t bits) {
    const uint64_t most = (uint64_t)1 << 32;
    if (code == COUNT_JOHNSON || code == COUNT_RING)
        return code == COUNT_RING ? bits : 2 * (uint64_t)bits;
    if (!is_decimal_code(code))
        return bits < 32 ? (uint64_t)1 << bits : most;
    if (bits % DIGIT_BITS != 0)
        fail(pool, STATUS_BAD_INPUT, "%s has %d bits for each digit, and %u is no multiple of that",
             code_title(code), DIGIT_BITS, bits);
    uint64_t capacity = 1;
    for (uint32_t digit = 0; digit < bits / DIGIT_BITS; digit++)
        capacity = MIN(10 * capacity, most);
    return capacity;
}

uint32_t bits_of_code(CountingCode code, uint32_t count) {
    assert(count >= 2);
    if (code == COUNT_JOHNSON || code == COUNT_RING)
        return code == COUNT_RING ? count : count / 2 + count % 2;
    if (!is_decimal_code(code))
        return bits_to_number(count);
    uint32_t width = 0, leading = count - 1;
    for (; leading >= 10; leading /= 10)
        width += DIGIT_BITS;
    return width + (code == COUNT_BCD && width > 0 ? bits_to_number(leading + 1) : DIGIT_BITS);
}

static bool bit_of_word(CountingCode code, uint32_t number, uint32_t bit, uint32_t width) {
    static const uint8_t digits[][10] = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
                                         {3, 4, 5, 6, 7, 8, 9, 10, 11, 12},
                                         {0, 1, 2, 3, 4, 11, 12, 13, 14, 15}};
    if (code == COUNT_RING)
        return bit == number;
    if (code == COUNT_JOHNSON)
        return bit < number && number <= bit + width;
    uint32_t place = width - 1 - bit;
    if (!is_decimal_code(code))
        return place < 32 && (code == COUNT_GRAY ? number ^ number >> 1 : number) >> place & 1;
    for (; place >= DIGIT_BITS; place -= DIGIT_BITS)
        number /= 10;
    return digits[code - COUNT_BCD][number % 10] >> place & 1;
}

void set_code_word(CountingCode code, uint32_t number, word *cube, uint32_t first, uint32_t width) {
    for (uint32_t bit = 0; bit < width; bit++)
        cube_set(cube, first + bit, literal_of(bit_of_word(code, number, bit, width)));
}

static uint64_t value_of_digits(CountingCode code, const word *cube, uint32_t first,
                                uint32_t width) {
    uint64_t value = 0;
    int digit = 0;
    for (uint32_t bit = 0; bit < width; bit++) {
        const uint32_t place = (width - 1 - bit) % DIGIT_BITS;
        if (cube_get(cube, first + bit) == LITERAL_ONE)
            digit += code == COUNT_2421 && place == 3 ? 2 : 1 << place;
        if (place > 0)
            continue;
        digit -= code == COUNT_EXCESS_3 ? 3 : 0;
        const bool is_high = bit >= 3 && cube_get(cube, first + bit - 3) == LITERAL_ONE;
        if (digit < 0 || digit > 9 || (code == COUNT_2421 && is_high != (digit >= 5)))
            return NO_VALUE_OF_CODE;
        value = 10 * value + (uint64_t)digit;
        digit = 0;
    }
    return value;
}

uint64_t value_of_code_word(CountingCode code, const word *cube, uint32_t first, uint32_t width) {
    if (is_decimal_code(code))
        return value_of_digits(code, cube, first, width);
    uint64_t value = 0;
    uint32_t ones = 0, edges = 0, last_one = 0;
    for (uint32_t bit = 0; bit < width; bit++) {
        const bool is_one = cube_get(cube, first + bit) == LITERAL_ONE;
        ones += is_one;
        last_one = is_one ? bit : last_one;
        edges += bit > 0 && cube_get(cube, first + bit) != cube_get(cube, first + bit - 1);
        value = value << 1 | (code == COUNT_GRAY ? ones % 2 : is_one);
    }
    if (code == COUNT_RING)
        return ones == 1 ? last_one : NO_VALUE_OF_CODE;
    if (code != COUNT_JOHNSON)
        return value;
    if (edges > 1)
        return NO_VALUE_OF_CODE;
    return ones == 0 || cube_get(cube, first) == LITERAL_ONE ? ones : 2 * (uint64_t)width - ones;
}
