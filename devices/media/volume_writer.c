#include "devices/media/volume_writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool open_deck(VolumeWriter *writer, Error *error)
{
    if (!writer->options.replace && access(writer->path, F_OK) == 0) {
        return error_set(error, "%s: it exists already", writer->path);
    }
    return output_file_open(&writer->cards, writer->path, error);
}

/* The tape or disc takes the draft's file over, and closes it. */
static ImageFile take_file(ImageDraft *draft)
{
    const ImageFile file = draft->file;
    draft->file = (ImageFile){0};
    return file;
}

static bool open_image(VolumeWriter *writer, Error *error)
{
    const WriterOptions *options = &writer->options;
    if (!image_draft_begin(&writer->draft, writer->path, options->replace, error)) {
        return false;
    }
    if (options->format.kind == MEDIUM_TAPE) {
        writer->tape = (Tape){.file = take_file(&writer->draft), .format = options->format.tape};
        return true;
    }
    if (!ckd_initialise(&writer->draft.file, options->cylinders, error)) {
        return false;
    }
    const ImageFile file = take_file(&writer->draft);
    return ckd_open_file(&writer->disc, &file, error) && ckd_seek(&writer->disc, 0, 0, error);
}

VolumeWriter *writer_open(const char *path, const WriterOptions *options, Error *error)
{
    VolumeWriter *writer = allocate(1, sizeof *writer);
    writer->options = *options;
    writer->path = path;
    if (options->format.kind == MEDIUM_DECK ? open_deck(writer, error)
                                            : open_image(writer, error)) {
        return writer;
    }
    writer_close(writer, false, error);
    return NULL;
}

bool writer_close(VolumeWriter *writer, bool complete, Error *error)
{
    tape_close(&writer->tape);
    ckd_close(&writer->disc);
    const bool in_place = writer->options.format.kind == MEDIUM_DECK
                              ? complete && output_file_commit(&writer->cards, error)
                              : image_draft_end(&writer->draft, complete, error);
    output_file_abandon(&writer->cards);
    free(writer->encoded.items);
    free(writer);
    return in_place;
}

bool writer_put_card(VolumeWriter *writer, const Card *card, Error *error)
{
    Error cause;
    writer->card_count++;
    writer->encoded.count = 0;
    if (!card_encode(card, writer->options.format.deck, writer->options.code_page, &writer->encoded,
                     &cause)) {
        return error_set(error, "%s: card %" PRIu64 ": %s", writer->path, writer->card_count,
                         cause.message);
    }
    fwrite(writer->encoded.items, 1, writer->encoded.count, writer->cards.stream);
    return true;
}

static bool put_cards(VolumeWriter *writer, const uint8_t *bytes, size_t length, Error *error)
{
    if (writer->deck_ended) {
        return error_set(error, "%s: a deck holds only one file", writer->path);
    }
    if (length % DECK_CARD_SIZE != 0) {
        return error_set(error, "%s: a block of %zu bytes is not whole cards", writer->path,
                         length);
    }
    for (size_t at = 0; at < length; at += DECK_CARD_SIZE) {
        Card card = {0};
        memcpy(card.bytes, bytes + at, DECK_CARD_SIZE);
        if (!writer_put_card(writer, &card, error)) {
            return false;
        }
    }
    return true;
}

bool writer_next_track(VolumeWriter *writer, Error *error)
{
    CkdDisc *disc = &writer->disc;
    const unsigned next = disc->track.cylinder * CKD_HEADS + disc->track.head + 1;
    if (next == disc->cylinders * CKD_HEADS) {
        return error_set(error, "%s: the disc is full", writer->path);
    }
    return ckd_seek(disc, next / CKD_HEADS, next % CKD_HEADS, error);
}

static bool put_record(VolumeWriter *writer, const uint8_t *bytes, size_t length, Error *error)
{
    if (length > CKD_TRACK_CAPACITY) {
        return error_set(error, "%s: a block of %zu bytes does not fit a track, which holds %d",
                         writer->path, length, CKD_TRACK_CAPACITY);
    }
    return (ckd_has_room(&writer->disc.track, 0, length) || writer_next_track(writer, error)) &&
           ckd_append(&writer->disc, NULL, 0, bytes, length, error);
}

bool writer_put_block(VolumeWriter *writer, const uint8_t *bytes, size_t length, Error *error)
{
    const MediumKind kind = writer->options.format.kind;
    return kind == MEDIUM_DECK   ? put_cards(writer, bytes, length, error)
           : kind == MEDIUM_TAPE ? tape_write(&writer->tape, bytes, length, error)
                                 : put_record(writer, bytes, length, error);
}

bool writer_put_mark(VolumeWriter *writer, Error *error)
{
    const MediumKind kind = writer->options.format.kind;
    writer->deck_ended = true;
    return kind == MEDIUM_DECK || (kind == MEDIUM_TAPE ? tape_write_mark(&writer->tape, error)
                                                       : put_record(writer, NULL, 0, error));
}
