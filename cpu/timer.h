/* The timer: a word of low storage that, unless it is zero, goes down by 1 at each whole
 * millisecond of the clock, and asks to interrupt on reaching zero. */
#pragma once

#include "cpu/cpu.h"

/* Schedules or cancels the tick, as the word now needs. The word is marked, so that a store into
 * it always ends a step in the general interpreter. */
void timer_follow_word(Cpu *cpu);

void timer_tick(Cpu *cpu, uint64_t due);

/* Does at once the ticks before `until`, all but the one that reaches zero. */
void timer_skip(Cpu *cpu, uint64_t until);

/* Until this cycle the ticks only count down, so whoever keeps the guest from the word may leave
 * them for timer_skip. */
uint64_t timer_may_wait_until(const Cpu *cpu);

static inline bool timer_is_running(const Cpu *cpu)
{
    return cpu->state.clock.scheduled & 1U << EVENT_TIMER;
}
