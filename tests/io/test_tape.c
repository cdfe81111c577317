#include <unistd.h>

#include "tests/io/bench.h"

static const Ccw REWIND = {0x07, 0, CC, 1};

/* ABC, DE, a mark, F, a mark; rewound. */
static void make_tape(const char *path)
{
    attach(0x280, path, ATTACH_WRITABLE);
    put_text(DATA, "ABCDEF");
    RUN(0x280, 0x0C00, {0x01, DATA, CC, 3}, {0x01, DATA + 3, CC, 2}, {0x1F, 0, CC, 1},
        {0x01, DATA + 5, CC, 1}, {0x1F, 0, CC, 1}, REWIND, {NOP, 0, 0, 1});
}

static const char *const NAMES[] = {"t.aws", "t.het", "t.tap"};

BENCH_LOOP_TEST(blocks_and_marks_read_both_ways, COUNT_OF(NAMES))
{
    make_tape(NAMES[_i]);
    ck_assert_uint_eq(sense_of(0x280), 0x0048);
    RUN(0x280, 0x0D40, {0x02, INPUT, CC, 3}, {0x02, INPUT + 3, CC, 2}, {0x02, INPUT, CC, 9});
    EXPECT_HEX(INPUT, "C1C2C3C4C500");
    RUN(0x280, 0x0D00, {0x0C, INPUT, SLI, 9});
    RUN(0x280, 0x0C00, {0x0C, INPUT + 0x15, CC, 2}, {0x0C, INPUT + 0x10, CD, 1},
        {0, INPUT + 0x12, SLI, 1});
    EXPECT_HEX(INPUT + 0x10, "C300C200C4C500");
    RUN(0x280, 0x0E00, {0x0C, INPUT, SLI, 9});
    ck_assert_uint_eq(sense_of(0x280), 0x0048);
}

BENCH_TEST(spacing_by_block_and_file)
{
    make_tape("t.aws");
    RUN(0x280, 0x0C00, {0x3F, 0, CC, 1}, {0x02, INPUT, CC, 1}, {0x2F, 0, CC, 1}, {0x27, 0, CC, 1},
        {0x02, INPUT + 1, CC, 2}, REWIND, {0x37, 0, CC, 1}, {0x02, INPUT + 3, 0, 2});
    EXPECT_HEX(INPUT, "C6C4C5C4C5");
    RUN(0x280, 0x0D00, {0x37, 0, 0, 1});
    RUN(0x280, 0x0E00, {0x3F, 0, CC, 1}, {0x3F, 0, CC, 1});
    ck_assert_uint_eq(sense_of(0x280), 0x0840);
}

BENCH_LOOP_TEST(writing_or_erasing_ends_the_tape_there, 2)
{
    make_tape("t.aws");
    RUN(0x280, 0x0C00, {0x37, 0, CC, 1}, {_i == 0 ? 0x01 : 0x17, DATA, 0, 1});
    RUN(0x280, 0x0E00, {0x02, INPUT, SLI, 9});
    ck_assert_uint_eq(sense_of(0x280), 0x0840);
}

BENCH_TEST(a_read_only_tape_is_file_protected)
{
    static const uint8_t WRITES[] = {0x01, 0x17, 0x1F};
    make_tape("t.aws");
    attach(0x280, "t.aws", ATTACH_READ_ONLY);
    for (size_t i = 0; i < COUNT_OF(WRITES); i++) {
        RUN(0x280, 0x0200, {WRITES[i], DATA, 0, 1});
        ck_assert_uint_eq(sense_of(0x280), 0x804A);
    }
    RUN(0x280, 0x0C00, {0x02, INPUT, 0, 3});
}

BENCH_TEST(an_unloaded_tape_is_not_ready_until_it_is_attached_again)
{
    make_tape("t.aws");
    RUN(0x280, 0x0C00, {0x37, 0, CC, 1}, {0x0F, 0, 0, 1});
    RUN(0x280, 0x0200, {0x02, INPUT, 0, 3});
    ck_assert_uint_eq(sense_of(0x280), 0x4000);
    attach(0x280, "t.aws", ATTACH_WRITABLE);
    EXPECT(OP_TIO, 0x280, 1, "02800400");
    RUN(0x280, 0x0C00, {0x02, INPUT, 0, 3});
}

BENCH_TEST(a_block_can_be_longer_than_a_ccw_and_takes_its_time)
{
    attach(0x280, "t.aws", ATTACH_WRITABLE);
    put_hex(0x10000 + 95999, "77");
    RUN(0x280, 0x0C00, {0x01, 0x10000, CD, 48000}, {0, 0x10000 + 48000, 0, 48000});
    ck_assert_uint_eq(microseconds_now() / 20000, 25); /* half a second */
    RUN(0x280, 0x0C00, REWIND, {0x02, 0, CD | SKIP, 60000}, {0, INPUT, 0, 36000});
    EXPECT_HEX(INPUT + 35999, "77");
}

BENCH_TEST(an_endless_block_ends_at_the_limit)
{
    attach(0x280, "t.tap", ATTACH_WRITABLE);
    RUN(0x280, 0x0C40, {0x01, DATA, CD, 60000}, {TIC, CCWS, 0, 0});
    ck_assert_uint_eq(residual_count(), 60000 - (1 << 20) % 60000);
}

BENCH_TEST(writing_past_the_end_marker_is_unit_exception)
{
    attach(0x280, "t.aws", ATTACH_WRITABLE);
    bench.io->state.tapes[0].distance = 2000000000 - 1500;
    RUN(0x280, 0x0C00, {0x01, DATA, 0, 80});
    RUN(0x280, 0x0D00, {0x01, DATA, 0, 80});
    RUN(0x280, 0x0C00, {0x0C, INPUT, 0, 80});
}

BENCH_TEST(damage_is_a_data_check_and_a_message)
{
    make_tape("t.aws");
    ck_assert_int_eq(truncate("t.aws", 6 + 3 + 6 + 1), 0);
    attach(0x280, "t.aws", ATTACH_READ_ONLY);
    RUN(0x280, 0x0E00, {0x02, INPUT, CC, 3}, {0x02, INPUT, 0, 2});
    ck_assert_uint_eq(sense_of(0x280), 0x0842);
    ck_assert_ptr_nonnull(strstr(bench.warning, "offset 9"));
}

BENCH_TEST(a_block_under_way_does_not_land_on_the_next_tape)
{
    make_tape("kept.aws");
    attach(0x280, "t.aws", ATTACH_WRITABLE);
    PROGRAM({0x01, DATA, 0, 80});
    EXPECT(OP_SIO, 0x280, 0, NO_ISW);
    attach(0x280, "kept.aws", ATTACH_WRITABLE);
    settle();
    EXPECT(OP_TIO, 0x280, 1, "02800E00");
    RUN(0x280, 0x0C00, {0x02, INPUT, 0, 3});
}
