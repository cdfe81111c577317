/* What is found out about a program before it is written as source. A wrong guess here can only
 * make the source harder to read: the bytes never depend on one. */
#pragma once

#include "asm/module.h"
#include "cpu/disassembler.h"

typedef enum {
    MARK_TEXT = 0x01,        /* the byte was assembled, not just reserved */
    MARK_INSTRUCTION = 0x02, /* one starts here */
    MARK_CONSTANT = 0x04,    /* the next of `constants` starts here */
    MARK_TAKEN = 0x08,       /* it belongs to an instruction or an address constant */
    MARK_DATA = 0x10,        /* it is known to be no instruction */
    MARK_SYMBOL = 0x20,      /* one of `labels` is here */
    MARK_TARGET = 0x40,      /* it needs a made-up label */
} Mark;

enum {
    BASE_REGISTERS = 16,
    NO_BASE = MODULE_ADDRESS_LIMIT
};

/* From `address` on, the register holds `base`. */
typedef struct {
    uint32_t address;
    uint8_t base_register;
    uint32_t base;
} BaseChange;

typedef struct {
    const Module *program;
    uint32_t start, end;          /* `start` is on a double word, as START needs */
    uint8_t *bytes;               /* from `start` */
    uint8_t *marks;               /* from `start` to `end` itself */
    ARRAY(const Symbol *) labels; /* those that can be written, by address */
    bool *is_nameable;            /* by section: an external or common that the source can name */
    ARRAY(Relocation) constants;  /* those that can be written, by address */
    ARRAY(BaseChange) base_changes;
} Survey;

Survey survey_program(const Module *program);
void survey_free(Survey *survey);

static inline uint8_t *survey_mark(const Survey *survey, uint32_t address)
{
    return &survey->marks[address - survey->start];
}

static inline const uint8_t *survey_bytes(const Survey *survey, uint32_t address)
{
    return &survey->bytes[address - survey->start];
}

/* Blank common has no name of its own to be addressed by. */
static inline const char *common_label(const Section *common)
{
    return common->name[0] != '\0' ? common->name : "$COMMON";
}

/* Fills `labels` and `is_nameable`. */
void labels_choose(Survey *survey);
/* The program's own label at or nearest below the address, or NULL. */
const Symbol *labels_find(const Survey *survey, uint32_t address);
/* Any address, as a label with perhaps an offset. It marks the labels that it makes up. */
void labels_name(const Survey *survey, uint32_t address, char name[OPERAND_NAME_SIZE]);

/* The base registers as they stand at some address, in a walk up through the program. */
typedef struct {
    const Survey *survey;
    size_t next_change;
    uint32_t bases[BASE_REGISTERS];
    uint32_t declared[BASE_REGISTERS]; /* what the source's USINGs must say: only those needed */
    unsigned needed;                   /* 1 << register, for the instruction in hand */
} Bases;

/* Fills `base_changes`, from the program's USINGs or else from what its instructions do. */
void bases_find(Survey *survey);
Bases bases_begin(const Survey *survey);
/* Walks on to an instruction, and gives it with its operands named. */
Disassembly bases_disassemble(Bases *bases, uint32_t address);
