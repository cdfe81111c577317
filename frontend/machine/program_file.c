#include "frontend/machine/program_file.h"

#include <stdlib.h>
#include <string.h>

#include "asm/object/object.h"
#include "frontend/options/options.h"
#include "mem/host_file.h"

static bool fail(const Error *error)
{
    report_error(error);
    return false;
}

/* Text, even as UTF-16, does not open with zero bytes side by side. */
static bool is_binary(const ByteArray *bytes)
{
    const size_t looked_at = bytes->count < 160 ? bytes->count : 160;
    return looked_at > 0 && memmem(bytes->items, looked_at, "\0\0", 2) != NULL;
}

bool program_assemble(const char *name, const ByteArray *bytes, const AssemblerOptions *options,
                      Modules *modules)
{
    Assembly assembly = assemble_text(name, bytes->items, bytes->count, options);
    const bool is_sound = assembly.diagnostics.errors == 0;
    if (!is_sound && is_binary(bytes)) {
        fprintf(stderr,
                "%s: it is not source, ELF or an object deck. A flat image needs --load-at, a "
                "self-loading deck, tape or disc --ipl, and a vintage binary --runtime\n",
                name);
    } else {
        diagnostics_print(&assembly.diagnostics, stderr);
    }
    if (is_sound) {
        ARRAY_APPEND(modules, assembly.module);
        assembly.module = (Module){0};
    }
    assembly_free(&assembly);
    return is_sound;
}

bool program_file_read(const char *path, const AssemblerOptions *options, Modules *modules)
{
    const char *name = host_file_name(path);
    ByteArray bytes;
    Error error;
    if (!host_file_read(path, OBJECT_FILE_LIMIT, &bytes, &error)) {
        return fail(&error);
    }
    const bool is_read =
        !object_is_recognised(bytes.items, bytes.count)
            ? program_assemble(name, &bytes, options, modules)
            : object_read(name, bytes.items, bytes.count, options->code_page, modules, &error) ||
                  fail(&error);
    free(bytes.items);
    return is_read;
}

bool program_link(const Modules *modules, const LinkOptions *options, Module *program)
{
    char *problems;
    if (link_modules(modules->items, modules->count, options, program, &problems)) {
        return true;
    }
    fprintf(stderr, "%s\n", problems);
    free(problems);
    return false;
}
