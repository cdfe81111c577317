/* Lines of UTF-8 on a canvas. */
#pragma once

#include <stddef.h>

#include "frontend/panel/paint/canvas.h"
#include "frontend/panel/paint/fonts.h"

typedef enum {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT,
} Alignment;

typedef struct {
    Face face;
    float size;
    Colour colour;
    Alignment alignment;
    float spacing; /* added after each character */
} Pen;

static inline Pen pen_coloured(Pen pen, Colour colour)
{
    pen.colour = colour;
    return pen;
}

static inline Pen pen_aligned(Pen pen, Alignment alignment)
{
    pen.alignment = alignment;
    return pen;
}

float text_width(const Canvas *canvas, Pen pen, const char *text);
/* `y` is the middle of the capitals. */
void text_draw(const Canvas *canvas, Pen pen, float x, float y, const char *text);
/* Draws `count` characters at most, and returns what is left. A carriage return overprints. */
const char *text_draw_some(const Canvas *canvas, Pen pen, float x, float y, const char *text,
                           size_t count);

/* A monospaced pen, made smaller if it must be for that many columns to fit. */
Pen pen_fitted(const Canvas *canvas, Pen pen, unsigned columns, float width);
