/* Self-scheduling: each worker takes the next task from a shared counter until none is left. So all
 * tasks are done however few threads start, and with none they run in turn in the caller's. */
#include "base/os/parallel.h"

#include <assert.h>
#include <stdatomic.h>

#include "base/error.h"
#include "base/os/threads.h"

typedef struct {
    Pool *pool;
    ParallelTask *task, *finish; /* the second may be NULL */
    void *context;
    size_t count, finished;
    atomic_size_t next;
    atomic_bool *has_ended; /* by task, if there is a `finish` */
} TaskQueue;

typedef struct {
    TaskQueue *queue;
    Pool *pool;
    size_t index; /* of the task in hand */
    bool is_caller, failed;
    Diagnostic error;
} TaskWorker;

static void finish_ended_tasks(Pool *pool, void *context) {
    TaskQueue *queue = context;
    while (queue->finished < queue->count && atomic_load(&queue->has_ended[queue->finished]))
        queue->finish(pool, queue->context, queue->finished++);
}

static void take_tasks(Pool *pool, void *context) {
    TaskWorker *worker = context;
    TaskQueue *queue = worker->queue;
    while ((worker->index = atomic_fetch_add(&queue->next, 1)) < queue->count) {
        queue->task(pool, queue->context, worker->index);
        if (!queue->finish)
            continue;
        atomic_store(&queue->has_ended[worker->index], true);
        Diagnostic error; /* a failure must not leave the caller while other threads run */
        if (worker->is_caller && !attempt(queue->pool, finish_ended_tasks, queue, &error))
            fail_with(pool, &error);
    }
}

static void *work(void *context) {
    TaskWorker *worker = context;
    worker->failed = !attempt(worker->pool, take_tasks, worker, &worker->error);
    if (worker->failed)
        atomic_store(&worker->queue->next, worker->queue->count);
    return NULL;
}

void parallel_for_in_order(Pool *pool, unsigned jobs, size_t count, ParallelTask *task,
                           ParallelTask *finish, void *context) {
    const size_t wanted = MIN(jobs, count);
    if (wanted <= 1) {
        for (size_t i = 0; i < count; i++) {
            task(pool, context, i);
            if (finish)
                finish(pool, context, i);
        }
        return;
    }

    TaskQueue queue = {pool, task, finish, context, .count = count};
    queue.has_ended = finish ? NEW_ARRAY(pool, atomic_bool, count) : NULL;
    TaskWorker *workers = NEW_ARRAY(pool, TaskWorker, wanted);
    for (size_t i = 0; i < wanted; i++) {
        workers[i].queue = &queue;
        workers[i].pool = pool_new_for_thread(pool);
    }
    workers[0].is_caller = true;
    os_run_threads(pool, work, workers, wanted, sizeof *workers);

    const TaskWorker *failed = NULL;
    for (size_t i = 0; i < wanted; i++) {
        if (workers[i].failed && (!failed || workers[i].index < failed->index))
            failed = &workers[i];
    }
    if (failed)
        fail_with(pool, &failed->error);
    assert(atomic_load(&queue.next) >= count);
    if (finish)
        finish_ended_tasks(pool, &queue);
    pool_release(queue.has_ended);
    pool_release(workers);
}

void parallel_for(Pool *pool, unsigned jobs, size_t count, ParallelTask *task, void *context) {
    parallel_for_in_order(pool, jobs, count, task, NULL, context);
}
