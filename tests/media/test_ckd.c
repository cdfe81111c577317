#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devices/media/ckd.h"
#include "mem/bytes.h"
#include "tests/media/killer.h"
#include "tests/media/scratch_file.h"
#include "tests/support/unit.h"

enum {
    FIRST_RECORD = 512 + 5 + 16 /* behind the file's header, the home address and record 0 */
};

static CkdDisc *open_disc(const char *path, ImageMode mode)
{
    CkdDisc *disc = allocate(1, sizeof *disc);
    Error error;
    ck_assert_msg(ckd_open(disc, path, mode, &error) && ckd_seek(disc, 0, 0, &error), "%s",
                  error.message);
    return disc;
}

static void close_disc(CkdDisc *disc)
{
    ckd_close(disc);
    free(disc);
}

static CkdDisc *one_cylinder(const Scratch *scratch)
{
    ImageFile file;
    Error error;
    ck_assert(image_file_open(&file, scratch->path, IMAGE_CREATE, &error));
    ck_assert(ckd_initialise(&file, 1, &error));
    image_file_close(&file);
    return open_disc(scratch->path, IMAGE_UPDATE);
}

static void append(CkdDisc *disc, size_t key_length, size_t length)
{
    uint8_t bytes[CKD_TRACK_CAPACITY];
    Error error;
    fill_noise(bytes, sizeof bytes, length);
    ck_assert_msg(ckd_append(disc, bytes, key_length, bytes, length, &error), "%s", error.message);
}

static void expect_record(const CkdTrack *track, unsigned index, size_t length)
{
    uint8_t bytes[CKD_TRACK_CAPACITY];
    fill_noise(bytes, length, length);
    ck_assert_uint_gt(track->record_count, index);
    ck_assert_uint_eq(load_be32(ckd_count(track, index)), 0);
    ck_assert_uint_eq(ckd_count(track, index)[4], index);
    ck_assert_uint_eq(track->records[index].data_length, length);
    ck_assert(memcmp(ckd_data(track, index), bytes, length) == 0);
}

/* The 2314's published table of records on a track. */
static const struct {
    unsigned key, data, records;
} CAPACITIES[] = {
    {0, 7294, 1}, {0, 7295, 0}, {0, 3520, 2}, {0, 3521, 1}, {0, 2298, 3}, {0, 2299, 2},
    {0, 1693, 4}, {0, 1694, 3}, {0, 80, 40},  {8, 7241, 1}, {8, 7242, 0}, {44, 96, 25},
};

LOOP_TEST(a_track_holds_what_a_2314s_does, COUNT_OF(CAPACITIES))
{
    const Scratch scratch = scratch_begin("d.ckd");
    CkdDisc *disc = one_cylinder(&scratch);
    while (ckd_has_room(&disc->track, CAPACITIES[_i].key, CAPACITIES[_i].data)) {
        append(disc, CAPACITIES[_i].key, CAPACITIES[_i].data);
    }
    ck_assert_uint_eq(disc->track.record_count - 1, CAPACITIES[_i].records);
    close_disc(disc);
    scratch_end(&scratch);
}

TEST(an_update_keeps_the_rest_and_a_format_erases_it)
{
    const Scratch scratch = scratch_begin("d.ckd");
    CkdDisc *disc = one_cylinder(&scratch);
    Error error;
    append(disc, 1, 2);
    append(disc, 0, 300);
    ck_assert(ckd_write_key_and_data(disc, 1, (const uint8_t *)"Kxx", &error));
    ck_assert(ckd_write_data(disc, 1, (const uint8_t *)"DD", &error));
    expect_record(&disc->track, 2, 300);
    ck_assert(ckd_write_record(disc, 2, (const uint8_t *)"\0\0\0\0\7\0\0\1Z", &error));
    ByteArray file = scratch_get(&scratch);
    static const char EXPECTED[64] =
        "\0\0\0\0\1\1\0\2KDD\0\0\0\0\7\0\0\1Z\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";
    ck_assert_mem_eq(file.items + FIRST_RECORD, EXPECTED, sizeof EXPECTED);
    ck_assert(ckd_write_home_address(disc, (const uint8_t *)"\2\0\0\0\0", &error));
    close_disc(disc);
    disc = open_disc(scratch.path, IMAGE_READ);
    ck_assert_uint_eq(disc->track.record_count, 0);
    ck_assert_uint_eq(disc->track.bytes[0], 2);
    ck_assert(!ckd_seek(disc, 1, 0, &error) && !ckd_seek(disc, 0, CKD_HEADS, &error));
    free(file.items);
    close_disc(disc);
    scratch_end(&scratch);
}

TEST(a_change_from_below_is_seen_by_the_next_seek)
{
    const Scratch scratch = scratch_begin("d.ckd");
    CkdDisc *disc = one_cylinder(&scratch);
    Error error;
    uint32_t blank;
    uint32_t changed;
    ck_assert(image_file_checksum(&disc->file, &blank, &error));
    append(disc, 0, 10);
    ck_assert(image_file_checksum(&disc->file, &changed, &error));
    ck_assert_uint_ne(blank, changed);
    ck_assert(image_file_write(&disc->file, FIRST_RECORD, &(uint64_t){UINT64_MAX}, 8, &error));
    ck_assert(ckd_seek(disc, 0, 0, &error));
    ck_assert_uint_eq(disc->track.record_count, 1);
    close_disc(disc);
    scratch_end(&scratch);
}

TEST(a_missing_disc_is_made_whole)
{
    const Scratch scratch = scratch_begin("d.ckd");
    CkdDisc *disc = open_disc(scratch.path, IMAGE_CREATE);
    Error error;
    ck_assert_uint_eq(disc->file.size, 512 + 203 * 20 * 7680);
    ck_assert(ckd_seek(disc, 202, 19, &error));
    ck_assert_mem_eq(disc->track.bytes, "\0\0\xCA\0\x13\0\xCA\0\x13\0\0\0\x08", 13);
    close_disc(disc);
    scratch_end(&scratch);
}

static const struct {
    size_t offset;
    uint8_t byte;
    size_t cut;
    const char *message;
} DAMAGE[] = {
    {0, 'X', 0, "no CKD_P370 at byte offset 0"},
    {4, 'C', 0, "compressed"},
    {8, 19, 0, "byte offset 8"},
    {13, 0x34, 0, "byte offset 12"},
    {16, 0x30, 0, "not an image of a 2314"},
    {0, 'C', 100, "byte offset 154012: the file ends within cylinder 0"},
    {512 + 5 + 6, 0x1E, 0, "byte offset 517: a record runs past the end of cylinder 0, head 0"},
};

LOOP_TEST(damage_is_placed_and_left_alone, COUNT_OF(DAMAGE))
{
    const Scratch scratch = scratch_begin("d.ckd");
    CkdDisc *disc = one_cylinder(&scratch);
    ckd_close(disc);
    ByteArray file = scratch_get(&scratch);
    file.items[DAMAGE[_i].offset] = DAMAGE[_i].byte;
    file.count -= DAMAGE[_i].cut;
    scratch_put(&scratch, file.items, file.count);
    Error error;
    ck_assert(!ckd_open(disc, scratch.path, IMAGE_CREATE, &error) || !ckd_seek(disc, 0, 0, &error));
    ck_assert_msg(strstr(error.message, DAMAGE[_i].message), "%s", error.message);
    close_disc(disc);
    scratch_assert_holds(&scratch, file.items, file.count);
    free(file.items);
    scratch_end(&scratch);
}

enum {
    OLD_LENGTH = 700,
    NEW_LENGTH = 1500,
};

static void check_first_record(const char *path, void *context)
{
    CkdDisc *disc = open_disc(path, IMAGE_READ);
    const CkdTrack *track = &disc->track;
    expect_record(track, 1, *(size_t *)context);
    ck_assert_uint_le(track->record_count, 3);
    if (track->record_count == 3) {
        expect_record(track, 2,
                      track->records[2].data_length == OLD_LENGTH ? OLD_LENGTH : NEW_LENGTH);
    }
    close_disc(disc);
}

/* The first record's length puts the page boundary at each byte of the next count in turn. */
LOOP_TEST(a_kill_at_any_moment_leaves_the_earlier_records, 11)
{
    const Scratch scratch = scratch_begin("d.ckd");
    size_t first_length = 4096 - FIRST_RECORD - CKD_COUNT_SIZE - _i;
    Killer killer = {.source = &scratch, .check = check_first_record, .context = &first_length};
    CkdDisc *disc = one_cylinder(&scratch);
    append(disc, 0, first_length);
    killer_watch(&killer, &disc->file);
    append(disc, 0, OLD_LENGTH);
    uint8_t record[CKD_COUNT_SIZE + NEW_LENGTH] = {
        0, 0, 0, 0, 2, 0, NEW_LENGTH >> 8, NEW_LENGTH & 0xFF};
    fill_noise(record + CKD_COUNT_SIZE, NEW_LENGTH, NEW_LENGTH);
    Error error;
    ck_assert(ckd_write_record(disc, 2, record, &error));
    killer_end(&killer);
    ck_assert_uint_gt(killer.states, 5);
    expect_record(&disc->track, 2, NEW_LENGTH);
    close_disc(disc);
    scratch_end(&scratch);
}
