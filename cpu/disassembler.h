/* One instruction in the assembler's own notation, from the instruction table. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cpu/instruction.h"

enum {
    OPERAND_NAME_SIZE = 96
};

/* Gives a name such as "TOTAL+2" to what a base register and displacement address; false leaves
 * them as numbers. */
typedef struct {
    bool (*name)(void *context, Role role, unsigned base, unsigned displacement,
                 char name[OPERAND_NAME_SIZE]);
    void *context;
} OperandNamer;

typedef struct {
    const Instruction *instruction; /* NULL if the bytes are none, and so are shown as a DC */
    unsigned length;                /* of the bytes that it stands for */
    bool is_exact; /* it assembles to these very bytes: no unused bit is set, no register illegal */
    char mnemonic[8];
    char operands[2 * OPERAND_NAME_SIZE + 32];
} Disassembly;

/* `available` is at least 1. `namer` may be NULL. */
Disassembly disassemble(const uint8_t *bytes, size_t available, Mode mode,
                        const OperandNamer *namer);

typedef struct {
    char text[sizeof(Disassembly)];
} InstructionText;

/* Both fields: "AP TOTAL(4),RATE(3)", the mnemonic padded to `width` before its blank. */
InstructionText disassembly_text(const Disassembly *disassembly, int width);
