#include "frontend/panel/paint/canvas.h"

#include <math.h>
#include <sys/param.h>

static unsigned share_of(float fraction)
{
    return fraction <= 0 ? 0 : fraction >= 1 ? 256 : (unsigned)(fraction * 256);
}

static float distance(float x, float y)
{
    return sqrtf(x * x + y * y);
}

Colour colour_shade(Colour colour, float by)
{
    return colour_blend(colour, by < 0 ? 0 : 0xFFFFFF, share_of(fabsf(by)));
}

Area canvas_visible(const Canvas *canvas, Area area)
{
    const Area clip = canvas->clip;
    area = (Area){MAX(area.left, clip.left), MAX(area.top, clip.top), MIN(area.right, clip.right),
                  MIN(area.bottom, clip.bottom)};
    return area.left < area.right && area.top < area.bottom ? area : (Area){0};
}

static Area snap(const Canvas *canvas, Box box)
{
    const int left = (int)lrintf(canvas_x(canvas, box.x));
    const int top = (int)lrintf(box.y * canvas->scale);
    const int right = (int)lrintf(canvas_x(canvas, box_right(box)));
    const int bottom = (int)lrintf(box_bottom(box) * canvas->scale);
    return (Area){left, top, MAX(right, left + 1), MAX(bottom, top + 1)};
}

/* Every pixel that a shape within the box may touch. */
static Area cover(const Canvas *canvas, Box box)
{
    return canvas_visible(canvas, snap(canvas, box_inset(box, -1 / canvas->scale)));
}

Canvas canvas_within(const Canvas *canvas, Box box)
{
    Canvas part = *canvas;
    part.clip = canvas_visible(canvas, snap(canvas, box));
    return part;
}

void canvas_fill(const Canvas *canvas, Box box, Colour colour)
{
    canvas_rounded(canvas, box, 0, colour, colour);
}

static void fill_span(Colour *row, int from, int to, Colour colour)
{
    for (int x = from; x < to; x++) {
        row[x] = colour;
    }
}

/* How far a pixel's middle lies beyond the straight part of an edge. */
static float into_corner(int pixel, int from, int to, float radius)
{
    const float beyond = MAX(from + radius - (pixel + 0.5F), pixel + 0.5F - (to - radius));
    return MAX(beyond, 0);
}

void canvas_rounded(const Canvas *canvas, Box box, float radius, Colour top, Colour bottom)
{
    const Area whole = snap(canvas, box);
    const Area area = canvas_visible(canvas, whole);
    radius *= canvas->scale;
    for (int y = area.top; y < area.bottom; y++) {
        const Colour colour =
            colour_blend(top, bottom, 256 * (y - whole.top) / (whole.bottom - whole.top));
        const float down = into_corner(y, whole.top, whole.bottom, radius);
        Colour *row = canvas_row(canvas, y);
        if (down == 0) {
            fill_span(row, area.left, area.right, colour);
            continue;
        }
        for (int x = area.left; x < area.right; x++) {
            const float across = into_corner(x, whole.left, whole.right, radius);
            row[x] = colour_blend(row[x], colour, share_of(radius + 0.5F - distance(across, down)));
        }
    }
}

void canvas_disc(const Canvas *canvas, float x, float y, float radius, Colour top, Colour bottom)
{
    const Area area = cover(canvas, box_around(x, y, radius));
    x = canvas_x(canvas, x) - 0.5F;
    y = y * canvas->scale - 0.5F;
    radius *= canvas->scale;
    for (int down = area.top; down < area.bottom; down++) {
        const Colour colour = colour_blend(top, bottom, share_of((down - y) / radius / 2 + 0.5F));
        Colour *row = canvas_row(canvas, down);
        for (int across = area.left; across < area.right; across++) {
            const float inside = radius + 0.5F - distance(across - x, down - y);
            row[across] = colour_blend(row[across], colour, share_of(inside));
        }
    }
}

void canvas_line(const Canvas *canvas, float x0, float y0, float x1, float y1, float width,
                 Colour colour)
{
    const Box span = {MIN(x0, x1), MIN(y0, y1), fabsf(x1 - x0), fabsf(y1 - y0)};
    const Area area = cover(canvas, box_inset(span, -width));
    const float dx = (x1 - x0) * canvas->scale;
    const float dy = (y1 - y0) * canvas->scale;
    for (int down = area.top; down < area.bottom; down++) {
        Colour *row = canvas_row(canvas, down);
        for (int across = area.left; across < area.right; across++) {
            const float x = across + 0.5F - canvas_x(canvas, x0);
            const float y = down + 0.5F - y0 * canvas->scale;
            const float along = share_of((x * dx + y * dy) / (dx * dx + dy * dy)) / 256.0F;
            const float away = distance(x - along * dx, y - along * dy);
            const float inside = width * canvas->scale / 2 + 0.5F - away;
            row[across] = colour_blend(row[across], colour, share_of(inside));
        }
    }
}

/* A lens that is whitest at the filament, in a faint halo. */
Glow glow_make(const Canvas *canvas, float radius, Colour colour)
{
    radius *= canvas->scale;
    Glow glow = {.reach = 1.9F * radius};
    for (unsigned step = 0; step < GLOW_STEPS; step++) {
        const float away = glow.reach * sqrtf((float)step / GLOW_STEPS);
        const float fade = MIN((glow.reach - away) / (glow.reach - radius), 1);
        const Colour halo = colour_blend(0, colour, share_of(0.3F * fade * fade));
        const Colour lens = colour_shade(colour, 0.55F * MAX(1 - 1.2F * away / radius, 0));
        glow.light[step] = colour_blend(halo, lens, share_of(radius + 0.5F - away));
    }
    return glow;
}

/* Adds all three channels at once, each stopping at white; their lowest bits are given up to catch
 * the carries. */
static Colour add_light(Colour colour, Colour light)
{
    const uint32_t sum = (colour & 0xFEFEFE) + (light & 0xFEFEFE);
    const uint32_t carries = sum & 0x1010100;
    return (sum | (carries - (carries >> 8))) & 0xFFFFFF;
}

void canvas_glow(const Canvas *canvas, const Glow *glow, float x, float y, uint8_t level)
{
    const Area area = cover(canvas, box_around(x, y, (glow->reach - 1) / canvas->scale));
    const float steps = GLOW_STEPS / (glow->reach * glow->reach);
    x = canvas_x(canvas, x) - 0.5F;
    y = y * canvas->scale - 0.5F;
    for (int down = area.top; down < area.bottom; down++) {
        Colour *row = canvas_row(canvas, down);
        for (int across = area.left; across < area.right; across++) {
            const int step = (int)(((across - x) * (across - x) + (down - y) * (down - y)) * steps);
            if (step < GLOW_STEPS) {
                row[across] = add_light(row[across], colour_blend(0, glow->light[step], level + 1));
            }
        }
    }
}
