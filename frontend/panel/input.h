/* The window's events: keys, the mouse and dropped files. */
#pragma once

#include "frontend/panel/panel.h"

void input_handle(Panel *panel, const SDL_Event *event);

/* For commands that keep the window waiting: whether STOP has been pressed since. Takes a Panel. */
bool input_asks_to_stop(void *context);
