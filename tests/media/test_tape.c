#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "devices/media/tape.h"
#include "tests/media/killer.h"
#include "tests/media/scratch_file.h"
#include "tests/support/unit.h"

#define BYTES(text) (text), sizeof(text) - 1

static const char *const NAMES[] = {"t.aws", "t.het", "t.het-bzip2", "t.tap"};

static Tape open_tape(const Scratch *scratch, ImageMode mode)
{
    Tape tape;
    Error error;
    ck_assert_msg(tape_open(&tape, scratch->path, mode, &error), "%s", error.message);
    return tape;
}

/* Blocks of even length compress, and the others do not. */
static uint8_t *make_block(size_t length)
{
    uint8_t *block = allocate(length, 1);
    fill_noise(block, length % 2 == 0 && length > 16 ? 16 : length, length);
    return block;
}

/* A length of 0 is a mark. */
static bool try_write(Tape *tape, size_t length, Error *error)
{
    uint8_t *block = make_block(length);
    const bool written =
        length == 0 ? tape_write_mark(tape, error) : tape_write(tape, block, length, error);
    free(block);
    return written;
}

static void write_record(Tape *tape, size_t length)
{
    Error error;
    ck_assert_msg(try_write(tape, length, &error), "%s", error.message);
}

static void expect(Tape *tape, TapeResult (*read)(Tape *, Error *), size_t length)
{
    Error error;
    ck_assert_int_eq(read(tape, &error), length == 0 ? TAPE_MARK : TAPE_BLOCK);
    ck_assert_uint_eq(tape->block.count, length);
    uint8_t *block = make_block(length);
    ck_assert(length == 0 || memcmp(tape->block.items, block, length) == 0);
    free(block);
}

LOOP_TEST(blocks_come_back_both_ways, COUNT_OF(NAMES))
{
    static const size_t LENGTHS[] = {80, 1, 0, 65535, 65537, 0, 0, 131070, TAPE_BLOCK_LIMIT, 7};
    const Scratch scratch = scratch_begin(NAMES[_i]);
    Tape tape = open_tape(&scratch, IMAGE_CREATE);
    Error error;
    for (size_t i = 0; i < COUNT_OF(LENGTHS); i++) {
        write_record(&tape, LENGTHS[i]);
    }
    ck_assert(!try_write(&tape, TAPE_BLOCK_LIMIT + 1, &error));
    for (size_t i = COUNT_OF(LENGTHS); i-- > 0;) {
        expect(&tape, tape_read_backward, LENGTHS[i]);
    }
    ck_assert_int_eq(tape_read_backward(&tape, &error), TAPE_END);
    for (size_t i = 0; i < COUNT_OF(LENGTHS); i++) {
        expect(&tape, tape_read, LENGTHS[i]);
    }
    ck_assert_int_eq(tape_read(&tape, &error), TAPE_END);
    tape_close(&tape);
    scratch_end(&scratch);
}

LOOP_TEST(content_outweighs_the_extension, COUNT_OF(NAMES))
{
    const Scratch made = scratch_begin(NAMES[_i]);
    const Scratch renamed = scratch_begin(_i == TAPE_SIMH ? "t.aws" : "t.tap");
    Tape tape = open_tape(&made, IMAGE_CREATE);
    write_record(&tape, 0);
    write_record(&tape, 800);
    tape_close(&tape);
    ck_assert_int_eq(rename(made.path, renamed.path), 0);
    tape = open_tape(&renamed, IMAGE_READ);
    ck_assert_int_eq(tape.format, _i);
    tape_close(&tape);
    scratch_end(&made);
    scratch_end(&renamed);
}

LOOP_TEST(a_write_discards_what_lay_beyond, 2)
{
    const Scratch scratch = scratch_begin(_i == 0 ? "t.aws" : "t.tap");
    Tape tape = open_tape(&scratch, IMAGE_CREATE);
    Error error;
    ck_assert(tape_write(&tape, (const uint8_t *)"ABC", 3, &error));
    write_record(&tape, 100);
    expect(&tape, tape_read_backward, 100);
    write_record(&tape, 0);
    if (_i == 0) {
        scratch_assert_holds(&scratch, BYTES("\3\0\0\0\xA0\0ABC\0\0\3\0\x40\0"));
    } else {
        scratch_assert_holds(&scratch, BYTES("\3\0\0\0ABC\0\3\0\0\0\0\0\0\0"));
    }
    tape_close(&tape);
    scratch_end(&scratch);
}

#define AWS_AB "\2\0\0\0\xA0\0AB"
#define TAP_AB "\2\0\0\0AB\2\0\0\0"
#define TAP_MARK "\0\0\0\0"

/* `records` has a letter for each result: Block, Misread, Tape mark, then End or Damaged. */
static const struct {
    const char *bytes;
    size_t length;
    const char *records;
    const char *message; /* the error, or the one warning */
} ODD_TAPES[] = {
    {BYTES("\3\0\0\0ABC\3\0\0\0\1\0\0\0Z\1\0\0\0" TAP_MARK), "BBTE", "offset 0: a block of odd"},
    {BYTES(TAP_AB TAP_MARK "junk junk"), "BTE", "offset 14: junk"},
    {BYTES(TAP_AB TAP_MARK "\x1A"), "BTE", "offset 14: junk"},
    {BYTES(TAP_AB TAP_MARK TAP_MARK "\x50\0\0\0left over"), "BTTE", "offset 18: junk"},
    {BYTES(TAP_AB "\xFF\xFF\xFF\xFF" TAP_AB), "BE", NULL},
    {BYTES(TAP_AB "\xFE\xFF\xFF\xFF" TAP_AB "\xFF\xFF\xFE\xFF\xFF\xFF" TAP_AB), "BBBE", NULL},
    {BYTES(TAP_AB "\2\0\0\x80XY\2\0\0\x80" TAP_AB), "BMBE", "offset 10: the block is flagged"},
    {BYTES(TAP_AB "\2\0\0\0XY\3\0\0\0"), "BD", "offset 10: a block of 2 bytes does not end"},
    {BYTES(TAP_AB TAP_MARK "\x50\0\0\0cut"), "BTD", "offset 14: a block of 80 bytes runs past"},
    {BYTES(TAP_AB TAP_MARK "junkjunk" TAP_AB TAP_MARK), "BTD", "offset 14: the block is beyond"},
    {BYTES(TAP_AB "\2\0"), "BD", "offset 10: the file ends within"},
    {BYTES(AWS_AB "\1\0\2\0\x80\0X\1\0\1\0\0\0Y\1\0\1\0\x20\0Z"), "BBE", NULL},
    {BYTES(AWS_AB "\2\0\2"), "BD", "offset 8: the file ends within"},
    {BYTES(AWS_AB "\x50\0\2\0\xA0\0cut"), "BD", "offset 8: a block of 80 bytes runs past"},
    {BYTES(AWS_AB "\2\0\2\0\xAC\0XY"), "BD", "offset 8: no block's header has the flags AC"},
    {BYTES(AWS_AB "\2\0\2\0\x20\0XY"), "BD", "offset 8: a block lacks its start"},
    {BYTES(AWS_AB "\2\0\2\0\x80\0XY\0\0\2\0\x40\0"), "BD", "offset 16: a block lacks its end"},
    {BYTES(AWS_AB "\2\0\2\0\xA1\0XY"), "BD", "offset 8: a block is not valid zlib"},
    {BYTES(AWS_AB "\2\0\2\0\xA2\0XY"), "BD", "offset 8: a block is not valid bzip2"},
    {BYTES(AWS_AB "\2\0\2\0\x10\0XY\0\0\2\0\x40\0"), "BD", "offset 8: no block's header"},
};

static void keep_warning(void *listener, const char *message)
{
    Error *kept = listener;
    ck_assert_str_eq(kept->message, "");
    error_set(kept, "%s", message);
}

LOOP_TEST(defects_are_tolerated_and_damage_is_placed, COUNT_OF(ODD_TAPES))
{
    const char *records = ODD_TAPES[_i].records;
    const Scratch scratch = scratch_begin("tape");
    scratch_put(&scratch, ODD_TAPES[_i].bytes, ODD_TAPES[_i].length);
    Tape tape = open_tape(&scratch, IMAGE_UPDATE);
    Error message = {""};
    tape.warn = keep_warning;
    tape.listener = &message;
    for (size_t i = 0; records[i] != '\0'; i++) {
        ck_assert_int_eq("BMTED"[tape_read(&tape, &message)], records[i]);
    }
    const char *expected = ODD_TAPES[_i].message;
    ck_assert_msg(expected ? strstr(message.message, expected) != NULL : !message.message[0], "%s",
                  message.message);
    for (size_t i = strlen(records) - 1; i-- > 0;) {
        ck_assert_int_eq("BMTED"[tape_read_backward(&tape, &message)], records[i]);
    }
    ck_assert(tape_at_load_point(&tape));
    tape_close(&tape);
    scratch_assert_holds(&scratch, ODD_TAPES[_i].bytes, ODD_TAPES[_i].length);
    scratch_end(&scratch);
}

TEST(text_is_no_tape)
{
    const Scratch scratch = scratch_begin("notes");
    Tape tape;
    Error error;
    scratch_put(&scratch, BYTES("These are my notes.\n"));
    ck_assert(!tape_open(&tape, scratch.path, IMAGE_CREATE, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "not a tape image"));
    scratch_assert_holds(&scratch, BYTES("These are my notes.\n"));
    scratch_end(&scratch);
}

TEST(one_writer_at_a_time_and_none_when_read_only)
{
    const Scratch scratch = scratch_begin("t.aws");
    Tape writer = open_tape(&scratch, IMAGE_CREATE);
    Tape other;
    Error error;
    write_record(&writer, 5);
    ck_assert(!tape_open(&other, scratch.path, IMAGE_UPDATE, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "in use"));
    other = open_tape(&scratch, IMAGE_READ);
    ck_assert(!tape_write_mark(&other, &error));
    expect(&other, tape_read, 5);
    tape_close(&other);
    tape_close(&writer);
    other = open_tape(&scratch, IMAGE_UPDATE);
    tape_close(&other);
    scratch_end(&scratch);
}

LOOP_TEST(a_full_disc_costs_only_the_new_block, COUNT_OF(NAMES))
{
    const Scratch scratch = scratch_begin(NAMES[_i]);
    Tape tape = open_tape(&scratch, IMAGE_CREATE);
    write_record(&tape, 999);
    const uint64_t size = tape.file.size;
    struct rlimit usual;
    Error error;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){5000, usual.rlim_max});
    const bool written = try_write(&tape, 9999, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    ck_assert(!written);
    ck_assert_ptr_nonnull(strstr(error.message, "cannot write"));
    ck_assert_uint_eq(lseek(tape.file.descriptor, 0, SEEK_END), size);
    write_record(&tape, 0);
    tape_rewind(&tape);
    expect(&tape, tape_read, 999);
    expect(&tape, tape_read, 0);
    tape_close(&tape);
    scratch_end(&scratch);
}

typedef struct {
    size_t lengths[4];
    size_t finished;
} Written;

static void check_earlier_blocks(const char *path, void *context)
{
    const Written *written = context;
    Tape tape;
    Error error;
    ck_assert_msg(tape_open(&tape, path, IMAGE_READ, &error), "%s", error.message);
    for (size_t i = 0; i < written->finished; i++) {
        expect(&tape, tape_read, written->lengths[i]);
    }
    const TapePosition position = tape.position;
    if (tape_read(&tape, &error) != TAPE_END) {
        tape.position = position;
        expect(&tape, tape_read, written->lengths[written->finished]);
        ck_assert_int_eq(tape_read(&tape, &error), TAPE_END);
    }
    tape_close(&tape);
}

/* The first block's length puts the page boundary at each byte of the next header in turn. */
LOOP_TEST(a_kill_at_any_moment_leaves_the_earlier_blocks, 2 * 9)
{
    const Scratch scratch = scratch_begin(_i % 2 == 0 ? "t.aws" : "t.tap");
    Written written = {{2 * 4096 - 14 + _i / 2, _i / 2 % 3 == 0 ? 0 : 5001, _i < 2 ? 70001 : 9, 0},
                       0};
    Killer killer = {.source = &scratch, .check = check_earlier_blocks, .context = &written};
    Tape tape = open_tape(&scratch, IMAGE_CREATE);
    killer_watch(&killer, &tape.file);
    for (; written.finished < COUNT_OF(written.lengths); written.finished++) {
        write_record(&tape, written.lengths[written.finished]);
        killer_settle(&killer);
    }
    killer_end(&killer);
    ck_assert_uint_gt(killer.states, 10);
    tape_close(&tape);
    scratch_end(&scratch);
}

LOOP_TEST(a_real_kill_leaves_every_block_that_was_acknowledged, COUNT_OF(NAMES))
{
    const Scratch scratch = scratch_begin(NAMES[_i]);
    int acknowledgements[2];
    Error error;
    char byte;
    ck_assert_int_eq(pipe(acknowledgements), 0);
    const pid_t child = fork();
    if (child == 0) {
        Tape tape = open_tape(&scratch, IMAGE_CREATE);
        for (int i = 0; i < 1000 && try_write(&tape, 20001, &error) &&
                        write(acknowledgements[1], "", 1) == 1;) {
            i++;
        }
        _exit(0);
    }
    close(acknowledgements[1]);
    unsigned count = 0;
    while (read(acknowledgements[0], &byte, 1) == 1) {
        if (++count == 5) {
            kill(child, SIGKILL);
        }
    }
    close(acknowledgements[0]);
    waitpid(child, NULL, 0);
    ck_assert_uint_ge(count, 5);
    Tape tape = open_tape(&scratch, IMAGE_UPDATE);
    while (count-- > 0) {
        expect(&tape, tape_read, 20001);
    }
    ck_assert_int_ne(tape_read(&tape, &error), TAPE_DAMAGED);
    tape_close(&tape);
    scratch_end(&scratch);
}
