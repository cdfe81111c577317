/* How the threaded interpreter gathers an instruction's operands, or gives up. */
#pragma once

#include "cpu/threaded/find_carefully.h"
#include "cpu/threaded/find_quickly.h"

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
