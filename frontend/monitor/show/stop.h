/* What is shown at a stop: why, what changed, the source line and the instruction. */
#pragma once

#include "frontend/monitor/monitor.h"

void show_stop(const Machine *machine, const Pause *pause, const Changes *changes, FILE *output);
void show_changes(const Machine *machine, const Changes *changes, FILE *output);
/* Where the machine stands. */
void show_position(const Machine *machine, FILE *output);
