/* Command lines typed at a terminal, with editing, history and completion. This alone uses libedit.
 */
#pragma once

#include "frontend/monitor/monitor.h"

typedef struct Terminal Terminal;

Terminal *terminal_open(const Monitor *monitor, Error *error);
void terminal_close(Terminal *terminal);

/* Good until the next call. NULL at the end of input, and if a signal came. */
const char *terminal_read(Terminal *terminal);
