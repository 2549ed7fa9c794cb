#include "base/cutoff.h"
#include "base/os/parallel.h"
#include "support/harness.h"
#include "support/lateness.h"

static void allocate_much(Pool *pool, void *context) {
    for (int i = 0; i < 1000; i++)
        pool_release(NEW(pool, int));
    ++*(int *)context;
}

TEST(work_goes_on_in_the_grace_and_fails_after_it) {
    int done = 0;
    Diagnostic error;
    assert_true(attempt_late(pool, SPARE_WORK_IS_OVER, allocate_much, &done, &error));
    assert_false(attempt_late(pool, GRACE_IS_OVER, allocate_much, &done, &error));
    assert_int_equal(done, 1);
    assert_int_equal(error.status, STATUS_LIMIT);
    assert_int_equal(error.reason, REASON_TIME);

    allocate_much(pool, &done);
    assert_int_equal(done, 2);
}

static void allocate_in_task(Pool *pool, void *context, size_t index) {
    allocate_much(pool, (int *)context + index);
}

static void run_late_tasks(Pool *pool, void *context) {
    Pool *own = pool_new_for_thread(pool);
    Diagnostic error;
    postpone_cutoff(pool, -TEST_GRACE);
    assert_false(attempt(own, allocate_much, context, &error));
    parallel_for(pool, 2, 2, allocate_in_task, context);
}

TEST(other_threads_have_the_same_cutoff) {
    int done[2] = {0};
    Diagnostic error;
    assert_false(attempt_late(pool, SEARCHES_ARE_OVER, run_late_tasks, done, &error));
    assert_int_equal(error.reason, REASON_TIME);
    assert_int_equal(done[0] + done[1], 0);
}

static void swallow_and_finish(Pool *pool, void *context) {
    Diagnostic error;
    assert_false(attempt(pool, allocate_much, context, &error));
    lift_cutoff(pool);
}

static void finish_and_go_on(Pool *pool, void *context) {
    lift_cutoff(pool);
    allocate_much(pool, context);
}

TEST(a_result_goes_out_whole_unless_the_cutoff_has_struck) {
    int done = 0;
    Diagnostic error;
    assert_false(attempt_late(pool, GRACE_IS_OVER, swallow_and_finish, &done, &error));
    assert_true(attempt_late(pool, GRACE_IS_OVER, finish_and_go_on, &done, &error));
    assert_int_equal(done, 1);
}

static void try_then_do(Pool *pool, void *context) {
    try_while_time_lasts(pool, allocate_much, context);
    allocate_much(pool, context);
    lift_cutoff(pool);
}

TEST(spare_work_is_given_up_first) {
    int done = 0;
    Diagnostic error;
    assert_true(attempt_late(pool, SEARCHES_ARE_OVER, try_then_do, &done, &error));
    assert_int_equal(done, 2);
    assert_true(attempt_late(pool, SPARE_WORK_IS_OVER, try_then_do, &done, &error));
    assert_int_equal(done, 3);
}

enum { TASKS = 200 };

typedef struct {
    bool has_ended[TASKS];
    size_t finished;
} Order;

static void end_task(Pool *pool, void *context, size_t index) {
    allocate_much(pool, &(int){0});
    ((Order *)context)->has_ended[index] = true;
}

static void finish_task(Pool *pool, void *context, size_t index) {
    Order *order = context;
    (void)pool;
    assert_true(order->has_ended[index]);
    assert_int_equal(index, order->finished++);
}

TEST(tasks_are_finished_in_order_with_any_number_of_threads) {
    for (unsigned jobs = 1; jobs <= 4; jobs++) {
        Order order = {0};
        parallel_for_in_order(pool, jobs, TASKS, end_task, finish_task, &order);
        assert_int_equal(order.finished, TASKS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(work_goes_on_in_the_grace_and_fails_after_it),
        cmocka_unit_test(other_threads_have_the_same_cutoff),
        cmocka_unit_test(a_result_goes_out_whole_unless_the_cutoff_has_struck),
        cmocka_unit_test(spare_work_is_given_up_first),
        cmocka_unit_test(tasks_are_finished_in_order_with_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
