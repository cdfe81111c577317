/* How the threaded interpreter finds an instruction's operands: quickly, or not at all. */
#pragma once

#include "cpu/execution.h"
#include "cpu/window.h"

/* What a handler knows of its instruction beyond the row. */
typedef enum {
    SHAPE_ANY,
    SHAPE_ONE_REGISTER, /* the address has a base or an index but not both; it is in Slot.base */
    SHAPE_NO_REGISTER,  /* the address is its displacement */
    SHAPE_COUNT,
} Shape;

/* What stays fixed while the threaded interpreter runs. */
typedef struct {
    Windows windows;
    uint32_t branch_offset;
    uint32_t boundaries; /* all ones, or zero if operands need no alignment */
    const Slot *slots;
} View;

INLINE bool any_marks(const uint8_t *bytes, uint32_t length, bool length_is_size)
{
    const uint8_t *marks = bytes + MARKS_DISTANCE;
    uint64_t found = 0;
    if (length_is_size) {
        memcpy(&found, marks, length);
        return found != 0;
    }
    for (; length > 8; marks += 8, length -= 8) {
        found |= load_be64(marks);
    }
    return (found | load_be64(marks) >> (64 - 8 * length)) != 0;
}

INLINE bool find_field(const View *view, const Slot *slot, Form form, unsigned operand,
                       uint32_t sum, Field *field)
{
    const Role role = operand == 1 ? form.role1 : form.role2;
    const Window *window = role == ROLE_ORIGIN     ? &view->windows.origin
                           : role == ROLE_EXAMINED ? &view->windows.examined
                                                   : &view->windows.stored;
    const uint32_t length = operand_length(form, slot, operand);
    const bool length_is_size = form.size != 0 && form.format != FORMAT_RS;
    const uint32_t place = (sum + window->bias) & ADDRESS_MASK;
    if (form.size > 1 && UNLIKELY(place & (form.size - 1))) {
        if (view->boundaries || place + length > window->size) {
            return false;
        }
    }
    /* A window ends on every boundary, so an aligned item that starts in it ends in it. */
    if (UNLIKELY(length_is_size ? place >= window->size : place + length > window->size)) {
        return false;
    }
    *field = (Field){window->bytes + place, length, sum};
    return !((role == ROLE_STORED || role == ROLE_UPDATED) &&
             UNLIKELY(any_marks(field->bytes, length, length_is_size)));
}

INLINE uint32_t address_sum(const Execution *x, const Slot *slot, Form form, Shape shape)
{
    if (shape == SHAPE_NO_REGISTER || instruction_length(form.opcode) == 2) {
        return slot->displacement;
    }
    const uint32_t sum = x->r[slot->base] + slot->displacement;
    return form.format == FORMAT_RX && shape == SHAPE_ANY ? sum + x->r[slot->r2] : sum;
}

INLINE uint32_t slot_address(const View *view, const Slot *slot)
{
    return (uint32_t)(slot - view->slots) * 2;
}

/* False if the general interpreter must take the instruction. */
INLINE bool gather(const Execution *x, const View *view, const Slot *slot, Form form, Shape shape,
                   Operands *o)
{
    const uint32_t sum = address_sum(x, slot, form, shape);
    *o = operands_in_hand(x, slot, form, sum);
    if (form.format == FORMAT_SHIFT) {
        o->has_base = shape != SHAPE_NO_REGISTER;
    }
    if (form.role2 == ROLE_BRANCH) {
        o->link =
            (slot_address(view, slot) + instruction_length(form.opcode) - view->branch_offset) &
            ADDRESS_MASK;
    }
    if (scans_for_sign(form.operation, x->cpu->state.psw.mode)) {
        return false;
    }
    const uint32_t sum1 =
        form_is_ss(form) ? x->r[slot->first.base] + slot->first.displacement : sum;
    if ((role_is_storage(form.role1) && !find_field(view, slot, form, 1, sum1, &o->first)) ||
        (role_is_storage(form.role2) && !find_field(view, slot, form, 2, sum, &o->second))) {
        return false;
    }
    if (has_value_in_storage(form)) {
        o->value = field_value(o->second, form.size);
    }
    return true;
}
