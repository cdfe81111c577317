/* Quick questions about a linked program, for messages, traces and the monitor.
 *
 * The index points into the module, which must outlive it unchanged; the Module struct itself may
 * move. Whatever is not known is NULL. */
#pragma once

#include "asm/module.h"

typedef struct ModuleIndex ModuleIndex;

ModuleIndex *module_index_new(const Module *module);
/* Takes NULL too. */
void module_index_free(ModuleIndex *index);

/* In either case. Where modules share a name, an entry point wins, then the first module. Sections
 * are symbols too. */
const Symbol *module_symbol_named(const ModuleIndex *index, const char *name);
/* The nearest label at or below an address, in the section that holds the address. */
const Symbol *module_symbol_at(const ModuleIndex *index, uint32_t address);
/* Of the labels at an address, the one with this length. */
const Symbol *module_field_at(const ModuleIndex *index, uint32_t address, uint32_t length);

typedef struct {
    char text[96];
} AddressName;

/* "CALC" or "CALC+C", with the offset in hex; empty if no label is known. */
AddressName module_address_name(const ModuleIndex *index, uint32_t address);

/* The statement whose bytes hold the address. */
const SourceLine *module_line_at(const ModuleIndex *index, uint32_t address);
/* The first statement with bytes at or after that line. `file` is a path or the end of one, from a
 * slash on; NULL is the first file. */
const SourceLine *module_find_line(const ModuleIndex *index, const char *file, uint32_t line);

/* A line of source, which has no NUL behind it. `file` is an index into the module's files. */
const char *module_source_text(const ModuleIndex *index, uint32_t file, uint32_t line,
                               size_t *length);
