#include <stdlib.h>
#include <string.h>

#include "asm/object/dwarf.h"
#include "asm/object/elf_builder.h"
#include "asm/object/elf_file.h"
#include "asm/object/module_record.h"
#include "mem/bytes.h"

enum {
    SECTION_LIMIT = 30000, /* with their relocations, they stay below SHN_LORESERVE */
};

/* What stands in the file for one of the module's sections. */
typedef struct {
    unsigned section; /* 0 if it has none */
    unsigned symbol;  /* to which its addresses are relative; 0 for a dummy */
    ByteArray relocations;
} Counterpart;

typedef struct {
    const Module *module;
    bool is_executable;
    ElfBuilder builder;
    Counterpart *counterparts;
    unsigned symbol_table, string_table;
} Writer;

static char *section_name(const Module *module, size_t index)
{
    const Section *section = &module->sections.items[index];
    if ((int32_t)index == module_first_code(module)) {
        return copy_string(".text");
    }
    return section->name[0] == '.'
               ? copy_string(section->name)
               : format_string("%s.%s", section->kind == SECTION_COMMON ? ".bss" : ".text",
                               section->name);
}

/* A module is whole if it names its entry, refers to nothing outside, and has its commons placed.
 */
static bool is_whole(const Module *module)
{
    const Extent code = module_extent(module, false);
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        if (section->kind == SECTION_EXTERNAL ||
            (section->kind == SECTION_COMMON && section->address < code.address + code.length)) {
            return false;
        }
    }
    return module->entry_section != NO_SECTION && code.length > 0;
}

static unsigned add_loaded_section(Writer *writer, size_t index)
{
    const Section *section = &writer->module->sections.items[index];
    const bool has_text = section->kind == SECTION_CONTROL && section->bytes != NULL;
    const Elf32_Shdr header = {.sh_type = has_text ? SHT_PROGBITS : SHT_NOBITS,
                               .sh_flags = SHF_ALLOC | SHF_WRITE | (has_text ? SHF_EXECINSTR : 0),
                               .sh_addr = section->address,
                               .sh_size = section->length,
                               .sh_addralign = section->address % DOUBLE_WORD ? 1 : DOUBLE_WORD};
    ByteArray data = {0};
    bytes_append(&data, section->bytes, has_text ? section->length : 0);
    char *name = section_name(writer->module, index);
    const unsigned added = elf_builder_add(&writer->builder, name, header, data);
    free(name);
    return added;
}

static unsigned symbol_count(Writer *writer)
{
    return elf_builder_section(&writer->builder, writer->symbol_table)->data.count /
           sizeof(Elf32_Sym);
}

static unsigned add_symbol(Writer *writer, const char *name, Elf32_Sym symbol)
{
    if (*name != '\0') {
        symbol.st_name = elf_add_string(
            &elf_builder_section(&writer->builder, writer->string_table)->data, name);
    }
    bytes_append(&elf_builder_section(&writer->builder, writer->symbol_table)->data, &symbol,
                 sizeof symbol);
    return symbol_count(writer) - 1;
}

/* An executable gives addresses, and an object offsets into the section. */
static Elf32_Addr place_in(const Writer *writer, const Section *section, uint32_t address)
{
    return writer->is_executable ? address : address - section->address;
}

static unsigned add_section_symbol(Writer *writer, unsigned section, Elf32_Addr value)
{
    return add_symbol(writer, "",
                      (Elf32_Sym){.st_info = ELF32_ST_INFO(STB_LOCAL, STT_SECTION),
                                  .st_shndx = (Elf32_Half)section,
                                  .st_value = value});
}

static void add_label(Writer *writer, const Symbol *symbol, int binding)
{
    const uint32_t size = (uint32_t)symbol_data_size(symbol);
    Elf32_Sym entry = {.st_info = ELF32_ST_INFO(binding, size > 0 ? STT_OBJECT : STT_NOTYPE),
                       .st_shndx = SHN_ABS,
                       .st_value = symbol->value,
                       .st_size = size};
    if (symbol->section != NO_SECTION) {
        const Section *section = &writer->module->sections.items[symbol->section];
        if (section->kind == SECTION_EXTERNAL ||
            (section_is_public(section) && strcmp(section->name, symbol->name) == 0)) {
            return;
        }
        if (writer->counterparts[symbol->section].section != 0) {
            entry.st_shndx = (Elf32_Half)writer->counterparts[symbol->section].section;
            entry.st_value = place_in(writer, section, symbol->value);
        }
    }
    add_symbol(writer, symbol->name, entry);
}

static void add_labels(Writer *writer, int binding)
{
    for (size_t i = 0; i < writer->module->symbols.count; i++) {
        const Symbol *symbol = &writer->module->symbols.items[i];
        if (symbol_is_public(writer->module, symbol) == (binding == STB_GLOBAL)) {
            add_label(writer, symbol, binding);
        }
    }
}

static void add_section_name(Writer *writer, const Section *section, Counterpart *counterpart)
{
    Elf32_Sym symbol = {.st_info =
                            ELF32_ST_INFO(section->is_weak ? STB_WEAK : STB_GLOBAL, STT_NOTYPE)};
    if (section->kind == SECTION_EXTERNAL) {
        counterpart->symbol = add_symbol(writer, section->name, symbol);
    } else if (section->kind == SECTION_COMMON && counterpart->section == 0) {
        symbol = (Elf32_Sym){.st_info = ELF32_ST_INFO(STB_GLOBAL, STT_OBJECT),
                             .st_shndx = SHN_COMMON,
                             .st_value = DOUBLE_WORD,
                             .st_size = section->length};
        counterpart->symbol =
            add_symbol(writer, *section->name ? section->name : ELF_BLANK_COMMON, symbol);
    } else if (section_is_public(section)) {
        symbol.st_shndx = (Elf32_Half)counterpart->section;
        symbol.st_value = place_in(writer, section, section->address);
        add_symbol(writer, section->name, symbol);
    }
}

static Elf32_Rela relative_to(const Writer *writer, int32_t target, Elf32_Addr offset,
                              unsigned type, uint32_t value)
{
    return (Elf32_Rela){offset, ELF32_R_INFO(writer->counterparts[target].symbol, type),
                        (Elf32_Sword)(value - writer->module->sections.items[target].address)};
}

static bool overlap(const Relocation *lower, const Relocation *higher, unsigned margin)
{
    return lower->section == higher->section &&
           lower->address + lower->length + margin > higher->address;
}

/* S/390 has no type for three bytes, so the byte before is taken in with them, as a CCW's command
 * would be. What cannot be said even so is R_390_NONE, and only our own record tells it. */
static Elf32_Rela convert_relocation(const Writer *writer, const Relocation *sorted, size_t index)
{
    const Relocation *own = &sorted[index];
    const Section *section = &writer->module->sections.items[own->section];
    const unsigned lead = own->length == 3;
    if (own->subtract || own->address - section->address < lead ||
        (index > 0 && overlap(own - 1, own, lead)) ||
        (index + 1 < writer->module->relocations.count && overlap(own, own + 1, 0))) {
        return (Elf32_Rela){place_in(writer, section, own->address),
                            ELF32_R_INFO(writer->counterparts[own->target].symbol, R_390_NONE), 0};
    }
    static const unsigned TYPES[] = {R_390_NONE, R_390_8, R_390_16, R_390_32, R_390_32};
    const uint32_t value = section_load(section, own->address - lead, own->length + lead);
    return relative_to(writer, own->target, place_in(writer, section, own->address - lead),
                       own->is_displacement ? R_390_12 : TYPES[own->length],
                       own->is_displacement ? value & 0xFFF : value);
}

static void add_relocation_section(Writer *writer, unsigned section, ByteArray relocations)
{
    if (relocations.count == 0) {
        return;
    }
    const Elf32_Word own_name = elf_builder_section(&writer->builder, section)->header.sh_name;
    char *name = format_string(".rela%s", (const char *)writer->builder.names.items + own_name);
    const Elf32_Shdr header = {.sh_type = SHT_RELA,
                               .sh_flags = SHF_INFO_LINK,
                               .sh_link = writer->symbol_table,
                               .sh_info = section,
                               .sh_addralign = 4,
                               .sh_entsize = sizeof(Elf32_Rela)};
    elf_builder_add(&writer->builder, name, header, relocations);
    free(name);
}

static void add_relocations(Writer *writer)
{
    const Module *module = writer->module;
    Relocation *sorted = module_sorted_relocations(module);
    for (size_t i = 0; i < module->relocations.count; i++) {
        const Elf32_Rela entry = convert_relocation(writer, sorted, i);
        bytes_append(&writer->counterparts[sorted[i].section].relocations, &entry, sizeof entry);
    }
    free(sorted);
    for (size_t i = 0; i < module->sections.count; i++) {
        add_relocation_section(writer, writer->counterparts[i].section,
                               writer->counterparts[i].relocations);
    }
}

static unsigned add_plain_section(Writer *writer, const char *name, ByteArray data)
{
    return elf_builder_add(&writer->builder, name, (Elf32_Shdr){.sh_type = SHT_PROGBITS}, data);
}

static void relocate_dwarf(Writer *writer, const Dwarf *dwarf, unsigned abbreviations,
                           unsigned information, unsigned line)
{
    const Elf32_Rela offsets[] = {
        {DWARF_ABBREVIATIONS_OFFSET,
         ELF32_R_INFO(add_section_symbol(writer, abbreviations, 0), R_390_32), 0},
        {DWARF_LINE_OFFSET, ELF32_R_INFO(add_section_symbol(writer, line, 0), R_390_32), 0},
    };
    ByteArray entries = {0};
    bytes_append(&entries, offsets, sizeof offsets);
    add_relocation_section(writer, information, entries);
    entries = (ByteArray){0};
    for (size_t i = 0; i < dwarf->addresses.count; i++) {
        const DwarfAddress *word = &dwarf->addresses.items[i];
        const Elf32_Rela entry =
            relative_to(writer, word->section, word->offset, R_390_32, word->address);
        bytes_append(&entries, &entry, sizeof entry);
    }
    add_relocation_section(writer, line, entries);
}

static void add_dwarf(Writer *writer)
{
    const Dwarf dwarf = dwarf_from_module(writer->module);
    const unsigned abbreviations = add_plain_section(writer, ".debug_abbrev", dwarf.abbreviations);
    const unsigned information = add_plain_section(writer, ".debug_info", dwarf.information);
    const unsigned line = add_plain_section(writer, ".debug_line", dwarf.line);
    if (!writer->is_executable) {
        relocate_dwarf(writer, &dwarf, abbreviations, information, line);
    }
    free(dwarf.addresses.items);
}

static void add_own_data(Writer *writer)
{
    uint8_t note[sizeof(Elf32_Nhdr) + sizeof ELF_NOTE_OWNER + ELF_NOTE_DATA_SIZE];
    store_be32(note, sizeof ELF_NOTE_OWNER);
    store_be32(note + 4, ELF_NOTE_DATA_SIZE);
    store_be32(note + 8, NT_VERSION);
    memcpy(note + 12, ELF_NOTE_OWNER, sizeof ELF_NOTE_OWNER);
    store_be32(note + 16, ELF_FORMAT_VERSION);
    store_be32(note + 20, writer->module->code_page);
    ByteArray data = {0};
    bytes_append(&data, note, sizeof note);
    elf_builder_add(&writer->builder, ELF_NOTE_SECTION,
                    (Elf32_Shdr){.sh_type = SHT_NOTE, .sh_addralign = 4}, data);
    data = (ByteArray){0};
    module_record_write(writer->module, &data);
    add_plain_section(writer, ELF_RECORD_SECTION, data);
}

static void add_sections(Writer *writer)
{
    const Module *module = writer->module;
    for (size_t i = 0; i < module->sections.count; i++) {
        const SectionKind kind = module->sections.items[i].kind;
        if (kind == SECTION_CONTROL || (kind == SECTION_COMMON && writer->is_executable)) {
            writer->counterparts[i].section = add_loaded_section(writer, i);
        }
    }
    ByteArray strings = {0};
    ARRAY_APPEND(&strings, '\0');
    writer->string_table =
        elf_builder_add(&writer->builder, ".strtab", (Elf32_Shdr){.sh_type = SHT_STRTAB}, strings);
    const Elf32_Shdr header = {.sh_type = SHT_SYMTAB,
                               .sh_link = writer->string_table,
                               .sh_addralign = 4,
                               .sh_entsize = sizeof(Elf32_Sym)};
    writer->symbol_table = elf_builder_add(&writer->builder, ".symtab", header, (ByteArray){0});
}

/* ELF wants every local symbol before the first global one. */
static void add_local_symbols(Writer *writer)
{
    const Module *module = writer->module;
    add_symbol(writer, "", (Elf32_Sym){0});
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        Counterpart *counterpart = &writer->counterparts[i];
        if (counterpart->section != 0) {
            counterpart->symbol = add_section_symbol(writer, counterpart->section,
                                                     place_in(writer, section, section->address));
        }
    }
    add_labels(writer, STB_LOCAL);
}

static void add_global_symbols(Writer *writer)
{
    elf_builder_section(&writer->builder, writer->symbol_table)->header.sh_info =
        symbol_count(writer);
    for (size_t i = 0; i < writer->module->sections.count; i++) {
        add_section_name(writer, &writer->module->sections.items[i], &writer->counterparts[i]);
    }
    add_labels(writer, STB_GLOBAL);
}

bool elf_file_write(const Module *module, ByteArray *file, Error *error)
{
    if (module->sections.count > SECTION_LIMIT) {
        *file = (ByteArray){0};
        return error_set(error, "%s: it passes an ELF file's limit of %d sections and externals",
                         module->name, SECTION_LIMIT);
    }
    Writer writer = {.module = module,
                     .is_executable = is_whole(module),
                     .counterparts = allocate(module->sections.count, sizeof(Counterpart))};
    add_sections(&writer);
    add_local_symbols(&writer);
    if (module->files.count > 0) {
        add_dwarf(&writer);
    }
    add_global_symbols(&writer);
    add_relocations(&writer);
    add_own_data(&writer);
    free(writer.counterparts);
    return elf_builder_finish(&writer.builder, writer.is_executable ? ET_EXEC : ET_REL,
                              module_entry(module), file, error);
}
