/* Initial load: the channel reads 24 bytes to address 0 and chains to the CCW at address 8. When
 * that program has ended, the double word at address 0 becomes the PSW. */
#include "cpu/low_storage.h"
#include "devices/channel/channel.h"
#include "devices/inspect.h"
#include "mem/bytes.h"

enum {
    COMMAND_READ = 0x02,
    FIRST_RECORD_SIZE = 24,
};

static const char *failure_cause(const Peripheral *peripheral)
{
    const Device *device = peripheral->device;
    if (device->sense[0] & SENSE_INTERVENTION_REQUIRED) {
        return "nothing is attached to it";
    }
    if (device->sense[0] & SENSE_DATA_CHECK) {
        return "its medium is blank or cannot be read";
    }
    if (peripheral->subchannel->device_status & STATUS_UNIT_EXCEPTION) {
        return "its medium ended too soon";
    }
    return "its medium holds no program that loads itself";
}

static bool fail(const Peripheral *peripheral, Error *error)
{
    const Subchannel *subchannel = peripheral->subchannel;
    const uint8_t *sense = peripheral->device->sense;
    return error_set(error, "initial load from %s %03X failed: %s (%s; sense %02X%02X)",
                     device_kind_name(UNITS[peripheral->unit].kind), peripheral->address,
                     failure_cause(peripheral),
                     io_status_words(subchannel->device_status, subchannel->status).text, sense[0],
                     sense[1]);
}

bool io_load_begin(Io *io, uint16_t address, Error *error)
{
    unsigned unit;
    if (!unit_at(address, &unit) ||
        (UNITS[unit].kind != DEVICE_READER && UNITS[unit].kind < DEVICE_DISC)) {
        return error_set(error, "initial load is from the reader, a tape or a disc, not from %03X",
                         address);
    }
    cpu_reset(io->cpu);
    io_reset(io);
    const Peripheral peripheral = peripheral_of(io, unit);
    *peripheral.subchannel = (Subchannel){
        .device = (uint8_t)address,
        .next_ccw = LOW_INITIAL_CCWS,
        .command = COMMAND_READ,
        .data_address = LOW_INITIAL_PSW,
        .flags = CCW_CHAIN_COMMAND | CCW_SUPPRESS_LENGTH,
        .count = FIRST_RECORD_SIZE,
    };
    if (!program_start(&peripheral)) {
        peripheral.subchannel->device_status = STATUS_UNIT_CHECK;
        return fail(&peripheral, error);
    }
    io->state.loading = true;
    io->state.load_unit = unit;
    return true;
}

static bool finish(const Peripheral *peripheral, Error *error)
{
    Io *io = peripheral->io;
    Subchannel *subchannel = peripheral->subchannel;
    io->state.loading = false;
    subchannel->mode = SUBCHANNEL_IDLE;
    status_update_request(io, channel_of(peripheral->address));
    if ((subchannel->device_status & (STATUS_UNIT_CHECK | STATUS_UNIT_EXCEPTION)) ||
        (subchannel->status & ~STATUS_PROGRAM_CONTROLLED)) {
        return fail(peripheral, error);
    }
    *subchannel = (Subchannel){0};
    storage_write_word(io->cpu->storage, LOW_LOAD_DEVICE, peripheral->address);
    cpu_load_psw(io->cpu, load_be64(io->cpu->storage->bytes + LOW_INITIAL_PSW));
    return true;
}

LoadResult io_load_run(Io *io, uint64_t cycle_limit, Error *error)
{
    const Peripheral peripheral = peripheral_of(io, io->state.load_unit);
    const Event event = event_of_unit(peripheral.unit);
    Clock *clock = &io->cpu->state.clock;
    while (subchannel_is_working(peripheral.subchannel) && (clock->scheduled & 1U << event)) {
        const uint64_t due = clock->due[event];
        const uint64_t until = due < cycle_limit ? due : cycle_limit;
        clock->now = until > clock->now ? until : clock->now;
        if (due > cycle_limit) {
            return LOAD_UNFINISHED;
        }
        clock_cancel(clock, event);
        program_run_event(io, event, due);
    }
    return finish(&peripheral, error) ? LOAD_DONE : LOAD_FAILED;
}
