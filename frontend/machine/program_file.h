/* From the files that a command names to a linked program. Problems go to standard error. */
#pragma once

#include "asm/assembler.h"
#include "asm/link/linker.h"

/* Appends the modules of source, ELF or an object deck, told apart by content. */
bool program_file_read(const char *path, const AssemblerOptions *options, Modules *modules);

/* Appends the module of that source. */
bool program_assemble(const char *name, const ByteArray *bytes, const AssemblerOptions *options,
                      Modules *modules);

/* link_modules, with its problems printed. */
bool program_link(const Modules *modules, const LinkOptions *options, Module *program);
