/* Opening and closing the machine. */
#include "frontend/machine/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/machine/loading.h"
#include "frontend/machine/pace.h"
#include "frontend/machine/supervisor.h"
#include "mem/bytes.h"
#include "mem/host_file.h"
#include "roms/roms.h"

MachineOptions machine_default_options(void)
{
    return (MachineOptions){
        .cpu = cpu_default_config(),
        .start_time = {.date = 1975001},
        .max_cycles = NEVER,
    };
}

void machine_options_free(MachineOptions *options)
{
    free(options->program.paths.items);
    free(options->program.include_folders.items);
    free(options->attachments.items);
    free(options->scripts.items);
    free(options->dumps.items);
}

static void print_warning(void *listener __attribute__((unused)), const char *message)
{
    fprintf(stderr, "u90: %s\n", message);
}

static bool open_processor(Machine *machine, Error *error)
{
    const MachineOptions *options = machine->options;
    CpuConfig config = options->cpu;
    const uint32_t size =
        options->storage_size != 0 ? options->storage_size : MODELS[config.model].default_storage;
    if (options->timing_path != NULL && !timing_read(&config.timing, options->timing_path, error)) {
        return false;
    }
    if (!storage_open(&machine->storage, size, error)) {
        return false;
    }
    if (!cpu_open(&machine->cpu, &config, &machine->storage, error)) {
        storage_close(&machine->storage);
        return false;
    }
    return true;
}

static bool reads_standard_input(const ProgramOptions *options)
{
    for (size_t i = 0; i < options->paths.count; i++) {
        if (host_file_is_standard(options->paths.items[i])) {
            return true;
        }
    }
    return false;
}

static void open_devices(Machine *machine, FileHostOptions host)
{
    const ProgramOptions *program = &machine->options->program;
    machine->code_page =
        program->code_page_given ? program->code_page : machine->program.module.code_page;
    host.code_page = machine->code_page;
    host.standard_input_taken |= reads_standard_input(program);
    host.warn = host.warn != NULL ? host.warn : print_warning;
    machine->files = file_host_open(&host);
    io_open(&machine->io, &machine->cpu, file_host_interface(machine->files));
}

static bool make_ready(Machine *machine, FileHostOptions host, Error *error)
{
    const MachineOptions *options = machine->options;
    machine_set_time(machine);
    if (program_is_named(&options->program) &&
        !machine_load_first(machine, &options->program, error)) {
        return false;
    }
    open_devices(machine, host);
    return machine_attach_all(machine, error) &&
           (!options->ipl || machine_ipl(machine, options->ipl_device, error));
}

Machine *machine_open(const MachineOptions *options, FileHostOptions host, Error *error)
{
    Machine *machine = allocate(1, sizeof *machine);
    machine->options = options;
    if (!open_processor(machine, error)) {
        free(machine);
        return NULL;
    }
    machine->program = program_none(options->program.code_page);
    machine->supervisor = rom_module("supervisor");
    machine->supervisor_index = module_index_new(machine->supervisor);
    if (!make_ready(machine, host, error)) {
        machine_close(machine);
        return NULL;
    }
    machine->opened_at = host_seconds();
    return machine;
}

void machine_close(Machine *machine)
{
    if (machine == NULL) {
        return;
    }
    if (machine->files != NULL) {
        file_host_close(machine->files);
    }
    module_index_free(machine->supervisor_index);
    program_free(&machine->program);
    cpu_close(&machine->cpu);
    storage_close(&machine->storage);
    free(machine);
}

void machine_reset(Machine *machine)
{
    cpu_reset(&machine->cpu);
    io_reset(&machine->io);
}

bool machine_is_supervised(const Machine *machine)
{
    return supervisor_is_present(&machine->storage);
}

uint32_t machine_origin(const Machine *machine)
{
    return machine_is_supervised(machine) ? SUPERVISOR_ORIGIN : 0;
}

Psw machine_program_psw(const Machine *machine)
{
    return machine_in_supervisor(machine) ? supervisor_end_block(&machine->storage).psw
                                          : machine->cpu.state.psw;
}

Psw machine_old_psw(const Machine *machine, Interruption interruption)
{
    const uint16_t address = INTERRUPTION_CLASSES[interruption].old_psw;
    return psw_unpack(load_be64(machine->storage.bytes + address));
}
