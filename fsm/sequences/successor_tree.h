/* The textbook's successor tree of a preset experiment, as data. */
#ifndef FSM_SEQUENCES_SUCCESSOR_TREE_H
#define FSM_SEQUENCES_SUCCESSOR_TREE_H

#include "fsm/sequences/uncertainty.h"

typedef struct {
    uint32_t parent, letter, depth; /* the root has NO_LETTER */
    IndexVec blocks;
    Prospect prospect;
    bool repeats;   /* an earlier node */
    bool is_chosen; /* it lies on the experiment's way */
} SuccessorNode;

/* Level by level; the children of a node stand together. */
typedef struct {
    VEC(SuccessorNode) nodes; /* none if even the experiment's way is too large */
    bool is_whole;            /* if not, only the nodes on that way have children */
} SuccessorTree;

/* Down to the level of the experiment, or until every branch has ended. */
SuccessorTree successor_tree(Pool *pool, const Experiment *experiment, size_t most_nodes);

#endif
