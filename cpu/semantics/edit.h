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

typedef struct {
    int32_t condition;
    int16_t mark; /* the last place where a digit turned the S switch on, or -1 */
    bool refused;
} Edited;

/* The result is made aside, so that an invalid digit leaves the mask as it was. */
INLINE Edited edit_bytes(const Execution *x, uint8_t *mask, size_t length, const uint8_t *source)
{
    const uint8_t fill = mask[0];
    const uint8_t zone = digit_zone(x);
    const uint8_t first_control = x->psw->ascii ? 0x80 : 0x20;
    uint8_t result[LONGEST_OPERAND];
    result[0] = fill;
    bool s_switch = false;
    unsigned low =
        0xF; /* the low half of the last source byte, while it is a digit still to come */
    int32_t nonzero = 0;
    int16_t mark = -1;

    for (size_t at = 0; at < length; at++) {
        const uint8_t control = mask[at] - first_control;
        if (control >= FIELD_SEPARATOR) {
            if (UNLIKELY(control == FIELD_SEPARATOR)) {
                s_switch = false;
                nonzero = 0;
            }
            result[at] = s_switch ? mask[at] : fill;
            continue;
        }
        unsigned digit = low;
        bool plus = false;
        low = 0xF;
        if (digit > 9) {
            if (!may_read(x, source)) {
                return (Edited){.refused = true};
            }
            digit = *source >> 4;
            low = *source++ & 0xF;
            if (UNLIKELY(digit > 9)) {
                refuse(x, EXCEPTION_DATA, CAUSE_NOT_PACKED, 2);
                return (Edited){.refused = true};
            }
            plus = UNLIKELY(low > 9) && !sign_is_negative(low);
        }
        if (!s_switch && digit != 0) {
            mark = (int16_t)at;
            s_switch = true;
        }
        nonzero |= (int32_t)digit;
        result[at] = s_switch ? zone | digit : fill;
        s_switch = (s_switch || control == SIGNIFICANCE_START) && !plus;
    }
    move_bytes(mask, result, length);
    return (Edited){s_switch ? -nonzero : nonzero, mark, false};
}

/* The same for the threaded interpreter. The loop needs more host registers than a handler has. */
Edited edit_apart(Psw *psw, uint8_t *mask, size_t length, const uint8_t *source);

INLINE Outcome edit_field(Execution *x, const Operands *o, bool marks)
{
    const Edited edited = x->threaded
                              ? edit_apart(x->psw, o->first.bytes, o->first.length, o->second.bytes)
                              : edit_bytes(x, o->first.bytes, o->first.length, o->second.bytes);
    if (UNLIKELY(edited.refused)) {
        return OUTCOME_REFUSED;
    }
    if (marks && edited.mark >= 0) {
        mark_address(x, o, (size_t)edited.mark);
    }
    x->condition = edited.condition;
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
