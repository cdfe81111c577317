#include "devices/channel/channel.h"
#include "mem/bytes.h"

enum {
    OPERATION_BITS = 0x0F, /* of a command */
    OPERATION_INVALID = 0x00,
    OPERATION_TIC = 0x08,
    OPERATION_READ_BACKWARD = 0x0C,
    FLAGS_RESERVED = 0x07,
};

static bool fail(Subchannel *subchannel, SubchannelStatus check)
{
    subchannel->status |= check;
    return false;
}

static bool is_reachable(const Peripheral *peripheral, uint32_t address, Access access)
{
    const Storage *storage = peripheral->io->cpu->storage;
    Subchannel *subchannel = peripheral->subchannel;
    if (!storage_holds(storage, address, 1)) {
        return fail(subchannel, STATUS_PROGRAM_CHECK);
    }
    return storage_allows(storage, subchannel->key, address, 1, access) ||
           fail(subchannel, STATUS_PROTECTION_CHECK);
}

static bool read_next_ccw(const Peripheral *peripheral, uint8_t ccw[CCW_SIZE])
{
    Io *io = peripheral->io;
    Subchannel *subchannel = peripheral->subchannel;
    const uint32_t address = subchannel_absolute(subchannel, subchannel->next_ccw, RELOCATION_RO);
    subchannel->next_ccw = (subchannel->next_ccw + CCW_SIZE) & ADDRESS_MASK;
    if (address % CCW_SIZE != 0) {
        return fail(subchannel, STATUS_PROGRAM_CHECK);
    }
    if (!is_reachable(peripheral, address, ACCESS_READ)) {
        return false;
    }
    storage_read(io->cpu->storage, address, ccw, CCW_SIZE);
    channel_take_storage_cycles(io, CCW_SIZE / 4);
    if (io->observer.fetched != NULL) {
        io->observer.fetched(io->observer.context, peripheral->address, address, ccw);
    }
    return true;
}

bool command_is_tic(uint8_t command)
{
    return (command & OPERATION_BITS) == OPERATION_TIC;
}

static bool is_valid(const uint8_t ccw[CCW_SIZE], Fetch fetch)
{
    return !command_is_tic(ccw[0]) && !(ccw[4] & FLAGS_RESERVED) && load_be16(ccw + 6) != 0 &&
           (fetch == FETCH_CHAINED_DATA || (ccw[0] & OPERATION_BITS) != OPERATION_INVALID);
}

bool ccw_fetch(const Peripheral *peripheral, Fetch fetch)
{
    Subchannel *subchannel = peripheral->subchannel;
    uint8_t ccw[CCW_SIZE];
    if (!read_next_ccw(peripheral, ccw)) {
        return false;
    }
    if (command_is_tic(ccw[0]) && fetch != FETCH_FIRST) {
        subchannel->next_ccw = load_be24(ccw + 1);
        if (!read_next_ccw(peripheral, ccw)) {
            return false;
        }
    }
    if (!is_valid(ccw, fetch)) {
        return fail(subchannel, STATUS_PROGRAM_CHECK);
    }
    subchannel->command = fetch == FETCH_CHAINED_DATA ? subchannel->command : ccw[0];
    subchannel->data_address = load_be24(ccw + 1);
    subchannel->flags = ccw[4];
    subchannel->count = load_be16(ccw + 6);
    subchannel->status |= ccw[4] & CCW_PROGRAM_CONTROLLED ? STATUS_PROGRAM_CONTROLLED : 0;
    return true;
}

/* How many of `length` bytes, from `address` up or down, lie before the first that is not open. */
static uint32_t reachable_length(const Peripheral *peripheral, uint32_t address, uint32_t length,
                                 bool backward)
{
    const Access access = peripheral->device->transfer.to_storage ? ACCESS_WRITE : ACCESS_READ;
    uint32_t reached = 0;
    while (reached < length) {
        const uint32_t next = backward ? address - reached : address + reached;
        if (!is_reachable(peripheral, next, access)) {
            return reached;
        }
        reached += backward ? next % BLOCK_SIZE + 1 : BLOCK_SIZE - next % BLOCK_SIZE;
    }
    return length;
}

/* Gives the number of bytes copied. A record read backward is taken from its end. */
static uint32_t copy_data(const Peripheral *peripheral, uint32_t length, bool backward)
{
    const Transfer *transfer = &peripheral->device->transfer;
    const Subchannel *subchannel = peripheral->subchannel;
    uint32_t address = subchannel_absolute(subchannel, subchannel->data_address,
                                           transfer->to_storage ? RELOCATION_RD : RELOCATION_RO);
    length = reachable_length(peripheral, address, length, backward);
    if (length == 0) {
        return 0;
    }
    address -= backward ? length - 1 : 0;
    uint8_t *bytes = peripheral->buffer +
                     (backward ? transfer->length - transfer->moved - length : transfer->moved);
    if (transfer->to_storage) {
        storage_write(peripheral->io->cpu->storage, address, bytes, length);
    } else {
        storage_read(peripheral->io->cpu->storage, address, bytes, length);
    }
    channel_take_storage_cycles(peripheral->io, (address % 4 + length + 3) / 4);
    return length;
}

bool ccw_move_data(const Peripheral *peripheral, uint32_t length)
{
    Transfer *transfer = &peripheral->device->transfer;
    Subchannel *subchannel = peripheral->subchannel;
    const bool backward = (subchannel->command & OPERATION_BITS) == OPERATION_READ_BACKWARD;
    const bool skip = transfer->to_storage && (subchannel->flags & CCW_SKIP);
    const uint32_t wanted = length < subchannel->count ? length : subchannel->count;
    const uint32_t moved = skip ? wanted : copy_data(peripheral, wanted, backward);
    transfer->moved += moved;
    subchannel->count -= moved;
    subchannel->data_address =
        (subchannel->data_address + (backward ? -moved : moved)) & ADDRESS_MASK;
    if (subchannel->count > 0) {
        return moved == wanted;
    }
    return (subchannel->flags & CCW_CHAIN_DATA) && ccw_fetch(peripheral, FETCH_CHAINED_DATA);
}
