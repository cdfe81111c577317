/* The handlers for the usual shape of each format: no index, no base, or short operands. */
#include "cpu/threaded/perform.h"

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, ...) \
    SHAPE_OF_##format(ROW_HANDLERS, mnemonic, role1, role2)
#include "cpu/instructions.def"

Handler *const SHAPED_HANDLERS[OP_COUNT][VARIANT_COUNT] = {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, ...) \
    SHAPE_OF_##format(ROW_ENTRIES, mnemonic, role1, role2)
#include "cpu/instructions.def"
};
