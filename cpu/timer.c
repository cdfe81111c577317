#include "cpu/timer.h"

#include "cpu/low_storage.h"
#include "mem/bytes.h"

enum {
    MILLISECOND = 1000000
};

static uint32_t timer_word(const Cpu *cpu)
{
    return load_be32(cpu->storage->bytes + LOW_TIMER);
}

/* Both conversions go in two parts, so that no product overflows. */
static uint64_t milliseconds_at(const Clock *clock, uint64_t cycle)
{
    const uint64_t period = clock->cycle_nanoseconds;
    return cycle / MILLISECOND * period + cycle % MILLISECOND * period / MILLISECOND;
}

static void schedule_tick(Clock *clock, uint64_t millisecond)
{
    const uint64_t period = clock->cycle_nanoseconds;
    clock_schedule(clock, EVENT_TIMER,
                   millisecond / period * MILLISECOND +
                       clock_cycles(clock, millisecond % period * MILLISECOND));
}

void timer_follow_word(Cpu *cpu)
{
    Clock *clock = &cpu->state.clock;
    if (timer_word(cpu) == 0) {
        clock_cancel(clock, EVENT_TIMER);
    } else if (!timer_is_running(cpu)) {
        schedule_tick(clock, milliseconds_at(clock, clock->now) + 1);
    }
}

static void count_down(Cpu *cpu, uint64_t due, uint32_t ticks)
{
    const uint32_t left = timer_word(cpu) - ticks;
    storage_write_word(cpu->storage, LOW_TIMER, left);
    if (left == 0) {
        cpu_request(cpu, INTERRUPTION_TIMER);
    } else {
        schedule_tick(&cpu->state.clock, milliseconds_at(&cpu->state.clock, due) + ticks);
    }
}

void timer_tick(Cpu *cpu, uint64_t due)
{
    if (timer_word(cpu) != 0) {
        count_down(cpu, due, 1);
    }
}

/* A watched word ticks in the open. */
static bool is_watched(const Cpu *cpu)
{
    return storage_marks_on(cpu->storage, LOW_TIMER, 4) & MARK_WATCH_WRITE;
}

void timer_skip(Cpu *cpu, uint64_t until)
{
    const Clock *clock = &cpu->state.clock;
    const uint64_t due = clock->due[EVENT_TIMER];
    if (!timer_is_running(cpu) || due >= until || is_watched(cpu)) {
        return;
    }
    const uint64_t before = milliseconds_at(clock, until - 1) - milliseconds_at(clock, due) + 1;
    const uint32_t spare = timer_word(cpu) - 1;
    count_down(cpu, due, before < spare ? (uint32_t)before : spare);
}

uint64_t timer_may_wait_until(const Cpu *cpu)
{
    const Clock *clock = &cpu->state.clock;
    if (!timer_is_running(cpu)) {
        return NEVER;
    }
    const uint64_t spare = is_watched(cpu) ? 0 : timer_word(cpu) - 1;
    return clock->due[EVENT_TIMER] + spare * (MILLISECOND / clock->cycle_nanoseconds);
}
