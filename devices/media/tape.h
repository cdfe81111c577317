/* Tape images: AWS, HET (AWS whose blocks are compressed by zlib or bzip2) and SIMH .tap.
 *
 * The content of a file tells its format; only an empty one goes by its extension. A tape is read
 * a block at a time, either way, so damage is found when it is reached. Writing discards all that
 * lay beyond, as on a real tape. `position` is plain data: save it, and assign it to go back. */
#pragma once

#include "devices/media/image_file.h"
#include "mem/allocate.h"

enum {
    TAPE_BLOCK_LIMIT = 1024 * 1024 /* "tape block length" */
};

typedef enum {
    TAPE_AWS,
    TAPE_HET,       /* written with zlib */
    TAPE_HET_BZIP2, /* written with bzip2 */
    TAPE_SIMH,
} TapeFormat;

typedef enum {
    TAPE_BLOCK,     /* passed a block, whose bytes are in `block` */
    TAPE_BAD_BLOCK, /* the same, but it is flagged as misread; the Error says where */
    TAPE_MARK,      /* passed a tape mark */
    TAPE_END,       /* did not move: at the load point, or nothing more is recorded */
    TAPE_DAMAGED,   /* did not move: the Error gives the byte offset and the cause */
} TapeResult;

/* All zeros is the load point. */
typedef struct {
    uint64_t offset;
    uint32_t previous_length; /* AWS and HET: of the chunk that ends at `offset` */
} TapePosition;

typedef struct {
    ImageFile file;
    TapeFormat format;
    TapePosition position;
    ByteArray block; /* the last block read, always in forward order */

    /* Told once of each kind of defect that is read in spite of. Set it after opening, or not. */
    void (*warn)(void *listener, const char *message);
    void *listener;
    unsigned warned;

    ByteArray stored;   /* a block as the file holds it */
    TapeFormat packing; /* AWS and HET: how the last block read was compressed */
} Tape;

/* IMAGE_CREATE makes a blank tape of a missing file. */
bool tape_open(Tape *tape, const char *path, ImageMode mode, Error *error);
/* Takes over an open file, and closes it on failure. */
bool tape_open_file(Tape *tape, const ImageFile *file, Error *error);
void tape_close(Tape *tape);

TapeResult tape_read(Tape *tape, Error *error);
TapeResult tape_read_backward(Tape *tape, Error *error);
void tape_rewind(Tape *tape);
bool tape_at_load_point(const Tape *tape);

/* `length` is 1 to TAPE_BLOCK_LIMIT. After a failure the tape has not moved, and all that lies
 * before it is intact. */
bool tape_write(Tape *tape, const uint8_t *bytes, size_t length, Error *error);
bool tape_write_mark(Tape *tape, Error *error);
bool tape_erase(Tape *tape, Error *error);

/* "aws", "het", "het-bzip2" or "tap". */
const char *tape_format_name(TapeFormat format);
bool tape_format_from_name(const char *name, TapeFormat *format);
/* False if the file does not begin as a tape does. */
bool tape_recognise(const ImageFile *file, TapeFormat *format);
