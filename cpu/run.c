/* The machine's steps: instructions or a wait, then events, then interruptions. */
#include "cpu/cpu.h"

#include "cpu/general.h"
#include "cpu/threaded/decode_cache.h"
#include "cpu/threaded/threaded.h"
#include "cpu/timer.h"

#define ALL_EVENTS UINT32_MAX
#define CHANNEL_EVENTS (ALL_EVENTS << EVENT_FIRST_CHANNEL)

/* A stretch of steps, up to a point where the caller may have to hear of it. */
typedef struct {
    Executed last;
    bool exception_unhandled;
} Stretch;

static uint64_t least(uint64_t first, uint64_t second)
{
    return first < second ? first : second;
}

/* The cycles that a channel takes do not make further events due in this step, so that no number
 * of busy channels can hold the processor for ever. */
static void run_due_events(Cpu *cpu)
{
    Clock *clock = &cpu->state.clock;
    const uint64_t now = clock->now;
    Event event = EVENT_TIMER;
    threaded_finish(cpu);
    for (uint64_t due; (due = clock_first_of(clock, ALL_EVENTS, &event)) <= now && due != NEVER;) {
        clock_cancel(clock, event);
        if (event == EVENT_TIMER) {
            timer_tick(cpu, due);
        } else if (cpu->port.run_event != NULL) {
            cpu->port.run_event(cpu->port.channels, event, due);
        }
    }
    timer_follow_word(cpu);
}

/* Moves the clock on to the next event and runs it, unless the limit comes first. */
static void skip_to_event(Cpu *cpu, uint64_t cycle_limit)
{
    Clock *clock = &cpu->state.clock;
    timer_skip(cpu, least(clock_first_of(clock, CHANNEL_EVENTS, NULL), cycle_limit));
    const uint64_t due = clock_first_of(clock, ALL_EVENTS, NULL);
    const uint64_t until = least(due, cycle_limit);
    clock->now = until > clock->now ? until : clock->now;
    run_due_events(cpu);
}

static bool interruption_is_due(const Cpu *cpu)
{
    return cpu->state.requests != 0 && interruption_next(cpu) != INTERRUPTION_COUNT;
}

static bool wait_can_end(const Cpu *cpu)
{
    const uint32_t events =
        interruption_is_enabled(cpu, INTERRUPTION_TIMER) ? ALL_EVENTS : CHANNEL_EVENTS;
    return (cpu->state.clock.scheduled & events) != 0 || interruption_is_due(cpu);
}

static void take_interruptions(Cpu *cpu, Stretch *stretch)
{
    while (interruption_is_due(cpu)) {
        const Interruption interruption = interruption_next(cpu);
        interruption_take(cpu, interruption);
        stretch->exception_unhandled |=
            interruption == INTERRUPTION_PROGRAM && psw_pack(&cpu->state.psw) == 0;
    }
}

static bool at_breakpoint(const Cpu *cpu)
{
    const Psw *psw = &cpu->state.psw;
    return !psw->wait && (storage_marks(cpu->storage)[psw->address] & MARK_BREAKPOINT);
}

/* The cycles that the threaded interpreter may have without passing an event or a limit. */
static uint64_t slice_cycles(const Cpu *cpu, uint64_t cycle_limit, uint64_t instruction_limit)
{
    const CpuState *state = &cpu->state;
    const uint64_t deadline =
        least(least(clock_first_of(&state->clock, CHANNEL_EVENTS, NULL), timer_may_wait_until(cpu)),
              cycle_limit);
    if (deadline <= state->clock.now || interruption_is_due(cpu)) {
        return 1;
    }
    const uint64_t instructions =
        least(instruction_limit - state->instructions, SLICE_INSTRUCTIONS);
    return least(deadline - state->clock.now,
                 (instructions - 1) * cpu->cache->context.costs.fewest_cycles + 1);
}

/* The threaded interpreter runs on through the timer's ticks, which are made up for here. */
static ThreadedEnd run_slice(Cpu *cpu, uint64_t cycle_limit, uint64_t instruction_limit)
{
    const Clock *clock = &cpu->state.clock;
    const uint64_t start = clock->now;
    if (!cpu->threaded || cpu->state.psw.mode == MODE_INVALID) {
        return THREADED_HANDS_OVER;
    }
    const ThreadedEnd end = threaded_run(cpu, slice_cycles(cpu, cycle_limit, instruction_limit));
    if (timer_is_running(cpu) && clock->now != start) {
        timer_skip(cpu, least(clock_first_of(clock, CHANNEL_EVENTS, NULL), clock->now + 1));
    }
    return end;
}

static Stretch run_instructions(Cpu *cpu, uint64_t cycle_limit, uint64_t instruction_limit)
{
    CpuState *state = &cpu->state;
    const uint64_t count = state->instructions;
    state->exception = EXCEPTION_NONE;
    const ThreadedEnd end = run_slice(cpu, cycle_limit, instruction_limit);
    Stretch stretch = {.last.inhibits_interruptions = end == THREADED_INHIBITS};
    if (end == THREADED_HANDS_OVER) {
        if (state->instructions != count && at_breakpoint(cpu)) {
            return stretch;
        }
        threaded_finish(cpu);
        stretch.last = general_execute(cpu);
    }
    if (state->exception != EXCEPTION_NONE) {
        stretch.exception_unhandled = !interruption_is_enabled(cpu, INTERRUPTION_PROGRAM);
        if (!stretch.exception_unhandled) {
            cpu_request(cpu, INTERRUPTION_PROGRAM);
        }
    }
    /* Only the general interpreter stores into the timer word. */
    if (end == THREADED_HANDS_OVER ||
        clock_first_of(&state->clock, ALL_EVENTS, NULL) <= state->clock.now) {
        run_due_events(cpu);
    }
    if (state->halt == HALT_NONE && !stretch.last.inhibits_interruptions) {
        take_interruptions(cpu, &stretch);
    }
    return stretch;
}

static Stretch run_wait(Cpu *cpu, uint64_t cycle_limit)
{
    Stretch stretch = {0};
    if (!interruption_is_due(cpu)) {
        skip_to_event(cpu, cycle_limit);
    }
    take_interruptions(cpu, &stretch);
    return stretch;
}

static Stretch finish_channels(Cpu *cpu, uint64_t cycle_limit)
{
    skip_to_event(cpu, cycle_limit);
    return (Stretch){0};
}

static bool must_stop(const Cpu *cpu, const Stretch *stretch, StopReason *reason)
{
    if (stretch->exception_unhandled) {
        *reason = STOP_EXCEPTION;
    } else if (cpu->storage->watch_hit.happened) {
        *reason = STOP_WATCHPOINT;
    } else if (cpu->interruptions_taken & cpu->stop_on_interruptions) {
        *reason = STOP_INTERRUPTION;
    } else if (stretch->last.started_io && cpu->stop_on_sio) {
        *reason = STOP_SIO;
    } else if (cpu->state.halt == HALT_NONE && at_breakpoint(cpu)) {
        *reason = STOP_BREAKPOINT;
    } else {
        return false;
    }
    return true;
}

/* With `one_step`, a wait that ends counts as the one instruction allowed. */
static StopReason run(Cpu *cpu, uint64_t cycle_limit, uint64_t instruction_limit, bool one_step)
{
    CpuState *state = &cpu->state;
    state->halt = state->halt == HALT_HALTED ? HALT_NONE : state->halt;
    cpu->storage->watch_hit.happened = false;
    cpu->interruptions_taken = 0;
    timer_follow_word(cpu);
    for (;;) {
        const bool halting = state->halt == HALT_FINISHING;
        const bool waiting = state->psw.wait && !halting;
        if (halting && (state->clock.scheduled & CHANNEL_EVENTS) == 0) {
            state->halt = HALT_HALTED;
            return STOP_HALT;
        }
        if (waiting && !wait_can_end(cpu)) {
            return STOP_WAIT;
        }
        if (!halting && state->instructions >= instruction_limit) {
            return STOP_INSTRUCTION_LIMIT;
        }
        if (state->clock.now >= cycle_limit) {
            return STOP_CYCLE_LIMIT;
        }
        cpu->interruptions_taken = 0;
        const Stretch stretch = halting   ? finish_channels(cpu, cycle_limit)
                                : waiting ? run_wait(cpu, cycle_limit)
                                          : run_instructions(cpu, cycle_limit, instruction_limit);
        StopReason reason;
        if (must_stop(cpu, &stretch, &reason)) {
            return reason;
        }
        if (one_step && waiting && cpu->interruptions_taken != 0) {
            instruction_limit = state->instructions;
        }
    }
}

StopReason cpu_run(Cpu *cpu, uint64_t cycle_limit, uint64_t instruction_limit)
{
    const StopReason reason = run(cpu, cycle_limit, instruction_limit, false);
    threaded_finish(cpu);
    return reason;
}

StopReason cpu_step(Cpu *cpu, uint64_t cycle_limit)
{
    const StopReason reason = run(cpu, cycle_limit, cpu->state.instructions + 1, true);
    threaded_finish(cpu);
    return reason;
}
