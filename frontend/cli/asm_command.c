/* u90 asm */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "asm/assembler.h"
#include "frontend/cli/commands.h"
#include "frontend/objects/object_file.h"
#include "frontend/options/options.h"
#include "mem/host_file.h"
#include "roms/roms.h"

typedef struct {
    const char *source, *output, *listing;
    ObjectFormat format;
    Words include_folders;
    bool only_checks, omits_library;
    AssemblerOptions assembler;
} Settings;

static const Usage USAGE = {
    "asm",
    "SOURCE",
    "Assemble a program written in the OS/4 language, or in System/360's. Every error\n"
    "is shown; if there is any, no object is written. A SOURCE of - is standard input.\n",
    "For example:\n"
    "  u90 asm pay.asm -l pay.lst         writes pay.elf and a listing\n"
    "  u90 asm pay.asm -f deck -I procs   writes pay.deck, with a library of your own\n"
    "  u90 asm pay.asm --check -l -       only shows the listing\n",
};

static const Option OPTIONS[] = {
    {"output", 'o', "FILE", "write the object to FILE, not to SOURCE's name here",
     OPTION_TEXT(Settings, output)},
    {"format", 'f', "elf|deck|ipl|bin",
     "ELF by default; an object deck, a self-loading deck or a flat image",
     option_take_object_format, offsetof(Settings, format)},
    {"listing", 'l', "FILE", "write a listing to FILE; - is standard output",
     OPTION_TEXT(Settings, listing)},
    {"include", 'I', "DIR", "look in DIR for procedures and COPY members",
     OPTION_WORDS(Settings, include_folders)},
    {"strict", 0, NULL, "accept the OS/4 language alone, with its limits",
     OPTION_FLAG(Settings, assembler.strict)},
    {"9400", 0, NULL, "assemble for the 9400/9480, as CDE=94 does",
     OPTION_FLAG(Settings, assembler.for_9400)},
    {"codepage", 0, "univac|037", "the character codes of constants and EBCDIC source",
     OPTION_CODE_PAGE(Settings, assembler.code_page)},
    {"check", 0, NULL, "write no object, as OUT=(N) does", OPTION_FLAG(Settings, only_checks)},
    {"no-warnings", 'w', NULL, "show no warnings, as LST=W does",
     OPTION_FLAG(Settings, assembler.hides_warnings)},
    {"no-library", 0, NULL, "leave out the built-in procedures, as LIN=(N) does",
     OPTION_FLAG(Settings, omits_library)},
    {"no-r0", 0, NULL, "need a USING even below 4096, as without R0$=YES",
     OPTION_FLAG(Settings, assembler.needs_using_for_0)},
    {"list-conditionals", 0, NULL, "list procedures' SET, DO and GOTO too, as LST=B does",
     OPTION_FLAG(Settings, assembler.lists_conditionals)},
};

/* pay.elf for ../src/pay.asm. */
static char *default_output(const char *source, ObjectFormat format)
{
    const char *name = host_file_is_standard(source) ? "a" : basename(source);
    const char *dot = strrchr(name, '.');
    const size_t length = dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name);
    return format_string("%.*s.%s", (int)length, name, object_format_name(format));
}

static bool check_folders(const Words *folders, Error *error)
{
    for (size_t i = 0; i < folders->count; i++) {
        struct stat status;
        if (stat(folders->items[i], &status) != 0 || !S_ISDIR(status.st_mode)) {
            return error_set(error, "-I %s: there is no such folder", folders->items[i]);
        }
    }
    return true;
}

static bool spares(const Settings *settings, const char *input, Error *error)
{
    return host_file_check_output(settings->output, input, error) &&
           host_file_check_output(settings->listing, input, error);
}

static bool check_outputs(const Settings *settings, const Module *module, Error *error)
{
    if (settings->output != NULL && settings->listing != NULL &&
        (strcmp(settings->output, settings->listing) == 0 ||
         host_file_would_overwrite(settings->output, settings->listing))) {
        return error_set(error, "%s: the object and the listing cannot share a file",
                         settings->listing);
    }
    bool is_safe = spares(settings, settings->source, error);
    for (size_t i = 0; is_safe && i < module->files.count; i++) {
        is_safe = spares(settings, module->files.items[i].path, error);
    }
    return is_safe;
}

/* The listing is written even with errors, since it shows them in place. */
static int write_outputs(const Settings *settings, const Assembly *assembly)
{
    Error error;
    if (!check_outputs(settings, &assembly->module, &error) ||
        (assembly->listing != NULL && !host_file_write(settings->listing, assembly->listing,
                                                       strlen(assembly->listing), &error))) {
        return report_error(&error);
    }
    const bool is_good = assembly->diagnostics.errors == 0 &&
                         (settings->output == NULL ||
                          object_file_write(settings->output, &assembly->module, settings->format));
    return is_good ? STATUS_OK : STATUS_BAD_INPUT;
}

static int assemble_source(Settings *settings)
{
    Error error;
    if (!check_folders(&settings->include_folders, &error)) {
        return report_error(&error);
    }
    AssemblerOptions *options = &settings->assembler;
    options->include_folders = settings->include_folders.items;
    options->include_count = settings->include_folders.count;
    options->library = settings->omits_library ? NULL : ROM_PROCEDURES;
    options->listing = settings->listing != NULL;
    char *usual = default_output(settings->source, settings->format);
    settings->output = settings->only_checks      ? NULL
                       : settings->output != NULL ? settings->output
                                                  : usual;

    Assembly assembly = assemble_file(settings->source, options);
    diagnostics_print(&assembly.diagnostics, stderr);
    const int status = write_outputs(settings, &assembly);
    assembly_free(&assembly);
    free(usual);
    return status;
}

int asm_command(int argc, char **argv)
{
    Settings settings = {0};
    const OptionGroup group = {"Options", OPTIONS, COUNT_OF(OPTIONS), &settings};
    Words operands;
    int status;
    if (options_parse(&USAGE, &group, 1, argc, argv, &operands, &status)) {
        settings.source = operands.count == 1 ? operands.items[0] : NULL;
        status = settings.source != NULL
                     ? assemble_source(&settings)
                     : usage_error(&USAGE, "name one SOURCE%s",
                                   operands.count > 1 ? "; u90 link joins several" : "");
    }
    free(operands.items);
    free(settings.include_folders.items);
    return status;
}
