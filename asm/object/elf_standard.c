/* Reads the objects and executables that other tools make. */
#include <stdlib.h>
#include <string.h>

#include "asm/object/elf_reader.h"
#include "mem/utf8.h"

/* What an ELF symbol stands for. */
typedef struct {
    int32_t section;
    uint32_t value;
} Meaning;

typedef struct {
    const ElfReader *file;
    Module *module;
    bool is_executable;
    int32_t *sections; /* ours, by the file's index */
    ARRAY(Meaning) meanings;
    uint64_t total_length;
} Reader;

static char *copy_name(const char *name)
{
    return utf8_printable(name, strlen(name));
}

static int32_t append_section(Module *module, const char *name, Section section)
{
    section.name = copy_name(name);
    ARRAY_APPEND(&module->sections, section);
    return (int32_t)module->sections.count - 1;
}

static bool add_control_section(Reader *reader, const char *name, uint64_t address, uint32_t length,
                                uint32_t alignment)
{
    reader->total_length += length;
    if (address + length > MODULE_ADDRESS_LIMIT || reader->total_length > MODULE_ADDRESS_LIMIT) {
        return elf_refuse(reader->file,
                          "%s, %u bytes at %llX, ends beyond the address limit of 16M%s", name,
                          length, (unsigned long long)address,
                          reader->is_executable ? "; link it lower, with 'ld -Ttext=0x1000'" : "");
    }
    append_section(
        reader->module, name,
        (Section){.address = (uint32_t)address, .length = length, .alignment = alignment});
    return true;
}

static void fill_last_section(Module *module, const void *bytes, uint32_t length)
{
    Section *section = &module->sections.items[module->sections.count - 1];
    section_put_text(section, section->address, bytes, length);
}

/* An object's sections all claim address 0, so they are laid end to end. */
static bool read_sections(Reader *reader)
{
    uint64_t end = 0;
    for (size_t i = 0; i < reader->file->section_count; i++) {
        const Elf32_Shdr *header = elf_section_header(reader->file, i);
        reader->sections[i] = NO_SECTION;
        if (i == 0 || !(header->sh_flags & SHF_ALLOC) || header->sh_type == SHT_NOTE) {
            continue;
        }
        const uint64_t step =
            header->sh_addralign > DOUBLE_WORD ? header->sh_addralign : DOUBLE_WORD;
        const uint64_t address = reader->is_executable || header->sh_addr >= end
                                     ? header->sh_addr
                                     : (end + step - 1) / step * step;
        const char *name = elf_name_of_section(reader->file, i);
        reader->sections[i] = (int32_t)reader->module->sections.count;
        if (!add_control_section(reader, name[0] == '.' ? name : ".text", address, header->sh_size,
                                 header->sh_addralign)) {
            return false;
        }
        if (header->sh_type != SHT_NOBITS) {
            fill_last_section(reader->module,
                              elf_rawdata(elf_getscn(reader->file->elf, i), NULL)->d_buf,
                              header->sh_size);
        }
        end = address + header->sh_size;
    }
    return true;
}

/* For an executable that has been stripped even of its section table. */
static bool read_segments(Reader *reader)
{
    size_t count = 0;
    size_t size;
    const char *image = elf_rawfile(reader->file->elf, &size);
    const Elf32_Phdr *segments = elf32_getphdr(reader->file->elf);
    if (segments == NULL || elf_getphdrnum(reader->file->elf, &count) != 0) {
        return elf_refuse(reader->file, "the ELF file has neither sections nor segments");
    }
    for (const Elf32_Phdr *next = segments; next < segments + count; next++) {
        if (next->p_type != PT_LOAD) {
            continue;
        }
        if ((uint64_t)next->p_offset + next->p_filesz > size || next->p_filesz > next->p_memsz) {
            return elf_refuse(reader->file, "ELF segment %td is damaged or cut short",
                              next - segments);
        }
        if (!add_control_section(reader, ".text", next->p_vaddr, next->p_memsz, 0)) {
            return false;
        }
        fill_last_section(reader->module, image + next->p_offset, next->p_filesz);
    }
    return true;
}

static Meaning find_meaning(Reader *reader, const Elf32_Sym *symbol, const char *name)
{
    Module *module = reader->module;
    if (symbol->st_shndx == SHN_UNDEF && !reader->is_executable && *name != '\0') {
        const Section external = {.kind = SECTION_EXTERNAL,
                                  .is_weak = ELF32_ST_BIND(symbol->st_info) == STB_WEAK};
        return (Meaning){append_section(module, name, external), 0};
    }
    if (symbol->st_shndx == SHN_COMMON) {
        const Section common = {
            .kind = SECTION_COMMON, .length = symbol->st_size, .alignment = symbol->st_value};
        return (Meaning){
            append_section(module, strcmp(name, ELF_BLANK_COMMON) == 0 ? "" : name, common), 0};
    }
    const int32_t section = symbol->st_shndx < reader->file->section_count
                                ? reader->sections[symbol->st_shndx]
                                : NO_SECTION;
    const bool is_offset = section != NO_SECTION && !reader->is_executable;
    return (Meaning){section,
                     symbol->st_value + (is_offset ? module->sections.items[section].address : 0)};
}

/* GNU ld defines these in every executable. They would hide a program's own labels. */
static bool is_linker_mark(const char *name)
{
    return strcmp(name, "_end") == 0 || strcmp(name, "_edata") == 0 ||
           strcmp(name, "__bss_start") == 0;
}

static void read_symbol(Reader *reader, const Elf32_Sym *symbol, const char *name)
{
    const Meaning meaning = find_meaning(reader, symbol, name);
    const int type = ELF32_ST_TYPE(symbol->st_info);
    ARRAY_APPEND(&reader->meanings, meaning);
    if (*name == '\0' || type == STT_SECTION || type == STT_FILE || symbol->st_shndx == SHN_UNDEF ||
        (reader->is_executable && is_linker_mark(name))) {
        return;
    }
    const bool is_data = type == STT_OBJECT && symbol->st_size > 0;
    const bool is_entry =
        ELF32_ST_BIND(symbol->st_info) != STB_LOCAL && symbol->st_shndx != SHN_COMMON;
    ARRAY_APPEND(&reader->module->symbols,
                 (Symbol){copy_name(name), meaning.section, meaning.value,
                          is_data ? symbol->st_size : 1, 1, is_data ? 'X' : 'U', is_entry});
    if (strcmp(name, "_start") == 0) {
        reader->module->entry_section = meaning.section;
        reader->module->entry = meaning.value;
    }
}

static bool read_symbols(Reader *reader, size_t table)
{
    const Elf_Data *data = elf_section_data(reader->file, table);
    const Elf32_Sym *symbols = data->d_buf;
    for (size_t i = 0; data->d_type == ELF_T_SYM && i < data->d_size / sizeof *symbols; i++) {
        const char *name =
            elf_strptr(reader->file->elf, elf_section_header(reader->file, table)->sh_link,
                       symbols[i].st_name);
        if (name == NULL || (symbols[i].st_shndx >= reader->file->section_count &&
                             symbols[i].st_shndx < SHN_LORESERVE)) {
            return elf_refuse(reader->file,
                              "ELF symbol %zu is damaged: its name or section is not in the file",
                              i);
        }
        if (strnlen(name, ELF_NAME_LIMIT + 1) > ELF_NAME_LIMIT) {
            return elf_refuse(reader->file, "ELF symbol %zu passes the name length limit of %d", i,
                              ELF_NAME_LIMIT);
        }
        if (symbols[i].st_shndx == SHN_COMMON && symbols[i].st_size > MODULE_ADDRESS_LIMIT) {
            return elf_refuse(reader->file, "the common block %s passes the address limit of 16M",
                              name);
        }
        read_symbol(reader, &symbols[i], name);
    }
    return true;
}

/* Zero for a type that only later machines' instructions, or shared libraries, use. */
static uint8_t field_length(unsigned type)
{
    switch (type) {
    case R_390_8:
        return 1;
    case R_390_12:
    case R_390_16:
    case R_390_PC16:
        return 2;
    case R_390_32:
    case R_390_PC32:
        return 4;
    default:
        return 0;
    }
}

/* Our relocations keep their value in the field. One relative to its own place is two of ours. */
static void add_relocation(Reader *reader, Relocation relocation, uint32_t value, bool is_relative)
{
    Section *section = &reader->module->sections.items[relocation.section];
    if (relocation.is_displacement) {
        value = (section_load(section, relocation.address, 2) & 0xF000) | (value & 0xFFF);
    }
    section_store(section, relocation.address, relocation.length,
                  is_relative ? value - relocation.address : value);
    if (relocation.target != NO_SECTION) {
        ARRAY_APPEND(&reader->module->relocations, relocation);
    }
    if (is_relative) {
        relocation.target = relocation.section;
        relocation.subtract = true;
        ARRAY_APPEND(&reader->module->relocations, relocation);
    }
}

static bool read_relocation(Reader *reader, int32_t index, const Elf32_Rela *entry)
{
    const Section *section = &reader->module->sections.items[index];
    const unsigned type = ELF32_R_TYPE(entry->r_info);
    const uint8_t length = field_length(type);
    if (length == 0) {
        return elf_refuse(reader->file,
                          "%s+%X: relocation type %u is not supported; this machine has no "
                          "relative branches or shared libraries",
                          section->name, entry->r_offset, type);
    }
    if (ELF32_R_SYM(entry->r_info) >= reader->meanings.count ||
        (uint64_t)entry->r_offset + length > section->length) {
        return elf_refuse(
            reader->file,
            "%s+%X: the relocation is damaged: its symbol or place is not in the file",
            section->name, entry->r_offset);
    }
    const Meaning target = reader->meanings.items[ELF32_R_SYM(entry->r_info)];
    const uint32_t value = target.value + (uint32_t)entry->r_addend;
    const int64_t range = type == R_390_12 ? 1 << 12 : 1LL << 8 * length;
    if (type != R_390_PC16 && (int32_t)value >= range) {
        return elf_refuse(reader->file, "%s+%X: the address %X does not fit in its field",
                          section->name, entry->r_offset, value);
    }
    add_relocation(reader,
                   (Relocation){index, target.section, section->address + entry->r_offset, length,
                                false, type == R_390_12},
                   value, type == R_390_PC16 || type == R_390_PC32);
    return true;
}

static bool read_relocations(Reader *reader, size_t table)
{
    const size_t target = elf_section_header(reader->file, table)->sh_info;
    const Elf_Data *data = elf_section_data(reader->file, table);
    const Elf32_Rela *entries = data->d_buf;
    if (target >= reader->file->section_count || reader->sections[target] == NO_SECTION) {
        return true;
    }
    for (size_t i = 0; data->d_type == ELF_T_RELA && i < data->d_size / sizeof *entries; i++) {
        if (!read_relocation(reader, reader->sections[target], &entries[i])) {
            return false;
        }
    }
    return true;
}

static bool read_tables(Reader *reader, Elf32_Word type, bool (*read)(Reader *reader, size_t table))
{
    for (size_t i = 1; i < reader->file->section_count; i++) {
        if (elf_section_header(reader->file, i)->sh_type == type && !read(reader, i)) {
            return false;
        }
    }
    return true;
}

static bool read_entry(Reader *reader)
{
    Module *module = reader->module;
    module->is_fixed = true;
    module->entry = reader->file->header->e_entry;
    for (size_t i = 0; i < module->sections.count; i++) {
        if (section_holds(&module->sections.items[i], module->entry, 1)) {
            module->entry_section = (int32_t)i;
            return true;
        }
    }
    return elf_refuse(reader->file, "its entry address, %X, is outside the program", module->entry);
}

bool elf_read_standard(const ElfReader *file)
{
    Reader reader = {.file = file,
                     .module = file->module,
                     .is_executable = file->header->e_type == ET_EXEC,
                     .sections = allocate(file->section_count, sizeof(int32_t))};
    const bool is_sound =
        (file->section_count > 0 ? read_sections(&reader) : read_segments(&reader)) &&
        read_tables(&reader, SHT_SYMTAB, read_symbols) &&
        (reader.is_executable ? read_entry(&reader)
                              : read_tables(&reader, SHT_RELA, read_relocations));
    free(reader.sections);
    free(reader.meanings.items);
    return is_sound;
}
