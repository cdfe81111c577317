#include "devices/inspect.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "devices/channel/channel.h"
#include "mem/text_builder.h"

const char *io_condition_name(IoCondition condition)
{
    static const char *const NAMES[] = {"available", "interrupt pending", "working"};
    return NAMES[condition];
}

IoCondition io_channel_condition(const Io *io, unsigned channel)
{
    if (channel != MULTIPLEXER &&
        subchannel_is_working(&io->state.subchannels[subchannel_index(channel << 8)])) {
        return IO_WORKING;
    }
    return status_first_pending(&io->state, channel) >= 0 ? IO_INTERRUPT_PENDING : IO_AVAILABLE;
}

static void describe_place(const IoState *state, unsigned unit, char *place, size_t size)
{
    const Device *device = &state->devices[unit];
    const DeviceKind kind = UNITS[unit].kind;
    if (device->mount == MOUNT_NONE) {
        snprintf(place, size, "not ready");
    } else if (kind == DEVICE_PRINTER) {
        snprintf(place, size, "line %d of %d", state->printer.line + 1, state->printer.form_length);
    } else if (kind == DEVICE_DISC) {
        const DiscArm *arm = &state->arms[unit - FIRST_DISC_UNIT];
        snprintf(place, size, "cylinder %d head %d", arm->cylinder, arm->head);
    } else if (kind == DEVICE_TAPE) {
        const uint64_t offset = state->tapes[unit - FIRST_TAPE_UNIT].position.offset;
        snprintf(place, size, offset == 0 ? "load point" : "byte %" PRIu64, offset);
    } else {
        snprintf(place, size, "%" PRIu64 " %s%s %s", device->records,
                 kind == DEVICE_CONSOLE ? "line" : "card", plural(device->records),
                 kind == DEVICE_PUNCH ? "punched" : "read");
    }
}

DeviceView io_view_device(const Io *io, unsigned unit)
{
    const Device *device = &io->state.devices[unit];
    const Subchannel *subchannel = &io->state.subchannels[subchannel_index(UNITS[unit].address)];
    DeviceView view = {
        .awaiting_input = device->phase == PHASE_AWAITING_INPUT,
        .device_status = device->stacked,
    };
    if (!subchannel_is_available(subchannel) &&
        subchannel->device == (uint8_t)UNITS[unit].address) {
        view.subchannel = subchannel;
        view.ccw_address =
            subchannel_absolute(subchannel, subchannel->next_ccw - CCW_SIZE, RELOCATION_RO);
        view.device_status |= subchannel->device_status;
    }
    view.condition = device->phase != PHASE_IDLE ? IO_WORKING
                     : view.device_status != 0   ? IO_INTERRUPT_PENDING
                                                 : IO_AVAILABLE;
    describe_place(&io->state, unit, view.place, sizeof view.place);
    return view;
}

IoWords io_event_name(Event event)
{
    IoWords words = {"unused"};
    const unsigned unit = event - EVENT_FIRST_CHANNEL;
    if (unit < UNIT_COUNT) {
        snprintf(words.text, sizeof words.text, "%s %03X", device_kind_name(UNITS[unit].kind),
                 UNITS[unit].address);
    }
    return words;
}

IoWords io_status_words(uint8_t device_status, uint8_t subchannel_status)
{
    static const char *const NAMES[16] = {
        "attention",          "status modifier",  "control unit end", "busy",
        "channel end",        "device end",       "unit check",       "unit exception",
        "program-controlled", "incorrect length", "program check",    "protection check",
        "data check",         "control check",    "interface check",  "chaining check",
    };
    const unsigned status = device_status << 8 | subchannel_status;
    IoWords words = {"none"};
    size_t length = 0;
    for (unsigned bit = 0; bit < COUNT_OF(NAMES) && length < sizeof words.text; bit++) {
        if (status & 0x8000 >> bit) {
            length += snprintf(words.text + length, sizeof words.text - length, "%s%s",
                               length > 0 ? ", " : "", NAMES[bit]);
        }
    }
    return words;
}

const char *io_command_name(uint16_t address, uint8_t command)
{
    unsigned unit;
    if (command_is_tic(command)) {
        return "TIC";
    }
    const Command *known =
        unit_at(address, &unit) ? device_command(UNITS[unit].kind, command) : NULL;
    return known != NULL ? known->name : "unknown";
}
