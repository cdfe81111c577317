/* Loads random programs, and compares the machines that have run them. */
#include <check.h>
#include <string.h>

#include "cpu/low_storage.h"
#include "tests/properties/program.h"

enum {
    HANDLERS = 0x400
};

/* Each handler runs with everything masked, sets the timer going again if that is what
 * interrupted, and loads the old PSW. */
static void load_handlers(Rig *rig)
{
    for (Interruption kind = 0; kind < INTERRUPTION_COUNT; kind++) {
        const uint16_t old_psw = INTERRUPTION_CLASSES[kind].old_psw;
        const uint32_t handler = HANDLERS + 8 * kind;
        const uint64_t first =
            kind == INTERRUPTION_TIMER ? 0x92010000 | (LOW_TIMER + 3) : 0x47000000;
        rig_deposit_doubleword(rig, handler, first << 32 | 0x82000000 | old_psw);
        rig_deposit_doubleword(rig, old_psw + 8, handler);
    }
    storage_write_word(&rig->storage, LOW_TIMER, 1);
}

Rig *program_load(const Program *program, Placement placement)
{
    Rig *rig = rig_open(PROGRAM_STORAGE, false);
    const uint32_t origin = PROGRAM_CODE + (placement.relocation & RELOCATION_OFFSET);
    load_handlers(rig);
    storage_deposit(&rig->storage, origin, program->image, PROGRAM_SIZE);
    for (uint32_t address = origin; address < origin + PROGRAM_SIZE; address += BLOCK_SIZE / 4) {
        storage_set_key(&rig->storage, address, placement.key << 4);
    }
    storage_write_word(&rig->storage, LOW_RELOCATION + 4 * placement.key, placement.relocation);
    const Psw psw = {
        .system_mask = SYSTEM_MASK_BITS,
        .problem_registers = placement.problem_state,
        .problem_state = placement.problem_state,
        .key = placement.key,
        .program_mask = program->program_mask,
        .address = origin,
    };
    cpu_load_psw(&rig->cpu, psw_pack(&psw));
    memcpy(cpu_registers(&rig->cpu), program->general, sizeof program->general);
    memcpy(rig->cpu.state.floating, program->floating, sizeof program->floating);
    return rig;
}

static void assert_same_number(uint64_t left, uint64_t right, const char *what, const char *how,
                               int seed)
{
    if (left != right) {
        ck_abort_msg("seed %d, %s: %s is %llX, not %llX", seed, how, what,
                     (unsigned long long)right, (unsigned long long)left);
    }
}

#define SAME(what, member) assert_same_number(left->member, right->member, what, how, seed)

static void assert_same_states(const CpuState *left, const CpuState *right, const char *how,
                               int seed)
{
    SAME("the instruction count", instructions);
    assert_same_number(psw_pack(&left->psw), psw_pack(&right->psw), "the PSW", how, seed);
    for (unsigned number = 0; number <= ZERO_REGISTER; number++) {
        SAME("a supervisor register", general[SUPERVISOR_REGISTERS][number]);
        SAME("a problem register", general[PROBLEM_REGISTERS][number]);
        SAME("a floating-point register", floating[number % 4]);
    }
    SAME("the relocation register", relocation);
    SAME("the set of requests", requests);
    SAME("the halt", halt);
    SAME("the exception", exception);
    SAME("the last fault's code", fault.code);
    SAME("the last fault's place", fault.instruction_address);
    SAME("the cycle count", clock.now);
}

void assert_same_machines(const Rig *left, const Rig *right, const char *how, int seed)
{
    assert_same_states(&left->cpu.state, &right->cpu.state, how, seed);
    if (memcmp(left->storage.bytes, right->storage.bytes, PROGRAM_STORAGE) != 0) {
        uint32_t address = 0;
        while (left->storage.bytes[address] == right->storage.bytes[address]) {
            address++;
        }
        ck_abort_msg("seed %d, %s: storage differs at %X", seed, how, address);
    }
    ck_assert_mem_eq(left->storage.keys, right->storage.keys, PROGRAM_STORAGE / BLOCK_SIZE);
}
