#include "devices/media/deck.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "mem/card_code.h"
#include "mem/host_file.h"

enum {
    ROWS_IN_BYTE = 6,
    ROW_MASK = 0x3F,
    DECK_CARD_LIMIT = TEXT_FILE_LIMIT / DECK_CARD_SIZE,
};

static const char *const FORMAT_NAMES[] = {
    [DECK_TEXT] = "text",
    [DECK_EBCDIC] = "ebcdic",
    [DECK_COLUMNS] = "columns",
};

static const struct {
    const char *extension;
    DeckFormat format;
} EXTENSIONS[] = {
    {".ebc", DECK_EBCDIC}, {".ebcdic", DECK_EBCDIC}, {".obj", DECK_EBCDIC},  {".ipl", DECK_EBCDIC},
    {".bin", DECK_EBCDIC}, {".col", DECK_COLUMNS},   {".cbn", DECK_COLUMNS},
};

const char *deck_format_name(DeckFormat format)
{
    return FORMAT_NAMES[format];
}

bool deck_format_from_name(const char *name, DeckFormat *format)
{
    for (size_t i = 0; i < COUNT_OF(FORMAT_NAMES); i++) {
        if (strcasecmp(name, FORMAT_NAMES[i]) == 0) {
            *format = (DeckFormat)i;
            return true;
        }
    }
    return false;
}

DeckFormat deck_format_from_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot != NULL && i < COUNT_OF(EXTENSIONS); i++) {
        if (strcasecmp(dot, EXTENSIONS[i].extension) == 0) {
            return EXTENSIONS[i].format;
        }
    }
    return DECK_TEXT;
}

void deck_survey_add(DeckSurvey *survey, const uint8_t *bytes, size_t length)
{
    if (length == 0) {
        return;
    }
    if (survey->length == 0) {
        survey->encoding = text_encoding_detect(bytes, length);
    }
    for (size_t i = 0; i < length && !survey->has_more_than_rows; i++) {
        survey->has_more_than_rows = bytes[i] > ROW_MASK;
    }
    survey->has_zero |= memchr(bytes, 0, length) != NULL;
    survey->last_byte = bytes[length - 1];
    survey->length += length;
}

/* Binary cards can look like anything, so the extension settles what the content leaves open. */
static DeckFormat detect_format(const DeckSurvey *survey, const char *name)
{
    const DeckFormat named = deck_format_from_extension(name);
    if (survey->length == 0) {
        return named;
    }
    const bool is_binary = text_unit_size(survey->encoding) == 1 && survey->has_zero;
    const bool whole_cards = survey->length % DECK_CARD_SIZE == 0;
    if (!survey->has_more_than_rows &&
        (named == DECK_COLUMNS ||
         (is_binary && named != DECK_EBCDIC && survey->length % DECK_IMAGE_SIZE == 0))) {
        return DECK_COLUMNS;
    }
    const bool ends_as_text = survey->encoding != ENCODING_BYTES || survey->last_byte == '\n';
    return survey->encoding == ENCODING_CARDS ||
                   (whole_cards && (is_binary || (named == DECK_EBCDIC && !ends_as_text)))
               ? DECK_EBCDIC
               : DECK_TEXT;
}

size_t deck_card_size(DeckFormat format)
{
    return format == DECK_COLUMNS ? DECK_IMAGE_SIZE : DECK_CARD_SIZE;
}

bool deck_survey_format(const DeckSurvey *survey, const char *name, DeckFormat *format,
                        Error *error)
{
    *format = detect_format(survey, name);
    const size_t rest = survey->length % deck_card_size(*format);
    return *format == DECK_TEXT || rest == 0 ||
           error_set(error, "%s: damaged at byte offset %zu: the last card has %zu of %zu bytes",
                     name, survey->length - rest, rest, deck_card_size(*format));
}

bool card_from_line(Card *card, const TextLine *line, size_t index, CodePage page, Error *error)
{
    card->is_image = false;
    if (index >= DECK_CARD_LIMIT) {
        return error_set(error, "%s:%u: the deck is beyond the limit on deck size, %d cards",
                         line->file, line->number, DECK_CARD_LIMIT);
    }
    return text_line_to_ebcdic(line, page, card->bytes, DECK_CARD_SIZE, NULL, error);
}

static bool append_line(Deck *deck, const TextLine *line, CodePage page, Error *error)
{
    Card card;
    if (!card_from_line(&card, line, deck_count(deck), page, error)) {
        return false;
    }
    bytes_append(&deck->bytes, card.bytes, DECK_CARD_SIZE);
    return true;
}

static bool parse_text(Deck *deck, TextReader *reader, CodePage page, Error *error)
{
    TextLine line;
    TextResult result;
    do {
        result = text_reader_next(reader, &line, error);
    } while (result == TEXT_LINE && append_line(deck, &line, page, error));
    text_reader_close(reader);
    if (result != TEXT_END) {
        deck_free(deck);
    }
    return result == TEXT_END;
}

bool deck_parse(Deck *deck, const char *name, const uint8_t *bytes, size_t length, CodePage page,
                Error *error)
{
    DeckSurvey survey = {0};
    deck_survey_add(&survey, bytes, length);
    *deck = (Deck){0};
    if (!deck_survey_format(&survey, name, &deck->format, error)) {
        return false;
    }
    if (length == 0) {
        return true;
    }
    if (deck->format == DECK_TEXT) {
        return parse_text(deck, text_reader_from_bytes(name, bytes, length, page), page, error);
    }
    bytes_append(&deck->bytes, bytes, length);
    return true;
}

bool deck_load(Deck *deck, const char *path, CodePage page, Error *error)
{
    ByteArray bytes;
    *deck = (Deck){0};
    const bool loaded =
        host_file_read(path, TEXT_FILE_LIMIT, &bytes, error) &&
        deck_parse(deck, host_file_name(path), bytes.items, bytes.count, page, error);
    free(bytes.items);
    return loaded;
}

void deck_free(Deck *deck)
{
    free(deck->bytes.items);
    *deck = (Deck){0};
}

size_t deck_count(const Deck *deck)
{
    return deck->bytes.count / deck_card_size(deck->format);
}

Card deck_card(const Deck *deck, size_t index)
{
    Card card = {.is_image = deck->format == DECK_COLUMNS};
    memcpy(card.bytes, deck->bytes.items + index * deck_card_size(deck->format),
           deck_card_size(deck->format));
    return card;
}

/* Gives the first column, from 1, that holds no code; 0 if all do. */
static unsigned decode_columns(const Card *card, uint8_t bytes[DECK_CARD_SIZE])
{
    if (!card->is_image) {
        memcpy(bytes, card->bytes, DECK_CARD_SIZE);
        return 0;
    }
    unsigned invalid = 0;
    for (unsigned column = DECK_CARD_SIZE; column > 0; column--) {
        const uint8_t *rows = &card->bytes[2 * (column - 1)];
        const uint16_t holes = (rows[0] & ROW_MASK) << ROWS_IN_BYTE | (rows[1] & ROW_MASK);
        if (!card_column_to_ebcdic(holes, &bytes[column - 1])) {
            bytes[column - 1] = EBCDIC_BLANK;
            invalid = column;
        }
    }
    return invalid;
}

bool card_to_ebcdic(const Card *card, uint8_t bytes[DECK_CARD_SIZE])
{
    return decode_columns(card, bytes) == 0;
}

void card_to_image(const Card *card, uint8_t bytes[DECK_IMAGE_SIZE])
{
    for (size_t column = 0; column < DECK_CARD_SIZE; column++) {
        const uint16_t holes = card_column_from_ebcdic(card->bytes[column]);
        const uint8_t *rows = &card->bytes[2 * column];
        bytes[2 * column] = (card->is_image ? rows[0] : holes >> ROWS_IN_BYTE) & ROW_MASK;
        bytes[2 * column + 1] = (card->is_image ? rows[1] : holes) & ROW_MASK;
    }
}

bool record_to_line(const uint8_t *codes, size_t count, CodePage page, ByteArray *out, Error *error)
{
    count = ebcdic_trimmed_length(codes, count);
    for (size_t i = 0; i < count; i++) {
        if (ebcdic_to_unicode(page, codes[i]) == 0) {
            return error_set(error,
                             "column %zu holds X'%02X', which is no character in code page %s",
                             i + 1, codes[i], code_page_name(page));
        }
    }
    ARRAY_RESERVE(out, out->count + EBCDIC_TEXT_SIZE(count));
    out->count += ebcdic_to_text(page, codes, count, ' ', (char *)out->items + out->count);
    ARRAY_APPEND(out, '\n');
    return true;
}

bool card_encode(const Card *card, DeckFormat format, CodePage page, ByteArray *out, Error *error)
{
    uint8_t bytes[DECK_IMAGE_SIZE];
    if (format == DECK_COLUMNS) {
        card_to_image(card, bytes);
        bytes_append(out, bytes, DECK_IMAGE_SIZE);
        return true;
    }
    const unsigned invalid = decode_columns(card, bytes);
    if (invalid != 0) {
        return error_set(error,
                         "the holes in column %u are no EBCDIC code; only a deck of column images "
                         "(.col) can hold them",
                         invalid);
    }
    if (format == DECK_EBCDIC) {
        bytes_append(out, bytes, DECK_CARD_SIZE);
        return true;
    }
    Error cause;
    return record_to_line(bytes, DECK_CARD_SIZE, page, out, &cause) ||
           error_set(error, "%s; an EBCDIC deck (.ebc) can hold it", cause.message);
}
