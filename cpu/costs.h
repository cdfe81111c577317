/* The timing model's formula: from the table of timing.h to what an instruction costs. */
#pragma once

#include "cpu/slot.h"

/* The terms that only the running instruction can tell, worked out in advance. */
typedef struct {
    Cost term[OP_COUNT];
    Cost compared[257]; /* by the number of bytes that CLC examines */
    Cost tested[257];   /* and that TRT does */
    Cost iacw;
    uint64_t interruption_cycles;
    uint64_t fewest_cycles; /* no instruction takes less */
} VariableCosts;

void variable_costs_prepare(VariableCosts *costs, const Timing *timing);

/* What the instruction's own bits decide. */
Cost fixed_cost(const Timing *timing, const Instruction *row, const Slot *slot);
/* An instruction that is fetched, or not even that, and has no row. */
Cost fetch_cost(const Timing *timing, unsigned length);

static inline unsigned shift_steps(uint32_t address)
{
    return ((address & 63) + 3) / 4;
}
