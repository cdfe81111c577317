/* Which devices are installed, and where. An I/O address is the channel times X'100' plus the
 * device's address on it; a unit is a device's place in the table. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "mem/error.h"

typedef enum {
    DEVICE_CONSOLE,
    DEVICE_READER,
    DEVICE_PRINTER,
    DEVICE_PUNCH,
    DEVICE_DISC,
    DEVICE_TAPE,
} DeviceKind;

enum {
    MULTIPLEXER = 0,
    SELECTOR_COUNT = 4,
    CHANNEL_COUNT = 1 + SELECTOR_COUNT,

    CONSOLE_ADDRESS = 0x000,
    READER_ADDRESS = 0x001,
    PRINTER_ADDRESS = 0x002,
    PUNCH_ADDRESS = 0x003,
    FIRST_DISC_ADDRESS = 0x100,
    FIRST_TAPE_ADDRESS = 0x280,

    DRIVE_COUNT = 8, /* of discs, and of tapes */
    CONSOLE_UNIT = 0,
    READER_UNIT = 1,
    PRINTER_UNIT = 2,
    FIRST_DISC_UNIT = 4,
    FIRST_TAPE_UNIT = FIRST_DISC_UNIT + DRIVE_COUNT,
    UNIT_COUNT = FIRST_TAPE_UNIT + DRIVE_COUNT,
};

typedef struct {
    uint16_t address;
    DeviceKind kind;
} Unit;

extern const Unit UNITS[UNIT_COUNT];

static inline unsigned channel_of(uint16_t address)
{
    return address >> 8;
}

/* False if no device has that address. */
bool unit_at(uint16_t address, unsigned *unit);

/* "console", "reader", "printer", "punch", "disc" or "tape". */
const char *device_kind_name(DeviceKind kind);
/* Takes an address in hex, or a kind's name for the first device of that kind. */
bool device_address_parse(const char *text, uint16_t *address, Error *error);

typedef enum {
    MOUNT_NONE,
    MOUNT_READ_ONLY,
    MOUNT_WRITABLE,
} Mount;
