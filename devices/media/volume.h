/* A deck, tape or disc, told by its content and read from end to end as blocks and marks.
 *
 * A deck is one file of cards. On a disc, a mark is a record with no data; if the disc has a table
 * of contents, each data set in it is one file, in the table's order. */
#pragma once

#include "devices/media/medium_format.h"
#include "devices/media/vtoc.h"

typedef struct {
    CodePage code_page;
    bool salvage; /* damage ends the volume, with a warning */
    void (*warn)(void *listener, const char *message);
    /* Hears how far the reading has come, and can stop it by giving false. May be NULL. */
    bool (*progress)(void *listener, uint64_t done, uint64_t total);
    void *listener;
} VolumeOptions;

typedef enum {
    VOLUME_BLOCK,
    VOLUME_MARK,
    VOLUME_END,
    VOLUME_FAILED,
} VolumeResult;

typedef struct {
    size_t data_set;
    unsigned track; /* counted through the data set's extents */
    unsigned index;
} DiscPlace;

typedef struct {
    VolumeOptions options;
    const char *name;
    MediumFormat format;
    VolumeLabel label;

    Deck deck;
    size_t next_card;
    uint8_t card[DECK_CARD_SIZE];
    Tape tape;
    CkdDisc disc;
    Vtoc vtoc;
    DiscPlace next_record;

    /* What was read last. */
    const uint8_t *block;
    size_t length;
    uint64_t offset;             /* in the file */
    const DiscDataSet *data_set; /* in a disc's table of contents, or NULL */
    uint32_t address;            /* its track and record within that data set */
} Volume;

/* NULL on failure. `path` must outlive it. */
Volume *volume_open(const char *path, const VolumeOptions *options, Error *error);
void volume_close(Volume *volume);
void volume_rewind(Volume *volume);
VolumeResult volume_read(Volume *volume, Error *error);

/* Puts the place of what was read last before the error's cause, and returns false. */
bool volume_locate(const Volume *volume, Error *error);
