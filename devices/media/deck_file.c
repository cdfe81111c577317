#include "devices/media/deck_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mem/host_file.h"

enum {
    LARGEST_COPIED = 1 << 20,
    PIECE_SIZE = 1 << 14,
};

#define LOST SIZE_MAX /* as DeckFile.next */

static bool cannot_read(const DeckFile *deck, Error *error)
{
    return host_file_cannot_read(deck->name, errno, error);
}

static bool survey_file(const DeckFile *deck, DeckSurvey *survey, Error *error)
{
    uint8_t piece[PIECE_SIZE];
    for (size_t length; (length = fread(piece, 1, sizeof piece, deck->stream)) > 0;) {
        deck_survey_add(survey, piece, length);
        if (survey->length > TEXT_FILE_LIMIT) {
            return host_file_refuse_size(deck->name, TEXT_FILE_LIMIT, error);
        }
    }
    return !ferror(deck->stream) || cannot_read(deck, error);
}

static bool rewind_lines(DeckFile *deck, Error *error)
{
    text_reader_close(deck->lines);
    deck->lines = NULL;
    deck->next = 0;
    if (deck->copy.items != NULL) {
        deck->lines =
            text_reader_from_bytes(deck->name, deck->copy.items, deck->copy.count, deck->page);
        return true;
    }
    const int descriptor = fcntl(fileno(deck->stream), F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0) {
        return cannot_read(deck, error);
    }
    deck->lines = text_reader_from_descriptor(deck->name, descriptor, deck->page);
    return lseek(descriptor, 0, SEEK_SET) == 0 || cannot_read(deck, error);
}

static TextResult next_line(DeckFile *deck, Card *card, Error *error)
{
    TextLine line;
    const TextResult result = text_reader_next(deck->lines, &line, error);
    if (result != TEXT_LINE) {
        return result;
    }
    return card_from_line(card, &line, deck->next++, deck->page, error) ? TEXT_LINE : TEXT_FAILED;
}

static bool count_lines(DeckFile *deck, Error *error)
{
    Card card;
    TextResult result = rewind_lines(deck, error) ? TEXT_LINE : TEXT_FAILED;
    while (result == TEXT_LINE) {
        result = next_line(deck, &card, error);
    }
    deck->count = deck->next;
    return result == TEXT_END;
}

static bool open_stream(DeckFile *deck, Error *error)
{
    struct stat status;
    if (stat(deck->name, &status) == 0 && status.st_size > LARGEST_COPIED) {
        deck->stream = fopen(deck->name, "rbe");
    } else if (host_file_read(deck->name, TEXT_FILE_LIMIT, &deck->copy, error)) {
        deck->stream = fmemopen(deck->copy.items, deck->copy.count, "rb");
    } else {
        return false;
    }
    return deck->stream != NULL || cannot_read(deck, error);
}

static bool check_whole(DeckFile *deck, Error *error)
{
    DeckSurvey survey = {0};
    if (!survey_file(deck, &survey, error) ||
        !deck_survey_format(&survey, deck->name, &deck->format, error)) {
        return false;
    }
    deck->count = survey.length / deck_card_size(deck->format);
    return deck->format != DECK_TEXT || count_lines(deck, error);
}

bool deck_file_open(DeckFile *deck, const char *path, CodePage page, Error *error)
{
    *deck = (DeckFile){.name = copy_string(path), .page = page, .next = LOST};
    const bool opened = open_stream(deck, error) && check_whole(deck, error);
    if (!opened) {
        deck_file_close(deck);
    }
    return opened;
}

void deck_file_close(DeckFile *deck)
{
    if (deck->stream != NULL) {
        fclose(deck->stream);
    }
    text_reader_close(deck->lines);
    free(deck->copy.items);
    free(deck->name);
    *deck = (DeckFile){0};
}

static TextResult read_text_card(DeckFile *deck, size_t index, Card *card, Error *error)
{
    TextResult result = index >= deck->next || rewind_lines(deck, error) ? TEXT_LINE : TEXT_FAILED;
    while (result == TEXT_LINE && deck->next <= index) {
        result = next_line(deck, card, error);
    }
    return result;
}

static TextResult read_binary_card(DeckFile *deck, size_t index, Card *card, Error *error)
{
    const size_t size = deck_card_size(deck->format);
    card->is_image = deck->format == DECK_COLUMNS;
    if (index != deck->next && fseeko(deck->stream, (off_t)(index * size), SEEK_SET) != 0) {
        cannot_read(deck, error);
        return TEXT_FAILED;
    }
    deck->next = index + 1;
    return fread(card->bytes, size, 1, deck->stream) == 1 ? TEXT_LINE : TEXT_END;
}

bool deck_file_card(DeckFile *deck, size_t index, Card *card, Error *error)
{
    const TextResult result = deck->format == DECK_TEXT
                                  ? read_text_card(deck, index, card, error)
                                  : read_binary_card(deck, index, card, error);
    if (result == TEXT_LINE) {
        return true;
    }
    deck->next = LOST;
    if (result == TEXT_END) {
        error_set(error, "%s: card %zu of %zu has gone since the deck was attached", deck->name,
                  index + 1, deck->count);
    }
    return false;
}
