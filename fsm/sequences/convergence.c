/* Completeness by convergence, the idea of the SPY-method and of Soucha's SPYH- and S-methods.
 *
 * The n nodes of the basis are made pairwise apart, so they reach n states of any machine that
 * passes. If that has no more, the node after an entry reaches the right one as soon as it is apart
 * from all the others. With e states more, the same is asked along every word of e letters from
 * that node and from the right one: were the two not equivalent, those paths would show e + 1 more
 * states. A verified entry is folded, and what was tested after it then serves the others. */
#include "fsm/sequences/completion.h"

/* The entries that are looked at for one that is verified already, or is cheap. */
enum { WINDOW = 128 };

typedef struct {
    const SuiteTask *task;
    TestTree *tree;
    uint64_t most_clocks;
    uint32_t extra;
    IndexVec pending;
    uint32_t *place;    /* of each entry in `pending`, plus 1; or 0 */
    uint32_t *obstacle; /* for each entry, where among the states its last check failed */
    uint32_t entry;     /* in hand */
    bool pays;          /* tests may be added for it */
    IndexVec rivals, path;
} Convergence;

void add_state_cover(const SuiteTask *task, TestTree *tree) {
    const uint32_t letters = tree->table->letters;
    for (size_t i = 1; i < task->reached.count; i++) {
        const uint32_t entry = tree->entered_by[task->reached.at[i]];
        add_test_word(tree, entry / letters, &(uint32_t){entry % letters}, 1);
    }
}

void separate_basis(const SuiteTask *task, TestTree *tree, const IndexVec *states,
                    uint64_t most_clocks) {
    IndexVec rivals = {0};
    for (size_t i = states->count; i-- > 0 && may_go_on(tree, most_clocks);) {
        for (size_t j = 0; j < i; j++)
            if (!are_apart(tree, states->at[i], states->at[j]))
                PUSH(tree->pool, rivals, states->at[j]);
        separate_node(task->separator, tree, states->at[i], &rivals);
    }
}

static bool is_rival(Convergence *c, uint32_t node, uint32_t other) {
    const TestNode *nodes = c->tree->nodes.at;
    return nodes[node].state != nodes[other].state && !are_apart(c->tree, node, other);
}

/* From the basis, and from the nodes of the path. */
static bool set_apart(Convergence *c, uint32_t node) {
    if (in_basis(c->tree, node))
        return true;

    const IndexVec *states = &c->task->reached;
    c->rivals.count = 0;
    for (size_t i = 0, at = c->obstacle[c->entry]; i < states->count; i++, at++) {
        at = at == states->count ? 0 : at;
        if (!is_rival(c, node, states->at[at]))
            continue;
        c->obstacle[c->entry] = (uint32_t)at;
        if (!c->pays)
            return false;
        PUSH(c->tree->pool, c->rivals, states->at[at]);
    }
    for (const uint32_t *other = c->path.at; other < VEC_END(c->path); other++)
        if (!in_basis(c->tree, *other) && is_rival(c, node, *other))
            PUSH(c->tree->pool, c->rivals, *other);

    if (c->pays)
        separate_node(c->task->separator, c->tree, node, &c->rivals);
    return c->rivals.count == 0 && may_go_on(c->tree, c->most_clocks);
}

static uint32_t step_from(Convergence *c, uint32_t node, uint32_t letter) {
    return c->pays ? add_test_word(c->tree, node, &letter, 1) : child_of(c->tree, node, letter);
}

/* The deepest nodes first, since their words help those above them. */
static bool converge(Convergence *c, uint32_t own, uint32_t due, uint32_t depth) {
    if (own == NO_NODE || due == NO_NODE)
        return false;

    PUSH(c->tree->pool, c->path, own);
    PUSH(c->tree->pool, c->path, due);
    bool holds = true;
    for (uint32_t letter = 0; holds && depth < c->extra && letter < c->tree->table->letters;
         letter++) {
        const uint32_t own_child = step_from(c, own, letter);
        holds = converge(c, own_child, step_from(c, due, letter), depth + 1);
    }
    c->path.count -= 2;
    return holds && set_apart(c, own) && set_apart(c, due);
}

static void swap_pending(Convergence *c, size_t a, size_t b) {
    const uint32_t first = c->pending.at[a], second = c->pending.at[b];
    c->pending.at[a] = second;
    c->pending.at[b] = first;
    c->place[first] = (uint32_t)b + 1;
    c->place[second] = (uint32_t)a + 1;
}

static bool verify(Convergence *c, uint32_t entry, bool pays, IndexVec *verified) {
    const LetterTable *table = c->tree->table;
    const state_id next = table->entries[entry].next;
    c->entry = entry;
    c->pays = pays;
    const uint32_t node = step_from(c, entry / table->letters, entry % table->letters);
    if (next == NO_STATE ? node == NO_NODE : !converge(c, node, next, 0))
        return false;

    if (next != NO_STATE)
        fold_entry(c->tree, entry);
    PUSH(c->tree->pool, *verified, entry);
    swap_pending(c, c->place[entry] - 1, c->pending.count - 1);
    c->place[POP(c->pending)] = 0;
    return true;
}

static size_t window_start(const Convergence *c) {
    return c->pending.count - MIN(c->pending.count, WINDOW);
}

static void verify_free_entries(Convergence *c, IndexVec *verified) {
    for (size_t before = 0; before != c->pending.count && !c->tree->budget->exhausted;) {
        before = c->pending.count;
        for (size_t top = before; c->tree->touched.count > 0 && top > 0;) {
            const uint32_t place = c->place[POP(c->tree->touched)];
            if (place > 0 && place <= top)
                swap_pending(c, place - 1, --top);
        }
        for (size_t i = before, first = window_start(c); i-- > first;)
            verify(c, c->pending.at[i], false, verified);
    }
}

/* Best is an entry under which a test ends far down: that may need but a few letters more. */
static uint32_t promise_of(Convergence *c, uint32_t entry) {
    enum { NO_END = 16, DEEP_ENOUGH = 12 };
    const TestTree *tree = c->tree;
    uint32_t node = tree->children[entry];
    for (uint32_t depth = 0; node != NO_NODE; depth++, node = tree->nodes.at[node].first_child)
        if (tree->nodes.at[node].first_end != NO_NODE || depth == DEEP_ENOUGH)
            return NO_END + depth;
    return NO_END - 1 - cost_of_reaching(tree, entry / tree->table->letters);
}

static uint32_t most_promising(Convergence *c) {
    uint32_t best = LAST(c->pending), most = 0;
    for (size_t i = window_start(c); i < c->pending.count; i++) {
        const uint32_t promise =
            4 * promise_of(c, c->pending.at[i]) + random_below(c->task->random, 8);
        if (promise > most) {
            most = promise;
            best = c->pending.at[i];
        }
    }
    budget_spend(c->tree->budget, 6 * (c->pending.count - window_start(c)));
    return best;
}

bool complete_by_convergence(const SuiteTask *task, TestTree *tree, uint64_t most_clocks,
                             IndexVec *verified) {
    const LetterTable *table = tree->table;
    const size_t entries = (size_t)table->states * table->letters;
    Convergence c = {task,
                     tree,
                     most_clocks,
                     task->suite->bound - (uint32_t)task->reached.count,
                     .place = NEW_ARRAY(tree->pool, uint32_t, entries),
                     .obstacle = NEW_ARRAY(tree->pool, uint32_t, entries)};
    add_state_cover(task, tree);
    separate_basis(task, tree, &task->reached, most_clocks);

    for (size_t i = task->reached.count; i-- > 0;) {
        for (uint32_t letter = 0; letter < table->letters; letter++) {
            const uint32_t entry = task->reached.at[i] * table->letters + letter;
            if (!is_entry_tested(task->suite, entry) || in_basis(tree, tree->children[entry]))
                continue;
            PUSH(tree->pool, c.pending, entry);
            c.place[entry] = (uint32_t)c.pending.count;
        }
    }

    while (may_go_on(tree, most_clocks)) {
        verify_free_entries(&c, verified);
        if (c.pending.count == 0)
            return true;
        verify(&c, most_promising(&c), true, verified);
    }
    return false;
}
