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
    SHORT_OPERAND = 8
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

/* clang-format on */
