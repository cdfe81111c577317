/* Chapter 7: the logical instructions on registers and single bytes. */
#pragma once

#include "cpu/semantics/fixed_point.h"

INLINE Outcome logical_sum(Execution *x, const Operands *o, uint64_t sum)
{
    x->r[o->r1] = (uint32_t)sum;
    x->condition = condition_of_logical_sum(sum);
    return OUTCOME_NEXT;
}

INLINE Outcome add_logical(Execution *x, const Operands *o)
{
    return logical_sum(x, o, (uint64_t)x->r[o->r1] + o->value);
}

INLINE Outcome subtract_logical(Execution *x, const Operands *o)
{
    return logical_sum(x, o, (uint64_t)x->r[o->r1] + (uint32_t)~o->value + 1);
}

INLINE Outcome compare_logical(Execution *x, const Operands *o)
{
    x->condition = (Condition)x->r[o->r1] - o->value;
    return OUTCOME_NEXT;
}

INLINE Outcome compare_immediate(Execution *x, const Operands *o)
{
    x->condition = (Condition)o->first.bytes[0] - o->value;
    return OUTCOME_NEXT;
}

INLINE Outcome and_word(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(x->r[o->r1] &= o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome and_immediate(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(o->first.bytes[0] &= o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome or_word(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(x->r[o->r1] |= o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome or_immediate(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(o->first.bytes[0] |= o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome xor_word(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(x->r[o->r1] ^= o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome xor_immediate(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(o->first.bytes[0] ^= o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome insert_character(Execution *x, const Operands *o)
{
    insert_byte(&x->r[o->r1], o->value);
    return OUTCOME_NEXT;
}

INLINE Outcome move_immediate(Execution *x, const Operands *o)
{
    (void)x;
    o->first.bytes[0] = (uint8_t)o->value;
    return OUTCOME_NEXT;
}

INLINE Outcome test_under_mask(Execution *x, const Operands *o)
{
    const Condition selected = o->first.bytes[0] & o->value;
    /* All ones is code 3, and mixed is code 1; a selection of zero is zero either way. */
    x->condition = selected * (selected == o->value ? 2 * CONDITION_CARRY : -1);
    return OUTCOME_NEXT;
}

INLINE Outcome test_and_set(Execution *x, const Operands *o)
{
    x->condition = condition_of_bits(o->first.bytes[0] & 0x80);
    o->first.bytes[0] = 0xFF;
    return OUTCOME_NEXT;
}

INLINE Outcome shift_left_logical(Execution *x, const Operands *o)
{
    x->r[o->r1] = (uint32_t)((uint64_t)x->r[o->r1] << shift_places(x, o));
    return OUTCOME_NEXT;
}

INLINE Outcome shift_left_double_logical(Execution *x, const Operands *o)
{
    set_register_pair(x, o->r1, register_pair(x, o->r1) << shift_places(x, o));
    return OUTCOME_NEXT;
}

INLINE Outcome shift_right_logical(Execution *x, const Operands *o)
{
    x->r[o->r1] = (uint32_t)((uint64_t)x->r[o->r1] >> shift_places(x, o));
    return OUTCOME_NEXT;
}

INLINE Outcome shift_right_double_logical(Execution *x, const Operands *o)
{
    set_register_pair(x, o->r1, register_pair(x, o->r1) >> shift_places(x, o));
    return OUTCOME_NEXT;
}
