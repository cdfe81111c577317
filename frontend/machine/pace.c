#include "frontend/machine/pace.h"

#include <time.h>

static const double NANOSECONDS = 1e9;

double host_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
}

Pace pace_start(const Clock *clock)
{
    return (Pace){host_seconds(), clock->now};
}

uint64_t pace_cycle_due(const Pace *pace, const Clock *clock)
{
    const double elapsed = host_seconds() - pace->host_start;
    return pace->guest_start + clock_cycles(clock, (uint64_t)(elapsed * NANOSECONDS));
}

void pace_wait(const Pace *pace, const Clock *clock)
{
    const uint64_t due = pace_cycle_due(pace, clock);
    if (clock->now > due) {
        const uint64_t ahead = (clock->now - due) * clock->cycle_nanoseconds;
        const uint64_t second = (uint64_t)NANOSECONDS;
        nanosleep(&(struct timespec){(time_t)(ahead / second), (long)(ahead % second)}, NULL);
    }
}
