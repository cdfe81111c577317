/* Corrects the address constants of a module that has been placed. */
#include <stdlib.h>

#include "asm/link/link.h"

/* All the relocations of one constant, summed. */
typedef struct {
    int64_t shift;
    int own_addresses; /* how many of the module's own went into it, less those subtracted */
} Change;

/* A constant of three or four bytes holds any address, and may carry flags above it. In a shorter
 * one, an address of the module's own is unsigned, and an offset from an external is signed. */
static bool still_fits(uint32_t value, unsigned bits, Change change)
{
    const int64_t range = 1LL << bits;
    const bool is_signed = change.own_addresses <= 0;
    const int64_t result = value - (is_signed && value >= range / 2 ? range : 0) + change.shift;
    return bits >= 24 || (result < range && result >= (is_signed ? -range / 2 : 0));
}

static void apply(Link *link, size_t module, const Relocation *place, Change change)
{
    const Placement placement = link->placements[module][place->section];
    Section *section = &link->program.sections.items[placement.section];
    const uint32_t address = place->address + placement.shift;
    const unsigned bits = place->is_displacement ? 12 : 8 * place->length;
    const uint32_t mask = UINT32_MAX >> (32 - bits);
    const uint32_t field = section_load(section, address, place->length);
    if (!still_fits(field & mask, bits, change)) {
        link_problem(link,
                     "%s: error: the address constant at %06X has only %u bits, too few for its "
                     "linked value",
                     link->modules[module].name, place->address, bits);
    }
    section_store(section, address, place->length,
                  (field & ~mask) | ((field + (uint32_t)change.shift) & mask));
}

static void keep(Link *link, size_t module, Relocation relocation)
{
    const Placement placement = link->placements[module][relocation.section];
    relocation.section = placement.section;
    relocation.address += placement.shift;
    relocation.target = link_placement(link, module, relocation.target).section;
    if (relocation.target != NO_SECTION) {
        ARRAY_APPEND(&link->program.relocations, relocation);
    }
}

void link_relocate(Link *link, size_t module)
{
    const Module *owner = &link->modules[module];
    Relocation *sorted = module_sorted_relocations(owner);
    Change change = {0};
    for (size_t i = 0; i < owner->relocations.count; i++) {
        const Relocation *next = &sorted[i];
        const int64_t sign = next->subtract ? -1 : 1;
        change.shift += sign * link->placements[module][next->target].shift;
        change.own_addresses +=
            owner->sections.items[next->target].kind == SECTION_EXTERNAL ? 0 : (int)sign;
        keep(link, module, *next);
        if (i + 1 == owner->relocations.count || relocation_compare(next, next + 1) != 0) {
            apply(link, module, next, change);
            change = (Change){0};
        }
    }
    free(sorted);
}
