/* The part of an instruction's row that says where its operands are. The threaded interpreter
 * passes it as a constant, so the compiler makes from one description the code for each row. */
#pragma once

#include "cpu/slot.h"

#define INLINE static inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

typedef struct {
    Operation operation;
    uint8_t opcode;
    Format format;
    Role role1, role2;
    uint8_t size;
} Form;

enum {
    LONGEST_OPERAND = 256,
    TABLE_SIZE = 256,
};

INLINE Form form_of(const Instruction *row)
{
    return (Form){row->operation, row->opcode,   row->format,
                  row->roles[0],  row->roles[1], row->size};
}

INLINE bool form_is_ss(Form form)
{
    return form.format == FORMAT_SS1 || form.format == FORMAT_SS2;
}

INLINE unsigned register_count(unsigned first, unsigned last)
{
    return ((last - first) & 15) + 1;
}

/* Whether the data decides how much of operand 2 is read. */
INLINE bool has_open_end(Form form)
{
    return form.operation == OP_TR || form.operation == OP_TRT || form.operation == OP_ED ||
           form.operation == OP_EDMK;
}

/* The length of storage operand 1 or 2; the most that it can be, if it has an open end. */
INLINE uint32_t operand_length(Form form, const Slot *slot, unsigned operand)
{
    if (operand == 2 && (form.operation == OP_TR || form.operation == OP_TRT)) {
        return TABLE_SIZE;
    }
    if (form_is_ss(form)) {
        return (operand == 2 && form.format == FORMAT_SS2 ? slot->r2 : slot->r1) + 1U;
    }
    if (form.operation == OP_LCS) {
        return 4 * (slot->r1 + 1U);
    }
    if (form.format == FORMAT_RS) {
        return 4 * register_count(slot->r1, slot->r2);
    }
    return form.operation == OP_LPSW ? 8 : form.size;
}
