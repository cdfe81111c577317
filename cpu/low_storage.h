/* The fixed locations of low storage; docs/machine.md says how sure each one is. The old and new
 * PSWs are in interruption.c. */
#pragma once

enum {
    LOW_INITIAL_PSW = 0x00,
    LOW_INITIAL_CCWS = 0x08,
    LOW_INITIAL_STATUS = 0x90,
    LOW_CAW = 0xA0,
    LOW_TIMER = 0xA4,
    LOW_LOAD_DEVICE = 0xA8,
    LOW_RELOCATION = 0xB0, /* a word for each key */
    LOW_DATE = 0xF0,
    LOW_TIME_OF_DAY = 0xF4,
    LOW_CHANNEL_REGISTER = 0x180,
    LOW_CHANNEL_STATUS = 0x190, /* 0x10 bytes for each channel */
    LOW_STORAGE_END = 0x200,
};
