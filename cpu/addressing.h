/* How an instruction's operand addresses come about: base, displacement and index, relocation,
 * and chains of IACWs. Nothing here changes the machine, so a debugger may ask too. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "cpu/instruction.h"
#include "mem/storage.h"

typedef struct Cpu Cpu;
typedef struct Slot Slot;

/* The relocation register (figure 3-2). */
enum {
    RELOCATION_RI = 0x10000000,
    RELOCATION_ID = 0x08000000,
    RELOCATION_RD = 0x04000000,
    RELOCATION_IO = 0x02000000,
    RELOCATION_RO = 0x01000000,
    RELOCATION_OFFSET = 0x00FFF000,
};

#define IACW_RESERVED UINT32_C(0xFC000000)

enum {
    IACW_RELATIVE = 0x02000000,
    IACW_INDIRECT = 0x01000000,
    IACW_CHAIN_LIMIT = 8,
};

/* What one of the R flags adds to an address. */
static inline uint32_t relocation_offset(uint32_t relocation, uint32_t flag)
{
    return relocation & flag ? relocation & RELOCATION_OFFSET : 0;
}

/* What an IACW adds to the address that it holds. */
static inline uint32_t iacw_offset(uint32_t iacw, uint32_t relocation)
{
    return iacw & IACW_RELATIVE ? relocation & RELOCATION_OFFSET : 0;
}

typedef struct {
    uint32_t address; /* absolute */
    uint32_t word;    /* zero if it could not be read */
} Iacw;

typedef struct {
    Role role;
    uint8_t base_register, index_register; /* 0 is none */
    uint32_t base, index, displacement;
    uint32_t offset; /* what relocation added to the final address */
    unsigned iacw_count;
    Iacw iacws[IACW_CHAIN_LIMIT];
    Exception exception; /* from the chain, whose last IACW is then at fault */
    uint32_t address;    /* final and absolute */
    uint32_t
        length; /* in bytes; 0 for a branch, and where the data decides: TR's table, ED's source */
} OperandAddress;

/* Works out operand 1 or 2 of an instruction as the machine now stands. False if that operand
 * is no address. Whether the operand itself exists, is aligned and is open to the key is left
 * to the caller. */
bool addressing_explain(const Cpu *cpu, const uint8_t instruction[LONGEST_INSTRUCTION],
                        unsigned operand, OperandAddress *result);

/* The same, for an instruction that is already decoded. */
bool addressing_resolve(const Cpu *cpu, const Slot *slot, unsigned operand, OperandAddress *result);

/* The addressing or protection exception, if any, of a reference under the PSW's key. An operand
 * wraps round from the top of the address space to 0. */
Exception addressing_check(const Cpu *cpu, uint32_t address, uint32_t length, Access access);
