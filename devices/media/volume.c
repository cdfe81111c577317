#include "devices/media/volume.h"

#include <inttypes.h>
#include <stdlib.h>

#include "mem/host_file.h"

static MediumKind kind_of(const ImageFile *file)
{
    const MediumFormat named = medium_format_from_extension(file->path);
    TapeFormat format;
    if (ckd_recognise(file)) {
        return MEDIUM_DISC;
    }
    /* Blank column images are zeros, and so are the marks of a .tap file. */
    const bool named_columns = named.kind == MEDIUM_DECK && named.deck == DECK_COLUMNS;
    return !named_columns && tape_recognise(file, &format) ? MEDIUM_TAPE : named.kind;
}

static bool open_deck(Volume *volume, const char *path, Error *error)
{
    const bool loaded = deck_load(&volume->deck, path, volume->options.code_page, error);
    volume->format.deck = volume->deck.format;
    return loaded;
}

static bool open_tape(Volume *volume, const ImageFile *file, Error *error)
{
    Tape *tape = &volume->tape;
    if (!tape_open_file(tape, file, error)) {
        return false;
    }
    Error later;
    if (tape_read(tape, &later) == TAPE_BLOCK) {
        label_read_volume(tape->block.items, tape->block.count, &volume->label);
    }
    tape->warned = 0;
    tape->warn = volume->options.warn;
    tape->listener = volume->options.listener;
    volume->format.tape = tape->format;
    return true;
}

static bool open_disc(Volume *volume, const ImageFile *file, Error *error)
{
    const bool opened =
        ckd_open_file(&volume->disc, file, error) && vtoc_read(&volume->disc, &volume->vtoc, error);
    volume->label = volume->vtoc.volume;
    return opened;
}

static bool open_medium(Volume *volume, const char *path, Error *error)
{
    ImageFile file;
    if (!image_file_peek(&file, path)) {
        return open_deck(volume, path, error);
    }
    volume->format.kind = kind_of(&file);
    if (volume->format.kind == MEDIUM_DECK) {
        image_file_close(&file);
        return open_deck(volume, path, error);
    }
    return volume->format.kind == MEDIUM_TAPE ? open_tape(volume, &file, error)
                                              : open_disc(volume, &file, error);
}

Volume *volume_open(const char *path, const VolumeOptions *options, Error *error)
{
    Volume *volume = allocate(1, sizeof *volume);
    volume->options = *options;
    volume->name = host_file_name(path);
    if (!open_medium(volume, path, error)) {
        volume_close(volume);
        return NULL;
    }
    volume_rewind(volume);
    return volume;
}

void volume_close(Volume *volume)
{
    deck_free(&volume->deck);
    tape_close(&volume->tape);
    ckd_close(&volume->disc);
    free(volume->vtoc.data_sets.items);
    free(volume);
}

void volume_rewind(Volume *volume)
{
    volume->next_card = 0;
    tape_rewind(&volume->tape);
    volume->next_record = (DiscPlace){.index = 1};
}

bool volume_locate(const Volume *volume, Error *error)
{
    const Error cause = *error;
    if (volume->format.kind == MEDIUM_DECK) {
        return error_set(error, "%s: card %zu: %s", volume->name, volume->next_card, cause.message);
    }
    return error_set(error, "%s: at byte offset %" PRIu64 ": %s", volume->name, volume->offset,
                     cause.message);
}

static VolumeResult found_block(Volume *volume, const uint8_t *bytes, size_t length)
{
    volume->block = bytes;
    volume->length = length;
    return VOLUME_BLOCK;
}

static VolumeResult read_card(Volume *volume, Error *error)
{
    if (volume->next_card == deck_count(&volume->deck)) {
        return VOLUME_END;
    }
    const Card card = deck_card(&volume->deck, volume->next_card++);
    if (!card_to_ebcdic(&card, volume->card)) {
        error_set(error, "the holes in a column are no EBCDIC code");
        volume_locate(volume, error);
        return VOLUME_FAILED;
    }
    return found_block(volume, volume->card, sizeof volume->card);
}

static VolumeResult read_tape(Volume *volume, Error *error)
{
    Tape *tape = &volume->tape;
    volume->offset = tape->position.offset;
    const TapeResult result = tape_read(tape, error);
    if (result == TAPE_BAD_BLOCK) {
        volume->options.warn(volume->options.listener, error->message);
    }
    if (result == TAPE_BLOCK || result == TAPE_BAD_BLOCK) {
        return found_block(volume, tape->block.items, tape->block.count);
    }
    return result == TAPE_MARK ? VOLUME_MARK : result == TAPE_END ? VOLUME_END : VOLUME_FAILED;
}

/* False beyond the data set's last track. */
static bool absolute_track(const DiscDataSet *data_set, unsigned relative, unsigned *track)
{
    for (unsigned i = 0; i < data_set->extent_count; i++) {
        const TrackRange extent = data_set->extents[i];
        const unsigned size = extent.last >= extent.first ? extent.last - extent.first + 1 : 0;
        if (relative < size) {
            *track = extent.first + relative;
            return true;
        }
        relative -= size;
    }
    return false;
}

/* The next record but record 0 within the data set's extents. */
static VolumeResult read_record(Volume *volume, const DiscDataSet *data_set, Error *error)
{
    DiscPlace *place = &volume->next_record;
    const CkdTrack *track = &volume->disc.track;
    for (unsigned number; absolute_track(data_set, place->track, &number); place->track++) {
        if (!ckd_seek(&volume->disc, number / CKD_HEADS, number % CKD_HEADS, error)) {
            return VOLUME_FAILED;
        }
        if (place->index < track->record_count) {
            const unsigned index = place->index++;
            volume->offset = ckd_file_offset(track, track->records[index].offset);
            volume->address = place->track << 8 | index;
            return found_block(volume, ckd_data(track, index), track->records[index].data_length);
        }
        place->index = 1;
    }
    return VOLUME_END;
}

/* A partitioned data set's empty records part its members, and so come as empty blocks. */
static VolumeResult read_listed(Volume *volume, Error *error)
{
    const size_t number = volume->next_record.data_set;
    if (number == volume->vtoc.data_sets.count) {
        return VOLUME_END;
    }
    volume->data_set = &volume->vtoc.data_sets.items[number];
    const VolumeResult result = read_record(volume, volume->data_set, error);
    if (result == VOLUME_END ||
        (result == VOLUME_BLOCK && volume->length == 0 && !volume->data_set->partitioned)) {
        volume->next_record = (DiscPlace){.data_set = number + 1, .index = 1};
        return VOLUME_MARK;
    }
    return result;
}

static VolumeResult read_disc(Volume *volume, Error *error)
{
    if (volume->vtoc.data_sets.count > 0) {
        return read_listed(volume, error);
    }
    const unsigned label_tracks = volume->label.serial[0] != '\0';
    const DiscDataSet pack = {
        .extent_count = 1,
        .extents = {{label_tracks, volume->disc.cylinders * CKD_HEADS - 1}},
    };
    const VolumeResult result = read_record(volume, &pack, error);
    return result == VOLUME_BLOCK && volume->length == 0 ? VOLUME_MARK : result;
}

static bool tell_progress(const Volume *volume)
{
    const VolumeOptions *options = &volume->options;
    const bool is_deck = volume->format.kind == MEDIUM_DECK;
    const ImageFile *file =
        volume->format.kind == MEDIUM_TAPE ? &volume->tape.file : &volume->disc.file;
    return options->progress == NULL ||
           options->progress(options->listener, is_deck ? volume->next_card : volume->offset,
                             is_deck ? deck_count(&volume->deck) : file->size);
}

VolumeResult volume_read(Volume *volume, Error *error)
{
    if (!tell_progress(volume)) {
        error_set(error, "interrupted");
        return VOLUME_FAILED;
    }
    const VolumeResult result = volume->format.kind == MEDIUM_DECK   ? read_card(volume, error)
                                : volume->format.kind == MEDIUM_TAPE ? read_tape(volume, error)
                                                                     : read_disc(volume, error);
    if (result == VOLUME_FAILED && volume->options.salvage) {
        volume->options.warn(volume->options.listener, error->message);
        return VOLUME_END;
    }
    return result;
}
