/* Lengthening tests until a node is apart from others. */
#ifndef FSM_SEQUENCES_SEPARATE_H
#define FSM_SEQUENCES_SEPARATE_H

#include "base/random.h"
#include "fsm/sequences/pairs.h"
#include "fsm/sequences/test_tree.h"

typedef struct NodeSeparator NodeSeparator;

/* It borrows its arguments. The distances are BY_OUTPUTS. */
NodeSeparator *node_separator_new(Pool *pool, const PairDistances *pairs, Random *random);
/* The rivals are not yet apart from the node, and their states can be told from its state. It
 * empties the list, unless the tree's budget runs out. */
void separate_node(NodeSeparator *separator, TestTree *tree, uint32_t node, IndexVec *rivals);

#endif
