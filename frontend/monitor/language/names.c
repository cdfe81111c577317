#include "frontend/monitor/language/names.h"

#include <string.h>
#include <strings.h>

#include "frontend/monitor/language/field.h"
#include "frontend/monitor/language/words.h"
#include "frontend/monitor/view.h"
#include "mem/hex.h"
#include "mem/nearest.h"

static const char SUPERVISOR_PREFIX[] = "supervisor.";

const Symbol *name_find(const Machine *machine, const char *name)
{
    const size_t prefix = strlen(SUPERVISOR_PREFIX);
    if (machine_is_supervised(machine) && strncasecmp(name, SUPERVISOR_PREFIX, prefix) == 0) {
        return module_symbol_named(machine->supervisor_index, name + prefix);
    }
    const Symbol *symbol = module_symbol_named(machine->program.index, name);
    Register shadowed;
    if (symbol == NULL && view_is_inside(machine) && !register_find(machine, name, &shadowed)) {
        return module_symbol_named(machine->supervisor_index, name);
    }
    return symbol;
}

static Value dummy_field(const Machine *machine, const Module *module, const Symbol *symbol)
{
    const Psw psw = view_psw(machine);
    const Home home = view_home(machine, psw.address);
    const Shape shape = {symbol->type, symbol->length, symbol->count > 0 ? symbol->count : 1};
    for (size_t i = 0; home.module == module && i < module->usings.count; i++) {
        const Using *using = &module->usings.items[i];
        if (using->base_section == symbol->section && using_holds(using, home.address)) {
            const uint32_t base =
                using->base_register == 0
                    ? 0
                    : machine->cpu.state.general[psw.problem_registers][using->base_register];
            const Integer address = (base + symbol->value - using->base) & ADDRESS_MASK;
            return (Value){VALUE_ADDRESS, address + home.origin - machine_origin(machine),
                           .shape = shape};
        }
    }
    return value_number(symbol->value);
}

Value name_value(const Machine *machine, const Symbol *symbol)
{
    if (symbol->section == NO_SECTION) {
        return value_word(symbol->value);
    }
    const bool own = module_symbol_named(machine->program.index, symbol->name) == symbol;
    const Module *module = own ? &machine->program.module : machine->supervisor;
    if (module->sections.items[symbol->section].kind == SECTION_DUMMY) {
        return dummy_field(machine, module, symbol);
    }
    const uint32_t origin = machine_origin(machine);
    const uint32_t absolute = symbol->value + (own ? origin : 0);
    return (Value){VALUE_ADDRESS, (Integer)absolute - origin,
                   .shape = shape_of_symbol(machine, symbol, absolute)};
}

bool name_is_register(const Machine *machine, const char *text, Register *which)
{
    const bool insisted = *text == '%';
    return register_find(machine, text + insisted, which) &&
           (insisted || which->is_reserved || name_find(machine, text) == NULL);
}

void name_offer_all(const Machine *machine, void (*offer)(void *context, const char *name),
                    void *context)
{
    const Module *module = &machine->program.module;
    for (size_t i = 0; i < module->symbols.count; i++) {
        offer(context, module->symbols.items[i].name);
    }
    register_offer_names(offer, context);
}

static void consider(void *nearest, const char *name)
{
    nearest_consider(nearest, name);
}

bool name_refuse(const Machine *machine, const char *name, Error *error)
{
    Nearest nearest = nearest_to(name);
    name_offer_all(machine, consider, &nearest);
    if (nearest.name == NULL && hex_is_number(name)) {
        return error_set(error, "unknown symbol '%s'; as hex, write 0%s", name, name);
    }
    return refuse_unknown("symbol", name, nearest.name, error);
}
