/* Check tests that enrol themselves, so that none can be written and never run:
 *
 *     TEST(name) { ck_assert(...); }
 *     LOOP_TEST(name, count) { ... cases[_i] ... }
 */
#pragma once

#include <check.h>

void unit_enrol(const char *file, const TTest *test, int count);

#define LOOP_TEST(name, count)                                  \
    static void name##_body(int _i);                            \
    START_TEST(name)                                            \
    {                                                           \
        name##_body(_i);                                        \
    }                                                           \
    END_TEST                                                    \
    __attribute__((constructor)) static void name##_enrol(void) \
    {                                                           \
        unit_enrol(__FILE__, name, (int)(count));               \
    }                                                           \
    static void name##_body(int _i __attribute__((unused)))

#define TEST(name) LOOP_TEST(name, 1)
