/* Region-based memory management, with a tree of regions. Each pool keeps its blocks and its
 * children in doubly linked rings, so adding or releasing one takes constant time. */
#include "base/pool.h"

#include <assert.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "base/grace.h"
#include "base/os/memory.h"
#include "base/thread_state.h"

/* From this size on, huge pages save more time in the page tables than they waste memory. */
enum { LARGE_BLOCK = 4 << 20 };
/* An allocation stands for the work that goes with it, in steps of keep_time(). */
enum { STEPS_OF_A_BLOCK = 1024, BYTES_OF_A_STEP = 4 };

/* Each allocation is a malloc of its own behind this header, so sanitizers see every overrun. */
typedef struct RingLink {
    alignas(max_align_t) struct RingLink *previous;
    struct RingLink *next;
} RingLink;

typedef struct Cleanup {
    struct Cleanup *next;
    void (*run)(void *);
    void *resource;
} Cleanup;

struct Pool {
    RingLink siblings; /* first, so that a link of `children` is the child itself */
    RingLink children;
    RingLink blocks;
    Cleanup *cleanups;
    ThreadState *thread;
    ThreadState own_thread; /* used by a root and by a pool made for a thread */
};

static void ring_clear(RingLink *ring) {
    ring->previous = ring->next = ring;
}

static void ring_insert(RingLink *ring, RingLink *link) {
    link->previous = ring;
    link->next = ring->next;
    ring->next->previous = link;
    ring->next = link;
}

static void ring_remove(const RingLink *link) {
    assert(link->previous->next == link && link->next->previous == link);
    link->previous->next = link->next;
    link->next->previous = link->previous;
}

static bool may_allocate(Pool *pool) {
    if (pool->thread->allocations_left == 0)
        return false;
    pool->thread->allocations_left--;
    return true;
}

static size_t block_size(Pool *pool, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX - sizeof(RingLink) ||
        !may_allocate(pool))
        thread_fail_out_of_memory(pool->thread);
    thread_keep_time(pool->thread, STEPS_OF_A_BLOCK + bytes / BYTES_OF_A_STEP);
    return bytes + sizeof(RingLink);
}

static void advise_if_large(RingLink *block, size_t bytes) {
    if (bytes >= LARGE_BLOCK)
        os_ask_for_huge_pages(block, bytes);
}

Pool *pool_new_root(void) {
    Pool *pool = calloc(1, sizeof *pool);
    if (!pool)
        return NULL;
    ring_clear(&pool->siblings);
    ring_clear(&pool->children);
    ring_clear(&pool->blocks);
    pool->own_thread.allocations_left = UINT64_MAX;
    pool->thread = &pool->own_thread;
    return pool;
}

Pool *pool_new_for_thread(Pool *parent) {
    Pool *pool = may_allocate(parent) ? pool_new_root() : NULL;
    if (!pool)
        thread_fail_out_of_memory(parent->thread);
    ring_insert(&parent->children, &pool->siblings);
    pool->own_thread.cutoff = parent->thread->cutoff;
    pool->own_thread.spare_work_began = parent->thread->spare_work_began;
    return pool;
}

Pool *pool_new(Pool *parent) {
    Pool *pool = pool_new_for_thread(parent);
    pool->thread = parent->thread;
    return pool;
}

static void destroy(Pool *pool) {
    for (RingLink *child = pool->children.next, *next; child != &pool->children; child = next) {
        next = child->next;
        destroy((Pool *)child);
    }
    for (Cleanup *cleanup = pool->cleanups, *next; cleanup; cleanup = next) {
        next = cleanup->next;
        cleanup->run(cleanup->resource);
        free(cleanup);
    }
    for (RingLink *block = pool->blocks.next, *next; block != &pool->blocks; block = next) {
        next = block->next;
        free(block);
    }
    free(pool);
}

void pool_free(Pool *pool) {
    if (!pool)
        return;
    ring_remove(&pool->siblings);
    destroy(pool);
}

void *pool_alloc(Pool *pool, size_t count, size_t size) {
    const size_t bytes = block_size(pool, count, size);
    RingLink *block = calloc(1, bytes);
    if (!block)
        thread_fail_out_of_memory(pool->thread);
    advise_if_large(block, bytes);
    ring_insert(&pool->blocks, block);
    return block + 1;
}

void *pool_resize(Pool *pool, void *memory, size_t count, size_t size) {
    const size_t bytes = block_size(pool, count, size);
    RingLink *block = realloc(memory ? (RingLink *)memory - 1 : NULL, bytes);
    if (!block)
        thread_fail_out_of_memory(pool->thread);
    advise_if_large(block, bytes);
    if (memory)
        block->previous->next = block->next->previous = block;
    else
        ring_insert(&pool->blocks, block);
    return block + 1;
}

void *pool_copy(Pool *pool, const void *memory, size_t count, size_t size) {
    void *copy = pool_resize(pool, NULL, count, size);
    if (count > 0)
        memcpy(copy, memory, count * size);
    return copy;
}

void pool_release(void *memory) {
    if (!memory)
        return;
    RingLink *block = (RingLink *)memory - 1;
    ring_remove(block);
    free(block);
}

void pool_defer(Pool *pool, void (*cleanup)(void *), void *resource) {
    Cleanup *entry = may_allocate(pool) ? malloc(sizeof *entry) : NULL;
    if (!entry) {
        cleanup(resource);
        thread_fail_out_of_memory(pool->thread);
    }
    *entry = (Cleanup){pool->cleanups, cleanup, resource};
    pool->cleanups = entry;
}

void pool_ration(Pool *pool, uint64_t count) {
    pool->thread->allocations_left = count;
}

ThreadState *pool_thread_state(Pool *pool) {
    return pool->thread;
}
