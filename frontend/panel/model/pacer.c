#include "frontend/panel/model/pacer.h"

#include <sys/param.h>

#include "frontend/monitor/show/changes.h"
#include "frontend/monitor/view.h"

const char *const SPEED_NAMES[SPEED_COUNT] = {"slow", "real", "full"};

/* In cycles. */
enum {
    SHORTEST_SLICE = 256,
    REAL_TIME_SLICE = 4096,
    LONGEST_SLICE = 1 << 21,
};

/* In the host's seconds. */
static const double TURN = 0.004;
static const double SLICE_AIM = 0.0002;
static const double REAL_TIME_REST = 0.008;
static const double SLOW_STEP = 0.25;
static const double METER_PERIOD = 0.5;

static const Clock *clock_of(const Pacer *pacer)
{
    return &pacer->machine->cpu.state.clock;
}

void pacer_start(Pacer *pacer)
{
    pacer->pace = pacer->meter = pace_start(clock_of(pacer));
    pacer->step_due = pacer->pace.host_start;
    pacer->slice = REAL_TIME_SLICE;
    pacer->rate = 0;
    pacer->hurried = false;
    pacer->slow_changes = (Changes){0};
}

/* Slices of one length would keep finding a loop at the same place. */
static uint64_t vary(Pacer *pacer, uint64_t cycles)
{
    pacer->jitter = pacer->jitter * 1664525 + 1013904223;
    return cycles - ((cycles / 2 * (pacer->jitter >> 16)) >> 16);
}

static void run_slice(Pacer *pacer, uint64_t cycles)
{
    const uint64_t before = clock_of(pacer)->now;
    monitor_advance(pacer->monitor, cycles);
    if (monitor_is_running(pacer->monitor)) {
        const Reading reading = reading_take(pacer->machine, pacer->monitor);
        exposure_add(&pacer->exposure, &reading, clock_of(pacer)->now - before);
    }
}

/* A trace or a condition can make a cycle a thousand times dearer, so slices go by the host's time.
 * False if the turn ended first. */
static bool run_to_cycle(Pacer *pacer, uint64_t goal, uint64_t longest)
{
    const double start = host_seconds();
    for (double now = start; monitor_is_running(pacer->monitor) && clock_of(pacer)->now < goal;) {
        if (now - start > TURN) {
            return false;
        }
        const uint64_t slice = vary(pacer, pacer->slice);
        run_slice(pacer, MIN(slice, goal - clock_of(pacer)->now));
        const double took = host_seconds() - now;
        pacer->slice = took < SLICE_AIM ? MIN(pacer->slice * 2, longest)
                                        : MAX(pacer->slice / 2, SHORTEST_SLICE);
        now += took;
    }
    return true;
}

static double run_in_real_time(Pacer *pacer)
{
    const uint64_t due = pace_cycle_due(&pacer->pace, clock_of(pacer));
    return run_to_cycle(pacer, due, REAL_TIME_SLICE) ? REAL_TIME_REST : 0;
}

static bool is_between_steps(const Machine *machine)
{
    const CpuState *state = &machine->cpu.state;
    return state->psw.wait || state->halt == HALT_FINISHING || machine->io.state.loading ||
           view_is_inside(machine);
}

/* One instruction, or a wait up to the next event. */
static void creep(Pacer *pacer, uint64_t due)
{
    const Clock *clock = clock_of(pacer);
    const uint64_t until = MIN(due, clock_first_of(clock, UINT32_MAX, NULL));
    const bool idle = pacer->machine->cpu.state.psw.wait || pacer->machine->io.state.loading;
    monitor_advance(pacer->monitor, idle && until > clock->now ? until - clock->now : 1);
}

static void take_slow_step(Pacer *pacer)
{
    pacer->pace = pace_start(clock_of(pacer));
    pacer->step_due = pacer->pace.host_start + SLOW_STEP;
    const CpuState before = view_state(pacer->machine);
    monitor_advance(pacer->monitor, 1);
    const CpuState after = view_state(pacer->machine);
    changes_compare_registers(&pacer->slow_changes, &before,
                              is_between_steps(pacer->machine) ? &before : &after);
}

/* Only the program's own instructions are slowed. Waits and supervisor calls take real time. */
static double run_slowly(Pacer *pacer)
{
    const double now = host_seconds();
    if (!is_between_steps(pacer->machine)) {
        if (now >= pacer->step_due) {
            take_slow_step(pacer);
        }
        return is_between_steps(pacer->machine) ? 0 : pacer->step_due - now;
    }
    const uint64_t due = pace_cycle_due(&pacer->pace, clock_of(pacer));
    while (monitor_is_running(pacer->monitor) && is_between_steps(pacer->machine) &&
           clock_of(pacer)->now < due && host_seconds() - now < TURN) {
        creep(pacer, due);
    }
    return REAL_TIME_REST;
}

static void measure_rate(Pacer *pacer)
{
    const Clock *clock = clock_of(pacer);
    if (host_seconds() - pacer->meter.host_start >= METER_PERIOD) {
        const uint64_t start = pacer->meter.guest_start;
        pacer->rate =
            (double)(clock->now - start) / (double)(pace_cycle_due(&pacer->meter, clock) - start);
        pacer->meter = pace_start(clock);
    }
}

double pacer_run(Pacer *pacer)
{
    double rest = 0;
    if (pacer->speed == SPEED_FULL || pacer->hurried) {
        run_to_cycle(pacer, NEVER, LONGEST_SLICE);
    } else {
        rest = pacer->speed == SPEED_REAL ? run_in_real_time(pacer) : run_slowly(pacer);
    }
    measure_rate(pacer);
    return monitor_is_running(pacer->monitor) ? rest : 0;
}
