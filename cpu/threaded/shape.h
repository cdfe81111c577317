/* What a handler may know of its instruction beyond the row. It changes only the speed. */
#pragma once

#include "cpu/lengths.h"

typedef enum {
    SHAPE_ANY,
    SHAPE_NO_INDEX, /* RX */
    SHAPE_NO_BASE,  /* a shift by its displacement */
    SHAPE_SHORT,    /* SS, with operands that fit a host word */
    SHAPE_CAREFUL,  /* it may be indirect, unaligned or outside the windows */
} Shape;

enum {
    SHORT_OPERAND = 8,
    UNKNOWN_R1 = -1,
};

static inline Shape shape_of(const Slot *slot, const Instruction *row)
{
    switch (row->format) {
    case FORMAT_RX:
        return slot->r2 == ZERO_REGISTER ? SHAPE_NO_INDEX : SHAPE_ANY;
    case FORMAT_SHIFT:
        return slot->base == ZERO_REGISTER ? SHAPE_NO_BASE : SHAPE_ANY;
    case FORMAT_SS1:
        return slot->r1 < SHORT_OPERAND ? SHAPE_SHORT : SHAPE_ANY;
    case FORMAT_SS2:
        return (slot->r1 | slot->r2) < SHORT_OPERAND ? SHAPE_SHORT : SHAPE_ANY;
    default:
        return SHAPE_ANY;
    }
}

static inline bool has_shape(const Slot *slot, Shape shape)
{
    return shape == SHAPE_ANY || shape == shape_of(slot, &INSTRUCTIONS[slot->operation]);
}

/* An instruction whose r1 is a register or a mask has a handler for each value of it. */
INLINE bool r1_picks_handler(const Instruction *row)
{
    return row->roles[0] >= ROLE_GENERAL && row->roles[0] <= ROLE_MASK;
}

/* clang-format off */

/* WITH is called for the shape, if any, that a format has besides ANY. */
#define SHAPE_OF_RX(WITH, ...) WITH(NO_INDEX, __VA_ARGS__)
#define SHAPE_OF_SHIFT(WITH, ...) WITH(NO_BASE, __VA_ARGS__)
#define SHAPE_OF_SS1(WITH, ...) WITH(SHORT, __VA_ARGS__)
#define SHAPE_OF_SS2(WITH, ...) WITH(SHORT, __VA_ARGS__)
#define SHAPE_OF_RR(...)
#define SHAPE_OF_R1(...)
#define SHAPE_OF_RS(...)
#define SHAPE_OF_SI(...)
#define SHAPE_OF_S(...)

/* WITH is called for each r1 that the role of operand 1 allows; once, if r1 picks no handler. */
#define EACH_FLOAT(WITH, ...) \
    WITH(0, __VA_ARGS__) WITH(2, __VA_ARGS__) WITH(4, __VA_ARGS__) WITH(6, __VA_ARGS__)
#define EACH_PAIR(WITH, ...) EACH_FLOAT(WITH, __VA_ARGS__) \
    WITH(8, __VA_ARGS__) WITH(10, __VA_ARGS__) WITH(12, __VA_ARGS__) WITH(14, __VA_ARGS__)
#define EACH_GENERAL(WITH, ...) EACH_PAIR(WITH, __VA_ARGS__) \
    WITH(1, __VA_ARGS__) WITH(3, __VA_ARGS__) WITH(5, __VA_ARGS__) WITH(7, __VA_ARGS__) \
    WITH(9, __VA_ARGS__) WITH(11, __VA_ARGS__) WITH(13, __VA_ARGS__) WITH(15, __VA_ARGS__)
#define EACH_MASK EACH_GENERAL
#define EACH_ORIGIN(WITH, ...) WITH(0, __VA_ARGS__)
#define EACH_EXAMINED EACH_ORIGIN
#define EACH_STORED EACH_ORIGIN
#define EACH_UPDATED EACH_ORIGIN

/* clang-format on */
