/* The I/O instructions, after UP-7935 tables 10-2 to 10-7. The comments give the states of table
 * 10-1: channel, subchannel and subsystem, each Available, Interrupt pending or Working. */
#include "cpu/low_storage.h"
#include "devices/channel/channel.h"

typedef enum {
    CODE_AVAILABLE,
    CODE_STATUS_STORED,
    CODE_BUSY,
    CODE_NOT_OPERATIONAL,
} ConditionCode;

enum {
    CAW_RESERVED = 0x0F000000,
    REGISTER_NUMBER_BITS = 0x3F,
    CONTROL_UNIT_BUSY = STATUS_BUSY | STATUS_MODIFIER,
};

static Subchannel *subchannel_at(Io *io, uint16_t address)
{
    return &io->state.subchannels[subchannel_index(address)];
}

static ConditionCode report(Io *io, uint16_t address, uint8_t device_status, uint8_t status)
{
    const Subchannel source = {
        .device = (uint8_t)address, .device_status = device_status, .status = status};
    status_store(io, LOW_INITIAL_STATUS, channel_of(address), &source);
    return CODE_STATUS_STORED;
}

static ConditionCode report_pending(Io *io, uint16_t address, Subchannel *subchannel)
{
    status_take(io, LOW_INITIAL_STATUS, channel_of(address), subchannel);
    return CODE_STATUS_STORED;
}

/* Only motion, such as a seek or a rewind, can leave the control unit free. */
static bool occupies_control_unit(const Device *device)
{
    return device->phase != PHASE_IDLE &&
           (device->phase != PHASE_MOVING || device->holds_control_unit);
}

/* The discs share one control unit, and the tapes another. One that turns a second device away
 * while it works reports control unit end when it has finished. */
static bool control_unit_is_busy(Io *io, unsigned addressed)
{
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        Device *device = &io->state.devices[unit];
        if (UNITS[unit].kind != UNITS[addressed].kind) {
            continue;
        }
        if (occupies_control_unit(device)) {
            device->status |= unit != addressed ? STATUS_CONTROL_UNIT_END : 0;
            return true;
        }
        if (device->stacked != 0 && unit != addressed) {
            return true;
        }
    }
    return false;
}

static uint8_t take_stacked(Device *device)
{
    const uint8_t status = device->stacked;
    device->stacked = 0;
    return status;
}

/* What a device answers when it is addressed; zero if it is available. */
static uint8_t interrogate(Io *io, unsigned unit)
{
    Device *device = &io->state.devices[unit];
    if (device->stacked != 0) {
        return take_stacked(device);
    }
    if (control_unit_is_busy(io, unit)) {
        return CONTROL_UNIT_BUSY;
    }
    return device->phase != PHASE_IDLE ? STATUS_BUSY : 0;
}

static bool fetch_first_ccw(const Peripheral *peripheral)
{
    Storage *storage = peripheral->io->cpu->storage;
    const uint32_t caw = storage_read_word(storage, LOW_CAW);
    const uint8_t key = caw >> 28;
    *peripheral->subchannel = (Subchannel){
        .device = (uint8_t)peripheral->address,
        .key = key,
        .relocation = storage_read_word(storage, LOW_RELOCATION + 4 * key),
        .next_ccw = caw & ADDRESS_MASK,
        .status = caw & CAW_RESERVED ? STATUS_PROGRAM_CHECK : 0,
    };
    channel_take_storage_cycles(peripheral->io, 2);
    return peripheral->subchannel->status == 0 && ccw_fetch(peripheral, FETCH_FIRST);
}

static ConditionCode start_io(Io *io, uint16_t address)
{
    unsigned unit;
    if (!subchannel_is_available(subchannel_at(io, address))) { /* XIX, XWX */
        return CODE_BUSY;
    }
    if (!unit_at(address, &unit)) {
        return CODE_NOT_OPERATIONAL;
    }
    const uint8_t answer = interrogate(io, unit);
    if (answer != 0) { /* AAI, AAW */
        return report(io, address, answer | STATUS_BUSY, 0);
    }
    const Peripheral peripheral = peripheral_of(io, unit);
    if (fetch_first_ccw(&peripheral)) {
        if (program_start(&peripheral)) {
            return CODE_AVAILABLE;
        }
        peripheral.subchannel->device_status = STATUS_UNIT_CHECK;
    }
    return report_pending(io, address, peripheral.subchannel);
}

/* The subchannel holds status for the addressed device, which adds its own. */
static ConditionCode test_pending_device(Io *io, uint16_t address, unsigned unit)
{
    Subchannel *subchannel = subchannel_at(io, address);
    Device *device = &io->state.devices[unit];
    subchannel->device_status |= take_stacked(device);
    if (device->phase == PHASE_IDLE) {
        return report_pending(io, address, subchannel);
    }
    Subchannel merged = *subchannel;
    merged.device_status |= occupies_control_unit(device) ? CONTROL_UNIT_BUSY : STATUS_BUSY;
    if (channel_of(address) != MULTIPLEXER) { /* there, status stays while the device is busy */
        subchannel->mode = SUBCHANNEL_IDLE;
    }
    return report_pending(io, address, &merged);
}

static ConditionCode test_io(Io *io, uint16_t address)
{
    const Subchannel *subchannel = subchannel_at(io, address);
    const bool pending = subchannel->mode == SUBCHANNEL_TERMINATE;
    unsigned unit;
    if (subchannel_is_working(subchannel) || (pending && subchannel->device != (uint8_t)address)) {
        return CODE_BUSY;
    }
    if (!unit_at(address, &unit)) {
        return CODE_NOT_OPERATIONAL;
    }
    if (pending) { /* AIX, IIX */
        return test_pending_device(io, address, unit);
    }
    const uint8_t answer = interrogate(io, unit);
    return answer == 0 ? CODE_AVAILABLE : report(io, address, answer, 0);
}

static ConditionCode halt_selector(Io *io, unsigned channel, Subchannel *subchannel)
{
    unsigned unit;
    if (unit_at(channel << 8 | subchannel->device, &unit)) {
        const Peripheral peripheral = peripheral_of(io, unit);
        program_catch_up(&peripheral);
        program_disconnect(&peripheral);
    }
    subchannel->mode = SUBCHANNEL_IDLE;
    subchannel->status |= STATUS_INCORRECT_LENGTH;
    status_take(io, LOW_INITIAL_STATUS, channel, subchannel);
    return CODE_BUSY;
}

static ConditionCode halt_io(Io *io, uint16_t address)
{
    Subchannel *subchannel = subchannel_at(io, address);
    if (channel_of(address) == MULTIPLEXER) {
        return report(io, address, 0, STATUS_PROGRAM_CHECK);
    }
    if (subchannel_is_working(subchannel)) { /* WWX */
        return halt_selector(io, channel_of(address), subchannel);
    }
    return subchannel_is_available(subchannel) ? CODE_AVAILABLE
                                               : report_pending(io, address, subchannel);
}

static ConditionCode test_channel(Io *io, uint16_t address)
{
    if (channel_of(address) != MULTIPLEXER && subchannel_is_working(subchannel_at(io, address))) {
        return CODE_BUSY;
    }
    const int pending = status_first_pending(&io->state, channel_of(address));
    return pending < 0 ? CODE_AVAILABLE
                       : report_pending(io, address, &io->state.subchannels[pending]);
}

static ConditionCode move_channel_register(Io *io, Operation operation, uint16_t address)
{
    Storage *storage = io->cpu->storage;
    const unsigned number = address & REGISTER_NUMBER_BITS;
    if (channel_of(address) != MULTIPLEXER) {
        return subchannel_is_available(subchannel_at(io, address))
                   ? report(io, channel_of(address) << 8, 0, STATUS_PROGRAM_CHECK)
                   : CODE_BUSY;
    }
    if (number >= STACK_WORDS) {
        return CODE_NOT_OPERATIONAL;
    }
    if (operation == OP_LCHR) {
        register_stack_write(io, number, storage_read_word(storage, LOW_CHANNEL_REGISTER));
    } else {
        storage_write_word(storage, LOW_CHANNEL_REGISTER, register_stack_read(io, number));
    }
    channel_take_storage_cycles(io, 1);
    return CODE_AVAILABLE;
}

static ConditionCode dispatch(Io *io, Operation operation, uint16_t address)
{
    switch (operation) {
    case OP_SIO:
        return start_io(io, address);
    case OP_TIO:
        return test_io(io, address);
    case OP_HIO:
        return halt_io(io, address);
    case OP_TCH:
        return test_channel(io, address);
    default:
        return move_channel_register(io, operation, address);
    }
}

uint8_t channel_execute(void *channels, Operation operation, uint16_t address)
{
    if (channel_of(address) >= CHANNEL_COUNT) { /* NXX */
        return CODE_NOT_OPERATIONAL;
    }
    const ConditionCode code = dispatch(channels, operation, address);
    status_update_request(channels, channel_of(address));
    return code;
}
