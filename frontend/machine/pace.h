/* The host's clock, and keeping the guest in step with it. Each comparison is with the start, so
 * that errors do not add up. */
#pragma once

#include "cpu/clock.h"

/* Since some fixed moment. */
double host_seconds(void);

enum {
    PACE_SLICE = 50000, /* the cycles to run between calls of pace_wait */
};

typedef struct {
    double host_start;
    uint64_t guest_start;
} Pace;

Pace pace_start(const Clock *clock);
/* The cycle that the guest should have reached by now. */
uint64_t pace_cycle_due(const Pace *pace, const Clock *clock);
/* Sleeps until the host has caught up with the guest, or a signal comes. */
void pace_wait(const Pace *pace, const Clock *clock);
