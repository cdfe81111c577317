/* The condition code, held as a number that most instructions already have to hand:
 *
 *     below zero: code 1     zero: code 0     1 to 2^32: code 2     above that: code 3
 *
 * So a signed result is its own condition, and so is the difference of two words. Only a branch
 * has to look, and for most masks one comparison does it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef int64_t Condition;

#define CONDITION_CARRY (INT64_C(1) << 32)

static inline Condition condition_from_code(unsigned code)
{
    static const Condition conditions[4] = {0, -1, 1, CONDITION_CARRY + 1};
    return conditions[code];
}

static inline unsigned condition_code(Condition condition)
{
    return (condition < 0) + 2 * (condition > 0) + (condition > CONDITION_CARRY);
}

/* Code 0 for zero, and 1 for anything else. */
static inline Condition condition_of_bits(uint32_t bits)
{
    return -(Condition)bits;
}

static inline Condition condition_of_sign(int64_t value)
{
    return (value > 0) - (value < 0);
}

/* For a logical sum with its carry in bit 32: the carry adds 2 to the code. */
static inline Condition condition_of_logical_sum(uint64_t sum)
{
    const Condition no_carry = (Condition)(sum >> 32) - 1;
    return ((Condition)sum ^ no_carry) - no_carry;
}

static inline __attribute__((always_inline)) bool condition_is_in(Condition condition,
                                                                  unsigned mask)
{
    if (!__builtin_constant_p(mask)) {
        return mask & (8 >> condition_code(condition));
    }
    /* A mask that takes in code 3 is the opposite of one that does not. */
    const bool opposite = mask & 1;
    const bool up_to_2 = condition <= CONDITION_CARRY;
    switch (opposite ? mask ^ 15 : mask) {
    case 2:
        return opposite != ((uint64_t)condition - 1 < CONDITION_CARRY);
    case 4:
        return opposite != (condition < 0);
    case 6:
        return opposite != (condition != 0 && up_to_2);
    case 8:
        return opposite != (condition == 0);
    case 10:
        return opposite != ((uint64_t)condition <= CONDITION_CARRY);
    case 12:
        return opposite != (condition <= 0);
    case 14:
        return opposite != up_to_2;
    default:
        return opposite;
    }
}
