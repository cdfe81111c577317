#include "devices/io.h"

#include <string.h>

#include "devices/channel/channel.h"

_Static_assert(EVENT_FIRST_CHANNEL + UNIT_COUNT <= EVENT_COUNT, "each device needs an event");

void io_open(Io *io, Cpu *cpu, Host host)
{
    io->cpu = cpu;
    io->host = host;
    io->observer = (CcwObserver){0};
    /* The tape's buffer is left alone, so that the host need not supply its pages. */
    memset(&io->state, 0, offsetof(IoState, tape_block));
    cpu->port = (ChannelPort){io, channel_execute, program_run_event, status_grant_interruption};
    io_mount(io, CONSOLE_ADDRESS, MOUNT_WRITABLE);
    io_mount(io, READER_ADDRESS, MOUNT_READ_ONLY);
    io_mount(io, PRINTER_ADDRESS, MOUNT_WRITABLE);
}

void io_reset(Io *io)
{
    IoState *state = &io->state;
    memset(state->subchannels, 0, sizeof state->subchannels);
    state->loading = false;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        Device *device = &state->devices[unit];
        *device = (Device){device->mount, .commands = device->commands, .records = device->records};
        clock_cancel(&io->cpu->state.clock, event_of_unit(unit));
    }
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++) {
        status_update_request(io, channel);
    }
}

/* A record that was on its way to the old medium must not land on the new one. */
static void abandon_write(const Peripheral *peripheral)
{
    Device *device = peripheral->device;
    const bool recording = UNITS[peripheral->unit].kind >= DEVICE_DISC;
    if (recording && device->phase == PHASE_TRANSFERRING && !device->transfer.to_storage) {
        device->phase = PHASE_FINISHING;
        device_check(peripheral, SENSE_EQUIPMENT_CHECK);
    }
}

void io_mount(Io *io, uint16_t address, Mount mount)
{
    unsigned unit;
    if (unit_at(address, &unit)) {
        const Peripheral peripheral = peripheral_of(io, unit);
        abandon_write(&peripheral);
        device_mount(&peripheral, mount);
        status_update_request(io, channel_of(address));
    }
}

void io_press_attention(Io *io)
{
    io->state.devices[CONSOLE_UNIT].stacked |= STATUS_ATTENTION;
    status_update_request(io, MULTIPLEXER);
}
