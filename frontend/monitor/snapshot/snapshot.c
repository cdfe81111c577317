#include "frontend/monitor/snapshot/snapshot.h"

#include <stdlib.h>
#include <string.h>

#include "asm/object/elf_file.h"
#include "frontend/monitor/snapshot/media.h"
#include "mem/host_file.h"
#include "mem/utf8.h"

static bool capture(const Machine *machine, Snapshot *snapshot, Error *error)
{
    const Module *module = &machine->program.module;
    snapshot->config = machine->cpu.config;
    snapshot->code_page = machine->code_page;
    snapshot->cpu = machine->cpu.state;
    snapshot->io = machine->io.state;
    bytes_append(&snapshot->storage, machine->storage.bytes, machine->storage.size);
    memcpy(snapshot->keys, machine->storage.keys, sizeof snapshot->keys);
    snapshot->supervised = machine->program.supervised;
    snapshot->runtime = machine->program.runtime;
    bytes_append(&snapshot->program_name, module->name, strlen(module->name));
    return module->sections.count == 0 || elf_file_write(module, &snapshot->program, error);
}

bool snapshot_save(Machine *machine, Timeline *timeline, const char *path, Error *error)
{
    Snapshot *snapshot = allocate(1, sizeof *snapshot);
    ByteArray file = {0};
    const bool saved = machine_check_output(machine, path, error) &&
                       capture(machine, snapshot, error) &&
                       media_record(machine, timeline, snapshot, error) &&
                       snapshot_encode(snapshot, &file, error) &&
                       host_file_write(path, file.items, file.count, error);
    free(file.items);
    snapshot_free(snapshot);
    return saved;
}

/* All that can fail is made ready beside the machine, before any of it is touched. */
typedef struct {
    Program program;
    Storage storage;
} Parts;

static bool make_program(const Snapshot *snapshot, Program *program, Error *error)
{
    if (snapshot->program.count == 0) {
        return true;
    }
    const ByteArray *saved_name = &snapshot->program_name;
    char *name = utf8_printable(saved_name->count > 0 ? (const char *)saved_name->items : "",
                                saved_name->count);
    Module module;
    const bool read = elf_file_read(name, snapshot->program.items, snapshot->program.count,
                                    snapshot->code_page, &module, error);
    free(name);
    if (read) {
        program_free(program);
        *program =
            (Program){module, module_index_new(&module), snapshot->supervised, snapshot->runtime};
    }
    return read;
}

static bool make_storage(const Snapshot *snapshot, Storage *storage, Error *error)
{
    if (!storage_open(storage, (uint32_t)snapshot->storage.count, error)) {
        return false;
    }
    storage_deposit(storage, 0, snapshot->storage.items, storage->size);
    for (uint32_t address = 0; address < storage->size; address += BLOCK_SIZE) {
        storage_set_key(storage, address, snapshot->keys[address / BLOCK_SIZE]);
    }
    return true;
}

/* A device keeps the medium that it has now, which may be more than it had. */
static void install_devices(Machine *machine, const IoState *saved)
{
    machine->io.state = *saved;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        const Mount mount = file_host_mount(machine->files, UNITS[unit].address);
        Device *device = &machine->io.state.devices[unit];
        if (device->mount != MOUNT_NONE && mount != MOUNT_NONE) {
            device->mount = mount;
        } else if (device->mount != mount && UNITS[unit].kind != DEVICE_READER) {
            io_mount(&machine->io, UNITS[unit].address, mount);
        }
    }
}

/* Leaves the machine's old parts in place of the new. */
static void install(Machine *machine, const Snapshot *snapshot, Parts *parts)
{
    const ChannelPort port = machine->cpu.port;
    cpu_close(&machine->cpu);
    const Parts old = {machine->program, machine->storage};
    machine->program = parts->program;
    machine->storage = parts->storage;
    *parts = old;
    Error exhausted;
    if (!cpu_open(&machine->cpu, &snapshot->config, &machine->storage, &exhausted)) {
        abort(); /* the host has just been given back as much memory as this takes */
    }
    machine->cpu.port = port;
    machine->cpu.state = snapshot->cpu;
    install_devices(machine, &snapshot->io);
}

static bool check_code_page(const Machine *machine, const Snapshot *snapshot, Error *error)
{
    return machine->code_page == snapshot->code_page ||
           error_set(error, "the snapshot needs --codepage %s",
                     code_page_name(snapshot->code_page));
}

static bool restore(Machine *machine, Timeline *timeline, const ByteArray *file, Error *error)
{
    Snapshot *snapshot = allocate(1, sizeof *snapshot);
    Parts parts = {.program = program_none(machine->code_page)};
    const bool fits = snapshot_decode(file->items, file->count, snapshot, error) &&
                      check_code_page(machine, snapshot, error) &&
                      make_program(snapshot, &parts.program, error) &&
                      make_storage(snapshot, &parts.storage, error) &&
                      media_restore(machine, timeline, snapshot, error);
    if (fits) {
        install(machine, snapshot, &parts);
    }
    program_free(&parts.program);
    storage_close(&parts.storage);
    snapshot_free(snapshot);
    return fits;
}

bool snapshot_restore(Machine *machine, Timeline *timeline, const char *path, Error *error)
{
    ByteArray file;
    if (!machine_check_input(machine, path, error) ||
        !host_file_read(path, SNAPSHOT_SIZE_LIMIT, &file, error)) {
        return false;
    }
    Error cause;
    const bool restored = restore(machine, timeline, &file, &cause);
    free(file.items);
    return restored || error_set(error, "%s: %s", path, cause.message);
}
