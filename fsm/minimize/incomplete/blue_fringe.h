/* One greedy pass of evidence-driven state merging, over all blue classes or a window of them. */
#ifndef FSM_MINIMIZE_INCOMPLETE_BLUE_FRINGE_H
#define FSM_MINIMIZE_INCOMPLETE_BLUE_FRINGE_H

#include "base/random.h"
#include "fsm/minimize/incomplete/red_blue.h"

#define WHOLE_FRINGE SIZE_MAX

typedef struct {
    size_t window;       /* how many of the most demanding blue classes compete, or WHOLE_FRINGE */
    uint32_t most_red;   /* it gives up rather than promote one more */
    uint64_t most_steps; /* and after about so many */
    Random *noise;       /* blurs the evidence; may be NULL */
} FringePlan;

typedef struct BlueFringe BlueFringe;

/* It borrows the RedBlue, and the budget which that charges. */
BlueFringe *blue_fringe_new(Pool *pool, const MachineProfile *profile, RedBlue *red_blue,
                            Budget *budget);
/* Goes on from the RedBlue as it stands. Returns whether every class has become red. */
bool merge_blue_fringe(BlueFringe *fringe, FringePlan plan);

#endif
