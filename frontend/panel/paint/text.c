#include "frontend/panel/paint/text.h"

#include <math.h>

#include "mem/utf8.h"

static const float CAPITAL_HEIGHT = 0.73F; /* of the size */

static int pixel_size(const Canvas *canvas, Pen pen)
{
    return (int)lrintf(pen.size * canvas->scale);
}

static Font *font_of(const Canvas *canvas, Pen pen)
{
    return fonts_get(canvas->fonts, pen.face, pixel_size(canvas, pen));
}

static int advance_of(const Canvas *canvas, Pen pen, const Glyph *glyph)
{
    return glyph->advance + (int)(pen.spacing * canvas->scale + 0.4F);
}

float text_width(const Canvas *canvas, Pen pen, const char *text)
{
    Font *font = font_of(canvas, pen);
    int width = 0;
    while (*text != '\0') {
        width += advance_of(canvas, pen, font_glyph(font, utf8_next(&text)));
    }
    return width / canvas->scale;
}

static void stamp(const Canvas *canvas, const Glyph *glyph, int x, int y, Colour colour)
{
    x += glyph->left;
    y += glyph->top;
    const Area area = canvas_visible(canvas, (Area){x, y, x + glyph->width, y + glyph->height});
    for (int down = area.top; down < area.bottom; down++) {
        const uint8_t *coverage = glyph->coverage + (down - y) * glyph->width;
        Colour *row = canvas_row(canvas, down);
        for (int across = area.left; across < area.right; across++) {
            if (coverage[across - x] != 0) {
                row[across] = colour_blend(row[across], colour, coverage[across - x] + 1);
            }
        }
    }
}

const char *text_draw_some(const Canvas *canvas, Pen pen, float x, float y, const char *text,
                           size_t count)
{
    Font *font = font_of(canvas, pen);
    const int start = (int)lrintf(canvas_x(canvas, x));
    const int base = (int)lrintf(y * canvas->scale + pixel_size(canvas, pen) * CAPITAL_HEIGHT / 2);
    for (int at = start; *text != '\0' && count > 0; count--) {
        const uint32_t character = utf8_next(&text);
        const Glyph *glyph = font_glyph(font, character);
        if (character != ' ' && character != '\r') {
            stamp(canvas, glyph, at, base, pen.colour);
        }
        at = character == '\r' ? start : at + advance_of(canvas, pen, glyph);
    }
    return text;
}

void text_draw(const Canvas *canvas, Pen pen, float x, float y, const char *text)
{
    if (canvas_is_hidden(canvas)) {
        return;
    }
    if (pen.alignment != ALIGN_LEFT) {
        x -=
            (text_width(canvas, pen, text) - pen.spacing) / (pen.alignment == ALIGN_CENTRE ? 2 : 1);
    }
    text_draw_some(canvas, pen, x, y, text, SIZE_MAX);
}

Pen pen_fitted(const Canvas *canvas, Pen pen, unsigned columns, float width)
{
    while (pixel_size(canvas, pen) > 1 && columns * text_width(canvas, pen, "0") > width) {
        pen.size = (pixel_size(canvas, pen) - 1) / canvas->scale;
    }
    return pen;
}
