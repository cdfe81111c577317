/* Tapes, discs and unloaded libraries: read as `u90 media` reads them, then moved and written as a
 * drive does. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devices/media/contents.h"
#include "mem/host_file.h"
#include "tests/fuzz/targets.h"

static bool take_record(void *context __attribute__((unused)), const uint8_t *bytes, size_t length,
                        Error *error)
{
    const size_t ends = length < DECK_CARD_SIZE ? length : DECK_CARD_SIZE;
    ByteArray line = {0};
    if (record_to_line(bytes + (length - ends), ends, CODE_PAGE_037, &line, error)) {
        require_plain_text((const char *)line.items, line.count);
    }
    free(line.items);
    return true;
}

static bool begin_part(void *deblocker, const Part *part, Error *error __attribute__((unused)))
{
    require_plain_text(part->label.name, strlen(part->label.name));
    for (size_t i = 0; i < part->name_count; i++) {
        require_plain_text(part->names[i].name, strlen(part->names[i].name));
    }
    record_format_name(part->label.format);
    ((Deblocker *)deblocker)->format = part->label.format;
    return true;
}

static bool take_block(void *deblocker, const Part *part, const uint8_t *bytes, size_t length,
                       Error *error)
{
    return part->kind == PART_LIBRARY ||
           deblocker_take(deblocker, bytes, length, take_record, NULL, error);
}

static bool end_part(void *deblocker, const Part *part __attribute__((unused)),
                     bool whole __attribute__((unused)), Error *error)
{
    const bool is_finished = deblocker_finish(deblocker, error);
    *(Deblocker *)deblocker = (Deblocker){0};
    return is_finished;
}

static void walk(const char *path, bool salvage)
{
    const VolumeOptions options = {.salvage = salvage, .warn = require_warning};
    Deblocker deblocker = {0};
    const Visitor visitor = {begin_part, take_block, end_part, &deblocker, .raw = false};
    Error error = {0};
    Volume *volume = volume_open(path, &options, &error);
    if (volume == NULL || !contents_walk(volume, &visitor, &error)) {
        require_message(error.message);
    }
    if (volume != NULL) {
        require_plain_text(volume->label.serial, strlen(volume->label.serial));
        volume_close(volume);
    }
}

static bool tape_moved(TapeResult result)
{
    return result != TAPE_END && result != TAPE_DAMAGED;
}

/* Out to the end, part of the way back, and a block that must then be read in both directions. */
static void drive_tape(Tape *tape, size_t steps_back)
{
    static const uint8_t BLOCK[81] = "odd";
    Error error;
    for (uint64_t before = 0; tape_moved(tape_read(tape, &error)); before = tape->position.offset) {
        REQUIRE(tape->position.offset > before && tape->block.count <= TAPE_BLOCK_LIMIT);
    }
    for (uint64_t before = tape->position.offset;
         steps_back > 0 && tape_moved(tape_read_backward(tape, &error)); steps_back--) {
        REQUIRE(tape->position.offset < before);
        before = tape->position.offset;
    }
    const TapePosition start = tape->position;
    REQUIRE_BECAUSE(tape_write(tape, BLOCK, sizeof BLOCK, &error), error.message);
    REQUIRE(tape_read_backward(tape, &error) == TAPE_BLOCK && tape->block.count == sizeof BLOCK);
    tape->position = start;
    REQUIRE(tape_read(tape, &error) == TAPE_BLOCK && tape->block.count == sizeof BLOCK);
    REQUIRE(memcmp(tape->block.items, BLOCK, sizeof BLOCK) == 0);
}

static void use_tape(const char *name, const uint8_t *bytes, size_t length)
{
    const char *path = scratch_store(name, bytes, length);
    Tape tape;
    Error error;
    walk(path, length % 3 == 0);
    if (tape_open(&tape, path, IMAGE_UPDATE, &error)) {
        tape.warn = require_warning;
        drive_tape(&tape, length % 2 == 0 ? length : length % 7);
        tape_close(&tape);
    }
}

void fuzz_aws(const uint8_t *bytes, size_t length)
{
    use_tape("tape.aws", bytes, length);
}

void fuzz_het(const uint8_t *bytes, size_t length)
{
    use_tape("tape.het", bytes, length);
}

void fuzz_tap(const uint8_t *bytes, size_t length)
{
    use_tape("tape.tap", bytes, length);
}

/* The pieces are the blocks of a sound tape. */
void fuzz_iebcopy(const uint8_t *bytes, size_t length)
{
    const char *path = scratch_store("unload.aws", "", 0);
    Tape tape;
    Error error;
    REQUIRE(tape_open(&tape, path, IMAGE_UPDATE, &error));
    for (Input input = {bytes, length}; input.length > 0;) {
        const Input block = input_piece(&input);
        REQUIRE(block.length > 0 ? tape_write(&tape, block.bytes, block.length, &error)
                                 : tape_write_mark(&tape, &error));
    }
    tape_close(&tape);
    walk(path, length % 3 == 0);
}

static const ByteArray *blank_cylinder(void)
{
    static ByteArray image;
    if (image.count == 0) {
        const char *path = scratch_path("blank.ckd");
        ImageFile file;
        Error error;
        REQUIRE(image_file_open(&file, path, IMAGE_CREATE, &error) &&
                ckd_initialise(&file, 1, &error));
        image_file_close(&file);
        REQUIRE(host_file_read(path, 1 << 20, &image, &error));
    }
    return &image;
}

const char *scratch_disc(Input input)
{
    const ByteArray *blank = blank_cylinder();
    const char *path = scratch_store("disc.ckd", blank->items, blank->count);
    const int file = open(path, O_WRONLY);
    size_t room = blank->count - CKD_HEADS * CKD_TRACK_IMAGE_SIZE;
    for (size_t at = 0; at < blank->count && input.length > 0; room = CKD_TRACK_IMAGE_SIZE) {
        const Input piece = input_piece(&input);
        REQUIRE(pwrite(file, piece.bytes, piece.length < room ? piece.length : room, at) >= 0);
        at += room;
    }
    close(file);
    return path;
}

/* A sound track stays sound when a record is added to it. */
static void add_record(CkdDisc *disc, unsigned head, size_t length)
{
    static const uint8_t ZEROS[CKD_TRACK_CAPACITY];
    Error error = {0};
    if (!ckd_seek(disc, 0, head, &error)) {
        require_message(error.message);
    } else if (ckd_has_room(&disc->track, 0, length)) {
        REQUIRE_BECAUSE(ckd_append(disc, ZEROS, 0, ZEROS, length, &error), error.message);
        disc->track_valid = false;
        REQUIRE_BECAUSE(ckd_seek(disc, 0, head, &error), error.message);
    }
}

void fuzz_ckd(const uint8_t *bytes, size_t length)
{
    const char *path = scratch_disc((Input){bytes, length});
    CkdDisc disc;
    Error error;
    walk(path, length % 3 == 0);
    if (ckd_open(&disc, path, IMAGE_UPDATE, &error)) {
        for (unsigned head = 0; head < 4; head++) {
            add_record(&disc, head, length * 97 % CKD_TRACK_CAPACITY);
        }
        ckd_close(&disc);
    }
}
