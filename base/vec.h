/* Growable arrays. A zeroed VEC is empty; its memory goes to the pool of the first push. */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include <assert.h>
#include <string.h>

#include "base/pool.h"

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *at; /* NOLINT(bugprone-macro-parentheses): a type cannot be parenthesized */         \
        size_t count, capacity;                                                                    \
    }

typedef VEC(uint32_t) IndexVec;
typedef VEC(const char *) Strings;

/* An array of UINT32_MAX, which stands for none among states, names, keys and nodes. */
static inline uint32_t *no_indices(Pool *pool, size_t count) {
    return memset(NEW_ARRAY(pool, uint32_t, count), 0xff, count * sizeof(uint32_t));
}

enum { LEAST_CAPACITY = 8 }; /* spares a short array its first reallocations */

__attribute__((returns_nonnull)) static inline void *
vec_make_room(Pool *pool, void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    const size_t grown = MAX(MAX(needed, LEAST_CAPACITY), *capacity + *capacity / 2);
    items = pool_resize(pool, items, grown, size);
    *capacity = grown;
    return items;
}

static inline size_t vec_last(size_t count) {
    assert(count > 0);
    return count - 1;
}

/* These evaluate `vec` more than once, and the item after the array may have moved. */
#define RESERVE(pool, vec, needed)                                                                 \
    ((vec).at = vec_make_room((pool), (vec).at, &(vec).capacity, (needed), sizeof *(vec).at))
#define PUSH(pool, vec, ...)                                                                       \
    (RESERVE(pool, vec, (vec).count + 1), (vec).at[(vec).count] = (__VA_ARGS__),                   \
     (void)(vec).count++)
/* For one of very many short arrays: gives back the room that it has not used. */
#define SHRINK(pool, vec)                                                                          \
    ((vec).at =                                                                                    \
         (vec).at ? pool_resize((pool), (vec).at, (vec).capacity = (vec).count, sizeof *(vec).at)  \
                  : NULL)
#define POP(vec) ((vec).at[vec_last((vec).count--)])
#define LAST(vec) ((vec).at[vec_last((vec).count)])
/* These keep the order of the rest. */
#define REMOVE(vec, index)                                                                         \
    ((void)memmove((vec).at + (index), (vec).at + (index) + 1,                                     \
                   (vec_last((vec).count--) - (index)) * sizeof *(vec).at))
#define INSERT(pool, vec, index, ...)                                                              \
    (RESERVE(pool, vec, (vec).count + 1),                                                          \
     memmove((vec).at + (index) + 1, (vec).at + (index),                                           \
             ((vec).count++ - (index)) * sizeof *(vec).at),                                        \
     (void)((vec).at[index] = (__VA_ARGS__)))
/* Just past the last element. An empty vector may have a null pointer, to which C adds nothing. */
#define VEC_END(vec) ((vec).count > 0 ? (vec).at + (vec).count : (vec).at)

#endif
