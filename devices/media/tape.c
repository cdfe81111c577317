#include "devices/media/tape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "devices/media/tape_layout.h"

enum {
    PROBED_RECORDS = 16
};

static const char *const FORMAT_NAMES[] = {
    [TAPE_AWS] = "aws",
    [TAPE_HET] = "het",
    [TAPE_HET_BZIP2] = "het-bzip2",
    [TAPE_SIMH] = "tap",
};

static const char *const DEFECTS[] = {
    [DEFECT_UNFINISHED] = "the last write was cut short; the tape ends before it",
    [DEFECT_MISSING_PAD] = "a block of odd length lacks its pad byte",
    [DEFECT_JUNK] = "junk after the last tape mark is ignored",
    [DEFECT_BACK_LINK] = "the length given for the previous block is wrong",
};

const char *tape_format_name(TapeFormat format)
{
    return FORMAT_NAMES[format];
}

bool tape_format_from_name(const char *name, TapeFormat *format)
{
    for (size_t i = 0; i < COUNT_OF(FORMAT_NAMES); i++) {
        if (strcasecmp(name, FORMAT_NAMES[i]) == 0) {
            *format = (TapeFormat)i;
            return true;
        }
    }
    return false;
}

static bool tape_format_from_extension(const char *path, TapeFormat *format)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && tape_format_from_name(dot + 1, format);
}

static const TapeLayout *layout_of(const Tape *tape)
{
    return tape->format == TAPE_SIMH ? &SIMH_LAYOUT : &AWS_LAYOUT;
}

void tape_tolerate(Tape *tape, TapeDefect defect, uint64_t offset)
{
    if (tape->warn != NULL && (tape->warned & 1U << defect) == 0) {
        Error warning;
        error_set(&warning, "%s: at byte offset %" PRIu64 ": %s", tape->file.path, offset,
                  DEFECTS[defect]);
        tape->warn(tape->listener, warning.message);
    }
    tape->warned |= 1U << defect;
}

bool tape_fetch(const Tape *tape, uint64_t offset, size_t length, ByteArray *array, Error *error)
{
    ARRAY_RESERVE(array, array->count + length + 1);
    array->count += length;
    return image_file_read(&tape->file, offset, array->items + array->count - length, length,
                           error);
}

bool tape_block_too_long(const Tape *tape, uint64_t offset, Error *error)
{
    return image_file_damaged(&tape->file, offset, error,
                              "the block is beyond the limit on tape block length, %d bytes",
                              TAPE_BLOCK_LIMIT);
}

static void free_buffers(Tape *tape)
{
    free(tape->block.items);
    free(tape->stored.items);
}

/* How far the start of a file makes sense in one layout. */
typedef struct {
    TapeFormat format;
    unsigned score;
    bool convincing;
} Probe;

static Probe probe(const ImageFile *file, TapeFormat format)
{
    Tape tape = {.file = *file, .format = format};
    Probe found = {.format = format};
    TapeResult result = TAPE_MARK;
    Error ignored;
    for (int i = 0; i < PROBED_RECORDS && result != TAPE_END && result != TAPE_DAMAGED; i++) {
        result = tape_read(&tape, &ignored);
        if (result == TAPE_BLOCK || result == TAPE_BAD_BLOCK) {
            found.convincing = true;
            found.format = found.format == TAPE_AWS ? tape.packing : found.format;
        }
        found.score += result != TAPE_DAMAGED && (tape.warned & 1U << DEFECT_JUNK) == 0;
    }
    /* Marks alone are weak evidence, since in a .tap file they are just zeros. */
    found.convincing |= result == TAPE_END && (tape.warned & 1U << DEFECT_JUNK) == 0;
    found.score += result == TAPE_END && tape.warned == 0 ? PROBED_RECORDS : 0;
    free_buffers(&tape);
    return found;
}

/* The extension settles only what the content leaves open. */
static Probe probe_both(const ImageFile *file)
{
    TapeFormat named = TAPE_AWS;
    tape_format_from_extension(file->path, &named);
    Probe aws = probe(file, TAPE_AWS);
    const Probe simh = probe(file, TAPE_SIMH);
    if (simh.score > aws.score || (simh.score == aws.score && named == TAPE_SIMH)) {
        return simh;
    }
    if (aws.format == TAPE_AWS && named != TAPE_SIMH) {
        aws.format = named;
    }
    return aws;
}

bool tape_recognise(const ImageFile *file, TapeFormat *format)
{
    const Probe best = probe_both(file);
    *format = best.format;
    return best.convincing && file->size > 0;
}

bool tape_open_file(Tape *tape, const ImageFile *file, Error *error)
{
    const Probe best = probe_both(file);
    *tape = (Tape){.file = *file, .format = best.format};
    if (best.score > 0) {
        return true;
    }
    TapeFormat named;
    if (tape_format_from_extension(file->path, &named)) {
        tape_read(tape, error);
    } else {
        error_set(error, "%s: not a tape image: no AWS, HET or SIMH block at byte offset 0",
                  file->path);
    }
    tape_close(tape);
    return false;
}

bool tape_open(Tape *tape, const char *path, ImageMode mode, Error *error)
{
    ImageFile file;
    *tape = (Tape){0};
    return image_file_open(&file, path, mode, error) && tape_open_file(tape, &file, error);
}

void tape_close(Tape *tape)
{
    image_file_close(&tape->file);
    free_buffers(tape);
    *tape = (Tape){0};
}

TapeResult tape_read(Tape *tape, Error *error)
{
    tape->block.count = 0;
    if (tape->position.offset >= tape->file.size) {
        return TAPE_END;
    }
    return layout_of(tape)->read(tape, error);
}

TapeResult tape_read_backward(Tape *tape, Error *error)
{
    tape->block.count = 0;
    return tape_at_load_point(tape) ? TAPE_END : layout_of(tape)->read_backward(tape, error);
}

void tape_rewind(Tape *tape)
{
    tape->position = (TapePosition){0};
}

bool tape_at_load_point(const Tape *tape)
{
    return tape->position.offset == 0;
}

bool tape_erase(Tape *tape, Error *error)
{
    if (tape->position.offset > tape->file.size) {
        return image_file_damaged(&tape->file, tape->file.size, error,
                                  "the file ends before the tape's position");
    }
    return image_file_truncate(&tape->file, tape->position.offset, error);
}

/* Adds `stored` at the end of the file, so that it is either all there or plainly unfinished. */
static bool append_stored(Tape *tape, Error *error)
{
    ImageFile *file = &tape->file;
    const uint64_t offset = tape->position.offset;
    if (image_write_is_atomic(offset, tape->stored.count)) {
        return image_file_write(file, offset, tape->stored.items, tape->stored.count, error);
    }
    const size_t at = layout_of(tape)->guard_offset;
    uint8_t *guard = &tape->stored.items[at];
    const uint8_t finished = *guard;
    *guard = layout_of(tape)->unfinished;
    return (image_write_is_atomic(offset, at + 1) ||
            image_file_write(file, offset + at, guard, 1, error)) &&
           image_file_write(file, offset, tape->stored.items, tape->stored.count, error) &&
           image_file_write(file, offset + at, &finished, 1, error);
}

static bool write_record(Tape *tape, const uint8_t *bytes, size_t length, Error *error)
{
    tape->stored.count = 0;
    const uint32_t previous_length = layout_of(tape)->encode(tape, bytes, length);
    if (!tape_erase(tape, error)) {
        return false;
    }
    if (!append_stored(tape, error)) {
        Error ignored;
        tape_erase(tape, &ignored);
        return false;
    }
    tape->position = (TapePosition){tape->file.size, previous_length};
    return true;
}

bool tape_write(Tape *tape, const uint8_t *bytes, size_t length, Error *error)
{
    if (length == 0 || length > TAPE_BLOCK_LIMIT) {
        return error_set(error, "%s: cannot write %zu bytes: tape block length is 1 to %d",
                         tape->file.path, length, TAPE_BLOCK_LIMIT);
    }
    return write_record(tape, bytes, length, error);
}

bool tape_write_mark(Tape *tape, Error *error)
{
    return write_record(tape, NULL, 0, error);
}
