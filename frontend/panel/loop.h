/* The one thread's round: events, the script, a turn of the machine, a frame. */
#pragma once

#include "frontend/panel/panel.h"

/* Until the user quits or a line of the script fails. */
ExitStatus loop_run(Panel *panel, Script *script);
