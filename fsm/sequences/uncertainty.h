/* What is known of the state in the course of an experiment. A block is the states that the machine
 * may be in after some outputs, in order. An uncertainty is the blocks for all outputs, as a list
 * in which each block follows its size. */
#ifndef FSM_SEQUENCES_UNCERTAINTY_H
#define FSM_SEQUENCES_UNCERTAINTY_H

#include "fsm/sequences/experiment.h"

#define FOR_EACH_BLOCK(block, list)                                                                \
    for (const uint32_t *(block) = (list).at; (block) < VEC_END(list); (block) += 1 + *(block))

typedef struct {
    Pool *pool;
    const Experiment *experiment;
    Budget *budget;
    /* The result. In a distinguishing experiment, a state that two have led to stands twice. */
    IndexVec blocks;
    bool notes_outputs;
    Cover observed; /* if so, a cube for each block; they are disjoint for one that was split */

    IndexVec work; /* these are working memory */
    VEC(word) order;
    word *common, *branch;
} Successors;

Successors successors_new(Pool *pool, const Experiment *experiment, Budget *budget);
/* The starts as one block. */
IndexVec initial_uncertainty(Pool *pool, const Experiment *experiment);
/* Sets `blocks` to what the letter makes of these. They are of no use if the budget runs out. */
void follow_letter(Successors *successors, const IndexVec *blocks, uint32_t letter);
/* Gives `blocks` the one form of all uncertainties that have the same future. */
void normalize_successors(Successors *successors);

typedef enum {
    PROSPECT_OPEN,
    PROSPECT_REACHED,     /* every block is one state */
    PROSPECT_UNSPECIFIED, /* some state had no next state */
    PROSPECT_MERGED,      /* two that were to be distinguished have become one */
    PROSPECT_HOPELESS,    /* no word settles some pair */
} Prospect;

/* Of large blocks, it looks at only some pairs. */
typedef struct {
    Prospect prospect;
    uint32_t nearest, farthest; /* the distances of pairs within a block */
    uint64_t pairs;             /* all of those, counted */
    uint64_t total;             /* of the distances */
} Outlook;

Outlook outlook_of(const Experiment *experiment, const IndexVec *blocks, Budget *budget);

/* Numbers distinct uncertainties. */
typedef struct {
    Names lists;
    IndexVec sizes;
} UncertaintyStore;

static inline UncertaintyStore uncertainty_store(Pool *pool) {
    return (UncertaintyStore){.lists = names_new(pool)};
}

uint32_t store_uncertainty(UncertaintyStore *store, const IndexVec *blocks);
/* Replaces what `blocks` held. */
void recall_uncertainty(Pool *pool, const UncertaintyStore *store, uint32_t id, IndexVec *blocks);
/* Whether it has as much memory as a search may use. */
bool store_is_full(const UncertaintyStore *store);

#endif
