/* cmocka tests that run inside attempt(), each with a pool of its own. */
#ifndef TESTS_SUPPORT_HARNESS_H
#define TESTS_SUPPORT_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail /* the library's takes its place; cmocka's fail_msg() would call it */

#ifdef assert_uint_in_range /* cmocka 2 has only this, without a warning; cmocka 1 only the other  \
                             */
#undef assert_in_range
#define assert_in_range(value, least, most)                                                        \
    assert_uint_in_range((uintmax_t)(value), (uintmax_t)(least), (uintmax_t)(most))
#endif

#include "base/error.h"

typedef void TestBody(Pool *pool);
typedef void Work(Pool *pool, void *context);

/* Fails the test if the library fails. */
void run_in_pool(TestBody *body);

#define TEST(name)                                                                                 \
    static void name##_body(Pool *pool);                                                           \
    static void name(void **state) {                                                               \
        (void)state;                                                                               \
        run_in_pool(name##_body);                                                                  \
    }                                                                                              \
    static void name##_body(Pool *pool)

/* Fails the test with a message unless the condition holds. */
#define expect(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            print_error(__VA_ARGS__);                                                              \
            print_error("\n");                                                                     \
            assert_null(#condition);                                                               \
        }                                                                                          \
    } while (0)

/* Returns the error of work that must fail. */
Diagnostic expect_failure(Pool *pool, Work *work, void *context);
/* Runs the work again and again, refusing its first allocation, then its second, and so on until it
 * succeeds. Every failure must be a clean "out of memory". */
void fail_each_allocation(Work *work, void *context);

#endif
