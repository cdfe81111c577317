/* What the threaded interpreter remembers must not outlast its truth. These cases are too narrow
 * for random programs to find. */
#include "cpu/low_storage.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

enum {
    STORAGE = 64 * 1024,
    CODE = 0x2000,
    BASE = 12,
};

static Rig *rig_with_code(const uint16_t *halfwords, size_t count)
{
    Rig *rig = rig_open(STORAGE, false);
    for (size_t at = 0; at < count; at++) {
        store_be16(rig->storage.bytes + CODE + 2 * at, halfwords[at]);
    }
    rig->cpu.state.psw.address = cpu_registers(&rig->cpu)[BASE] = CODE;
    return rig;
}

LOOP_TEST(the_next_instruction_sees_a_tick_only_if_it_was_due, 2)
{
    /* LR 1,1 takes 10 cycles, and the first millisecond ends in cycle 8,334. Then L 1,timer; HPR */
    static const uint16_t code[] = {0x1811, 0x5810, LOW_TIMER, 0x9900, 0};
    Rig *rig = rig_with_code(code, COUNT_OF(code));
    storage_write_word(&rig->storage, LOW_TIMER, 5);
    rig->cpu.state.clock.now = 8334 - 10 - _i;
    ck_assert_int_eq(cpu_run(&rig->cpu, NEVER, NEVER), STOP_HALT);
    ck_assert_uint_eq(cpu_registers(&rig->cpu)[1], 4 + _i);
    rig_close(rig);
}

TEST(a_loop_whose_branch_address_is_patched_goes_to_both_tops)
{
    static const uint16_t code[] = {
        0x4111, 0x0001, 0x47F0, 0xC00C, /* 00 LA 1,1(1); B 0C */
        0x4122, 0x0001,                 /* 08 LA 2,1(2) */
        0x4130, 0x0008, 0x1438,         /* 0C LA 3,8; NR 3,8 */
        0x4230, 0xC019,                 /* 12 STC 3,19 */
        0x4680, 0xC000, 0x9900, 0x0000, /* 16 BCT 8,00 or 08; HPR */
    };
    Rig *rig = rig_with_code(code, COUNT_OF(code));
    uint32_t *r = cpu_registers(&rig->cpu);
    r[8] = 64;
    ck_assert_int_eq(cpu_run(&rig->cpu, NEVER, 1000), STOP_HALT);
    /* Of the counts from 64 down to 2, 32 have the 8 bit and 31 do not; and the run starts at 00.
     */
    ck_assert_uint_eq(r[1], 32);
    ck_assert_uint_eq(r[2], 32);
    rig_close(rig);
}

TEST(a_new_psw_with_the_same_key_takes_up_a_changed_relocation_word)
{
    static const uint16_t code[] = {
        0x5810, 0x0800, 0x5030, LOW_RELOCATION, /* 00 L 1,800; ST 3,the word of key 0 */
        0x8200, 0xC014,                         /* 08 LPSW 14 */
        0x5820, 0x0800, 0x9900, 0x0000,         /* 0C L 2,800; HPR */
        0x0000, 0x0000, 0x0000, CODE + 0x0C,    /* 14 */
    };
    Rig *rig = rig_with_code(code, COUNT_OF(code));
    uint32_t *r = cpu_registers(&rig->cpu);
    r[3] = RELOCATION_RO | 0x3000;
    storage_write_word(&rig->storage, 0x800, 111);
    storage_write_word(&rig->storage, 0x3800, 222);
    ck_assert_int_eq(cpu_run(&rig->cpu, NEVER, 1000), STOP_HALT);
    ck_assert_uint_eq(r[1], 111);
    ck_assert_uint_eq(r[2], 222);
    rig_close(rig);
}

/* Stands for a channel that reads a record into the timer word. */
static void store_into_timer(void *storage, Event event, uint64_t due)
{
    (void)event;
    (void)due;
    storage_write_word(storage, LOW_TIMER, 100);
}

TEST(a_timer_that_a_channel_starts_is_seen_to_run)
{
    /* BCT 8,00; L 1,timer; HPR. A BCT that branches takes 18 cycles. */
    static const uint16_t code[] = {0x4680, 0xC000, 0x5810, LOW_TIMER, 0x9900, 0};
    Rig *rig = rig_with_code(code, COUNT_OF(code));
    cpu_registers(&rig->cpu)[8] = 1700; /* 30,596 cycles, which is 3.67 milliseconds */
    rig->cpu.port = (ChannelPort){.channels = &rig->storage, .run_event = store_into_timer};
    clock_schedule(&rig->cpu.state.clock, EVENT_FIRST_CHANNEL, 100);
    ck_assert_int_eq(cpu_run(&rig->cpu, NEVER, NEVER), STOP_HALT);
    ck_assert_uint_eq(cpu_registers(&rig->cpu)[1], 97);
    rig_close(rig);
}

TEST(a_read_outside_every_window_still_meets_its_watchpoint)
{
    static const uint16_t code[] = {0x1811, 0x5810, 0x0800, 0x9900, 0}; /* LR 1,1; L 1,800; HPR */
    Rig *rig = rig_with_code(code, COUNT_OF(code));
    storage_watch(&rig->storage, 0x802, 1, ACCESS_READ);
    ck_assert_int_eq(cpu_run(&rig->cpu, NEVER, NEVER), STOP_WATCHPOINT);
    ck_assert_uint_eq(rig->storage.watch_hit.address, 0x802);
    rig_close(rig);
}
