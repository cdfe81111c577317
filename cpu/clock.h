/* The one clock and its event queue. An event is a number, not a callback, so the queue is plain
 * data that can be saved. Events that fall due together run in the order of their numbers. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    EVENT_TIMER,
    EVENT_FIRST_CHANNEL, /* this and all above it are the channels' to share out */
    EVENT_COUNT = 32,
} Event;

#define NEVER UINT64_MAX

typedef struct {
    uint64_t now; /* in cycles; a channel adds to it the storage cycles that it takes */
    uint32_t cycle_nanoseconds;
    uint32_t scheduled; /* a set of 1 << Event */
    uint64_t due[EVENT_COUNT];
} Clock;

/* Replaces any earlier time for that event. */
static inline void clock_schedule(Clock *clock, Event event, uint64_t due)
{
    clock->due[event] = due;
    clock->scheduled |= UINT32_C(1) << event;
}

static inline void clock_cancel(Clock *clock, Event event)
{
    clock->due[event] = 0;
    clock->scheduled &= ~(UINT32_C(1) << event);
}

/* When the first of a set of events falls due, or NEVER; `first` may be NULL. */
static inline uint64_t clock_first_of(const Clock *clock, uint32_t events, Event *first)
{
    uint64_t soonest = NEVER;
    for (events &= clock->scheduled; events != 0; events &= events - 1) {
        const Event event = (Event)__builtin_ctz(events);
        if (clock->due[event] < soonest) {
            soonest = clock->due[event];
            if (first != NULL) {
                *first = event;
            }
        }
    }
    return soonest;
}

/* The cycles that cover a time, rounded up. */
static inline uint64_t clock_cycles(const Clock *clock, uint64_t nanoseconds)
{
    return (nanoseconds + clock->cycle_nanoseconds - 1) / clock->cycle_nanoseconds;
}

static inline uint64_t clock_nanoseconds(const Clock *clock)
{
    return clock->now * clock->cycle_nanoseconds;
}
