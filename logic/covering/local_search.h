/* Good covers of a matrix, without proof. */
#ifndef LOGIC_COVERING_LOCAL_SEARCH_H
#define LOGIC_COVERING_LOCAL_SEARCH_H

#include "logic/covering/matrix.h"

typedef struct LocalSearch LocalSearch;

/* Stores a greedy cover in `best`. The search borrows the matrix, whose rows all have a column. */
LocalSearch *local_search_new(Pool *pool, const Matrix *matrix, uint64_t seed, ColumnChoice *best,
                              Budget *budget);
/* Goes on from where it stopped, and replaces `best` by each cheaper cover, until that costs no
 * more than `enough` or the budget runs out. The matrix's prices guide it. */
void local_search_run(LocalSearch *search, ColumnChoice *best, cost_t enough, Budget *budget);

#endif
