/* u90 link */
#include <stdlib.h>

#include "frontend/cli/commands.h"
#include "frontend/machine/program_file.h"
#include "frontend/objects/object_file.h"
#include "frontend/options/options.h"
#include "mem/host_file.h"
#include "roms/roms.h"

typedef struct {
    Words inputs;
    const char *output, *map;
    ObjectFormat format;
    Words omitted, include_folders;
    bool partial;
    CodePage code_page;
} Settings;

static const Usage USAGE = {
    "link",
    "OBJECT... -o FILE",
    "Join ELF files, object decks and source into one program. The first keeps the\n"
    "addresses of its listing; the others and the common blocks go behind it. The\n"
    "program starts at the first entry that an END names.\n",
    "For example:\n"
    "  u90 link main.elf tables.deck -o pay.elf --map pay.map\n",
};

static const Option OPTIONS[] = {
    {"output", 'o', "FILE", "write the program to FILE", OPTION_TEXT(Settings, output)},
    {"format", 'f', "elf|deck|ipl|bin",
     "ELF by default; an object deck, a self-loading deck or a flat image",
     option_take_object_format, offsetof(Settings, format)},
    {"map", 0, "FILE", "list the sections and entry points in FILE", OPTION_TEXT(Settings, map)},
    {"omit", 0, "SECTION", "leave out the module that has this control section",
     OPTION_WORDS(Settings, omitted)},
    {"partial", 'r', NULL, "keep unresolved symbols for a later link",
     OPTION_FLAG(Settings, partial)},
    {"include", 'I', "DIR", "look in DIR for procedures and COPY members",
     OPTION_WORDS(Settings, include_folders)},
    {"codepage", 0, "univac|037", "the character codes of source and decks",
     OPTION_CODE_PAGE(Settings, code_page)},
};

static bool read_inputs(const Settings *settings, Modules *modules)
{
    const AssemblerOptions options = {.include_folders = settings->include_folders.items,
                                      .include_count = settings->include_folders.count,
                                      .library = ROM_PROCEDURES,
                                      .code_page = settings->code_page};
    bool are_read = true;
    for (size_t i = 0; i < settings->inputs.count; i++) {
        are_read &= program_file_read(settings->inputs.items[i], &options, modules);
    }
    return are_read;
}

static bool omit_modules(const Words *names, Modules *modules, Error *error)
{
    for (size_t i = 0; i < names->count; i++) {
        if (!modules_remove(modules, names->items[i])) {
            return error_set(error, "--omit: no module has a control section %s", names->items[i]);
        }
    }
    return modules->count > 0 || error_set(error, "--omit leaves no module to link");
}

static bool spares(const Settings *settings, const char *input, Error *error)
{
    return host_file_check_output(settings->output, input, error) &&
           host_file_check_output(settings->map, input, error);
}

static bool check_outputs(const Settings *settings, const Modules *modules, Error *error)
{
    bool is_safe =
        settings->map == NULL || !host_file_would_overwrite(settings->map, settings->output) ||
        error_set(error, "%s: the program and the map cannot share a file", settings->map);
    for (size_t i = 0; is_safe && i < settings->inputs.count; i++) {
        is_safe = spares(settings, settings->inputs.items[i], error);
    }
    for (const Module *next = modules->items; next < modules->items + modules->count; next++) {
        for (size_t i = 0; is_safe && i < next->files.count; i++) {
            is_safe = spares(settings, next->files.items[i].path, error);
        }
    }
    return is_safe;
}

static int write_outputs(const Settings *settings, const Modules *modules)
{
    OutputFile map = {0};
    Error error;
    if (settings->map != NULL && !output_file_open(&map, settings->map, &error)) {
        return report_error(&error);
    }
    Module program;
    const bool is_written =
        program_link(modules,
                     &(LinkOptions){.keep_unresolved = settings->partial, .map = map.stream},
                     &program) &&
        object_file_write(settings->output, &program, settings->format);
    module_free(&program);
    if (!is_written) {
        output_file_abandon(&map);
        return STATUS_BAD_INPUT;
    }
    return settings->map == NULL || output_file_commit(&map, &error) ? STATUS_OK
                                                                     : report_error(&error);
}

static int link_inputs(const Settings *settings)
{
    if (settings->inputs.count == 0 || settings->output == NULL) {
        return usage_error(&USAGE, settings->inputs.count == 0 ? "name at least one OBJECT"
                                                               : "name the output with -o FILE");
    }
    Modules modules = {0};
    Error error;
    int status = STATUS_BAD_INPUT;
    if (read_inputs(settings, &modules)) {
        status = check_outputs(settings, &modules, &error) &&
                         omit_modules(&settings->omitted, &modules, &error)
                     ? write_outputs(settings, &modules)
                     : report_error(&error);
    }
    modules_free(&modules);
    return status;
}

int link_command(int argc, char **argv)
{
    Settings settings = {0};
    const OptionGroup group = {"Options", OPTIONS, COUNT_OF(OPTIONS), &settings};
    int status;
    if (options_parse(&USAGE, &group, 1, argc, argv, &settings.inputs, &status)) {
        status = link_inputs(&settings);
    }
    free(settings.inputs.items);
    free(settings.omitted.items);
    free(settings.include_folders.items);
    return status;
}
