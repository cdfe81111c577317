/* The system's DejaVu fonts, with each glyph kept once it has been drawn. */
#pragma once

#include <stdint.h>

#include "mem/error.h"

typedef struct Fonts Fonts;
typedef struct Font Font; /* a face at one size */

typedef enum {
    FACE_PLAIN,
    FACE_BOLD,
    FACE_MONO,
    FACE_MONO_BOLD,
    FACE_COUNT,
} Face;

/* In pixels, from the pen's place on the base line. */
typedef struct {
    int left, top, width, height;
    int advance;
    uint8_t *coverage;
} Glyph;

Fonts *fonts_open(Error *error);
/* Takes NULL too. */
void fonts_close(Fonts *fonts);
/* Frees the sizes that have been used so far. */
void fonts_forget(Fonts *fonts);

Font *fonts_get(Fonts *fonts, Face face, int pixels);
const Glyph *font_glyph(Font *font, uint32_t character);
