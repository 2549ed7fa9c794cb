/* Sorting that gives the same order on every system, which qsort does not where items tie. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stddef.h>
#include <stdint.h>

/* As qsort, but items that compare equal keep their order. `items` may be NULL if there are none.
 */
void sort_stably(void *items, size_t count, size_t size,
                 int (*compare)(const void *, const void *));

/* In ascending order. */
void sort_indices(uint32_t *indices, size_t count);

/* In ascending order, without allocating. Callers pack a rank above an index with pair_key(). */
void sort_words(uint64_t *keys, size_t count);

#endif
