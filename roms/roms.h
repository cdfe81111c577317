/* The guest software that is built into u90. Adding a file is all that it takes:
 *
 *   roms/NAME.asm             is assembled during the build; rom_module("NAME") gives its Module.
 *   roms/procedures/NAME.asm  is embedded as source, and read when a program calls NAME or has
 *                             COPY NAME.
 *   roms/include/NAME.asm     may be copied or called by roms/NAME.asm, and is not embedded. */
#pragma once

#include "asm/assembler.h"
#include "asm/module.h"

/* Constant data, with symbols, lines and source text: never change or free it. NULL if there is no
 * such ROM. */
const Module *rom_module(const char *name);

/* For AssemblerOptions.library. */
extern const LibraryMember ROM_PROCEDURES[];
