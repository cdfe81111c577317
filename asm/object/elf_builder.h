/* An ELF file put together from sections, whatever they hold. */
#pragma once

#include <elf.h>

#include "mem/allocate.h"
#include "mem/error.h"

typedef struct {
    Elf32_Shdr header;
    ByteArray data; /* symbols and relocations are in the host's byte order */
} ElfSection;

/* Zero is an empty one. */
typedef struct {
    ARRAY(ElfSection) sections; /* without ELF's null section */
    ByteArray names;
} ElfBuilder;

/* Returns its index in the file. The builder takes over the data. */
unsigned elf_builder_add(ElfBuilder *builder, const char *name, Elf32_Shdr header, ByteArray data);

static inline ElfSection *elf_builder_section(ElfBuilder *builder, unsigned index)
{
    return &builder->sections.items[index - 1];
}

/* Appends to a string table, and returns the offset. */
Elf32_Word elf_add_string(ByteArray *table, const char *text);

/* Sets `file`, and frees the builder. An ET_EXEC gets a segment for each allocated section. */
bool elf_builder_finish(ElfBuilder *builder, Elf32_Half type, Elf32_Addr entry, ByteArray *file,
                        Error *error);
