/* A device keeps its own time, so the processor's being late for an event never makes a disc miss
 * a record. But an event is always put after the present cycle: whatever a channel program does,
 * the clock moves on and the processor gets its turn. */
#include "devices/channel/channel.h"

enum {
    SUBCHANNEL_CHECKS = STATUS_PROGRAM_CHECK | STATUS_PROTECTION_CHECK,
    BOTH_ENDS = STATUS_CHANNEL_END | STATUS_DEVICE_END,
};

static Clock *clock_of(const Peripheral *peripheral)
{
    return &peripheral->io->cpu->state.clock;
}

/* When the device has done what it is doing, or the current CCW has had all its bytes. */
static uint64_t next_time(const Peripheral *peripheral)
{
    const Device *device = peripheral->device;
    if (device->phase != PHASE_TRANSFERRING) {
        return device->time;
    }
    const Transfer *transfer = &device->transfer;
    const uint64_t end = (uint64_t)transfer->moved + peripheral->subchannel->count;
    return device->time + (end < transfer->length ? end : transfer->length) * transfer->byte_time;
}

static void schedule(const Peripheral *peripheral)
{
    Clock *clock = clock_of(peripheral);
    const uint64_t due = clock_cycles(clock, next_time(peripheral));
    clock_schedule(clock, event_of_unit(peripheral->unit), due > clock->now ? due : clock->now + 1);
}

/* Status goes to the subchannel and ends its program; without one, the device must hold it. */
static void present_status(const Peripheral *peripheral, uint8_t status)
{
    if (peripheral->device->connected) {
        peripheral->device->connected = false;
        peripheral->subchannel->mode = SUBCHANNEL_TERMINATE;
        peripheral->subchannel->device_status = status;
    } else {
        peripheral->device->stacked |= status;
    }
}

static bool begin_command(const Peripheral *peripheral, bool chained)
{
    if (!device_begin(peripheral, peripheral->subchannel->command, chained)) {
        return false;
    }
    peripheral->device->connected = true;
    peripheral->subchannel->mode = SUBCHANNEL_ACTIVE;
    schedule(peripheral);
    return true;
}

bool program_start(const Peripheral *peripheral)
{
    peripheral->device->time = clock_nanoseconds(clock_of(peripheral));
    return begin_command(peripheral, false);
}

static bool chains_command(const Peripheral *peripheral, uint8_t status)
{
    const Subchannel *subchannel = peripheral->subchannel;
    return peripheral->device->connected &&
           (subchannel->flags & (CCW_CHAIN_DATA | CCW_CHAIN_COMMAND)) == CCW_CHAIN_COMMAND &&
           !(subchannel->status & ~STATUS_PROGRAM_CONTROLLED) &&
           !(status & (STATUS_UNIT_CHECK | STATUS_UNIT_EXCEPTION));
}

static void end_command(const Peripheral *peripheral, uint8_t ends)
{
    Subchannel *subchannel = peripheral->subchannel;
    const uint8_t status = peripheral->device->status;
    peripheral->device->phase = PHASE_IDLE;
    peripheral->device->holds_control_unit = false;
    if (!chains_command(peripheral, status)) {
        present_status(peripheral, ends | status);
        return;
    }
    if (status & STATUS_MODIFIER) {
        subchannel->next_ccw = (subchannel->next_ccw + CCW_SIZE) & ADDRESS_MASK;
    }
    if (!ccw_fetch(peripheral, FETCH_CHAINED_COMMAND)) {
        present_status(peripheral, BOTH_ENDS);
    } else if (!begin_command(peripheral, true)) {
        present_status(peripheral, BOTH_ENDS | STATUS_UNIT_CHECK);
    }
}

static void reach_channel_end(const Peripheral *peripheral)
{
    Device *device = peripheral->device;
    if (device->motion == 0) {
        end_command(peripheral, BOTH_ENDS);
        return;
    }
    if (chains_command(peripheral, 0)) {
        peripheral->subchannel->mode = SUBCHANNEL_CHAIN;
    } else {
        present_status(peripheral, STATUS_CHANNEL_END);
    }
    device->phase = PHASE_MOVING;
    device_spend(peripheral, device->motion);
    schedule(peripheral);
}

static void check_length(const Peripheral *peripheral)
{
    const Transfer *transfer = &peripheral->device->transfer;
    Subchannel *subchannel = peripheral->subchannel;
    const bool record_left = transfer->moved < transfer->length && !transfer->any_length;
    const bool suppressed =
        (subchannel->flags & (CCW_CHAIN_DATA | CCW_SUPPRESS_LENGTH)) == CCW_SUPPRESS_LENGTH;
    if ((record_left || subchannel->count > 0) && !suppressed &&
        !(subchannel->status & SUBCHANNEL_CHECKS)) {
        subchannel->status |= STATUS_INCORRECT_LENGTH;
    }
}

static uint32_t bytes_due(const Peripheral *peripheral)
{
    const Device *device = peripheral->device;
    const Transfer *transfer = &device->transfer;
    const uint64_t now = clock_nanoseconds(clock_of(peripheral));
    const uint64_t elapsed = now > device->time ? now - device->time : 0;
    const uint32_t passed = elapsed >= (uint64_t)transfer->length * transfer->byte_time
                                ? transfer->length
                                : elapsed / transfer->byte_time;
    return passed > transfer->moved ? passed - transfer->moved : 0;
}

void program_catch_up(const Peripheral *peripheral)
{
    if (peripheral->device->phase != PHASE_TRANSFERRING) {
        return;
    }
    const bool channel_continues = ccw_move_data(peripheral, bytes_due(peripheral));
    if (!device_continues_transfer(peripheral) || !channel_continues) {
        check_length(peripheral);
        device_end_transfer(peripheral);
    }
    schedule(peripheral);
}

/* Most reads end with their last byte, and so need no second event. */
static void continue_transfer(const Peripheral *peripheral)
{
    const Device *device = peripheral->device;
    program_catch_up(peripheral);
    if (device->phase == PHASE_FINISHING &&
        device->time <= clock_nanoseconds(clock_of(peripheral))) {
        clock_cancel(clock_of(peripheral), event_of_unit(peripheral->unit));
        reach_channel_end(peripheral);
    }
}

static void continue_command(const Peripheral *peripheral)
{
    switch (peripheral->device->phase) {
    case PHASE_AWAITING_INPUT:
        device_retry(peripheral);
        schedule(peripheral);
        break;
    case PHASE_TRANSFERRING:
        continue_transfer(peripheral);
        break;
    case PHASE_FINISHING:
        reach_channel_end(peripheral);
        break;
    case PHASE_MOVING:
        end_command(peripheral, peripheral->device->connected ? BOTH_ENDS : STATUS_DEVICE_END);
        break;
    case PHASE_IDLE:
        break;
    }
}

void program_run_event(void *channels, Event event, uint64_t due)
{
    (void)due;
    const unsigned unit = event - EVENT_FIRST_CHANNEL;
    if (unit < UNIT_COUNT) {
        const Peripheral peripheral = peripheral_of(channels, unit);
        continue_command(&peripheral);
        status_update_request(channels, channel_of(peripheral.address));
    }
}

void program_disconnect(const Peripheral *peripheral)
{
    Device *device = peripheral->device;
    device->connected = false;
    if (device->command == COMMAND_NO_OPERATION) { /* it has nothing to finish or to report */
        device->phase = PHASE_IDLE;
        clock_cancel(clock_of(peripheral), event_of_unit(peripheral->unit));
        return;
    }
    if (device->phase == PHASE_TRANSFERRING) {
        device_end_transfer(peripheral);
    } else if (device->phase == PHASE_AWAITING_INPUT) {
        device->phase = PHASE_FINISHING;
    }
    schedule(peripheral);
}
