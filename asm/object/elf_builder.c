#include "asm/object/elf_builder.h"

#include <errno.h>
#include <libelf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

Elf32_Word elf_add_string(ByteArray *table, const char *text)
{
    if (table->count == 0) {
        ARRAY_APPEND(table, '\0');
    }
    const size_t offset = table->count;
    bytes_append(table, text, strlen(text) + 1);
    return (Elf32_Word)offset;
}

unsigned elf_builder_add(ElfBuilder *builder, const char *name, Elf32_Shdr header, ByteArray data)
{
    header.sh_name = elf_add_string(&builder->names, name);
    header.sh_addralign = header.sh_addralign > 0 ? header.sh_addralign : 1;
    ARRAY_APPEND(&builder->sections, (ElfSection){header, data});
    return (unsigned)builder->sections.count;
}

static bool add_section(Elf *elf, const ElfSection *section)
{
    Elf_Scn *handle = elf_newscn(elf);
    Elf32_Shdr *header = elf32_getshdr(handle);
    Elf_Data *data = elf_newdata(handle);
    if (header == NULL || data == NULL) {
        return false;
    }
    *header = section->header;
    data->d_buf = section->data.items;
    data->d_size = header->sh_type == SHT_NOBITS ? header->sh_size : section->data.count;
    data->d_align = header->sh_addralign;
    data->d_type = header->sh_type == SHT_SYMTAB ? ELF_T_SYM
                   : header->sh_type == SHT_RELA ? ELF_T_RELA
                                                 : ELF_T_BYTE;
    return true;
}

static int compare_segments(const void *a, const void *b)
{
    return COMPARE(((const Elf32_Phdr *)a)->p_vaddr, ((const Elf32_Phdr *)b)->p_vaddr);
}

/* Returns how many there are, and describes them unless `segments` is NULL. */
static size_t list_segments(Elf *elf, Elf32_Phdr *segments)
{
    size_t count = 0;
    for (Elf_Scn *next = elf_nextscn(elf, NULL); next != NULL; next = elf_nextscn(elf, next)) {
        const Elf32_Shdr *header = elf32_getshdr(next);
        if ((header->sh_flags & SHF_ALLOC) && segments != NULL) {
            segments[count] =
                (Elf32_Phdr){.p_type = PT_LOAD,
                             .p_offset = header->sh_offset,
                             .p_vaddr = header->sh_addr,
                             .p_paddr = header->sh_addr,
                             .p_filesz = header->sh_type == SHT_NOBITS ? 0 : header->sh_size,
                             .p_memsz = header->sh_size,
                             .p_flags = PF_R | PF_W | PF_X,
                             .p_align = header->sh_addralign};
        }
        count += (header->sh_flags & SHF_ALLOC) != 0;
    }
    return count;
}

/* Their offsets are known only once libelf has laid the file out. */
static bool add_segments(Elf *elf)
{
    const size_t count = list_segments(elf, NULL);
    Elf32_Phdr *segments = elf32_newphdr(elf, count);
    if (segments == NULL || elf_update(elf, ELF_C_NULL) < 0) {
        return false;
    }
    array_sort(segments, list_segments(elf, segments), sizeof *segments, compare_segments);
    return true;
}

/* Returns the file's size, or -1. */
static off_t write_file(Elf *elf, const ElfBuilder *builder, Elf32_Half type, Elf32_Addr entry)
{
    Elf32_Ehdr *header = elf32_newehdr(elf);
    if (header == NULL) {
        return -1;
    }
    header->e_ident[EI_DATA] = ELFDATA2MSB;
    header->e_machine = EM_S390;
    header->e_version = EV_CURRENT;
    header->e_type = type;
    header->e_entry = entry;
    header->e_shstrndx = (Elf32_Half)builder->sections.count;
    for (size_t i = 0; i < builder->sections.count; i++) {
        if (!add_section(elf, &builder->sections.items[i])) {
            return -1;
        }
    }
    return type != ET_EXEC || add_segments(elf) ? elf_update(elf, ELF_C_WRITE) : -1;
}

/* libelf writes only to a descriptor, so it is given one in memory. */
static bool write_to_memory(const ElfBuilder *builder, Elf32_Half type, Elf32_Addr entry,
                            ByteArray *file, Error *error)
{
    const int descriptor = memfd_create("u90-elf", MFD_CLOEXEC);
    if (descriptor < 0) {
        return error_set(error, "cannot make an ELF file: %s", strerror(errno));
    }
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(descriptor, ELF_C_WRITE, NULL);
    const off_t size = write_file(elf, builder, type, entry);
    if (size > 0) {
        ARRAY_RESERVE(file, (size_t)size);
        file->count = (size_t)size;
    }
    const bool is_written = (size > 0 && pread(descriptor, file->items, file->count, 0) == size) ||
                            error_set(error, "cannot make an ELF file: %s", elf_errmsg(-1));
    elf_end(elf);
    close(descriptor);
    return is_written;
}

bool elf_builder_finish(ElfBuilder *builder, Elf32_Half type, Elf32_Addr entry, ByteArray *file,
                        Error *error)
{
    *file = (ByteArray){0};
    const unsigned names =
        elf_builder_add(builder, ".shstrtab", (Elf32_Shdr){.sh_type = SHT_STRTAB}, (ByteArray){0});
    elf_builder_section(builder, names)->data = builder->names;
    const bool is_written = write_to_memory(builder, type, entry, file, error);
    for (size_t i = 0; i < builder->sections.count; i++) {
        free(builder->sections.items[i].data.items);
    }
    free(builder->sections.items);
    return is_written;
}
