/* Successors of uncertainties, as in the textbook's successor tree. A block is split by one output
 * bit after another, until no two of its outputs conflict. A state that leaves the bit open goes
 * both ways, so with don't-cares the blocks overlap. */
#include "fsm/sequences/uncertainty.h"

#include "base/cutoff.h"
#include "base/random.h"
#include "base/sort.h"

enum {
    MOST_STATES_PAIRED = 24, /* of a larger block, only neighbours are looked at */
    MOST_STORED = 8000000,
    MOST_STORED_BYTES = 600000000,
};

Successors successors_new(Pool *pool, const Experiment *experiment, Budget *budget) {
    const Layout *layout = experiment->pairs.table->machine->outputs.layout;
    return (Successors){pool,
                        experiment,
                        budget,
                        .observed = cover_new(pool, layout),
                        .common = cube_new(pool, layout),
                        .branch = cube_new(pool, layout)};
}

IndexVec initial_uncertainty(Pool *pool, const Experiment *experiment) {
    IndexVec blocks = {0};
    PUSH(pool, blocks, (uint32_t)experiment->starts.count);
    for (size_t i = 0; i < experiment->starts.count; i++)
        PUSH(pool, blocks, experiment->starts.at[i]);
    return blocks;
}

static const word *output_on(const Successors *s, state_id state, uint32_t letter) {
    const LetterTable *table = s->experiment->pairs.table;
    return output_cube(table->machine, entry_at(table, state, letter).output);
}

static void note_outputs(Successors *s, size_t first, uint32_t letter) {
    const Layout *layout = s->observed.layout;
    word *seen = cover_add(&s->observed, output_on(s, s->work.at[first], letter));
    for (size_t i = first; i < s->work.count; i++)
        for (uint32_t at = 0; at < layout->words; at++)
            seen[at] |= output_on(s, s->work.at[i], letter)[at];
    cube_intersect(layout, seen, seen, s->branch);
}

/* Of the states in `work` from `first` on. */
static void add_image(Successors *s, size_t first, uint32_t letter) {
    const size_t count = s->work.count - first;
    RESERVE(s->pool, s->blocks, s->blocks.count + 1 + count);
    uint32_t *image = s->blocks.at + s->blocks.count + 1, kept = 0;
    for (size_t i = 0; i < count; i++)
        image[i] = entry_at(s->experiment->pairs.table, s->work.at[first + i], letter).next;
    sort_indices(image, count);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || image[i] != image[kept - 1] || s->experiment->kind == DISTINGUISHING)
            image[kept++] = image[i];
    image[-1] = kept;
    s->blocks.count += 1 + kept;
    budget_spend(s->budget, 4 + count * (1 + bits_to_number(count)));
    if (s->notes_outputs)
        note_outputs(s, first, letter);
}

static uint32_t conflicting_bit(Successors *s, size_t first, uint32_t letter) {
    const Layout *layout = s->observed.layout;
    cube_copy(layout, s->common, layout->full);
    for (size_t i = first; i < s->work.count; i++)
        cube_intersect(layout, s->common, s->common, output_on(s, s->work.at[i], letter));
    budget_spend(s->budget, 4 + (s->work.count - first) * (2 + layout->words));
    for (uint32_t at = 0; at < layout->words; at++) {
        const word empty = ~(s->common[at] | s->common[at] >> 1) & layout->zero_bits[at];
        if (empty)
            return (at * WORD_BITS + word_lowest(empty)) / 2;
    }
    return NO_BIT;
}

static void split(Successors *s, size_t first, uint32_t letter) {
    const bool looks = s->experiment->pairs.goal != BY_MERGING && s->work.count - first > 1;
    const uint32_t bit = looks ? conflicting_bit(s, first, letter) : NO_BIT;
    if (bit == NO_BIT) {
        add_image(s, first, letter);
        return;
    }

    const size_t end = s->work.count;
    for (Literal value = LITERAL_ZERO; value <= LITERAL_ONE && !s->budget->exhausted; value++) {
        for (size_t i = first; i < end; i++)
            if (cube_get(output_on(s, s->work.at[i], letter), bit) & value)
                PUSH(s->pool, s->work, s->work.at[i]);
        cube_set(s->branch, bit, value);
        split(s, end, letter);
        s->work.count = end;
    }
    cube_set(s->branch, bit, LITERAL_ANY);
    if (s->blocks.count > MOST_STORED)
        budget_spend(s->budget, s->budget->limit - MIN(s->budget->limit, s->budget->spent));
}

void follow_letter(Successors *s, const IndexVec *blocks, uint32_t letter) {
    s->blocks.count = s->observed.count = 0;
    keep_time(s->pool, 16 * blocks->count);
    FOR_EACH_BLOCK (block, *blocks) {
        RESERVE(s->pool, s->work, *block);
        memcpy(s->work.at, block + 1, *block * sizeof *block);
        s->work.count = *block;
        split(s, 0, letter);
    }
}

/* Blocks go by their hashes. Where those collide, one uncertainty may have two forms, which costs
 * only time. A single state matters only if it could come to an open transition. */
void normalize_successors(Successors *s) {
    s->order.count = 0;
    FOR_EACH_BLOCK (block, s->blocks) {
        if (*block == 1 && s->experiment->pairs.table->is_total)
            continue;
        word hash = 0;
        for (uint32_t i = 0; i <= *block; i++)
            hash = scramble(hash + block[i]);
        PUSH(s->pool, s->order, pair_key(pair_first(hash), (uint32_t)(block - s->blocks.at)));
    }
    sort_words(s->order.at, s->order.count);

    const IndexVec old = s->blocks;
    s->blocks = s->work;
    s->work = old;
    s->blocks.count = 0;
    RESERVE(s->pool, s->blocks, old.count);
    const uint32_t *last = NULL;
    for (size_t i = 0; i < s->order.count; i++) {
        const uint32_t *block = old.at + pair_second(s->order.at[i]);
        const size_t bytes = (1 + *block) * sizeof *block;
        if (last && *last == *block && memcmp(last, block, bytes) == 0)
            continue;
        memcpy(s->blocks.at + s->blocks.count, block, bytes);
        s->blocks.count += 1 + *block;
        last = block;
    }
    budget_spend(s->budget, 2 * old.count + 4 * s->order.count);
}

static void look_at_pairs(const Experiment *e, const uint32_t *states, uint32_t count,
                          Outlook *outlook) {
    for (uint32_t i = 1; i < count; i++) {
        for (uint32_t j = count > MOST_STATES_PAIRED ? i - 1 : 0; j < i; j++) {
            const uint32_t distance = pair_distance(&e->pairs, states[i], states[j]);
            outlook->nearest = MIN(outlook->nearest, distance);
            outlook->farthest = MAX(outlook->farthest, distance);
            outlook->total += distance;
            if (states[i] == states[j])
                outlook->prospect = PROSPECT_MERGED;
        }
    }
}

Outlook outlook_of(const Experiment *e, const IndexVec *blocks, Budget *budget) {
    Outlook outlook = {.nearest = UINT32_MAX};
    bool has_open = false;
    FOR_EACH_BLOCK (block, *blocks) {
        const uint32_t size = *block;
        if (block[size] == NO_STATE && (size > 1 || e->kind != DISTINGUISHING))
            return (Outlook){.prospect = PROSPECT_UNSPECIFIED};
        has_open |= block[size] == NO_STATE;
        outlook.pairs += size * (size - 1) / 2;
        look_at_pairs(e, block + 1, size, &outlook);
        budget_spend(budget, size > MOST_STATES_PAIRED ? size : size * size / 2);
    }

    if (outlook.pairs == 0)
        outlook.prospect = PROSPECT_REACHED;
    else if (has_open)
        outlook.prospect = PROSPECT_UNSPECIFIED;
    else if (outlook.nearest == 0 && outlook.prospect == PROSPECT_OPEN)
        outlook.prospect = PROSPECT_HOPELESS;
    return outlook;
}

uint32_t store_uncertainty(UncertaintyStore *store, const IndexVec *blocks) {
    const Span bytes = {blocks->count > 0 ? (const char *)blocks->at : "",
                        blocks->count * sizeof *blocks->at};
    const uint32_t id = names_intern(&store->lists, bytes);
    if (id == store->sizes.count)
        PUSH(store->lists.pool, store->sizes, (uint32_t)blocks->count);
    return id;
}

void recall_uncertainty(Pool *pool, const UncertaintyStore *store, uint32_t id, IndexVec *blocks) {
    blocks->count = store->sizes.at[id];
    RESERVE(pool, *blocks, blocks->count);
    memcpy(blocks->at, name_of(&store->lists, id), blocks->count * sizeof *blocks->at);
}

bool store_is_full(const UncertaintyStore *store) {
    return store->sizes.count > MOST_STORED || store->lists.bytes.length > MOST_STORED_BYTES;
}
