/* The host moves and combines fields many bytes at a time. The machine goes a byte at a time from
 * the left (7.1), and so does the judge here, for every length and every overlap. */
#include <string.h>

#include "tests/support/random.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

enum {
    CODE = 0x200,
    AREA = 0x680,
    FIRST = AREA + 288, /* it may cross into the next block */
    AREA_SIZE = 840,
};

typedef enum {
    MVN = 0xD1,
    MVC,
    MVZ,
    NC,
    CLC,
    OC,
    XC,
} Opcode;

static uint8_t combined(Opcode opcode, uint8_t first, uint8_t second)
{
    switch (opcode) {
    case MVN:
        return (first & 0xF0) | (second & 0x0F);
    case MVC:
        return second;
    case MVZ:
        return (first & 0x0F) | (second & 0xF0);
    case NC:
        return first & second;
    case OC:
        return first | second;
    case XC:
        return first ^ second;
    default:
        return first;
    }
}

/* Gives the condition code, or 3 if it is left alone. */
static unsigned judge(Opcode opcode, uint8_t *first, const uint8_t *second, int length)
{
    unsigned code = 0;
    for (int at = 0; at < length; at++) {
        first[at] = combined(opcode, first[at], second[at]);
        if (code == 0) {
            code = opcode == CLC ? (first[at] < second[at]) + 2 * (first[at] > second[at])
                                 : first[at] != 0;
        }
    }
    return opcode < NC ? 3 : code;
}

/* Half of the fields are zeros but for one byte, which then decides the condition code. */
static void check(Rig *rig, Random *random, Opcode opcode, int length, int distance)
{
    uint8_t area[AREA_SIZE] = {0};
    uint8_t *first = area + (FIRST - AREA);
    if (random_one_in(random, 2)) {
        random_fill(random, first + (distance < 0 ? distance : 0), length + abs(distance));
    } else {
        first[random_below(random, length)] = 0x81;
    }
    storage_deposit(&rig->storage, AREA, area, sizeof area);
    rig_deposit_doubleword(rig, CODE,
                           (uint64_t)(opcode << 8 | (length - 1)) << 48 | (uint64_t)FIRST << 32 |
                               (uint64_t)(FIRST + distance) << 16);
    rig->cpu.state.psw = (Psw){.condition_code = 3, .address = CODE};
    cpu_step(&rig->cpu, NEVER);
    if (rig->cpu.state.psw.condition_code != judge(opcode, first, first + distance, length) ||
        memcmp(rig->storage.bytes + AREA, area, sizeof area) != 0) {
        ck_abort_msg("opcode %02X, length %d, operand 2 at %+d", opcode, length, distance);
    }
}

LOOP_TEST(fields_are_worked_a_byte_at_a_time, XC - MVN + 1)
{
    Rig *rig = rig_open(STORAGE_SMALLEST, false);
    Random random = random_for_case(5, _i);
    for (int length = 1; length <= 256; length++) {
        for (int distance = -length - 1; distance <= length + 1; distance++) {
            /* In the middle of a long field, one overlap is much like the next. */
            if (abs(distance) <= 17 || abs(distance) >= length - 2 || random_one_in(&random, 32)) {
                check(rig, &random, MVN + _i, length, distance);
            }
        }
    }
    rig_close(rig);
}
