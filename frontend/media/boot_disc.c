#include "frontend/media/boot_disc.h"

#include <stdlib.h>

#include "asm/object/boot_ccw.h"
#include "asm/object/boot_deck.h"
#include "mem/bytes.h"

enum {
    PIECE_LIMIT = 6800,
    CONTROL_SEARCH = 2 * DOUBLE_WORD,
    CONTROL_ADDRESS = 6 * DOUBLE_WORD,
    CONTROL_SIZE = 7 * DOUBLE_WORD,

    READ_DATA = 0x06,
    SEEK = 0x07,
    SEARCH_ID_EQUAL = 0x31,
};

typedef struct {
    uint32_t address, length;
    const uint8_t *bytes;
} Piece;

typedef ARRAY(Piece) Pieces;

/* A piece runs on over gaps in the text, so that scattered constants share a track. */
static void cut_section(const Section *section, Pieces *pieces)
{
    uint32_t next = DOUBLE_WORD;
    for (size_t i = 0; i < section->text.count; i++) {
        const Extent text = section->text.items[i];
        const Extent last = section->text.items[section->text.count - 1];
        for (next = next > text.address ? next : text.address; next < text.address + text.length;) {
            const uint32_t left = last.address + last.length - next;
            const uint32_t length = left < PIECE_LIMIT ? left : PIECE_LIMIT;
            ARRAY_APPEND(pieces, (Piece){next, length, section->bytes + (next - section->address)});
            next += length;
        }
    }
}

static bool put_words(VolumeWriter *writer, const uint64_t *words, size_t count, Error *error)
{
    uint8_t record[CONTROL_SIZE];
    for (size_t i = 0; i < count; i++) {
        store_be64(record + i * DOUBLE_WORD, words[i]);
    }
    return writer_put_block(writer, record, count * DOUBLE_WORD, error);
}

/* The control record reads the piece behind it, and then the next track's over itself. */
static bool put_track(VolumeWriter *writer, uint32_t control, Piece piece, uint64_t next_track,
                      bool last, Error *error)
{
    const uint64_t words[] = {
        boot_ccw(READ_DATA, piece.address, last ? BOOT_ANY_LENGTH : BOOT_ANY_LENGTH | BOOT_CHAIN,
                 piece.length),
        boot_ccw(SEEK, control + CONTROL_ADDRESS, BOOT_CHAIN, 6),
        boot_ccw(SEARCH_ID_EQUAL, control + CONTROL_ADDRESS + 2, BOOT_CHAIN, 5),
        boot_ccw(BOOT_TIC, control + CONTROL_SEARCH, 0, 1),
        boot_ccw(READ_DATA, control, BOOT_ANY_LENGTH | BOOT_CHAIN, CONTROL_SIZE),
        boot_ccw(BOOT_TIC, control, 0, 1),
        next_track / CKD_HEADS << 32 | next_track % CKD_HEADS << 16 | 1 << 8,
    };
    return put_words(writer, words, COUNT_OF(words), error) &&
           writer_put_block(writer, piece.bytes, piece.length, error) &&
           (last || writer_next_track(writer, error));
}

bool boot_disc_write(VolumeWriter *writer, const Module *image, uint64_t psw, Error *error)
{
    Pieces pieces = {0};
    for (size_t i = 0; i < image->sections.count; i++) {
        cut_section(&image->sections.items[i], &pieces);
    }
    const uint32_t control = boot_free_address(image, CONTROL_SIZE);
    const uint64_t first[] = {
        psw, boot_ccw(READ_DATA, control, BOOT_ANY_LENGTH | BOOT_CHAIN, CONTROL_SIZE),
        boot_ccw(BOOT_TIC, control, 0, 1)};
    bool written = pieces.count > 0
                       ? put_words(writer, first, COUNT_OF(first), error)
                       : error_set(error, "%s: the program has nothing to load", writer->path);
    for (size_t i = 0; written && i < pieces.count; i++) {
        written = put_track(writer, control, pieces.items[i], i + 1, i + 1 == pieces.count, error);
    }
    free(pieces.items);
    return written;
}
