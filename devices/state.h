/* All that the channels and devices remember. It holds no pointers, so it can be copied; the events
 * that go with it are in the processor's clock. */
#pragma once

#include <stddef.h>

#include "devices/configuration.h"
#include "devices/media/ckd.h"
#include "devices/media/tape.h"

typedef enum {
    STATUS_ATTENTION = 0x80,
    STATUS_MODIFIER = 0x40,
    STATUS_CONTROL_UNIT_END = 0x20,
    STATUS_BUSY = 0x10,
    STATUS_CHANNEL_END = 0x08,
    STATUS_DEVICE_END = 0x04,
    STATUS_UNIT_CHECK = 0x02,
    STATUS_UNIT_EXCEPTION = 0x01,
} DeviceStatus;

typedef enum {
    STATUS_PROGRAM_CONTROLLED = 0x80,
    STATUS_INCORRECT_LENGTH = 0x40,
    STATUS_PROGRAM_CHECK = 0x20,
    STATUS_PROTECTION_CHECK = 0x10,
} SubchannelStatus;

typedef enum {
    CCW_CHAIN_DATA = 0x80,
    CCW_CHAIN_COMMAND = 0x40,
    CCW_SUPPRESS_LENGTH = 0x20,
    CCW_SKIP = 0x10,
    CCW_PROGRAM_CONTROLLED = 0x08,
} CcwFlag;

/* Sense byte 0 of every device. */
typedef enum {
    SENSE_COMMAND_REJECT = 0x80,
    SENSE_INTERVENTION_REQUIRED = 0x40,
    SENSE_EQUIPMENT_CHECK = 0x10,
    SENSE_DATA_CHECK = 0x08,
} Sense;

typedef enum {
    SUBCHANNEL_IDLE,
    SUBCHANNEL_ACTIVE,    /* a command is under way */
    SUBCHANNEL_CHAIN,     /* past channel end; the next command waits for device end */
    SUBCHANNEL_TERMINATE, /* ending status is pending */
} SubchannelMode;

/* The manual's hard channel control word. On the multiplexer, LCHR can give a field any value that
 * fits its bits of the register stack. */
typedef struct {
    uint8_t mode; /* a SubchannelMode; any other value acts as idle */
    uint8_t device;
    uint8_t key;
    uint32_t relocation;
    uint32_t next_ccw; /* like `data_address`, as the program wrote it: before relocation */
    uint8_t command;
    uint32_t data_address;
    uint8_t flags;
    uint16_t count;
    uint8_t device_status;
    uint8_t status;
} Subchannel;

typedef enum {
    PHASE_IDLE,
    PHASE_AWAITING_INPUT,
    PHASE_TRANSFERRING,
    PHASE_FINISHING, /* until channel end */
    PHASE_MOVING,    /* from channel end until device end */
} Phase;

/* A record on its way between a device's buffer and storage. */
typedef struct {
    bool to_storage;
    bool any_length; /* the device is content with less than `length` */
    uint32_t length;
    uint32_t moved;
    uint32_t byte_time;
} Transfer;

enum {
    SENSE_SIZE = 6,
    UNIT_RECORD_SIZE = 4096,
    LONGEST_FORM = 192,
    MULTIPLEXER_SUBCHANNELS = 8,
    SUBCHANNEL_COUNT = MULTIPLEXER_SUBCHANNELS + SELECTOR_COUNT,
};

/* What every device has. Times are in nanoseconds. */
typedef struct {
    Mount mount;
    Phase phase;
    bool connected;          /* to its subchannel */
    bool holds_control_unit; /* while it is moving */
    bool found_not_ready;    /* so it owes a device end when a medium is mounted */
    uint8_t command;
    uint8_t status;  /* gathered for the end of the command */
    uint8_t stacked; /* status that the channel has yet to accept */
    uint8_t sense[SENSE_SIZE];
    uint64_t time;   /* how far its work has got; in a transfer, when that began */
    uint64_t motion; /* from channel end to device end */
    Transfer transfer;
    uint64_t commands; /* accepted, ever */
    uint64_t records;  /* cards or lines read, punched or printed since its medium was mounted */
} Device;

typedef struct {
    uint8_t form_length;
    uint8_t line; /* from 0 at the top of the form */
    bool line_printed;
    uint8_t carriage_tape[LONGEST_FORM]; /* the skip code of each line */
} PrinterState;

typedef struct {
    TapePosition position;
    uint64_t distance; /* from the load point, as the bytes that so much tape could hold */
} TapeReel;

typedef struct {
    uint16_t cylinder;
    uint16_t head;
} DiscArm;

/* The field that has just passed under the head. */
typedef enum {
    FIELD_UNKNOWN,
    FIELD_INDEX_POINT,
    FIELD_HOME_ADDRESS,
    FIELD_COUNT,
    FIELD_KEY,
    FIELD_DATA,
} DiscField;

typedef enum {
    WRITE_HOME_ADDRESS = 0x01,
    WRITE_RECORD_0 = 0x02,
    WRITE_RECORD = 0x04,
    WRITE_KEY_AND_DATA = 0x08,
    WRITE_DATA = 0x10,
} DiscWrite;

/* What the disc control unit keeps from one command of a chain to the next. */
typedef struct {
    DiscField field;
    uint16_t record; /* the index on its track of the record that has that field */
    uint8_t file_mask;
    bool file_mask_set;
    bool index_passed;
    uint8_t writes_allowed;      /* by the command before: a set of DiscWrite */
    uint8_t writes_allowed_next; /* by this one */
} DiscControl;

typedef struct {
    Subchannel subchannels[SUBCHANNEL_COUNT]; /* the multiplexer's, then one for each selector */
    Device devices[UNIT_COUNT];
    bool loading; /* an initial load is under way */
    uint8_t load_unit;

    PrinterState printer;
    DiscArm arms[DRIVE_COUNT];
    DiscControl disc_control;
    TapeReel tapes[DRIVE_COUNT];

    /* Only the part in transfer means anything. The last is large, so io_state_visit is a far
     * cheaper way to keep many copies than assignment is. */
    uint8_t unit_records[FIRST_DISC_UNIT][UNIT_RECORD_SIZE];
    uint8_t disc_record[CKD_TRACK_IMAGE_SIZE];
    uint8_t tape_block[TAPE_BLOCK_LIMIT];
} IoState;

/* One walk serves both saving and loading. `number` gives back the field's new value, which is the
 * old one when saving; one above `largest` is cut down to it. `bytes` may read or fill its field,
 * whose length depends only on the numbers before it. No values can harm the host. */
typedef struct {
    void *context;
    uint64_t (*number)(void *context, const char *name, uint64_t value, uint64_t largest);
    void (*bytes)(void *context, const char *name, uint8_t *bytes, size_t length);
} FieldVisitor;

void io_state_visit(IoState *state, const FieldVisitor *visitor);
