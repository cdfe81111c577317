/* The operator's console: a keyboard and a printer of 30 characters a second. */
#include "devices/device.h"

enum {
    CHARACTER_TIME = 1000 * MILLISECONDS / 30,
    CARRIAGE_RETURN = 0x08, /* in a write command */
};

static void start_write(const Peripheral *console)
{
    device_receive_up_to(console, UNIT_RECORD_SIZE, CHARACTER_TIME);
}

static void complete_write(const Peripheral *console)
{
    HostRequest request = {
        .operation = HOST_TYPE,
        .data = console->buffer,
        .length = console->device->transfer.moved,
        .lines = (console->device->command & CARRIAGE_RETURN) != 0,
    };
    device_spend(console, request.lines * CHARACTER_TIME);
    device_ask(console, &request);
}

static void start_read(const Peripheral *console)
{
    HostRequest request = {.operation = HOST_READ_LINE, .length = UNIT_RECORD_SIZE};
    if (device_take_input(console, &request)) {
        device_spend(console, CHARACTER_TIME); /* the key that ends the line */
        device_send(console, request.length, CHARACTER_TIME);
    }
}

static const Command COMMANDS[] = {
    {0x01, 0, "write", NEEDS_MEDIUM, start_write, .complete = complete_write},
    {0x09, 0, "write and return", NEEDS_MEDIUM, start_write, .complete = complete_write},
    {0x0A, 0, "read", NEEDS_MEDIUM, .start = start_read},
};

const DeviceType CONSOLE = {.commands = COMMANDS, .command_count = COUNT_OF(COMMANDS)};
