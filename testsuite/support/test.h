/* cmocka, with the headers that it needs before it. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

/* cmocka's own comparison rounds its arguments to float. */
#define assert_near(actual, expected, tolerance)                                \
    do {                                                                        \
        const double actual_ = (actual), expected_ = (expected);                \
        if (!(fabs(actual_ - expected_) <= (tolerance)))                        \
            fail_msg("%s is %.9g, expected %.9g", #actual, actual_, expected_); \
    } while (0)
