#include "frontend/machine/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cpu/low_storage.h"
#include "frontend/machine/program_file.h"
#include "frontend/machine/supervisor.h"
#include "frontend/machine/xpl_program.h"
#include "mem/host_file.h"
#include "roms/roms.h"

Program program_none(CodePage code_page)
{
    Program program = {.module = module_new("", code_page)};
    program.index = module_index_new(&program.module);
    return program;
}

void program_free(Program *program)
{
    module_index_free(program->index);
    module_free(&program->module);
    *program = (Program){0};
}

static bool read_flat_image(const ProgramOptions *options, Module *module, Error *error)
{
    if (options->paths.count != 1) {
        return error_set(error, "--load-at takes one PROGRAM, a flat image");
    }
    const char *name = host_file_name(options->paths.items[0]);
    ByteArray bytes;
    if (!host_file_read(options->paths.items[0], STORAGE_LARGEST, &bytes, error)) {
        return false;
    }
    const bool fits = options->load_address + bytes.count <= STORAGE_LARGEST;
    if (fits) {
        *module = module_from_image(name, options->code_page, bytes.items, bytes.count,
                                    options->load_address);
    }
    free(bytes.items);
    return fits || error_set(error, "%s: at %06X it would reach beyond the highest address", name,
                             options->load_address);
}

/* Every file is read, so that all their errors are shown at once. */
static bool read_modules(const ProgramOptions *options, Modules *modules)
{
    const AssemblerOptions assembler = {
        .include_folders = options->include_folders.items,
        .include_count = options->include_folders.count,
        .library = ROM_PROCEDURES,
        .allows_unaligned = options->unaligned,
        .code_page = options->code_page,
    };
    bool sound = true;
    for (size_t i = 0; i < options->paths.count; i++) {
        sound &= program_file_read(options->paths.items[i], &assembler, modules);
    }
    return sound;
}

static bool read_xpl_program(const ProgramOptions *options, Modules *modules, Error *error)
{
    Module module;
    if (options->paths.count != 1) {
        return error_set(error, "an XPL program is one PROGRAM; give its input with --reader and "
                                "--library");
    }
    if (!xpl_program_read(options->paths.items[0], options->code_page, &module, error)) {
        return false;
    }
    ARRAY_APPEND(modules, module);
    return true;
}

/* Fills in the run-time system that the files call for, if none was named. */
static bool read_program(ProgramOptions *options, Modules *modules, Error *error)
{
    if (!runtime_of_file(options->paths.items[0], &options->runtime, error)) {
        return false;
    }
    if (options->runtime != RUNTIME_NONE && !options->code_page_given) {
        options->code_page = CODE_PAGE_037;
    }
    if (options->runtime == RUNTIME_XPL) {
        return read_xpl_program(options, modules, error);
    }
    if (!read_modules(options, modules)) {
        return error_set(error, "the program was not loaded%s",
                         options->runtime == RUNTIME_SPITBOL
                             ? "; PROGRAM is SPITBOL's object deck, and SNOBOL4 goes in --reader"
                             : "");
    }
    if (runtime_remove_osint(modules)) {
        options->runtime = RUNTIME_SPITBOL;
    }
    return true;
}

static bool link_program(const ProgramOptions *options, const Modules *modules, Module *module,
                         Error *error)
{
    if (options->runtime != RUNTIME_NONE && options->bare) {
        return error_set(error, "%s: it needs its run-time system, so cannot go with --bare",
                         modules->items[0].name);
    }
    if (!(options->runtime == RUNTIME_NONE ? program_link(modules, NULL, module)
                                           : runtime_link(options->runtime, modules, module))) {
        return error_set(error, "the program was not loaded");
    }
    if (options->runtime != RUNTIME_NONE) {
        module->code_page = options->code_page_given ? options->code_page : CODE_PAGE_037;
    }
    return true;
}

static bool read_and_link(ProgramOptions *options, Module *module, Error *error)
{
    if (options->paths.count == 0) {
        Module built_in = *options->built_in;
        return link_program(options, &(Modules){&built_in, 1, 1}, module, error);
    }
    Modules modules = {0};
    const bool linked =
        read_program(options, &modules, error) && link_program(options, &modules, module, error);
    modules_free(&modules);
    return linked;
}

/* The address of an instruction that lies in the fixed low storage, if there is one. */
static bool find_low_instruction(const Module *module, uint32_t *address)
{
    *address = module_entry(module);
    for (size_t i = 0; i < module->lines.count && *address >= LOW_STORAGE_END; i++) {
        const SourceLine *line = &module->lines.items[i];
        if (line->is_instruction && section_is_loaded(&module->sections.items[line->section])) {
            *address = line->address;
        }
    }
    return *address < LOW_STORAGE_END;
}

static void warn_of_low_instructions(const Program *program, const ProgramOptions *options)
{
    uint32_t address;
    if (!program->supervised && find_low_instruction(&program->module, &address)) {
        fprintf(stderr,
                "%s: warning: the instruction at %06X lies in the fixed low storage, where the "
                "machine keeps its PSWs, timer and status; move %s\n",
                program->module.name, address,
                options->is_image ? "it to --load-at 200 or above"
                                  : "its START to X'200' or above");
    }
}

bool program_build(Program *program, const ProgramOptions *options, Error *error)
{
    Module module = {0};
    ProgramOptions settled = *options;
    if (!(options->is_image ? read_flat_image(options, &module, error)
                            : read_and_link(&settled, &module, error))) {
        return false;
    }
    if (module_extent(&module, false).length == 0) {
        error_set(error, "%s: there is nothing in it to run", module.name);
        module_free(&module);
        return false;
    }
    *program = (Program){module, module_index_new(&module), !options->bare && !options->is_image,
                         settled.runtime};
    warn_of_low_instructions(program, options);
    return true;
}

static void add_to_image(Module *image, const Module *module, uint32_t origin)
{
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        if (!section_is_loaded(section) || section->length == 0) {
            continue;
        }
        Section copy = {.name = copy_string(section->name),
                        .kind = section->kind,
                        .address = section->address + origin,
                        .length = section->length};
        for (size_t t = 0; t < section->text.count; t++) {
            const Extent text = section->text.items[t];
            section_put_text(&copy, text.address + origin,
                             section->bytes + (text.address - section->address), text.length);
        }
        section_tidy_text(&copy);
        ARRAY_APPEND(&image->sections, copy);
    }
}

static uint32_t program_end(const Program *program)
{
    const Extent extent = module_extent(&program->module, true);
    return extent.address + extent.length;
}

static bool check_fit(const Program *program, uint32_t storage_size, Error *error)
{
    const uint32_t needed =
        program_end(program) + (program->supervised ? SUPERVISOR_ORIGIN + SUPERVISOR_TOP_SIZE : 0);
    if (needed <= storage_size) {
        return true;
    }
    const unsigned kilobytes = (needed + BLOCK_SIZE - 1) / BLOCK_SIZE * (BLOCK_SIZE / 1024);
    return error_set(error, "%s: the program ends at %06X, and so needs %uK of storage; %s",
                     program->module.name, program_end(program), kilobytes,
                     needed <= STORAGE_LARGEST ? "give it more with --storage"
                                               : "no machine has more than 16M");
}

static uint64_t add_supervised(Module *image, const Program *program, const ProgramOptions *options,
                               uint32_t storage_size)
{
    const Module *supervisor = rom_module("supervisor");
    const SupervisorStart start = {module_entry(&program->module), program_end(program),
                                   storage_size, options->mode, options->ignore_exceptions};
    add_to_image(image, supervisor, 0);
    supervisor_fill_start_block(image->sections.items[0].bytes, &start);
    add_to_image(image, &program->module, SUPERVISOR_ORIGIN);
    return psw_pack(&(Psw){.address = module_entry(supervisor)});
}

bool program_image(const Program *program, const ProgramOptions *options, uint32_t storage_size,
                   StorageImage *image, Error *error)
{
    if (!check_fit(program, storage_size, error)) {
        return false;
    }
    image->module = module_new(program->module.name, program->module.code_page);
    image->module.is_fixed = true;
    if (program->supervised) {
        image->psw = add_supervised(&image->module, program, options, storage_size);
    } else {
        add_to_image(&image->module, &program->module, 0);
        image->psw =
            psw_pack(&(Psw){.mode = options->mode, .address = module_entry(&program->module)});
    }
    return true;
}
