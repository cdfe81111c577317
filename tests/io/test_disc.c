#include "tests/io/bench.h"

enum {
    /* Arguments in storage. */
    SEEK_ADDRESS = 0x800,
    ID = SEEK_ADDRESS + 2,
    MASK = 0x810,
    KEY = 0x818,
};

static const Ccw SEEK = {0x07, SEEK_ADDRESS, CC, 6};
#define FIND                 \
    SEEK, {0x31, ID, CC, 5}, \
    {                        \
        TIC, CCWS + 8, 0, 0  \
    }

/* Two cylinders are quicker to make than a pack. */
static void attach_blank_disc(void)
{
    ImageFile file;
    Error error;
    ck_assert(image_file_open(&file, "d.ckd", IMAGE_CREATE, &error) &&
              ckd_initialise(&file, 2, &error));
    image_file_close(&file);
    attach(0x100, "d.ckd", ATTACH_WRITABLE);
}

/* On cylinder 1, head 2: keys 10, 20 and 30 with data A1A1, A2A2 and A3A3, then an end of file. */
static void make_track(void)
{
    attach_blank_disc();
    put_hex(ID, "0001000200");
    put_hex(DATA, "000100020101000210A1A1"
                  "000100020201000220A2A2"
                  "000100020301000230A3A3"
                  "0001000204000000");
    RUN(0x100, 0x0C00, FIND, {0x1D, DATA, CC, 11}, {0x1D, DATA + 11, CC, 11},
        {0x1D, DATA + 22, CD, 8}, {0, DATA + 30, CC, 3}, {0x1D, DATA + 33, 0, 8});
}

BENCH_TEST(each_read_takes_its_own_fields)
{
    make_track();
    RUN(0x100, 0x0C00, SEEK, {0x1A, INPUT, CC, 5}, {0x16, INPUT + 5, CC, 16},
        {0x12, INPUT + 21, CC, 8}, {0x06, INPUT + 29, CC, 2}, {0x0E, INPUT + 31, CC, 3},
        {0x1E, INPUT + 34, 0, 11});
    EXPECT_HEX(INPUT, "0000010002"
                      "00010002000000080000000000000000"
                      "0001000201010002"
                      "A1A1"
                      "20A2A2"
                      "000100020301000230A3A3");
}

BENCH_TEST(a_record_without_data_is_the_end_of_a_file)
{
    make_track();
    put_hex(ID + 4, "04");
    RUN(0x100, 0x0D00, FIND, {0x06, INPUT, SLI, 80});
}

static const struct {
    uint8_t command;
    const char *argument, *data;
} SEARCHES[] = {
    {0x31, "0001000202", "A2A2"}, {0x51, "0001000202", "A3A3"}, {0x71, "0001000202", "A2A2"},
    {0x29, "20", "A2A2"},         {0x49, "20", "A3A3"},         {0x69, "11", "A2A2"},
    {0x39, "00010002", "A1A1"},
};

BENCH_LOOP_TEST(searches_on_one_track_and_on_many, 2 * COUNT_OF(SEARCHES))
{
    const bool multi_track = _i % 2;
    const char *argument = SEARCHES[_i / 2].argument;
    make_track();
    put_hex(KEY, argument);
    put_hex(ID, multi_track ? "00010000" : "00010002");
    RUN(0x100, 0x0C00, SEEK,
        {SEARCHES[_i / 2].command | multi_track << 7, KEY, CC | SLI, strlen(argument) / 2},
        {TIC, CCWS + 8, 0, 0}, {0x06, INPUT, 0, 2});
    EXPECT_HEX(INPUT, SEARCHES[_i / 2].data);
}

BENCH_TEST(a_search_gives_up_at_the_second_index_point_or_the_last_head)
{
    make_track();
    put_hex(ID + 4, "09");
    const uint64_t start = microseconds_now();
    RUN(0x100, 0x0E00, FIND);
    ck_assert(microseconds_now() - start > 25000 && microseconds_now() - start < 50100);
    ck_assert_uint_eq(sense_of(0x100), 0x0008);
    RUN(0x100, 0x0E00, SEEK, {0xB1, ID, CC, 5}, {TIC, CCWS + 8, 0, 0});
    ck_assert_uint_eq(sense_of(0x100), 0x0020);
}

BENCH_TEST(updates_keep_the_rest_of_the_track_and_fill_with_zeros)
{
    make_track();
    put_hex(DATA, "77B1B2");
    put_hex(ID + 4, "01");
    RUN(0x100, 0x0C00, FIND, {0x0D, DATA, 0, 3});
    put_hex(ID + 4, "02");
    RUN(0x100, 0x0C40, FIND, {0x05, DATA, 0, 1});
    RUN(0x100, 0x0C00, SEEK, {0x0E, INPUT, CC, 3}, {0x0E, INPUT + 3, CC, 3},
        {0x0E, INPUT + 6, 0, 3});
    EXPECT_HEX(INPUT, "77B1B220770030A3A3");
}

BENCH_LOOP_TEST(a_new_record_or_an_erase_ends_the_track, 2)
{
    make_track();
    put_hex(ID + 4, "01");
    RUN(0x100, 0x0C00, FIND, {0x06, INPUT, CC, 2}, {_i == 0 ? 0x1D : 0x11, DATA + 11, 0, 11});
    put_hex(ID + 4, "02");
    RUN(0x100, _i == 0 ? 0x0C00 : 0x0E00, FIND, {NOP, 0, 0, 1});
    put_hex(ID + 4, "03");
    RUN(0x100, 0x0E00, FIND);
}

BENCH_TEST(home_address_and_record_0_need_the_file_mask)
{
    attach_blank_disc();
    put_hex(DATA, "0000000000"
                  "0000000000000002BEEF");
    RUN(0x100, 0x0200, {0x19, DATA, 0, 5});
    ck_assert_uint_eq(sense_of(0x100), 0x8004);
    put_hex(MASK, "C0");
    RUN(0x100, 0x0C00, {0x1F, MASK, CC, 1}, {0x19, DATA, CC, 5}, {0x15, DATA + 5, CC, 10},
        {0x16, INPUT, 0, 10});
    EXPECT_HEX(INPUT, "0000000000000002BEEF");
}

BENCH_TEST(the_file_mask_forbids_seeks_and_writes)
{
    make_track();
    put_hex(MASK, "58");
    RUN(0x100, 0x0E00, {0x1F, MASK, CC, 1}, {0x1B, SEEK_ADDRESS, 0, 6});
    ck_assert_uint_eq(sense_of(0x100), 0x0004);
    RUN(0x100, 0x0E00, {0x1F, MASK, CC, 1}, {0x31, ID, CC, 5}, {TIC, CCWS + 8, 0, 0},
        {0x05, DATA, 0, 8});
    ck_assert_uint_eq(sense_of(0x100), 0x8004);
    RUN(0x100, 0x0E00, {0x1F, MASK, CC, 1}, {0x1F, MASK, 0, 1});
    ck_assert_uint_eq(sense_of(0x100), 0x8010);
}

BENCH_TEST(a_write_must_follow_a_search_and_needs_a_writable_pack)
{
    make_track();
    RUN(0x100, 0x0E00, SEEK, {0x12, INPUT, CC, 8}, {0x05, DATA, 0, 2});
    ck_assert_uint_eq(sense_of(0x100), 0x8010);
    attach(0x100, "d.ckd", ATTACH_READ_ONLY);
    RUN(0x100, 0x0E00, FIND, {0x05, DATA, 0, 8});
    ck_assert_uint_eq(sense_of(0x100), 0x8004);
}

/* IBM's table for the 2314: the longest records without keys, for so many to a track. */
static const uint16_t CAPACITIES[][2] = {{1, 7294}, {2, 3520}, {3, 2298}, {4, 1693}};

BENCH_LOOP_TEST(a_track_holds_what_a_2314_does, COUNT_OF(CAPACITIES))
{
    attach_blank_disc();
    for (unsigned extra = 0; extra < 2; extra++) {
        const unsigned length = CAPACITIES[_i][1] + extra;
        Ccw ccws[8] = {FIND};
        for (unsigned record = 0; record < CAPACITIES[_i][0]; record++) {
            ccws[3 + record] = (Ccw){0x1D, DATA, CC, 8 + length};
        }
        ccws[3 + CAPACITIES[_i][0]] = (Ccw){NOP, 0, 0, 1};
        rig_deposit_doubleword(bench.rig, DATA, 1 << 24 | length);
        put_ccws(ccws, COUNT_OF(ccws));
        ck_assert_uint_eq(run(0x100), extra ? 0x0E00 : 0x0C00);
    }
    ck_assert_uint_eq(sense_of(0x100), 0x0040);
}

static const char *const BAD_SEEKS[] = {"000000CB0000", "000000000014", "000100000000"};

BENCH_LOOP_TEST(a_seek_off_the_pack_is_rejected, COUNT_OF(BAD_SEEKS))
{
    attach_blank_disc();
    put_hex(SEEK_ADDRESS, BAD_SEEKS[_i]);
    RUN(0x100, 0x0E00, SEEK);
    ck_assert_uint_eq(sense_of(0x100), 0x8000);
}

BENCH_TEST(a_seek_frees_the_channel_while_the_arm_moves)
{
    attach_blank_disc();
    put_hex(ID, "0044"); /* a third of the way across, which is the mean */
    PROGRAM({0x07, SEEK_ADDRESS, 0, 6});
    EXPECT(OP_SIO, 0x100, 0, NO_ISW);
    await_interruption();
    EXPECT_HEX(0x1A0, "01000800");
    ck_assert_uint_lt(microseconds_now(), 100);
    await_interruption();
    EXPECT_HEX(0x1A0, "01000400");
    ck_assert_uint_eq(microseconds_now() / 1000, 60);
}

BENCH_TEST(a_record_comes_round_every_25_milliseconds)
{
    make_track();
    put_hex(ID + 4, "02");
    RUN(0x100, 0x0C00, FIND, {0x06, INPUT, 0, 2});
    const uint64_t first = microseconds_now();
    pass_microseconds(7000);
    RUN(0x100, 0x0C00, FIND, {0x06, INPUT, 0, 2});
    ck_assert(labs((long)(microseconds_now() - first) - 25000) < 10);
}
