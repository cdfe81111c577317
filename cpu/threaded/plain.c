/* The handlers that suit any instruction of their row. */
#include "cpu/threaded/perform.h"

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, ...) ROW_HANDLERS(ANY, mnemonic, role1)
#include "cpu/instructions.def"

Handler *const PLAIN_HANDLERS[OP_COUNT][16] = {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, ...) ROW_ENTRIES(ANY, mnemonic, role1)
#include "cpu/instructions.def"
};
