/* Espresso's distance-one merge: two cubes that differ in one variable alone become one. Each
 * variable is tried once, by hashing, so the time is linear in the cubes and in the variables. */
#include "logic/heuristic/merge.h"

#include "base/keys.h"

static void merge_in_variable(Pool *pool, Cover *cover, uint32_t variable) {
    const Layout *layout = cover->layout;
    Keys others = keys_new(pool, layout->words);
    word *key = cube_new(pool, layout);
    size_t kept = 0;
    for (size_t i = 0; i < cover->count; i++) {
        cube_copy(layout, key, cover_at(cover, i));
        cube_set(key, variable, LITERAL_ANY);
        const uint32_t id = keys_intern(&others, key);
        if (id == kept)
            cube_copy(layout, cover_at(cover, kept++), cover_at(cover, i));
        else
            cube_set(cover_at(cover, id), variable,
                     cube_get(cover_at(cover, id), variable) |
                         cube_get(cover_at(cover, i), variable));
    }
    cover->count = kept;
}

Cover merge_neighbours(Pool *pool, const Cover *cover, uint64_t most_steps) {
    const Layout *layout = cover->layout;
    Cover merged = cover_copy(pool, cover);
    for (uint64_t v = layout->binary, steps = 0; v-- > 0 && steps < most_steps;) {
        Pool *scratch = pool_new(pool);
        merge_in_variable(scratch, &merged, (uint32_t)v);
        pool_free(scratch);
        steps += merged.count * layout->words;
    }
    return merged;
}
