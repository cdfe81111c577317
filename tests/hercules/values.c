/* Gives a case's operands the values at which its instruction is most likely to go wrong. */
#include <string.h>

#include "mem/bytes.h"
#include "tests/hercules/case.h"
#include "tests/support/edges.h"

typedef struct {
    Random *random;
    Record *record;
    const uint8_t *instruction;
    unsigned r1, r2;
    uint8_t *first, *second; /* the bytes of the storage operands */
    uint32_t first_length, second_length;
} Operands;

static bool is_register_to_register(const Operands *operands)
{
    return operands->instruction[0] < 0x40;
}

/* Operand 2 is often operand 1, its negative, or next to either. */
static void choose_fixed(const Operands *operands)
{
    Random *random = operands->random;
    const uint32_t first = load_be32(operands->record->general[operands->r1]);
    const uint32_t near = (random_one_in(random, 2) ? first : -first) + random_below(random, 3) - 1;
    uint8_t word[4];
    store_be32(word, random_one_in(random, 3) ? near : edge_word(random));
    if (is_register_to_register(operands)) {
        memcpy(operands->record->general[operands->r2], word, 4);
    } else if (operands->second_length <= 4) {
        memcpy(operands->second, word + 4 - operands->second_length, operands->second_length);
    }
}

/* Works back from a quotient, so that its limits are met from both sides. */
static void choose_dividend(const Operands *operands)
{
    Random *random = operands->random;
    uint8_t(*general)[4] = operands->record->general;
    choose_fixed(operands);
    const int64_t divisor = (int32_t)load_be32(
        is_register_to_register(operands) ? general[operands->r2] : operands->second);
    const int64_t quotient = (int64_t)(int32_t)edge_word(random) + random_below(random, 3) - 1;
    const int64_t remainder = divisor == 0 ? 0 : (int32_t)edge_word(random) % divisor;
    const uint64_t dividend = (uint64_t)(quotient * divisor + remainder);
    if (!random_one_in(random, 5)) {
        store_be32(general[operands->r1 & 14], dividend >> 32);
        store_be32(general[operands->r1 | 1], dividend);
    }
}

/* Operand 2 is often close enough to operand 1 to cancel, or to reach only its guard digit. */
static void choose_float(const Operands *operands)
{
    Random *random = operands->random;
    const uint64_t first = load_be64(operands->record->floating[operands->r1 / 2 % 4]);
    const uint64_t sign = (uint64_t)random_below(random, 2) << 63;
    const uint64_t exponent = ((first >> 56) + random_below(random, 33) - 16) & 0x7F;
    const uint64_t unrelated = edge_float(random);
    const uint64_t fraction = edge_fraction(random);
    const uint64_t choices[] = {
        unrelated,
        sign ^ first,
        sign ^ first ^ fraction >> random_below(random, 56),
        sign | exponent << 56 | fraction,
        sign | ((first + (UINT64_C(1) << 56)) & UINT64_C(0x7F) << 56) | first << 8 >> 12,
    };
    uint8_t *second = is_register_to_register(operands)
                          ? operands->record->floating[operands->r2 / 2 % 4]
                          : operands->second;
    uint8_t bytes[8];
    store_be64(bytes, RANDOM_ITEM(random, choices));
    memcpy(second, bytes, is_register_to_register(operands) ? 8 : operands->second_length);
}

/* BXH and BXLE: the sum is often at the limit, or next to it. */
static void choose_limit(const Operands *operands)
{
    uint8_t(*general)[4] = operands->record->general;
    const uint32_t gap = load_be32(general[operands->r2 | 1]) - load_be32(general[operands->r2]);
    if (random_one_in(operands->random, 2)) {
        store_be32(general[operands->r1], (operands->instruction[0] >= 0x80 ? gap : 1) +
                                              random_below(operands->random, 3) - 1);
    }
}

static void choose_immediate(const Operands *operands)
{
    const uint8_t immediate = operands->instruction[1];
    const uint8_t bytes[] = {immediate, ~immediate, immediate + 1, 0x00, 0xFF, *operands->second};
    *operands->second = RANDOM_ITEM(operands->random, bytes);
}

/* Equal, or complementary, in all but perhaps one byte. */
static void choose_characters(const Operands *operands)
{
    Random *random = operands->random;
    const unsigned style = random_below(random, 5);
    for (uint32_t at = 0; at < operands->first_length && style < 4; at++) {
        operands->first[at] = style == 3   ? operands->second[at] = 0
                              : style == 2 ? ~operands->second[at]
                                           : operands->second[at];
    }
    if (random_one_in(random, 2)) {
        const uint32_t at = random_below(random, operands->first_length);
        operands->first[at] ^= 1 << random_below(random, 8);
    }
}

static void choose_table(const Operands *operands)
{
    Random *random = operands->random;
    if (random_one_in(random, 3)) {
        return;
    }
    memset(operands->second, 0, 256);
    for (unsigned count = random_below(random, 3); count > 0; count--) {
        const uint32_t last = operands->first_length - 1;
        const uint32_t at = random_one_in(random, 2) ? last : random_below(random, last + 1);
        operands->second[operands->first[at]] = random_between(random, 1, 255);
    }
}

static void choose_packed(Random *random, uint8_t *bytes, unsigned length, unsigned digits)
{
    edge_packed(random, bytes, length, digits);
    if (random_one_in(random, 20)) {
        const unsigned place = random_below(random, 2 * length);
        set_half_byte(bytes, place,
                      place == 2 * length - 1 ? random_below(random, 10)
                                              : random_between(random, 10, 15));
    }
}

static void choose_pattern(const Operands *operands)
{
    static const uint8_t pattern[] = {0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20,
                                      0x21, 0x22, 0x4B, 0x6B, 0xC3, 0x80};
    static const uint8_t fills[] = {0x40, 0x40, 0x40, 0x5C, 0x5C, 0x00, 0xF0, 0x20, 0x21, 0x22};
    Random *random = operands->random;
    for (uint32_t at = 0, length; at < operands->second_length; at += length) {
        length = random_between(random, 1, 8);
        length = length < operands->second_length - at ? length : operands->second_length - at;
        edge_packed(random, operands->second + at, length, 2 * length - 1);
    }
    if (random_one_in(random, 10)) {
        operands->second[random_below(random, operands->second_length / 2 + 1)] |= 0xA0;
    }
    for (uint32_t at = 0; at < operands->first_length; at++) {
        operands->first[at] = at == 0 ? RANDOM_ITEM(random, fills) : RANDOM_ITEM(random, pattern);
    }
}

/* Often of the same magnitude, so that they cancel or compare equal. */
static void choose_decimals(const Operands *operands)
{
    Random *random = operands->random;
    const uint32_t first = operands->first_length, second = operands->second_length;
    const uint32_t shorter = first < second ? first : second;
    const bool alike = random_one_in(random, 4);
    choose_packed(random, operands->first, first, 2 * (alike ? shorter : first) - 1);
    choose_packed(random, operands->second, second,
                  2 * (random_one_in(random, 4) ? second : shorter) - 1);
    if (alike) {
        memmove(operands->second + second - shorter, operands->first + first - shorter, shorter);
        operands->second[second - 1] ^= random_below(random, 2);
    }
}

/* Operand 1 has about as many leading zeros as MP needs, or, for DP, any number. */
static void choose_factors(const Operands *operands)
{
    Random *random = operands->random;
    const uint32_t first = operands->first_length, second = operands->second_length;
    const bool with_room =
        first > second && !random_one_in(random, operands->instruction[0] == 0xFC ? 10 : 2);
    choose_packed(random, operands->first, first,
                  with_room ? 2 * (first - second) - 1 + random_one_in(random, 10)
                            : 2 * first - 2 + random_one_in(random, 10));
    choose_packed(random, operands->second, second, 2 * second - 1);
}

static void choose_convertible(const Operands *operands)
{
    static const uint64_t limits[] = {0x2147483647C, 0x2147483648C, 0x2147483648D, 0x2147483649D,
                                      0x4294967296C};
    Random *random = operands->random;
    choose_packed(random, operands->second, 8, random_one_in(random, 3) ? 15 : 10);
    if (random_one_in(random, 10)) {
        store_be64(operands->second, RANDOM_ITEM(random, limits));
    }
}

void case_choose_values(Case *test, Random *random, const uint8_t *instruction)
{
    static void (*const choosers[KIND_EXECUTE + 1])(const Operands *) = {
        [KIND_FIXED] = choose_fixed,           [KIND_PAIR] = choose_fixed,
        [KIND_DIVIDE] = choose_dividend,       [KIND_FLOAT] = choose_float,
        [KIND_BRANCH] = choose_limit,          [KIND_IMMEDIATE] = choose_immediate,
        [KIND_CHARACTERS] = choose_characters, [KIND_TABLE] = choose_table,
        [KIND_EDIT] = choose_pattern,          [KIND_DECIMAL] = choose_decimals,
        [KIND_PRODUCT] = choose_factors,       [KIND_CONVERT] = choose_convertible,
    };
    uint8_t elsewhere[2][256] = {0};
    uint8_t *bytes[2];
    for (unsigned side = 0; side < 2; side++) {
        const Field field = test->fields[side];
        bytes[side] =
            field_in_arena(field) ? test->record.arena + (field.address - ARENA) : elsewhere[side];
    }
    const Operands operands = {random,
                               &test->record,
                               instruction,
                               instruction[1] >> 4,
                               instruction[1] & 0xF,
                               bytes[0],
                               bytes[1],
                               test->fields[0].length,
                               test->fields[1].length};
    if (choosers[test->opcode->kind] != NULL) {
        choosers[test->opcode->kind](&operands);
    }
}
