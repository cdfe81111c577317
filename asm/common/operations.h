/* The words that may stand in the operation field without being defined. */
#pragma once

#include "asm/common/arena.h"
#include "asm/common/name_table.h"
#include "cpu/instruction.h"

typedef enum {
    /* Carried out as the source is read. */
    DIRECTIVE_COPY,
    DIRECTIVE_ICTL,
    DIRECTIVE_ISEQ,
    /* Carried out by the expander. */
    DIRECTIVE_ACTR,
    DIRECTIVE_AGO,
    DIRECTIVE_AIF,
    DIRECTIVE_DO,
    DIRECTIVE_ENDO,
    DIRECTIVE_GBL,
    DIRECTIVE_GOTO,
    DIRECTIVE_LABEL,
    DIRECTIVE_LCL,
    DIRECTIVE_MACRO,
    DIRECTIVE_MEND,
    DIRECTIVE_MEXIT,
    DIRECTIVE_MNOTE,
    DIRECTIVE_NAME,
    DIRECTIVE_PNOTE,
    DIRECTIVE_PROC,
    DIRECTIVE_SET,
    /* Carried out by the generator. */
    DIRECTIVE_ASCII,
    DIRECTIVE_CCW,
    DIRECTIVE_CNOP,
    DIRECTIVE_COM,
    DIRECTIVE_CSECT,
    DIRECTIVE_DC,
    DIRECTIVE_DROP,
    DIRECTIVE_DS,
    DIRECTIVE_DSECT,
    DIRECTIVE_EBCDIC,
    DIRECTIVE_EJECT,
    DIRECTIVE_END,
    DIRECTIVE_ENTRY,
    DIRECTIVE_EQU,
    DIRECTIVE_EXTRN,
    DIRECTIVE_LTORG,
    DIRECTIVE_MODE,
    DIRECTIVE_ORG,
    DIRECTIVE_POP,
    DIRECTIVE_PRINT,
    DIRECTIVE_PUNCH,
    DIRECTIVE_PUSH,
    DIRECTIVE_REPRO,
    DIRECTIVE_SPACE,
    DIRECTIVE_START,
    DIRECTIVE_TITLE,
    DIRECTIVE_USING,
    MACHINE_INSTRUCTION,
    DIRECTIVE_COUNT,
    FIRST_GENERATOR_DIRECTIVE = DIRECTIVE_ASCII,
} Directive;

typedef enum {
    TRAIT_NO_LABEL = 0x01,
    TRAIT_EXTENSION = 0x02,   /* no part of the OS/4 language */
    TRAIT_WRITTEN_OUT = 0x04, /* replacement may not build it (13.3.2) */
    TRAIT_BLANKS = 0x08,      /* its operand may have blanks inside parentheses */
    TRAIT_NO_OPERAND = 0x20,  /* so whatever follows is a remark */
    TRAIT_MASKED = 0x10,      /* an extended mnemonic, which implies operand 1 */
} Trait;

/* What a set symbol may hold. */
typedef enum {
    SET_ANY,
    SET_ARITHMETIC,
    SET_BINARY,
    SET_CHARACTER,
} SetType;

typedef struct {
    const char *name;
    Directive directive;
    uint8_t traits;
    uint8_t variant; /* a SetType; an extended mnemonic's mask; whether an external is weak */
    const Instruction *instruction;
} OperationCode;

/* Fills the table with an OperationCode for each word. */
void operations_define(NameTable *table, Arena *arena);

static inline bool operation_is(const OperationCode *operation, Directive directive)
{
    return operation != NULL && operation->directive == directive;
}

static inline bool operation_takes_operand(const OperationCode *operation)
{
    return !(operation->traits & TRAIT_NO_OPERAND);
}

/* OS/4's own conditional assembly: SET, GOTO, PROC, NAME and the rest. */
static inline bool operation_is_unknown_to_ibm(const OperationCode *operation)
{
    return operation->directive > DIRECTIVE_ISEQ &&
           operation->directive < FIRST_GENERATOR_DIRECTIVE &&
           !(operation->traits & TRAIT_EXTENSION);
}
