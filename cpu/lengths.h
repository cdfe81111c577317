/* How long an instruction's storage operands are. */
#pragma once

#include "cpu/hints.h"
#include "cpu/slot.h"

enum {
    LONGEST_OPERAND = 256,
    TABLE_SIZE = 256,
};

INLINE bool row_is_ss(const Instruction *row)
{
    return row->format == FORMAT_SS1 || row->format == FORMAT_SS2;
}

INLINE unsigned register_count(unsigned first, unsigned last)
{
    return ((last - first) & 15) + 1;
}

/* Whether the data decides how much of operand 2 is read. */
INLINE bool has_open_end(const Instruction *row)
{
    return row->operation == OP_TR || row->operation == OP_TRT || row->operation == OP_ED ||
           row->operation == OP_EDMK;
}

/* The length of storage operand 1 or 2; the most that it can be, if it has an open end. */
INLINE uint32_t operand_length(const Instruction *row, const Slot *slot, unsigned operand)
{
    if (operand == 2 && (row->operation == OP_TR || row->operation == OP_TRT)) {
        return TABLE_SIZE;
    }
    if (row_is_ss(row)) {
        return (operand == 2 && row->format == FORMAT_SS2 ? slot->r2 : slot->r1) + 1U;
    }
    if (row->operation == OP_LCS) {
        return 4 * (slot->r1 + 1U);
    }
    if (row->format == FORMAT_RS) {
        return 4 * register_count(slot->r1, slot->r2);
    }
    return row->operation == OP_LPSW ? 8 : row->size;
}
