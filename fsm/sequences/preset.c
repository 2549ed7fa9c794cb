/* Preset experiments. A first one comes from the greedy method of Natarajan and Eppstein, which
 * settles the nearest pair again and again; in a complete machine, that cannot fail to synchronize
 * or to home. Then the successor tree is searched breadth first, by ever wider beams, and cut
 * wherever some pair is too far apart for a shorter result. A beam that drops nothing is a proof.
 */
#include "base/cutoff.h"
#include "base/heap.h"
#include "base/limits.h"
#include "fsm/sequences/uncertainty.h"

enum { FIRST_WIDTH = 16, WIDENING = 16, STEPS_TO_STORE = 40 };

static void add_nearest_word(Pool *pool, const Experiment *e, const IndexVec *blocks,
                             IndexVec *letters, Budget *budget) {
    uint32_t nearest = UINT32_MAX;
    state_id a = NO_STATE, b = NO_STATE;
    FOR_EACH_BLOCK (block, *blocks) {
        for (uint32_t i = 2; i <= *block && nearest > 1; i++) {
            budget_spend(budget, i);
            keep_time(pool, i);
            for (uint32_t j = 1; j < i; j++) {
                const uint32_t distance = pair_distance(&e->pairs, block[i], block[j]);
                if (distance > 0 && distance < nearest) {
                    nearest = distance;
                    a = block[i];
                    b = block[j];
                }
            }
        }
    }
    add_settling_word(pool, &e->pairs, a, b, letters);
}

static void take_result(Pool *pool, Experiment *e, const IndexVec *letters, const Effort *effort) {
    e->verdict = EXPERIMENT_FOUND;
    e->length = (uint32_t)letters->count;
    e->letters.count = 0;
    for (size_t i = 0; i < letters->count; i++)
        PUSH(pool, e->letters, letters->at[i]);
    effort_report(effort, (Progress){"inputs", e->lower_bound, e->length});
}

static void settle_pairs_greedily(Pool *pool, Experiment *e, const Effort *effort) {
    Pool *scratch = pool_new(pool);
    Budget budget = budget_for_finding(effort);
    Successors next = successors_new(scratch, e, &budget);
    IndexVec blocks = initial_uncertainty(scratch, e), letters = {0};
    Prospect prospect = outlook_of(e, &blocks, &budget).prospect;
    for (size_t done = 0; prospect == PROSPECT_OPEN && done < MAX_CLOCKS && !budget.exhausted;) {
        if (done == letters.count)
            add_nearest_word(scratch, e, &blocks, &letters, &budget);
        follow_letter(&next, &blocks, letters.at[done++]);
        normalize_successors(&next);
        prospect = outlook_of(e, &next.blocks, &budget).prospect;

        const IndexVec spare = blocks;
        blocks = next.blocks;
        next.blocks = spare;
    }
    if (prospect == PROSPECT_REACHED && !budget.exhausted)
        take_result(pool, e, &letters, effort);
    pool_free(scratch);
}

typedef struct {
    uint32_t parent, letter;
} TreeLink;

typedef struct {
    Pool *pool, *scratch;
    Experiment *experiment;
    Budget *budget;
    Successors next;
    UncertaintyStore seen;
    VEC(TreeLink) links; /* for each of those */
    IndexVec blocks;
    Heap coming; /* the next level, the most promising first */
    bool is_done;
} TreeBeam;

static void take_branch(TreeBeam *s, uint32_t node, uint32_t letter, uint32_t length) {
    const IndexVec letters = {NEW_ARRAY(s->scratch, uint32_t, length), length, length};
    for (TreeLink link = {node, letter}; length > 0; link = s->links.at[link.parent])
        letters.at[--length] = link.letter;
    take_result(s->pool, s->experiment, &letters, s->budget->effort);
    s->is_done = true;
}

/* `depth` is that of the successors. */
static void expand_node(TreeBeam *s, uint32_t node, uint32_t depth) {
    const Experiment *e = s->experiment;
    const IndexVec *letters = &e->pairs.table->distinct;
    recall_uncertainty(s->scratch, &s->seen, node, &s->blocks);
    for (const uint32_t *letter = letters->at; letter < VEC_END(*letters) && !s->is_done;
         letter++) {
        follow_letter(&s->next, &s->blocks, *letter);
        if (s->budget->exhausted)
            return;
        const Outlook outlook = outlook_of(e, &s->next.blocks, s->budget);
        if (outlook.prospect == PROSPECT_REACHED)
            take_branch(s, node, *letter, depth);
        if (outlook.prospect != PROSPECT_OPEN ||
            (e->verdict == EXPERIMENT_FOUND && depth + outlook.farthest >= e->length))
            continue;

        normalize_successors(&s->next);
        budget_spend(s->budget, STEPS_TO_STORE);
        const uint32_t id = store_uncertainty(&s->seen, &s->next.blocks);
        if (id < s->links.count)
            continue;
        PUSH(s->scratch, s->links, (TreeLink){node, *letter});
        const uint64_t promise = (outlook.pairs << 24) + MIN(outlook.total, (1 << 24) - 1);
        heap_push(s->scratch, &s->coming, (HeapEntry){promise, id});
    }
}

/* Returns whether a wider beam is worth trying. */
static bool search_beam(TreeBeam *s, size_t width) {
    Experiment *e = s->experiment;
    s->blocks = initial_uncertainty(s->scratch, e);
    PUSH(s->scratch, s->links, (TreeLink){0, NO_LETTER});
    heap_push(s->scratch, &s->coming, (HeapEntry){0, store_uncertainty(&s->seen, &s->blocks)});

    bool has_dropped = false;
    IndexVec level = {0};
    for (uint32_t depth = 1; s->coming.count > 0 && !s->is_done; depth++) {
        if (!has_dropped && e->pairs.table->is_exhaustive)
            e->lower_bound = MAX(e->lower_bound, depth);
        for (level.count = 0; s->coming.count > 0 && level.count < width;)
            PUSH(s->scratch, level, heap_pop(&s->coming).item);
        has_dropped |= s->coming.count > 0;
        s->coming.count = 0;
        for (size_t i = 0; i < level.count && !s->is_done; i++) {
            expand_node(s, level.at[i], depth);
            if (s->budget->exhausted || store_is_full(&s->seen))
                return false;
        }
    }

    if (has_dropped || !e->pairs.table->is_exhaustive)
        return has_dropped;
    e->lower_bound = e->length;
    if (e->verdict != EXPERIMENT_FOUND)
        e->verdict = NONE_IN_TREE;
    return false;
}

static bool search_with_width(Pool *pool, Experiment *e, size_t width, Budget *budget) {
    Pool *scratch = pool_new(pool);
    TreeBeam search = {pool,
                       scratch,
                       e,
                       budget,
                       successors_new(scratch, e, budget),
                       .seen = uncertainty_store(scratch)};
    const bool goes_on = search_beam(&search, width);
    pool_free(scratch);
    return goes_on;
}

void search_one_branch(Pool *pool, Experiment *e) {
    enum { BRANCH_STEPS = 1000000000 };
    Budget budget = budget_for_first_result(BRANCH_STEPS);
    search_with_width(pool, e, 1, &budget);
}

void search_preset(Pool *pool, Experiment *e, const Effort *effort) {
    settle_pairs_greedily(pool, e, effort);
    Budget budget = budget_for_shortening(effort, e->verdict == EXPERIMENT_FOUND);
    bool goes_on = true;
    for (size_t width = FIRST_WIDTH;
         goes_on && (e->verdict != EXPERIMENT_FOUND || e->lower_bound < e->length);
         width *= WIDENING)
        goes_on = search_with_width(pool, e, width, &budget);
}
