/* The UNISERVO 16 tape drive: 1,600 bytes to the inch at 120 inches a second. Lengths of tape are
 * reckoned in the bytes that they could hold, so that times do not depend on the image's format. */
#include "devices/device.h"

enum {
    BYTE_TIME = 1000 * MILLISECONDS / 192000,
    REWIND_BYTE_TIME = BYTE_TIME / 4,
    GAP_LENGTH = 960,
    ERASE_LENGTH = 5600,
    END_MARKER = 2000000000, /* far beyond a real reel's, so that any real image fits */

    /* Sense byte 1. */
    SENSE_READY = 0x40,
    SENSE_LOAD_POINT = 0x08,
    SENSE_FILE_PROTECTED = 0x02,
};

static TapeReel *reel_of(const Peripheral *drive)
{
    return &drive->io->state.tapes[drive->unit - FIRST_TAPE_UNIT];
}

static HostResult ask_at_position(const Peripheral *drive, HostRequest *request)
{
    request->position = reel_of(drive)->position;
    const HostResult result = device_ask(drive, request);
    reel_of(drive)->position = request->position;
    return result;
}

typedef enum {
    PASSED_NOTHING, /* which is a unit check */
    PASSED_BLOCK,
    PASSED_MARK,
} Passed;

/* Moves over a block or mark, reading it if the request has room, and leaves its length there. */
static Passed pass_block(const Peripheral *drive, HostRequest *request)
{
    const bool backward = request->operation == HOST_READ_BLOCK_BACKWARD;
    const HostResult result = ask_at_position(drive, request);
    if (result == HOST_END) {
        device_check(drive, backward ? 0 : SENSE_DATA_CHECK);
    }
    if (result != HOST_DONE && result != HOST_BAD_RECORD && result != HOST_TAPE_MARK) {
        request->length = 0;
        return PASSED_NOTHING;
    }
    uint64_t *distance = &reel_of(drive)->distance;
    const uint64_t length = GAP_LENGTH + request->length;
    *distance = !backward ? *distance + length : *distance > length ? *distance - length : 0;
    return result == HOST_TAPE_MARK ? PASSED_MARK : PASSED_BLOCK;
}

static void read_block(const Peripheral *drive, HostOperation operation)
{
    HostRequest request = {operation, .data = drive->buffer, .length = TAPE_BLOCK_LIMIT};
    const Passed passed = pass_block(drive, &request);
    device_spend(drive, GAP_LENGTH * BYTE_TIME);
    drive->device->status |= passed == PASSED_MARK ? STATUS_UNIT_EXCEPTION : 0;
    if (passed != PASSED_NOTHING) {
        device_send(drive, request.length, BYTE_TIME);
    }
}

static void start_read(const Peripheral *drive)
{
    read_block(drive, HOST_READ_BLOCK);
}

static void start_read_backward(const Peripheral *drive)
{
    read_block(drive, HOST_READ_BLOCK_BACKWARD);
}

/* Passes a block in the direction of a spacing command, and adds the time that takes. */
static Passed space(const Peripheral *drive, uint64_t *time)
{
    const bool forward = drive->device->command & 0x10;
    HostRequest request = {.operation = forward ? HOST_READ_BLOCK : HOST_READ_BLOCK_BACKWARD};
    const Passed passed = pass_block(drive, &request);
    *time += (uint64_t)(GAP_LENGTH + request.length) * BYTE_TIME;
    return passed;
}

static void start_space_block(const Peripheral *drive)
{
    if (space(drive, &drive->device->time) == PASSED_MARK) {
        drive->device->status |= STATUS_UNIT_EXCEPTION;
    }
}

static void start_space_file(const Peripheral *drive)
{
    drive->device->holds_control_unit = true; /* it is the control unit that looks for the mark */
    while (space(drive, &drive->device->motion) == PASSED_BLOCK) {
    }
}

static void record(const Peripheral *drive, HostOperation operation, uint32_t length)
{
    HostRequest request = {operation, .data = drive->buffer, .length = length};
    if (ask_at_position(drive, &request) != HOST_DONE) {
        return;
    }
    TapeReel *reel = reel_of(drive);
    reel->distance += operation == HOST_ERASE_TAPE ? 0 : GAP_LENGTH + length;
    drive->device->status |= reel->distance > END_MARKER ? STATUS_UNIT_EXCEPTION : 0;
}

static void start_write(const Peripheral *drive)
{
    device_spend(drive, GAP_LENGTH * BYTE_TIME);
    device_receive_up_to(drive, TAPE_BLOCK_LIMIT, BYTE_TIME);
}

static void complete_write(const Peripheral *drive)
{
    record(drive, HOST_WRITE_BLOCK, drive->device->transfer.moved);
}

static void start_write_mark(const Peripheral *drive)
{
    device_spend(drive, GAP_LENGTH * BYTE_TIME);
    record(drive, HOST_WRITE_MARK, 0);
}

static void start_erase(const Peripheral *drive)
{
    device_spend(drive, ERASE_LENGTH * BYTE_TIME);
    record(drive, HOST_ERASE_TAPE, 0);
}

static void go_to_load_point(const Peripheral *drive)
{
    *reel_of(drive) = (TapeReel){0};
}

static void start_rewind(const Peripheral *drive)
{
    drive->device->motion = reel_of(drive)->distance * REWIND_BYTE_TIME;
    go_to_load_point(drive);
}

static void start_unload(const Peripheral *drive)
{
    start_rewind(drive);
    drive->device->mount = MOUNT_NONE;
    drive->device->found_not_ready = true;
}

static void sense(const Peripheral *drive, uint8_t bytes[SENSE_SIZE])
{
    const Mount mount = drive->device->mount;
    if (mount != MOUNT_NONE) {
        bytes[1] = SENSE_READY | (reel_of(drive)->position.offset == 0 ? SENSE_LOAD_POINT : 0) |
                   (mount == MOUNT_READ_ONLY ? SENSE_FILE_PROTECTED : 0);
    }
}

static const Command COMMANDS[] = {
    {0x01, 0, "write", NEEDS_WRITABLE_MEDIUM, start_write, .complete = complete_write},
    {0x02, 0, "read", NEEDS_MEDIUM, .start = start_read},
    {0x0C, 0, "read backward", NEEDS_MEDIUM, .start = start_read_backward},
    {0x07, 0, "rewind", NEEDS_MEDIUM, .start = start_rewind},
    {0x0F, 0, "unload", NEEDS_MEDIUM, .start = start_unload},
    {0x17, 0, "erase", NEEDS_WRITABLE_MEDIUM, .start = start_erase},
    {0x1F, 0, "write mark", NEEDS_WRITABLE_MEDIUM, .start = start_write_mark},
    {0x27, 0, "block back", NEEDS_MEDIUM, .start = start_space_block},
    {0x37, 0, "block forward", NEEDS_MEDIUM, .start = start_space_block},
    {0x2F, 0, "file back", NEEDS_MEDIUM, .start = start_space_file},
    {0x3F, 0, "file forward", NEEDS_MEDIUM, .start = start_space_file},
};

const DeviceType TAPE = {COMMANDS, COUNT_OF(COMMANDS), .mount = go_to_load_point, .sense = sense};
