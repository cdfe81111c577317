/* The inside of the channels.
 *
 *   instructions.c    SIO, TIO, HIO, TCH, LCHR and SCHR
 *   program.c         follows a channel program from one command to the next
 *   ccw.c             fetches CCWs and moves the data that they describe
 *   status.c          holds status until an instruction or an interruption takes it
 *   register_stack.c  the multiplexer's subchannels, as words
 *
 * Each device has one event. A record costs one for each CCW that it passes through, and one more
 * if the device goes on working after the data has moved. */
#pragma once

#include "devices/device.h"

enum {
    CCW_SIZE = 8,
    STACK_WORDS_EACH = 4,
    STACK_WORDS = MULTIPLEXER_SUBCHANNELS * STACK_WORDS_EACH,
};

static inline Event event_of_unit(unsigned unit)
{
    return (Event)(EVENT_FIRST_CHANNEL + unit);
}

static inline bool subchannel_is_working(const Subchannel *subchannel)
{
    return subchannel->mode == SUBCHANNEL_ACTIVE || subchannel->mode == SUBCHANNEL_CHAIN;
}

static inline bool subchannel_is_available(const Subchannel *subchannel)
{
    return !subchannel_is_working(subchannel) && subchannel->mode != SUBCHANNEL_TERMINATE;
}

/* `flag` is RELOCATION_RO for CCWs and output, and RELOCATION_RD for input. */
static inline uint32_t subchannel_absolute(const Subchannel *subchannel, uint32_t address,
                                           uint32_t flag)
{
    const uint32_t relocation = subchannel->relocation;
    return (address + (relocation & flag ? relocation & RELOCATION_OFFSET : 0)) & ADDRESS_MASK;
}

/* The processor stands still while a channel uses storage. */
static inline void channel_take_storage_cycles(Io *io, uint32_t words)
{
    io->cpu->state.clock.now += (uint64_t)words * io->cpu->config.timing.storage_request;
}

uint8_t channel_execute(void *channels, Operation operation, uint16_t address);

/* Starts the command that the subchannel holds. False if the device refuses it. */
bool program_start(const Peripheral *peripheral);
void program_run_event(void *channels, Event event, uint64_t due);
/* Moves the bytes that are due by now, for someone about to look at a transfer or to change it. */
void program_catch_up(const Peripheral *peripheral);
/* Cuts a device off from its subchannel. It finishes with what it has, and holds its status. */
void program_disconnect(const Peripheral *peripheral);

typedef enum {
    FETCH_FIRST,
    FETCH_CHAINED_COMMAND,
    FETCH_CHAINED_DATA,
} Fetch;

bool command_is_tic(uint8_t command);
/* Makes the next CCW current. False if that sets a check in the subchannel's status. */
bool ccw_fetch(const Peripheral *peripheral, Fetch fetch);
/* Moves up to `length` bytes of the transfer, and at most the rest of the current CCW; then chains
 * data if that is due. False if the channel will move no more. */
bool ccw_move_data(const Peripheral *peripheral, uint32_t length);

/* Stores the three status words of a subchannel, or of what stands in for one. */
void status_store(Io *io, uint32_t address, unsigned channel, const Subchannel *source);
/* The subchannel whose status the channel offers next, or -1. */
int status_first_pending(const IoState *state, unsigned channel);
/* Stores that status and clears it. */
void status_take(Io *io, uint32_t address, unsigned channel, Subchannel *subchannel);
/* Asks for an interruption, or withdraws the request, as the channel now stands. */
void status_update_request(Io *io, unsigned channel);
uint8_t status_grant_interruption(void *channels, unsigned channel);

uint32_t register_stack_read(Io *io, unsigned number);
void register_stack_write(Io *io, unsigned number, uint32_t word);
