/* Drawing the panel. */
#pragma once

#include "frontend/panel/panel.h"

/* Draws the next frame in the window's picture. */
void scene_draw(Panel *panel);

/* From the place of a mouse event to panel units. */
SDL_FPoint scene_point(const Panel *panel, int x, int y);
