/* Bit sets as plain arrays of words. The caller keeps the length; unused high bits stay zero. */
#ifndef BASE_BITS_H
#define BASE_BITS_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint64_t word;
enum { WORD_BITS = 64 };

static inline size_t words_for(size_t bits) {
    return (bits + WORD_BITS - 1) / WORD_BITS;
}

static inline uint32_t word_count(word bits) {
    return (uint32_t)__builtin_popcountll(bits);
}

static inline uint32_t word_lowest(word bits) {
    assert(bits != 0);
    return (uint32_t)__builtin_ctzll(bits);
}

/* The fewest bits that give `values` things a code each. */
static inline uint32_t bits_to_number(uint64_t values) {
    return values <= 1 ? 0 : WORD_BITS - (uint32_t)__builtin_clzll(values - 1);
}

static inline bool bit_test(const word *set, size_t bit) {
    return set[bit / WORD_BITS] >> (bit % WORD_BITS) & 1;
}

static inline void bit_set(word *set, size_t bit) {
    set[bit / WORD_BITS] |= (word)1 << (bit % WORD_BITS);
}

static inline void bit_clear(word *set, size_t bit) {
    set[bit / WORD_BITS] &= ~((word)1 << (bit % WORD_BITS));
}

/* `count` bits from `first` on, which are fewer than a word has. */
static inline word bits_field(const word *set, size_t first, size_t count) {
    assert(0 < count && count < WORD_BITS);
    const size_t shift = first % WORD_BITS;
    word field = set[first / WORD_BITS] >> shift;
    if (shift + count > WORD_BITS)
        field |= set[first / WORD_BITS + 1] << (WORD_BITS - shift);
    return field & (((word)1 << count) - 1);
}

static inline size_t bits_count(const word *set, size_t words) {
    size_t count = 0;
    for (size_t i = 0; i < words; i++)
        count += word_count(set[i]);
    return count;
}

static inline bool bits_meet(const word *a, const word *b, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

static inline bool bits_within(const word *inner, const word *outer, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (inner[i] & ~outer[i])
            return false;
    return true;
}

#define NO_BIT UINT32_MAX

/* The first member at or after `from`, or NO_BIT. */
static inline uint32_t bits_next(const word *set, size_t words, uint32_t from) {
    word keep = ~(word)0 << (from % WORD_BITS);
    for (size_t i = from / WORD_BITS; i < words; i++, keep = ~(word)0)
        if (set[i] & keep)
            return (uint32_t)(i * WORD_BITS) + word_lowest(set[i] & keep);
    return NO_BIT;
}

#define FOR_EACH_BIT(bit, set, words)                                                              \
    for (uint32_t bit = bits_next(set, words, 0); (bit) != NO_BIT;                                 \
         (bit) = bits_next(set, words, (bit) + 1))

#endif
