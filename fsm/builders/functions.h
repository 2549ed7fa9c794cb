/* The standard functions of a course, with their don't-cares. docs/number-codes.md describes them.
 */
#ifndef FSM_BUILDERS_FUNCTIONS_H
#define FSM_BUILDERS_FUNCTIONS_H

#include "fsm/builders/number_codes.h"
#include "logic/pla/pla.h"

enum { MOST_BUILT_INPUTS = 16, MOST_BUILT_OUTPUTS = 64 };

typedef struct {
    Pla pla;             /* a row for each input that can occur; all others are don't-cares */
    const char *purpose; /* "a converter from BCD to excess-3 code" */
} StandardFunction;

/* The numbers that an input stands for. */
typedef struct {
    CountingCode code;
    uint32_t bits;    /* 0 for the usual width, or for as few as the modulus needs */
    uint64_t modulus; /* 0 for all that the bits hold */
} NumberRange;

StandardFunction build_converter(Pool *pool, NumberRange from, CountingCode to);
/* Segments a to g, which light on 1. Binary and Gray code show hexadecimal digits. */
StandardFunction build_seven_segment(Pool *pool, NumberRange digits);
/* Of two numbers in binary or a decimal code, with a carry out, and perhaps one in. */
StandardFunction build_adder(Pool *pool, NumberRange operands, bool has_carry_in);
StandardFunction build_comparator(Pool *pool, NumberRange operands);
/* The bit that makes the number of ones even, or odd. */
StandardFunction build_parity(Pool *pool, NumberRange words, bool is_odd);

#endif
