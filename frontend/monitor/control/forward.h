/* Moving forward, a slice at a time, until the goal is reached or something stops the machine. */
#pragma once

#include "frontend/monitor/session.h"

void forward_start(Monitor *monitor, Motion motion);
/* Goes on with the motion that stopped for console input, if there is one. */
void forward_resume(Monitor *monitor);
