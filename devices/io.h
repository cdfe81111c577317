/* The channels and their devices: the multiplexer with console, reader, printer and punch, and four
 * selectors, with discs on the first and tapes on the second. docs/io.md is the guest's view.
 *
 * io_open plugs them into a processor, and from then on cpu_run drives them. Between calls `state`
 * is the caller's to read, copy or restore, together with the processor's. */
#pragma once

#include "cpu/cpu.h"
#include "devices/host.h"
#include "devices/state.h"

/* Hears of each CCW that a channel fetches, TICs included. `address` is absolute. */
typedef struct {
    void *context;
    void (*fetched)(void *context, uint16_t device, uint32_t address, const uint8_t ccw[8]);
} CcwObserver;

typedef struct {
    Cpu *cpu;
    Host host;            /* may be replaced between calls of cpu_run */
    CcwObserver observer; /* optional */
    IoState state;
} Io;

/* Console, reader and printer start ready, and the others empty. The Io must not move while it is
 * in use, and holds nothing that needs closing. */
void io_open(Io *io, Cpu *cpu, Host host);

/* The channels' half of the RESET switch: ends every operation and drops all status. Media stay
 * where they are. */
void io_reset(Io *io);

/* Tells a device that the host has changed or removed its medium, which is then at its start. */
void io_mount(Io *io, uint16_t address, Mount mount);

/* The console's attention key. */
void io_press_attention(Io *io);

typedef enum {
    LOAD_DONE, /* the PSW at address 0 is current */
    LOAD_UNFINISHED,
    LOAD_FAILED,
} LoadResult;

/* Initial load resets the processor and the channels and starts the device. Then, for as long as
 * `state.loading`, io_load_run takes the place of cpu_run. */
bool io_load_begin(Io *io, uint16_t address, Error *error);
LoadResult io_load_run(Io *io, uint64_t cycle_limit, Error *error);
