/* Checks an ELF file, and reads it by our own record if it has one that still holds. */
#include "asm/object/elf_reader.h"

#include <gelf.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/object/module_record.h"
#include "mem/bytes.h"

bool elf_file_is_recognised(const uint8_t *bytes, size_t length)
{
    return length >= SELFMAG && memcmp(bytes, ELFMAG, SELFMAG) == 0;
}

bool elf_refuse(const ElfReader *reader, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_set(reader->error, "%s: %s", reader->module->name, cause);
}

const Elf32_Shdr *elf_section_header(const ElfReader *reader, size_t index)
{
    return elf32_getshdr(elf_getscn(reader->elf, index));
}

const Elf_Data *elf_section_data(const ElfReader *reader, size_t index)
{
    return elf_getdata(elf_getscn(reader->elf, index), NULL);
}

const char *elf_name_of_section(const ElfReader *reader, size_t index)
{
    return elf_strptr(reader->elf, reader->section_names,
                      elf_section_header(reader, index)->sh_name);
}

static bool check_header(ElfReader *reader)
{
    GElf_Ehdr any_class;
    if (gelf_getehdr(reader->elf, &any_class) == NULL) {
        return elf_refuse(reader, "the ELF header is damaged or cut short");
    }
    if (any_class.e_machine != EM_S390 || any_class.e_ident[EI_DATA] != ELFDATA2MSB) {
        return elf_refuse(reader, "this ELF file is for another machine (number %u), not for S/390",
                          any_class.e_machine);
    }
    reader->header = elf32_getehdr(reader->elf);
    if (reader->header == NULL) {
        return elf_refuse(reader,
                          "this is a 64-bit ELF file; make it with 'as -m31' and 'ld -m elf_s390'");
    }
    return any_class.e_type == ET_REL || any_class.e_type == ET_EXEC ||
           elf_refuse(reader,
                      "this ELF file (type %u) is neither an object nor a static executable",
                      any_class.e_type);
}

/* `room` is what the earlier sections have left of the file. libelf copies some sections, so a
 * small file whose sections overlapped could claim any amount of memory. */
static bool check_section(const ElfReader *reader, size_t index, size_t *room)
{
    const Elf32_Shdr *header = elf_section_header(reader, index);
    const size_t size = header == NULL || header->sh_type == SHT_NOBITS ? 0 : header->sh_size;
    if (size > *room) {
        return elf_refuse(reader,
                          "ELF section %zu is damaged: the file is too short for its %zu bytes",
                          index, size);
    }
    *room -= size;
    const char *name = header == NULL ? NULL : elf_name_of_section(reader, index);
    if (name == NULL || elf_section_data(reader, index) == NULL) {
        return elf_refuse(reader, "ELF section %zu is damaged: %s", index, elf_errmsg(-1));
    }
    return strnlen(name, ELF_NAME_LIMIT + 1) <= ELF_NAME_LIMIT ||
           elf_refuse(reader, "ELF section %zu passes the name length limit of %d", index,
                      ELF_NAME_LIMIT);
}

static bool check_sections(ElfReader *reader)
{
    if (elf_getshdrnum(reader->elf, &reader->section_count) != 0 ||
        (reader->section_count == 0 &&
         (reader->header->e_shoff != 0 || reader->header->e_type == ET_REL)) ||
        elf_getshdrstrndx(reader->elf, &reader->section_names) != 0) {
        return elf_refuse(
            reader,
            "the ELF file is damaged or cut short: its section table at byte %u is not whole",
            reader->header->e_shoff);
    }
    size_t room = 0;
    elf_rawfile(reader->elf, &room);
    for (size_t i = 1; i < reader->section_count; i++) {
        if (!check_section(reader, i, &room)) {
            return false;
        }
    }
    return true;
}

/* NULL unless it is there with something in it. */
static const Elf_Data *find_data(const ElfReader *reader, const char *name, Elf32_Word type)
{
    for (size_t i = 1; i < reader->section_count; i++) {
        if (strcmp(elf_name_of_section(reader, i), name) == 0 &&
            elf_section_header(reader, i)->sh_type == type) {
            const Elf_Data *data = elf_section_data(reader, i);
            return data->d_size > 0 ? data : NULL;
        }
    }
    return NULL;
}

/* `is_alone` is false too where another linker has joined several of our files, notes and all. */
static bool read_note(const ElfReader *reader, bool *is_alone)
{
    Elf_Data *data = (Elf_Data *)find_data(reader, ELF_NOTE_SECTION, SHT_NOTE);
    *is_alone = false;
    if (data == NULL) {
        return true;
    }
    GElf_Nhdr note;
    size_t name_offset;
    size_t offset;
    const size_t end = gelf_getnote(data, 0, &note, &name_offset, &offset);
    if (end == 0 || note.n_descsz < ELF_NOTE_DATA_SIZE) {
        return elf_refuse(reader, "the section " ELF_NOTE_SECTION " is damaged");
    }
    const uint32_t version = load_be32((const uint8_t *)data->d_buf + offset);
    const uint32_t code_page = load_be32((const uint8_t *)data->d_buf + offset + 4);
    if (version != ELF_FORMAT_VERSION) {
        return elf_refuse(reader, "its format is version %u, and this u90 reads version %d",
                          version, ELF_FORMAT_VERSION);
    }
    reader->module->code_page = (CodePage)code_page;
    *is_alone = end == data->d_size;
    return code_page <= CODE_PAGE_037 ||
           elf_refuse(reader, "its code page, %u, is unknown", code_page);
}

/* The index of the next section that takes up storage, or the count of sections. */
static size_t next_allocated(const ElfReader *reader, size_t index)
{
    do {
        index++;
    } while (index < reader->section_count &&
             !(elf_section_header(reader, index)->sh_flags & SHF_ALLOC));
    return index;
}

static bool take_bytes(const ElfReader *reader, size_t index, Section *section)
{
    if (index >= reader->section_count) {
        return false;
    }
    const Elf32_Shdr *header = elf_section_header(reader, index);
    if (header->sh_addr != section->address || header->sh_size != section->length) {
        return false;
    }
    if (section->text.count == 0) {
        return true;
    }
    if (header->sh_type != SHT_PROGBITS || section->length == 0 ||
        section->kind != SECTION_CONTROL) {
        return false;
    }
    section->bytes = memcpy(allocate(section->length, 1), elf_section_data(reader, index)->d_buf,
                            section->length);
    return true;
}

/* False if another tool has moved, added or removed sections since the record was made. */
static bool take_all_bytes(const ElfReader *reader)
{
    const bool is_executable = reader->header->e_type == ET_EXEC;
    size_t index = next_allocated(reader, 0);
    uint64_t total = 0;
    for (size_t i = 0; i < reader->module->sections.count; i++) {
        Section *section = &reader->module->sections.items[i];
        if (section->kind == SECTION_CONTROL ||
            (section->kind == SECTION_COMMON && is_executable)) {
            total += section->length;
            if (total > MODULE_ADDRESS_LIMIT || !take_bytes(reader, index, section)) {
                return false;
            }
            index = next_allocated(reader, index);
        } else if (section->kind == SECTION_EXTERNAL && is_executable) {
            return false;
        }
    }
    return index >= reader->section_count;
}

static bool read_module(const ElfReader *reader)
{
    bool has_own_note;
    if (!read_note(reader, &has_own_note)) {
        return false;
    }
    const Elf_Data *record = find_data(reader, ELF_RECORD_SECTION, SHT_PROGBITS);
    if (has_own_note && record != NULL) {
        const char *fault = module_record_read(record->d_buf, record->d_size, reader->module);
        if (fault != NULL) {
            return elf_refuse(reader, "the section " ELF_RECORD_SECTION " is damaged: %s", fault);
        }
        if (take_all_bytes(reader)) {
            return true;
        }
        const Module empty = module_new(reader->module->name, reader->module->code_page);
        module_free(reader->module);
        *reader->module = empty;
    }
    return elf_read_standard(reader);
}

bool elf_file_read(const char *name, const uint8_t *bytes, size_t length, CodePage code_page,
                   Module *module, Error *error)
{
    /* libelf may change the image that it is given. */
    char *image = memcpy(allocate(length, 1), bytes, length);
    elf_version(EV_CURRENT);
    *module = module_new(name, code_page);
    ElfReader reader = {.elf = elf_memory(image, length), .module = module, .error = error};
    const bool is_sound = check_header(&reader) && check_sections(&reader) && read_module(&reader);
    elf_end(reader.elf);
    free(image);
    if (!is_sound) {
        module_free(module);
    }
    return is_sound;
}
