#include "devices/configuration.h"

#include <stdlib.h>
#include <strings.h>

#include "mem/hex.h"

/* clang-format off */
const Unit UNITS[UNIT_COUNT] = {
    {0x000, DEVICE_CONSOLE}, {0x001, DEVICE_READER}, {0x002, DEVICE_PRINTER}, {0x003, DEVICE_PUNCH},
    {0x100, DEVICE_DISC}, {0x101, DEVICE_DISC}, {0x102, DEVICE_DISC}, {0x103, DEVICE_DISC},
    {0x104, DEVICE_DISC}, {0x105, DEVICE_DISC}, {0x106, DEVICE_DISC}, {0x107, DEVICE_DISC},
    {0x280, DEVICE_TAPE}, {0x281, DEVICE_TAPE}, {0x282, DEVICE_TAPE}, {0x283, DEVICE_TAPE},
    {0x284, DEVICE_TAPE}, {0x285, DEVICE_TAPE}, {0x286, DEVICE_TAPE}, {0x287, DEVICE_TAPE},
};
/* clang-format on */

bool unit_at(uint16_t address, unsigned *unit)
{
    for (unsigned candidate = 0; candidate < UNIT_COUNT; candidate++) {
        if (UNITS[candidate].address == address) {
            *unit = candidate;
            return true;
        }
    }
    return false;
}

const char *device_kind_name(DeviceKind kind)
{
    static const char *const NAMES[] = {
        [DEVICE_CONSOLE] = "console", [DEVICE_READER] = "reader", [DEVICE_PRINTER] = "printer",
        [DEVICE_PUNCH] = "punch",     [DEVICE_DISC] = "disc",     [DEVICE_TAPE] = "tape",
    };
    return NAMES[kind];
}

static bool names_unit(const char *text, const Unit *unit)
{
    if (hex_is_number(text)) {
        return strtoul(text, NULL, 16) == unit->address;
    }
    return strcasecmp(text, device_kind_name(unit->kind)) == 0 ||
           (unit->kind == DEVICE_DISC && strcasecmp(text, "disk") == 0);
}

bool device_address_parse(const char *text, uint16_t *address, Error *error)
{
    const char *bare = strncasecmp(text, "0x", 2) == 0 ? text + 2 : text;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        if (names_unit(bare, &UNITS[unit])) {
            *address = UNITS[unit].address;
            return true;
        }
    }
    return error_set(error,
                     "there is no device '%s': the devices are console 000, reader 001, "
                     "printer 002, punch 003, disc 100-107 and tape 280-287",
                     text);
}
