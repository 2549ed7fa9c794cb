/* Tests as a tree of their prefixes, in which nodes that are shown to converge are folded into one.
 *
 * Node s, for each state s, is where the state cover reaches that state; these nodes are the basis.
 * Every other node hangs in a finite tree under an entry of the basis that is not yet verified. */
#ifndef FSM_SEQUENCES_TEST_TREE_H
#define FSM_SEQUENCES_TEST_TREE_H

#include "fsm/sequences/suite.h"

#define NO_NODE UINT32_MAX

typedef struct {
    state_id state; /* of the specification; NO_STATE after an open transition */
    uint32_t parent, letter;
    uint32_t first_child, sibling; /* outside the basis */
    uint32_t first_end;            /* a test that ends here, or NO_NODE */
} TestNode;

typedef struct {
    Pool *pool;
    const LetterTable *table;
    const IndexVec *arrivals;   /* for each state, the entries that lead to it */
    const uint32_t *entered_by; /* as in a SuiteProof */
    Budget *budget;

    VEC(TestNode) nodes;
    uint32_t *children; /* of the basis, for each entry */
    IndexVec touched;   /* entries under which something has been hung; the caller empties it */
    LetterWords tests;
    IndexVec next_end; /* for each test, another that ends in the same node */
    uint64_t inputs;

    VEC(word) stack;   /* working memory */
    IndexVec queue;    /* likewise */
    uint32_t *towards; /* likewise; all NO_ENTRY between calls */
} TestTree;

TestTree test_tree_new(Pool *pool, const LetterTable *table, const IndexVec *arrivals,
                       const uint32_t *entered_by, Budget *budget);
/* For a new tree. Those that are prefixes of others are dropped. */
void load_tests(TestTree *tree, const LetterWords *tests);

static inline bool in_basis(const TestTree *tree, uint32_t node) {
    return node < tree->table->states;
}

/* NO_NODE if there is none, or if `node` is that. */
static inline uint32_t child_of(const TestTree *tree, uint32_t node, uint32_t letter) {
    if (node == NO_NODE)
        return NO_NODE;
    if (in_basis(tree, node))
        return tree->children[node * tree->table->letters + letter];
    uint32_t child = tree->nodes.at[node].first_child;
    while (child != NO_NODE && tree->nodes.at[child].letter != letter)
        child = tree->nodes.at[child].sibling;
    return child;
}

/* A reset costs as much as an input. */
static inline uint64_t clocks_of_tests(const TestTree *tree) {
    return tree->inputs + tree->tests.count;
}

/* Whether some word follows both, on which their outputs conflict. Once anything is folded, `a`
 * must be outside the basis. */
bool are_apart(TestTree *tree, uint32_t a, uint32_t b);
/* About how many clocks it takes to bring some test to the node. */
uint32_t cost_of_reaching(const TestTree *tree, uint32_t node);
/* Makes the word follow the node, by lengthening the nearest test or by a new one. Returns its end.
 */
uint32_t add_test_word(TestTree *tree, uint32_t node, const uint32_t *letters, size_t count);
/* The entry is verified: what hangs under it joins the basis node of its next state. */
void fold_entry(TestTree *tree, uint32_t entry);

#endif
