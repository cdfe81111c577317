/* Status waits in a subchannel, or is stacked in a device. A channel accepts stacked status only as
 * its interruption is granted, so until then the channel counts as available. */
#include "cpu/low_storage.h"
#include "devices/channel/channel.h"
#include "mem/bytes.h"

void status_store(Io *io, uint32_t address, unsigned channel, const Subchannel *source)
{
    uint8_t words[12] = {channel, source->device, source->device_status, source->status};
    store_be32(words + 4, (uint32_t)source->key << 28 | source->next_ccw);
    store_be32(words + 8, source->count);
    storage_write(io->cpu->storage, address, words, sizeof words);
    channel_take_storage_cycles(io, sizeof words / 4);
}

static bool has_status(const Subchannel *subchannel)
{
    return subchannel->mode == SUBCHANNEL_TERMINATE ||
           (subchannel_is_working(subchannel) && (subchannel->status & STATUS_PROGRAM_CONTROLLED));
}

int status_first_pending(const IoState *state, unsigned channel)
{
    const unsigned first = subchannel_index(channel << 8);
    const unsigned count = channel == MULTIPLEXER ? MULTIPLEXER_SUBCHANNELS : 1;
    for (unsigned index = first; index < first + count; index++) {
        if (has_status(&state->subchannels[index])) {
            return (int)index;
        }
    }
    return -1;
}

/* The unit whose stacked status the channel could accept now, or -1. */
static int first_stacked(const IoState *state, unsigned channel)
{
    for (unsigned unit = 0; unit < UNIT_COUNT && channel_of(UNITS[unit].address) <= channel;
         unit++) {
        const uint16_t address = UNITS[unit].address;
        if (state->devices[unit].stacked != 0 && channel_of(address) == channel &&
            subchannel_is_available(&state->subchannels[subchannel_index(address)])) {
            return (int)unit;
        }
    }
    return -1;
}

void status_take(Io *io, uint32_t address, unsigned channel, Subchannel *subchannel)
{
    Subchannel reported = *subchannel;
    if (subchannel_is_working(subchannel)) {
        reported.status = STATUS_PROGRAM_CONTROLLED; /* any other waits for the end */
    } else {
        subchannel->mode = SUBCHANNEL_IDLE;
    }
    subchannel->status &= ~reported.status;
    subchannel->device_status = 0;
    status_store(io, address, channel, &reported);
}

void status_update_request(Io *io, unsigned channel)
{
    if (status_first_pending(&io->state, channel) >= 0 || first_stacked(&io->state, channel) >= 0) {
        cpu_request(io->cpu, interruption_of_channel(channel));
    } else {
        cpu_withdraw(io->cpu, interruption_of_channel(channel));
    }
}

/* The device's address, as a subchannel would report it, with the status that it had stacked. */
static Subchannel accept_stacked(IoState *state, unsigned channel)
{
    const int unit = first_stacked(state, channel);
    if (unit < 0) { /* the request was made by hand */
        return (Subchannel){0};
    }
    const Subchannel accepted = {.device = (uint8_t)UNITS[unit].address,
                                 .device_status = state->devices[unit].stacked};
    state->devices[unit].stacked = 0;
    return accepted;
}

uint8_t status_grant_interruption(void *channels, unsigned channel)
{
    Io *io = channels;
    const int pending = status_first_pending(&io->state, channel);
    Subchannel stacked;
    Subchannel *source = &stacked;
    if (pending >= 0) {
        source = &io->state.subchannels[pending];
    } else {
        stacked = accept_stacked(&io->state, channel);
    }
    status_take(io, LOW_CHANNEL_STATUS + 0x10 * channel, channel, source);
    status_update_request(io, channel);
    return source->device;
}
