/* The steps of machine_open that live in other files. */
#pragma once

#include "frontend/machine/machine.h"

/* Leaves the date and the time of day in low storage, as an operator would. */
void machine_set_time(Machine *machine);
/* machine_load, for a machine that has never run and has no devices yet. */
bool machine_load_first(Machine *machine, const ProgramOptions *options, Error *error);
/* Checks every file that the options name against every other, then attaches the media. */
bool machine_attach_all(Machine *machine, Error *error);
