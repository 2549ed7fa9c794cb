/* What can be done for a cover in no time. */
#ifndef LOGIC_HEURISTIC_MERGE_H
#define LOGIC_HEURISTIC_MERGE_H

#include "logic/cover.h"

/* The same points in as many cubes or fewer. A step is a word of a cube. */
Cover merge_neighbours(Pool *pool, const Cover *cover, uint64_t most_steps);

#endif
