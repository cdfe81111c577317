/* Chapter 5: decimal instructions; and CVB and CVD. */
#pragma once

#include "cpu/semantics/packed.h"

/* Has the compiler make a second, narrow copy of `work`, for the fields that most programs use. */
#define AT_ITS_WIDTH(work, ...)                                                             \
    (LIKELY(((o->first.length - 1) | (o->second.length - 1)) < 8) ? work(__VA_ARGS__, true) \
                                                                  : work(__VA_ARGS__, false))

INLINE const uint8_t *field_end(Field field)
{
    return field.bytes + field.length;
}

INLINE bool fields_overlap(const Operands *o)
{
    return o->first.bytes < field_end(o->second) && o->second.bytes < field_end(o->first);
}

/* Fields that overlap with different right ends need no test of their own: one has the other's
 * sign among its digits. */
INLINE Outcome refuse_data(const Execution *x, const Operands *o, uint8_t operand)
{
    const bool overlap = fields_overlap(o) && field_end(o->first) != field_end(o->second);
    return refuse(x, EXCEPTION_DATA, overlap ? CAUSE_OVERLAP : CAUSE_NOT_PACKED, operand);
}

/* Returns the operand that is not packed decimal, or 0. */
INLINE uint8_t load_both(const Operands *o, Packed *first, Packed *second, bool narrow)
{
    const bool first_valid = packed_load(o->first, first, narrow);
    const bool second_valid = packed_load(o->second, second, narrow);
    return !first_valid ? 1 : !second_valid ? 2 : 0;
}

INLINE Packed packed_sum(Packed first, Packed second, bool narrow)
{
    if (first.negative == second.negative) {
        return (Packed){digits_add(first.digits, second.digits, narrow), first.negative};
    }
    if (narrow ? (uint64_t)first.digits >= (uint64_t)second.digits
               : first.digits >= second.digits) {
        return (Packed){digits_subtract(first.digits, second.digits, narrow), first.negative};
    }
    return (Packed){digits_subtract(second.digits, first.digits, narrow), second.negative};
}

/* A zero is plus, unless it is what an overflow left of a negative result. 5.10 says that ZAP
 * does not use code 3, but also that it is an AP to zero, and that it can overflow. */
INLINE Outcome decimal_result(Execution *x, const Operands *o, Packed result, bool narrow)
{
    const bool zero = narrow ? (uint64_t)result.digits == 0 : result.digits == 0;
    if (UNLIKELY(result.negative) && !zero) {
        packed_store(x, o->first, (Packed){result.digits, true}, narrow);
        x->condition = -1;
    } else {
        packed_store(x, o->first, (Packed){result.digits, false}, narrow);
        x->condition = !zero;
    }
    if (UNLIKELY(!digits_fit(result.digits, o->first.length, narrow))) {
        return overflow(x, MASK_DECIMAL_OVERFLOW, EXCEPTION_DECIMAL_OVERFLOW);
    }
    return OUTCOME_NEXT;
}

INLINE Outcome decimal_sum(Execution *x, const Operands *o, bool subtracts, bool narrow)
{
    Packed first;
    Packed second;
    const uint8_t invalid = load_both(o, &first, &second, narrow);
    if (UNLIKELY(invalid)) {
        return refuse_data(x, o, invalid);
    }
    second.negative ^= subtracts;
    return decimal_result(x, o, packed_sum(first, second, narrow), narrow);
}

INLINE Outcome add_decimal(Execution *x, const Operands *o)
{
    return AT_ITS_WIDTH(decimal_sum, x, o, false);
}

INLINE Outcome subtract_decimal(Execution *x, const Operands *o)
{
    return AT_ITS_WIDTH(decimal_sum, x, o, true);
}

INLINE Outcome decimal_copy(Execution *x, const Operands *o, bool narrow)
{
    Packed second;
    if (UNLIKELY(!packed_load(o->second, &second, narrow))) {
        return refuse(x, EXCEPTION_DATA, CAUSE_NOT_PACKED, 2);
    }
    if (UNLIKELY(fields_overlap(o) && field_end(o->first) < field_end(o->second))) {
        return refuse(x, EXCEPTION_DATA, CAUSE_OVERLAP, 1);
    }
    return decimal_result(x, o, second, narrow);
}

INLINE Outcome zero_and_add(Execution *x, const Operands *o)
{
    return AT_ITS_WIDTH(decimal_copy, x, o);
}

/* Packed digits are in the same order as the numbers that they spell. */
INLINE Outcome decimal_comparison(Execution *x, const Operands *o, bool narrow)
{
    Packed first;
    Packed second;
    const uint8_t invalid = load_both(o, &first, &second, narrow);
    if (UNLIKELY(invalid)) {
        return refuse_data(x, o, invalid);
    }
    const __int128 left = first.negative ? -(__int128)first.digits : (__int128)first.digits;
    const __int128 right = second.negative ? -(__int128)second.digits : (__int128)second.digits;
    x->condition = narrow ? condition_of_sign((int64_t)left - (int64_t)right)
                          : (left > right) - (left < right);
    return OUTCOME_NEXT;
}

INLINE Outcome compare_decimal(Execution *x, const Operands *o)
{
    return AT_ITS_WIDTH(decimal_comparison, x, o);
}

INLINE Outcome decimal_product(Execution *x, const Operands *o, bool narrow)
{
    Packed first;
    Packed second;
    const uint8_t invalid = load_both(o, &first, &second, narrow);
    if (UNLIKELY(invalid)) {
        return refuse_data(x, o, invalid);
    }
    if (UNLIKELY(!digits_fit(first.digits, o->first.length - o->second.length, narrow))) {
        return refuse(x, EXCEPTION_DATA, CAUSE_NO_ROOM, 1);
    }
    const uint64_t multiplier = binary_of_16((uint64_t)second.digits);
    const Digits product = narrow ? digits_of_16(binary_of_16((uint64_t)first.digits) * multiplier)
                                  : digits_of(binary_of(first.digits) * multiplier);
    packed_store(x, o->first, (Packed){product, first.negative != second.negative}, narrow);
    return OUTCOME_NEXT;
}

INLINE Outcome multiply_decimal(Execution *x, const Operands *o)
{
    return AT_ITS_WIDTH(decimal_product, x, o);
}

INLINE Outcome decimal_quotient(Execution *x, const Operands *o, bool narrow)
{
    Packed first;
    Packed second;
    const uint8_t invalid = load_both(o, &first, &second, narrow);
    if (UNLIKELY(invalid)) {
        return refuse_data(x, o, invalid);
    }
    const unsigned __int128 dividend = binary_of(first.digits);
    const uint64_t divisor = binary_of_16((uint64_t)second.digits);
    if (UNLIKELY(divisor == 0)) {
        return refuse(x, EXCEPTION_DECIMAL_DIVIDE, CAUSE_PLAIN, 2);
    }
    const unsigned __int128 quotient =
        LIKELY(dividend >> 64 == 0) ? (uint64_t)dividend / divisor : dividend / divisor;
    const Digits quotient_digits = narrow ? digits_of_16((uint64_t)quotient) : digits_of(quotient);
    const Field left = {.bytes = o->first.bytes, .length = o->first.length - o->second.length};
    const Field right = {.bytes = left.bytes + left.length, .length = o->second.length};
    if (UNLIKELY(!digits_fit(quotient_digits, left.length, narrow))) {
        return refuse(x, EXCEPTION_DECIMAL_DIVIDE, CAUSE_PLAIN, 2);
    }
    packed_store(x, left, (Packed){quotient_digits, first.negative != second.negative}, narrow);
    packed_store(
        x, right,
        (Packed){digits_of_16((uint64_t)dividend - (uint64_t)quotient * divisor), first.negative},
        narrow);
    return OUTCOME_NEXT;
}

INLINE Outcome divide_decimal(Execution *x, const Operands *o)
{
    return AT_ITS_WIDTH(decimal_quotient, x, o);
}

INLINE Outcome convert_to_binary(Execution *x, const Operands *o)
{
    Packed number;
    if (UNLIKELY(!packed_load(o->second, &number, true))) {
        return refuse(x, EXCEPTION_DATA, CAUSE_NOT_PACKED, 2);
    }
    const int64_t magnitude = (int64_t)binary_of_16((uint64_t)number.digits);
    const int64_t value = number.negative ? -magnitude : magnitude;
    x->r[o->r1] = (uint32_t)value;
    return UNLIKELY(value != (int32_t)value) ? raise_exception(x, EXCEPTION_FIXED_DIVIDE)
                                             : OUTCOME_NEXT;
}

INLINE Outcome convert_to_decimal(Execution *x, const Operands *o)
{
    const int64_t value = (int32_t)x->r[o->r1];
    packed_store(x, o->second,
                 (Packed){digits_of_16((uint64_t)(value < 0 ? -value : value)), value < 0}, true);
    return OUTCOME_NEXT;
}

/* MVO, PACK and UNPK go from the right a byte at a time, and programs rely on what that does to
 * fields that overlap. Once operand 2 is used up it gives zeros. */
INLINE uint8_t take_byte(Field *field)
{
    return field->length > 0 ? field->bytes[--field->length] : 0;
}

INLINE uint8_t swap_halves(uint8_t byte)
{
    return (uint8_t)(byte << 4 | byte >> 4);
}

INLINE uint8_t digit_zone(const Execution *x)
{
    return x->psw->ascii ? 0x30 : 0xF0;
}

INLINE Outcome move_with_offset(Execution *x, const Operands *o)
{
    (void)x;
    Field source = o->second;
    uint8_t low = o->first.bytes[o->first.length - 1] & 0xF;
    for (size_t at = o->first.length; at > 0;) {
        const uint8_t byte = take_byte(&source);
        o->first.bytes[--at] = (uint8_t)(byte << 4 | low);
        low = byte >> 4;
    }
    return OUTCOME_NEXT;
}

INLINE Outcome pack(Execution *x, const Operands *o)
{
    (void)x;
    Field source = o->second;
    size_t at = o->first.length;
    o->first.bytes[--at] = swap_halves(take_byte(&source));
    while (at > 0) {
        const uint8_t low = take_byte(&source) & 0xF;
        o->first.bytes[--at] = (uint8_t)(take_byte(&source) << 4 | low);
    }
    return OUTCOME_NEXT;
}

INLINE Outcome unpack(Execution *x, const Operands *o)
{
    const uint8_t zone = digit_zone(x);
    Field source = o->second;
    size_t at = o->first.length;
    o->first.bytes[--at] = swap_halves(take_byte(&source));
    while (at > 0) {
        const uint8_t byte = take_byte(&source);
        o->first.bytes[--at] = zone | (byte & 0xF);
        if (at > 0) {
            o->first.bytes[--at] = zone | byte >> 4;
        }
    }
    return OUTCOME_NEXT;
}
