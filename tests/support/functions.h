/* Small functions as truth tables, and their minima by exhaustive search. Nothing here uses the
 * minimizer, or the set operations on covers. */
#ifndef TESTS_SUPPORT_FUNCTIONS_H
#define TESTS_SUPPORT_FUNCTIONS_H

#include "base/random.h"
#include "logic/function.h"

/* The points of a layout of one word, outputs included, numbered with the first variable fastest.
 */
enum { MOST_POINTS = 256, POINT_WORDS = MOST_POINTS / WORD_BITS };

typedef struct {
    word bits[POINT_WORDS];
} Points;

typedef struct {
    const Layout *layout;
    Points on, off; /* the rest is open */
} TruthTable;

Points points_of_cube(const Layout *layout, const word *cube);
Points points_of_cover(const Cover *cover);
TruthTable truth_table_of(const Function *function);
bool table_accepts(const TruthTable *table, const Cover *cover);
/* The same table, with every other output open. */
TruthTable table_of_output(const TruthTable *table, uint32_t output);

typedef struct {
    size_t primes;
    size_t terms, literals; /* of a minimum cover */
} Optimum;

Optimum brute_force(Pool *pool, const TruthTable *table);

const Layout *layout_with_outputs(Pool *pool, uint32_t inputs, uint32_t outputs);
/* Each variable is left free with the given chance in 100. It works on layouts of any size. */
void random_cube(Random *random, const Layout *layout, uint32_t free_percent, word *cube);
/* Overlapping cubes of all sizes, with the OFF-set given or implied, with don't-cares or without.
 */
Function random_function(Pool *pool, Random *random, const Layout *layout, uint32_t cubes);

#endif
