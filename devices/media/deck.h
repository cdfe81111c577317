/* Card decks, in three formats:
 *
 *   text     a line for each card, in any form that mem/host_text.h reads
 *   ebcdic   80 bytes for each card
 *   columns  160 bytes for each card: rows 12 to 3 of a column in the low six bits of one byte,
 *            rows 4 to 9 in those of the next. A column-image read or punch moves the same bytes.
 *
 * A deck that is read is told by its content, and one that is written by its extension. A Deck is
 * all in memory, so a place in it is just a card's number; deck_file.h has one that is not. */
#pragma once

#include <stddef.h>

#include "mem/allocate.h"
#include "mem/ebcdic.h"
#include "mem/error.h"
#include "mem/host_text.h"
#include "mem/text_encoding.h"

enum {
    DECK_CARD_SIZE = 80,
    DECK_IMAGE_SIZE = 160,
};

typedef enum {
    DECK_TEXT,
    DECK_EBCDIC,
    DECK_COLUMNS,
} DeckFormat;

typedef struct {
    bool is_image; /* `bytes` holds DECK_IMAGE_SIZE of columns, not DECK_CARD_SIZE of EBCDIC */
    uint8_t bytes[DECK_IMAGE_SIZE];
} Card;

/* All zeros is an empty deck. */
typedef struct {
    DeckFormat format;
    ByteArray bytes; /* text is held as EBCDIC cards */
} Deck;

bool deck_load(Deck *deck, const char *path, CodePage page, Error *error);
/* `name` is for messages. */
bool deck_parse(Deck *deck, const char *name, const uint8_t *bytes, size_t length, CodePage page,
                Error *error);
void deck_free(Deck *deck);
size_t deck_count(const Deck *deck);
Card deck_card(const Deck *deck, size_t index);

/* What a file's format is told by. It starts as zeros, and takes the file in pieces, the first of
 * 4K or more. */
typedef struct {
    size_t length;
    TextEncoding encoding;
    bool has_zero, has_more_than_rows;
    uint8_t last_byte;
} DeckSurvey;

void deck_survey_add(DeckSurvey *survey, const uint8_t *bytes, size_t length);
/* False if a binary deck ends inside a card. */
bool deck_survey_format(const DeckSurvey *survey, const char *name, DeckFormat *format,
                        Error *error);
/* In a binary file, or in a Deck. */
size_t deck_card_size(DeckFormat format);

/* `index` is the card's place in its deck. */
bool card_from_line(Card *card, const TextLine *line, size_t index, CodePage page, Error *error);
/* False if a column's holes are no EBCDIC code; such a column is read as a blank. */
bool card_to_ebcdic(const Card *card, uint8_t bytes[DECK_CARD_SIZE]);
void card_to_image(const Card *card, uint8_t bytes[DECK_IMAGE_SIZE]);
/* Appends the card as a file of that format holds it. False, with the column and the cause, if the
 * format cannot hold it. */
bool card_encode(const Card *card, DeckFormat format, CodePage page, ByteArray *out, Error *error);
/* Appends a record of any length as a line of text; it fails in the same way. */
bool record_to_line(const uint8_t *codes, size_t count, CodePage page, ByteArray *out,
                    Error *error);

/* "text", "ebcdic" or "columns". */
const char *deck_format_name(DeckFormat format);
bool deck_format_from_name(const char *name, DeckFormat *format);
/* .ebc, .ebcdic, .obj, .ipl and .bin are EBCDIC, .col and .cbn columns, and any other is text. */
DeckFormat deck_format_from_extension(const char *path);
