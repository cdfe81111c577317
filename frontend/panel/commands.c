#include "frontend/panel/commands.h"

#include <stdlib.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/panel/scene/scene.h"

static bool do_screenshot(Monitor *monitor, const char *text, Error *error)
{
    Panel *panel = monitor_face_context(monitor);
    char *path = take_last_word(text, "the file", error);
    bool written = path != NULL && machine_check_output(panel->machine, path, error);
    if (written) {
        scene_draw(panel);
        written = picture_write_png(&panel->window.picture, path, error);
    }
    free(path);
    return written;
}

static bool do_speed(Monitor *monitor, const char *text, Error *error)
{
    Panel *panel = monitor_face_context(monitor);
    size_t speed;
    if (!option_choose(text, SPEED_NAMES, SPEED_COUNT, &speed, error)) {
        return false;
    }
    panel->pacer.speed = (Speed)speed;
    pacer_start(&panel->pacer);
    return true;
}

static bool do_window(Monitor *monitor, const char *text, Error *error)
{
    Panel *panel = monitor_face_context(monitor);
    char *end;
    const long width = strtol(text, &end, 10);
    const long height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || width < SMALLEST_WIDTH || height < SMALLEST_HEIGHT ||
        width > LARGEST_SIDE || height > LARGEST_SIDE) {
        return error_set(error, "give a size from %dx%d to %dx%d", SMALLEST_WIDTH, SMALLEST_HEIGHT,
                         LARGEST_SIDE, LARGEST_SIDE);
    }
    SDL_SetWindowSize(panel->window.frame, (int)width, (int)height);
    return true;
}

const MonitorCommand PANEL_COMMANDS[PANEL_COMMAND_COUNT] = {
    {"screenshot", NULL, "FILE", "write the window as a PNG", NULL, do_screenshot},
    {"speed", NULL, "slow|real|full", "turn the SPEED knob",
     "Slow is four instructions a second, real is the machine's own speed, and full is\n"
     "flat out.\n",
     do_speed},
    {"window", NULL, "WIDTHxHEIGHT", "set the window's size", NULL, do_window},
};
