/* Gives every section its address. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "asm/link/link.h"

typedef struct {
    uint32_t address;
    int32_t section;
} SectionStart;

typedef ARRAY(SectionStart) SectionStarts;

void link_add_section(Link *link, size_t module, int32_t section, int32_t shift)
{
    const Section *original = &link->modules[module].sections.items[section];
    Section copy = {.name = copy_string(original->name),
                    .kind = original->kind,
                    .address = original->address + shift,
                    .length = original->length,
                    .alignment = original->alignment,
                    .is_weak = original->is_weak};
    const bool has_text = original->kind == SECTION_CONTROL && original->bytes != NULL;
    for (size_t i = 0; has_text && i < original->text.count; i++) {
        const Extent text = original->text.items[i];
        section_put_text(&copy, text.address + shift,
                         original->bytes + (text.address - original->address), text.length);
    }
    link->placements[module][section] = (Placement){(int32_t)link->program.sections.count, shift};
    ARRAY_APPEND(&link->program.sections, copy);
    ARRAY_APPEND(&link->owners, module);
}

static int64_t shift_behind(const Section *section, uint32_t end, bool pack)
{
    const int64_t step = section->alignment > DOUBLE_WORD ? section->alignment : DOUBLE_WORD;
    if (section->address >= end) {
        return pack ? -((section->address - end) / step * step) : 0;
    }
    return (end - section->address + step - 1) / step * step;
}

/* Returns the program's new section, or NO_SECTION. */
static int32_t place(Link *link, size_t module, int32_t index, uint32_t length)
{
    const Module *owner = &link->modules[module];
    const Section *section = &owner->sections.items[index];
    const bool is_fixed = owner->is_fixed && section->kind == SECTION_CONTROL;
    const int64_t shift = is_fixed ? 0 : shift_behind(section, link->end, link->options.pack);
    const int64_t end = section->address + shift + length;
    if (end > MODULE_ADDRESS_LIMIT) {
        link_problem(link, "%s: error: the section '%s' would end beyond the address limit of 16M",
                     owner->name, section->name);
        return NO_SECTION;
    }
    link_add_section(link, module, index, (int32_t)shift);
    const int32_t placed = link->placements[module][index].section;
    link->program.sections.items[placed].length = length;
    link->end = end > link->end ? (uint32_t)end : link->end;
    return placed;
}

static int compare_starts(const void *a, const void *b)
{
    const SectionStart *left = a;
    const SectionStart *right = b;
    return COMPARE(left->address, right->address) ?: COMPARE(left->section, right->section);
}

static SectionStarts in_address_order(const Module *module, SectionKind kind)
{
    SectionStarts starts = {0};
    for (size_t i = 0; i < module->sections.count; i++) {
        if (module->sections.items[i].kind == kind) {
            ARRAY_APPEND(&starts, (SectionStart){module->sections.items[i].address, (int32_t)i});
        }
    }
    ARRAY_SORT(&starts, compare_starts);
    return starts;
}

static void place_module(Link *link, size_t index)
{
    const Module *module = &link->modules[index];
    SectionStarts starts = in_address_order(module, SECTION_CONTROL);
    for (size_t i = 0; i < starts.count && link->problem_count == 0; i++) {
        const int32_t section = starts.items[i].section;
        place(link, index, section, module->sections.items[section].length);
    }
    free(starts.items);
    for (size_t i = 0; i < module->sections.count; i++) {
        if (module->sections.items[i].kind == SECTION_DUMMY) {
            link_add_section(link, index, (int32_t)i, 0);
        }
    }
}

/* Only a fixed module can land on another. */
static void check_overlaps(Link *link)
{
    SectionStarts starts = in_address_order(&link->program, SECTION_CONTROL);
    const Section *sections = link->program.sections.items;
    int32_t below = NO_SECTION;
    for (size_t i = 0; i < starts.count; i++) {
        const int32_t next = starts.items[i].section;
        if (sections[next].length == 0) {
            continue;
        }
        if (below != NO_SECTION && section_end(&sections[below]) > sections[next].address) {
            link_problem(link,
                         "%s: error: it overlaps %s at %06X, and an executable without relocations "
                         "cannot move; name it first",
                         link->modules[link->owners.items[next]].name,
                         link->modules[link->owners.items[below]].name, sections[next].address);
        }
        below = next;
    }
    free(starts.items);
}

void link_place_sections(Link *link)
{
    for (size_t module = 0; module < link->count; module++) {
        place_module(link, module);
    }
    check_overlaps(link);
}

static const Section *section_of(const Link *link, const Definition *definition)
{
    return &link->modules[definition->module].sections.items[definition->section];
}

/* A control section of a common block's name gives the block its first contents. */
static int32_t home_of_common(Link *link, const Definition *first, uint32_t length)
{
    const Definition *defined = link_find_definition(link, first->name);
    if (defined == NULL) {
        return place(link, first->module, first->section, length);
    }
    if (!defined->is_section || section_of(link, defined)->length < length) {
        link_problem(
            link, "%s: error: the common block %s takes %u bytes, but %s defines that name as %s",
            link->modules[first->module].name, first->name, length,
            link->modules[defined->module].name,
            defined->is_section ? "a shorter section" : "an entry point");
        return NO_SECTION;
    }
    return link->placements[defined->module][defined->section].section;
}

/* Returns how many of the `count` are the same block as the first. */
static size_t place_common(Link *link, const Definition *parts, size_t count)
{
    uint32_t length = 0;
    size_t same = 0;
    for (; same < count && strcasecmp(parts[same].name, parts[0].name) == 0; same++) {
        const uint32_t own = section_of(link, &parts[same])->length;
        length = own > length ? own : length;
    }
    const int32_t home = home_of_common(link, parts, length);
    for (size_t i = 0; i < same && home != NO_SECTION; i++) {
        const uint32_t shift = link->program.sections.items[home].address - parts[i].value;
        link->placements[parts[i].module][parts[i].section] = (Placement){home, (int32_t)shift};
    }
    return same;
}

void link_place_commons(Link *link)
{
    Definitions parts = link_sections_by_name(link, SECTION_COMMON);
    for (size_t i = 0; i < parts.count;) {
        i += place_common(link, parts.items + i, parts.count - i);
    }
    for (size_t i = 0; i < parts.count; i++) {
        if (*parts.items[i].name != '\0') {
            ARRAY_APPEND(&link->definitions, parts.items[i]);
        }
    }
    link_sort_definitions(&link->definitions);
    free(parts.items);
}
