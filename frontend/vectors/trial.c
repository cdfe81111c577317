#include "frontend/vectors/trial.h"

#include <stdlib.h>
#include <string.h>

#include "devices/io.h"

typedef struct {
    Storage storage;
    Cpu cpu;
    Io io;
} TestMachine;

struct Bench {
    Timing timing;
    bool threaded;
    TestMachine *machines[COUNT_OF(MODELS) * 8]; /* by model and three switches */
    Trial trial;
};

Bench *bench_open(const Timing *timing, bool threaded)
{
    Bench *bench = allocate(1, sizeof *bench);
    bench->timing = *timing;
    bench->threaded = threaded;
    bench->trial.bytes_before = allocate(STORAGE_LARGEST, 1);
    return bench;
}

void bench_close(Bench *bench)
{
    for (size_t i = 0; i < COUNT_OF(bench->machines); i++) {
        if (bench->machines[i] != NULL) {
            cpu_close(&bench->machines[i]->cpu);
            storage_close(&bench->machines[i]->storage);
            free(bench->machines[i]);
        }
    }
    free(bench->trial.bytes_before);
    free(bench);
}

static TestMachine *open_machine(const Bench *bench, Equipment equipment, Error *error)
{
    const CpuConfig config = {equipment.model, !equipment.without_float, !equipment.without_direct,
                              equipment.unaligned, bench->timing};
    TestMachine *machine = allocate(1, sizeof *machine);
    if (storage_open(&machine->storage, MODELS[equipment.model].default_storage, error) &&
        cpu_open(&machine->cpu, &config, &machine->storage, error)) {
        machine->cpu.threaded = bench->threaded;
        storage_track_changes(&machine->storage);
        return machine;
    }
    storage_close(&machine->storage);
    free(machine);
    return NULL;
}

static TestMachine *find_machine(Bench *bench, Equipment equipment, Error *error)
{
    TestMachine **machine = &bench->machines[equipment.model << 3 | equipment.without_float << 2 |
                                             equipment.without_direct << 1 | equipment.unaligned];
    if (*machine == NULL) {
        *machine = open_machine(bench, equipment, error);
    }
    return *machine;
}

/* The reader and the keyboard are empty, and what is printed is lost. */
static HostResult serve_nothing(void *context, HostRequest *request)
{
    (void)context;
    return host_produces_output(request->operation) ? HOST_DONE : HOST_END;
}

/* Few vectors use the channels, so the first I/O instruction is what makes them afresh. */
static uint8_t plug_in_channels(void *context, Operation operation, uint16_t address)
{
    TestMachine *machine = context;
    io_open(&machine->io, &machine->cpu, (Host){.serve = serve_nothing});
    return machine->cpu.port.execute(machine->cpu.port.channels, operation, address);
}

/* A request that `pending` made has no device or status behind it. */
static uint8_t grant_bare_request(void *context, unsigned channel)
{
    (void)context;
    (void)channel;
    return 0;
}

static void wipe(Trial *trial)
{
    static const uint8_t zeros[BLOCK_SIZE];
    Storage *storage = trial->cpu->storage;
    for (uint32_t block = 0; block < storage->size / BLOCK_SIZE; block++) {
        if (storage->changed[block]) {
            storage_deposit(storage, block * BLOCK_SIZE, zeros, BLOCK_SIZE);
            memset(trial->bytes_before + block * BLOCK_SIZE, 0, BLOCK_SIZE);
        }
        if (storage->keys[block] != 0) {
            storage_set_key(storage, block * BLOCK_SIZE, 0);
        }
    }
    storage_track_changes(storage);
}

static void load_storage(Trial *trial, const PartialState *initial)
{
    Storage *storage = trial->cpu->storage;
    for (size_t i = 0; i < initial->storage.count; i++) {
        const Contents *piece = &initial->storage.items[i];
        storage_deposit(storage, piece->address, piece->bytes.items, piece->bytes.count);
        memcpy(trial->bytes_before + piece->address, storage->bytes + piece->address,
               piece->bytes.count);
    }
    for (size_t i = 0; i < initial->keys.count; i++) {
        storage_set_key(storage, initial->keys.items[i].address,
                        initial->keys.items[i].bytes.items[0]);
    }
    memcpy(trial->keys_before, storage->keys, storage->size / BLOCK_SIZE);
}

static void load(Trial *trial, TestMachine *machine, const Vector *vector)
{
    Cpu *cpu = &machine->cpu;
    trial->vector = vector;
    trial->cpu = cpu;
    trial->timed_out = false;
    trial->begun = 0;
    cpu->port = (ChannelPort){
        .channels = machine, .execute = plug_in_channels, .grant_interruption = grant_bare_request};
    cpu->state =
        (CpuState){.requests = vector->pending,
                   .clock.cycle_nanoseconds = MODELS[vector->equipment.model].cycle_nanoseconds};
    partial_state_apply(&vector->initial, &cpu->state);
    cpu->state.exception = EXCEPTION_NONE;
    trial->before = cpu->state;
    load_storage(trial, &vector->initial);
}

static Fetched fetch(const Cpu *cpu)
{
    Fetched fetched = {.address = cpu->state.psw.address, .mode = cpu->state.psw.mode};
    if (storage_holds(cpu->storage, fetched.address, 1)) {
        const uint8_t *bytes = cpu->storage->bytes + fetched.address;
        fetched.whole = storage_holds(cpu->storage, fetched.address, instruction_length(bytes[0]));
        memcpy(fetched.bytes, bytes, fetched.whole ? instruction_length(bytes[0]) : 0);
    }
    return fetched;
}

/* False if the machine can go no further. */
static bool step(Trial *trial, Coverage *reached)
{
    Cpu *cpu = trial->cpu;
    const Fetched fetched = fetch(cpu);
    const uint64_t instructions = cpu->state.instructions;
    const StopReason reason = cpu_step(cpu, cpu->state.clock.now + STEP_CYCLE_LIMIT);
    if (cpu->state.instructions != instructions) {
        trial->history[trial->begun++ % TRIAL_HISTORY] = fetched;
        coverage_note(reached, instruction_by_opcode(fetched.bytes[0], fetched.mode), cpu);
    }
    trial->timed_out = reason == STOP_CYCLE_LIMIT;
    return !trial->timed_out && reason != STOP_WAIT;
}

Trial *trial_run(Bench *bench, const Vector *vector, Coverage *reached, Error *error)
{
    TestMachine *machine = find_machine(bench, vector->equipment, error);
    if (machine == NULL) {
        return NULL;
    }
    Trial *trial = &bench->trial;
    if (trial->cpu != NULL) {
        wipe(trial);
    }
    load(trial, machine, vector);
    uint32_t steps = vector->steps;
    while (steps > 0 && step(trial, reached)) {
        steps--;
    }
    return trial;
}
