/* Which special cases have handlers of their own in the threaded interpreter. They change only the
 * speed. Each list calls WITH once for each of its members. */
#pragma once

/* clang-format off */

/* The shapes that each format has handlers for. */
#define SHAPES_RR(WITH, ...) WITH(ANY, __VA_ARGS__)
#define SHAPES_R1 SHAPES_RR
#define SHAPES_RS SHAPES_RR
#define SHAPES_SI SHAPES_RR
#define SHAPES_S SHAPES_RR
#define SHAPES_SS1 SHAPES_RR
#define SHAPES_SS2 SHAPES_RR
#define SHAPES_RX(WITH, ...) WITH(ANY, __VA_ARGS__) WITH(NO_INDEX, __VA_ARGS__)
#define SHAPES_SHIFT(WITH, ...) WITH(ANY, __VA_ARGS__) WITH(NO_BASE, __VA_ARGS__)

#define EACH_R1(WITH, ...) \
    WITH(__VA_ARGS__, 0)  WITH(__VA_ARGS__, 1)  WITH(__VA_ARGS__, 2)  WITH(__VA_ARGS__, 3) \
    WITH(__VA_ARGS__, 4)  WITH(__VA_ARGS__, 5)  WITH(__VA_ARGS__, 6)  WITH(__VA_ARGS__, 7) \
    WITH(__VA_ARGS__, 8)  WITH(__VA_ARGS__, 9)  WITH(__VA_ARGS__, 10) WITH(__VA_ARGS__, 11) \
    WITH(__VA_ARGS__, 12) WITH(__VA_ARGS__, 13) WITH(__VA_ARGS__, 14) WITH(__VA_ARGS__, 15)

/* The commonest instructions have a handler for each value of r1. For BC that is the mask. For the
 * rest, the host can then tell which store feeds which load, and passes the register straight on. */
#define BY_R1(WITH) \
    EACH_R1(WITH, BC, NO_INDEX) EACH_R1(WITH, BCT, NO_INDEX) EACH_R1(WITH, BXLE, ANY) \
    EACH_R1(WITH, L, NO_INDEX)  EACH_R1(WITH, L, ANY)        EACH_R1(WITH, LR, ANY) \
    EACH_R1(WITH, LA, NO_INDEX) EACH_R1(WITH, LA, ANY)       EACH_R1(WITH, ST, NO_INDEX) \
    EACH_R1(WITH, A, NO_INDEX)  EACH_R1(WITH, AR, ANY)       EACH_R1(WITH, SR, ANY) \
    EACH_R1(WITH, AL, NO_INDEX) EACH_R1(WITH, ALR, ANY)      EACH_R1(WITH, N, NO_INDEX) \
    EACH_R1(WITH, X, ANY)       EACH_R1(WITH, XR, ANY)       EACH_R1(WITH, STC, ANY) \
    EACH_R1(WITH, SLL, NO_BASE) EACH_R1(WITH, SRL, NO_BASE)

/* The instructions that exist to be followed by a BC, with the masks that tell their codes apart. */
#define COMPARISON(WITH, ...) \
    WITH(__VA_ARGS__, 2) WITH(__VA_ARGS__, 4)  WITH(__VA_ARGS__, 6) \
    WITH(__VA_ARGS__, 8) WITH(__VA_ARGS__, 10) WITH(__VA_ARGS__, 12)
#define PAIRS(WITH) \
    COMPARISON(WITH, C, NO_INDEX) COMPARISON(WITH, CH, NO_INDEX) COMPARISON(WITH, CR, ANY) \
    COMPARISON(WITH, CLI, ANY) COMPARISON(WITH, CLC, ANY) COMPARISON(WITH, LTR, ANY) \
    WITH(TM, ANY, 1) WITH(TM, ANY, 5) WITH(TM, ANY, 8) WITH(TM, ANY, 12)

/* A loop over an array mostly ends with a store and a BXLE. */
#define LOOP_ENDS(WITH) WITH(ST) WITH(STH) WITH(STC) WITH(MVI)

/* clang-format on */
