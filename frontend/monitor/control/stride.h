/* Moving forward while counting steps.
 *
 * A step is one of the program's instructions, with all that the machine does before the next: a
 * supervisor call, an interruption that the supervisor handles, a wait. With `into`, or on the bare
 * machine, every instruction is a step. */
#pragma once

#include "frontend/monitor/monitor.h"
#include "frontend/monitor/past/checkpoints.h"

/* One call of the processor. */
typedef struct {
    Moment from;
    StopReason reason;
    uint64_t steps; /* begun */
} Stride;

/* Whether the next thing that the machine does is to begin a step. */
bool stride_at_step(const Machine *machine, bool into);

/* Goes towards `bound`. It begins `most` steps at most, which must be 1 or more, or else works
 * towards the beginning of one. */
Stride stride_steps(Monitor *monitor, Moment bound, bool into, uint64_t most);
/* Goes towards `bound` at full speed, without counting. */
Stride stride_freely(Monitor *monitor, Moment bound);

/* Whether the machine has yet to reach a moment, and still can. */
bool stride_short_of(const Monitor *monitor, Moment bound);
