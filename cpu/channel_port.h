/* All that the processor knows of the channels. They answer through cpu_request, cpu_withdraw,
 * the clock and storage. Without a port, every channel is not operational. */
#pragma once

#include <stdint.h>

#include "cpu/clock.h"
#include "cpu/instruction.h"

typedef struct {
    void *channels;
    /* Does SIO, TIO, HIO, TCH, LCHR or SCHR for bits 21-31 of its address; gives the condition
     * code. */
    uint8_t (*execute)(void *channels, Operation operation, uint16_t address);
    /* One of the channels' events has fallen due, and has been taken off the queue. */
    void (*run_event)(void *channels, Event event, uint64_t due);
    /* The channel's request has been granted and withdrawn. It stores its status, asks again if it
     * has more, and gives the interruption code. */
    uint8_t (*grant_interruption)(void *channels, unsigned channel);
} ChannelPort;
