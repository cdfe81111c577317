/* Random operands that lean towards the edges of each format. */
#pragma once

#include "tests/support/random.h"

static inline uint32_t edge_word(Random *random)
{
    static const uint32_t edges[] = {0,          0x7F,       0x100,      0x7FFF,     0x10000,
                                     0xFFFFFF,   0x40000000, 0x7FFFFFFF, 0x80000000, 0xC0000000,
                                     0xFFFF8000, 0x80008000, 0xFFFFFFFF};
    const uint32_t bits = (uint32_t)random_bits(random);
    switch (random_below(random, 5)) {
    case 0:
        return RANDOM_ITEM(random, edges);
    case 1:
        return RANDOM_ITEM(random, edges) + bits % 5 - 2;
    case 2:
        return (uint32_t)((int32_t)bits >> random_below(random, 32));
    case 3:
        return bits << random_below(random, 32);
    default:
        return bits;
    }
}

static inline uint64_t edge_fraction(Random *random)
{
    static const uint64_t edges[] = {0x00000000000000, 0x00000000000001, 0x00000100000000,
                                     0x10000000000000, 0x10000000000001, 0x0FFFFFFFFFFFFF,
                                     0x80000000000000, 0xFFFFFF00000000, 0xFFFFFFFFFFFFFF};
    const uint64_t bits = random_bits(random) >> 8;
    switch (random_below(random, 5)) {
    case 0:
        return RANDOM_ITEM(random, edges);
    case 1:
        return bits >> random_below(random, 57);
    case 2:
        return bits & UINT64_MAX << random_below(random, 57);
    default:
        return bits;
    }
}

/* A long floating-point number, whose first word is a short one. */
static inline uint64_t edge_float(Random *random)
{
    static const uint8_t exponents[] = {0, 1, 2, 6, 13, 31, 32, 33, 63, 64, 65, 95, 96, 126, 127};
    const uint64_t exponent =
        random_one_in(random, 3) ? random_below(random, 128) : RANDOM_ITEM(random, exponents);
    const uint64_t sign = random_below(random, 2);
    return sign << 63 | exponent << 56 | edge_fraction(random);
}

/* Half-bytes are numbered from the left. */
static inline void set_half_byte(uint8_t *bytes, unsigned place, unsigned value)
{
    uint8_t *byte = &bytes[place / 2];
    *byte = place % 2 == 0 ? (*byte & 0x0F) | value << 4 : (*byte & 0xF0) | value;
}

/* A valid packed number of at most `digits` significant digits, with any of the six signs. */
static inline void edge_packed(Random *random, uint8_t *bytes, unsigned length, unsigned digits)
{
    const unsigned sign_place = 2 * length - 1;
    const unsigned significant =
        random_one_in(random, 2) ? digits : random_below(random, digits + 1);
    const unsigned style = random_below(random, 8);
    for (unsigned place = 0; place < sign_place; place++) {
        const unsigned digit = style == 0   ? 9
                               : style == 1 ? sign_place - place == significant
                               : style == 2 ? 9 * random_below(random, 2)
                                            : random_below(random, 10);
        set_half_byte(bytes, place, sign_place - place <= significant ? digit : 0);
    }
    static const uint8_t signs[] = {0xA, 0xB, 0xC, 0xC, 0xC, 0xD, 0xD, 0xD, 0xE, 0xF};
    set_half_byte(bytes, sign_place, RANDOM_ITEM(random, signs));
}
