/* What a device is made of: a table of commands, each of one or two functions.
 *
 * `start` runs when the command arrives. It may refuse the command, spend time, and offer or ask
 * for one record. The channel then moves that record, and `complete` acts on it. Channel end comes
 * when all the time has been spent; device end comes with it, unless the device has set itself in
 * motion. Devices know nothing of CCWs, storage or events. */
#pragma once

#include "devices/io.h"
#include "mem/allocate.h"

#define MICROSECONDS UINT64_C(1000)
#define MILLISECONDS UINT64_C(1000000)
#define MINUTE (60000 * MILLISECONDS)

enum {
    COMMAND_NO_OPERATION = 0x03,
    CONTROL_BYTE_TIME = 1 * MICROSECONDS, /* to or from a control unit's own memory */
};

/* One unit's parts of an Io. */
typedef struct {
    Io *io;
    unsigned unit;
    uint16_t address;
    Device *device;
    Subchannel *subchannel;
    uint8_t *buffer;
} Peripheral;

typedef enum {
    NEEDS_NOTHING,
    NEEDS_MEDIUM,
    NEEDS_WRITABLE_MEDIUM,
} Needs;

typedef struct {
    uint8_t code;
    uint8_t modifiers; /* bits of the code that may be anything */
    const char *name;
    Needs needs;
    void (*start)(const Peripheral *);
    /* Not called if the device asked for a record and got none of it. May be NULL. */
    void (*complete)(const Peripheral *);
    /* The length of a record that begins by stating it, given that beginning. May be NULL. */
    uint32_t (*measure)(const Peripheral *);
} Command;

/* Any of the functions may be NULL. */
typedef struct {
    const Command *commands;
    size_t command_count;
    void (*mount)(const Peripheral *);                /* puts a new medium at its start */
    void (*select)(const Peripheral *, bool chained); /* comes before every command */
    void (*sense)(const Peripheral *, uint8_t bytes[SENSE_SIZE]); /* adds its present state */
} DeviceType;

extern const DeviceType CONSOLE, READER, PRINTER, PUNCH, DISC, TAPE;

/* For the channels. */

Peripheral peripheral_of(Io *io, unsigned unit);
unsigned subchannel_index(uint16_t address);
uint8_t *device_buffer(IoState *state, unsigned unit, size_t *size);
/* NULL if that kind of device has no such command. */
const Command *device_command(DeviceKind kind, uint8_t code);

/* False if the device refuses the command; its sense bytes then say why. */
bool device_begin(const Peripheral *peripheral, uint8_t code, bool chained);
/* Tries again, in PHASE_AWAITING_INPUT. */
void device_retry(const Peripheral *peripheral);
/* Whether the device wants or has more of the record than the channel has moved. */
bool device_continues_transfer(const Peripheral *peripheral);
void device_end_transfer(const Peripheral *peripheral);
void device_mount(const Peripheral *peripheral, Mount mount);

/* For the devices. */

void device_refuse(const Peripheral *peripheral, uint8_t sense);
/* The command will end with unit check. */
void device_check(const Peripheral *peripheral, uint8_t sense);

/* The record is in the buffer, or will be. */
void device_send(const Peripheral *peripheral, uint32_t length, uint32_t byte_time);
void device_receive(const Peripheral *peripheral, uint32_t length, uint32_t byte_time);
void device_receive_up_to(const Peripheral *peripheral, uint32_t length, uint32_t byte_time);

/* Asks the host, and turns any failure into unit check and sense. */
HostResult device_ask(const Peripheral *peripheral, HostRequest *request);
/* The same for a card or line, which may have to be waited for. False if there is none to send. */
bool device_take_input(const Peripheral *peripheral, HostRequest *request);

static inline void device_spend(const Peripheral *peripheral, uint64_t nanoseconds)
{
    peripheral->device->time += nanoseconds;
}
