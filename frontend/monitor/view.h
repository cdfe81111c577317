/* The machine in its user's terms: the program's own addresses, names and source. Addresses given
 * to these functions are absolute. */
#pragma once

#include "cpu/disassembler.h"
#include "frontend/machine/sentence.h"

/* Whether the supervisor has halted or ended on the program's behalf. The user then sees the
 * program, as it stood when it left off. */
bool view_is_parked(const Machine *machine);
/* Whether the user sees the supervisor at work. */
bool view_is_inside(const Machine *machine);
Psw view_psw(const Machine *machine);
/* The processor's state, with that PSW. */
CpuState view_state(const Machine *machine);
void view_set_psw(Machine *machine, Psw psw);

/* Just after a step: the PSW as its instruction left it, before any interruption. */
Psw view_psw_after_step(const Machine *machine);

/* The module that an address belongs to, the program's or the supervisor's, and its address there.
 */
typedef struct {
    const Module *module;
    const ModuleIndex *index;
    uint32_t address;
    uint32_t origin;
} Home;

Home view_home(const Machine *machine, uint32_t address);

typedef struct {
    char text[12];
} AddressText;

/* Such that it can be pasted into a command: "0001A4", or "@000400" outside the program. */
AddressText view_address(const Machine *machine, uint32_t address);
/* "CALC+C", or empty. */
AddressName view_name(const Machine *machine, uint32_t address);
/* The same, but of several at the address it prefers the field of this length. */
AddressName view_field_name(const Machine *machine, uint32_t address, uint32_t length);
/* That, or else the address. */
AddressName view_label(const Machine *machine, uint32_t address, uint32_t length);

typedef struct {
    char text[320];
} Phrase;

/* "pay.asm:41", or empty. */
Phrase view_line(const Machine *machine, uint32_t address);
/* "0001A4 (CALC+C)". */
Phrase view_place(const Machine *machine, uint32_t address);

enum {
    BYTES_SHOWN = 16
};

/* That many at most, and ".." if there are more. */
void view_add_hex(Sentence *sentence, const uint8_t *bytes, uint32_t length);

/* The bytes at an address, with zeros for those past the end of storage. */
void view_fetch(const Machine *machine, uint32_t address, uint8_t bytes[LONGEST_INSTRUCTION]);
/* Turns the bytes of an EX into those of its subject, for a processor in that state. */
bool view_subject(const Machine *machine, const Cpu *cpu, uint8_t bytes[LONGEST_INSTRUCTION]);
/* The storage that operand 1 or 2 of the next instruction, or of its subject, refers to in that
 * way. Its length is 0 if there is none. */
Extent view_operand(const Machine *machine, unsigned operand, Access access);
/* Operands are named as the program's USINGs allow. The address must exist. */
Disassembly view_disassemble(const Machine *machine, uint32_t address);

static inline bool using_holds(const Using *using, uint32_t address)
{
    return address - using->address < using->length;
}

static inline bool symbol_covers(const Symbol *symbol, uint32_t address)
{
    const uint64_t size = (uint64_t)symbol->length * (symbol->count > 0 ? symbol->count : 1);
    return address == symbol->value || address - symbol->value < size;
}
