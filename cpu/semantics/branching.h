/* Chapter 8: the branches that System/360 has too; and SPM, which undoes a link word. The branch
 * address is taken before any register changes. */
#pragma once

#include "cpu/execution.h"

/* In the RR format, register 0 means no branch. */
INLINE Outcome branch_if(Execution *x, const Operands *o, bool wanted)
{
    if (!wanted || (o->row->format == FORMAT_RR && !o->has_base)) {
        return OUTCOME_NEXT;
    }
    charge(x, x->costs->term[o->row->operation]);
    return OUTCOME_BRANCH;
}

/* Under EX the length code is that of the EX (8.13), which the general interpreter has set. */
INLINE Outcome branch_and_link(Execution *x, const Operands *o)
{
    const Psw *psw = x->psw;
    const uint32_t length_code =
        x->threaded ? instruction_length(o->row->opcode) / 2 : psw->length_code;
    x->r[o->r1] = length_code << 30 | condition_code(x->condition) << 28 |
                  (uint32_t)psw->program_mask << 24 | o->link;
    return branch_if(x, o, true);
}

INLINE Outcome set_program_mask(Execution *x, const Operands *o)
{
    x->condition = condition_from_code(x->r[o->r1] >> 28 & 3);
    x->psw->program_mask = x->r[o->r1] >> 24 & 0xF;
    return OUTCOME_NEXT;
}

INLINE Outcome branch_on_condition(Execution *x, const Operands *o)
{
    return branch_if(x, o, condition_is_in(x->condition, o->r1));
}

INLINE Outcome branch_on_count(Execution *x, const Operands *o)
{
    return branch_if(x, o, --x->r[o->r1] != 0);
}

INLINE bool index_is_high(Execution *x, const Operands *o)
{
    uint32_t index = x->r[o->r1] + x->r[o->r2];
    OPAQUE(index); /* or the compiler copies it */
    const int32_t limit = (int32_t)x->r[o->r2 | 1];
    x->r[o->r1] = index;
    return (int32_t)index > limit;
}

INLINE Outcome branch_on_index_high(Execution *x, const Operands *o)
{
    return branch_if(x, o, index_is_high(x, o));
}

INLINE Outcome branch_on_index_low_or_equal(Execution *x, const Operands *o)
{
    return branch_if(x, o, !index_is_high(x, o));
}
