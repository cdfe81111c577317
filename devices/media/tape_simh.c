/* SIMH .tap. A block, padded to an even length, lies between two copies of a little-endian word
 * that holds its length. A word of zeros is a mark, and a few words at the top of the range stand
 * for gaps and for the end of the medium. */
#include <inttypes.h>

#include "devices/media/tape_layout.h"
#include "mem/bytes.h"

enum {
    WORD_SIZE = 4,
    UNFINISHED = 0xFF, /* in the top byte, where SIMH sees a reserved marker */
    LENGTH_MASK = 0xFFFFFF,
};

static const uint32_t MARK = 0;
static const uint32_t MISREAD = 0x80000000;
static const uint32_t END_OF_MEDIUM = 0xFFFFFFFF;
static const uint32_t GAP = 0xFFFFFFFE;
static const uint32_t HALF_GAP = 0xFFFEFFFF;
static const uint32_t HALF_GAP_BACKWARD = 0xFFFF0000; /* and above */

static bool word_at(const Tape *tape, uint64_t offset, uint32_t *word)
{
    uint8_t bytes[WORD_SIZE] = {0};
    Error ignored;
    const bool found = offset < tape->file.size &&
                       image_file_read(&tape->file, offset, bytes, sizeof bytes, &ignored);
    *word = load_le32(bytes);
    return found;
}

static bool word_is(const Tape *tape, uint64_t offset, uint32_t expected)
{
    uint32_t word;
    return word_at(tape, offset, &word) && word == expected;
}

static bool is_length(uint32_t word)
{
    return (word & ~MISREAD) <= TAPE_BLOCK_LIMIT;
}

/* How far from a length word its twin lies, forward or backward; 0 if it is not there. */
static uint32_t distance_to_twin(const Tape *tape, uint64_t offset, uint32_t word, int direction)
{
    const uint32_t bare = WORD_SIZE + (word & LENGTH_MASK);
    for (uint32_t distance = bare + bare % 2; is_length(word) && distance >= bare; distance--) {
        if (word_is(tape, offset + direction * (int64_t)distance, word)) {
            return distance;
        }
    }
    return 0;
}

static bool ends_with_block(const Tape *tape, uint64_t after)
{
    uint64_t offset = tape->file.size - WORD_SIZE;
    uint32_t word;
    while (offset > after && word_at(tape, offset, &word)) {
        if (word != MARK && word != END_OF_MEDIUM) {
            return distance_to_twin(tape, offset, word, -1) != 0;
        }
        offset -= WORD_SIZE;
    }
    return false;
}

/* What follows one mark and begins like a block is taken for a damaged block, as is anything that
 * has sound blocks beyond it. */
static bool is_junk(const Tape *tape, uint64_t offset)
{
    uint32_t word;
    const bool like_block = word_at(tape, offset, &word) && is_length(word);
    return word_is(tape, offset - WORD_SIZE, MARK) &&
           (!like_block || word_is(tape, offset - 2 * WORD_SIZE, MARK)) &&
           !ends_with_block(tape, offset);
}

static bool is_unfinished(const Tape *tape, uint64_t offset, uint32_t word)
{
    const uint32_t length = word & LENGTH_MASK;
    return word >> 24 == UNFINISHED && length <= TAPE_BLOCK_LIMIT &&
           tape->file.size - offset <= length + 1 + 2 * WORD_SIZE;
}

static void describe_damage(const Tape *tape, uint64_t offset, Error *error)
{
    const ImageFile *file = &tape->file;
    uint32_t word;
    if (!word_at(tape, offset, &word)) {
        image_file_damaged(file, offset, error, "the file ends within a block's length");
    } else if (!is_length(word)) {
        tape_block_too_long(tape, offset, error);
    } else {
        const uint32_t length = word & LENGTH_MASK;
        image_file_damaged(file, offset, error, "a block of %" PRIu32 " bytes %s", length,
                           offset + length + 2 * WORD_SIZE > file->size
                               ? "runs past the end of the file"
                               : "does not end with its length");
    }
}

static TapeResult read_no_block(Tape *tape, uint64_t offset, uint32_t word, Error *error)
{
    if (is_unfinished(tape, offset, word)) {
        tape_tolerate(tape, DEFECT_UNFINISHED, offset);
    } else if (is_junk(tape, offset)) {
        tape_tolerate(tape, DEFECT_JUNK, offset);
    } else {
        describe_damage(tape, offset, error);
        return TAPE_DAMAGED;
    }
    return TAPE_END;
}

/* Reads the block whose two length words lie at `start` and `distance` further on. */
static TapeResult read_block(Tape *tape, uint64_t start, uint32_t distance, uint32_t word,
                             uint64_t destination, Error *error)
{
    if (!tape_fetch(tape, start + WORD_SIZE, word & LENGTH_MASK, &tape->block, error)) {
        return TAPE_DAMAGED;
    }
    if (distance % 2 != 0) {
        tape_tolerate(tape, DEFECT_MISSING_PAD, start);
    }
    tape->position.offset = destination;
    if ((word & MISREAD) != 0) {
        image_file_damaged(&tape->file, start, error, "the block is flagged as misread");
        return TAPE_BAD_BLOCK;
    }
    return TAPE_BLOCK;
}

static TapeResult simh_read(Tape *tape, Error *error)
{
    uint64_t offset = tape->position.offset;
    uint32_t word;
    bool found = word_at(tape, offset, &word);
    while (found && (word == GAP || word == HALF_GAP)) {
        offset += word == GAP ? WORD_SIZE : WORD_SIZE / 2;
        found = word_at(tape, offset, &word);
    }
    if (offset == tape->file.size || (found && word == END_OF_MEDIUM)) {
        return TAPE_END;
    }
    if (found && word == MARK) {
        tape->position.offset = offset + WORD_SIZE;
        return TAPE_MARK;
    }
    const uint32_t distance = found ? distance_to_twin(tape, offset, word, +1) : 0;
    if (distance == 0) {
        return read_no_block(tape, offset, word, error);
    }
    return read_block(tape, offset, distance, word, offset + distance + WORD_SIZE, error);
}

static TapeResult simh_read_backward(Tape *tape, Error *error)
{
    uint64_t end = tape->position.offset;
    uint32_t word;
    bool found = word_at(tape, end - WORD_SIZE, &word);
    while (found && word >= HALF_GAP_BACKWARD) {
        end -= word == GAP ? WORD_SIZE : WORD_SIZE / 2;
        found = word_at(tape, end - WORD_SIZE, &word);
    }
    if (end == 0) {
        tape_rewind(tape);
        return TAPE_END;
    }
    if (found && word == MARK) {
        tape->position.offset = end - WORD_SIZE;
        return TAPE_MARK;
    }
    const uint32_t distance = found ? distance_to_twin(tape, end - WORD_SIZE, word, -1) : 0;
    if (distance == 0) {
        image_file_damaged(&tape->file, end, error, "no block ends here");
        return TAPE_DAMAGED;
    }
    const uint64_t start = end - WORD_SIZE - distance;
    return read_block(tape, start, distance, word, start, error);
}

static uint32_t simh_encode(Tape *tape, const uint8_t *bytes, size_t length)
{
    uint8_t word[WORD_SIZE];
    store_le32(word, length);
    bytes_append(&tape->stored, word, sizeof word);
    if (length > 0) {
        bytes_append(&tape->stored, bytes, length);
        bytes_append(&tape->stored, "", length % 2);
        bytes_append(&tape->stored, word, sizeof word);
    }
    return 0;
}

const TapeLayout SIMH_LAYOUT = {simh_read, simh_read_backward, simh_encode, WORD_SIZE - 1,
                                UNFINISHED};
