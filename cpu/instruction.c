#include "cpu/instruction.h"

#include <stddef.h>

/* The short words of instructions.def. */
enum {
    P = IS_PRIVILEGED,
    F = NEEDS_FLOAT,
    D = NEEDS_DIRECT,
    U = NOT_IN_IBM_MODE,
    N = ON_9400,
    I = OPTIONAL_I2,
    IO = IS_IO,

    CC_ = 0x0,
    CC_01 = 0xC,
    CC_02 = 0xA,
    CC_012 = 0xE,
    CC_013 = 0xD,
    CC_023 = 0xB,
    CC_123 = 0x7,
    CC_0123 = 0xF,

    EXECUTE = 1 << EXCEPTION_EXECUTE,
    SPEC = 1 << EXCEPTION_SPECIFICATION,
    BLOCK = 1 << EXCEPTION_ADDRESSING | SPEC,
    IACW = BLOCK | 1 << EXCEPTION_PROTECTION | 1 << EXCEPTION_INDIRECT_SPECIFICATION |
           1 << EXCEPTION_INDIRECT_ADDRESSING,
    DATA = 1 << EXCEPTION_DATA,
    OVER = 1 << EXCEPTION_FIXED_OVERFLOW,
    DIVIDE = 1 << EXCEPTION_FIXED_DIVIDE,
    D_OVER = 1 << EXCEPTION_DECIMAL_OVERFLOW,
    D_DIVIDE = 1 << EXCEPTION_DECIMAL_DIVIDE,
    E_OVER = 1 << EXCEPTION_EXPONENT_OVERFLOW,
    E_UNDER = 1 << EXCEPTION_EXPONENT_UNDERFLOW,
    E_BOTH = E_OVER | E_UNDER,
    SIG = 1 << EXCEPTION_SIGNIFICANCE,
    F_DIVIDE = 1 << EXCEPTION_FLOATING_DIVIDE,
};

const Instruction INSTRUCTIONS[OP_COUNT] = {
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, size, flags, codes, exceptions, \
                    cycles, term, term_cycles, section, meaning, name)                      \
    {#mnemonic,                                                                             \
     OP_##mnemonic,                                                                         \
     opcode,                                                                                \
     FORMAT_##format,                                                                       \
     {ROLE_##role1, ROLE_##role2},                                                          \
     size,                                                                                  \
     flags,                                                                                 \
     CC_##codes,                                                                            \
     exceptions,                                                                            \
     cycles,                                                                                \
     TERM_##term,                                                                           \
     term_cycles,                                                                           \
     section,                                                                               \
     name},
#include "cpu/instructions.def"
};

const ExtendedMnemonic EXTENDED_MNEMONICS[EXTENDED_MNEMONIC_COUNT] = {
    {"B", 15}, {"NOP", 0},  {"BH", 2}, {"BL", 4}, {"BE", 8}, {"BNH", 13}, {"BNL", 11}, {"BNE", 7},
    {"BO", 1}, {"BNO", 14}, {"BZ", 8}, {"BM", 4}, {"BP", 2}, {"BNZ", 7},  {"BNM", 11}, {"BNP", 13},
};

const Instruction *instruction_by_opcode(uint8_t opcode, Mode mode)
{
    static const Instruction *const rows[256] = {
#define INSTRUCTION(mnemonic, opcode, ...) [opcode] = &INSTRUCTIONS[OP_##mnemonic],
#include "cpu/instructions.def"
    };
    return opcode == OPCODE_9400_AI && mode == MODE_9400 ? &INSTRUCTIONS[OP_AI] : rows[opcode];
}

uint32_t instruction_exceptions(const Instruction *instruction)
{
    if (instruction->flags & ONLY_9400) {
        return 1 << EXCEPTION_OPERATION;
    }
    uint32_t exceptions = instruction->exceptions;
    for (size_t operand = 0; operand < 2; operand++) {
        const Role role = instruction->roles[operand];
        exceptions |= role_is_storage(role)                     ? IACW
                      : role == ROLE_PAIR || role == ROLE_FLOAT ? SPEC
                                                                : 0;
    }
    if (instruction->flags & (NEEDS_FLOAT | NEEDS_DIRECT | NOT_IN_IBM_MODE)) {
        exceptions |= 1 << EXCEPTION_OPERATION;
    }
    if (instruction->flags & IS_PRIVILEGED) {
        exceptions |= 1 << EXCEPTION_PRIVILEGED_OPERATION;
    }
    return exceptions;
}
