/* Program files as the commands name them: the way in to the linker, and the way out of it and of
 * the assembler. Problems are printed on standard error. */
#pragma once

#include "asm/assembler.h"
#include "asm/link/linker.h"
#include "mem/error.h"

typedef enum {
    OBJECT_ELF,
    OBJECT_DECK,
    OBJECT_IPL,
    OBJECT_BIN,
} ObjectFormat;

/* The `take` of a -f option, for an ObjectFormat. */
bool option_take_object_format(void *setting, const char *value, Error *error);
/* "elf", "deck", "ipl" or "bin", which is also the usual extension. */
const char *object_format_name(ObjectFormat format);

/* Appends the modules of source, ELF or an object deck, told apart by content. */
bool program_file_read(const char *path, const AssemblerOptions *options, Modules *modules);

/* link_modules, with its problems printed. */
bool program_link(const Modules *modules, const LinkOptions *options, Module *program);

/* Whole or not at all. A self-loading deck or a flat image is linked first. */
bool object_file_write(const char *path, const Module *module, ObjectFormat format);
