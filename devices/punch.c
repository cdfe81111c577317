/* The 0604 card punch. */
#include "devices/device.h"
#include "devices/media/deck.h"

enum {
    CARD_TIME = MINUTE / 250,
    COLUMN_IMAGE = 0x04, /* in the command */
};

static bool punches_image(const Peripheral *punch)
{
    return punch->device->command & COLUMN_IMAGE;
}

static uint32_t card_size(const Peripheral *punch)
{
    return punches_image(punch) ? DECK_IMAGE_SIZE : DECK_CARD_SIZE;
}

static void start_punch(const Peripheral *punch)
{
    device_receive_up_to(punch, card_size(punch), CONTROL_BYTE_TIME);
}

static void complete_punch(const Peripheral *punch)
{
    for (uint32_t i = punch->device->transfer.moved; i < card_size(punch); i++) {
        punch->buffer[i] = punches_image(punch) ? 0 : EBCDIC_BLANK;
    }
    HostRequest request = {
        .operation = HOST_PUNCH_CARD,
        .data = punch->buffer,
        .length = card_size(punch),
        .column_image = punches_image(punch),
        .records = punch->device->records,
    };
    device_spend(punch, CARD_TIME);
    punch->device->records += device_ask(punch, &request) == HOST_DONE;
}

static const Command COMMANDS[] = {
    {0x01, 0, "punch", NEEDS_WRITABLE_MEDIUM, start_punch, .complete = complete_punch},
    {0x05, 0, "punch column image", NEEDS_WRITABLE_MEDIUM, start_punch, .complete = complete_punch},
};

const DeviceType PUNCH = {.commands = COMMANDS, .command_count = COUNT_OF(COMMANDS)};
