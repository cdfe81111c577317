/* The handlers that suit any instruction of their row. */
#include "cpu/threaded/perform.h"

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, ...) \
    ROW_HANDLERS(ANY, mnemonic, role1, role2)
#include "cpu/instructions.def"

Handler *const PLAIN_HANDLERS[OP_COUNT][VARIANT_COUNT] = {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, ...) \
    ROW_ENTRIES(ANY, mnemonic, role1, role2)
#include "cpu/instructions.def"
};
