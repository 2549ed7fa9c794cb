/* The codes in which a course writes numbers. A word's first bit is its most significant. */
#ifndef FSM_BUILDERS_NUMBER_CODES_H
#define FSM_BUILDERS_NUMBER_CODES_H

#include "logic/cube.h"

typedef enum {
    COUNT_BINARY,
    COUNT_GRAY,
    COUNT_JOHNSON,
    COUNT_RING,
    COUNT_BCD, /* from here on, four bits for each decimal digit */
    COUNT_EXCESS_3,
    COUNT_2421,
} CountingCode;

enum { DIGIT_BITS = 4 };

#define NO_VALUE_OF_CODE UINT64_MAX

static inline bool is_decimal_code(CountingCode code) {
    return code >= COUNT_BCD;
}

/* Fails as bad input, with the choices; `what` names the setting. */
CountingCode parse_counting_code(Pool *pool, const char *name, const char *what);
/* "excess-3 code", for a sentence; and "excess3", for an identifier. */
const char *code_title(CountingCode code);
const char *code_identifier(CountingCode code);

/* How many numbers that many bits hold, but at most 2^32. Fails if they are no whole digits. */
uint64_t code_capacity(Pool *pool, CountingCode code, uint32_t bits);
/* The bits that the numbers below `count` take. BCD leaves out the leading bits that are always 0.
 */
uint32_t bits_of_code(CountingCode code, uint32_t count);

/* Sets `width` variables of the cube, from `first` on. */
void set_code_word(CountingCode code, uint32_t number, word *cube, uint32_t first, uint32_t width);
/* The other way, by the code's definition, for self-checks. NO_VALUE_OF_CODE if it is no word. */
uint64_t value_of_code_word(CountingCode code, const word *cube, uint32_t first, uint32_t width);

#endif
