#include "frontend/panel/input.h"

#include <string.h>
#include <sys/param.h>

#include "frontend/machine/interrupt.h"
#include "frontend/panel/controls.h"
#include "frontend/panel/scene/scene.h"
#include "frontend/panel/typing.h"

enum {
    WHEEL_LINES = 3,
    PAGE_LINES = 8,
    EVENTS_LOOKED_AHEAD = 64,
};

static void act(Panel *panel, Action action)
{
    panel->pressed = action;
    panel->complaint.message[0] = '\0';
    action.perform(panel, action.argument);
}

static void scroll(Panel *panel, View view, int lines)
{
    if (view == VIEW_LISTING) {
        panel->listing.offset += lines;
    } else if (view == VIEW_STORAGE) {
        const int64_t top = (int64_t)panel->storage_top + lines * STORAGE_ROW;
        panel->storage_top = MIN(MAX(top, 0), panel->machine->storage.size - STORAGE_ROW);
        panel->storage_held = true;
    } else if (panel_roll(panel, view) != NULL) {
        roll_scroll(panel_roll(panel, view), lines);
    }
}

static const Control *control_of_key(SDL_Keysym key)
{
    char name[32];
    snprintf(name, sizeof name, "%s%s", key.mod & KMOD_CTRL ? "Ctrl+" : "",
             SDL_GetKeyName(key.sym));
    for (const Control *control = CONTROLS; control < CONTROLS + CONTROL_COUNT; control++) {
        if (strcmp(control->key, name) == 0) {
            return control;
        }
    }
    return NULL;
}

static void escape(Panel *panel)
{
    if (panel->enlarged != VIEW_NONE) {
        panel->enlarged = VIEW_NONE;
        panel->log.back = 0;
    } else if (monitor_is_running(panel->monitor)) {
        act(panel, CONTROLS[CONTROL_STOP].action);
    } else {
        panel_set_focus(panel, FOCUS_MONITOR);
    }
}

static void press_key(Panel *panel, SDL_Keysym key)
{
    const Control *control = control_of_key(key);
    panel->hint = NULL;
    panel->key_was_control = control != NULL;
    if (control != NULL) {
        act(panel, control->action);
    } else if (key.sym == SDLK_ESCAPE) {
        escape(panel);
    } else if (key.sym == SDLK_PAGEUP || key.sym == SDLK_PAGEDOWN) {
        scroll(panel, panel->enlarged != VIEW_NONE ? panel->enlarged : VIEW_LISTING,
               key.sym == SDLK_PAGEUP ? -PAGE_LINES : PAGE_LINES);
    } else {
        typing_press_key(panel, key);
    }
}

static Spot spot_at(const Panel *panel, int x, int y)
{
    const SDL_FPoint point = scene_point(panel, x, y);
    for (size_t i = panel->spots.count; i-- > 0;) {
        if (box_holds(panel->spots.items[i].box, point.x, point.y)) {
            return panel->spots.items[i];
        }
    }
    return (Spot){0};
}

/* The hint gives way, so that what comes of the click can be read. */
static void click(Panel *panel, const SDL_MouseButtonEvent *button)
{
    const Spot spot = spot_at(panel, button->x, button->y);
    if (button->button == SDL_BUTTON_LEFT && spot.action.perform != NULL) {
        panel->hint = NULL;
        act(panel, spot.action);
    }
}

/* Returns whether the hint has changed. */
static bool move_pointer(Panel *panel, const SDL_MouseMotionEvent *motion)
{
    const char *hint = spot_at(panel, motion->x, motion->y).hint;
    const bool entered =
        hint != spot_at(panel, motion->x - motion->xrel, motion->y - motion->yrel).hint;
    panel->hint = entered ? hint : panel->hint;
    return entered;
}

static void turn_wheel(Panel *panel, const SDL_MouseWheelEvent *wheel)
{
    int x;
    int y;
    SDL_GetMouseState(&x, &y);
    const SDL_FPoint point = scene_point(panel, x, y);
    for (View view = 0; view < VIEW_COUNT; view++) {
        if (box_holds(panel->view_boxes[view], point.x, point.y)) {
            scroll(panel, view, -wheel->y * WHEEL_LINES);
        }
    }
}

void input_handle(Panel *panel, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        panel->quitting = true;
        break;
    case SDL_KEYDOWN:
        press_key(panel, event->key.keysym);
        break;
    case SDL_TEXTINPUT:
        /* The digit of Ctrl+1 comes as text too. */
        if (!panel->key_was_control) {
            typing_insert(panel, event->text.text);
        }
        break;
    case SDL_MOUSEBUTTONDOWN:
        click(panel, &event->button);
        break;
    case SDL_KEYUP:
    case SDL_MOUSEBUTTONUP:
        panel->key_was_control = false;
        panel->pressed = (Action){0};
        break;
    case SDL_MOUSEMOTION:
        panel->stale |= move_pointer(panel, &event->motion);
        return;
    case SDL_MOUSEWHEEL:
        turn_wheel(panel, &event->wheel);
        break;
    case SDL_DROPFILE:
        panel_take_file(panel, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        typing_insert(panel, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        panel->hint = event->window.event == SDL_WINDOWEVENT_LEAVE ? NULL : panel->hint;
        break;
    default:
        return;
    }
    panel->stale = true;
}

static bool is_stop(const Panel *panel, const SDL_Event *event)
{
    const Control *stop = &CONTROLS[CONTROL_STOP];
    if (event->type == SDL_KEYDOWN) {
        return event->key.keysym.sym == SDLK_ESCAPE || control_of_key(event->key.keysym) == stop;
    }
    return event->type == SDL_QUIT ||
           (event->type == SDL_MOUSEBUTTONDOWN &&
            spot_at(panel, event->button.x, event->button.y).action.perform ==
                stop->action.perform);
}

bool input_asks_to_stop(void *context)
{
    SDL_Event events[EVENTS_LOOKED_AHEAD];
    SDL_PumpEvents();
    SDL_FlushEvent(SDL_MOUSEMOTION);
    const int count =
        SDL_PeepEvents(events, COUNT_OF(events), SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
    for (int i = 0; i < count; i++) {
        if (is_stop(context, &events[i])) {
            return true;
        }
    }
    return *interrupt_flag();
}
