/* 7.8 and 7.9: ED and EDMK, after table 7-1. */
#pragma once

#include "cpu/semantics/character.h"
#include "cpu/semantics/decimal.h"

/* Above the digit select byte, which is 20 in EBCDIC and 80 in ASCII. */
typedef enum {
    DIGIT_SELECT,
    SIGNIFICANCE_START,
    FIELD_SEPARATOR,
} EditControl;

/* The result is made aside, so that an invalid digit leaves the mask as it was. */
INLINE Outcome edit_field(Execution *x, const Operands *o, bool marks)
{
    const uint8_t *mask = o->first.bytes;
    const uint8_t *source = o->second.bytes;
    const uint8_t fill = mask[0];
    const uint8_t zone = digit_zone(x);
    const uint8_t first_control = x->cpu->state.psw.ascii ? 0x80 : 0x20;
    uint8_t result[LONGEST_OPERAND];
    result[0] = fill;
    bool s_switch = false;
    bool in_low_half = false;
    unsigned nonzero = 0;
    size_t mark = SIZE_MAX;

    for (size_t at = 0; at < o->first.length; at++) {
        const uint8_t control = mask[at] - first_control;
        if (control > FIELD_SEPARATOR) {
            result[at] = fill ^ ((fill ^ mask[at]) & -s_switch);
            continue;
        }
        if (control == FIELD_SEPARATOR) {
            result[at] = fill;
            s_switch = false;
            nonzero = 0;
            continue;
        }
        if (!may_read(x, source)) {
            return OUTCOME_REFUSED;
        }
        const uint8_t low = *source & 0xF;
        const uint8_t digit = in_low_half ? low : *source >> 4;
        if (UNLIKELY(digit > 9)) {
            return refuse(x, EXCEPTION_DATA, CAUSE_NOT_PACKED, 2);
        }
        /* Where the first significant digit falls is chance, so the host gets no branch on it. */
        const bool significant = s_switch | (digit != 0);
        mark += (at - mark) * (significant != s_switch);
        nonzero |= digit;
        result[at] = fill ^ ((fill ^ (zone | digit)) & -significant);
        s_switch = significant;
        s_switch |= control == SIGNIFICANCE_START;
        s_switch &= !sign_is_positive(low);
        in_low_half = !in_low_half & (low <= 9);
        source += !in_low_half;
    }

    move_bytes(o->first.bytes, result, o->first.length);
    if (marks && mark != SIZE_MAX) {
        mark_address(x, o, mark);
    }
    x->condition = s_switch ? -(Condition)nonzero : nonzero;
    return OUTCOME_NEXT;
}

INLINE Outcome edit(Execution *x, const Operands *o)
{
    return edit_field(x, o, false);
}

INLINE Outcome edit_and_mark(Execution *x, const Operands *o)
{
    return edit_field(x, o, true);
}
