/* Adaptive experiments, as a game on blocks: we choose a letter, and the machine one of the blocks
 * that follow. The heights of the blocks are found backwards from the single states, as in
 * retrograde analysis. With the blocks that are not yet expanded as lost, that gives an experiment;
 * with each as good as its farthest pair allows, a lower bound.
 *
 * Blocks are first expanded greedily, each along a word that makes it smaller. Lee and Yannakakis
 * showed that this cannot go wrong if all states are to be distinguished: any part of them has an
 * experiment if they all do. Then the rest is expanded breadth first, until the bounds meet. */
#include "base/cutoff.h"
#include "base/heap.h"
#include "base/limits.h"
#include "fsm/sequences/uncertainty.h"

#define LOST UINT32_MAX
#define NO_MOVE UINT32_MAX

enum { STEPS_TO_STORE = 60 };

typedef struct {
    uint32_t block, letter;
    uint32_t first, count; /* of the blocks that follow, in `outcomes` */
    uint64_t pairs;        /* within those */
} GameMove;

typedef struct {
    uint32_t size, nearest, farthest;
    bool is_expanded, is_planned;
    uint32_t first_move, moves;
    uint32_t visit;          /* the last search that came here */
    uint32_t entered_by;     /* the last of `outcomes` that is this block, plus 1 */
    uint32_t height, chosen; /* the move */
} GameBlock;

typedef struct {
    uint32_t block, move;
    uint32_t earlier; /* another outcome that is the same block, plus 1 */
} GameOutcome;

typedef struct {
    Pool *pool;
    Experiment *experiment;
    Budget budget;
    Successors next;
    UncertaintyStore store;
    IndexVec list;
    VEC(GameBlock) blocks; /* the first is the root */
    VEC(GameMove) moves;
    VEC(GameOutcome) outcomes;
    uint32_t visits;
    IndexVec targets; /* the blocks in which to synchronize; just LOST for the other kinds */
    uint32_t target;  /* the best of those so far */
} BlockGame;

static IndexVec block_as_list(const uint32_t *block) {
    return (IndexVec){(uint32_t *)block, 1 + *block, 0};
}

static uint32_t block_number(BlockGame *g, const uint32_t *block) {
    const IndexVec list = block_as_list(block);
    const uint32_t id = store_uncertainty(&g->store, &list);
    budget_spend(&g->budget, STEPS_TO_STORE + *block);
    if (id == g->blocks.count) {
        const Outlook outlook = outlook_of(g->experiment, &list, &g->budget);
        PUSH(g->pool, g->blocks,
             (GameBlock){*block, outlook.nearest, .farthest = outlook.farthest});
    }
    return id;
}

static bool may_grow(const BlockGame *g) {
    return !g->budget.exhausted && !store_is_full(&g->store) && g->outcomes.count < MAX_CASES;
}

static void add_move(BlockGame *g, uint32_t from, uint32_t letter) {
    GameMove move = {from, letter, .first = (uint32_t)g->outcomes.count};
    FOR_EACH_BLOCK (block, g->next.blocks) {
        const IndexVec list = block_as_list(block);
        const Outlook outlook = outlook_of(g->experiment, &list, &g->budget);
        if (outlook.prospect != PROSPECT_OPEN && outlook.prospect != PROSPECT_REACHED)
            return;
        move.pairs += outlook.pairs;
    }
    FOR_EACH_BLOCK (block, g->next.blocks) {
        const uint32_t id = block_number(g, block);
        PUSH(g->pool, g->outcomes,
             (GameOutcome){id, (uint32_t)g->moves.count, g->blocks.at[id].entered_by});
        g->blocks.at[id].entered_by = (uint32_t)g->outcomes.count;
        move.count++;
    }
    PUSH(g->pool, g->moves, move);
}

/* If the budget runs out, it keeps the moves that it has, but does not count as expanded. */
static void expand_block(BlockGame *g, uint32_t id) {
    const IndexVec *letters = &g->experiment->pairs.table->distinct;
    if (g->blocks.at[id].is_expanded)
        return;
    const uint32_t first = g->blocks.at[id].first_move = (uint32_t)g->moves.count;
    recall_uncertainty(g->pool, &g->store, id, &g->list);
    for (size_t i = 0; i < letters->count; i++) {
        follow_letter(&g->next, &g->list, letters->at[i]);
        if (g->budget.exhausted)
            return;
        add_move(g, id, letters->at[i]);
    }
    g->blocks.at[id].moves = (uint32_t)g->moves.count - first;
    g->blocks.at[id].is_expanded = true;
}

/* A move to smaller blocks, from this one or from one that it leads to; the nearest pairs first. */
static uint32_t shrinking_move(BlockGame *g, uint32_t start, Heap *open) {
    g->blocks.at[start].visit = ++g->visits;
    open->count = 0;
    heap_push(g->pool, open, (HeapEntry){0, start});
    uint32_t best = NO_MOVE;
    while (open->count > 0 && best == NO_MOVE && may_grow(g)) {
        const uint32_t id = heap_pop(open).item;
        expand_block(g, id);
        const GameBlock own = g->blocks.at[id];
        budget_spend(&g->budget, 8 + own.moves);
        keep_time(g->pool, 8 + own.moves);
        for (uint32_t i = own.first_move; i < own.first_move + own.moves; i++) {
            const uint32_t next = g->outcomes.at[g->moves.at[i].first].block;
            GameBlock *after = &g->blocks.at[next];
            if (after->size < own.size) {
                best = best == NO_MOVE || g->moves.at[i].pairs < g->moves.at[best].pairs ? i : best;
            } else if (after->visit != g->visits) {
                after->visit = g->visits;
                heap_push(g->pool, open, (HeapEntry){after->nearest, next});
            }
        }
    }
    return best;
}

static bool is_among_starts(const BlockGame *g) {
    const IndexVec *starts = &g->experiment->starts;
    size_t at = 1;
    for (size_t i = 0; i < starts->count && at < g->list.count; i++)
        at += starts->at[i] == g->list.at[at];
    return at == g->list.count;
}

static void plan_greedily(Pool *pool, BlockGame *g) {
    Experiment *e = g->experiment;
    IndexVec pending = {0};
    Heap open = {0};
    PUSH(g->pool, pending, 0);
    while (pending.count > 0 && may_grow(g)) {
        const uint32_t id = POP(pending);
        if (g->blocks.at[id].size == 1 || g->blocks.at[id].is_planned)
            continue;
        g->blocks.at[id].is_planned = true;
        const uint32_t move = shrinking_move(g, id, &open);
        for (uint32_t i = 0; move != NO_MOVE && i < g->moves.at[move].count; i++)
            PUSH(g->pool, pending, g->outcomes.at[g->moves.at[move].first + i].block);
        if (move != NO_MOVE || !may_grow(g) || !e->pairs.table->is_exhaustive)
            continue;

        recall_uncertainty(g->pool, &g->store, id, &g->list);
        if (!is_among_starts(g))
            continue;
        e->verdict = NONE_FOR_BLOCK;
        for (size_t i = 1; i < g->list.count; i++)
            PUSH(pool, e->culprits, g->list.at[i]);
        return;
    }
}

/* Returns the height of the root. */
static uint32_t find_heights(BlockGame *g, uint32_t target, bool is_hopeful) {
    Pool *scratch = pool_new(g->pool);
    uint32_t *settled = NEW_ARRAY(scratch, uint32_t, g->moves.count);
    Heap known = {0};
    for (uint32_t id = 0; id < g->blocks.count; id++) {
        GameBlock *block = &g->blocks.at[id];
        block->height = LOST;
        block->chosen = NO_MOVE;
        if (target == LOST ? block->size == 1 : id == target)
            block->height = 0;
        else if (is_hopeful && !block->is_expanded)
            block->height = block->farthest;
        if (block->height != LOST)
            heap_push(scratch, &known, (HeapEntry){block->height, id});
    }

    while (known.count > 0) {
        const HeapEntry top = heap_pop(&known);
        for (uint32_t at = g->blocks.at[top.item].entered_by; at > 0;
             at = g->outcomes.at[at - 1].earlier) {
            const uint32_t move = g->outcomes.at[at - 1].move;
            GameBlock *from = &g->blocks.at[g->moves.at[move].block];
            if (++settled[move] < g->moves.at[move].count || from->height != LOST)
                continue;
            from->height = (uint32_t)top.key + 1;
            from->chosen = move;
            heap_push(scratch, &known, (HeapEntry){from->height, g->moves.at[move].block});
        }
    }
    budget_spend(&g->budget, 8 * ((uint64_t)g->blocks.count + g->outcomes.count));
    pool_free(scratch);
    return g->blocks.at[0].height;
}

static void find_bounds(BlockGame *g) {
    Experiment *e = g->experiment;
    uint32_t least = LOST;
    for (size_t i = 0; i < g->targets.count; i++) {
        if (i > 0 && g->budget.exhausted)
            return;
        const uint32_t height = find_heights(g, g->targets.at[i], false);
        if (height != LOST && (e->verdict != EXPERIMENT_FOUND || height < e->length)) {
            e->verdict = EXPERIMENT_FOUND;
            e->length = height;
            g->target = g->targets.at[i];
        }
        const uint32_t hoped = find_heights(g, g->targets.at[i], true);
        least = MIN(least, hoped);
    }

    if (!e->pairs.table->is_exhaustive)
        return;
    if (least == LOST)
        e->verdict = NONE_IN_TREE;
    else
        e->lower_bound = MAX(e->lower_bound, least);
}

/* The states that every start leads to, reset first. */
static void choose_targets(BlockGame *g) {
    const Experiment *e = g->experiment;
    const LetterTable *table = e->pairs.table;
    const size_t words = words_for(table->states);
    word *reaches = NEW_ARRAY(g->pool, word, table->states * words);
    for (state_id state = 0; state < table->states; state++) {
        bit_set(reaches + state * words, state);
        FOR_EACH_ROW (row, table->machine, state)
            if (row->next != NO_STATE)
                bit_set(reaches + state * words, row->next);
    }
    for (state_id via = 0; via < table->states; via++) { /* Warshall's closure */
        keep_time(g->pool, table->states * words);
        for (state_id from = 0; from < table->states; from++)
            for (size_t i = 0; i < words && bit_test(reaches + from * words, via); i++)
                reaches[from * words + i] |= reaches[via * words + i];
    }

    for (uint32_t i = 0; i < table->states; i++) {
        const state_id state = (table->machine->reset + i) % table->states;
        const uint32_t id = block_number(g, (const uint32_t[]){1, state});
        expand_block(g, id);
        size_t reaching = 0;
        while (reaching < e->starts.count &&
               bit_test(reaches + e->starts.at[reaching] * words, state))
            reaching++;
        if (reaching == e->starts.count)
            PUSH(g->pool, g->targets, id);
    }
}

static bool is_decided(const Experiment *e) {
    if (e->verdict == EXPERIMENT_FOUND)
        return e->lower_bound == e->length;
    return e->verdict != EXPERIMENT_UNDECIDED;
}

/* Level by level, but not where a shorter experiment cannot pass. */
static void expand_breadth_first(BlockGame *g) {
    const Experiment *e = g->experiment;
    IndexVec queue = {0};
    PUSH(g->pool, queue, 0);
    g->blocks.at[0].visit = ++g->visits;
    size_t done = 0, bounded_at = g->blocks.count;
    for (uint32_t depth = 0; done < queue.count && may_grow(g) && !is_decided(e); depth++) {
        for (const size_t end = queue.count; done < end && may_grow(g); done++) {
            GameBlock own = g->blocks.at[queue.at[done]];
            if (own.size == 1 ||
                (e->verdict == EXPERIMENT_FOUND && depth + own.farthest >= e->length))
                continue;
            expand_block(g, queue.at[done]);
            own = g->blocks.at[queue.at[done]];
            for (uint32_t move = own.first_move; move < own.first_move + own.moves; move++) {
                for (uint32_t i = 0; i < g->moves.at[move].count; i++) {
                    const uint32_t next = g->outcomes.at[g->moves.at[move].first + i].block;
                    if (g->blocks.at[next].visit != g->visits)
                        PUSH(g->pool, queue, next);
                    g->blocks.at[next].visit = g->visits;
                }
            }
        }
        if (g->blocks.count >= 2 * bounded_at) {
            find_bounds(g);
            bounded_at = g->blocks.count;
        }
    }
    if (!is_decided(e) && !effort_cut_short(g->budget.effort))
        find_bounds(g);
}

/* A node that has yet to be added, with a start and a present state for each way to it. */
typedef struct {
    AdaptiveNode node;
    uint32_t block;
    VEC(word) ways;
} PendingNode;

typedef VEC(PendingNode) PendingNodes;

static void push_children(Pool *pool, BlockGame *g, const PendingNode *at, PendingNodes *pending) {
    const LetterTable *table = g->experiment->pairs.table;
    const Layout *outputs = table->machine->outputs.layout;
    const GameMove *move = &g->moves.at[g->blocks.at[at->block].chosen];
    follow_letter(&g->next, &g->list, move->letter);
    assert(g->next.observed.count == move->count);
    for (uint32_t i = move->count; i-- > 0;) {
        PendingNode child = {
            {(uint32_t)g->experiment->nodes.count - 1, at->node.depth + 1,
             .observed = COPY_ARRAY(pool, cover_at(&g->next.observed, i), outputs->words)},
            .block = g->outcomes.at[move->first + i].block};
        for (const word *way = at->ways.at; way < VEC_END(at->ways); way++) {
            const LetterEntry entry = entry_at(table, pair_second(*way), move->letter);
            if (cubes_meet(outputs, output_cube(table->machine, entry.output), child.node.observed))
                PUSH(g->pool, child.ways, pair_key(pair_first(*way), entry.next));
        }
        PUSH(g->pool, *pending, child);
    }
}

static void unfold_tree(Pool *pool, BlockGame *g) {
    Experiment *e = g->experiment;
    g->budget = budget_for_first_result(UNLIMITED_STEPS);
    g->next.notes_outputs = true;
    e->length = find_heights(g, g->target, false);

    PendingNodes pending = {0};
    PUSH(g->pool, pending, (PendingNode){.block = 0});
    for (size_t i = 0; i < e->starts.count; i++)
        PUSH(g->pool, pending.at[0].ways, pair_key(e->starts.at[i], e->starts.at[i]));
    while (pending.count > 0) {
        PendingNode at = POP(pending);
        const uint32_t move = g->blocks.at[at.block].chosen;
        at.node.letter = move == NO_MOVE ? NO_LETTER : g->moves.at[move].letter;
        recall_uncertainty(g->pool, &g->store, at.block, &g->list);
        const size_t size = g->list.count - 1;
        at.node.states = (IndexVec){COPY_ARRAY(pool, g->list.at + 1, size), size, size};
        for (size_t i = 0; move == NO_MOVE && i < at.ways.count; i++)
            PUSH(pool, at.node.starts, pair_first(at.ways.at[i]));
        if (e->nodes.count == MAX_CLOCKS)
            fail(pool, STATUS_LIMIT, "the experiment's tree has more than the limit of %d nodes",
                 MAX_CLOCKS);
        PUSH(pool, e->nodes, at.node);
        if (move != NO_MOVE)
            push_children(pool, g, &at, &pending);
        pool_release(at.ways.at);
    }
}

void search_adaptive(Pool *pool, Experiment *e, const Effort *effort) {
    BlockGame g = {pool_new(pool), e, .budget = budget_for_finding(effort)};
    g.next = successors_new(g.pool, e, &g.budget);
    g.store = uncertainty_store(g.pool);
    block_number(&g, initial_uncertainty(g.pool, e).at);
    if (e->kind == SYNCHRONIZING)
        choose_targets(&g);
    else
        PUSH(g.pool, g.targets, LOST);

    if (g.targets.count == 0)
        e->verdict = NONE_FOR_TARGETS;
    else
        plan_greedily(pool, &g);
    if (e->verdict == EXPERIMENT_UNDECIDED) {
        const bool has_stopped = !may_grow(&g);
        g.budget = budget_for_shortening(effort, true);
        find_bounds(&g);
        g.budget = budget_for_shortening(effort, e->verdict == EXPERIMENT_FOUND);
        if (!has_stopped)
            expand_breadth_first(&g);
    }

    if (e->verdict == EXPERIMENT_FOUND)
        unfold_tree(pool, &g);
    pool_free(g.pool);
}
