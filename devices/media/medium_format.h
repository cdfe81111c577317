/* Any of the formats that a deck, tape or disc can have. */
#pragma once

#include "devices/media/deck.h"
#include "devices/media/tape.h"

typedef enum {
    MEDIUM_DECK,
    MEDIUM_TAPE,
    MEDIUM_DISC,
} MediumKind;

typedef struct {
    MediumKind kind;
    DeckFormat deck;
    TapeFormat tape;
} MediumFormat;

/* A deck's or a tape's format, or "ckd". */
const char *medium_format_name(MediumFormat format);
bool medium_format_from_name(const char *name, MediumFormat *format);
/* An extension that names no tape or disc is a deck's. */
MediumFormat medium_format_from_extension(const char *path);
