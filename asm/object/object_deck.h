/* System/360 object decks: 80-byte EBCDIC cards of the kinds ESD, TXT, RLD and END. */
#pragma once

#include "asm/module.h"
#include "mem/error.h"

/* Offsets in a card, which are its columns less one. */
enum {
    DECK_MARK = 0x02, /* in the first column of every object card */
    DECK_KIND = 1,
    DECK_ADDRESS = 5,
    DECK_COUNT = 10,
    DECK_ID = 14,
    DECK_DATA = 16,
    DECK_END_LENGTH = 29,
    DECK_SEQUENCE = 72,
    DECK_DATA_SIZE = DECK_SEQUENCE - DECK_DATA,
    DECK_BLANK_ID = 0x4040,
};

/* An item of the external symbol dictionary: its layout, then its types. */
enum {
    ESD_NAME_SIZE = 8,
    ESD_TYPE = 8,
    ESD_ADDRESS = 9,
    ESD_LENGTH = 13, /* for a label, the ID of its section */
    ESD_ITEM_SIZE = 16,
    ESD_ITEMS_SIZE = 3 * ESD_ITEM_SIZE,
};

typedef enum {
    ESD_SECTION = 0x00,
    ESD_LABEL = 0x01,
    ESD_EXTERNAL = 0x02,
    ESD_LABEL_REFERENCE = 0x03,
    ESD_PRIVATE = 0x04,
    ESD_COMMON = 0x05,
    ESD_WEAK_EXTERNAL = 0x0A,
} EsdType;

/* The flag byte of a relocation item. */
enum {
    RLD_SAME_IDS = 0x01, /* the next item has the same two IDs, and leaves them out */
    RLD_SUBTRACT = 0x02,
    RLD_LENGTH = 0x0C,      /* less one */
    RLD_BRANCH = 0x10,      /* a V constant */
    RLD_OTHER_TYPES = 0x60, /* 80 only says that an earlier link left the name unresolved */
    RLD_ITEM_SIZE = 8,
};

bool object_deck_is_recognised(const uint8_t *bytes, size_t length);
bool object_deck_read(const char *name, const uint8_t *bytes, size_t length, CodePage code_page,
                      Modules *modules, Error *error);
/* Appends the cards. A name that does not fit in a deck is an error. */
bool object_deck_write(const Module *module, ByteArray *deck, Error *error);
