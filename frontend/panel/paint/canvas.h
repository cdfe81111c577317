/* Smooth shapes on pixels. Positions are in panel units, which the canvas scales, so that one
 * drawing is sharp at any size. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Colour; /* 0xRRGGBB */

typedef struct {
    float x, y, width, height;
} Box;

/* In pixels; `right` and `bottom` are just outside. */
typedef struct {
    int left, top, right, bottom;
} Area;

typedef struct Fonts Fonts;

/* A view of someone else's pixels, cheap to copy. */
typedef struct {
    Colour *pixels;
    int stride;
    Area clip;
    float scale;  /* pixels to a unit */
    float margin; /* pixels to the left of x = 0 */
    Fonts *fonts;
} Canvas;

static inline Box box_inset(Box box, float by)
{
    return (Box){box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by};
}

static inline Box box_around(float x, float y, float radius)
{
    return (Box){x - radius, y - radius, 2 * radius, 2 * radius};
}

static inline float box_right(Box box)
{
    return box.x + box.width;
}

static inline float box_bottom(Box box)
{
    return box.y + box.height;
}

static inline bool box_holds(Box box, float x, float y)
{
    return x >= box.x && x < box_right(box) && y >= box.y && y < box_bottom(box);
}

/* `share` of the second, from 0 to 256. */
static inline Colour colour_blend(Colour under, Colour over, unsigned share)
{
    const uint32_t red_blue = (under & 0xFF00FF) * (256 - share) + (over & 0xFF00FF) * share;
    const uint32_t green = (under & 0xFF00) * (256 - share) + (over & 0xFF00) * share;
    return (red_blue >> 8 & 0xFF00FF) | (green >> 8 & 0xFF00);
}

/* Towards white, or if `by` is negative towards black; 1 is all the way. */
Colour colour_shade(Colour colour, float by);

static inline bool canvas_is_hidden(const Canvas *canvas)
{
    return canvas->clip.right <= canvas->clip.left;
}

static inline float canvas_x(const Canvas *canvas, float x)
{
    return canvas->margin + x * canvas->scale;
}

static inline Colour *canvas_row(const Canvas *canvas, int y)
{
    return canvas->pixels + (long)y * canvas->stride;
}

Area canvas_visible(const Canvas *canvas, Area area);
Canvas canvas_within(const Canvas *canvas, Box box);

/* The edges of these fall between pixels, and none is thinner than one. */
void canvas_fill(const Canvas *canvas, Box box, Colour colour);
void canvas_rounded(const Canvas *canvas, Box box, float radius, Colour top, Colour bottom);

void canvas_disc(const Canvas *canvas, float x, float y, float radius, Colour top, Colour bottom);
/* With round ends. */
void canvas_line(const Canvas *canvas, float x0, float y0, float x1, float y1, float width,
                 Colour colour);

enum {
    GLOW_STEPS = 256
};

/* The light of one kind of round lamp, by the square of the distance from its middle. */
typedef struct {
    float reach; /* in pixels */
    Colour light[GLOW_STEPS];
} Glow;

Glow glow_make(const Canvas *canvas, float radius, Colour colour);
/* Adds `level` / 255 of that light. */
void canvas_glow(const Canvas *canvas, const Glow *glow, float x, float y, uint8_t level);
