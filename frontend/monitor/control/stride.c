#include "frontend/monitor/control/stride.h"

#include <sys/param.h>

#include "frontend/monitor/session.h"

bool stride_at_step(const Machine *machine, bool into)
{
    const CpuState *state = &machine->cpu.state;
    return !state->psw.wait && state->halt != HALT_FINISHING &&
           (into || !machine_in_supervisor(machine));
}

Stride stride_steps(Monitor *monitor, Moment bound, bool into, uint64_t most)
{
    Cpu *cpu = &monitor->machine->cpu;
    Stride stride = {.from = moment_of(cpu)};
    const bool counting = stride_at_step(monitor->machine, into);
    const uint64_t limit = stride.from.instructions + (counting ? MIN(most, INT64_MAX) : 1);

    /* Only an interruption leads from the program to the supervisor, or out of a wait. */
    const uint32_t wanted = cpu->stop_on_interruptions;
    cpu->stop_on_interruptions = (1U << INTERRUPTION_COUNT) - 1;
    stride.reason = timeline_run_towards(&monitor->timeline, bound, limit);
    cpu->stop_on_interruptions = wanted;
    stride.steps = counting ? cpu->state.instructions - stride.from.instructions : 0;
    return stride;
}

Stride stride_freely(Monitor *monitor, Moment bound)
{
    Stride stride = {.from = timeline_now(&monitor->timeline)};
    stride.reason = timeline_run_towards(&monitor->timeline, bound, NEVER);
    return stride;
}

bool stride_short_of(const Monitor *monitor, Moment bound)
{
    return !monitor->timeline.lost && moment_before(timeline_now(&monitor->timeline), bound);
}
