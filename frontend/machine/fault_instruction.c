#include "frontend/machine/fault_instruction.h"

#include <stdlib.h>
#include <string.h>

#include "cpu/disassembler.h"
#include "mem/utf8.h"

static const char BLANKS[] = " \t";

/* The statement that is this very instruction, unaltered since it was loaded. */
static const SourceLine *find_statement(const Machine *machine)
{
    const Fault *fault = &machine->cpu.state.fault;
    const uint32_t address = machine_program_address(machine, fault->instruction_address);
    const SourceLine *line = module_line_at(machine->program.index, address);
    const unsigned length = instruction_length(fault->instruction[0]);
    if (line == NULL || line->address != address || fault->executed) {
        return NULL;
    }
    const Section *section = &machine->program.module.sections.items[line->section];
    const bool same =
        section->bytes != NULL && section_holds(section, address, length) &&
        memcmp(section->bytes + (address - section->address), fault->instruction, length) == 0;
    return same ? line : NULL;
}

/* Up to the first blank outside quotes. That of L'NAME opens none. */
static size_t operands_length(const char *text)
{
    bool quoted = false;
    size_t i = 0;
    for (; text[i] != '\0' && (quoted || strchr(BLANKS, text[i]) == NULL); i++) {
        const bool is_attribute = !quoted && i > 0 && strchr("Ll", text[i - 1]) != NULL;
        quoted ^= text[i] == '\'' && !is_attribute;
    }
    return i;
}

static bool add_statement(Sentence *words, const char *statement, const char *mnemonic)
{
    const char *operation = statement + strcspn(statement, BLANKS);
    operation += strspn(operation, BLANKS);
    const size_t length = strlen(mnemonic);
    if (strcspn(operation, BLANKS) != length || strncasecmp(operation, mnemonic, length) != 0) {
        return false;
    }
    const char *operands = operation + length + strspn(operation + length, BLANKS);
    sentence_add(words, "%s %.*s", mnemonic, (int)operands_length(operands), operands);
    return true;
}

static bool add_source(Sentence *words, const Machine *machine, const char *mnemonic)
{
    const SourceLine *line = find_statement(machine);
    size_t length = 0;
    const char *text =
        line != NULL ? module_source_text(machine->program.index, line->file, line->line, &length)
                     : NULL;
    if (text == NULL) {
        return false;
    }
    char *statement = utf8_printable(text, length);
    const bool added = add_statement(words, statement, mnemonic);
    free(statement);
    return added;
}

Sentence fault_instruction_text(const Machine *machine)
{
    const Fault *fault = &machine->cpu.state.fault;
    const Disassembly disassembly =
        disassemble(fault->instruction, LONGEST_INSTRUCTION, fault->mode, NULL);
    Sentence words = {""};
    if (!add_source(&words, machine, disassembly.mnemonic)) {
        sentence_add(&words, "%s", disassembly_text(&disassembly, 0).text);
    }
    return words;
}

/* Unless the PSW still stands behind the instruction, an interruption has put it away. */
static Psw psw_at_fault(const Machine *machine)
{
    const CpuState *state = &machine->cpu.state;
    return state->psw.address - state->fault.instruction_address <= LONGEST_INSTRUCTION
               ? state->psw
               : machine_old_psw(machine, INTERRUPTION_PROGRAM);
}

bool fault_divisor_is_zero(const Machine *machine)
{
    const Fault *fault = &machine->cpu.state.fault;
    if (instruction_length(fault->instruction[0]) == 2) {
        const RegisterSet set = psw_at_fault(machine).problem_registers;
        return machine->cpu.state.general[set][fault->instruction[1] & 0xF] == 0;
    }
    if (fault->length == 0 || !storage_holds(&machine->storage, fault->address, fault->length)) {
        return false;
    }
    const uint8_t *bytes = machine->storage.bytes + fault->address;
    uint8_t bits =
        bytes[fault->length - 1] & (fault->code == EXCEPTION_DECIMAL_DIVIDE ? 0xF0 : 0xFF);
    for (uint32_t i = 0; i + 1 < fault->length; i++) {
        bits |= bytes[i];
    }
    return bits == 0;
}
