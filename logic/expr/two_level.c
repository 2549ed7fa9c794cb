#include "logic/expr/two_level.h"

#include "base/cutoff.h"
#include "base/sort.h"

enum { MOST_UNINDEXED = 64, BLOCKS_IN_A_GROUP = 32 };

/* Narrows the cube to where a literal has `value`. Returns false if it is no literal. */
static bool require_literal(const Exprs *exprs, expr_id expr, bool value, word *cube) {
    const ExprNode *node = &exprs->nodes.at[expr];
    if (node->kind == EXPR_NOT)
        return require_literal(exprs, expr_operand(exprs, expr, 0), !value, cube);
    if (node->kind == EXPR_VARIABLE)
        cube_set(cube, node->value, (Literal)(cube_get(cube, node->value) & literal_of(value)));
    return node->kind == EXPR_VARIABLE;
}

static bool add_term(const Exprs *exprs, expr_id term, TwoLevel *form) {
    const ExprNode *node = &exprs->nodes.at[term];
    word *cube = cover_add(&form->terms, form->terms.layout->full);
    bool plain = node->kind == (form->inverted ? EXPR_OR : EXPR_AND);
    for (uint32_t i = 0; plain && i < node->operand_count; i++)
        plain = require_literal(exprs, expr_operand(exprs, term, i), !form->inverted, cube);
    plain = plain || require_literal(exprs, term, !form->inverted, cube);
    form->terms.count -= !cubes_meet(form->terms.layout, cube, cube);
    return plain;
}

typedef struct {
    const word *cube;
    uint32_t words, number;
} SortedTerm;

/* The last variables count most. In a circuit they are the flip-flops, which are always fixed. */
static int by_last_variables(const void *a, const void *b) {
    const SortedTerm *x = a, *y = b;
    for (uint32_t w = x->words; w-- > 0;)
        if (x->cube[w] != y->cube[w])
            return x->cube[w] < y->cube[w] ? -1 : 1;
    return 0;
}

/* Into the cube with that index, which may be the next. */
static void widen_to_hold(Cover *cover, size_t index, const word *cube) {
    word *wide = index == cover->count ? cover_add(cover, cube) : cover_at(cover, index);
    for (uint32_t w = 0; w < cover->layout->words; w++)
        wide[w] |= cube[w];
}

static void build_index(Pool *pool, TwoLevel *form) {
    const Layout *layout = form->terms.layout;
    const size_t count = form->terms.count;
    SortedTerm *sorted = NEW_ARRAY(pool, SortedTerm, count);
    for (uint32_t term = 0; term < count; term++)
        sorted[term] = (SortedTerm){cover_at(&form->terms, term), layout->words, term};
    sort_stably(sorted, count, sizeof *sorted, by_last_variables);

    uint32_t *order = NEW_ARRAY(pool, uint32_t, count);
    form->order = order;
    form->blocks = form->groups = cover_new(pool, layout);
    form->allow = NEW_ARRAY(pool, word, words_for(count) * layout->bits);
    for (size_t i = 0; i < count; i++) {
        const size_t block = i / WORD_BITS;
        order[i] = sorted[i].number;
        widen_to_hold(&form->blocks, block, sorted[i].cube);
        widen_to_hold(&form->groups, block / BLOCKS_IN_A_GROUP, sorted[i].cube);
        FOR_EACH_BIT (bit, sorted[i].cube, layout->words)
            bit_set(&form->allow[block * layout->bits + bit], i % WORD_BITS);
    }
    pool_release(sorted);
}

const TwoLevel *index_two_level(Pool *pool, const Exprs *exprs, const Layout *layout,
                                expr_id expr) {
    const ExprNode *node = &exprs->nodes.at[expr];
    TwoLevel *form = NEW(pool, TwoLevel);
    *form = (TwoLevel){.terms = cover_new(pool, layout), .inverted = node->kind == EXPR_AND};

    const bool has_terms = node->kind == EXPR_AND || node->kind == EXPR_OR;
    if (node->kind == EXPR_CONSTANT && node->value)
        cover_add(&form->terms, layout->full);
    if (!has_terms && node->kind != EXPR_CONSTANT && !add_term(exprs, expr, form))
        return NULL;

    for (uint32_t i = 0; has_terms && i < node->operand_count; i++)
        if (!add_term(exprs, expr_operand(exprs, expr, i), form))
            return NULL;

    if (form->terms.count > MOST_UNINDEXED)
        build_index(pool, form);
    return form;
}

static word block_terms_meeting(const TwoLevel *form, size_t block, const word *cube) {
    const Layout *layout = form->terms.layout;
    const word *allow = form->allow + block * layout->bits;
    if (!cubes_meet(layout, cover_at(&form->blocks, block), cube))
        return 0;
    word left = allow[0] | allow[1];
    for (uint32_t w = 0; w < layout->words; w++)
        for (word lacking = ~cube[w] & layout->full[w]; lacking && left; lacking &= lacking - 1)
            left &= allow[w * WORD_BITS + (word_lowest(lacking) ^ 1)];
    return left;
}

Cover terms_meeting(Pool *pool, const TwoLevel *form, const word *cube) {
    const Layout *layout = form->terms.layout;
    Cover terms = cover_new(pool, layout);
    if (!form->order || layout->binary == 0) {
        for (size_t term = 0; term < form->terms.count; term++)
            if (cubes_meet(layout, cover_at(&form->terms, term), cube))
                cover_add(&terms, cover_at(&form->terms, term));
        return terms;
    }

    keep_time(pool, form->blocks.count * layout->words);
    VEC(word) found = {0};
    for (size_t group = 0; group < form->groups.count; group++) {
        if (!cubes_meet(layout, cover_at(&form->groups, group), cube))
            continue;
        const size_t end = MIN((group + 1) * BLOCKS_IN_A_GROUP, form->blocks.count);
        for (size_t block = group * BLOCKS_IN_A_GROUP; block < end; block++)
            for (word left = block_terms_meeting(form, block, cube); left; left &= left - 1)
                PUSH(pool, found, form->order[block * WORD_BITS + word_lowest(left)]);
    }

    sort_words(found.at, found.count);
    for (size_t i = 0; i < found.count; i++)
        cover_add(&terms, cover_at(&form->terms, (size_t)found.at[i]));
    pool_release(found.at);
    return terms;
}
