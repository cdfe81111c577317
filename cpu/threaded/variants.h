/* Where r1 is a register, a mask or a short length, a handler has a variant for each value of it;
 * and one for each two floating-point registers. The host passes a value from a store to a load at
 * once if it can see that their addresses are the same, and otherwise mostly takes eight cycles. */
#pragma once

#include "cpu/threaded/shape.h"

enum {
    NO_VARIANT = -1,
    VARIANT_COUNT = 16,
};

INLINE bool r1_is_in_variant(const Instruction *row, Shape shape)
{
    return shape == SHAPE_SHORT || (row->roles[0] >= ROLE_GENERAL && row->roles[0] <= ROLE_MASK);
}

static inline int variant_of(const Slot *slot, const Instruction *row)
{
    return row->roles[1] == ROLE_FLOAT                  ? slot->r1 * 2 + slot->r2 / 2
           : r1_is_in_variant(row, shape_of(slot, row)) ? slot->r1
                                                        : 0;
}

/* A copy of the slot, in which the compiler knows what the variant stands for. */
INLINE Slot fields_of_variant(const Slot *slot, const Instruction *row, Shape shape, int variant)
{
    Slot fields = *slot;
    if (variant != NO_VARIANT && row->roles[1] == ROLE_FLOAT) {
        fields.r1 = variant / 4 * 2;
        fields.r2 = variant % 4 * 2;
    } else if (variant != NO_VARIANT && r1_is_in_variant(row, shape)) {
        fields.r1 = variant;
    }
    return fields;
}

/* clang-format off */

/* WITH is called for each number. */
#define ONLY_0(WITH, ...) WITH(0, __VA_ARGS__)
#define EVEN_TO_6(WITH, ...) \
    WITH(0, __VA_ARGS__) WITH(2, __VA_ARGS__) WITH(4, __VA_ARGS__) WITH(6, __VA_ARGS__)
#define ALL_TO_7(WITH, ...) EVEN_TO_6(WITH, __VA_ARGS__) \
    WITH(1, __VA_ARGS__) WITH(3, __VA_ARGS__) WITH(5, __VA_ARGS__) WITH(7, __VA_ARGS__)
#define EVEN_TO_14(WITH, ...) EVEN_TO_6(WITH, __VA_ARGS__) \
    WITH(8, __VA_ARGS__) WITH(10, __VA_ARGS__) WITH(12, __VA_ARGS__) WITH(14, __VA_ARGS__)
#define ALL_TO_15(WITH, ...) ALL_TO_7(WITH, __VA_ARGS__) \
    WITH(8, __VA_ARGS__)  WITH(9, __VA_ARGS__)  WITH(10, __VA_ARGS__) WITH(11, __VA_ARGS__) \
    WITH(12, __VA_ARGS__) WITH(13, __VA_ARGS__) WITH(14, __VA_ARGS__) WITH(15, __VA_ARGS__)

/* Which of those lists has the variants, by the roles of the operands and the shape. */
#define VARIANTS_GENERAL(shape, role2) ALL_TO_15
#define VARIANTS_MASK(shape, role2)    ALL_TO_15
#define VARIANTS_PAIR(shape, role2)    EVEN_TO_14
#define VARIANTS_FLOAT(shape, role2)   VARIANTS_FLOAT_##role2
#define VARIANTS_FLOAT_FLOAT           ALL_TO_15
#define VARIANTS_FLOAT_ORIGIN          EVEN_TO_6
#define VARIANTS_FLOAT_STORED          EVEN_TO_6
#define VARIANTS_ORIGIN(shape, role2)  VARIANTS_FIELD_##shape
#define VARIANTS_EXAMINED              VARIANTS_ORIGIN
#define VARIANTS_STORED                VARIANTS_ORIGIN
#define VARIANTS_UPDATED               VARIANTS_ORIGIN
#define VARIANTS_FIELD_ANY             ONLY_0
#define VARIANTS_FIELD_SHORT           ALL_TO_7

/* clang-format on */
