/* Memory pools: the owner of every allocation and every foreign resource.
 *
 * A function that takes a Pool puts its result there. For working memory it opens a child pool and
 * frees that before it returns. A failure (see error.h) leaves all pools as they are, so whoever
 * frees an ancestor frees everything that the failed work had made.
 *
 * Allocation never returns NULL: it fails with STATUS_LIMIT, also when time is up (cutoff.h). A
 * pool and its children belong to one thread at a time; pool_new_for_thread makes a child that
 * another thread may use. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Pool Pool;

/* Returns NULL when there is no memory, since there is nothing yet to fail through. */
Pool *pool_new_root(void);
Pool *pool_new(Pool *parent);
/* Create and free it in the parent's thread. It has its own failure handler and no listener. */
Pool *pool_new_for_thread(Pool *parent);
/* Frees the children, runs the clean-ups (newest first), then frees the memory. Accepts NULL. */
void pool_free(Pool *pool);

/* The memory is zeroed, and aligned as malloc's is. */
__attribute__((returns_nonnull)) void *pool_alloc(Pool *pool, size_t count, size_t size);
/* Like realloc: added bytes are not zeroed. A NULL `memory` is allocated in `pool`; any other stays
 * with the pool that it came from. */
__attribute__((returns_nonnull)) void *pool_resize(Pool *pool, void *memory, size_t count,
                                                   size_t size);
__attribute__((returns_nonnull)) void *pool_copy(Pool *pool, const void *memory, size_t count,
                                                 size_t size);
/* Frees one allocation ahead of its pool. Accepts NULL. */
void pool_release(void *memory);

/* Calls cleanup(resource) when the pool is freed, or at once if recording that fails. */
void pool_defer(Pool *pool, void (*cleanup)(void *), void *resource);

/* Lets `count` more allocations succeed in this pool's thread, so tests can fail each in turn. */
void pool_ration(Pool *pool, uint64_t count);

/* For error.c and cutoff.c. */
struct ThreadState *pool_thread_state(Pool *pool);

#define NEW(pool, Type) ((Type *)pool_alloc((pool), 1, sizeof(Type)))
#define NEW_ARRAY(pool, Type, count) ((Type *)pool_alloc((pool), (count), sizeof(Type)))
#define COPY_ARRAY(pool, array, count) pool_copy((pool), (array), (count), sizeof *(array))

/* Starts to fetch what a loop will read some LOOK_AHEAD turns from now. It changes no result, so
 * without the empty statement GCC would drop the calls of a function that does nothing else. */
static inline void prefetch(const void *address) {
    __builtin_prefetch(address);
    __asm__ volatile("");
}

enum { LOOK_AHEAD = 16 };

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#endif
