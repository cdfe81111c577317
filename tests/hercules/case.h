/* One case of the comparison with Hercules: a machine state and an instruction to try on it.
 *
 * Both machines run from the instruction to their first interruption: the instruction's own, or
 * that of the SVCs that follow it and lie wherever it may branch. driver.asm knows this layout. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "tests/support/random.h"

enum {
    LANDING = 0x1000, /* SVCs, up to the code */
    CODE = 0x1100,
    SUBJECT = CODE + 8, /* of EX */
    ARENA = 0x2640,     /* for the operands; it crosses from one block into the next */
    ARENA_SIZE = 896,
    READ_ONLY = 0x4000, /* 4K of zeros under another key */
    UNREADABLE = 0x5000,
    FIRST_RECORD = 0x10000,
    STORAGE_SIZE = 0xF00000,
    CASE_KEY = 1,
    SVC_OPCODE = 0x0A,
};

/* All big-endian. The driver replaces the state with what the instruction left. */
typedef struct {
    uint8_t psw[8]; /* System/370's basic-control form; afterwards the old PSW */
    uint8_t svc;    /* afterwards, whether the interruption was an SVC */
    uint8_t spare[7];
    uint8_t code[16];
    uint8_t general[16][4];
    uint8_t floating[4][8];
    uint8_t arena[ARENA_SIZE];
} Record;

_Static_assert(sizeof(Record) == 1024, "driver.asm steps through the records by 1024");

/* What the operands must be like to be interesting. */
typedef enum {
    KIND_FIXED,
    KIND_PAIR,   /* operand 1 is an even register */
    KIND_DIVIDE, /* and the dividend is mostly in range */
    KIND_FLOAT,
    KIND_SHIFT,
    KIND_DOUBLE_SHIFT,
    KIND_BRANCH,
    KIND_MULTIPLE,
    KIND_IMMEDIATE,
    KIND_CHARACTERS,
    KIND_TABLE,
    KIND_EDIT,
    KIND_DIGITS, /* two lengths, and no check of the digits */
    KIND_DECIMAL,
    KIND_PRODUCT,
    KIND_CONVERT,
    KIND_EXECUTE,
} Kind;

typedef struct {
    const char *mnemonic;
    uint8_t opcode;
    Kind kind;
    uint8_t size; /* of an RX or RS instruction's storage operand */
} SharedOpcode;

typedef struct {
    uint32_t address, length;
} Field;

typedef struct {
    const SharedOpcode *opcode; /* under EX, that of the subject */
    bool executed;
    bool unaligned;
    Field fields[2]; /* the storage operands */
    Record record;
} Case;

/* The numbers go round the shared opcodes in turn. */
Case case_generate(uint64_t seed, uint64_t number);

const SharedOpcode *shared_opcode(uint64_t number);

static inline bool field_in_arena(Field field)
{
    return field.address >= ARENA && field.address + field.length <= ARENA + ARENA_SIZE;
}

static inline bool fields_meet(Field first, Field second)
{
    return first.address < second.address + second.length &&
           second.address < first.address + first.length;
}

/* Gives the instruction's operands values that suit it. */
void case_choose_values(Case *test, Random *random, const uint8_t *instruction);

/* What our processor makes of a case, in the form that the driver leaves. */
typedef struct Ours Ours;

Ours *ours_open(void);
void ours_close(Ours *ours);
Record ours_run(Ours *ours, const Case *test);

/* Where the manual makes the machine differ from System/370, this turns Hercules's result into
 * the right one and names the rule. Otherwise it gives NULL. */
const char *apply_deliberate_difference(const Case *test, Record *result);
