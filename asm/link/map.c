/* The link map. */
#include <stdlib.h>
#include <string.h>

#include "asm/link/link.h"

typedef struct {
    uint32_t address;
    const Section *section; /* NULL for an entry point */
    const char *name, *module;
} Row;

typedef ARRAY(Row) Rows;

static int compare_rows(const void *a, const void *b)
{
    const Row *left = a;
    const Row *right = b;
    return COMPARE(left->address, right->address)
               ?: COMPARE(left->section == NULL, right->section == NULL)
               ?: strcmp(left->name, right->name);
}

static Rows collect_rows(const Link *link)
{
    Rows rows = {0};
    for (size_t i = 0; i < link->program.sections.count; i++) {
        const Section *section = &link->program.sections.items[i];
        if (section_is_loaded(section)) {
            ARRAY_APPEND(&rows, (Row){section->address, section,
                                      *section->name ? section->name : "(unnamed)",
                                      link->modules[link->owners.items[i]].name});
        }
    }
    for (size_t i = 0; i < link->definitions.count; i++) {
        const Definition *entry = &link->definitions.items[i];
        if (!entry->is_section) {
            const uint32_t shift = link_placement(link, entry->module, entry->section).shift;
            ARRAY_APPEND(&rows, (Row){entry->value + shift, NULL, entry->name,
                                      link->modules[entry->module].name});
        }
    }
    ARRAY_SORT(&rows, compare_rows);
    return rows;
}

void link_print_map(const Link *link, FILE *stream)
{
    Rows rows = collect_rows(link);
    fprintf(stream, "Address  Length  Kind     %-16s  Module\n", "Name");
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = &rows.items[i];
        fprintf(stream, "%06X   ", row->address);
        if (row->section == NULL) {
            fputs("        entry  ", stream);
        } else {
            fprintf(stream, "%06X  %s", row->section->length,
                    row->section->kind == SECTION_COMMON ? "common " : "section");
        }
        fprintf(stream, "  %-16s  %s\n", row->name, row->module);
    }
    const Extent extent = module_extent(&link->program, true);
    fprintf(stream, "\nStorage %06X to %06X, %u bytes; starts at %06X\n", extent.address,
            extent.address + extent.length, extent.length, link->program.entry);
    free(rows.items);
}
