/* Decimal numbers as constants are written, turned exactly into fixed and floating point. */
#pragma once

#include "asm/common/syntax.h"

enum {
    DECIMAL_MOST_DIGITS = 255,
    DECIMAL_LARGEST_EXPONENT = 150, /* of the number's own, and of a modifier */
    DECIMAL_LARGEST_SCALE = 346,
    DECIMAL_LIMBS = 80, /* enough for all three at once */
};

typedef struct {
    uint32_t limbs[DECIMAL_LIMBS]; /* a whole number, least significant first */
    size_t count;
    int exponent; /* of ten */
    bool is_negative, has_exponent;
} Decimal;

/* Reads such as -1.5E3. Returns where it stopped, which is the end of a good one. */
const char *decimal_read(Span text, Decimal *decimal);

/* Each spoils the number, and returns whether it fits. */

/* Two's complement of the number times 2^scale; what does not fit is lost on the left. */
bool decimal_to_fixed(Decimal *decimal, int scale, bool rounds, uint8_t *bytes, size_t length);
/* Hexadecimal floating point, `scale` digits short of normalized. A half rounds away from zero. */
bool decimal_to_float(Decimal *decimal, int scale, uint8_t *bytes, size_t length);
