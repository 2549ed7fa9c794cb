/* Completeness by state counting, Petrenko and Yevtushenko's method for partial machines, whose
 * states cannot all be told apart. Where they can, it is the H-method.
 *
 * From each node of the basis, every path is followed until, for some clique of distinguishable
 * states, the path's nodes in those states and the clique's own basis nodes are more than the
 * bound. Those of different states are made apart. In a machine that passes, two nodes of one state
 * then reach the same state, so a shortest failure cannot begin with that path. */
#include "fsm/sequences/completion.h"

#define NO_CLIQUE UINT32_MAX

typedef struct {
    uint32_t node, letter; /* the next to follow */
    uint32_t apart_for;    /* the clique for which it was last made apart */
} CountedStep;

typedef struct {
    const SuiteTask *task;
    TestTree *tree;
    IndexVec *cliques_of; /* for each state */
    uint32_t *counts;     /* for each clique */
    VEC(CountedStep) path;
    IndexVec rivals;
} StateCounter;

/* Returns a clique that has passed the bound, or NO_CLIQUE. */
static uint32_t count_visit(StateCounter *c, state_id state, int change) {
    const IndexVec *cliques = &c->cliques_of[state];
    uint32_t passed = NO_CLIQUE;
    for (const uint32_t *clique = cliques->at; clique < VEC_END(*cliques); clique++) {
        c->counts[*clique] += (uint32_t)change;
        if (c->counts[*clique] > c->task->suite->bound && passed == NO_CLIQUE)
            passed = *clique;
    }
    budget_spend(c->tree->budget, cliques->count);
    return passed;
}

static bool is_member(const StateCounter *c, uint32_t node, uint32_t clique) {
    const IndexVec *cliques = &c->cliques_of[c->tree->nodes.at[node].state];
    for (const uint32_t *own = cliques->at; own < VEC_END(*cliques); own++)
        if (*own == clique)
            return true;
    return false;
}

static void note_rival(StateCounter *c, uint32_t node, uint32_t other) {
    const TestNode *nodes = c->tree->nodes.at;
    if (nodes[node].state != nodes[other].state && !are_apart(c->tree, node, other))
        PUSH(c->tree->pool, c->rivals, other);
}

static void separate_path(StateCounter *c, uint32_t clique) {
    const IndexVec *members = &c->task->suite->proof.cliques.at[clique];
    for (size_t i = c->path.count; i-- > 1 && !c->tree->budget->exhausted;) {
        CountedStep *step = &c->path.at[i];
        if (step->apart_for == clique || !is_member(c, step->node, clique))
            continue;
        step->apart_for = clique;
        for (const uint32_t *member = members->at; member < VEC_END(*members); member++)
            note_rival(c, step->node, *member);
        for (size_t j = 1; j < i; j++)
            if (is_member(c, c->path.at[j].node, clique))
                note_rival(c, step->node, c->path.at[j].node);
        budget_spend(c->tree->budget, i);
        separate_node(c->task->separator, c->tree, step->node, &c->rivals);
    }
}

static void traverse(StateCounter *c, state_id start, uint64_t most_clocks) {
    TestTree *tree = c->tree;
    const uint32_t letters = tree->table->letters;
    PUSH(tree->pool, c->path, (CountedStep){start, 0, NO_CLIQUE});
    while (c->path.count > 0 && may_go_on(tree, most_clocks)) {
        const uint32_t node = LAST(c->path).node, letter = LAST(c->path).letter++;
        const state_id state = tree->nodes.at[node].state;
        if (letter == letters) {
            if (--c->path.count > 0)
                count_visit(c, state, -1);
            continue;
        }
        if (!is_entry_tested(c->task->suite, state * letters + letter))
            continue;

        const uint32_t child = add_test_word(tree, node, &letter, 1);
        if (tree->nodes.at[child].state == NO_STATE || in_basis(tree, child))
            continue;
        const uint32_t passed = count_visit(c, tree->nodes.at[child].state, 1);
        PUSH(tree->pool, c->path,
             (CountedStep){child, passed == NO_CLIQUE ? 0 : letters, NO_CLIQUE});
        if (passed != NO_CLIQUE)
            separate_path(c, passed);
    }
}

bool complete_by_counting(const SuiteTask *task, TestTree *tree, uint64_t most_clocks) {
    const LetterWords *cliques = &task->suite->proof.cliques;
    StateCounter c = {task, tree, NEW_ARRAY(tree->pool, IndexVec, tree->table->states),
                      .counts = NEW_ARRAY(tree->pool, uint32_t, cliques->count)};
    for (uint32_t i = 0; i < cliques->count; i++) {
        c.counts[i] = (uint32_t)cliques->at[i].count;
        for (size_t j = 0; j < cliques->at[i].count; j++)
            PUSH(tree->pool, c.cliques_of[cliques->at[i].at[j]], i);
    }

    add_state_cover(task, tree);
    for (size_t i = task->reached.count; i-- > 0 && may_go_on(tree, most_clocks);)
        traverse(&c, task->reached.at[i], most_clocks);
    for (size_t i = 0; i < cliques->count; i++)
        separate_basis(task, tree, &cliques->at[i], most_clocks);
    return may_go_on(tree, most_clocks);
}
