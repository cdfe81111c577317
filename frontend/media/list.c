#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devices/media/contents.h"
#include "frontend/media/media.h"
#include "mem/text_builder.h"

enum {
    LABELS_SHOWN = 8,
    LABEL_IDENTIFIER_SIZE = 4,
};

/* A file's line needs its totals, so all that belongs below it or on its right is held back. */
typedef struct {
    Media *media;
    ByteArray remarks, members;
    RecordFormat member_format;
    uint64_t files, blocks, bytes;
} Listing;

static void append_remark(ByteArray *array, const char *separator, const char *text)
{
    if (text[0] != '\0') {
        text_add(array, array->count > 0 ? separator : "");
        text_add(array, text);
    }
}

static void append_row(ByteArray *rows, const char *file, const Part *part,
                       const ByteArray *remarks)
{
    char sizes[48] = "";
    if (part->shortest != part->longest) {
        snprintf(sizes, sizeof sizes, "%zu-%zu", part->shortest, part->longest);
    } else if (part->blocks > 0) {
        snprintf(sizes, sizeof sizes, "%zu", part->longest);
    }
    text_printf(rows, "%4s %8" PRIu64 " %12" PRIu64 " %12s%s", file, part->blocks, part->bytes,
                sizes, remarks->count > 0 ? "  " : "");
    bytes_append(rows, remarks->items, remarks->count);
    text_add(rows, "\n");
}

static bool note_label(void *context, const Part *part, const uint8_t *bytes, size_t length,
                       Error *error)
{
    (void)error;
    Listing *listing = context;
    if (part->kind == PART_LABELS && part->blocks <= LABELS_SHOWN && length == LABEL_SIZE) {
        char identifier[EBCDIC_TEXT_SIZE(LABEL_IDENTIFIER_SIZE)];
        label_field_text(bytes, LABEL_IDENTIFIER_SIZE, identifier);
        append_remark(&listing->remarks, " ", part->blocks == 1 ? "labels" : "");
        append_remark(&listing->remarks, " ", identifier);
    }
    return true;
}

static void note_member(Listing *listing, const Part *part)
{
    ByteArray names = {0};
    text_add(&names, "  ");
    for (size_t i = 0; i < part->name_count; i++) {
        text_add(&names, i == 0 ? "" : ", alias ");
        text_add(&names, part->names[i].name);
    }
    append_row(&listing->members, "", part, &names);
    listing->member_format = part->label.format;
    free(names.items);
}

static void print_file(Listing *listing, const Part *part, bool whole)
{
    const bool has_members = listing->members.count > 0;
    ByteArray *remarks = &listing->remarks;
    append_remark(remarks, ", ", part->label.name);
    append_remark(remarks, ", ", part->kind == PART_LIBRARY ? "library" : "");
    append_remark(
        remarks, ", ",
        record_format_name(has_members ? listing->member_format : part->label.format).text);
    append_remark(remarks, ", ", whole ? "" : "incomplete");
    char number[24];
    snprintf(number, sizeof number, "%" PRIu64, part->file);
    ByteArray rows = {0};
    text_add(&rows,
             listing->files == 0 ? "File   Blocks        Bytes  Block sizes  Contents\n" : "");
    append_row(&rows, number, part, remarks);
    bytes_append(&rows, listing->members.items, listing->members.count);
    media_clear_progress(listing->media);
    fwrite(rows.items, 1, rows.count, stdout);
    free(rows.items);
}

static bool list_part(void *context, const Part *part, bool whole, Error *error)
{
    (void)error;
    Listing *listing = context;
    if (part->kind == PART_MEMBER) {
        note_member(listing, part);
        return true;
    }
    print_file(listing, part, whole);
    listing->remarks.count = listing->members.count = 0;
    listing->files++;
    listing->blocks += part->blocks;
    listing->bytes += part->bytes;
    return true;
}

static void print_heading(const Volume *volume)
{
    const VolumeLabel *label = &volume->label;
    if (volume->format.kind == MEDIUM_DISC) {
        printf("Disc, ckd, %u cylinder%s", volume->disc.cylinders, plural(volume->disc.cylinders));
    } else {
        printf("Tape, %s", medium_format_name(volume->format));
    }
    printf("%s%s%s%s\n", label->serial[0] != '\0' ? ", volume " : ", no label", label->serial,
           label->owner[0] != '\0' ? ", owner " : "", label->owner);
}

/* A table of contents leads past tracks that may be damaged all the same. */
static bool check_tracks(Volume *volume, Error *error)
{
    for (unsigned track = 0; track < volume->disc.cylinders * CKD_HEADS; track++) {
        if (!ckd_seek(&volume->disc, track / CKD_HEADS, track % CKD_HEADS, error)) {
            return false;
        }
    }
    return true;
}

static bool list_files(Media *media, Volume *volume, Error *error)
{
    Listing listing = {.media = media};
    const Visitor visitor = {NULL, note_label, list_part, &listing, media->settings.raw};
    print_heading(volume);
    const bool listed = contents_walk(volume, &visitor, error) && check_tracks(volume, error);
    free(listing.remarks.items);
    free(listing.members.items);
    media_clear_progress(media);
    if (listed) {
        printf("%" PRIu64 " file%s, %" PRIu64 " block%s, %" PRIu64 " byte%s\n", listing.files,
               plural(listing.files), listing.blocks, plural(listing.blocks), listing.bytes,
               plural(listing.bytes));
    }
    return listed;
}

static bool list_cards(Media *media, const Volume *volume, Error *error)
{
    const size_t count = deck_count(&volume->deck);
    media->shows_progress = false;
    printf("Deck, %s, %zu card%s\n", medium_format_name(volume->format), count, plural(count));
    for (size_t i = 0; i < count; i++) {
        const Card card = deck_card(&volume->deck, i);
        uint8_t codes[DECK_CARD_SIZE];
        char text[EBCDIC_TEXT_SIZE(DECK_CARD_SIZE)] = "(binary)";
        if (card_to_ebcdic(&card, codes)) {
            ebcdic_to_text(media->settings.code_page, codes,
                           ebcdic_trimmed_length(codes, sizeof codes), '.', text);
        }
        printf("%6zu%s%s\n", i + 1, text[0] != '\0' ? "  " : "", text);
        if (!media_progress(media, volume->name, i, count)) {
            return error_set(error, "interrupted");
        }
    }
    return true;
}

static bool list(Media *media, Error *error)
{
    Volume *volume = media_open(media, media->operands.items[0], error);
    if (volume == NULL) {
        return false;
    }
    const bool listed = volume->format.kind == MEDIUM_DECK ? list_cards(media, volume, error)
                                                           : list_files(media, volume, error);
    volume_close(volume);
    return listed;
}

static const Option OPTIONS[] = {
    {"raw", 0, NULL, "pay no heed to labels and libraries", OPTION_FLAG(MediaSettings, raw)},
    MEDIA_CODE_PAGE_OPTION,
};

const MediaCommand MEDIA_LIST = {
    .name = "list",
    .summary = "show the files and members on a tape or disc, or the cards of a deck",
    .usage = {"media list", "MEDIUM",
              "Show the files on a tape or disc, with the names from their labels and the\n"
              "members of libraries and IEBCOPY unloads; or the cards of a deck. All of the\n"
              "medium is read, so this also checks it for damage.\n",
              NULL},
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .fewest_operands = 1,
    .most_operands = 1,
    .run = list,
};
