/* What tape.c asks of the two ways in which a file lays out a tape, and what it does for them. */
#pragma once

#include "devices/media/tape.h"

typedef struct {
    TapeResult (*read)(Tape *tape, Error *error);
    TapeResult (*read_backward)(Tape *tape, Error *error); /* not called at the load point */
    /* Appends a block, or for no bytes a mark, to `stored`. Gives the new `previous_length`. */
    uint32_t (*encode)(Tape *tape, const uint8_t *bytes, size_t length);
    /* Until all of a block is in the file, this byte of its header holds this value, which no
     * finished block has. That tells a write cut short by a kill from damage. */
    size_t guard_offset;
    uint8_t unfinished;
} TapeLayout;

extern const TapeLayout AWS_LAYOUT;
extern const TapeLayout SIMH_LAYOUT;

typedef enum {
    DEFECT_UNFINISHED,
    DEFECT_MISSING_PAD,
    DEFECT_JUNK,
    DEFECT_BACK_LINK,
} TapeDefect;

void tape_tolerate(Tape *tape, TapeDefect defect, uint64_t offset);
/* Appends bytes of the file to `array`. */
bool tape_fetch(const Tape *tape, uint64_t offset, size_t length, ByteArray *array, Error *error);
/* Sets the error, and returns false. */
bool tape_block_too_long(const Tape *tape, uint64_t offset, Error *error);
