/* Does for our processor what driver.asm does for Hercules. */
#include <string.h>

#include "tests/hercules/case.h"
#include "tests/support/rig.h"

enum {
    PROGRAM_OLD_PSW = 0x40,
    SVC_OLD_PSW = 0x50,
};

/* System/370 has no boundary rule, so a misaligned case goes to a machine without ours. */
struct Ours {
    Rig *aligned, *unaligned;
};

static Rig *open_rig(bool unaligned)
{
    Rig *rig = rig_open(STORAGE_SIZE, unaligned);
    uint8_t landing[CODE - LANDING];
    memset(landing, SVC_OPCODE, sizeof landing);
    storage_deposit(&rig->storage, LANDING, landing, sizeof landing);
    for (uint32_t half = 0; half < 4096; half += BLOCK_SIZE) {
        storage_set_key(&rig->storage, ARENA + half, CASE_KEY << 4);
        storage_set_key(&rig->storage, READ_ONLY + half, 0x20);
        storage_set_key(&rig->storage, UNREADABLE + half, 0x20 | KEY_READ_PROTECT);
    }
    rig_deposit_doubleword(rig, PROGRAM_OLD_PSW + 8, LANDING);
    rig_deposit_doubleword(rig, SVC_OLD_PSW + 8, LANDING);
    rig->cpu.stop_on_interruptions = 1 << INTERRUPTION_PROGRAM | 1 << INTERRUPTION_SVC;
    return rig;
}

Ours *ours_open(void)
{
    Ours *ours = allocate(1, sizeof *ours);
    *ours = (Ours){open_rig(false), open_rig(true)};
    return ours;
}

void ours_close(Ours *ours)
{
    rig_close(ours->aligned);
    rig_close(ours->unaligned);
    free(ours);
}

static void load(Rig *rig, const Record *record)
{
    Psw psw = psw_unpack(load_be32(record->psw + 4));
    psw.system_mask = 0x8000;
    psw.problem_state = psw.problem_registers = true;
    psw.key = record->psw[1] >> 4;
    cpu_load_psw(&rig->cpu, psw_pack(&psw));
    for (unsigned number = 0; number < 16; number++) {
        rig->cpu.state.general[PROBLEM_REGISTERS][number] = load_be32(record->general[number]);
    }
    for (unsigned number = 0; number < 4; number++) {
        rig->cpu.state.floating[number] = load_be64(record->floating[number]);
    }
    storage_deposit(&rig->storage, CODE, record->code, sizeof record->code);
    storage_deposit(&rig->storage, ARENA, record->arena, ARENA_SIZE);
}

/* The last five bytes of the two machines' PSWs are laid out alike. */
static void save(const Rig *rig, Record *record)
{
    record->svc = (rig->cpu.interruptions_taken & 1 << INTERRUPTION_SVC) != 0;
    memcpy(record->psw + 3, rig->storage.bytes + (record->svc ? SVC_OLD_PSW : PROGRAM_OLD_PSW) + 3,
           5);
    for (unsigned number = 0; number < 16; number++) {
        store_be32(record->general[number], rig->cpu.state.general[PROBLEM_REGISTERS][number]);
    }
    for (unsigned number = 0; number < 4; number++) {
        store_be64(record->floating[number], rig->cpu.state.floating[number]);
    }
    memcpy(record->arena, rig->storage.bytes + ARENA, ARENA_SIZE);
}

Record ours_run(Ours *ours, const Case *test)
{
    Rig *rig = test->unaligned ? ours->unaligned : ours->aligned;
    Record result = test->record;
    load(rig, &result);
    /* The limit is distant, so that the interpreter takes the paths that it takes running on. */
    cpu_run(&rig->cpu, NEVER, rig->cpu.state.instructions + 100000);
    save(rig, &result);
    return result;
}
