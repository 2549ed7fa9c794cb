#include "logic/cover.h"

#include "base/vec.h"

void cover_reserve(Cover *cover, size_t count) {
    cover->words = vec_make_room(cover->pool, cover->words, &cover->capacity, count,
                                 cover->layout->words * sizeof(word));
}

void cover_append(Cover *cover, const Cover *more) {
    cover_reserve(cover, cover->count + more->count);
    for (size_t i = 0; i < more->count; i++)
        cover_add(cover, cover_at(more, i));
}

Cover cover_copy(Pool *pool, const Cover *cover) {
    Cover copy = cover_new(pool, cover->layout);
    cover_append(&copy, cover);
    return copy;
}

void cover_release(Cover *cover) {
    pool_release(cover->words);
    *cover = cover_new(cover->pool, cover->layout);
}
