/* Snapshots: the whole machine in a file. docs/snapshots.md gives the format. */
#pragma once

#include "frontend/machine/machine.h"
#include "frontend/monitor/past/timeline.h"

/* The file is written whole or not at all. */
bool snapshot_save(Machine *machine, Timeline *timeline, const char *path, Error *error);
/* A refusal leaves the machine as it was. Afterwards the caller must restart the timeline. */
bool snapshot_restore(Machine *machine, Timeline *timeline, const char *path, Error *error);
