/* Channel programs: chaining, lengths, checks, keys, relocation and the register stack. */
#include "tests/io/bench.h"

static const char DECK[] = "ABCDEFGH\nIJKL\nMNOP\n";

BENCH_TEST(commands_chain_through_a_tic)
{
    feed(0x001, DECK);
    RUN(0x001, 0x0C00, {0x02, INPUT, CC | SLI, 2}, {TIC, CCWS + 24, 0, 0}, {0},
        {0x02, INPUT + 2, SLI, 2});
    EXPECT_HEX(INPUT, "C1C2C9D100");
    EXPECT_HEX(ISW + 4, "0000102000000000");
}

BENCH_TEST(unit_exception_ends_a_chain)
{
    feed(0x001, DECK);
    RUN(0x001, 0x0D00, {0x02, INPUT, CC, 80}, {TIC, CCWS, 0, 0});
    EXPECT_HEX(INPUT, "D4D5D6D740");
    ck_assert_uint_eq(residual_count(), 80);
}

BENCH_TEST(data_chaining_scatters_and_skips)
{
    feed(0x001, DECK);
    RUN(0x001, 0x0C00, {0x02, INPUT + 4, CD, 2}, {0x00, 0xFFFFFF, CD | SKIP, 3},
        {TIC, CCWS + 24, 0, 0}, {0xFF, INPUT, CD, 3}, {0x00, DATA, 0, 72});
    EXPECT_HEX(INPUT, "C6C7C800C1C200");
}

BENCH_TEST(data_chaining_gathers_and_output_ignores_skip)
{
    put_text(DATA, "WORLD HELLO ");
    RUN(0x002, 0x0C00, {0x09, DATA + 6, CD, 6}, {0, DATA, SKIP, 5});
    expect_file("paper", "HELLO WORLD\n");
}

static const struct {
    uint8_t flags;
    uint16_t count;
    unsigned status, residual, ccws_used;
} LENGTHS[] = {
    {0, 80, 0x0C00, 0, 1},        {0, 79, 0x0C40, 0, 1},  {0, 100, 0x0C40, 20, 1},
    {SLI, 79, 0x0C00, 0, 1},      {CC, 79, 0x0C40, 0, 1}, {SLI, 100, 0x0C00, 20, 1},
    {CC | SLI, 79, 0x0C00, 7, 2}, {CD, 80, 0x0C40, 7, 2}, {CD | SLI, 100, 0x0C40, 20, 1},
};

BENCH_LOOP_TEST(incorrect_length_and_residual_count, COUNT_OF(LENGTHS))
{
    feed(0x001, DECK);
    RUN(0x001, LENGTHS[_i].status, {0x02, INPUT, LENGTHS[_i].flags, LENGTHS[_i].count},
        {NOP, 0, 0, 7});
    ck_assert_uint_eq(residual_count(), LENGTHS[_i].residual);
    ck_assert_uint_eq(load_be32(bench.rig->storage.bytes + ISW + 4),
                      CCWS + 8 * LENGTHS[_i].ccws_used);
}

static const Ccw BAD_CCWS[] = {
    {0x00, DATA, 0, 1},    {0xF0, DATA, 0, 1},    {NOP, DATA, 0, 0},          {NOP, DATA, 0x01, 1},
    {TIC, CCWS + 4, 0, 1}, {TIC, CCWS + 8, 0, 1}, {TIC, BENCH_STORAGE, 0, 1},
};

BENCH_LOOP_TEST(a_bad_ccw_is_a_program_check, COUNT_OF(BAD_CCWS))
{
    PROGRAM(BAD_CCWS[_i], {NOP, 0, 0, 1});
    EXPECT(OP_SIO, 0x001, 1, "00010020");
    RUN(0x001, 0x0C20, {NOP, 0, CC, 1}, BAD_CCWS[_i]);
}

static const char *const BAD_CAWS[] = {"00001004", "01001000", "00040000"};

BENCH_LOOP_TEST(a_bad_caw_is_a_program_check, COUNT_OF(BAD_CAWS))
{
    PROGRAM({NOP, 0, 0, 1});
    put_hex(0xA0, BAD_CAWS[_i]);
    EXPECT(OP_SIO, 0x280, 1, "02800020");
    EXPECT(OP_TIO, 0x280, 0, NO_ISW);
}

BENCH_TEST(data_stops_at_the_end_of_storage)
{
    feed(0x001, DECK);
    RUN(0x001, 0x0C20, {0x02, BENCH_STORAGE - 3, CC, 80});
    EXPECT_HEX(BENCH_STORAGE - 3, "C1C2C3");
    ck_assert_uint_eq(residual_count(), 77);
}

static unsigned run_under_key_3(uint16_t device, Ccw ccw)
{
    PROGRAM(ccw);
    put_hex(0xA0, "30");
    return run(device);
}

BENCH_TEST(a_channel_obeys_the_keys)
{
    Storage *storage = &bench.rig->storage;
    feed(0x001, DECK);
    storage_set_key(storage, INPUT, 0x30);
    ck_assert_uint_eq(run_under_key_3(0x001, (Ccw){0x02, INPUT + 2046, 0, 80}), 0x0C10);
    EXPECT_HEX(INPUT + 2046, "C1C200");
    EXPECT_HEX(ISW + 4, "300010080000004E");

    put_text(DATA, "OPEN");
    ck_assert_uint_eq(run_under_key_3(0x002, (Ccw){0x09, DATA, 0, 4}), 0x0C00);
    storage_set_key(storage, DATA, 0x58);
    ck_assert_uint_eq(run_under_key_3(0x002, (Ccw){0x09, DATA, 0, 4}), 0x0C10);
    RUN(0x002, 0x0C00, {0x09, DATA, 0, 2});
    expect_file("paper", "OPEN\nOP\n");

    storage_set_key(storage, CCWS, 0x58);
    ck_assert_uint_eq(run_under_key_3(0x002, (Ccw){NOP, 0, 0, 1}), 0x0010);
}

BENCH_TEST(ro_relocates_ccws_and_output)
{
    put_hex(0xB0, "01001000");
    put_text(DATA + 0x1000, "MOVED");
    PROGRAM({0x01, DATA, CC, 5}, {TIC, 16, 0, 0}, {SENSE, INPUT, 0, 1});
    put_hex(0xA0, "00000000");
    put_hex(INPUT, "FF");
    ck_assert_uint_eq(run(0x002), 0x0C00);
    expect_file("paper", "MOVED");
    EXPECT_HEX(INPUT, "00");
    EXPECT_HEX(ISW + 4, "00000018");
}

BENCH_TEST(rd_relocates_input_by_the_register_that_the_key_had_at_sio)
{
    feed(0x001, DECK);
    storage_set_key(&bench.rig->storage, INPUT + 0x3000, 0x30);
    put_hex(0xBC, "04003000");
    PROGRAM({0x02, INPUT, 0, 80});
    put_hex(0xA0, "30");
    EXPECT(OP_SIO, 0x001, 0, NO_ISW);
    put_hex(0xBC, "00000000");
    settle();
    EXPECT_HEX(INPUT + 0x3000, "C1C2");
    EXPECT_HEX(INPUT, "0000");
}

BENCH_TEST(a_program_controlled_interruption_comes_in_mid_record)
{
    feed(0x001, DECK);
    PROGRAM({0x02, INPUT, CD, 4}, {0, INPUT + 4, PCI, 76});
    EXPECT(OP_SIO, 0x001, 0, NO_ISW);
    ck_assert_uint_eq(await_interruption(), 0x100);
    EXPECT_HEX(0x190, "0001008000001010");
    EXPECT_HEX(INPUT, "C1C2C3C400");
    EXPECT(OP_TIO, 0x001, 2, NO_ISW);
    ck_assert_uint_eq(await_interruption(), 0x100);
    EXPECT_HEX(0x190, "00010C00");
}

BENCH_TEST(a_masked_program_controlled_interruption_joins_the_ending_status)
{
    RUN(0x280, 0x0C80, {NOP, 0, CC | PCI, 1}, {NOP, 0, 0, 1});
    EXPECT_HEX(ISW + 4, "00001010");
}

BENCH_TEST(a_refused_command_ends_sio_or_the_chain)
{
    RUN(0x001, 0x0200, {0x01, DATA, 0, 1});
    ck_assert_uint_eq(sense_of(0x001), 0x8000);
    RUN(0x001, 0x0E00, {NOP, 0, CC, 1}, {0x01, DATA, CC, 1}, {NOP, 0, 0, 1});
    EXPECT_HEX(ISW + 4, "00001010");
}

BENCH_TEST(endless_programs_on_every_subchannel_obey_the_cycle_limit)
{
    static const uint16_t DEVICES[] = {0x000, 0x001, 0x002, 0x003, 0x100, 0x280};
    PROGRAM({NOP, 0, CC, 1}, {TIC, CCWS, 0, 0});
    for (size_t i = 0; i < COUNT_OF(DEVICES); i++) {
        EXPECT(OP_SIO, DEVICES[i], 0, NO_ISW);
    }
    pass_microseconds(20000);
    ck_assert_uint_lt(microseconds_now(), 20100);
    EXPECT(OP_HIO, 0x280, 2, "02800040");
    EXPECT(OP_TIO, 0x280, 0, NO_ISW);
}

BENCH_TEST(hio_leaves_a_short_block_and_the_residual_count)
{
    attach(0x280, "a.aws", ATTACH_WRITABLE);
    PROGRAM({0x01, DATA, CC, 9600}, {0x1F, 0, 0, 1});
    EXPECT(OP_SIO, 0x280, 0, NO_ISW);
    pass_microseconds(5000 + 25000); /* the gap, and half of the block at 192 kB/s */
    EXPECT(OP_HIO, 0x280, 2, "02800040");
    const unsigned left = residual_count();
    ck_assert(left > 4790 && left < 4810);
    ck_assert_uint_eq(await_interruption(), 0x120);
    EXPECT_HEX(0x1B0, "02800C00");
    RUN(0x280, 0x0C00, {0x0C, INPUT + 9600, SLI, 9600});
    ck_assert_uint_eq(residual_count(), left);
}

BENCH_TEST(a_channel_takes_a_storage_request_for_each_word)
{
    Cpu *cpu = &bench.rig->cpu;
    feed(0x001, DECK);
    PROGRAM({0x02, INPUT, 0, 80});
    EXPECT(OP_SIO, 0x001, 0, NO_ISW);
    ck_assert_uint_eq(cpu->state.clock.now, 4 * 5); /* CAW, relocation register and CCW */
    Event event = EVENT_TIMER;
    const uint64_t due = clock_first_of(&cpu->state.clock, UINT32_MAX, &event);
    cpu->state.clock.now = due;
    cpu->port.run_event(cpu->port.channels, event, due);
    ck_assert_uint_eq(cpu->state.clock.now - due, 20 * 5);
}

BENCH_TEST(the_multiplexer_interleaves_its_devices)
{
    feed(0x001, DECK);
    PROGRAM({0x02, INPUT, 0, 80});
    EXPECT(OP_SIO, 0x001, 0, NO_ISW);
    PROGRAM({0x09, DATA, 0, 1});
    EXPECT(OP_SIO, 0x002, 0, NO_ISW);
    await_interruption();
    ck_assert_uint_eq(microseconds_now() / 1000, 42); /* 1,400 lines a minute */
    EXPECT_HEX(0x190, "0002");
    await_interruption();
    ck_assert_uint_eq(microseconds_now() / 1000, 60); /* 1,000 cards a minute */
    EXPECT_HEX(0x190, "0001");
}

BENCH_TEST(every_channel_register_keeps_all_its_bits)
{
    for (uint32_t flip = 0; flip < 2; flip++) {
        for (uint32_t number = 0; number < 32; number++) {
            storage_write_word(&bench.rig->storage, 0x180, (0x9E3779B9 * (number + 1)) ^ -flip);
            EXPECT(OP_LCHR, number, 0, NO_ISW);
        }
        for (uint32_t number = 0; number < 32; number++) {
            EXPECT(OP_SCHR, number, 0, NO_ISW);
            ck_assert_uint_eq(storage_read_word(&bench.rig->storage, 0x180),
                              (0x9E3779B9 * (number + 1)) ^ -flip);
        }
    }
}

BENCH_TEST(the_register_stack_is_the_live_subchannel)
{
    static const char *const WORDS[] = {"02004004", "2000004C", "01001008", "01001400"};
    feed(0x001, DECK);
    put_hex(0xB0, "04001000");
    PROGRAM({0x02, INPUT, SLI, 80});
    EXPECT(OP_SIO, 0x001, 0, NO_ISW);
    pass_microseconds(22200); /* the feed, and four columns */
    for (unsigned word = 0; word < 4; word++) {
        EXPECT(OP_SCHR, 4 + word, 0, NO_ISW);
        EXPECT_HEX(0x180, WORDS[word]);
    }
    put_hex(0x180, "02006000");
    EXPECT(OP_LCHR, 4, 0, NO_ISW);
    settle();
    EXPECT_HEX(0x5000, "C1C2C3C400");
    EXPECT_HEX(0x7000, "C5C6C7C840");
}
