/* The warning of a number that LA has cut to 24 bits: see cpu/cut_sum.h. */
#pragma once

#include "frontend/machine/machine.h"

/* Only a program that writes numbers with XDECO is watched: any other is likely to know this
 * machine, and keeps its full speed. Call it before the program's first instruction. */
void cut_sum_watch(Machine *machine);

/* On standard error, if there was one. */
void cut_sum_report(const Machine *machine);
