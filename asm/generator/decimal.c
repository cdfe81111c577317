#include "asm/generator/decimal.h"

enum {
    FLOAT_BIAS = 64,
    FLOAT_LARGEST_CHARACTERISTIC = 127,
    /* Hexadecimal places after the point: the smallest number still has digits to round on. */
    FLOAT_PLACES = 84,
};

static void multiply_add(Decimal *number, uint32_t factor, uint32_t addend)
{
    uint64_t carry = addend;
    for (size_t i = 0; i < number->count; i++) {
        carry += (uint64_t)number->limbs[i] * factor;
        number->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    if (carry != 0) {
        number->limbs[number->count++] = (uint32_t)carry;
    }
}

static void divide(Decimal *number, uint32_t divisor)
{
    uint64_t rest = 0;
    for (size_t i = number->count; i-- > 0;) {
        rest = rest << 32 | number->limbs[i];
        number->limbs[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
    number->count -= number->count > 0 && number->limbs[number->count - 1] == 0;
}

/* Times base^power, rounded down. */
static void scale_by(Decimal *number, uint32_t base, int power)
{
    for (int left = power < 0 ? -power : power; left > 0;) {
        uint32_t factor = 1;
        for (; left > 0 && factor <= UINT32_MAX / base; left--) {
            factor *= base;
        }
        if (power > 0) {
            multiply_add(number, factor, 0);
        } else {
            divide(number, factor);
        }
    }
}

/* To the whole part of its value times 2^bits. Multiplying first keeps that exact. */
static void make_whole(Decimal *number, int bits)
{
    scale_by(number, 2, bits > 0 ? bits : 0);
    scale_by(number, 10, number->exponent);
    scale_by(number, 2, bits < 0 ? bits : 0);
}

static void drop_last_bit(Decimal *number, bool rounds)
{
    multiply_add(number, 1, rounds);
    divide(number, 2);
}

static uint64_t low_bits(const Decimal *number)
{
    const uint64_t high = number->count > 1 ? number->limbs[1] : 0;
    return number->count > 0 ? high << 32 | number->limbs[0] : 0;
}

static void store(uint8_t *bytes, size_t length, uint64_t bits)
{
    for (size_t i = length; i-- > 0; bits >>= 8) {
        bytes[i] = (uint8_t)bits;
    }
}

static const char *read_sign(const char *next, bool *is_negative)
{
    *is_negative = *next == '-';
    return next + (*next == '-' || *next == '+');
}

static const char *read_exponent(const char *letter, Decimal *decimal)
{
    bool is_negative;
    const Span digits = word_at(read_sign(letter + 1, &is_negative));
    int64_t exponent;
    if (!span_to_number(digits, &exponent) || exponent > DECIMAL_LARGEST_EXPONENT) {
        return letter;
    }
    decimal->exponent += (int)(is_negative ? -exponent : exponent);
    decimal->has_exponent = true;
    return span_end(digits);
}

const char *decimal_read(Span text, Decimal *decimal)
{
    decimal->count = 0;
    decimal->exponent = 0;
    decimal->has_exponent = false;
    const char *next = read_sign(text.text, &decimal->is_negative);
    bool has_point = false;
    size_t digits = 0;
    for (; next < span_end(text) && digits < DECIMAL_MOST_DIGITS; next++) {
        if (is_digit(*next)) {
            multiply_add(decimal, 10, (uint32_t)(*next - '0'));
            decimal->exponent -= has_point;
            digits++;
        } else if (*next == '.' && !has_point) {
            has_point = true;
        } else if (*next != ' ') {
            break;
        }
    }
    return digits == 0 ? text.text : upper_case(*next) == 'E' ? read_exponent(next, decimal) : next;
}

bool decimal_to_fixed(Decimal *decimal, int scale, bool rounds, uint8_t *bytes, size_t length)
{
    make_whole(decimal, scale + 1);
    drop_last_bit(decimal, rounds);
    const uint64_t magnitude = low_bits(decimal);
    store(bytes, length, decimal->is_negative ? -magnitude : magnitude);
    const uint64_t sign_bit = UINT64_C(1) << (8 * length - 1);
    return decimal->count <= 2 && magnitude <= sign_bit - !decimal->is_negative;
}

static int hexadecimal_digits(const Decimal *number)
{
    return number->count == 0
               ? 0
               : (int)(8 * number->count) - __builtin_clz(number->limbs[number->count - 1]) / 4;
}

bool decimal_to_float(Decimal *decimal, int scale, uint8_t *bytes, size_t length)
{
    const uint8_t sign = decimal->is_negative ? 0x80 : 0;
    store(bytes, length, 0);
    bytes[0] = sign;
    if (decimal->count == 0) {
        return true;
    }
    make_whole(decimal, 4 * FLOAT_PLACES);
    const int digits = hexadecimal_digits(decimal) + scale;
    const int fraction_bits = 8 * ((int)length - 1);
    int characteristic = digits - FLOAT_PLACES + FLOAT_BIAS;
    if (characteristic < -1) {
        return false;
    }
    scale_by(decimal, 2, fraction_bits + 1 - 4 * digits);
    drop_last_bit(decimal, true);
    uint64_t fraction = low_bits(decimal);
    if (fraction >> fraction_bits != 0) {
        fraction >>= 4;
        characteristic++;
    }
    store(bytes, length, fraction);
    bytes[0] = sign | (uint8_t)characteristic;
    return characteristic >= 0 && characteristic <= FLOAT_LARGEST_CHARACTERISTIC;
}
