#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/media/media.h"
#include "mem/host_file.h"

enum {
    BINARY_BLOCK_SIZE = 4096,
    LABELLED_BLOCK_LIMIT = 32760,
};

typedef struct {
    Media *media;
    VolumeWriter *writer;
    MediumKind kind;
    VolumeLabel label;
    size_t block_size;
    ByteArray block;
    uint64_t blocks; /* of the file being written */
} Creation;

static bool has_tape_labels(const Creation *creation)
{
    return creation->kind == MEDIUM_TAPE && creation->label.serial[0] != '\0';
}

static bool flush_block(Creation *creation, Error *error)
{
    const size_t length = creation->block.count;
    creation->block.count = 0;
    creation->blocks += length > 0;
    return length == 0 || writer_put_block(creation->writer, creation->block.items, length, error);
}

static bool put_cards(Creation *creation, Volume *volume, Error *error)
{
    if (volume->format.kind != MEDIUM_DECK) {
        return error_set(error, "%s: it is not a deck; use --binary, or 'u90 media convert'",
                         volume->name);
    }
    VolumeResult result;
    while ((result = volume_read(volume, error)) == VOLUME_BLOCK) {
        bytes_append(&creation->block, volume->block, volume->length);
        if (creation->block.count == creation->block_size && !flush_block(creation, error)) {
            return false;
        }
    }
    return result == VOLUME_END;
}

static bool put_deck(Creation *creation, const char *path, Error *error)
{
    Volume *volume = media_open(creation->media, path, error);
    if (volume == NULL) {
        return false;
    }
    const bool written = put_cards(creation, volume, error);
    volume_close(volume);
    return written;
}

static bool put_stream(Creation *creation, const char *name, int descriptor, Error *error)
{
    ByteArray *block = &creation->block;
    struct stat status = {0};
    fstat(descriptor, &status);
    ARRAY_RESERVE(block, creation->block_size);
    for (uint64_t done = 0; media_progress(creation->media, name, done, status.st_size);) {
        const ssize_t count =
            read(descriptor, block->items + block->count, creation->block_size - block->count);
        if (count <= 0) {
            return count == 0 || host_file_cannot_read(name, errno, error);
        }
        done += count;
        block->count += count;
        if (block->count == creation->block_size && !flush_block(creation, error)) {
            return false;
        }
    }
    return error_set(error, "interrupted");
}

static bool put_bytes(Creation *creation, const char *path, Error *error)
{
    const int descriptor = host_file_open(path, error);
    if (descriptor < 0) {
        return false;
    }
    const bool written = put_stream(creation, host_file_name(path), descriptor, error);
    close(descriptor);
    return written;
}

/* Copies text in upper case. False if it is too long for a label's field, or not plain. */
static bool set_field(char *field, size_t width, const char *text)
{
    bool fits = strlen(text) <= width;
    for (size_t i = 0; i < width && text[i] != '\0'; i++) {
        const bool is_plain = text[i] >= ' ' && text[i] <= '~';
        field[i] = is_plain ? toupper(text[i]) : '#';
        fits &= is_plain;
    }
    return fits;
}

static DataSetLabel label_for_input(const Creation *creation, const char *path)
{
    const uint32_t size = creation->block_size;
    const uint8_t bits = RECORDS_FIXED | (size > DECK_CARD_SIZE ? RECORDS_BLOCKED : 0);
    DataSetLabel label = {
        .format = creation->media->settings.binary ? (RecordFormat){RECORDS_UNDEFINED, 0, size}
                                                   : (RecordFormat){bits, DECK_CARD_SIZE, size},
    };
    set_field(label.name, LABEL_NAME_SIZE, host_file_is_standard(path) ? "STDIN" : basename(path));
    return label;
}

static bool put_label(Creation *creation, Label label, Error *error)
{
    return writer_put_block(creation->writer, label.bytes, LABEL_SIZE, error);
}

static bool put_label_group(Creation *creation, const char *group, size_t number, Error *error)
{
    const DataSetLabel label = label_for_input(creation, creation->media->operands.items[number]);
    return !has_tape_labels(creation) ||
           (put_label(creation,
                      label_first_of(group, &creation->label, &label, number, creation->blocks),
                      error) &&
            put_label(creation, label_second_of(group, label.format), error) &&
            writer_put_mark(creation->writer, error));
}

static bool put_file(Creation *creation, size_t number, Error *error)
{
    const char *path = creation->media->operands.items[number];
    creation->blocks = 0;
    return put_label_group(creation, "HDR", number, error) &&
           (creation->media->settings.binary ? put_bytes : put_deck)(creation, path, error) &&
           flush_block(creation, error) &&
           (creation->kind == MEDIUM_DECK || writer_put_mark(creation->writer, error)) &&
           put_label_group(creation, "EOF", number, error);
}

static bool put_volume_label(Creation *creation, Error *error)
{
    if (creation->label.serial[0] == '\0') {
        return true;
    }
    if (creation->kind == MEDIUM_DISC) {
        return vtoc_write_label(&creation->writer->disc, &creation->label, error) &&
               writer_next_track(creation->writer, error);
    }
    return put_label(creation, label_for_volume(&creation->label), error);
}

static bool end_tape(Creation *creation, Error *error)
{
    VolumeWriter *writer = creation->writer;
    if (creation->media->operands.count > 1) {
        return writer_put_mark(writer, error);
    }
    if (has_tape_labels(creation)) {
        return put_label(creation, label_for_empty_tape(), error) && writer_put_mark(writer, error);
    }
    /* An empty file has only its name to tell its format by. */
    const MediumFormat named = medium_format_from_extension(writer->path);
    return (named.kind == MEDIUM_TAPE && named.tape == writer->options.format.tape) ||
           media_put_last_marks(writer, error);
}

static bool put_everything(Creation *creation, Error *error)
{
    bool written = put_volume_label(creation, error);
    for (size_t number = 1; written && number < creation->media->operands.count; number++) {
        written = put_file(creation, number, error);
    }
    return written && (creation->kind != MEDIUM_TAPE || end_tape(creation, error));
}

static bool choose_label(Creation *creation, Error *error)
{
    const MediaSettings *settings = &creation->media->settings;
    if (settings->serial == NULL) {
        return settings->owner == NULL || error_set(error, "--owner needs --volume");
    }
    if (creation->kind == MEDIUM_DECK) {
        return error_set(error, "--volume: a deck has no label; name a .aws, .het, .tap or .ckd");
    }
    if (!set_field(creation->label.serial, LABEL_SERIAL_SIZE, settings->serial) ||
        creation->label.serial[0] <= ' ') {
        return error_set(error, "--volume: a serial is 1 to %d characters of ASCII",
                         LABEL_SERIAL_SIZE);
    }
    return settings->owner == NULL ||
           set_field(creation->label.owner, LABEL_OWNER_SIZE, settings->owner) ||
           error_set(error, "--owner: at most %d characters of ASCII", LABEL_OWNER_SIZE);
}

static bool choose_block_size(Creation *creation, Error *error)
{
    const MediaSettings *settings = &creation->media->settings;
    const bool in_cards = !settings->binary || creation->kind == MEDIUM_DECK;
    const unsigned limit = creation->kind == MEDIUM_DISC ? CKD_TRACK_CAPACITY
                           : has_tape_labels(creation)   ? LABELLED_BLOCK_LIMIT
                                                         : TAPE_BLOCK_LIMIT;
    if (settings->block_size > limit) {
        return error_set(error, "--block-size: the limit on this medium is %u", limit);
    }
    creation->block_size = settings->block_size != 0 ? settings->block_size
                           : in_cards                ? DECK_CARD_SIZE
                                                     : BINARY_BLOCK_SIZE;
    return !in_cards || creation->block_size % DECK_CARD_SIZE == 0 ||
           error_set(error, "--block-size: cards need a multiple of %d", DECK_CARD_SIZE);
}

static bool check_output(const Media *media, Error *error)
{
    const char *path = media->operands.items[0];
    for (size_t i = 1; i < media->operands.count; i++) {
        if (!host_file_check_output(path, media->operands.items[i], error)) {
            return false;
        }
    }
    return media->settings.force || access(path, F_OK) != 0 ||
           error_set(error, "%s: it exists already; --force replaces it", path);
}

static bool create(Media *media, Error *error)
{
    const char *path = media->operands.items[0];
    WriterOptions options;
    if (!media_writer_options(media, path, &options, error) || !check_output(media, error)) {
        return false;
    }
    options.replace = media->settings.force;
    Creation creation = {.media = media, .kind = options.format.kind};
    if (choose_label(&creation, error) && choose_block_size(&creation, error)) {
        creation.writer = writer_open(path, &options, error);
    }
    const bool created = creation.writer != NULL &&
                         writer_close(creation.writer, put_everything(&creation, error), error);
    free(creation.block.items);
    return created;
}

static const Option OPTIONS[] = {
    MEDIA_FORMAT_OPTION,
    {"volume", 0, "SERIAL", "write standard labels, with this volume serial",
     OPTION_TEXT(MediaSettings, serial)},
    {"owner", 0, "NAME", "the owner in the volume's label", OPTION_TEXT(MediaSettings, owner)},
    {"binary", 0, NULL, "take each FILE as bytes, not as a deck",
     OPTION_FLAG(MediaSettings, binary)},
    {"block-size", 'b', "N", "bytes in a block: 80 by default, 4096 with --binary",
     OPTION_COUNT(MediaSettings, block_size)},
    MEDIA_CYLINDERS_OPTION,
    {"force", 0, NULL, "replace MEDIUM if it exists", OPTION_FLAG(MediaSettings, force)},
    MEDIA_CODE_PAGE_OPTION,
};

const MediaCommand MEDIA_CREATE = {
    .name = "create",
    .summary = "make a tape, disc or deck, blank or from host files",
    .usage = {"media create", "MEDIUM [FILE]...",
              "Make a tape, disc or deck, in the format that its extension or --format names.\n"
              "Each FILE is a deck, and becomes a file of 80-byte records on it.\n",
              "For example:\n"
              "  u90 media create work.ckd\n"
              "  u90 media create pay.aws january.txt february.txt --volume PAY001 -b 800\n"},
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = create,
};
