/* The 0716 card reader. */
#include "devices/device.h"
#include "devices/media/deck.h"

enum {
    CARD_TIME = MINUTE / 1000,
    FEED_TIME = CARD_TIME / 3, /* until the first column reaches the read station */
};

static void read_card(const Peripheral *reader, bool column_image)
{
    const uint32_t size = column_image ? DECK_IMAGE_SIZE : DECK_CARD_SIZE;
    HostRequest request = {
        .operation = HOST_READ_CARD, .length = size, .column_image = column_image};
    if (device_take_input(reader, &request)) {
        device_spend(reader, FEED_TIME);
        device_send(reader, size, (CARD_TIME - FEED_TIME) / size);
    }
}

static void start_read(const Peripheral *reader)
{
    read_card(reader, false);
}

static void start_read_image(const Peripheral *reader)
{
    read_card(reader, true);
}

static const Command COMMANDS[] = {
    {0x02, 0, "read", NEEDS_MEDIUM, .start = start_read},
    {0x06, 0, "read column image", NEEDS_MEDIUM, .start = start_read_image},
};

const DeviceType READER = {.commands = COMMANDS, .command_count = COUNT_OF(COMMANDS)};
