/* The multiplexer's register stack is its subchannels, four words each:
 *
 *   0   command 8, data address 24
 *   1   flags 8, subchannel status 8, count 16
 *   2   key 4, mode 4, address of the next CCW 24
 *   3   device address 8, relocation offset 12, relocation flags ID RD IO RO 4, device status 8
 */
#include "devices/channel/channel.h"

static uint32_t pack(const Subchannel *subchannel, unsigned word)
{
    switch (word) {
    case 0:
        return (uint32_t)subchannel->command << 24 | subchannel->data_address;
    case 1:
        return (uint32_t)subchannel->flags << 24 | subchannel->status << 16 | subchannel->count;
    case 2:
        return (uint32_t)subchannel->key << 28 | subchannel->mode << 24 | subchannel->next_ccw;
    default:
        return (uint32_t)subchannel->device << 24 | (subchannel->relocation & RELOCATION_OFFSET) |
               (subchannel->relocation >> 16 & 0xF00) | subchannel->device_status;
    }
}

static void unpack(Subchannel *subchannel, unsigned word, uint32_t bits)
{
    switch (word) {
    case 0:
        subchannel->command = bits >> 24;
        subchannel->data_address = bits & ADDRESS_MASK;
        break;
    case 1:
        subchannel->flags = bits >> 24;
        subchannel->status = (uint8_t)(bits >> 16);
        subchannel->count = (uint16_t)bits;
        break;
    case 2:
        subchannel->key = bits >> 28;
        subchannel->mode = bits >> 24 & 0xF;
        subchannel->next_ccw = bits & ADDRESS_MASK;
        break;
    default:
        subchannel->device = bits >> 24;
        subchannel->relocation = (bits & 0xF00) << 16 | (bits & RELOCATION_OFFSET);
        subchannel->device_status = (uint8_t)bits;
    }
}

/* Brings the subchannel of a register up to date. False if no device is connected to it. */
static bool catch_up(Io *io, unsigned number, Peripheral *peripheral)
{
    unsigned unit;
    if (!unit_at(io->state.subchannels[number / STACK_WORDS_EACH].device, &unit)) {
        return false;
    }
    *peripheral = peripheral_of(io, unit);
    if (!peripheral->device->connected ||
        subchannel_index(peripheral->address) != number / STACK_WORDS_EACH) {
        return false;
    }
    program_catch_up(peripheral);
    return true;
}

uint32_t register_stack_read(Io *io, unsigned number)
{
    Peripheral peripheral;
    catch_up(io, number, &peripheral);
    return pack(&io->state.subchannels[number / STACK_WORDS_EACH], number % STACK_WORDS_EACH);
}

void register_stack_write(Io *io, unsigned number, uint32_t word)
{
    Subchannel *subchannel = &io->state.subchannels[number / STACK_WORDS_EACH];
    Peripheral peripheral;
    const bool connected = catch_up(io, number, &peripheral);
    unpack(subchannel, number % STACK_WORDS_EACH, word);
    if (!connected) {
        return;
    }
    if (subchannel_is_working(subchannel) && subchannel->device == peripheral.address) {
        program_catch_up(&peripheral); /* a new count moves the next event */
    } else {
        program_disconnect(&peripheral);
    }
}
