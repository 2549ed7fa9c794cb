#include "base/names.h"

#include "base/random.h"

static uint32_t hash_name(Span name) {
    uint64_t hash = name.length;
    size_t i = 0;
    for (uint64_t chunk; i + sizeof chunk <= name.length; i += sizeof chunk) {
        memcpy(&chunk, name.at + i, sizeof chunk);
        hash = scramble(hash ^ chunk);
    }
    uint64_t tail = 0;
    for (; i < name.length; i++)
        tail = tail << 8 | (unsigned char)name.at[i];
    return (uint32_t)scramble(hash ^ tail << 8);
}

/* The slot that holds the name, or the empty one where it belongs. */
static NameSlot *find_slot(const Names *names, Span name, uint32_t hash) {
    for (size_t i = hash;; i++) {
        NameSlot *slot = &names->slots[i & (names->slot_count - 1)];
        if (slot->id_plus_one == 0 ||
            (slot->hash == hash && span_is(name, name_of(names, slot->id_plus_one - 1))))
            return slot;
    }
}

static void grow(Names *names) {
    const size_t count = MAX(16, 2 * names->slot_count);
    NameSlot *slots = NEW_ARRAY(names->pool, NameSlot, count);
    for (size_t old = 0; old < names->slot_count; old++) {
        if (names->slots[old].id_plus_one == 0)
            continue;
        size_t i = names->slots[old].hash;
        while (slots[i & (count - 1)].id_plus_one != 0)
            i++;
        slots[i & (count - 1)] = names->slots[old];
    }
    pool_release(names->slots);
    names->slots = slots;
    names->slot_count = count;
}

uint32_t names_find(const Names *names, Span name) {
    return names->count == 0 ? NO_NAME : find_slot(names, name, hash_name(name))->id_plus_one - 1;
}

uint32_t names_intern(Names *names, Span name) {
    if (2 * (size_t)names->count >= names->slot_count)
        grow(names);
    const uint32_t hash = hash_name(name);
    NameSlot *slot = find_slot(names, name, hash);
    if (slot->id_plus_one == 0) {
        if (names->bytes.length + name.length >= UINT32_MAX)
            fail(names->pool, STATUS_LIMIT, "the names take more than 4 GB together");
        PUSH(names->pool, names->starts, (uint32_t)names->bytes.length);
        put_span(&names->bytes, name);
        put_char(&names->bytes, '\0');
        *slot = (NameSlot){hash, ++names->count};
    }
    return slot->id_plus_one - 1;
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
    for (uint32_t id = 0; id < names->count; id++)
        names->starts.at[renumbered[id]] = starts[id];
    for (size_t i = 0; i < names->slot_count; i++)
        if (names->slots[i].id_plus_one != 0)
            names->slots[i].id_plus_one = renumbered[names->slots[i].id_plus_one - 1] + 1;
    pool_release(starts);
}

Names names_copy(Pool *pool, const Names *names) {
    Names copy = names_new(pool);
    for (uint32_t id = 0; id < names->count; id++)
        names_intern(&copy, span_of(name_of(names, id)));
    return copy;
}

Names names_numbered(Pool *pool, const char *stem, uint32_t count) {
    Names names = names_new(pool);
    for (uint32_t i = 1; i <= count; i++)
        names_intern(&names, span_of(count == 1 ? stem : format_string(pool, "%s%u", stem, i)));
    return names;
}

bool names_equal(const Names *a, const Names *b) {
    for (uint32_t id = 0; id < MIN(a->count, b->count); id++)
        if (strcmp(name_of(a, id), name_of(b, id)) != 0)
            return false;
    return a->count == b->count;
}

enum { LONGEST_SUGGESTION = 40 };

/* Insertions, deletions, changes and swaps of neighbours. The case of a letter costs nothing. */
static size_t edit_distance(Span a, Span b) {
    uint8_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            int best = (int)MAX(i, j);
            if (i > 0 && j > 0) {
                best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = MIN(best, cost[i - 1][j - 1] + ((a.at[i - 1] | ' ') != (b.at[j - 1] | ' ')));
            }
            if (i > 1 && j > 1 && a.at[i - 1] == b.at[j - 2] && a.at[i - 2] == b.at[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a.length][b.length];
}

const char *suggest_name(Pool *pool, Span typed, const Names *names) {
    const char *nearest = NULL;
    size_t to_beat = (typed.length + 1) / 3 + 1;
    for (uint32_t id = 0; id < names->count && typed.length <= LONGEST_SUGGESTION; id++) {
        const Span name = span_of(name_of(names, id));
        const size_t distance =
            name.length <= LONGEST_SUGGESTION ? edit_distance(typed, name) : SIZE_MAX;
        if (distance < to_beat) {
            to_beat = distance;
            nearest = name.at;
        }
    }
    return nearest ? format_string(pool, "; did you mean '%s'?", nearest) : "";
}

const char *suggest_word(Pool *pool, Span typed, const char *const *words) {
    Names names = names_new(pool);
    for (; *words; words++)
        names_intern(&names, span_of(*words));
    return suggest_name(pool, typed, &names);
}

const char *list_words(Pool *pool, const char *const *words) {
    Text list = text_new(pool);
    for (size_t i = 0; words[i]; i++)
        put_format(&list, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    return text_string(&list);
}

uint32_t parse_choice(Pool *pool, Span typed, const char *const *words, Place place,
                      const char *what) {
    for (uint32_t i = 0; words[i]; i++)
        if (span_is_keyword(typed, words[i]))
            return i;
    fail_at(pool, place, "%s must be %s, not '%.*s'", what, list_words(pool, words),
            SPAN_ARGS(typed));
}
