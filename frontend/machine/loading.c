/* Getting a program into storage: directly, or by initial load. */
#include "frontend/machine/loading.h"

#include <stdlib.h>
#include <string.h>

#include "cpu/low_storage.h"
#include "frontend/machine/supervisor.h"
#include "mem/bytes.h"

void machine_set_time(Machine *machine)
{
    uint8_t words[8];
    store_be32(words, machine->options->start_time.date);
    store_be32(words + (LOW_TIME_OF_DAY - LOW_DATE), machine->options->start_time.milliseconds);
    storage_deposit(&machine->storage, LOW_DATE, words, sizeof words);
}

static void deposit_text(Storage *storage, const Module *image)
{
    for (size_t i = 0; i < image->sections.count; i++) {
        const Section *section = &image->sections.items[i];
        for (size_t t = 0; t < section->text.count; t++) {
            const Extent text = section->text.items[t];
            storage_deposit(storage, text.address,
                            section->bytes + (text.address - section->address), text.length);
        }
    }
}

static void clear_machine(Machine *machine)
{
    static const uint8_t zeros[BLOCK_SIZE];
    CpuState *state = &machine->cpu.state;
    machine_reset(machine);
    for (uint32_t block = 0; block < machine->storage.size; block += BLOCK_SIZE) {
        storage_deposit(&machine->storage, block, zeros, BLOCK_SIZE);
        storage_set_key(&machine->storage, block, 0);
    }
    memset(state->general, 0, sizeof state->general);
    memset(state->floating, 0, sizeof state->floating);
    state->exception = EXCEPTION_NONE;
    state->fault = (Fault){0};
    machine_set_time(machine);
}

static bool check_files(Machine *machine, const ProgramOptions *options, const Module *module,
                        Error *error)
{
    bool safe = true;
    for (size_t i = 0; safe && i < options->paths.count; i++) {
        safe = machine_check_input(machine, options->paths.items[i], error);
    }
    for (size_t i = 0; safe && i < module->files.count; i++) {
        safe = machine_check_input(machine, module->files.items[i].path, error);
    }
    return safe;
}

static bool load(Machine *machine, const ProgramOptions *options, bool clear, Error *error)
{
    Program program;
    StorageImage image;
    ProgramOptions for_machine = *options;
    for_machine.unaligned = machine->cpu.config.unaligned;
    if (!program_build(&program, &for_machine, error)) {
        return false;
    }
    if (!check_files(machine, options, &program.module, error) ||
        !program_image(&program, options, machine->storage.size, &image, error)) {
        program_free(&program);
        return false;
    }
    if (clear) {
        clear_machine(machine);
    }
    program_free(&machine->program);
    machine->program = program;
    deposit_text(&machine->storage, &image.module);
    cpu_load_psw(&machine->cpu, image.psw);
    module_free(&image.module);
    return true;
}

bool machine_load_first(Machine *machine, const ProgramOptions *options, Error *error)
{
    return load(machine, options, false, error);
}

bool machine_load(Machine *machine, const ProgramOptions *options, Error *error)
{
    return load(machine, options, true, error);
}

void machine_run_to_entry(Machine *machine)
{
    /* The start sets a key for each block, with two instructions. */
    for (unsigned steps = 0; steps < 3 * BLOCK_COUNT && machine_in_supervisor(machine); steps++) {
        cpu_step(&machine->cpu, NEVER);
    }
}

bool machine_ipl(Machine *machine, uint16_t device, Error *error)
{
    if (!io_load_begin(&machine->io, device, error)) {
        return false;
    }
    supervisor_forget(&machine->storage);
    if (machine->program.supervised) {
        program_free(&machine->program);
        machine->program = program_none(machine->code_page);
    }
    return true;
}

LoadResult machine_run_load(Machine *machine, uint64_t cycle_limit, Error *error)
{
    const LoadResult result = io_load_run(&machine->io, cycle_limit, error);
    if (result == LOAD_DONE) {
        machine_set_time(machine);
    }
    return result;
}
