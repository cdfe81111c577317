/* The view of an instruction: its bytes, its operands and their names. */
#include <stdio.h>

#include "frontend/monitor/view.h"
#include "mem/bytes.h"

void view_fetch(const Machine *machine, uint32_t address, uint8_t bytes[LONGEST_INSTRUCTION])
{
    for (uint32_t i = 0; i < LONGEST_INSTRUCTION; i++) {
        bytes[i] = address + i < machine->storage.size ? machine->storage.bytes[address + i] : 0;
    }
}

bool view_subject(const Machine *machine, const Cpu *cpu, uint8_t bytes[LONGEST_INSTRUCTION])
{
    const CpuState *state = &cpu->state;
    OperandAddress subject;
    if (bytes[0] != INSTRUCTIONS[OP_EX].opcode || !addressing_explain(cpu, bytes, 2, &subject) ||
        subject.exception != EXCEPTION_NONE) {
        return false;
    }
    const unsigned r1 = bytes[1] >> 4;
    view_fetch(machine, subject.address, bytes);
    bytes[1] |= r1 != 0 ? (uint8_t)state->general[state->psw.problem_registers][r1] : 0;
    return true;
}

Extent view_operand(const Machine *machine, unsigned operand, Access access)
{
    enum {
        LONGEST_OPERAND = 256
    };
    uint8_t bytes[LONGEST_INSTRUCTION];
    view_fetch(machine, machine->cpu.state.psw.address, bytes);
    view_subject(machine, &machine->cpu, bytes);
    OperandAddress place;
    if (!addressing_explain(&machine->cpu, bytes, operand, &place) ||
        !role_is_storage(place.role) || place.exception != EXCEPTION_NONE ||
        (access == ACCESS_WRITE ? !role_stores(place.role) : place.role == ROLE_STORED)) {
        return (Extent){0};
    }
    return (Extent){place.address, place.length != 0 ? place.length : LONGEST_OPERAND};
}

/* The instruction whose operands are being named. */
typedef struct {
    Home home;
    uint8_t bytes[LONGEST_INSTRUCTION];
    const Instruction *instruction;
} Naming;

/* It tells apart fields that begin at one address. */
static uint32_t operand_length(const Naming *naming, unsigned base, unsigned displacement)
{
    const uint8_t lengths = naming->bytes[1];
    const bool is_first = load_be16(naming->bytes + 2) == (base << 12 | displacement);
    switch (naming->instruction->format) {
    case FORMAT_SS1:
        return lengths + 1U;
    case FORMAT_SS2:
        return (is_first ? lengths >> 4 : lengths & 0xF) + 1U;
    default:
        return naming->instruction->size;
    }
}

static const Symbol *field_of_dummy(const Module *module, int32_t section, uint32_t value)
{
    const Symbol *best = NULL;
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        if (symbol->section == section && symbol->value <= value &&
            (best == NULL || symbol->value >= best->value)) {
            best = symbol;
        }
    }
    return best;
}

static const Using *find_using(const Home *home, unsigned base)
{
    for (size_t i = 0; i < home->module->usings.count; i++) {
        const Using *using = &home->module->usings.items[i];
        if (using->base_register == base && using_holds(using, home->address) &&
            using->base_section != NO_SECTION) {
            return using;
        }
    }
    return NULL;
}

static bool name_operand(void *context, Role role, unsigned base, unsigned displacement,
                         char name[OPERAND_NAME_SIZE])
{
    const Naming *naming = context;
    const Home *home = &naming->home;
    const Using *using = find_using(home, base);
    if (base != 0 ? using == NULL : role == ROLE_ADDRESS || displacement == 0) {
        return false;
    }
    const uint32_t value = displacement + (base != 0 ? using->base : 0);
    const Symbol *symbol =
        base != 0 && home->module->sections.items[using->base_section].kind == SECTION_DUMMY
            ? field_of_dummy(home->module, using->base_section, value)
            : module_field_at(home->index, value, operand_length(naming, base, displacement))
                  ?: module_symbol_at(home->index, value);
    /* A literal, or a plain number, would otherwise be named after whatever lies before it. */
    if (symbol == NULL || (!symbol_covers(symbol, value) && (role != ROLE_BRANCH || base == 0)) ||
        (symbol->type == 'J' && base == 0)) {
        return false;
    }
    snprintf(name, OPERAND_NAME_SIZE, value == symbol->value ? "%.80s" : "%.80s+%u", symbol->name,
             value - symbol->value);
    return true;
}

Disassembly view_disassemble(const Machine *machine, uint32_t address)
{
    const Mode mode = view_psw(machine).mode;
    Naming naming = {.home = view_home(machine, address)};
    view_fetch(machine, address, naming.bytes);
    naming.instruction = instruction_by_opcode(naming.bytes[0], mode);
    return disassemble(machine->storage.bytes + address, machine->storage.size - address, mode,
                       &(OperandNamer){name_operand, &naming});
}
