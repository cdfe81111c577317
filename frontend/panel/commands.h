/* The monitor commands that only the panel has. */
#pragma once

#include "frontend/monitor/monitor.h"

enum {
    PANEL_COMMAND_COUNT = 3
};

extern const MonitorCommand PANEL_COMMANDS[PANEL_COMMAND_COUNT];
