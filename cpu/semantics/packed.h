/* Packed decimal numbers, worked on all digits at once: four bits of a wide integer for each.
 * `narrow` is a constant, which promises fields of at most eight bytes and so halves the work. */
#pragma once

#include "cpu/execution.h"

typedef unsigned __int128 Digits;

typedef struct {
    Digits digits; /* without the sign, so at most 31 */
    bool negative;
} Packed;

#define EACH_DIGIT(digit) (UINT64_C(0x1111111111111111) * (digit))
#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

INLINE Digits in_both_halves(uint64_t half)
{
    return (Digits)half << 64 | half;
}

/* From one to eight bytes as a number. A whole host word is quicker than any choice of pieces. */
INLINE uint64_t load_bytes(const uint8_t *bytes, size_t length)
{
    return load_be64(bytes) >> (-8 * length & 63);
}

/* The bytes behind the field are stored again as they were. */
INLINE void store_bytes(uint8_t *bytes, size_t length, uint64_t value)
{
    const size_t spare = -8 * length & 63;
    store_be64(bytes, value << spare | (load_be64(bytes) & ~(UINT64_MAX << spare)));
}

/* A field of up to 16 bytes. */
INLINE Digits field_load(Field field, bool narrow)
{
    if (narrow || field.length <= 8) {
        return load_bytes(field.bytes, field.length);
    }
    const size_t high = field.length - 8;
    return (Digits)load_bytes(field.bytes, high) << 64 | load_be64(field.bytes + high);
}

/* What does not fit is lost on the left. */
INLINE void field_store(Field field, Digits value, bool narrow)
{
    if (narrow || field.length <= 8) {
        store_bytes(field.bytes, field.length, (uint64_t)value);
        return;
    }
    const size_t high = field.length - 8;
    store_bytes(field.bytes, high, (uint64_t)(value >> 64));
    store_be64(field.bytes + high, (uint64_t)value);
}

INLINE bool sign_is_negative(unsigned sign)
{
    return (1U << 0xB | 1U << 0xD) >> sign & 1;
}

/* The 8 bit of each digit that is above 9. */
INLINE uint64_t above_nine(uint64_t digits)
{
    return digits & (digits << 1 | digits << 2) & EACH_DIGIT(8);
}

/* False unless every digit is a digit and the sign a sign. */
INLINE bool packed_load(Field field, Packed *number, bool narrow)
{
    const Digits value = field_load(field, narrow);
    *number = (Packed){narrow ? (uint64_t)value >> 4 : value >> 4, sign_is_negative(value & 0xF)};
    return above_nine((uint64_t)value) == 8 && above_nine((uint64_t)(value >> 64)) == 0;
}

INLINE void packed_store(const Execution *x, Field field, Packed number, bool narrow)
{
    unsigned sign = x->psw->ascii ? 0xA : 0xC;
    /* Most numbers are plus, and on a branch the host need not wait to find out. */
    if (UNLIKELY(number.negative)) {
        sign++;
        OPAQUE(sign);
    }
    const Digits moved = narrow ? (uint64_t)number.digits << 4 : number.digits << 4;
    field_store(field, moved | sign, narrow);
}

/* Whether the digits, with a sign, fit in that many bytes. */
INLINE bool digits_fit(Digits digits, size_t length, bool narrow)
{
    if (narrow || length <= 8) {
        return (narrow || digits >> 64 == 0) && (uint64_t)digits >> (8 * length - 4) == 0;
    }
    return (uint64_t)(digits >> 64) >> (8 * (length - 8) - 4) == 0;
}

/* A 6 for each digit whose bit in `carries`, the lowest of the digit above it, is on. */
#define SIX_BELOW(carries, ones) (((carries) >> 4 & (ones)) * 6)

/* Adding 6 to each digit makes binary carries fall where decimal ones do; the digits that did
 * not carry then give their 6 back. */
#define DIGITS_ADD(first, second, ones) \
    ((first) + (second) +               \
     SIX_BELOW(((first) + 6 * (ones) + (second)) ^ ((first) + 6 * (ones)) ^ (second), ones))

/* A digit that borrowed got 16, and should have had 10. */
#define DIGITS_SUBTRACT(larger, smaller, ones) \
    ((larger) - (smaller)-SIX_BELOW(((larger) - (smaller)) ^ (larger) ^ (smaller), ones))

INLINE Digits digits_add(Digits first, Digits second, bool narrow)
{
    return narrow ? DIGITS_ADD((uint64_t)first, (uint64_t)second, EACH_DIGIT(1))
                  : DIGITS_ADD(first, second, in_both_halves(EACH_DIGIT(1)));
}

INLINE Digits digits_subtract(Digits larger, Digits smaller, bool narrow)
{
    return narrow ? DIGITS_SUBTRACT((uint64_t)larger, (uint64_t)smaller, EACH_DIGIT(1))
                  : DIGITS_SUBTRACT(larger, smaller, in_both_halves(EACH_DIGIT(1)));
}

/* Sixteen digits to binary: pairs, then fours, then eights. */
INLINE uint64_t binary_of_16(uint64_t digits)
{
    digits -= ((digits >> 4) & EACH_BYTE(0x0F)) * (0x10 - 10);
    digits -= ((digits >> 8) & UINT64_C(0x00FF00FF00FF00FF)) * (0x100 - 100);
    if (digits >> 16 == 0) {
        return digits;
    }
    digits -= ((digits >> 16) & UINT64_C(0x0000FFFF0000FFFF)) * (0x10000 - 10000);
    if (LIKELY(digits >> 32 == 0)) {
        return digits;
    }
    return digits - (digits >> 32) * (UINT64_C(0x100000000) - 100000000);
}

/* The reverse, for a number below 10^8. A decimal place is worth 6 less than a place of four bits,
 * and the quotients that say how often that is owed do not wait for one another. */
INLINE uint64_t digits_of_8(uint32_t number)
{
    const uint32_t owed =
        (number / 10 + (number / 100 << 4)) + ((number / 1000 << 8) + (number / 10000 << 12)) +
        ((number / 100000 << 16) + (number / 1000000 << 20) + (number / 10000000 << 24));
    return number + 6 * owed;
}

INLINE uint64_t digits_of_16(uint64_t number)
{
    if (number < 100000000) {
        return digits_of_8((uint32_t)number);
    }
    return digits_of_8((uint32_t)(number / 100000000)) << 32 | digits_of_8(number % 100000000);
}

#define TEN_TO_THE_16 UINT64_C(10000000000000000)

INLINE unsigned __int128 binary_of(Digits digits)
{
    const uint64_t low = binary_of_16((uint64_t)digits);
    if (LIKELY(digits >> 64 == 0)) {
        return low;
    }
    return (unsigned __int128)binary_of_16((uint64_t)(digits >> 64)) * TEN_TO_THE_16 + low;
}

INLINE Digits digits_of(unsigned __int128 number)
{
    if (LIKELY(number < TEN_TO_THE_16)) {
        return digits_of_16((uint64_t)number);
    }
    return (Digits)digits_of_16((uint64_t)(number / TEN_TO_THE_16)) << 64 |
           digits_of_16(number % TEN_TO_THE_16);
}
