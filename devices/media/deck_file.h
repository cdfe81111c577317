/* A deck that is checked whole, and then read from its file a card at a time, in flat memory.
 * A small file is copied, so that it may be edited while its cards are in the reader. */
#pragma once

#include <stdio.h>

#include "devices/media/deck.h"
#include "mem/host_text.h"

/* All zeros is closed. */
typedef struct {
    size_t count;
    char *name;
    DeckFormat format;
    CodePage page;
    ByteArray copy; /* of a small file */
    FILE *stream;
    TextReader *lines; /* of a text deck */
    size_t next;       /* the card that either would give */
} DeckFile;

/* The path is that of an ordinary file. */
bool deck_file_open(DeckFile *deck, const char *path, CodePage page, Error *error);
void deck_file_close(DeckFile *deck);

/* `index` is below the count. It fails only if the file has changed or cannot be read. */
bool deck_file_card(DeckFile *deck, size_t index, Card *card, Error *error);
