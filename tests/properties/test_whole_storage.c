/* What only a machine with all 16M of storage can show. */
#include <string.h>

#include "tests/properties/seeds.h"
#include "tests/support/edges.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

enum {
    CODE = 0x1000,
    MIDDLE = 0x800000,
    REACH = 64, /* of the operands, to each side of their centre; it stops short of the timer */
};

typedef struct {
    uint64_t instruction; /* its bases are registers 5 and 6 */
    int32_t first, second;
    uint8_t bytes[2 * REACH];
} Straddle;

static Straddle random_straddle(Random *random)
{
    static const uint8_t opcodes[] = {0x90, 0x98, 0xD1, 0xD2, 0xD3, 0xD4, 0xD5, 0xD6, 0xD7, 0xDC,
                                      0xDE, 0xF1, 0xF2, 0xF3, 0xF8, 0xF9, 0xFA, 0xFB, 0xFC, 0xFD};
    const uint64_t opcode = RANDOM_ITEM(random, opcodes);
    const uint64_t lengths = opcode < 0xC0 ? 0x8F : random_below(random, opcode < 0xF0 ? 32 : 256);
    Straddle straddle = {opcode << 56 | lengths << 48 | UINT64_C(0x500060000000), 0, 0, {0}};
    straddle.first = ((int32_t)random_below(random, 40) - 28) & (opcode < 0xC0 ? -4 : -1);
    straddle.second = (int32_t)random_below(random, 40) - 28;
    for (size_t at = 0; at < sizeof straddle.bytes; at++) {
        straddle.bytes[at] = 0x20 + random_below(random, 3) - 0x10 * random_below(random, 2);
    }
    if (opcode >= 0xF8) {
        edge_packed(random, straddle.bytes + REACH + straddle.first, (lengths >> 4) + 1, 3);
        edge_packed(random, straddle.bytes + REACH + straddle.second, (lengths & 0xF) + 1, 3);
    }
    return straddle;
}

/* Runs it about `centre`, and leaves in it the bytes that result. */
static CpuState run_about(Rig *rig, Straddle *straddle, uint32_t centre)
{
    const uint32_t below = (centre - REACH) & ADDRESS_MASK;
    storage_deposit(&rig->storage, below, straddle->bytes, REACH);
    storage_deposit(&rig->storage, centre, straddle->bytes + REACH, REACH);
    rig_deposit_doubleword(rig, CODE, straddle->instruction);
    CpuState *state = &rig->cpu.state;
    *state =
        (CpuState){.psw.address = CODE, .clock.cycle_nanoseconds = state->clock.cycle_nanoseconds};
    uint32_t *general = cpu_registers(&rig->cpu);
    general[5] = centre + straddle->first;
    general[6] = centre + straddle->second;
    cpu_step(&rig->cpu, NEVER);
    general[5] = general[6] = 0;
    memcpy(straddle->bytes, rig->storage.bytes + below, REACH);
    memcpy(straddle->bytes + REACH, rig->storage.bytes + centre, REACH);
    return *state;
}

LOOP_TEST(an_operand_that_wraps_round_at_the_top_is_like_any_other, seeds(2))
{
    Rig *rig = rig_open(STORAGE_LARGEST, false);
    Random random = random_for_case(3, _i);
    for (unsigned count = 0; count < 2000; count++) {
        Straddle plain = random_straddle(&random), wrapped = plain;
        const CpuState expected = run_about(rig, &plain, MIDDLE);
        const CpuState actual = run_about(rig, &wrapped, 0);
        if (memcmp(wrapped.bytes, plain.bytes, sizeof plain.bytes) != 0 ||
            memcmp(actual.general, expected.general, sizeof actual.general) != 0 ||
            actual.exception != expected.exception || actual.clock.now != expected.clock.now ||
            psw_pack(&actual.psw) != psw_pack(&expected.psw)) {
            ck_abort_msg("%016llX at %d and %d", (unsigned long long)plain.instruction, plain.first,
                         plain.second);
        }
    }
    rig_close(rig);
}

TEST(an_operand_that_wraps_round_obeys_the_keys_at_both_ends)
{
    Rig *rig = rig_open(STORAGE_LARGEST, false);
    rig_deposit_doubleword(rig, CODE, UINT64_C(0xD703500050000000)); /* XC 0(4,5),0(5) */
    cpu_registers(&rig->cpu)[5] = STORAGE_LARGEST - 2;
    for (unsigned open = 0; open < 4; open++) {
        storage_set_key(&rig->storage, ADDRESS_MASK, open & 1 ? 0x10 : 0x20);
        storage_set_key(&rig->storage, 0, open & 2 ? 0x10 : 0x20);
        rig->cpu.state.psw = (Psw){.key = 1, .address = CODE};
        cpu_step(&rig->cpu, NEVER);
        ck_assert_int_eq(rig->cpu.state.exception,
                         open == 3 ? EXCEPTION_NONE : EXCEPTION_PROTECTION);
    }
    rig_close(rig);
}

/* There is more of it than the interpreter keeps decoded. Each block holds AR 1,2, AR 3,4 and BR 3,
 * so the program counts the blocks as it steps from one to the next. */
TEST(code_may_be_spread_over_thousands_of_blocks)
{
    const uint32_t blocks = 2100;
    Rig *rig = rig_open(STORAGE_LARGEST, false);
    uint32_t *general = cpu_registers(&rig->cpu);
    for (uint32_t block = 1; block <= blocks; block++) {
        rig_deposit_doubleword(rig, block * BLOCK_SIZE, UINT64_C(0x1A121A3407F30000));
    }
    general[2] = 1;
    general[4] = BLOCK_SIZE;
    general[3] = rig->cpu.state.psw.address = BLOCK_SIZE;
    cpu_run(&rig->cpu, NEVER, 3 * blocks);
    ck_assert_uint_eq(general[1], blocks);

    rig_deposit_doubleword(rig, BLOCK_SIZE, UINT64_C(0x1B121A3407F30000)); /* SR in the first */
    general[3] = rig->cpu.state.psw.address = BLOCK_SIZE;
    cpu_run(&rig->cpu, NEVER, 3 * (blocks + 10));
    ck_assert_uint_eq(general[1], blocks + 8);
    rig_close(rig);
}
