/* Independent tasks on several threads. */
#ifndef BASE_OS_PARALLEL_H
#define BASE_OS_PARALLEL_H

#include "base/pool.h"

typedef void ParallelTask(Pool *pool, void *context, size_t index);

/* Runs task(own pool, context, i) for each i below `count`, on up to `jobs` threads. A task may
 * read shared values, but allocates and fails only through the pool that it is given. Those pools
 * are children of `pool`, so what a task leaves there lives on; once this returns, treat it as
 * read-only. If tasks fail, so does this call, with the error of the lowest index. */
void parallel_for(Pool *pool, unsigned jobs, size_t count, ParallelTask *task, void *context);

/* The same, and calls finish(pool, context, i) for each task that has ended: in the caller's
 * thread, in the order of i, and as soon as that thread is free. */
void parallel_for_in_order(Pool *pool, unsigned jobs, size_t count, ParallelTask *task,
                           ParallelTask *finish, void *context);

#endif
