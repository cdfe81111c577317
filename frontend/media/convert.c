#include "frontend/media/media.h"

/* From deck to deck the holes are kept, whether or not they are EBCDIC. */
static bool copy_cards(Media *media, const Volume *volume, VolumeWriter *writer, Error *error)
{
    const size_t count = deck_count(&volume->deck);
    for (size_t i = 0; i < count; i++) {
        const Card card = deck_card(&volume->deck, i);
        if (!media_progress(media, volume->name, i, count)) {
            return error_set(error, "interrupted");
        }
        if (!writer_put_card(writer, &card, error)) {
            return false;
        }
    }
    return true;
}

static bool copy_blocks(Volume *volume, VolumeWriter *writer, Error *error)
{
    for (;;) {
        const VolumeResult result = volume_read(volume, error);
        if (result == VOLUME_END || result == VOLUME_FAILED) {
            return result == VOLUME_END &&
                   (volume->format.kind != MEDIUM_DECK || media_put_last_marks(writer, error));
        }
        const bool is_mark =
            result == VOLUME_MARK || (volume->format.kind == MEDIUM_DISC && volume->length == 0);
        if (!(is_mark ? writer_put_mark(writer, error)
                      : writer_put_block(writer, volume->block, volume->length, error))) {
            return false;
        }
    }
}

static bool copy_volume(Media *media, Volume *volume, const WriterOptions *options, Error *error)
{
    const MediumKind kind = volume->format.kind;
    const bool is_same_kind = kind == options->format.kind;
    if (is_same_kind && kind == MEDIUM_DISC) {
        return error_set(error, "%s: discs have only one format; copy the file", volume->name);
    }
    VolumeWriter *writer = writer_open(media->operands.items[1], options, error);
    if (writer == NULL) {
        return false;
    }
    const bool copied = is_same_kind && kind == MEDIUM_DECK
                            ? copy_cards(media, volume, writer, error)
                            : copy_blocks(volume, writer, error);
    return writer_close(writer, copied, error);
}

static bool convert(Media *media, Error *error)
{
    const char *input = media->operands.items[0];
    const char *output = media->operands.items[1];
    WriterOptions options;
    if (!media_writer_options(media, output, &options, error) ||
        !host_file_check_output(output, input, error)) {
        return false;
    }
    Volume *volume = media_open(media, input, error);
    if (volume == NULL) {
        return false;
    }
    const bool converted = copy_volume(media, volume, &options, error);
    volume_close(volume);
    return converted;
}

static const Option OPTIONS[] = {
    MEDIA_FORMAT_OPTION,
    MEDIA_CYLINDERS_OPTION,
    MEDIA_SALVAGE_OPTION,
    MEDIA_CODE_PAGE_OPTION,
};

const MediaCommand MEDIA_CONVERT = {
    .name = "convert",
    .summary = "copy a medium into another format",
    .usage = {"media convert", "INPUT OUTPUT",
              "Copy a deck, tape or disc into the format that OUTPUT's extension or --format\n"
              "names, block for block and mark for mark.\n",
              "For example:\n"
              "  u90 media convert old.tap new.het\n"
              "  u90 media convert payroll.ebc payroll.txt\n"},
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .fewest_operands = 2,
    .most_operands = 2,
    .run = convert,
};
