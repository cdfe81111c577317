/* Lamps, readouts and buttons. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "frontend/panel/scene/parts.h"

enum {
    LARGE_LAMP = 4,  /* from this radius on it has a bezel */
    WIDE_VIEW = 800, /* only an enlarged one is wider */
};

float lamp_x(const LampRow *row, unsigned index)
{
    const unsigned gaps = row->highest_bit / 4 - (row->highest_bit - index) / 4;
    return row->x + (index + 0.5F) * row->pitch + gaps * row->gap;
}

Box lamp_row_box(const LampRow *row)
{
    const float width = lamp_x(row, row->count - 1) + row->pitch / 2 - row->x;
    return (Box){row->x, row->y - row->pitch, width, 2 * row->pitch};
}

static void draw_dark_lamp(const Canvas *canvas, float x, float y, float radius)
{
    if (radius >= LARGE_LAMP) {
        canvas_disc(canvas, x, y, radius + 1.6F, 0x0A0B0C, 0x6B7078);
    }
    canvas_disc(canvas, x, y, radius, colour_shade(LENS, 0.07F), colour_shade(LENS, -0.25F));
}

void draw_lamp_row(const Scene *scene, const LampRow *row)
{
    for (unsigned i = 0; i < row->count; i++) {
        const uint8_t level = scene->panel->lamps.levels[row->word][row->highest_bit - i];
        if (!scene_is_live(scene)) {
            draw_dark_lamp(scene->fixed, lamp_x(row, i), row->y, row->radius);
        } else if (level > 0) {
            canvas_glow(scene->live, row->glow, lamp_x(row, i), row->y, level);
        }
    }
}

void draw_legend_lamp(const Scene *scene, Box box, const char *legend, float size, Colour colour,
                      StatusLamp lamp)
{
    const uint8_t level = scene->panel->lamps.levels[WORD_STATUS][lamp];
    const Colour face = colour_blend(colour_blend(0x202226, colour, 22), colour, level + 1);
    const Colour ink = level > UINT8_MAX / 2 ? 0x15120E : colour_blend(0x85888C, IVORY, 2 * level);
    canvas_rounded(scene->fixed, box_inset(box, -1), 4, 0x060708, 0x5A5E66);
    canvas_rounded(scene->live, box, 3, colour_shade(face, level / 700.0F), face);
    text_draw(scene->live, (Pen){FACE_BOLD, size, ink, ALIGN_CENTRE, 0}, box.x + box.width / 2,
              box.y + box.height / 2, legend);
}

void draw_value(const Scene *scene, Pen pen, float x, float y, uint64_t value, int digits,
                bool changed)
{
    char text[24];
    snprintf(text, sizeof text, "%0*" PRIX64, digits, value);
    if (changed) {
        const float width = text_width(scene->live, pen, text);
        const float left = pen.alignment == ALIGN_CENTRE ? x - width / 2 : x;
        const Box mark = {left - 2, y - pen.size / 2 - 0.5F, width + 4, pen.size + 1};
        canvas_rounded(scene->live, mark, 2, IVORY, IVORY);
        pen.colour = BOARD;
    }
    text_draw(scene->live, pen, x, y, text);
}

void draw_recess(const Canvas *canvas, Box box, Colour colour)
{
    canvas_rounded(canvas, box_inset(box, -1), 4, 0x050607, 0x5A5E66);
    canvas_rounded(canvas, box, 3, colour_shade(colour, -0.2F), colour);
}

/* A legend of two words takes two lines. */
static void draw_button_legend(const Canvas *canvas, Box box, Pen pen, const char *legend)
{
    const float x = box.x + box.width / 2;
    const float y = box.y + box.height / 2;
    const char *blank = strchr(legend, ' ');
    char first[24];
    snprintf(first, sizeof first, "%.*s", (int)strcspn(legend, " "), legend);
    if (text_width(canvas, pen, first) > box.width - 4) {
        pen.size--;
    }
    text_draw(canvas, pen, x, blank != NULL ? y - 5 : y, first);
    text_draw(canvas, pen, x, y + 5, blank != NULL ? blank + 1 : "");
}

void draw_button(const Scene *scene, Box box, ControlId id, Colour colour)
{
    const Control *control = &CONTROLS[id];
    const Action pressed = scene->panel->pressed;
    const bool down =
        pressed.perform == control->action.perform && pressed.argument == control->action.argument;
    const Box cap = {box.x + 2, box.y + (down ? 3 : 1), box.width - 4, box.height - 5};
    const Colour face = colour_shade(colour, down ? -0.15F : 0);
    canvas_rounded(scene->fixed, box_inset(box, -2), 6, 0x10161D, 0x1A242F);
    canvas_rounded(scene->fixed, box, 4, colour_shade(colour, -0.25F),
                   colour_shade(colour, -0.45F));
    canvas_rounded(scene->live, cap, 3, colour_shade(face, 0.3F), colour_shade(face, -0.05F));
    draw_button_legend(scene->live, cap,
                       (Pen){FACE_BOLD, box.height > 40 ? 14 : 9, 0x1B1916, ALIGN_CENTRE, 0},
                       control->legend);
    text_draw(scene->fixed, LABEL_PEN, box.x + box.width / 2, box_bottom(box) + 10, control->key);
    scene_add_control(scene, box, id);
}

Grid grid_make(const Scene *scene, Box box, unsigned columns, Colour colour)
{
    const float scale = scene->live->scale;
    const Pen largest = {FACE_MONO, box.width > WIDE_VIEW ? 13 : 12, colour, ALIGN_LEFT, 0};
    Grid grid = {canvas_within(scene->live, box), box,
                 .pen = pen_fitted(scene->live, largest, columns, box.width)};
    grid.cell = fmaxf(text_width(scene->live, grid.pen, "0"), 1 / scale);
    grid.line = ceilf(grid.pen.size * 1.16F * scale) / scale;
    grid.columns = (unsigned)(box.width / grid.cell);
    grid.rows = (unsigned)fmaxf(box.height / grid.line, 1);
    return grid;
}
