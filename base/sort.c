/* Top-down merge sort, which moves the first half aside for each merge. Its callers have no way to
 * fail, so without memory for that it sorts by insertion. */
#include "base/sort.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/pool.h"

typedef struct {
    size_t size;
    int (*compare)(const void *, const void *);
    char *spare;
} Sorting;

/* A copy of a constant size is one instruction. */
static inline void copy_item(char *to, const char *from, size_t size) {
    if (size == sizeof(uint32_t))
        memcpy(to, from, sizeof(uint32_t));
    else if (size == sizeof(uint64_t))
        memcpy(to, from, sizeof(uint64_t));
    else
        memcpy(to, from, size);
}

static void merge_sort(const Sorting *s, char *items, size_t count) {
    if (count < 2)
        return;
    const size_t size = s->size, half = count / 2 * size;
    char *right = items + half;
    merge_sort(s, items, count / 2);
    merge_sort(s, right, count - count / 2);

    const char *left = memcpy(s->spare, items, half), *left_end = left + half,
               *right_end = items + count * size;
    for (; left < left_end && right < right_end; items += size) {
        if (s->compare(left, right) <= 0) {
            copy_item(items, left, size);
            left += size;
        } else {
            copy_item(items, right, size);
            right += size;
        }
    }
    memcpy(items, left, (size_t)(left_end - left));
}

static void insertion_sort(const Sorting *s, char *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        for (char *at = items + i * s->size; at > items && s->compare(at - s->size, at) > 0;
             at -= s->size) {
            for (char *low = at - s->size, *high = at; low < at; low++, high++) {
                const char byte = *low;
                *low = *high;
                *high = byte;
            }
        }
    }
}

void sort_stably(void *items, size_t count, size_t size,
                 int (*compare)(const void *, const void *)) {
    max_align_t nearby[32];
    const size_t needed = count / 2 * size;
    void *allocated = needed > sizeof nearby ? malloc(needed) : NULL;
    const Sorting s = {size, compare, needed > sizeof nearby ? allocated : (void *)nearby};
    (s.spare ? merge_sort : insertion_sort)(&s, items, count);
    free(allocated);
}

static int compare_indices(const void *a, const void *b) {
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

void sort_indices(uint32_t *indices, size_t count) {
    sort_stably(indices, count, sizeof *indices, compare_indices);
}

/* Shellsort, with gaps that shrink by 9/4. */
void sort_words(uint64_t *keys, size_t count) {
    size_t gap = 1;
    while (gap < count / 4)
        gap = gap * 9 / 4 + 2;

    for (;; gap = MAX(1, (gap - 1) * 4 / 9)) {
        for (size_t i = gap; i < count; i++) {
            const uint64_t key = keys[i];
            size_t at = i;
            for (; at >= gap && keys[at - gap] > key; at -= gap)
                keys[at] = keys[at - gap];
            keys[at] = key;
        }
        if (gap == 1)
            return;
    }
}
