#include "frontend/panel/model/switches.h"

#include <inttypes.h>

#include "frontend/monitor/view.h"
#include "mem/bytes.h"

/* A register that the switches pick, and which half of it if it has 64 bits. */
typedef struct {
    char name[12];
    uint64_t value;
    bool is_double;
    unsigned shift;
} Picked;

static Picked pick_register(const Switches *switches, const Machine *machine)
{
    const CpuState state = view_state(machine);
    const unsigned number = switches->address % 16;
    const bool problem = switches->selection == SELECT_PROBLEM;
    Picked picked;
    switch (switches->selection) {
    case SELECT_RELOCATION:
        return (Picked){"RELOCATION", .value = state.relocation};
    case SELECT_PSW_LEFT:
    case SELECT_PSW_RIGHT:
        return (Picked){"PSW", psw_pack(&state.psw), true,
                        switches->selection == SELECT_PSW_LEFT ? 32 : 0};
    case SELECT_FLOATING:
        picked = (Picked){"", state.floating[number / 2 % 4], true, number % 2 == 0 ? 32 : 0};
        snprintf(picked.name, sizeof picked.name, "F%u", number & 6);
        return picked;
    default:
        picked = (Picked){.value = state.general[problem][number]};
        snprintf(picked.name, sizeof picked.name, "%c%u", problem ? 'P' : 'S', number);
        return picked;
    }
}

static AddressText storage_place(const Switches *switches, const Machine *machine)
{
    return view_address(machine, machine_absolute_address(machine, switches->address));
}

SwitchWords switches_name(const Switches *switches, const Machine *machine)
{
    SwitchWords words;
    if (switches->selection == SELECT_STORAGE) {
        snprintf(words.text, sizeof words.text, "%s", storage_place(switches, machine).text);
        return words;
    }
    const Picked picked = pick_register(switches, machine);
    const char *half = picked.shift != 0 ? " LEFT" : " RIGHT";
    const bool general = !picked.is_double && switches->selection != SELECT_RELOCATION;
    snprintf(words.text, sizeof words.text, "%s%s%s", general ? "REGISTER " : "", picked.name,
             picked.is_double ? half : "");
    return words;
}

bool switches_read(const Switches *switches, const Machine *machine, uint32_t *word)
{
    if (switches->selection != SELECT_STORAGE) {
        const Picked picked = pick_register(switches, machine);
        *word = (uint32_t)(picked.value >> picked.shift);
        return true;
    }
    const uint32_t address = machine_absolute_address(machine, switches->address);
    if (!storage_holds(&machine->storage, address, sizeof *word)) {
        return false;
    }
    *word = load_be32(machine->storage.bytes + address);
    return true;
}

SwitchWords switches_deposit(const Switches *switches, const Machine *machine)
{
    SwitchWords words;
    if (switches->selection == SELECT_STORAGE) {
        snprintf(words.text, sizeof words.text, "deposit %s X'%08X'",
                 storage_place(switches, machine).text, switches->data);
        return words;
    }
    const Picked picked = pick_register(switches, machine);
    const uint64_t kept = picked.value & ~((uint64_t)UINT32_MAX << picked.shift);
    snprintf(words.text, sizeof words.text, "deposit %%%s 0x%0*" PRIX64, picked.name,
             picked.is_double ? 16 : 8, kept | (uint64_t)switches->data << picked.shift);
    return words;
}
