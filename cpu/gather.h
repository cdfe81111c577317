/* How the threaded interpreter finds an instruction's operands: quickly, or not at all. */
#pragma once

#include "cpu/execution.h"
#include "cpu/window.h"

/* What a performer knows of its instruction beyond the row. */
typedef enum {
    SHAPE_ANY,
    SHAPE_NO_INDEX,
    SHAPE_NO_BASE,  /* a shift by its displacement */
    SHAPE_INDIRECT, /* IO or ID is on */
    SHAPE_COUNT,
} Shape;

/* What stays fixed while the threaded interpreter runs. */
typedef struct {
    Windows windows;
    uint32_t branch_offset;
    bool unaligned;
    const Slot *slots;
} View;

INLINE bool any_marks(const uint8_t *bytes, size_t length, bool length_is_size)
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

/* Takes the absolute address of an IACW to the one at the end of its chain. `offset` gets what
 * the last IACW added. */
INLINE bool follow_chain(Execution *x, const View *view, uint32_t *address, uint32_t *offset)
{
    const Window *readable = &view->windows.origin;
    for (unsigned count = 0; count < IACW_CHAIN_LIMIT; count++) {
        const uint32_t place = (*address - readable->run.address) & ADDRESS_MASK;
        if (UNLIKELY(place % 4 != 0 || place >= readable->run.size)) {
            return false;
        }
        const uint32_t iacw = load_be32(readable->bytes + place);
        *offset = iacw & IACW_RELATIVE ? x->cpu->state.relocation & RELOCATION_OFFSET : 0;
        *address = iacw + *offset;
        charge(x, x->costs->iacw);
        if (LIKELY(!(iacw & (IACW_RESERVED | IACW_INDIRECT))) || (iacw & IACW_RESERVED)) {
            return !(iacw & IACW_RESERVED);
        }
    }
    return false;
}

/* `sum` is base and displacement. */
INLINE bool find_field(Execution *x, const View *view, const Slot *slot, const Instruction *row,
                       Shape shape, unsigned operand, uint32_t sum, uint32_t index, Field *field)
{
    const Role role = row->roles[operand - 1];
    const Window *window = role == ROLE_ORIGIN     ? &view->windows.origin
                           : role == ROLE_EXAMINED ? &view->windows.examined
                                                   : &view->windows.stored;
    const uint32_t size = shape == SHAPE_INDIRECT ? window->run.size : window->direct_size;
    uint32_t place = sum + window->bias;
    if (shape == SHAPE_INDIRECT && window->direct_size == 0) {
        uint32_t offset = 0;
        sum += window->offset;
        if (UNLIKELY(!follow_chain(x, view, &sum, &offset))) {
            return false;
        }
        place = sum - window->run.address;
        sum -= offset | window->offset;
    }
    place = (place + index) & ADDRESS_MASK;
    const uint32_t length = operand_length(row, slot, operand);
    const bool length_is_size = row->size != 0 && row->format != FORMAT_RS;
    if (row->size > 1 && UNLIKELY(place & (row->size - 1)) &&
        (!view->unaligned || place + length > size)) {
        return false;
    }
    /* A window ends on every boundary, so an aligned item that starts in it ends in it. */
    if (UNLIKELY(length_is_size ? place >= size : place + length > size)) {
        return false;
    }
    field->bytes = window->bytes + place;
    field->length = length;
    field->address = sum;
    return role == ROLE_ORIGIN || role == ROLE_EXAMINED ||
           LIKELY(!any_marks(field->bytes, length, length_is_size));
}

INLINE uint32_t slot_address(const View *view, const Slot *slot)
{
    return (uint32_t)((size_t)(slot - view->slots) * 2);
}

/* False if the instruction is for the general interpreter. */
INLINE bool gather(Execution *x, const View *view, const Slot *slot, const Instruction *row,
                   Shape shape, Operands *o)
{
    const uint32_t sum = slot->displacement + (shape == SHAPE_NO_BASE ? 0 : x->r[slot->base]);
    const uint32_t index = row->format == FORMAT_RX && shape != SHAPE_NO_INDEX ? x->r[slot->r2] : 0;
    operands_in_hand(x, slot, row, sum + index, o);
    if (row->format == FORMAT_SHIFT) {
        o->has_base = shape != SHAPE_NO_BASE;
    }
    o->link = (slot_address(view, slot) + instruction_length(row->opcode) - view->branch_offset) &
              ADDRESS_MASK;
    if (UNLIKELY(scans_for_sign(row->operation, x->cpu->state.psw.mode))) {
        return false;
    }
    const uint32_t sum1 = row_is_ss(row) ? x->r[slot->first.base] + slot->first.displacement : sum;
    if (role_is_storage(row->roles[0]) &&
        !find_field(x, view, slot, row, shape, 1, sum1, 0, &o->first)) {
        return false;
    }
    if (role_is_storage(row->roles[1]) &&
        !find_field(x, view, slot, row, shape, 2, sum, index, &o->second)) {
        return false;
    }
    if (has_value_in_storage(row)) {
        o->value = field_value(o->second, row->size);
    }
    return true;
}
