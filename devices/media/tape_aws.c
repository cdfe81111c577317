/* AWS and HET. A block is one or more chunks, each behind six bytes: its length and that of the
 * chunk before it, both little-endian, and two bytes of flags. A mark is a header alone. HET
 * compresses a whole block before cutting it into chunks. */
#include <bzlib.h>
#include <stdlib.h>
#include <zlib.h>

#include "devices/media/tape_layout.h"
#include "mem/bytes.h"

enum {
    HEADER_SIZE = 6,
    FLAGS_OFFSET = 4,
    CHUNK_LIMIT = 0xFFFF,
    STORED_LIMIT = TAPE_BLOCK_LIMIT + (TAPE_BLOCK_LIMIT / CHUNK_LIMIT + 1) * HEADER_SIZE,

    FLAG_FIRST = 0x80,
    FLAG_MARK = 0x40,
    FLAG_LAST = 0x20,
    FLAG_UNFINISHED = 0x10, /* ours */
    FLAG_BZIP2 = 0x02,
    FLAG_ZLIB = 0x01,
    SECOND_FLAG_ZLIB = 0x80, /* as some other writers say it */

    BZIP2_BLOCK_SIZE = 1, /* in 100 kB */
};

typedef struct {
    uint16_t length;
    uint16_t previous_length;
    uint8_t flags;
} Chunk;

static bool flags_are_valid(const Chunk *chunk)
{
    if ((chunk->flags & FLAG_MARK) != 0) {
        return chunk->length == 0;
    }
    const uint8_t rest = chunk->flags & ~(FLAG_FIRST | FLAG_LAST);
    return (rest == 0 || rest == FLAG_ZLIB || rest == FLAG_BZIP2) &&
           (chunk->length > 0 || (chunk->flags & FLAG_LAST) != 0);
}

static bool read_header(const Tape *tape, uint64_t offset, Chunk *chunk, Error *error)
{
    const ImageFile *file = &tape->file;
    uint8_t bytes[HEADER_SIZE];
    *chunk = (Chunk){0};
    if (offset + HEADER_SIZE > file->size) {
        return image_file_damaged(file, offset, error, "the file ends within a block's header");
    }
    if (!image_file_read(file, offset, bytes, sizeof bytes, error)) {
        return false;
    }
    *chunk = (Chunk){load_le16(bytes), load_le16(bytes + 2), bytes[FLAGS_OFFSET]};
    chunk->flags |= bytes[FLAGS_OFFSET + 1] == SECOND_FLAG_ZLIB ? FLAG_ZLIB : 0;
    if (!flags_are_valid(chunk)) {
        return image_file_damaged(file, offset, error, "no block's header has the flags %02X",
                                  bytes[FLAGS_OFFSET]);
    }
    if (offset + HEADER_SIZE + chunk->length > file->size) {
        return image_file_damaged(file, offset, error,
                                  "a block of %u bytes runs past the end of the file",
                                  chunk->length);
    }
    return true;
}

static bool is_unfinished(const Tape *tape, uint64_t offset)
{
    uint8_t bytes[FLAGS_OFFSET + 1];
    Error ignored;
    if (!image_file_read(&tape->file, offset, bytes, sizeof bytes, &ignored)) {
        return false;
    }
    const unsigned length = load_le16(bytes);
    const unsigned most = length == CHUNK_LIMIT ? STORED_LIMIT : HEADER_SIZE + length;
    return bytes[FLAGS_OFFSET] == FLAG_UNFINISHED && tape->file.size - offset <= most;
}

/* Joins a block's chunks, from the one whose header is given, and moves `position` past them. */
static bool gather(Tape *tape, TapePosition *position, Chunk chunk, ByteArray *bytes, Error *error)
{
    const uint64_t start = position->offset;
    for (bytes->count = 0;;) {
        const unsigned expected = position->offset == start ? FLAG_FIRST : 0;
        if ((chunk.flags & (FLAG_FIRST | FLAG_MARK)) != expected) {
            return image_file_damaged(&tape->file, position->offset, error, "%s",
                                      expected ? "a block lacks its start"
                                               : "a block lacks its end");
        }
        if (bytes->count + chunk.length > TAPE_BLOCK_LIMIT) {
            return tape_block_too_long(tape, start, error);
        }
        if (!tape_fetch(tape, position->offset + HEADER_SIZE, chunk.length, bytes, error)) {
            return false;
        }
        *position = (TapePosition){position->offset + HEADER_SIZE + chunk.length, chunk.length};
        if ((chunk.flags & FLAG_LAST) != 0) {
            return true;
        }
        if (!read_header(tape, position->offset, &chunk, error)) {
            return false;
        }
    }
}

static bool expand(Tape *tape, uint64_t offset, Error *error)
{
    ARRAY_RESERVE(&tape->block, TAPE_BLOCK_LIMIT);
    uLongf zlib_length = TAPE_BLOCK_LIMIT;
    unsigned bzip2_length = TAPE_BLOCK_LIMIT;
    const bool zlib = tape->packing == TAPE_HET;
    const int status =
        zlib ? uncompress(tape->block.items, &zlib_length, tape->stored.items, tape->stored.count)
             : BZ2_bzBuffToBuffDecompress((char *)tape->block.items, &bzip2_length,
                                          (char *)tape->stored.items, tape->stored.count, 0, 0);
    if (status == (zlib ? Z_BUF_ERROR : BZ_OUTBUFF_FULL)) {
        return tape_block_too_long(tape, offset, error);
    }
    if (status != 0) {
        return image_file_damaged(&tape->file, offset, error, "a block is not valid %s data",
                                  zlib ? "zlib" : "bzip2");
    }
    tape->block.count = zlib ? zlib_length : bzip2_length;
    return true;
}

/* Reads the block or mark whose first header is given, and moves `position` past it. */
static TapeResult read_record(Tape *tape, TapePosition *position, Chunk first, Error *error)
{
    const uint64_t start = position->offset;
    if ((first.flags & FLAG_MARK) != 0) {
        *position = (TapePosition){start + HEADER_SIZE, 0};
        return TAPE_MARK;
    }
    tape->packing = (first.flags & FLAG_ZLIB) != 0    ? TAPE_HET
                    : (first.flags & FLAG_BZIP2) != 0 ? TAPE_HET_BZIP2
                                                      : TAPE_AWS;
    const bool read =
        tape->packing == TAPE_AWS
            ? gather(tape, position, first, &tape->block, error)
            : gather(tape, position, first, &tape->stored, error) && expand(tape, start, error);
    return read ? TAPE_BLOCK : TAPE_DAMAGED;
}

static TapeResult aws_read(Tape *tape, Error *error)
{
    TapePosition position = tape->position;
    Chunk first;
    if (!read_header(tape, position.offset, &first, error)) {
        if (!is_unfinished(tape, position.offset)) {
            return TAPE_DAMAGED;
        }
        tape_tolerate(tape, DEFECT_UNFINISHED, position.offset);
        return TAPE_END;
    }
    const TapeResult result = read_record(tape, &position, first, error);
    if (result != TAPE_DAMAGED) {
        if (first.previous_length != tape->position.previous_length) {
            tape_tolerate(tape, DEFECT_BACK_LINK, tape->position.offset);
        }
        tape->position = position;
    }
    return result;
}

static bool step_back(const Tape *tape, TapePosition *position, Chunk *chunk, Error *error)
{
    const uint64_t distance = (uint64_t)position->previous_length + HEADER_SIZE;
    if (distance > position->offset ||
        !read_header(tape, position->offset - distance, chunk, error) ||
        chunk->length != position->previous_length) {
        return image_file_damaged(&tape->file, position->offset, error,
                                  "no block of %u bytes ends here", position->previous_length);
    }
    *position = (TapePosition){position->offset - distance, chunk->previous_length};
    return true;
}

static TapeResult aws_read_backward(Tape *tape, Error *error)
{
    TapePosition start = tape->position;
    Chunk chunk = {0};
    do {
        if (!step_back(tape, &start, &chunk, error)) {
            return TAPE_DAMAGED;
        }
    } while ((chunk.flags & (FLAG_FIRST | FLAG_MARK)) == 0);
    TapePosition end = start;
    const TapeResult result = read_record(tape, &end, chunk, error);
    if (result != TAPE_DAMAGED) {
        tape->position = start;
    }
    return result;
}

/* Fills `packed`, which is as long as the block. Gives the flag, or 0 if nothing is gained. */
static uint8_t compress_block(TapeFormat format, const uint8_t *bytes, uint8_t *packed,
                              size_t *length)
{
    uLongf zlib_length = *length - 1;
    unsigned bzip2_length = *length - 1;
    if (format == TAPE_HET && compress(packed, &zlib_length, bytes, *length) == Z_OK) {
        *length = zlib_length;
        return FLAG_ZLIB;
    }
    if (format == TAPE_HET_BZIP2 &&
        BZ2_bzBuffToBuffCompress((char *)packed, &bzip2_length, (char *)bytes, *length,
                                 BZIP2_BLOCK_SIZE, 0, 0) == BZ_OK) {
        *length = bzip2_length;
        return FLAG_BZIP2;
    }
    return 0;
}

static void append_header(ByteArray *stored, Chunk chunk)
{
    uint8_t header[HEADER_SIZE] = {[FLAGS_OFFSET] = chunk.flags};
    store_le16(header, chunk.length);
    store_le16(header + 2, chunk.previous_length);
    bytes_append(stored, header, sizeof header);
}

static uint32_t append_chunks(Tape *tape, const uint8_t *bytes, size_t length, uint8_t flags)
{
    uint16_t previous = tape->position.previous_length;
    for (size_t done = 0; done < length; done += previous) {
        const size_t left = length - done;
        const uint16_t part = left < CHUNK_LIMIT ? left : CHUNK_LIMIT;
        const uint8_t place = (done == 0 ? FLAG_FIRST : 0) | (part == left ? FLAG_LAST : 0);
        append_header(&tape->stored, (Chunk){part, previous, flags | place});
        bytes_append(&tape->stored, bytes + done, part);
        previous = part;
    }
    return previous;
}

static uint32_t aws_encode(Tape *tape, const uint8_t *bytes, size_t length)
{
    if (length == 0) {
        append_header(&tape->stored, (Chunk){0, tape->position.previous_length, FLAG_MARK});
        return 0;
    }
    uint8_t *packed = tape->format == TAPE_AWS ? NULL : allocate(length, 1);
    const uint8_t flag = compress_block(tape->format, bytes, packed, &length);
    const uint32_t last = append_chunks(tape, flag != 0 ? packed : bytes, length, flag);
    free(packed);
    return last;
}

const TapeLayout AWS_LAYOUT = {aws_read, aws_read_backward, aws_encode, FLAGS_OFFSET,
                               FLAG_UNFINISHED};
