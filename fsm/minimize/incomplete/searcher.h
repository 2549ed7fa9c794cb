/* A way to bring the bounds together. It works in turns, and between two it may hear of bounds that
 * others have found. */
#ifndef FSM_MINIMIZE_INCOMPLETE_SEARCHER_H
#define FSM_MINIMIZE_INCOMPLETE_SEARCHER_H

#include "base/effort.h"
#include "fsm/minimize/incomplete/bounds.h"
#include "fsm/minimize/incomplete/profile.h"

typedef struct Searcher Searcher;

struct Searcher {
    Pool *pool; /* gets its covers and cliques */
    const MachineProfile *profile;
    Budget *budget;
    /* Works until it has news, or for about that many steps. Returns false if there is nothing more
     * that it can do. The bounds must not meet. */
    bool (*work)(Searcher *searcher, Bounds *bounds, uint64_t steps);
};

/* Each borrows its arguments. */

/* State merging with ever wider beams lowers the upper bound. */
Searcher *beam_search_new(Pool *pool, const MachineProfile *profile, Budget *budget);
uint32_t beams_finished(const Searcher *beams);
/* Merging a part of the best machine anew, again and again, lowers that of a tree or a near one. */
Searcher *iterated_greedy_new(Pool *pool, const MachineProfile *profile, Budget *budget);
/* Trying every closed partition raises the lower bound of a forest. */
Searcher *backtracking_new(Pool *pool, const MachineProfile *profile, Budget *budget);
/* A larger clique, and then SAT, which may move either bound. */
Searcher *sat_search_new(Pool *pool, const MachineProfile *profile, Budget *budget,
                         const IncompleteMachine *open, bool beside_backtracking);

#endif
