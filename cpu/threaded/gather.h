/* How the threaded interpreter finds an instruction's operands: quickly, or not at all. */
#pragma once

#include "cpu/threaded/context.h"
#include "cpu/threaded/shape.h"

INLINE bool length_is_size(const Instruction *row)
{
    return row->size != 0 && row->format != FORMAT_RS && row->operation != OP_LPSW;
}

INLINE bool is_aligned(const Instruction *row, size_t address)
{
    return row->size <= 1 || address % row->size == 0;
}

INLINE bool is_marked(const uint8_t *bytes, size_t length)
{
    const uint8_t *marks = bytes + MARKS_DISTANCE;
    uint64_t found = 0;
    if (__builtin_constant_p(length) && length <= 8 && (length & (length - 1)) == 0) {
        memcpy(&found, marks, length);
        return found != 0;
    }
    for (; length > 8; marks += 8, length -= 8) {
        found |= load_be64(marks);
    }
    return (found | load_le64(marks) << (-8 * length & 63)) != 0;
}

/* A window ends on every boundary, so an aligned item that starts in it ends in it. */
INLINE bool fits(const Instruction *row, size_t place, const Field *field, const Window *window)
{
    return (length_is_size(row) ? place : place + field->length - 1) < window->size;
}

INLINE size_t place_in(const Window *window, uint32_t sum)
{
    size_t place = (sum + window->bias) & ADDRESS_MASK;
    OPAQUE(place); /* or the compiler keeps the sum as well */
    return place;
}

INLINE bool find_in_window(const Window *window, const Instruction *row, uint32_t sum, Field *field)
{
    const size_t place = place_in(window, sum);
    if (UNLIKELY(!is_aligned(row, place)) || UNLIKELY(!fits(row, place, field, window))) {
        return false;
    }
    field->bytes = window->bytes + place;
    return true;
}

/* A store need look at the marks only if it goes below the unmarked window. Short fields so often
 * do that it does not pay to try that first. */
INLINE bool find_to_store(const Windows *windows, const Instruction *row, Shape shape, uint32_t sum,
                          Field *field)
{
    if (shape == SHAPE_SHORT) {
        return find_in_window(&windows->stored, row, sum, field) &&
               LIKELY(!is_marked(field->bytes, field->length));
    }
    size_t place = place_in(&windows->unmarked, sum);
    if (UNLIKELY(!is_aligned(row, place))) {
        return false;
    }
    if (UNLIKELY(!fits(row, place, field, &windows->unmarked))) {
        const size_t below = windows->below_unmarked;
        place = (place + below) & ADDRESS_MASK;
        if (UNLIKELY(!fits(row, place, field, &windows->stored)) ||
            UNLIKELY(is_marked(windows->stored.bytes + place, field->length))) {
            return false;
        }
        place -= below;
    }
    field->bytes = windows->unmarked.bytes + (ptrdiff_t)place;
    return true;
}

INLINE bool find_quickly(const Windows *windows, const Instruction *row, Shape shape, Role role,
                         uint32_t sum, Field *field)
{
    if (role_stores(role)) {
        return find_to_store(windows, row, shape, sum, field);
    }
    return find_in_window(role == ROLE_ORIGIN ? &windows->origin : &windows->examined, row, sum,
                          field);
}

/* A program's storage may lie in more runs than the one that it has a window on. */
INLINE bool is_open(const Context *context, uint32_t address, uint32_t length, Access access)
{
    const Run run = access == ACCESS_READ ? context->windows.readable : context->windows.writable;
    return LIKELY(((address - run.address) & ADDRESS_MASK) + length <= run.size) ||
           windows_would_allow(context->cpu, address, length, access);
}

/* Takes the address of an IACW to the one at the end of its chain. `offset` gets what the last
 * IACW added. */
INLINE bool follow_chain(Execution *x, const Context *context, uint32_t *address, uint32_t *offset)
{
    for (unsigned count = 0; count < IACW_CHAIN_LIMIT; count++) {
        if (UNLIKELY(*address % 4 != 0 || !is_open(context, *address, 4, ACCESS_READ))) {
            return false;
        }
        const uint32_t iacw = load_be32(x->cpu->storage->bytes + *address);
        *offset = iacw_offset(iacw, x->cpu->state.relocation);
        *address = (iacw + *offset) & ADDRESS_MASK;
        charge(x, x->costs->iacw);
        if (LIKELY(!(iacw & (IACW_RESERVED | IACW_INDIRECT))) || (iacw & IACW_RESERVED)) {
            return !(iacw & IACW_RESERVED);
        }
    }
    return false;
}

/* For an operand that is indirect, unaligned or outside its window. */
INLINE bool find_carefully(Execution *x, const Context *context, const Instruction *row, Role role,
                           uint32_t index, Field *field)
{
    const uint32_t relocation = x->cpu->state.relocation;
    const bool is_origin = role == ROLE_ORIGIN;
    const uint32_t offset =
        relocation_offset(relocation, is_origin ? RELOCATION_RO : RELOCATION_RD);
    uint32_t address = (field->address + offset) & ADDRESS_MASK;
    if (relocation & (is_origin ? RELOCATION_IO : RELOCATION_ID)) {
        uint32_t last_offset = 0;
        if (UNLIKELY(!follow_chain(x, context, &address, &last_offset))) {
            return false;
        }
        field->address = address - (last_offset | offset);
    }
    address = (address + index) & ADDRESS_MASK;
    field->bytes = x->cpu->storage->bytes + address;
    return LIKELY(is_aligned(row, address) || x->cpu->config.unaligned) &&
           is_open(context, address, field->length,
                   role_stores(role) ? ACCESS_WRITE : ACCESS_READ) &&
           (!role_stores(role) || LIKELY(!is_marked(field->bytes, field->length)));
}

/* `sum` is base and displacement. */
INLINE bool find_field(Execution *x, const Context *context, const Slot *slot,
                       const Instruction *row, Shape shape, unsigned operand, uint32_t sum,
                       uint32_t index, Field *field)
{
    const Role role = row->roles[operand - 1];
    if (!role_is_storage(role)) {
        return true;
    }
    field->length = operand_length(row, slot, operand);
    field->address = sum;
    if (shape == SHAPE_SHORT && !has_open_end(row) && field->length > SHORT_OPERAND) {
        __builtin_unreachable();
    }
    return shape == SHAPE_CAREFUL
               ? find_carefully(x, context, row, role, index, field)
               : find_quickly(&context->windows, row, shape, role, sum + index, field);
}

/* A slot serves every PSW, so what depends on the PSW is looked at here. */
INLINE bool psw_allows(const Psw *psw, Operation operation)
{
    if (operation == OP_SLM || operation == OP_SSTM) {
        return !psw->problem_state && !psw->problem_registers;
    }
    return operation == OP_LPSW ? !psw->problem_state : !scans_for_sign(operation, psw->mode);
}

/* False if the instruction needs more care. */
INLINE bool gather(Execution *x, const Context *context, const Slot *slot, const Instruction *row,
                   Shape shape, Operands *o)
{
    const uint32_t sum = slot->displacement + (shape == SHAPE_NO_BASE ? 0 : x->r[slot->base]);
    const uint32_t sum1 = row_is_ss(row) ? x->r[slot->first.base] + slot->first.displacement : sum;
    const uint32_t index = row->format == FORMAT_RX && shape != SHAPE_NO_INDEX ? x->r[slot->r2] : 0;
    operands_in_hand(x, slot, row, sum + index, o);
    if (row->operation == OP_BXH || row->operation == OP_BXLE) {
        OPAQUE(o->r2); /* or the compiler works out the limit's register as a byte */
    }
    o->has_base &= shape != SHAPE_NO_BASE;
    o->link =
        (slot->address + instruction_length(row->opcode) - context->branch_offset) & ADDRESS_MASK;
    if (UNLIKELY(!psw_allows(x->psw, row->operation)) ||
        UNLIKELY(!find_field(x, context, slot, row, shape, 1, sum1, 0, &o->first)) ||
        UNLIKELY(!find_field(x, context, slot, row, shape, 2, sum, index, &o->second))) {
        return false;
    }
    if (has_value_in_storage(row)) {
        o->value = field_value(o->second, row->size);
    }
    return true;
}
