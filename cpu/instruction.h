/* The instruction table. Its rows are in instructions.def, and feed the decoder, the interpreter,
 * the timing model, the assembler, the disassembler and the reference page. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "cpu/exception.h"
#include "cpu/psw.h"

/* How the operands are written. */
typedef enum {
    FORMAT_RR,    /* r1,r2 */
    FORMAT_R1,    /* r1: SPM */
    FORMAT_R2,    /* r2: LBR */
    FORMAT_I,     /* i: SVC */
    FORMAT_RX,    /* r1,d2(x2,b2) */
    FORMAT_RS,    /* r1,r3,d2(b2) */
    FORMAT_SHIFT, /* r1,d2(b2) */
    FORMAT_SI,    /* d1(b1),i2 */
    FORMAT_S,     /* d1(b1) */
    FORMAT_SS1,   /* d1(l,b1),d2(b2) */
    FORMAT_SS2,   /* d1(l1,b1),d2(l2,b2) */
} Format;

/* What an operand is, and so which relocation flags govern it. */
typedef enum {
    ROLE_NONE,
    ROLE_GENERAL,   /* a general register */
    ROLE_PAIR,      /* the even register of a pair */
    ROLE_FLOAT,     /* floating-point register 0, 2, 4 or 6 */
    ROLE_MASK,      /* the condition codes to branch on */
    ROLE_IMMEDIATE, /* held in the instruction */
    ROLE_ADDRESS,   /* an address used as a number, never relocated */
    ROLE_BRANCH,    /* RI */
    ROLE_ORIGIN,    /* RO, IO; read */
    ROLE_EXAMINED,  /* RD, ID; only read, though a destination */
    ROLE_STORED,    /* RD, ID; written */
    ROLE_UPDATED,   /* RD, ID; read and written */
} Role;

typedef enum {
    IS_PRIVILEGED = 0x01,
    NEEDS_FLOAT = 0x02,  /* the floating-point feature */
    NEEDS_DIRECT = 0x04, /* the direct control feature */
    NOT_IN_IBM_MODE = 0x08,
    ON_9400 = 0x10,   /* the 9400/9480 has it too */
    ONLY_9400 = 0x20, /* an operation exception here */
    OPTIONAL_I2 = 0x40,
    IS_IO = 0x80,
} InstructionFlag;

/* What an instruction's time varies with. */
typedef enum {
    TERM_NONE,
    TERM_TAKEN,     /* once, if it branches */
    TERM_SHIFT,     /* each four places shifted, or part of four */
    TERM_REGISTERS, /* each register moved */
    TERM_BYTES,     /* each byte of operand 1 */
    TERM_EXAMINED,  /* each byte of operand 1 up to the one that ends the instruction */
    TERM_DIGITS,    /* each digit of the longer operand */
    TERM_PRODUCT,   /* each digit of operand 2 for each word of operand 1 */
} Term;

typedef enum {
#define INSTRUCTION(mnemonic, ...) OP_##mnemonic,
#include "cpu/instructions.def"
    OP_COUNT,
} Operation;

typedef struct {
    const char *mnemonic;
    Operation operation;
    uint8_t opcode;
    Format format;
    Role roles[2];       /* operands 1 and 2 */
    uint8_t size;        /* of a fixed-length storage operand, which is also its boundary; else 0 */
    uint8_t flags;       /* InstructionFlag */
    uint8_t codes;       /* the condition codes that it sets, as a branch mask: 8 is code 0 */
    uint32_t exceptions; /* its own; see instruction_exceptions */
    uint16_t cycles;     /* execution alone; timing.h adds the storage requests */
    Term term;
    uint16_t term_cycles;
    const char *section; /* of UP-7935; empty where the manual lacks the instruction */
    const char *name;
} Instruction;

extern const Instruction INSTRUCTIONS[OP_COUNT];

enum {
    LONGEST_INSTRUCTION = 6,
    OPCODE_9400_AI = 0x93, /* AI in the 9400-compatible mode, and TS in the others */
};

/* In bytes; the first two bits of any opcode give it. */
static inline unsigned instruction_length(uint8_t opcode)
{
    return opcode < 0x40 ? 2 : opcode < 0xC0 ? 4 : 6;
}

static inline bool role_is_storage(Role role)
{
    return role >= ROLE_ORIGIN;
}

static inline bool role_stores(Role role)
{
    return role == ROLE_STORED || role == ROLE_UPDATED;
}

/* NULL if there is none. The result may still be one that this machine or mode refuses. */
const Instruction *instruction_by_opcode(uint8_t opcode, Mode mode);

/* Every exception that the instruction can raise, as a set of 1 << Exception. */
uint32_t instruction_exceptions(const Instruction *instruction);

/* The other spellings of BC and BCR (table 8-1), the usual one for each mask first. */
typedef struct {
    const char *mnemonic; /* for BC; with an R behind it, for BCR */
    uint8_t mask;
} ExtendedMnemonic;

enum {
    EXTENDED_MNEMONIC_COUNT = 16
};

extern const ExtendedMnemonic EXTENDED_MNEMONICS[EXTENDED_MNEMONIC_COUNT];
