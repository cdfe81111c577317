/* Chapter 4: fixed-point instructions. CVB and CVD are with the decimal ones. */
#pragma once

#include "cpu/execution.h"

INLINE Outcome signed_result(Execution *x, const Operands *o, int32_t result, bool overflowed)
{
    x->r[o->r1] = (uint32_t)result;
    x->condition = result;
    return UNLIKELY(overflowed) ? overflow(x, MASK_FIXED_OVERFLOW, EXCEPTION_FIXED_OVERFLOW)
                                : OUTCOME_NEXT;
}

INLINE uint64_t register_pair(const Execution *x, size_t even)
{
    return (uint64_t)x->r[even] << 32 | x->r[even + 1];
}

INLINE void set_register_pair(Execution *x, size_t even, uint64_t value)
{
    x->r[even] = (uint32_t)(value >> 32);
    x->r[even + 1] = (uint32_t)value;
}

INLINE Outcome add(Execution *x, const Operands *o)
{
    int32_t sum;
    const bool overflowed = __builtin_add_overflow((int32_t)x->r[o->r1], (int32_t)o->value, &sum);
    return signed_result(x, o, sum, overflowed);
}

/* 4.25 says that S does not use code 3, but gives it the overflow of SR and SH, which do. */
INLINE Outcome subtract(Execution *x, const Operands *o)
{
    int32_t difference;
    const bool overflowed =
        __builtin_sub_overflow((int32_t)x->r[o->r1], (int32_t)o->value, &difference);
    return signed_result(x, o, difference, overflowed);
}

INLINE Outcome add_immediate(Execution *x, const Operands *o)
{
    int16_t sum;
    const bool overflowed =
        __builtin_add_overflow((int16_t)load_be16(o->first.bytes), (int8_t)o->value, &sum);
    store_be16(o->first.bytes, (uint16_t)sum);
    x->condition = sum;
    return UNLIKELY(overflowed) ? overflow(x, MASK_FIXED_OVERFLOW, EXCEPTION_FIXED_OVERFLOW)
                                : OUTCOME_NEXT;
}

INLINE Outcome compare(Execution *x, const Operands *o)
{
    x->condition = (Condition)(int32_t)x->r[o->r1] - (int32_t)o->value;
    return OUTCOME_NEXT;
}

INLINE Outcome multiply(Execution *x, const Operands *o)
{
    set_register_pair(x, o->r1, (uint64_t)((int64_t)(int32_t)x->r[o->r1 + 1] * (int32_t)o->value));
    return OUTCOME_NEXT;
}

INLINE Outcome multiply_half_word(Execution *x, const Operands *o)
{
    x->r[o->r1] *= o->value;
    return OUTCOME_NEXT;
}

INLINE Outcome divide(Execution *x, const Operands *o)
{
    const int64_t dividend = (int64_t)register_pair(x, o->r1);
    const int64_t divisor = (int32_t)o->value;
    /* The host cannot divide INT64_MIN by -1, and no quotient of it fits a word. */
    if (UNLIKELY(divisor == 0 || dividend == INT64_MIN ||
                 dividend / divisor != (int32_t)(dividend / divisor))) {
        return refuse(x, EXCEPTION_FIXED_DIVIDE, CAUSE_PLAIN, 2);
    }
    x->r[o->r1] = (uint32_t)(dividend % divisor);
    x->r[o->r1 + 1] = (uint32_t)(dividend / divisor);
    return OUTCOME_NEXT;
}

INLINE Outcome load(Execution *x, const Operands *o)
{
    x->r[o->r1] = o->value;
    return OUTCOME_NEXT;
}

INLINE Outcome load_and_test(Execution *x, const Operands *o)
{
    return signed_result(x, o, (int32_t)o->value, false);
}

INLINE Outcome load_complement(Execution *x, const Operands *o)
{
    return signed_result(x, o, (int32_t)-o->value, (int32_t)o->value == INT32_MIN);
}

INLINE Outcome load_negative(Execution *x, const Operands *o)
{
    return signed_result(x, o, (int32_t)((int32_t)o->value > 0 ? -o->value : o->value), false);
}

INLINE Outcome load_positive(Execution *x, const Operands *o)
{
    const uint32_t magnitude = (int32_t)o->value < 0 ? -o->value : o->value;
    return signed_result(x, o, (int32_t)magnitude, (int32_t)magnitude == INT32_MIN);
}

INLINE Outcome store(Execution *x, const Operands *o)
{
    const uint32_t value = x->r[o->r1];
    if (o->row->size == 4) {
        store_be32(o->second.bytes, value);
    } else if (o->row->size == 2) {
        store_be16(o->second.bytes, (uint16_t)value);
    } else {
        o->second.bytes[0] = (uint8_t)value;
    }
    return OUTCOME_NEXT;
}

INLINE Outcome load_registers(uint32_t *registers, const Operands *o)
{
#pragma GCC unroll 16
    for (size_t at = 0; at < 16; at++) {
        registers[(o->r1 + at) % 16] = load_be32(o->second.bytes + 4 * at);
        if ((o->r1 + at) % 16 == o->r2) {
            break;
        }
    }
    return OUTCOME_NEXT;
}

INLINE Outcome store_registers(const uint32_t *registers, const Operands *o)
{
#pragma GCC unroll 16
    for (size_t at = 0; at < 16; at++) {
        store_be32(o->second.bytes + 4 * at, registers[(o->r1 + at) % 16]);
        if ((o->r1 + at) % 16 == o->r2) {
            break;
        }
    }
    return OUTCOME_NEXT;
}

INLINE Outcome load_multiple(Execution *x, const Operands *o)
{
    return load_registers(x->r, o);
}

INLINE Outcome store_multiple(Execution *x, const Operands *o)
{
    return store_registers(x->r, o);
}

INLINE Outcome supervisor_load_multiple(Execution *x, const Operands *o)
{
    return load_registers(x->cpu->state.general[PROBLEM_REGISTERS], o);
}

INLINE Outcome supervisor_store_multiple(Execution *x, const Operands *o)
{
    return store_registers(x->cpu->state.general[PROBLEM_REGISTERS], o);
}

/* A count with no base register was charged for when it was decoded. */
INLINE unsigned shift_places(Execution *x, const Operands *o)
{
    if (o->has_base) {
        charge(x, shift_steps(o->value) * x->costs->term[o->row->operation]);
    }
    return o->value & 63;
}

/* SLA and SLDA shift all but the sign, and overflow if a bit unlike the sign is lost. */
INLINE Outcome shift_left_single(Execution *x, const Operands *o)
{
    const int32_t value = (int32_t)x->r[o->r1];
    const unsigned places = shift_places(x, o);
    const int64_t whole = (int64_t)((uint64_t)value << (places < 32 ? places : 32));
    if (UNLIKELY(whole != (int32_t)whole)) {
        return signed_result(x, o, (value & INT32_MIN) | (int32_t)(whole & INT32_MAX), true);
    }
    return signed_result(x, o, (int32_t)whole, false);
}

INLINE Outcome shift_left_double(Execution *x, const Operands *o)
{
    const int64_t value = (int64_t)register_pair(x, o->r1);
    const unsigned places = shift_places(x, o);
    const bool overflowed = value != 0 && places > (unsigned)__builtin_clrsbll(value);
    const int64_t result = (value & INT64_MIN) | ((int64_t)((uint64_t)value << places) & INT64_MAX);
    set_register_pair(x, o->r1, (uint64_t)result);
    x->condition = condition_of_sign(result);
    return UNLIKELY(overflowed) ? overflow(x, MASK_FIXED_OVERFLOW, EXCEPTION_FIXED_OVERFLOW)
                                : OUTCOME_NEXT;
}

INLINE Outcome shift_right_single(Execution *x, const Operands *o)
{
    return signed_result(x, o, (int32_t)((int64_t)(int32_t)x->r[o->r1] >> shift_places(x, o)),
                         false);
}

INLINE Outcome shift_right_double(Execution *x, const Operands *o)
{
    const int64_t result = (int64_t)register_pair(x, o->r1) >> shift_places(x, o);
    set_register_pair(x, o->r1, (uint64_t)result);
    x->condition = condition_of_sign(result);
    return OUTCOME_NEXT;
}
