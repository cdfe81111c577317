/* Subroutine calls, followed as they are made. The machine has no stack, so this is the only way to
 * know them whatever the program's linkage convention.
 *
 * A call is a BAL, BALR or BALE that branches, other than round its own parameters. A return is a
 * branch through a register to where a call left off, or a little beyond. Breakpoints on all such
 * instructions let the code between them run at full speed. */
#pragma once

#include "frontend/monitor/control/stride.h"

enum {
    CALL_DEPTH_LIMIT = 4096 /* beyond it the oldest are forgotten */
};

typedef struct {
    uint32_t site, target, way_back; /* absolute */
} Call;

/* Zero is an empty one. */
typedef struct {
    ARRAY(Call) stack; /* the outermost first */
    bool escaped;      /* there has been a return from a call that was made before these */
    ARRAY(uint32_t) linkages;
    bool scanned, armed;
} Calls;

void calls_free(Calls *calls);

/* Finds the instructions that may call or return. calls_run does it if it has not been done. */
void calls_scan(Calls *calls, const Machine *machine, bool into);

/* stride_steps, of one step. */
Stride calls_step(Monitor *monitor, Calls *calls, Moment bound, bool into);
/* Runs as far as the next call or return, or makes it. It leaves breakpoints for calls_disarm. */
Stride calls_run(Monitor *monitor, Calls *calls, Moment bound, bool into);
void calls_disarm(Calls *calls, Cpu *cpu);
