/* What all devices do alike. */
#include "devices/device.h"

#include <string.h>

enum {
    SELECTION_TIME = 10 * MICROSECONDS, /* so even a loop of no-operations takes time */
    INPUT_POLL_TIME = 50 * MILLISECONDS,
};

static const DeviceType *type_of(DeviceKind kind)
{
    static const DeviceType *const TYPES[] = {
        [DEVICE_CONSOLE] = &CONSOLE, [DEVICE_READER] = &READER, [DEVICE_PRINTER] = &PRINTER,
        [DEVICE_PUNCH] = &PUNCH,     [DEVICE_DISC] = &DISC,     [DEVICE_TAPE] = &TAPE,
    };
    return TYPES[kind];
}

unsigned subchannel_index(uint16_t address)
{
    const unsigned channel = channel_of(address);
    return channel == MULTIPLEXER ? address % MULTIPLEXER_SUBCHANNELS
                                  : MULTIPLEXER_SUBCHANNELS + channel - 1;
}

uint8_t *device_buffer(IoState *state, unsigned unit, size_t *size)
{
    switch (UNITS[unit].kind) {
    case DEVICE_DISC:
        *size = sizeof state->disc_record;
        return state->disc_record;
    case DEVICE_TAPE:
        *size = sizeof state->tape_block;
        return state->tape_block;
    default:
        *size = sizeof state->unit_records[unit];
        return state->unit_records[unit];
    }
}

Peripheral peripheral_of(Io *io, unsigned unit)
{
    size_t size;
    return (Peripheral){
        .io = io,
        .unit = unit,
        .address = UNITS[unit].address,
        .device = &io->state.devices[unit],
        .subchannel = &io->state.subchannels[subchannel_index(UNITS[unit].address)],
        .buffer = device_buffer(&io->state, unit, &size),
    };
}

static void start_nothing(const Peripheral *peripheral)
{
    (void)peripheral;
}

static void start_sense(const Peripheral *peripheral)
{
    const DeviceType *type = type_of(UNITS[peripheral->unit].kind);
    memcpy(peripheral->buffer, peripheral->device->sense, SENSE_SIZE);
    if (peripheral->device->mount == MOUNT_NONE) {
        peripheral->buffer[0] |= SENSE_INTERVENTION_REQUIRED;
    }
    if (type->sense != NULL) {
        type->sense(peripheral, peripheral->buffer);
    }
    device_send(peripheral, SENSE_SIZE, CONTROL_BYTE_TIME);
    peripheral->device->transfer.any_length = true;
}

static const Command COMMON_COMMANDS[] = {
    {COMMAND_NO_OPERATION, 0, "no operation", NEEDS_NOTHING, .start = start_nothing},
    {0x04, 0, "sense", NEEDS_NOTHING, .start = start_sense},
};

static const Command *find_command(const Command *commands, size_t count, uint8_t code)
{
    for (size_t i = 0; i < count; i++) {
        if ((code & ~commands[i].modifiers) == commands[i].code) {
            return &commands[i];
        }
    }
    return NULL;
}

const Command *device_command(DeviceKind kind, uint8_t code)
{
    const DeviceType *type = type_of(kind);
    const Command *own = find_command(type->commands, type->command_count, code);
    return own != NULL ? own : find_command(COMMON_COMMANDS, COUNT_OF(COMMON_COMMANDS), code);
}

static const Command *current_command(const Peripheral *peripheral)
{
    const Command *command =
        device_command(UNITS[peripheral->unit].kind, peripheral->device->command);
    return command != NULL ? command : &COMMON_COMMANDS[0]; /* only a snapshot can do that */
}

static void start_or_refuse(const Peripheral *peripheral, const Command *command)
{
    const Mount mount = peripheral->device->mount;
    if (command != NULL && command->needs != NEEDS_NOTHING && mount == MOUNT_NONE) {
        device_refuse(peripheral, SENSE_INTERVENTION_REQUIRED);
    } else if (command == NULL ||
               (command->needs == NEEDS_WRITABLE_MEDIUM && mount == MOUNT_READ_ONLY)) {
        device_refuse(peripheral, SENSE_COMMAND_REJECT);
    } else {
        command->start(peripheral);
    }
}

bool device_begin(const Peripheral *peripheral, uint8_t code, bool chained)
{
    const DeviceKind kind = UNITS[peripheral->unit].kind;
    const Command *command = device_command(kind, code);
    Device *device = peripheral->device;
    device->command = code;
    device->phase = PHASE_FINISHING;
    device->status = 0;
    device->motion = 0;
    device->transfer = (Transfer){0};
    device_spend(peripheral, SELECTION_TIME);
    if (command == NULL || command->needs != NEEDS_NOTHING) {
        memset(device->sense, 0, SENSE_SIZE);
    }
    if (type_of(kind)->select != NULL) {
        type_of(kind)->select(peripheral, chained);
    }
    start_or_refuse(peripheral, command);
    device->commands += device->phase != PHASE_IDLE;
    return device->phase != PHASE_IDLE;
}

void device_retry(const Peripheral *peripheral)
{
    peripheral->device->phase = PHASE_FINISHING;
    current_command(peripheral)->start(peripheral);
}

bool device_continues_transfer(const Peripheral *peripheral)
{
    Transfer *transfer = &peripheral->device->transfer;
    const Command *command = current_command(peripheral);
    if (transfer->moved == transfer->length && command->measure != NULL) {
        transfer->length = command->measure(peripheral);
    }
    return transfer->moved < transfer->length;
}

void device_end_transfer(const Peripheral *peripheral)
{
    const Transfer *transfer = &peripheral->device->transfer;
    const uint64_t passed = transfer->any_length ? transfer->moved : transfer->length;
    const Command *command = current_command(peripheral);
    device_spend(peripheral, passed * transfer->byte_time);
    peripheral->device->phase = PHASE_FINISHING;
    if (command->complete != NULL && (transfer->to_storage || transfer->moved > 0)) {
        command->complete(peripheral);
    }
}

void device_mount(const Peripheral *peripheral, Mount mount)
{
    const DeviceType *type = type_of(UNITS[peripheral->unit].kind);
    Device *device = peripheral->device;
    device->mount = mount;
    device->records = 0;
    if (type->mount != NULL) {
        type->mount(peripheral);
    }
    if (mount != MOUNT_NONE && device->found_not_ready) {
        device->found_not_ready = false;
        device->stacked |= STATUS_DEVICE_END;
    }
}

void device_check(const Peripheral *peripheral, uint8_t sense)
{
    peripheral->device->status |= STATUS_UNIT_CHECK;
    peripheral->device->sense[0] |= sense;
    peripheral->device->found_not_ready |= sense == SENSE_INTERVENTION_REQUIRED;
}

void device_refuse(const Peripheral *peripheral, uint8_t sense)
{
    device_check(peripheral, sense);
    peripheral->device->phase = PHASE_IDLE;
}

void device_receive(const Peripheral *peripheral, uint32_t length, uint32_t byte_time)
{
    peripheral->device->phase = PHASE_TRANSFERRING;
    peripheral->device->transfer = (Transfer){.length = length, .byte_time = byte_time};
}

void device_receive_up_to(const Peripheral *peripheral, uint32_t length, uint32_t byte_time)
{
    device_receive(peripheral, length, byte_time);
    peripheral->device->transfer.any_length = true;
}

void device_send(const Peripheral *peripheral, uint32_t length, uint32_t byte_time)
{
    device_receive(peripheral, length, byte_time);
    peripheral->device->transfer.to_storage = true;
}

HostResult device_ask(const Peripheral *peripheral, HostRequest *request)
{
    const Host *host = &peripheral->io->host;
    request->device = peripheral->address;
    const HostResult result = host->serve(host->context, request);
    if (result == HOST_BAD_RECORD || result == HOST_DAMAGED) {
        device_check(peripheral, SENSE_DATA_CHECK);
    } else if (result == HOST_FAILED) {
        device_check(peripheral, SENSE_EQUIPMENT_CHECK);
    } else if (result == HOST_NOT_READY) {
        device_check(peripheral, SENSE_INTERVENTION_REQUIRED);
    }
    return result;
}

bool device_take_input(const Peripheral *peripheral, HostRequest *request)
{
    Device *device = peripheral->device;
    request->data = peripheral->buffer;
    request->records = device->records;
    switch (device_ask(peripheral, request)) {
    case HOST_DONE:
    case HOST_BAD_RECORD:
        device->records++;
        return true;
    case HOST_WAITING:
        device->phase = PHASE_AWAITING_INPUT;
        device_spend(peripheral, INPUT_POLL_TIME);
        return false;
    case HOST_END:
        device->status |= STATUS_UNIT_EXCEPTION;
        return false;
    default:
        return false;
    }
}
