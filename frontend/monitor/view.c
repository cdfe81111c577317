#include "frontend/monitor/view.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "cpu/low_storage.h"
#include "frontend/machine/supervisor.h"
#include "mem/bytes.h"
#include "mem/utf8.h"

bool view_is_parked(const Machine *machine)
{
    const CpuState *state = &machine->cpu.state;
    return machine_in_supervisor(machine) &&
           (state->halt == HALT_HALTED || (state->psw.wait && state->psw.system_mask == 0));
}

bool view_is_inside(const Machine *machine)
{
    return machine_in_supervisor(machine) && !view_is_parked(machine);
}

Psw view_psw(const Machine *machine)
{
    return view_is_parked(machine) ? machine_program_psw(machine) : machine->cpu.state.psw;
}

CpuState view_state(const Machine *machine)
{
    CpuState state = machine->cpu.state;
    if (!view_is_parked(machine)) {
        return state;
    }
    state.psw = machine_program_psw(machine);
    state.relocation = load_be32(machine->storage.bytes + LOW_RELOCATION + 4 * state.psw.key);
    if (state.halt != HALT_HALTED &&
        supervisor_end_block(&machine->storage).reason == END_EXCEPTION) {
        state.exception = state.fault.code;
    }
    return state;
}

void view_set_psw(Machine *machine, Psw psw)
{
    if (view_is_parked(machine)) {
        uint8_t bytes[8];
        store_be64(bytes, psw_pack(&psw));
        const Symbol *saved = module_symbol_named(machine->supervisor_index, "PROGPSW");
        storage_deposit(&machine->storage, saved->value, bytes, sizeof bytes);
    } else if (psw.key != machine->cpu.state.psw.key) {
        cpu_load_psw(&machine->cpu, psw_pack(&psw));
    } else {
        machine->cpu.state.psw = psw;
    }
}

Psw view_old_psw(const Machine *machine, Interruption interruption)
{
    const uint16_t address = INTERRUPTION_CLASSES[interruption].old_psw;
    return psw_unpack(load_be64(machine->storage.bytes + address));
}

Psw view_psw_after_step(const Machine *machine)
{
    const uint32_t taken = machine->cpu.interruptions_taken;
    return taken == 0 ? machine->cpu.state.psw
                      : view_old_psw(machine, (Interruption)__builtin_ctz(taken));
}

Home view_home(const Machine *machine, uint32_t address)
{
    const uint32_t origin = machine_origin(machine);
    if (address < origin) {
        return (Home){machine->supervisor, machine->supervisor_index, address, 0};
    }
    return (Home){&machine->program.module, machine->program.index, address - origin, origin};
}

AddressText view_address(const Machine *machine, uint32_t address)
{
    const Home home = view_home(machine, address);
    AddressText result;
    /* Without a leading zero, a command would take it for decimal. */
    snprintf(result.text, sizeof result.text, "%s0%05X",
             home.module == &machine->program.module ? "" : "@", home.address);
    return result;
}

AddressName view_name(const Machine *machine, uint32_t address)
{
    const Home home = view_home(machine, address);
    return module_address_name(home.index, home.address);
}

Phrase view_line(const Machine *machine, uint32_t address)
{
    const Home home = view_home(machine, address);
    const SourceLine *line = module_line_at(home.index, home.address);
    Phrase phrase = {""};
    if (line != NULL) {
        const char *path = home.module->files.items[line->file].path;
        char *safe = utf8_printable(path, strlen(path));
        snprintf(phrase.text, sizeof phrase.text, "%.300s:%u", safe, line->line);
        free(safe);
    }
    return phrase;
}

Phrase view_label(const Machine *machine, uint32_t address)
{
    const AddressName name = view_name(machine, address);
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s",
             name.text[0] != '\0' ? name.text : view_address(machine, address).text);
    return phrase;
}

Phrase view_place(const Machine *machine, uint32_t address)
{
    const AddressName name = view_name(machine, address);
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, name.text[0] != '\0' ? "%s (%s)" : "%s%s",
             view_address(machine, address).text, name.text);
    return phrase;
}

void view_add_hex(Sentence *sentence, const uint8_t *bytes, uint32_t length)
{
    for (uint32_t i = 0; i < MIN(length, BYTES_SHOWN); i++) {
        sentence_add(sentence, "%02X", bytes[i]);
    }
    sentence_add(sentence, "%s", length > BYTES_SHOWN ? ".." : "");
}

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
        (access == ACCESS_WRITE ? place.role < ROLE_STORED : place.role == ROLE_STORED)) {
        return (Extent){0};
    }
    return (Extent){place.address, place.length != 0 ? place.length : LONGEST_OPERAND};
}

static bool name_in_dummy(const Module *module, int32_t section, uint32_t value,
                          char name[OPERAND_NAME_SIZE])
{
    const Symbol *best = NULL;
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        if (symbol->section == section && symbol->value <= value &&
            (best == NULL || symbol->value >= best->value)) {
            best = symbol;
        }
    }
    if (best != NULL) {
        snprintf(name, OPERAND_NAME_SIZE, value == best->value ? "%.80s" : "%.80s+%u", best->name,
                 value - best->value);
    }
    return best != NULL;
}

/* Only within the field itself: a literal would otherwise be named after whatever lies before it.
 */
static bool name_in_storage(const Home *home, uint32_t address, char name[OPERAND_NAME_SIZE])
{
    const Symbol *symbol = module_symbol_at(home->index, address);
    if (symbol == NULL || address - symbol->value >= MAX(symbol->length * symbol->count, 1)) {
        return false;
    }
    snprintf(name, OPERAND_NAME_SIZE, address == symbol->value ? "%.80s" : "%.80s+%u", symbol->name,
             address - symbol->value);
    return true;
}

static bool name_operand(void *context, Role role, unsigned base, unsigned displacement,
                         char name[OPERAND_NAME_SIZE])
{
    const Home *home = context;
    if (base == 0) {
        return role != ROLE_ADDRESS && name_in_storage(home, displacement, name);
    }
    for (size_t i = 0; i < home->module->usings.count; i++) {
        const Using *using = &home->module->usings.items[i];
        if (using->base_register != base || !using_holds(using, home->address) ||
            using->base_section == NO_SECTION) {
            continue;
        }
        const uint32_t value = using->base + displacement;
        return home->module->sections.items[using->base_section].kind == SECTION_DUMMY
                   ? name_in_dummy(home->module, using->base_section, value, name)
                   : name_in_storage(home, value, name);
    }
    return false;
}

Disassembly view_disassemble(const Machine *machine, uint32_t address)
{
    Home home = view_home(machine, address);
    return disassemble(machine->storage.bytes + address, machine->storage.size - address,
                       view_psw(machine).mode, &(OperandNamer){name_operand, &home});
}
