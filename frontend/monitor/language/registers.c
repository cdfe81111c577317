#include "frontend/monitor/language/registers.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "frontend/monitor/view.h"

static const struct {
    const char *name;
    unsigned first_bit, bits;
} PSW_FIELDS[] = {
    {"psw.system_mask", 0, 16}, {"psw.registers", 13, 1},    {"psw.wait", 14, 1},
    {"psw.problem", 15, 1},     {"psw.ascii", 16, 1},        {"psw.mode", 17, 2},
    {"psw.key", 20, 4},         {"psw.code", 24, 8},         {"psw.ilc", 32, 2},
    {"psw.cc", 34, 2},          {"psw.program_mask", 36, 4}, {"psw.address", 40, 24},
};

static bool find_general(const Machine *machine, const char *name, Register *found)
{
    const int letter = tolower((unsigned char)name[0]);
    if ((letter != 'r' && letter != 's') || !isdigit((unsigned char)name[1])) {
        return false;
    }
    char *end;
    const unsigned long number = strtoul(name + 1, &end, 10);
    if (*end != '\0' || number > 15 || (name[1] == '0' && name[2] != '\0')) {
        return false;
    }
    const bool problem = letter == 'r' && view_psw(machine).problem_registers;
    *found = (Register){(problem ? STATE_P0 : STATE_R0) + number, .is_reserved = letter == 'r'};
    return true;
}

bool register_find(const Machine *machine, const char *name, Register *found)
{
    if (find_general(machine, name, found)) {
        return true;
    }
    for (StateField field = 0; field < STATE_FIELD_COUNT; field++) {
        if (strcasecmp(name, STATE_FIELDS[field].key) == 0) {
            const bool reserved = field == STATE_IA || field == STATE_CC || field == STATE_CYCLES;
            *found = (Register){field, .is_reserved = reserved};
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(PSW_FIELDS); i++) {
        if (strcasecmp(name, PSW_FIELDS[i].name) == 0) {
            const unsigned bits = PSW_FIELDS[i].bits;
            *found = (Register){STATE_PSW, 64 - PSW_FIELDS[i].first_bit - bits, bits, false};
            return true;
        }
    }
    return false;
}

void register_offer_names(void (*offer)(void *context, const char *name), void *context)
{
    for (StateField field = 0; field < STATE_FIELD_COUNT; field++) {
        offer(context, STATE_FIELDS[field].key);
    }
    for (size_t i = 0; i < COUNT_OF(PSW_FIELDS); i++) {
        offer(context, PSW_FIELDS[i].name);
    }
}

static uint64_t part_mask(Register which)
{
    return (UINT64_C(1) << which.bits) - 1;
}

Value register_get(const Machine *machine, Register which)
{
    const CpuState state = view_state(machine);
    const uint64_t bits = state_field_get(&state, which.field);
    if (which.bits != 0) {
        return value_number((bits >> which.shift) & part_mask(which));
    }
    if (which.field == STATE_IA) {
        return (Value){VALUE_ADDRESS, (Integer)bits - machine_origin(machine),
                       .shape = {'I', 2, 1}};
    }
    if (which.field >= STATE_R0 && which.field < STATE_F0) {
        return value_word((uint32_t)bits);
    }
    return value_number(bits);
}

static bool check_fit(Register which, Value value, Error *error)
{
    if (which.field > STATE_RELOCATION) {
        return error_set(error, "%s cannot be altered", STATE_FIELDS[which.field].key);
    }
    const uint64_t largest = which.bits != 0 ? part_mask(which) : STATE_FIELDS[which.field].largest;
    const bool may_be_negative = largest >= ADDRESS_MASK;
    if (!value_fits(value, (unsigned)__builtin_popcountll(largest)) ||
        (value.integer < 0 && !may_be_negative)) {
        return error_set(error, "%s does not fit in %d bits", value_decimal(value).text,
                         __builtin_popcountll(largest));
    }
    return true;
}

bool register_set(Machine *machine, Register which, Value value, Error *error)
{
    if (!check_fit(which, value, error)) {
        return false;
    }
    uint64_t bits = (uint64_t)value.integer;
    if (which.field > STATE_CC) {
        state_field_set(&machine->cpu.state, which.field, bits);
        return true;
    }
    CpuState state = view_state(machine);
    if (which.bits != 0) {
        bits = (psw_pack(&state.psw) & ~(part_mask(which) << which.shift)) |
               (bits & part_mask(which)) << which.shift;
    } else if (which.field == STATE_IA) {
        bits = machine_absolute_address(machine, (uint32_t)bits);
    }
    state_field_set(&state, which.field, bits);
    view_set_psw(machine, state.psw);
    return true;
}
