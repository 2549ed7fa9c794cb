/* Work at a chosen point of a grace so long that the speed of the test does not matter. */
#ifndef TESTS_SUPPORT_LATENESS_H
#define TESTS_SUPPORT_LATENESS_H

#include "support/harness.h"

enum { TEST_GRACE = 10000 }; /* seconds */

/* In hundredths of the grace. */
typedef enum { SEARCHES_ARE_OVER = 20, SPARE_WORK_IS_OVER = 90, GRACE_IS_OVER = 110 } Lateness;

bool attempt_late(Pool *pool, Lateness lateness, Work *work, void *context, Diagnostic *error);

#endif
