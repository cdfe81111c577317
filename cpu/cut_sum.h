/* Programs written for 31-bit machines add with LA, which keeps only 24 bits here, and so go wrong
 * without any exception. The threaded interpreter can watch for that, so that the user is told. */
#pragma once

#include "cpu/slot.h"

/* An LA that adds nothing is the usual way to clear a first byte. */
static inline bool cut_sum_is_watched(const Cpu *cpu, const Slot *slot)
{
    return cpu->cut_sum.is_watching && slot->operation == OP_LA && cpu->state.psw.problem_state &&
           (slot->displacement != 0 || (slot->base != ZERO_REGISTER && slot->r2 != ZERO_REGISTER));
}

/* A first byte of X'40' or more is rather that of a link, a marked address or a negative number. */
static inline bool cut_sum_is_likely(uint32_t sum)
{
    return sum > ADDRESS_MASK && sum < UINT32_C(0x40000000);
}
