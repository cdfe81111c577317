/* A module's source lines as DWARF 3: one compilation unit and its line program. */
#pragma once

#include "asm/module.h"

/* A word of `line` that holds an address in a section. */
typedef struct {
    uint32_t offset;
    int32_t section;
    uint32_t address;
} DwarfAddress;

typedef struct {
    ByteArray abbreviations, information, line;
    ARRAY(DwarfAddress) addresses;
} Dwarf;

/* The words of `information` that hold offsets into the other two. */
enum {
    DWARF_ABBREVIATIONS_OFFSET = 6,
    DWARF_LINE_OFFSET = 12,
};

/* The module has at least one source file. The caller frees the four arrays. */
Dwarf dwarf_from_module(const Module *module);
