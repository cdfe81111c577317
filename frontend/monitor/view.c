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

Psw view_psw_after_step(const Machine *machine)
{
    const uint32_t taken = machine->cpu.interruptions_taken;
    return taken == 0 ? machine->cpu.state.psw
                      : machine_old_psw(machine, (Interruption)__builtin_ctz(taken));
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

AddressName view_field_name(const Machine *machine, uint32_t address, uint32_t length)
{
    const Home home = view_home(machine, address);
    const Symbol *field = module_field_at(home.index, home.address, length);
    AddressName name = view_name(machine, address);
    if (field != NULL) {
        snprintf(name.text, sizeof name.text, "%.80s", field->name);
    }
    return name;
}

AddressName view_label(const Machine *machine, uint32_t address, uint32_t length)
{
    AddressName name = view_field_name(machine, address, length);
    if (name.text[0] == '\0') {
        snprintf(name.text, sizeof name.text, "%s", view_address(machine, address).text);
    }
    return name;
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
