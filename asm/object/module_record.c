/* One description of the layout serves both directions: each `pass` function writes its item or
 * reads it. */
#include "asm/object/module_record.h"

#include <stdlib.h>
#include <string.h>

#include "mem/host_text.h"
#include "mem/utf8.h"

typedef struct {
    ByteArray *output; /* NULL when reading */
    const uint8_t *next, *end;
    bool is_short;
} Record;

/* Seven bits a byte, the lowest first; the top bit says that more follow. */
static uint32_t pass_number(Record *record, uint32_t value)
{
    if (record->output != NULL) {
        uint32_t rest = value;
        for (; rest >= 0x80; rest >>= 7) {
            ARRAY_APPEND(record->output, (uint8_t)(rest | 0x80));
        }
        ARRAY_APPEND(record->output, (uint8_t)rest);
        return value;
    }
    value = 0;
    for (unsigned shift = 0; shift < 32 && record->next < record->end; shift += 7) {
        value |= (*record->next & 0x7FU) << shift;
        if (*record->next++ < 0x80) {
            return value;
        }
    }
    record->is_short = true;
    return 0;
}

/* A module that is being written may be constant, so nothing is stored then. */
#define PASS(record, field, bias)                                                \
    do {                                                                         \
        const uint32_t value_ = pass_number(record, (uint32_t)(field) + (bias)); \
        if ((record)->output == NULL) {                                          \
            (field) = (typeof(field))(value_ - (bias));                          \
        }                                                                        \
    } while (0)
#define PASS_NUMBER(record, field) PASS(record, field, 0)
#define PASS_SECTION(record, field) PASS(record, field, 1)

/* Items are added as they are read, so that a false count cannot claim memory. */
#define PASS_ARRAY(record, array, pass_item)                                   \
    for (size_t i_ = 0, count_ = pass_number(record, (uint32_t)(array).count); \
         i_ < count_ && !(record)->is_short; i_++) {                           \
        if ((record)->output == NULL) {                                        \
            ARRAY_APPEND(&(array), (typeof(*(array).items)){0});               \
        }                                                                      \
        pass_item(record, &(array).items[i_]);                                 \
    }

/* Ended by a zero byte. A name is made safe to print. */
static void pass_string(Record *record, char **text, bool is_name)
{
    if (record->output != NULL) {
        bytes_append(record->output, *text, strlen(*text) + 1);
        return;
    }
    const char *start = (const char *)record->next;
    const size_t room = (size_t)(record->end - record->next);
    const size_t length = strnlen(start, room);
    record->is_short |= length == room;
    record->next += length < room ? length + 1 : length;
    *text = is_name ? utf8_printable(start, length) : format_string("%.*s", (int)length, start);
}

static void pass_extent(Record *record, Extent *extent)
{
    PASS_NUMBER(record, extent->address);
    PASS_NUMBER(record, extent->length);
}

static void pass_section(Record *record, Section *section)
{
    pass_string(record, &section->name, true);
    PASS_NUMBER(record, section->kind);
    PASS_NUMBER(record, section->address);
    PASS_NUMBER(record, section->length);
    PASS_NUMBER(record, section->alignment);
    PASS_NUMBER(record, section->is_weak);
    PASS_ARRAY(record, section->text, pass_extent)
}

static void pass_symbol(Record *record, Symbol *symbol)
{
    pass_string(record, &symbol->name, true);
    PASS_SECTION(record, symbol->section);
    PASS_NUMBER(record, symbol->value);
    PASS_NUMBER(record, symbol->length);
    PASS_NUMBER(record, symbol->count);
    PASS_NUMBER(record, symbol->type);
    PASS_NUMBER(record, symbol->is_entry);
}

static void pass_relocation(Record *record, Relocation *relocation)
{
    PASS_SECTION(record, relocation->section);
    PASS_SECTION(record, relocation->target);
    PASS_NUMBER(record, relocation->address);
    PASS_NUMBER(record, relocation->length);
    PASS_NUMBER(record, relocation->subtract);
    PASS_NUMBER(record, relocation->is_displacement);
}

static void pass_file(Record *record, SourceFile *file)
{
    pass_string(record, &file->path, true);
    if (pass_number(record, file->text != NULL)) {
        pass_string(record, &file->text, false);
    }
}

static void pass_line(Record *record, SourceLine *line)
{
    PASS_SECTION(record, line->section);
    PASS_NUMBER(record, line->address);
    PASS_NUMBER(record, line->length);
    PASS_NUMBER(record, line->file);
    PASS_NUMBER(record, line->line);
    PASS_NUMBER(record, line->is_instruction);
}

static void pass_using(Record *record, Using *using)
{
    PASS_SECTION(record, using->section);
    PASS_NUMBER(record, using->address);
    PASS_NUMBER(record, using->length);
    PASS_NUMBER(record, using->base_register);
    PASS_SECTION(record, using->base_section);
    PASS_NUMBER(record, using->base);
}

static void pass_code(Record *record, uint8_t *code)
{
    PASS_NUMBER(record, *code);
}

static void pass_module(Record *record, Module *module)
{
    PASS_SECTION(record, module->entry_section);
    PASS_NUMBER(record, module->entry);
    PASS_NUMBER(record, module->is_fixed);
    PASS_ARRAY(record, module->sections, pass_section)
    PASS_ARRAY(record, module->symbols, pass_symbol)
    PASS_ARRAY(record, module->relocations, pass_relocation)
    PASS_ARRAY(record, module->files, pass_file)
    PASS_ARRAY(record, module->lines, pass_line)
    PASS_ARRAY(record, module->usings, pass_using)
    PASS_ARRAY(record, module->punched, pass_code)
}

void module_record_write(const Module *module, ByteArray *record)
{
    Module only_read = *module;
    pass_module(&(Record){.output = record}, &only_read);
}

static bool is_section_or_none(const Module *module, int32_t section)
{
    return section >= NO_SECTION && section < (int64_t)module->sections.count;
}

static bool section_is_sound(const Section *section)
{
    uint32_t end = section->address;
    for (size_t i = 0; i < section->text.count; i++) {
        const Extent text = section->text.items[i];
        if (text.address < end || !section_holds(section, text.address, text.length)) {
            return false;
        }
        end = text.address + text.length;
    }
    const bool takes_no_room = section->address == 0 && section->length == 0;
    return ((unsigned)section->kind < SECTION_EXTERNAL ||
            (section->kind == SECTION_EXTERNAL && takes_no_room)) &&
           (uint64_t)section->address + section->length <= MODULE_ADDRESS_LIMIT;
}

static bool relocation_is_sound(const Module *module, const Relocation *relocation)
{
    if ((size_t)relocation->section >= module->sections.count ||
        (size_t)relocation->target >= module->sections.count) {
        return false;
    }
    const Section *section = &module->sections.items[relocation->section];
    return section->kind == SECTION_CONTROL && relocation->length >= 1 && relocation->length <= 4 &&
           section_holds(section, relocation->address, relocation->length);
}

static const char *find_debugging_fault(const Module *module)
{
    for (size_t i = 0; i < module->lines.count; i++) {
        const SourceLine *line = &module->lines.items[i];
        if (!is_section_or_none(module, line->section) || line->file >= module->files.count) {
            return "a source line is of no known section or file";
        }
    }
    for (size_t i = 0; i < module->usings.count; i++) {
        const Using *using = &module->usings.items[i];
        if (!is_section_or_none(module, using->section) || using->base_register > 15 ||
            !is_section_or_none(module, using->base_section)) {
            return "a USING is of no known section or register";
        }
    }
    return NULL;
}

static const char *find_fault(const Module *module)
{
    for (size_t i = 0; i < module->sections.count; i++) {
        if (!section_is_sound(&module->sections.items[i])) {
            return "a section's kind or extent is impossible";
        }
    }
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        if (!is_section_or_none(module, symbol->section) || symbol->type < 'A' ||
            symbol->type > 'Z') {
            return "a symbol is of no known section or type";
        }
    }
    for (size_t i = 0; i < module->relocations.count; i++) {
        if (!relocation_is_sound(module, &module->relocations.items[i])) {
            return "a relocation lies outside the control sections";
        }
    }
    if (!is_section_or_none(module, module->entry_section)) {
        return "the entry is in no known section";
    }
    return module->punched.count % CARD_COLUMNS != 0 ? "a punched card is cut short"
                                                     : find_debugging_fault(module);
}

const char *module_record_read(const uint8_t *record, size_t length, Module *module)
{
    Record reading = {.next = record, .end = record + length};
    pass_module(&reading, module);
    return reading.is_short ? "it is cut short" : find_fault(module);
}
