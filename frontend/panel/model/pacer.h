/* Lets a running machine go on at the chosen speed, in slices so short that the window can answer
 * between them. Each slice ends with a reading for the lamps. */
#pragma once

#include "frontend/machine/pace.h"
#include "frontend/panel/model/lamps.h"

typedef enum {
    SPEED_SLOW,
    SPEED_REAL,
    SPEED_FULL,
    SPEED_COUNT,
} Speed;

/* "slow", "real" and "full". */
extern const char *const SPEED_NAMES[SPEED_COUNT];

typedef struct {
    const Machine *machine;
    Monitor *monitor;
    Speed speed;
    bool hurried; /* flat out whatever the speed, until the next start */
    Exposure exposure;
    Changes slow_changes; /* of registers, by the latest step at the slow speed; otherwise none */
    double rate;          /* emulated seconds to one of the host's, lately; 0 until it is known */

    Pace pace;       /* of real time */
    Pace meter;      /* of `rate` */
    double step_due; /* when slow */
    uint64_t slice;  /* the most cycles in one */
    uint32_t jitter;
} Pacer;

/* Call this when the machine starts, or its clock or the speed has been changed. */
void pacer_start(Pacer *pacer);

/* Runs for a few milliseconds at most. Returns the seconds until there is more to do. */
double pacer_run(Pacer *pacer);
