/* What the two ways of reading an ELF file share. */
#pragma once

#include <libelf.h>

#include "asm/object/elf_file.h"

typedef struct {
    Elf *elf;
    const Elf32_Ehdr *header;
    size_t section_count;
    size_t section_names; /* the index of their string table */
    Module *module;
    Error *error;
} ElfReader;

/* Gives false, and an error that names the file. */
bool elf_refuse(const ElfReader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Every section's header, name and data have been found sound. */
const Elf32_Shdr *elf_section_header(const ElfReader *reader, size_t index);
const Elf_Data *elf_section_data(const ElfReader *reader, size_t index);
const char *elf_name_of_section(const ElfReader *reader, size_t index);

/* Fills the module from the standard parts alone. */
bool elf_read_standard(const ElfReader *reader);
