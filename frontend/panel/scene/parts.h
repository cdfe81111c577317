/* What the parts of the scene share. */
#pragma once

#include "frontend/panel/controls.h"
#include "frontend/panel/paint/text.h"

/* In panel units. A taller window gives the views more lines; a wider one only shows more cabinet.
 */
enum {
    PANEL_WIDTH = 1366,
    LEAST_HEIGHT = 700,
    EDGE = 12,
    HEADER_HEIGHT = 50,
    BOARD_TOP = HEADER_HEIGHT + 2,
    BOARD_HEIGHT = 276,
    NOTICE_HEIGHT = 24,
    DESK_HEIGHT = 110,
    GAP = 6,
};

enum {
    CABINET = 0xD9D1BD,
    CABINET_INK = 0x2B2A28,
    ACCENT = 0xD8481E,
    BOARD = 0x1D1F23,
    DESK = 0x33475B,
    LEGEND = 0xE9E4D6,
    FAINT_LEGEND = 0x9A9C9E,
    RULE = 0x565A61,
    LENS = 0x4A382A,
    AMBER = 0xFFA326,
    GREEN = 0x4FD463,
    RED = 0xFF4B38,
    BLUE = 0x62B8FF,
    IVORY = 0xF3EEDD,
    SCREEN = 0x0C1711,
    PHOSPHOR = 0x86F0A2,
    DIM_PHOSPHOR = 0x4FA56B,
    ERROR_INK = 0xFF9478,
};

static const Pen TITLE_PEN = {FACE_BOLD, 10, LEGEND, ALIGN_LEFT, 1};
static const Pen LABEL_PEN = {FACE_PLAIN, 9, LEGEND, ALIGN_CENTRE, 0};
static const Pen VALUE_PEN = {FACE_MONO_BOLD, 13, AMBER, ALIGN_LEFT, 0};

/* The scene is drawn in two passes, each with one of these canvases hidden: the fixed one only when
 * the arrangement changes, and the live one on a copy of that, for each frame. */
typedef struct {
    Panel *panel;
    const Canvas *fixed, *live;
    const Changes *changes; /* to be marked */
    float height;
} Scene;

static inline bool scene_is_live(const Scene *scene)
{
    return !canvas_is_hidden(scene->live);
}

void scene_add_spot(const Scene *scene, Box box, Action action, const char *hint);
void scene_add_control(const Scene *scene, Box box, ControlId control);

/* ---- widgets.c ---- */

/* Some bits of a word of the lamps, in groups of a hex digit. */
typedef struct {
    LampWord word;
    unsigned highest_bit, count;
    float x, y; /* the left edge and the middle */
    float pitch, gap;
    const Glow *glow;
    float radius;
} LampRow;

/* The middle of the lamp that is `index` from the left. */
float lamp_x(const LampRow *row, unsigned index);
Box lamp_row_box(const LampRow *row);
void draw_lamp_row(const Scene *scene, const LampRow *row);
/* An oblong lamp with its name on it. */
void draw_legend_lamp(const Scene *scene, Box box, const char *legend, float size, Colour colour,
                      StatusLamp lamp);
/* In hex. One that has just changed is dark on light. */
void draw_value(const Scene *scene, Pen pen, float x, float y, uint64_t value, int digits,
                bool changed);
/* A dark hollow, as for a readout. */
void draw_recess(const Canvas *canvas, Box box, Colour colour);
/* Its key is written below it. */
void draw_button(const Scene *scene, Box box, ControlId id, Colour colour);

/* ---- The parts ---- */

void draw_header(const Scene *scene);
void draw_board(const Scene *scene);
void draw_notice(const Scene *scene, Box box);
void draw_desk(const Scene *scene, float top);

/* Each is given the box inside its frame. */
void draw_listing(const Scene *scene, Box box);
void draw_storage(const Scene *scene, Box box);
void draw_monitor(const Scene *scene, Box box);
void draw_typewriter(const Scene *scene, Box box);
void draw_printer(const Scene *scene, Box box);
void draw_help(const Scene *scene, Box box);

/* Lines of monospaced text in a box. */
typedef struct {
    Canvas canvas; /* the live one, clipped to the box */
    Box box;
    Pen pen;
    float cell, line; /* the width and height of a character */
    unsigned columns, rows;
} Grid;

/* With the largest type that the view allows in which that many columns fit. */
Grid grid_make(const Scene *scene, Box box, unsigned columns, Colour colour);

static inline float grid_x(const Grid *grid, float column)
{
    return grid->box.x + column * grid->cell;
}

static inline float grid_y(const Grid *grid, float row)
{
    return grid->box.y + (row + 0.5F) * grid->line;
}

static inline Box grid_box(const Grid *grid, float column, float row, float columns)
{
    return (Box){grid_x(grid, column), grid->box.y + row * grid->line, columns * grid->cell,
                 grid->line};
}

static inline void grid_draw(const Grid *grid, float column, float row, Colour colour,
                             const char *text)
{
    text_draw(&grid->canvas, pen_coloured(grid->pen, colour), grid_x(grid, column),
              grid_y(grid, row), text);
}
