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

INLINE bool length_is_size(const Instruction *row)
{
    return row->size != 0 && row->format != FORMAT_RS;
}

INLINE bool any_marks(const uint8_t *bytes, size_t length, const Instruction *row)
{
    const uint8_t *marks = bytes + MARKS_DISTANCE;
    uint64_t found = 0;
    if (length_is_size(row)) {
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

/* `place` is the operand's distance from the start of a window of that size. */
INLINE bool fits(const View *view, const Instruction *row, uint32_t place, uint32_t length,
                 uint32_t size)
{
    if (row->size > 1 && UNLIKELY(place & (row->size - 1))) {
        return view->unaligned && place + length <= size;
    }
    /* A window ends on every boundary, so an aligned item that starts in it ends in it. */
    return length_is_size(row) ? place < size : place + length <= size;
}

/* `sum` is base and displacement. */
INLINE bool find_field(Execution *x, const View *view, const Slot *slot, const Instruction *row,
                       Shape shape, unsigned operand, uint32_t sum, uint32_t index, Field *field)
{
    const Role role = row->roles[operand - 1];
    const bool stores = role == ROLE_STORED || role == ROLE_UPDATED;
    const Windows *windows = &view->windows;
    field->length = operand_length(row, slot, operand);
    field->address = sum;
    uint32_t place = (sum + index + windows->unmarked.bias) & ADDRESS_MASK;
    if (stores && LIKELY(fits(view, row, place, field->length, windows->unmarked.direct_size))) {
        field->bytes = windows->unmarked.bytes + place;
        return true;
    }
    const Window *window = stores                ? &windows->stored
                           : role == ROLE_ORIGIN ? &windows->origin
                                                 : &windows->examined;
    place = sum + window->bias;
    if (shape == SHAPE_INDIRECT && window->direct_size == 0) {
        uint32_t address = sum + window->offset;
        uint32_t offset = 0;
        if (UNLIKELY(!follow_chain(x, view, &address, &offset))) {
            return false;
        }
        place = address - window->run.address;
        field->address = address - (offset | window->offset);
    }
    place = (place + index) & ADDRESS_MASK;
    if (UNLIKELY(!fits(view, row, place, field->length,
                       shape == SHAPE_INDIRECT ? window->run.size : window->direct_size))) {
        return false;
    }
    field->bytes = window->bytes + place;
    return !stores || LIKELY(!any_marks(field->bytes, field->length, row));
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
