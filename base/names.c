/* A hash table with open addressing and linear probing, at most half full. A large one is bound by
 * cache misses, so a slot holds enough to settle most comparisons, and lookups can be prefetched.
 */
#include "base/names.h"

#include <assert.h>

#include "base/bits.h"
#include "base/cutoff.h"
#include "base/random.h"

enum {
    BATCH = 128,            /* names prefetched together: enough to overlap the misses */
    CACHED_SLOTS = 1 << 12, /* a table this small stays in the cache without that */
    SHORT_NAME = 8,         /* bytes that a key holds exactly */
    FEWEST_NAMES = 8,
};

static uint64_t four_bytes(const char *at) {
    uint32_t bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

/* The last read overlaps the one before it, which spares a loop over single bytes. */
static inline uint64_t key_for(Span name) {
    uint64_t key = 0;
    size_t i = 0;
    if (name.length < 4) {
        for (; i < name.length; i++)
            key = key << 8 | (unsigned char)name.at[i];
        return key;
    }
    for (; i + SHORT_NAME < name.length; i += 4)
        key = scramble(key ^ four_bytes(name.at + i));
    return key ^ (four_bytes(name.at + i) << 32 | four_bytes(span_end(name) - 4));
}

static size_t first_slot(const Names *names, uint64_t key) {
    return scramble(key) & (names->slot_count - 1);
}

/* The slot that holds the name, or the empty one where it belongs. */
static inline NameSlot *find_slot(const Names *names, Span name, uint64_t key) {
    assert(names->count < names->slot_count); /* an empty slot ends the search */
    for (size_t i = first_slot(names, key);; i = (i + 1) & (names->slot_count - 1)) {
        NameSlot *slot = &names->slots[i];
        if (slot->id_plus_one == 0 ||
            (slot->key == key && slot->length == name.length &&
             (name.length <= SHORT_NAME ||
              memcmp(name.at, name_of(names, slot->id_plus_one - 1), name.length) == 0)))
            return slot;
    }
}

void names_reserve(Names *names, size_t total) {
    if (2 * total <= names->slot_count)
        return;

    const size_t count = (size_t)2 << bits_to_number(MAX(FEWEST_NAMES, total)),
                 old_count = names->slot_count;
    RESERVE(names->pool, names->starts, count / 2);
    NameSlot *old = names->slots;
    names->slots = NEW_ARRAY(names->pool, NameSlot, count);
    names->slot_count = count;

    for (size_t from = 0; from < old_count; from++) {
        if (old[from].id_plus_one == 0)
            continue;
        size_t to = first_slot(names, old[from].key);
        while (names->slots[to].id_plus_one != 0)
            to = (to + 1) & (count - 1);
        names->slots[to] = old[from];
    }
    pool_release(old);
}

uint32_t names_find(const Names *names, Span name) {
    return names->count == 0 ? NO_NAME : find_slot(names, name, key_for(name))->id_plus_one - 1;
}

uint32_t names_intern(Names *names, Span name) {
    if (2 * (size_t)names->count >= names->slot_count)
        names_reserve(names, (size_t)names->count + 1);

    const uint64_t key = key_for(name);
    NameSlot *slot = find_slot(names, name, key);
    if (slot->id_plus_one == 0) {
        if (names->bytes.length + name.length >= UINT32_MAX)
            fail(names->pool, STATUS_LIMIT, "the names take more than 4 GB together");
        PUSH(names->pool, names->starts, (uint32_t)names->bytes.length);
        put_span(&names->bytes, name);
        put_char(&names->bytes, '\0');
        *slot = (NameSlot){key, (uint32_t)name.length, ++names->count};
        keep_time_by_count(names->pool, names->count);
    }
    return slot->id_plus_one - 1;
}

/* Looking up a long name reads a slot, then a start, then the bytes. Each of these is fetched for
 * the whole batch at once. */
static void prefetch_batch(const Names *names, const Span *batch, size_t count) {
    assert(count <= BATCH);
    const NameSlot *slots[BATCH];
    size_t long_names = 0;
    for (size_t i = 0; i < count; i++) {
        slots[long_names] = &names->slots[first_slot(names, key_for(batch[i]))];
        prefetch(slots[long_names]);
        long_names += batch[i].length > SHORT_NAME;
    }
    for (size_t i = 0; i < long_names; i++)
        if (slots[i]->id_plus_one != 0)
            prefetch(&names->starts.at[slots[i]->id_plus_one - 1]);
    for (size_t i = 0; i < long_names; i++)
        if (slots[i]->id_plus_one != 0)
            prefetch(name_of(names, slots[i]->id_plus_one - 1));
}

void names_prefetch(const Names *names, const Span *coming, size_t count) {
    for (size_t i = 0; names->slot_count > CACHED_SLOTS && i < count; i += BATCH)
        prefetch_batch(names, coming + i, MIN(BATCH, count - i));
}

uint32_t names_add_unique(Names *names, const char *name) {
    const uint32_t fresh = names->count;
    names_intern(names, span_of(name));
    for (uint32_t suffix = 2; names->count == fresh; suffix++) {
        char *variant = format_string(names->pool, "%s_%u", name, suffix);
        names_intern(names, span_of(variant));
        pool_release(variant);
    }
    return fresh;
}

void names_renumber(Names *names, const uint32_t *renumbered) {
    uint32_t *starts = COPY_ARRAY(names->pool, names->starts.at, names->count);
    for (uint32_t id = 0; id < names->count; id++) {
        assert(renumbered[id] < names->count);
        names->starts.at[renumbered[id]] = starts[id];
    }
    for (size_t i = 0; i < names->slot_count; i++)
        if (names->slots[i].id_plus_one != 0)
            names->slots[i].id_plus_one = renumbered[names->slots[i].id_plus_one - 1] + 1;
    pool_release(starts);
}

Names names_copy(Pool *pool, const Names *names) {
    Names copy = *names;
    copy.pool = pool;
    copy.bytes = text_new(pool);
    put_span(&copy.bytes, (Span){names->bytes.bytes, names->bytes.length});
    copy.starts.at = COPY_ARRAY(pool, names->starts.at, names->count);
    copy.starts.capacity = names->count;
    copy.slots = COPY_ARRAY(pool, names->slots, names->slot_count);
    return copy;
}

Names names_numbered(Pool *pool, const char *stem, uint32_t count) {
    Names names = names_new(pool);
    for (uint32_t i = 1; i <= count; i++)
        names_intern(&names, span_of(count == 1 ? stem : format_string(pool, "%s%u", stem, i)));
    return names;
}

uint32_t names_in_common(const Names *a, const Names *b) {
    uint32_t common = 0;
    for (uint32_t id = 0; id < a->count; id++)
        common += names_find(b, span_of(name_of(a, id))) != NO_NAME;
    return common;
}

bool names_equal(const Names *a, const Names *b) {
    for (uint32_t id = 0; id < MIN(a->count, b->count); id++)
        if (strcmp(name_of(a, id), name_of(b, id)) != 0)
            return false;
    return a->count == b->count;
}
