/* Decimal arithmetic against the host's 128-bit integers, and the conversions against each other.
 */
#include <string.h>

#include "tests/properties/seeds.h"
#include "tests/support/edges.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

typedef __int128 Wide;

enum {
    CODE = 0x400,
    FIRST = 0x800,
    SECOND = 0x900,
    THIRD = 0xA00,
    CASES_FOR_A_SEED = 2000,
    UNCHANGED = 3, /* the condition code that each case starts with */
};

typedef struct {
    uint8_t bytes[16];
    unsigned length;
} Packed;

static bool is_minus(const Packed *number)
{
    const unsigned sign = number->bytes[number->length - 1] & 0xF;
    return sign == 0xB || sign == 0xD;
}

static Wide value_of(const Packed *number)
{
    Wide value = 0;
    for (unsigned place = 0; place < 2 * number->length - 1; place++) {
        value = 10 * value + (number->bytes[place / 2] >> (place % 2 == 0 ? 4 : 0) & 0xF);
    }
    return is_minus(number) ? -value : value;
}

/* False if digits were lost. The sign is given apart, since a zero may be minus. */
static bool pack(uint8_t *bytes, unsigned length, Wide value, bool minus)
{
    Wide rest = value < 0 ? -value : value;
    set_half_byte(bytes, 2 * length - 1, minus ? 0xD : 0xC);
    for (unsigned place = 2 * length - 1; place-- > 0; rest /= 10) {
        set_half_byte(bytes, place, (unsigned)(rest % 10));
    }
    return rest == 0;
}

static Packed random_packed(Random *random, unsigned length, unsigned digits)
{
    Packed number = {.length = length};
    edge_packed(random, number.bytes, length, digits);
    return number;
}

static unsigned code_of(Wide value)
{
    return value == 0 ? 0 : value < 0 ? 1 : 2;
}

/* Runs one instruction of six bytes, or four with two to spare. */
static void execute(Rig *rig, uint8_t opcode, uint8_t second_byte, uint16_t first, uint16_t second)
{
    rig_deposit_doubleword(rig, CODE,
                           (uint64_t)(opcode << 8 | second_byte) << 48 | (uint64_t)first << 32 |
                               (uint64_t)second << 16);
    rig->cpu.state.psw = (Psw){.condition_code = UNCHANGED, .program_mask = 0xF, .address = CODE};
    cpu_step(&rig->cpu, NEVER);
}

static uint8_t lengths(unsigned first, unsigned second)
{
    return (first - 1) << 4 | (second - 1);
}

typedef struct {
    Packed result;
    unsigned code;
    Exception exception;
} Outcome;

static void assert_outcome(Rig *rig, uint8_t opcode, const Packed *first, const Packed *second,
                           const Outcome *expected)
{
    storage_deposit(&rig->storage, FIRST, first->bytes, sizeof first->bytes);
    storage_deposit(&rig->storage, SECOND, second->bytes, sizeof second->bytes);
    execute(rig, opcode, lengths(first->length, second->length), FIRST, SECOND);
    const CpuState *state = &rig->cpu.state;
    if (state->exception != expected->exception || state->psw.condition_code != expected->code ||
        memcmp(rig->storage.bytes + FIRST, expected->result.bytes, sizeof first->bytes) != 0) {
        ck_abort_msg("opcode %02X of %.31Lg in %u bytes and %.31Lg in %u is wrong", opcode,
                     (long double)value_of(first), first->length, (long double)value_of(second),
                     second->length);
    }
}

static void assert_sum(Rig *rig, uint8_t opcode, const Packed *first, const Packed *second,
                       Wide sum)
{
    Outcome expected = {*first, code_of(sum), EXCEPTION_NONE};
    if (!pack(expected.result.bytes, first->length, sum, sum < 0)) {
        expected.code = 3;
        expected.exception = EXCEPTION_DECIMAL_OVERFLOW;
    }
    assert_outcome(rig, opcode, first, second, &expected);
}

static void check_sums(Rig *rig, Random *random)
{
    const unsigned first_length = random_between(random, 1, 16);
    const unsigned second_length = random_between(random, 1, 16);
    const Packed first = random_packed(random, first_length, 2 * first_length - 1);
    const Packed second = random_packed(random, second_length, 2 * second_length - 1);
    const Wide left = value_of(&first), right = value_of(&second);
    assert_sum(rig, 0xFA, &first, &second, left + right);
    assert_sum(rig, 0xFB, &first, &second, left - right);
    assert_sum(rig, 0xF8, &first, &second, right);
    assert_outcome(rig, 0xF9, &first, &second,
                   &(Outcome){first, code_of(left - right), EXCEPTION_NONE});
}

static Packed random_factor(Random *random)
{
    const unsigned length = random_between(random, 1, 8);
    return random_packed(random, length, 2 * length - 1);
}

static void check_product(Rig *rig, Random *random)
{
    const Packed second = random_factor(random);
    const unsigned room = random_between(random, 1, 16 - second.length);
    const Packed first = random_packed(random, room + second.length, 2 * room - 1);
    Outcome expected = {first, UNCHANGED, EXCEPTION_NONE};
    pack(expected.result.bytes, first.length, value_of(&first) * value_of(&second),
         is_minus(&first) != is_minus(&second));
    assert_outcome(rig, 0xFC, &first, &second, &expected);
}

static void check_quotient(Rig *rig, Random *random)
{
    const Packed second = random_factor(random);
    const unsigned room = random_between(random, 1, 16 - second.length);
    const Packed first =
        random_packed(random, room + second.length, 2 * (room + second.length) - 2);
    const Wide dividend = value_of(&first), divisor = value_of(&second);
    Outcome expected = {first, UNCHANGED, EXCEPTION_NONE};
    if (divisor != 0 && pack(expected.result.bytes, room, dividend / divisor,
                             is_minus(&first) != is_minus(&second))) {
        pack(expected.result.bytes + room, second.length, dividend % divisor, is_minus(&first));
    } else {
        expected = (Outcome){first, UNCHANGED, EXCEPTION_DECIMAL_DIVIDE};
    }
    assert_outcome(rig, 0xFD, &first, &second, &expected);
}

static void check_unpack_and_pack(Rig *rig, Random *random)
{
    const Packed number = random_factor(random);
    const unsigned zoned_length = random_between(random, 2 * number.length - 1, 16);
    storage_deposit(&rig->storage, FIRST, number.bytes, number.length);
    execute(rig, 0xF3, lengths(zoned_length, number.length), SECOND, FIRST);
    execute(rig, 0xF2, lengths(number.length, zoned_length), THIRD, SECOND);
    if (memcmp(rig->storage.bytes + THIRD, number.bytes, number.length) != 0) {
        ck_abort_msg("UNPK and PACK change %lld", (long long)value_of(&number));
    }
}

static void check_conversions(Rig *rig, Random *random)
{
    uint32_t *general = cpu_registers(&rig->cpu);
    const int32_t value = (int32_t)edge_word(random);
    uint8_t expected[8] = {0};
    pack(expected, sizeof expected, value, value < 0);
    general[1] = value;
    general[2] = ~value;
    execute(rig, 0x4E, 0x10, FIRST, 0);
    execute(rig, 0x4F, 0x20, FIRST, 0);
    if (memcmp(rig->storage.bytes + FIRST, expected, sizeof expected) != 0 ||
        general[2] != general[1] || rig->cpu.state.exception != EXCEPTION_NONE) {
        ck_abort_msg("CVD and CVB change %d", value);
    }
}

static void check_many(void (*check)(Rig *rig, Random *random), int seed)
{
    Rig *rig = rig_open(STORAGE_SMALLEST, false);
    Random random = random_for_case(2, seed);
    for (unsigned count = 0; count < CASES_FOR_A_SEED; count++) {
        check(rig, &random);
    }
    rig_close(rig);
}

LOOP_TEST(sums_and_comparisons_are_those_of_integers, seeds(5))
{
    check_many(check_sums, _i);
}

LOOP_TEST(products_are_those_of_integers, seeds(5))
{
    check_many(check_product, _i);
}

LOOP_TEST(quotients_and_remainders_are_those_of_integers, seeds(5))
{
    check_many(check_quotient, _i);
}

LOOP_TEST(pack_undoes_unpk, seeds(2))
{
    check_many(check_unpack_and_pack, _i);
}

LOOP_TEST(cvb_undoes_cvd, seeds(2))
{
    check_many(check_conversions, _i);
}
