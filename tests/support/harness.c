#include "support/harness.h"

static void call_body(Pool *pool, void *body) {
    (*(TestBody **)body)(pool);
}

void run_in_pool(TestBody *body) {
    Pool *pool = pool_new_root();
    assert_non_null(pool);
    Diagnostic error;
    const bool passed = attempt(pool, call_body, (void *)&body, &error);
    pool_free(pool);
    expect(passed, "%s:%u: %s %s", error.file, error.line, error.path, error.message);
}

Diagnostic expect_failure(Pool *pool, Work *work, void *context) {
    Diagnostic error = {0};
    assert_false(attempt(pool, work, context, &error));
    return error;
}

void fail_each_allocation(Work *work, void *context) {
    for (uint64_t allowed = 0;; allowed++) {
        Pool *pool = pool_new_root();
        assert_non_null(pool);
        pool_ration(pool, allowed);
        Diagnostic error;
        const bool done = attempt(pool, work, context, &error);
        pool_free(pool);
        if (done) {
            assert_true(allowed > 0);
            return;
        }
        assert_string_equal(error.message, "out of memory");
        assert_int_equal(error.status, STATUS_LIMIT);
    }
}
