/* A new deck, tape or disc, written as blocks and marks and put in place whole or not at all. */
#pragma once

#include "devices/media/ckd.h"
#include "devices/media/image_draft.h"
#include "devices/media/medium_format.h"

typedef struct {
    MediumFormat format;
    CodePage code_page;
    unsigned cylinders; /* of a disc */
    bool replace;       /* an older file of that name */
} WriterOptions;

typedef struct {
    WriterOptions options;
    const char *path;
    OutputFile cards;
    uint64_t card_count;
    bool deck_ended;
    ByteArray encoded;
    ImageDraft draft;
    Tape tape;
    CkdDisc disc;
} VolumeWriter;

/* NULL on failure. `path` must outlive it. */
VolumeWriter *writer_open(const char *path, const WriterOptions *options, Error *error);
/* Puts the medium in place if it is `complete`, and discards it if not. True if it is in place. */
bool writer_close(VolumeWriter *writer, bool complete, Error *error);

/* A deck takes whole cards, and none after a mark. A disc fills its tracks in order. */
bool writer_put_block(VolumeWriter *writer, const uint8_t *bytes, size_t length, Error *error);
bool writer_put_mark(VolumeWriter *writer, Error *error);
/* For a deck only. */
bool writer_put_card(VolumeWriter *writer, const Card *card, Error *error);
/* For a disc only: what follows begins a track. */
bool writer_next_track(VolumeWriter *writer, Error *error);
