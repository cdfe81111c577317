/* --trace and --profile. An observer runs the machine a step at a time, which changes neither its
 * results nor its counts. Each function takes a NULL observer too. */
#pragma once

#include "frontend/machine/machine.h"

typedef struct Observer Observer;

/* Gives NULL if the machine's options ask for neither. */
bool observer_open(Machine *machine, Observer **observer, Error *error);
/* Finishes the files. */
bool observer_close(Observer *observer, Error *error);

/* Like cpu_run, but it may give STOP_CYCLE_LIMIT before reaching that limit. */
StopReason observer_run(Observer *observer, Cpu *cpu, uint64_t cycle_limit,
                        uint64_t instruction_limit);
/* Whether the trace can no longer be written. */
Trouble observer_trouble(const Observer *observer, Error *error);
