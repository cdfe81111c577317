/* Keys for whatever has the focus: the command line, the typewriter or a row of switches. */
#pragma once

#include "frontend/panel/panel.h"

void typing_insert(Panel *panel, const char *text);
void typing_press_key(Panel *panel, SDL_Keysym key);
