/* A hash table with open addressing and linear probing. It is at most half full, so a lookup takes
 * expected constant time. Slots hold numbers only; the keys lie in one array, in that order. */
#include "base/keys.h"

#include <assert.h>
#include <string.h>

#include "base/cutoff.h"
#include "base/error.h"
#include "base/random.h"

enum { FEWEST_SLOTS = 16 };

static bool same_key(const word *a, const word *b, size_t width) {
    for (size_t i = 0; i < width; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *find_slot(const Keys *keys, const word *key) {
    assert(keys->count < keys->slot_count); /* an empty slot ends the search */
    uint64_t hash = 0;
    for (size_t i = 0; i < keys->width; i++)
        hash = scramble(hash ^ key[i]);
    for (;; hash++) {
        uint32_t *slot = &keys->slots[hash & (keys->slot_count - 1)];
        if (*slot == 0 || same_key(key_of(keys, *slot - 1), key, keys->width))
            return slot;
    }
}

static void grow(Keys *keys) {
    if (keys->count >= NO_KEY / 2)
        fail_out_of_memory(keys->pool);
    const size_t count = MAX(FEWEST_SLOTS, 2 * keys->slot_count);
    uint32_t *slots = NEW_ARRAY(keys->pool, uint32_t, count);
    pool_release(keys->slots);
    keys->slots = slots;
    keys->slot_count = count;

    for (uint32_t id = 0; id < keys->count; id++)
        *find_slot(keys, key_of(keys, id)) = id + 1;
}

uint32_t keys_find(const Keys *keys, const word *key) {
    return keys->count == 0 ? NO_KEY : *find_slot(keys, key) - 1;
}

uint32_t keys_intern(Keys *keys, const word *key) {
    if (2 * (size_t)keys->count >= keys->slot_count)
        grow(keys);
    uint32_t *slot = find_slot(keys, key);
    if (*slot == 0) {
        RESERVE(keys->pool, keys->words, keys->words.count + keys->width);
        memcpy(keys->words.at + keys->words.count, key, keys->width * sizeof *key);
        keys->words.count += keys->width;
        *slot = ++keys->count;
        keep_time_by_count(keys->pool, keys->count);
    }
    return *slot - 1;
}

Keys keys_copy(Pool *pool, const Keys *keys) {
    Keys copy = *keys;
    copy.pool = pool;
    copy.words.at = COPY_ARRAY(pool, keys->words.at, keys->words.count);
    copy.words.capacity = keys->words.count;
    copy.slots = COPY_ARRAY(pool, keys->slots, keys->slot_count);
    return copy;
}
