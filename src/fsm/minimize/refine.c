/* Hopcroft's refinement, with weights in place of letters, in O(m log n) for m rows and n states.
 *
 * Two states can stay together only if, for every block, the same inputs take them into it. So a
 * block (the splitter) hands each row that enters it the row's weight (weights.h), and every block
 * is split by the weights that its states have gathered. When a block splits, only its smaller
 * part needs a turn as splitter: weights add up, so the larger one can split nothing further.
 *
 * States with different weights do differ, so the count is a true lower bound. The rare chance
 * that different states weigh the same is left to the self-check. */
#include "fsm/minimize/refine.h"

#include "fsm/graph.h"
#include "fsm/minimize/weights.h"

#define NONE UINT32_MAX

typedef struct {
    uint32_t begin, end; /* in `order` */
} Block;

typedef struct {
    class_id block;
    uint32_t position; /* in `order` */
    uint32_t touch;    /* its entry in `touches`, or NONE */
} Whereabouts;

typedef struct {
    weight gathered;
    state_id state;
    uint32_t next_alike; /* the next touch of the same block and weight */
} Touch;

typedef struct {
    Pool *pool;
    state_id *order; /* the states, block by block */
    Whereabouts *of;
    VEC(Block) blocks;
    VEC(Touch) touches;
    IndexVec groups; /* a hash table of the first touch of each block and weight */
} Refinement;

static void touch(Refinement *r, state_id state, weight added) {
    uint32_t *entry = &r->of[state].touch;
    if (*entry == NONE) {
        *entry = (uint32_t)r->touches.count;
        r->touches.at[r->touches.count++] = (Touch){0, state, NONE};
    }
    r->touches.at[*entry].gathered = weight_sum(r->touches.at[*entry].gathered, added);
}

/* Moves a group to the end of its block and cuts there. The smaller part becomes the new block. */
static void split_off(Refinement *r, uint32_t first_touch) {
    const class_id id = r->of[r->touches.at[first_touch].state].block;
    const Block whole = r->blocks.at[id];
    uint32_t cut = whole.end;
    for (uint32_t t = first_touch; t != NONE; t = r->touches.at[t].next_alike) {
        const state_id state = r->touches.at[t].state, displaced = r->order[--cut];
        r->order[r->of[displaced].position = r->of[state].position] = displaced;
        r->order[r->of[state].position = cut] = state;
    }
    if (cut == whole.begin)
        return;
    const Block front = {whole.begin, cut}, back = {cut, whole.end};
    const bool back_is_smaller = back.end - cut <= cut - front.begin;
    const Block smaller = back_is_smaller ? back : front;
    r->blocks.at[id] = back_is_smaller ? front : back;
    for (uint32_t i = smaller.begin; i < smaller.end; i++)
        r->of[r->order[i]].block = (class_id)r->blocks.count;
    r->blocks.at[r->blocks.count++] = smaller;
}

static void split_by_weights(Refinement *r) {
    const size_t slots = (size_t)2 << bits_to_number(r->touches.count);
    RESERVE(r->pool, r->groups, slots);
    memset(r->groups.at, 0xff, slots * sizeof *r->groups.at);
    for (uint32_t t = 0; t < r->touches.count; t++) {
        Touch *touched = &r->touches.at[t];
        const class_id block = r->of[touched->state].block;
        r->of[touched->state].touch = NONE;
        if (r->blocks.at[block].end - r->blocks.at[block].begin == 1)
            continue;
        for (size_t slot = scramble(touched->gathered + block);; slot++) {
            uint32_t *first = &r->groups.at[slot & (slots - 1)];
            if (*first == NONE || (r->touches.at[*first].gathered == touched->gathered &&
                                   r->of[r->touches.at[*first].state].block == block)) {
                touched->next_alike = *first;
                *first = t;
                break;
            }
        }
    }
    for (size_t slot = 0; slot < slots; slot++)
        if (r->groups.at[slot] != NONE)
            split_off(r, r->groups.at[slot]);
    r->touches.count = 0;
}

static Refinement one_block(Pool *pool, const bool *kept, uint32_t states) {
    Refinement r = {.pool = pool,
                    .order = NEW_ARRAY(pool, state_id, states),
                    .of = NEW_ARRAY(pool, Whereabouts, states)};
    RESERVE(pool, r.blocks, states);
    RESERVE(pool, r.touches, states);
    uint32_t count = 0;
    for (state_id state = 0; state < states; state++) {
        r.of[state] = (Whereabouts){kept[state] ? 0 : NO_CLASS, count, NONE};
        if (kept[state])
            r.order[count++] = state;
    }
    r.blocks.at[r.blocks.count++] = (Block){0, count};
    return r;
}

/* Gives each output a random factor, so that a state's sum tells which inputs give which output. */
static void split_by_outputs(Refinement *r, const Machine *machine, const RowWeights *weights,
                             Random *random) {
    weight *factor = NEW_ARRAY(r->pool, weight, machine->output_cubes.count);
    for (cube_id output = FULL_CUBE + 1; output < machine->output_cubes.count; output++)
        factor[output] = random_weight(random);
    for (uint32_t i = 0; i < r->blocks.at[0].end; i++) {
        touch(r, r->order[i], 0);
        FOR_EACH_ROW (row, machine, r->order[i])
            touch(r, r->order[i],
                  weight_product(factor[row->output],
                                 weights->values[weights->index[row - machine->rows.at]]));
    }
    split_by_weights(r);
}

Classes equivalent_states(Pool *pool, const Machine *machine, const bool *kept, uint64_t seed) {
    const uint32_t states = state_count(machine);
    Pool *scratch = pool_new(pool);
    Random random = {seed};
    const RowWeights weights = weigh_rows(scratch, machine, &random);
    const Arrivals arrivals = machine_arrivals(scratch, machine);
    Refinement r = one_block(scratch, kept, states);
    const uint32_t kept_count = r.blocks.at[0].end;
    split_by_outputs(&r, machine, &weights, &random);
    for (class_id splitter = 0; splitter < r.blocks.count && r.blocks.count < kept_count;
         splitter++) {
        for (uint32_t i = r.blocks.at[splitter].begin; i < r.blocks.at[splitter].end; i++)
            for (row_id a = arrivals.first[r.order[i]]; a < arrivals.first[r.order[i] + 1]; a++)
                if (r.of[arrivals.at[a].source].block != NO_CLASS)
                    touch(&r, arrivals.at[a].source,
                          weights.values[weights.index[arrivals.at[a].row]]);
        split_by_weights(&r);
    }
    class_id *block = NEW_ARRAY(pool, class_id, states);
    for (state_id state = 0; state < states; state++)
        block[state] = r.of[state].block;
    pool_free(scratch);
    const Classes classes = classes_of_partition(pool, block, states);
    pool_release(block);
    return classes;
}
