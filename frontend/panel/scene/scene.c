/* The arrangement: the cabinet, the frames of the views, and the two passes. */
#include "frontend/panel/scene/scene.h"

#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "frontend/panel/scene/parts.h"

enum {
    VIEW_HEADING = 19,
    LISTING_WIDTH = 520,
    MIDDLE_WIDTH = 384,
};

static void (*const VIEW_DRAWERS[VIEW_COUNT])(const Scene *scene, Box box) = {
    [VIEW_LISTING] = draw_listing,       [VIEW_STORAGE] = draw_storage,
    [VIEW_MONITOR] = draw_monitor,       [VIEW_PRINTER] = draw_printer,
    [VIEW_TYPEWRITER] = draw_typewriter, [VIEW_HELP] = draw_help,
};

void scene_add_spot(const Scene *scene, Box box, Action action, const char *hint)
{
    if (scene_is_live(scene)) {
        ARRAY_APPEND(&scene->panel->spots, (Spot){box, action, hint});
    }
}

void scene_add_control(const Scene *scene, Box box, ControlId control)
{
    scene_add_spot(scene, box, CONTROLS[control].action, CONTROLS[control].hint);
}

/* A small switch in a view's heading, which ends at `right`. */
static void draw_view_switch(const Scene *scene, float right, float y, ControlId id, bool on)
{
    const Pen pen = pen_aligned(pen_coloured(LABEL_PEN, FAINT_LEGEND), ALIGN_RIGHT);
    char text[48];
    snprintf(text, sizeof text, "%s %s  %s", on ? "☑" : "☐", CONTROLS[id].legend, CONTROLS[id].key);
    const float width = text_width(scene->live, pen, text);
    text_draw(scene->live, pen, right, y, text);
    scene_add_control(scene, (Box){right - width, y - VIEW_HEADING / 2.0F, width, VIEW_HEADING},
                      id);
}

static void draw_view_extra(const Scene *scene, View view, float right, float y)
{
    const Roll *roll = panel_roll(scene->panel, view);
    if (view == VIEW_LISTING) {
        draw_view_switch(scene, right, y, CONTROL_SOURCE, scene->panel->listing.disassembly);
    } else if (view == VIEW_STORAGE) {
        draw_view_switch(scene, right, y, CONTROL_FOLLOW, !scene->panel->storage_held);
    } else if (roll != NULL && roll->back > 0) {
        char text[48];
        snprintf(text, sizeof text, "▼ %u MORE BELOW", (unsigned)roll->back);
        text_draw(scene->live, (Pen){FACE_BOLD, 10, AMBER, ALIGN_RIGHT, 0}, right, y, text);
    }
}

static void draw_view(const Scene *scene, View view, Box box)
{
    Panel *panel = scene->panel;
    const ControlId id = CONTROL_LISTING + (view - VIEW_LISTING);
    const float y = box.y + VIEW_HEADING / 2.0F + 0.5F;
    char corner[32];
    snprintf(corner, sizeof corner, "%s  %s", panel->enlarged == view ? "↙ CLOSE" : "↗",
             panel->enlarged == view ? "Esc" : CONTROLS[id].key);
    canvas_rounded(scene->fixed, box, 6, colour_shade(BOARD, 0.06F), BOARD);
    text_draw(scene->fixed, TITLE_PEN, box.x + 10, y, CONTROLS[id].legend);
    text_draw(scene->fixed, pen_aligned(pen_coloured(LABEL_PEN, FAINT_LEGEND), ALIGN_RIGHT),
              box_right(box) - 10, y, corner);
    scene_add_control(scene, (Box){box.x, box.y, box.width, VIEW_HEADING}, id);
    draw_view_extra(scene, view, box_right(box) - 90, y);
    panel->view_boxes[view] = box;
    VIEW_DRAWERS[view](scene, (Box){box.x + 4, box.y + VIEW_HEADING, box.width - 8,
                                    box.height - VIEW_HEADING - 4});
}

/* One above the other, the first taking that share of the height. */
static void draw_view_pair(const Scene *scene, Box box, View upper, float share, View lower)
{
    const float height = roundf(box.height * share);
    draw_view(scene, upper, (Box){box.x, box.y, box.width, height});
    draw_view(scene, lower,
              (Box){box.x, box.y + height + GAP, box.width, box.height - height - GAP});
}

static void draw_views(const Scene *scene, float top, float bottom)
{
    const Box left = {EDGE, top, LISTING_WIDTH, bottom - top};
    const Box middle = {box_right(left) + GAP, top, MIDDLE_WIDTH, left.height};
    const float right = box_right(middle) + GAP;
    draw_view(scene, VIEW_LISTING, left);
    draw_view_pair(scene, middle, VIEW_STORAGE, 0.42F, VIEW_MONITOR);
    draw_view_pair(scene, (Box){right, top, PANEL_WIDTH - EDGE - right, left.height}, VIEW_PRINTER,
                   0.63F, VIEW_TYPEWRITER);
}

static void draw_pass(const Scene *scene)
{
    Panel *panel = scene->panel;
    const float desk = scene->height - DESK_HEIGHT;
    const Box notice = {EDGE, desk - NOTICE_HEIGHT - 2, PANEL_WIDTH - 2 * EDGE, NOTICE_HEIGHT};
    const float beyond = scene->fixed->margin / scene->fixed->scale + 1;
    panel->spots.count = 0;
    memset(panel->view_boxes, 0, sizeof panel->view_boxes);
    canvas_rounded(scene->fixed, (Box){-beyond, 0, PANEL_WIDTH + 2 * beyond, scene->height}, 0,
                   colour_shade(CABINET, 0.3F), colour_shade(CABINET, -0.04F));
    draw_header(scene);
    if (panel->enlarged != VIEW_NONE) {
        draw_view(scene, panel->enlarged,
                  (Box){EDGE, BOARD_TOP, notice.width, notice.y - BOARD_TOP});
    } else {
        draw_board(scene);
        draw_views(scene, BOARD_TOP + BOARD_HEIGHT + GAP, notice.y);
    }
    draw_notice(scene, notice);
    draw_desk(scene, desk);
}

static Canvas canvas_of(const Window *window, Colour *pixels)
{
    const Picture *picture = &window->picture;
    const float scale =
        MIN((float)picture->width / PANEL_WIDTH, (float)picture->height / LEAST_HEIGHT);
    const Area clip = pixels != NULL ? (Area){0, 0, picture->width, picture->height} : (Area){0};
    return (Canvas){pixels,
                    picture->width,
                    clip,
                    scale,
                    floorf((picture->width - scale * PANEL_WIDTH) / 2 + 0.5F),
                    window->fonts};
}

void scene_draw(Panel *panel)
{
    Window *window = &panel->window;
    Picture *picture = &window->picture;
    window_fit_picture(window);
    panel_develop(panel);
    const Canvas hidden = canvas_of(window, NULL);
    const Canvas backdrop = canvas_of(window, picture->backdrop);
    const Canvas frame = canvas_of(window, picture->pixels);
    const Changes *changes = monitor_is_running(panel->monitor) ? &panel->pacer.slow_changes
                                                                : monitor_changes(panel->monitor);
    const float height = picture->height / frame.scale;
    if (picture->backdrop_kind != (int)panel->enlarged) {
        picture->backdrop_kind = panel->enlarged;
        draw_pass(&(Scene){panel, &backdrop, &hidden, changes, height});
    }
    memcpy(picture->pixels, picture->backdrop, sizeof(Colour) * picture->width * picture->height);
    draw_pass(&(Scene){panel, &hidden, &frame, changes, height});
}

SDL_FPoint scene_point(const Panel *panel, int x, int y)
{
    const Canvas canvas = canvas_of(&panel->window, NULL);
    const SDL_FPoint pixel = window_pixel(&panel->window, x, y);
    return (SDL_FPoint){(pixel.x - canvas.margin) / canvas.scale, pixel.y / canvas.scale};
}
