/* A partition of a machine's states that is kept closed while blocks are merged: joining two blocks
 * joins their next states on every input that both specify. Merges can be taken back.
 *
 * It is union-find without path compression, where each block also lists its distinct rows. */
#ifndef DECOMPOSE_CONGRUENCE_H
#define DECOMPOSE_CONGRUENCE_H

#include "base/effort.h"
#include "fsm/machine.h"

typedef struct Congruence Congruence;

/* Asked, with their roots, before two blocks are joined. */
typedef bool MergeGuard(void *context, const Congruence *congruence, state_id a, state_id b);

typedef struct {
    state_id parent;
    state_id neighbour; /* the members of a block form a ring */
    /* Of a root: */
    uint32_t size;
    uint32_t first_entry;
    bool settled; /* for the caller to set; a merged block is settled if either part was */
} Member;

struct Congruence {
    Pool *pool;
    const Machine *machine;
    Budget *budget;
    Member *members;
    uint32_t blocks;
    MergeGuard *guard; /* may be NULL */
    void *guard_context;
    VEC(struct RowEntry) entries;
    VEC(struct Union) log;
    state_id *target_on; /* for each input, while two blocks fold; NULL unless they are letters */
};

/* Each state in a block of its own. It borrows the machine and the budget. */
Congruence *congruence_new(Pool *pool, const Machine *machine, Budget *budget);

static inline state_id root_of(const Congruence *congruence, state_id state) {
    while (congruence->members[state].parent != state)
        state = congruence->members[state].parent;
    return state;
}

/* Returns false, having changed nothing, if the guard refuses or the budget ends. */
bool congruence_merge(Congruence *congruence, state_id a, state_id b);
/* Merges twins: blocks that each input takes to one block. That may make others twins. Returns
 * false, with some of them merged, if the guard refuses or the budget ends. */
bool merge_twins(Congruence *congruence);

static inline size_t congruence_mark(const Congruence *congruence) {
    return congruence->log.count;
}

/* Takes back the merges since the mark. */
void congruence_undo(Congruence *congruence, size_t mark);

#endif
