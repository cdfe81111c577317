#include "asm/module.h"

#include <stdlib.h>
#include <string.h>

#include "mem/utf8.h"
#include <strings.h>

Module module_new(const char *name, CodePage code_page)
{
    return (Module){.name = utf8_printable(name, strlen(name)),
                    .code_page = code_page,
                    .entry_section = NO_SECTION};
}

void module_free(Module *module)
{
    for (size_t i = 0; i < module->sections.count; i++) {
        free(module->sections.items[i].name);
        free(module->sections.items[i].bytes);
        free(module->sections.items[i].text.items);
    }
    for (size_t i = 0; i < module->symbols.count; i++) {
        free(module->symbols.items[i].name);
    }
    for (size_t i = 0; i < module->files.count; i++) {
        free(module->files.items[i].path);
        free(module->files.items[i].text);
    }
    free(module->name);
    free(module->sections.items);
    free(module->symbols.items);
    free(module->relocations.items);
    free(module->files.items);
    free(module->lines.items);
    free(module->usings.items);
    free(module->punched.items);
    *module = (Module){.entry_section = NO_SECTION};
}

void modules_free(Modules *modules)
{
    for (size_t i = 0; i < modules->count; i++) {
        module_free(&modules->items[i]);
    }
    free(modules->items);
    *modules = (Modules){0};
}

Module module_from_image(const char *name, CodePage code_page, const uint8_t *bytes, size_t length,
                         uint32_t address)
{
    Module module = module_new(name, code_page);
    Section section = {.name = copy_string(""), .address = address, .length = (uint32_t)length};
    section_put_text(&section, address, bytes, section.length);
    ARRAY_APPEND(&module.sections, section);
    module.entry_section = 0;
    module.entry = address;
    module.is_fixed = true;
    return module;
}

bool symbol_is_public(const Module *module, const Symbol *symbol)
{
    if (!symbol->is_entry || symbol->section == NO_SECTION) {
        return symbol->is_entry;
    }
    const Section *section = &module->sections.items[symbol->section];
    return section_is_loaded(section) && strcmp(section->name, symbol->name) != 0;
}

uint64_t symbol_data_size(const Symbol *symbol)
{
    return strchr("IJU", symbol->type) != NULL ? 0 : (uint64_t)symbol->length * symbol->count;
}

uint32_t section_load(const Section *section, uint32_t address, unsigned length)
{
    uint32_t value = 0;
    for (unsigned i = 0; section->bytes != NULL && i < length; i++) {
        value = value << 8 | section->bytes[address - section->address + i];
    }
    return value;
}

void section_store(Section *section, uint32_t address, unsigned length, uint32_t value)
{
    if (section->bytes == NULL) {
        section_put_text(section, address, (const uint8_t[sizeof value]){0}, length);
    }
    for (unsigned i = length; i > 0; i--, value >>= 8) {
        section->bytes[address - section->address + i - 1] = (uint8_t)value;
    }
}

void section_put_text(Section *section, uint32_t address, const uint8_t *bytes, uint32_t length)
{
    if (length == 0) {
        return;
    }
    if (section->bytes == NULL) {
        section->bytes = allocate(section->length, 1);
    }
    memcpy(section->bytes + (address - section->address), bytes, length);
    Extent *last = section->text.count > 0 ? &section->text.items[section->text.count - 1] : NULL;
    if (last != NULL && last->address + last->length == address) {
        last->length += length;
    } else {
        ARRAY_APPEND(&section->text, (Extent){address, length});
    }
}

static int compare_extents(const void *a, const void *b)
{
    return COMPARE(((const Extent *)a)->address, ((const Extent *)b)->address);
}

void section_tidy_text(Section *section)
{
    ARRAY_SORT(&section->text, compare_extents);
    size_t count = 0;
    for (size_t i = 0; i < section->text.count; i++) {
        const Extent next = section->text.items[i];
        Extent *last = &section->text.items[count > 0 ? count - 1 : 0];
        if (count == 0 || next.address > last->address + last->length) {
            section->text.items[count++] = next;
        } else if (next.address + next.length > last->address + last->length) {
            last->length = next.address + next.length - last->address;
        }
    }
    section->text.count = count;
}

Extent module_extent(const Module *module, bool commons)
{
    uint32_t lowest = UINT32_MAX;
    uint32_t end = 0;
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        if (section->length > 0 &&
            (commons ? section_is_loaded(section) : section->kind == SECTION_CONTROL)) {
            lowest = section->address < lowest ? section->address : lowest;
            end = section_end(section) > end ? section_end(section) : end;
        }
    }
    return end == 0 ? (Extent){0} : (Extent){lowest, end - lowest};
}

uint8_t *module_image(const Module *module)
{
    const Extent extent = module_extent(module, false);
    uint8_t *image = allocate(extent.length, 1);
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        if (section->kind == SECTION_CONTROL && section->bytes != NULL && section->length > 0) {
            memcpy(image + (section->address - extent.address), section->bytes, section->length);
        }
    }
    return image;
}

int32_t module_first_code(const Module *module)
{
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        if (section->kind == SECTION_CONTROL && section->length > 0) {
            return (int32_t)i;
        }
    }
    return NO_SECTION;
}

uint32_t module_entry(const Module *module)
{
    const int32_t first = module_first_code(module);
    return module->entry_section != NO_SECTION || first == NO_SECTION
               ? module->entry
               : module->sections.items[first].address;
}

static bool has_section(const Module *module, const char *name)
{
    for (size_t i = 0; i < module->sections.count; i++) {
        const Section *section = &module->sections.items[i];
        if (section->kind == SECTION_CONTROL && strcasecmp(section->name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool modules_remove(Modules *modules, const char *section_name)
{
    for (size_t i = 0; i < modules->count; i++) {
        if (has_section(&modules->items[i], section_name)) {
            module_free(&modules->items[i]);
            memmove(&modules->items[i], &modules->items[i + 1],
                    (--modules->count - i) * sizeof(Module));
            return true;
        }
    }
    return false;
}

int relocation_compare(const void *a, const void *b)
{
    const Relocation *left = a;
    const Relocation *right = b;
    return COMPARE(left->section, right->section) ?: COMPARE(left->address, right->address) ?: COMPARE(left->length, right->length);
}

Relocation *module_sorted_relocations(const Module *module)
{
    Relocation *sorted = allocate(module->relocations.count, sizeof *sorted);
    for (size_t i = 0; i < module->relocations.count; i++) {
        sorted[i] = module->relocations.items[i];
    }
    array_sort(sorted, module->relocations.count, sizeof *sorted, relocation_compare);
    return sorted;
}
