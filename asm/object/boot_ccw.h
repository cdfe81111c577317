/* The CCWs that self-loading decks and discs are written with. */
#pragma once

#include <stdint.h>

enum {
    BOOT_TIC = 0x08, /* the command: transfer in channel */

    BOOT_CHAIN = 0x40,      /* the flags: chain command, */
    BOOT_ANY_LENGTH = 0x20, /* and suppress length indication */
};

static inline uint64_t boot_ccw(uint8_t command, uint32_t address, uint8_t flags, uint16_t count)
{
    return (uint64_t)command << 56 | (uint64_t)(address & 0xFFFFFF) << 32 | (uint32_t)flags << 24 |
           count;
}
