/* The channels and devices as a monitor or a panel shows them. Looking changes nothing. The counts
 * of commands and records, the sense bytes and the like are plain to see in IoState. */
#pragma once

#include "devices/io.h"

/* The states of UP-7935 table 10-1. */
typedef enum {
    IO_AVAILABLE,
    IO_INTERRUPT_PENDING,
    IO_WORKING,
} IoCondition;

/* "available", "interrupt pending" or "working". */
const char *io_condition_name(IoCondition condition);

IoCondition io_channel_condition(const Io *io, unsigned channel);

typedef struct {
    IoCondition condition;
    bool awaiting_input;
    /* The subchannel that works or holds status for this device, or NULL. Its command, data
     * address, flags and count are what is left of the current CCW. */
    const Subchannel *subchannel;
    uint32_t ccw_address;  /* absolute, if there is a subchannel */
    uint8_t device_status; /* pending, in the subchannel or the device */
    char place[48];        /* "card 12", "line 3 of 66", "cylinder 5 head 2", "not ready" */
} DeviceView;

DeviceView io_view_device(const Io *io, unsigned unit);

typedef struct {
    char text[256];
} IoWords;

/* For EVENT_FIRST_CHANNEL and above: "reader 001". */
IoWords io_event_name(Event event);
/* "channel end, device end, incorrect length", or "none". */
IoWords io_status_words(uint8_t device_status, uint8_t subchannel_status);
/* What a device makes of a command code: "read", "search ID equal", "TIC", "unknown". */
const char *io_command_name(uint16_t address, uint8_t command);
