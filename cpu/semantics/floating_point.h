/* Chapter 6: hexadecimal floating point, in integer arithmetic.
 *
 * A short number is handled as a long one whose low word is zero. */
#pragma once

#include "cpu/execution.h"

#define FLOAT_SIGN (UINT64_C(1) << 63)
#define FLOAT_FRACTION ((UINT64_C(1) << 56) - 1)
#define FLOAT_LONG UINT64_MAX
#define FLOAT_SHORT (~UINT64_C(0) << 32)

enum {
    EXPONENT_BIAS = 64,
    EXPONENT_LARGEST = 127,
    GUARDED_BITS = 60,
};

/* An intermediate result. */
typedef struct {
    uint64_t sign;     /* FLOAT_SIGN or zero */
    int64_t exponent;  /* biased; it may be out of range */
    uint64_t fraction; /* 14 digits and a guard digit, with room above for a carry */
} Float;

/* The bits of a register that this instruction's format has. */
INLINE uint64_t float_format(const Operands *o)
{
    return o->row->opcode & 0x10 ? FLOAT_SHORT : FLOAT_LONG;
}

/* A register's number is even, which the compiler cannot know. */
INLINE uint64_t *float_register(const Execution *x, size_t number)
{
    return (uint64_t *)((char *)x->floating + 4 * number);
}

/* A short result leaves the register's low word alone. It is stored again all the same: the host
 * passes a value from a store to a load at once only if both start at the same byte. */
INLINE void set_float(Execution *x, const Operands *o, uint64_t bits, uint64_t format)
{
    uint64_t *result = float_register(x, o->r1);
    uint64_t kept = *result & ~format;
    if (format == FLOAT_SHORT) {
        OPAQUE(kept); /* or the compiler merges the two in three steps */
    }
    *result = (bits & format) | kept;
}

INLINE uint64_t float_operand1(const Execution *x, const Operands *o)
{
    return *float_register(x, o->r1) & float_format(o);
}

INLINE uint64_t float_operand2(const Execution *x, const Operands *o)
{
    if (o->row->format == FORMAT_RR) {
        return *float_register(x, o->r2) & float_format(o);
    }
    return o->row->size == 8 ? load_be64(o->second.bytes)
                             : (uint64_t)load_be32(o->second.bytes) << 32;
}

INLINE Float float_unpack(uint64_t bits)
{
    return (Float){bits & FLOAT_SIGN, (int64_t)(bits << 1 >> 57), bits << 8 >> 4};
}

INLINE uint64_t float_pack(Float number)
{
    return number.sign | (uint64_t)number.exponent << 56 | number.fraction >> 4;
}

INLINE Condition float_condition(uint64_t sign, uint64_t fraction)
{
    return fraction == 0 ? 0 : (Condition)sign >> 63 | 1;
}

/* Moves the first nonzero digit to the first place, from the carry's place too. The fraction
 * must not be zero. */
INLINE Float normalize(Float number)
{
    const unsigned shift = (unsigned)__builtin_clzll(number.fraction) & ~3U;
    return (Float){number.sign, number.exponent + 1 - shift / 4, number.fraction << shift >> 4};
}

INLINE bool underflows_to_zero(const Execution *x, Float number)
{
    return UNLIKELY((uint64_t)number.exponent > EXPONENT_LARGEST) && number.exponent < 0 &&
           !mask_is_on(x, MASK_EXPONENT_UNDERFLOW);
}

/* Stores a result whose fraction is not zero. An exponent out of range is off by 128. */
INLINE Outcome float_result(Execution *x, const Operands *o, Float result, uint64_t format)
{
    if (LIKELY((uint64_t)result.exponent <= EXPONENT_LARGEST)) {
        set_float(x, o, float_pack(result), format);
        return OUTCOME_NEXT;
    }
    if (underflows_to_zero(x, result)) {
        set_float(x, o, 0, format);
        return OUTCOME_NEXT;
    }
    const bool underflow = result.exponent < 0;
    result.exponent &= EXPONENT_LARGEST;
    set_float(x, o, float_pack(result), format);
    return raise_exception(x,
                           underflow ? EXCEPTION_EXPONENT_UNDERFLOW : EXCEPTION_EXPONENT_OVERFLOW);
}

INLINE Outcome true_zero(Execution *x, const Operands *o, uint64_t format)
{
    set_float(x, o, 0, format);
    return OUTCOME_NEXT;
}

/* The fraction with the smaller exponent moves right, keeping one digit past the format's last as
 * the guard digit. Which one that is, and whether the signs agree, is a matter of chance, so the
 * host is given no branch on either. */
INLINE Float intermediate_sum(const Execution *x, const Operands *o, uint64_t sign_change)
{
    const uint64_t first = float_operand1(x, o);
    const uint64_t second = float_operand2(x, o) ^ sign_change;
    const uint64_t swap = (first ^ second) & -(uint64_t)(first << 1 < second << 1);
    Float sum = float_unpack(first ^ swap);
    const Float smaller = float_unpack(second ^ swap);
    const uint64_t digits = (uint64_t)(sum.exponent - smaller.exponent);
    const uint64_t moved =
        LIKELY(digits < 16) ? smaller.fraction >> 4 * digits & float_format(o) : 0;
    const uint64_t unlike = (uint64_t)((int64_t)(first ^ second) >> 63);
    sum.fraction = sum.fraction - unlike + (moved ^ unlike);
    /* An unnormalized number may have the larger exponent and yet be the smaller. */
    if (UNLIKELY((int64_t)sum.fraction < 0)) {
        sum = (Float){sum.sign ^ FLOAT_SIGN, sum.exponent, -sum.fraction};
    }
    return sum;
}

INLINE Outcome lose_significance(Execution *x, const Operands *o, int64_t exponent)
{
    x->condition = 0;
    if (!mask_is_on(x, MASK_SIGNIFICANCE)) {
        return true_zero(x, o, float_format(o));
    }
    set_float(x, o, float_pack((Float){.exponent = exponent}), float_format(o));
    return raise_exception(x, EXCEPTION_SIGNIFICANCE);
}

INLINE Outcome normalized_sum(Execution *x, const Operands *o, uint64_t sign_change)
{
    const Float sum = intermediate_sum(x, o, sign_change);
    if (UNLIKELY(sum.fraction == 0)) {
        return lose_significance(x, o, sum.exponent);
    }
    const Float result = normalize(sum);
    x->condition = UNLIKELY(underflows_to_zero(x, result)) ? 0 : float_condition(result.sign, 1);
    return float_result(x, o, result, float_format(o));
}

/* With no shift to the left the guard digit is always lost, so it cannot save the significance. */
INLINE Outcome unnormalized_sum(Execution *x, const Operands *o, uint64_t sign_change)
{
    const Float sum = intermediate_sum(x, o, sign_change);
    const Float result = sum.fraction >> GUARDED_BITS != 0 ? normalize(sum) : sum;
    if ((result.fraction >> 4 & float_format(o)) == 0) {
        return lose_significance(x, o, result.exponent);
    }
    x->condition = float_condition(result.sign, result.fraction);
    return float_result(x, o, result, float_format(o));
}

INLINE Outcome add_normalized(Execution *x, const Operands *o)
{
    return normalized_sum(x, o, 0);
}

INLINE Outcome subtract_normalized(Execution *x, const Operands *o)
{
    return normalized_sum(x, o, FLOAT_SIGN);
}

INLINE Outcome add_unnormalized(Execution *x, const Operands *o)
{
    return unnormalized_sum(x, o, 0);
}

INLINE Outcome subtract_unnormalized(Execution *x, const Operands *o)
{
    return unnormalized_sum(x, o, FLOAT_SIGN);
}

INLINE bool is_normalized(uint64_t bits)
{
    return bits << 8 >> 60 != 0;
}

/* Normalized numbers of one sign are in the order of their bits, and an integer can have the sign.
 */
INLINE int64_t float_rank(uint64_t bits)
{
    return (int64_t)(bits ^ (uint64_t)((int64_t)bits >> 63) >> 1);
}

/* The guard digit loses nothing that could tell two normalized numbers apart. */
INLINE Outcome compare_float(Execution *x, const Operands *o)
{
    const uint64_t first = float_operand1(x, o);
    const uint64_t second = float_operand2(x, o);
    if (LIKELY(is_normalized(first) && is_normalized(second))) {
        x->condition =
            (float_rank(first) > float_rank(second)) - (float_rank(first) < float_rank(second));
        return OUTCOME_NEXT;
    }
    const Float difference = intermediate_sum(x, o, FLOAT_SIGN);
    x->condition = float_condition(difference.sign, difference.fraction);
    return OUTCOME_NEXT;
}

INLINE Float intermediate_product(Float first, Float second)
{
    return (Float){
        first.sign ^ second.sign,
        first.exponent + second.exponent - EXPONENT_BIAS,
        (uint64_t)((unsigned __int128)(first.fraction << 4) * second.fraction >> 64),
    };
}

/* The product is long in either format (6.1). If it has all its 14 digits, normalizing the
 * operands first would have made no difference. */
INLINE Outcome multiply_float(Execution *x, const Operands *o)
{
    const Float first = float_unpack(float_operand1(x, o));
    const Float second = float_unpack(float_operand2(x, o));
    Float product = intermediate_product(first, second);
    if (UNLIKELY(product.fraction >> (GUARDED_BITS - 8) == 0)) {
        if (first.fraction == 0 || second.fraction == 0) {
            return true_zero(x, o, FLOAT_LONG);
        }
        product = intermediate_product(normalize(first), normalize(second));
    }
    return float_result(x, o, normalize(product), FLOAT_LONG);
}

/* Both fractions are normalized, so the quotient is below 16 and its first digit may be a carry. */
INLINE uint64_t fraction_quotient(uint64_t dividend, uint64_t divisor, uint64_t format)
{
    if (format == FLOAT_SHORT) {
        return dividend / (divisor >> 36) << 24;
    }
    return (uint64_t)(((unsigned __int128)dividend << GUARDED_BITS) / divisor);
}

INLINE Outcome divide_float(Execution *x, const Operands *o)
{
    Float first = float_unpack(float_operand1(x, o));
    Float second = float_unpack(float_operand2(x, o));
    if (UNLIKELY(second.fraction == 0)) {
        return refuse(x, EXCEPTION_FLOATING_DIVIDE, CAUSE_PLAIN, 2);
    }
    if (UNLIKELY(first.fraction == 0)) {
        return true_zero(x, o, float_format(o));
    }
    first = normalize(first);
    second = normalize(second);
    const Float quotient = {
        first.sign ^ second.sign,
        first.exponent - second.exponent + EXPONENT_BIAS,
        fraction_quotient(first.fraction, second.fraction, float_format(o)),
    };
    return float_result(x, o, normalize(quotient), float_format(o));
}

INLINE Outcome halve(Execution *x, const Operands *o)
{
    Float number = float_unpack(float_operand2(x, o));
    if (number.fraction == 0) {
        return true_zero(x, o, float_format(o));
    }
    number.fraction >>= 1;
    return float_result(x, o, normalize(number), float_format(o));
}

INLINE Outcome load_float(Execution *x, const Operands *o)
{
    set_float(x, o, float_operand2(x, o), float_format(o));
    return OUTCOME_NEXT;
}

INLINE Outcome load_and_set_code(Execution *x, const Operands *o, uint64_t bits)
{
    set_float(x, o, bits, float_format(o));
    x->condition = float_condition(bits & FLOAT_SIGN, bits & FLOAT_FRACTION);
    return OUTCOME_NEXT;
}

INLINE Outcome load_and_test_float(Execution *x, const Operands *o)
{
    return load_and_set_code(x, o, float_operand2(x, o));
}

INLINE Outcome load_complement_float(Execution *x, const Operands *o)
{
    return load_and_set_code(x, o, float_operand2(x, o) ^ FLOAT_SIGN);
}

INLINE Outcome load_negative_float(Execution *x, const Operands *o)
{
    return load_and_set_code(x, o, float_operand2(x, o) | FLOAT_SIGN);
}

INLINE Outcome load_positive_float(Execution *x, const Operands *o)
{
    return load_and_set_code(x, o, float_operand2(x, o) & ~FLOAT_SIGN);
}

INLINE Outcome store_float(Execution *x, const Operands *o)
{
    const uint64_t bits = float_operand1(x, o);
    if (o->row->size == 8) {
        store_be64(o->second.bytes, bits);
    } else {
        store_be32(o->second.bytes, (uint32_t)(bits >> 32));
    }
    return OUTCOME_NEXT;
}
