/* The successor tree as a course grows it, breadth first and with no look ahead: a branch ends only
 * where it succeeds, repeats an earlier node, merges states that were to be distinguished, or
 * leaves what is specified. */
#include "fsm/sequences/successor_tree.h"

enum { TREE_STEPS = 10000000 };

typedef struct {
    Pool *pool;
    const Experiment *experiment;
    Successors next;
    UncertaintyStore seen;
    SuccessorTree tree;
} TreeGrower;

/* The node's blocks are those of `next`. */
static void add_tree_node(TreeGrower *g, SuccessorNode node) {
    const size_t count = g->next.blocks.count, known = g->seen.sizes.count;
    node.blocks = (IndexVec){COPY_ARRAY(g->pool, g->next.blocks.at, count), count, count};
    node.prospect = outlook_of(g->experiment, &node.blocks, g->next.budget).prospect;
    if (node.prospect == PROSPECT_HOPELESS)
        node.prospect = PROSPECT_OPEN;
    if (node.prospect == PROSPECT_OPEN) {
        normalize_successors(&g->next);
        node.repeats = store_uncertainty(&g->seen, &g->next.blocks) < known && !node.is_chosen;
    }
    PUSH(g->pool, g->tree.nodes, node);
}

static bool grow_tree(TreeGrower *g, size_t most_nodes) {
    const Experiment *e = g->experiment;
    const IndexVec *letters = &e->pairs.table->distinct;
    const bool is_found = e->verdict == EXPERIMENT_FOUND;
    g->seen = uncertainty_store(g->next.pool);
    g->tree.nodes.count = 0;
    g->next.blocks = initial_uncertainty(g->next.pool, e);
    add_tree_node(g, (SuccessorNode){.letter = NO_LETTER, .is_chosen = is_found});

    for (uint32_t done = 0; done < g->tree.nodes.count; done++) {
        const SuccessorNode from = g->tree.nodes.at[done];
        if (from.prospect != PROSPECT_OPEN || from.repeats ||
            (is_found && from.depth == e->length) || !(g->tree.is_whole || from.is_chosen))
            continue;
        for (const uint32_t *letter = letters->at; letter < VEC_END(*letters); letter++) {
            follow_letter(&g->next, &from.blocks, *letter);
            if (g->tree.nodes.count == most_nodes || g->next.budget->exhausted)
                return false;
            add_tree_node(g, (SuccessorNode){done, *letter, from.depth + 1,
                                             .is_chosen = from.is_chosen &&
                                                          e->letters.at[from.depth] == *letter});
        }
    }
    return true;
}

SuccessorTree successor_tree(Pool *pool, const Experiment *experiment, size_t most_nodes) {
    assert(!experiment->is_adaptive);

    Pool *scratch = pool_new(pool);
    Budget budget = budget_for_first_result(TREE_STEPS);
    TreeGrower g = {pool, experiment, successors_new(scratch, experiment, &budget),
                    .tree = {.is_whole = true}};
    if (!grow_tree(&g, most_nodes)) {
        g.tree.is_whole = false;
        if (experiment->verdict != EXPERIMENT_FOUND || !grow_tree(&g, most_nodes))
            g.tree.nodes.count = 0;
    }
    pool_free(scratch);
    return g.tree;
}
