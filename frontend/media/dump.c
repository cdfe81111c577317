#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "frontend/media/media.h"
#include "mem/bytes.h"
#include "mem/text_builder.h"

enum {
    LINE_BYTES = 16,
    GROUP_BYTES = 4,
    HEX_WIDTH = 2 * LINE_BYTES + LINE_BYTES / GROUP_BYTES,
};

typedef struct {
    Media *media;
    Volume *volume;
    uint64_t shown;
} Dump;

static void print_line(CodePage page, size_t offset, const uint8_t *bytes, size_t count)
{
    char hex[HEX_WIDTH + 1];
    char text[EBCDIC_TEXT_SIZE(LINE_BYTES)];
    char *next = hex;
    for (size_t i = 0; i < count; i++) {
        next += sprintf(next, "%02X%s", bytes[i], i % GROUP_BYTES == GROUP_BYTES - 1 ? " " : "");
    }
    ebcdic_to_text(page, bytes, count, '.', text);
    printf("  %06zX  %-*s |%s|\n", offset, HEX_WIDTH, hex, text);
}

/* A star stands for lines that repeat the one before; the last is always shown. */
static void print_bytes(const Dump *dump, const uint8_t *bytes, size_t length)
{
    bool repeating = false;
    for (size_t at = 0; at < length; at += LINE_BYTES) {
        const size_t left = length - at;
        const bool repeats = at > 0 && left > LINE_BYTES &&
                             memcmp(bytes + at, bytes + at - LINE_BYTES, LINE_BYTES) == 0;
        if (!repeats) {
            print_line(dump->media->settings.code_page, at, bytes + at,
                       left < LINE_BYTES ? left : LINE_BYTES);
        } else if (!repeating) {
            puts("  *");
        }
        repeating = repeats;
    }
}

static bool wants_more(const Dump *dump)
{
    return dump->media->settings.blocks == 0 || dump->shown < dump->media->settings.blocks;
}

static bool dump_deck(Dump *dump, Error *error)
{
    const Deck *deck = &dump->volume->deck;
    while (dump->shown < deck_count(deck) && wants_more(dump)) {
        const Card card = deck_card(deck, dump->shown++);
        printf("Card %" PRIu64 "\n", dump->shown);
        print_bytes(dump, card.bytes, card.is_image ? DECK_IMAGE_SIZE : DECK_CARD_SIZE);
        if (!media_progress(dump->media, dump->volume->name, dump->shown, deck_count(deck))) {
            return error_set(error, "interrupted");
        }
    }
    return true;
}

static void print_tape_record(Dump *dump, VolumeResult result, uint64_t file, uint64_t block)
{
    const Volume *volume = dump->volume;
    if (result == VOLUME_MARK) {
        printf("Tape mark, at byte offset %" PRIu64 "\n", volume->offset);
        return;
    }
    printf("File %" PRIu64 ", block %" PRIu64 ": %zu byte%s, at byte offset %" PRIu64 "\n", file,
           block, volume->length, plural(volume->length), volume->offset);
    print_bytes(dump, volume->block, volume->length);
    dump->shown++;
}

static bool dump_tape(Dump *dump, Error *error)
{
    const uint64_t wanted = dump->media->settings.file;
    for (uint64_t file = 1, block = 1; wants_more(dump) && (wanted == 0 || file <= wanted);) {
        const VolumeResult result = volume_read(dump->volume, error);
        if (result == VOLUME_END && file < wanted + (block == 1) && wanted != 0) {
            return error_set(error, "%s: there is no file %" PRIu64, dump->volume->name, wanted);
        }
        if (result == VOLUME_END || result == VOLUME_FAILED) {
            return result == VOLUME_END;
        }
        if (wanted == 0 || file == wanted) {
            print_tape_record(dump, result, file, block);
        }
        file += result == VOLUME_MARK;
        block = result == VOLUME_MARK ? 1 : block + 1;
    }
    return true;
}

static void print_track(Dump *dump, const CkdTrack *track)
{
    printf("Cylinder %u, head %u: home address %02X %08" PRIX32 "\n", track->cylinder, track->head,
           track->bytes[0], load_be32(track->bytes + 1));
    for (unsigned i = 0; i < track->record_count && wants_more(dump); i++) {
        const CkdRecord record = track->records[i];
        const uint8_t *count = ckd_count(track, i);
        printf("Record %u: count %08" PRIX32 " %08" PRIX32
               ", key %u, data %u, at byte offset %" PRIu64 "\n",
               count[4], load_be32(count), load_be32(count + 4), record.key_length,
               record.data_length, ckd_file_offset(track, record.offset));
        print_bytes(dump, ckd_key(track, i), record.key_length);
        print_bytes(dump, ckd_data(track, i), record.data_length);
        dump->shown += i > 0;
    }
}

static bool dump_named_track(Dump *dump, const char *name, Error *error)
{
    char *colon;
    char *end = NULL;
    const unsigned long cylinder = strtoul(name, &colon, 10);
    const unsigned long head = colon != name && *colon == ':' ? strtoul(colon + 1, &end, 10) : 0;
    if (end == NULL || end == colon + 1 || *end != '\0' || (cylinder | head) > UINT16_MAX) {
        return error_set(error, "--track: '%s' is not CYLINDER:HEAD, in decimal", name);
    }
    if (!ckd_seek(&dump->volume->disc, cylinder, head, error)) {
        return false;
    }
    print_track(dump, &dump->volume->disc.track);
    return true;
}

static bool dump_disc(Dump *dump, Error *error)
{
    CkdDisc *disc = &dump->volume->disc;
    const unsigned tracks = disc->cylinders * CKD_HEADS;
    for (unsigned track = 0; track < tracks && wants_more(dump); track++) {
        if (!media_progress(dump->media, dump->volume->name, track, tracks)) {
            return error_set(error, "interrupted");
        }
        if (!ckd_seek(disc, track / CKD_HEADS, track % CKD_HEADS, error)) {
            return false;
        }
        if (disc->track.record_count > 1) {
            print_track(dump, &disc->track);
        }
    }
    return true;
}

static bool dump_volume(Dump *dump, Error *error)
{
    const MediaSettings *settings = &dump->media->settings;
    const MediumKind kind = dump->volume->format.kind;
    if (settings->file != 0 && kind != MEDIUM_TAPE) {
        return error_set(error, "%s: --file is for a tape", dump->volume->name);
    }
    if (settings->track != NULL) {
        return kind == MEDIUM_DISC
                   ? dump_named_track(dump, settings->track, error)
                   : error_set(error, "%s: --track is for a disc", dump->volume->name);
    }
    return kind == MEDIUM_DECK   ? dump_deck(dump, error)
           : kind == MEDIUM_TAPE ? dump_tape(dump, error)
                                 : dump_disc(dump, error);
}

static bool dump_medium(Media *media, Error *error)
{
    Dump dump = {media, media_open(media, media->operands.items[0], error), 0};
    if (dump.volume == NULL) {
        return false;
    }
    const bool dumped = dump_volume(&dump, error);
    volume_close(dump.volume);
    return dumped;
}

static const Option OPTIONS[] = {
    {"file", 0, "N", "only file N of a tape", OPTION_COUNT(MediaSettings, file)},
    {"track", 0, "CYLINDER:HEAD", "only that track of a disc", OPTION_TEXT(MediaSettings, track)},
    {"blocks", 'n', "N", "stop after N blocks, records or cards",
     OPTION_COUNT(MediaSettings, blocks)},
    MEDIA_CODE_PAGE_OPTION,
};

const MediaCommand MEDIA_DUMP = {
    .name = "dump",
    .summary = "show every block, record or card, in hex and as text",
    .usage = {"media dump", "MEDIUM",
              "Show each block of a tape, record of a disc or card of a deck, in hex and as\n"
              "text. Blank tracks are passed over, and a star stands for repeated lines.\n",
              NULL},
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .fewest_operands = 1,
    .most_operands = 1,
    .prints = true,
    .run = dump_medium,
};
