/* u90 dis */
#include <stdlib.h>
#include <string.h>

#include "asm/object/object.h"
#include "frontend/cli/commands.h"
#include "frontend/dis/source_writer.h"
#include "frontend/machine/program_file.h"
#include "frontend/options/options.h"
#include "mem/host_file.h"
#include "roms/roms.h"

enum {
    NO_ADDRESS = MODULE_ADDRESS_LIMIT,
    START_BOUNDARY = 8,
};

typedef struct {
    const char *output;
    uint32_t load_address;
    CodePage code_page;
} Settings;

static const Usage USAGE = {
    "dis",
    "FILE",
    "Disassemble an ELF file, an object deck or a flat image into source, with symbols\n"
    "and branch labels, that assembles to the same bytes. Source is assembled first.\n",
    "For example:\n"
    "  u90 dis pay.elf\n"
    "  u90 dis --load-at 1000 dump.bin -o dump.asm\n",
};

static const Option OPTIONS[] = {
    {"output", 'o', "FILE", "write the source to FILE, not to standard output",
     OPTION_TEXT(Settings, output)},
    {"load-at", 0, "ADDR", "FILE is a flat image that belongs at ADDR; otherwise one is at 0",
     OPTION_ADDRESS(Settings, load_address)},
    {"codepage", 0, "univac|037", "the character codes of decks and images, for the remarks",
     OPTION_CODE_PAGE(Settings, code_page)},
};

static bool read_image(const Settings *settings, const char *name, const ByteArray *bytes,
                       Modules *modules, Error *error)
{
    const uint32_t given = settings->load_address == NO_ADDRESS ? 0 : settings->load_address;
    const uint32_t address = given - given % START_BOUNDARY;
    if (given + bytes->count > MODULE_ADDRESS_LIMIT) {
        return error_set(error, "%s: at %06X it would end beyond the address limit of 16M", name,
                         given);
    }
    if (address != given) {
        fprintf(stderr,
                "%s: warning: a program starts on a double word, so this one is shown at %06X\n",
                name, address);
    }
    ARRAY_APPEND(modules,
                 module_from_image(name, settings->code_page, bytes->items, bytes->count, address));
    return true;
}

/* Lines of host text with an END among them, which no image is likely to be. */
static bool is_source(const ByteArray *bytes)
{
    bool has_end = false;
    for (size_t i = 0; i < bytes->count; i++) {
        const char *at = (const char *)bytes->items + i;
        if (bytes->items[i] < ' ' && (*at == '\0' || strchr("\t\n\f\r", *at) == NULL)) {
            return false;
        }
        has_end |= (*at == ' ' || *at == '\t') && i + 4 <= bytes->count &&
                   strncasecmp(at + 1, "END", 3) == 0;
    }
    return has_end;
}

static bool read_modules(const Settings *settings, const char *name, const ByteArray *bytes,
                         Modules *modules, Error *error)
{
    const bool is_image = settings->load_address != NO_ADDRESS;
    if (!is_image && object_is_recognised(bytes->items, bytes->count)) {
        return object_read(name, bytes->items, bytes->count, settings->code_page, modules, error);
    }
    if (!is_image && is_source(bytes)) {
        const AssemblerOptions options = {.library = ROM_PROCEDURES,
                                          .code_page = settings->code_page};
        return program_assemble(name, bytes, &options, modules) ||
               error_set(error, "%s was taken for source; --load-at takes it as an image", name);
    }
    return read_image(settings, name, bytes, modules, error);
}

static bool read_input(const Settings *settings, const char *path, Modules *modules, Error *error)
{
    const char *name = host_file_name(path);
    ByteArray bytes;
    if (!host_file_check_output(settings->output, path, error) ||
        !host_file_read(path, OBJECT_FILE_LIMIT, &bytes, error)) {
        return false;
    }
    const bool is_read = read_modules(settings, name, &bytes, modules, error);
    free(bytes.items);
    return is_read;
}

static int write_source(const char *path, const Modules *modules)
{
    Module program;
    if (!program_link(modules, &(LinkOptions){.keep_unresolved = true}, &program)) {
        return STATUS_BAD_INPUT;
    }
    OutputFile file;
    Error error;
    const bool is_open = output_file_open(&file, path, &error);
    if (is_open) {
        source_write(&program, file.stream);
    }
    module_free(&program);
    return is_open && output_file_commit(&file, &error) ? STATUS_OK : report_error(&error);
}

static int disassemble_file(const Settings *settings, const char *path)
{
    Modules modules = {0};
    Error error;
    const int status = read_input(settings, path, &modules, &error)
                           ? write_source(settings->output, &modules)
                           : report_error(&error);
    modules_free(&modules);
    return status;
}

int dis_command(int argc, char **argv)
{
    Settings settings = {.output = "-", .load_address = NO_ADDRESS};
    const OptionGroup group = {"Options", OPTIONS, COUNT_OF(OPTIONS), &settings};
    Words operands;
    int status;
    if (options_parse(&USAGE, &group, 1, argc, argv, &operands, &status)) {
        status = operands.count == 1 ? disassemble_file(&settings, operands.items[0])
                                     : usage_error(&USAGE, "name one FILE");
    }
    free(operands.items);
    return status;
}
