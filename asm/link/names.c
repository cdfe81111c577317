/* Matches each external to its definition. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "asm/link/link.h"
#include "mem/nearest.h"

enum {
    MOST_SUGGESTIONS = 100 /* each looks at every definition */
};

static int compare_definitions(const void *a, const void *b)
{
    const Definition *left = a;
    const Definition *right = b;
    return strcasecmp(left->name, right->name)
               ?: strcmp(left->name, right->name)
               ?: COMPARE(left->module, right->module)
               ?: COMPARE(right->is_section, left->is_section);
}

void link_sort_definitions(Definitions *definitions)
{
    ARRAY_SORT(definitions, compare_definitions);
}

Definitions link_sections_by_name(const Link *link, SectionKind kind)
{
    Definitions list = {0};
    for (size_t module = 0; module < link->count; module++) {
        for (size_t i = 0; i < link->modules[module].sections.count; i++) {
            const Section *section = &link->modules[module].sections.items[i];
            if (section->kind == kind && (kind != SECTION_CONTROL || section_is_public(section))) {
                ARRAY_APPEND(
                    &list, (Definition){section->name, module, (int32_t)i, section->address, true});
            }
        }
    }
    link_sort_definitions(&list);
    return list;
}

const Definition *link_find_definition(const Link *link, const char *name)
{
    const Definition *all = link->definitions.items;
    size_t low = 0;
    for (size_t high = link->definitions.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if ((strcasecmp(all[middle].name, name) ?: strcmp(all[middle].name, name)) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low < link->definitions.count && strcasecmp(all[low].name, name) == 0) {
        return &all[low];
    }
    return low > 0 && strcasecmp(all[low - 1].name, name) == 0 ? &all[low - 1] : NULL;
}

static void keep_first_of_each(Link *link)
{
    Definitions *all = &link->definitions;
    size_t kept = 0;
    for (size_t i = 0; i < all->count; i++) {
        const Definition next = all->items[i];
        const Definition *last = kept > 0 ? &all->items[kept - 1] : NULL;
        if (last == NULL || strcmp(last->name, next.name) != 0) {
            all->items[kept++] = next;
        } else if (last->module != next.module || last->value != next.value) {
            link_problem(link, "%s: error: the symbol %s is defined twice: also in %s",
                         link->modules[next.module].name, next.name,
                         link->modules[last->module].name);
        }
    }
    all->count = kept;
}

void link_collect_definitions(Link *link)
{
    link->definitions = link_sections_by_name(link, SECTION_CONTROL);
    for (size_t module = 0; module < link->count; module++) {
        for (size_t i = 0; i < link->modules[module].symbols.count; i++) {
            const Symbol *symbol = &link->modules[module].symbols.items[i];
            if (symbol_is_public(&link->modules[module], symbol)) {
                ARRAY_APPEND(&link->definitions, (Definition){symbol->name, module, symbol->section,
                                                              symbol->value, false});
            }
        }
    }
    link_sort_definitions(&link->definitions);
    keep_first_of_each(link);
}

static const Module *module_with_label(const Link *link, const char *name)
{
    for (const Module *module = link->modules; module < link->modules + link->count; module++) {
        for (size_t i = 0; i < module->symbols.count; i++) {
            const Symbol *symbol = &module->symbols.items[i];
            if (symbol->section != NO_SECTION && strcasecmp(symbol->name, name) == 0 &&
                module->sections.items[symbol->section].kind == SECTION_CONTROL) {
                return module;
            }
        }
    }
    return NULL;
}

static char *suggest(const Link *link, const char *name)
{
    if (link->problem_count >= MOST_SUGGESTIONS) {
        return copy_string("");
    }
    const Module *holder = module_with_label(link, name);
    if (holder != NULL) {
        return format_string("; %s has that label, but no ENTRY for it", holder->name);
    }
    Nearest nearest = nearest_to(name);
    for (size_t i = 0; i < link->definitions.count; i++) {
        nearest_consider(&nearest, link->definitions.items[i].name);
    }
    return nearest.name != NULL ? format_string("; did you mean %s?", nearest.name)
                                : copy_string("");
}

static void resolve(Link *link, const Definition *external)
{
    const Module *module = &link->modules[external->module];
    Placement *placement = &link->placements[external->module][external->section];
    const Definition *definition = link_find_definition(link, external->name);
    if (definition != NULL) {
        *placement = link_placement(link, definition->module, definition->section);
        placement->shift = (int32_t)(definition->value + (uint32_t)placement->shift);
    } else if (link->options.keep_unresolved) {
        link_add_section(link, external->module, external->section, 0);
    } else if (module->sections.items[external->section].is_weak) {
        *placement = (Placement){NO_SECTION, 0};
    } else {
        char *hint = suggest(link, external->name);
        link_problem(link, "%s: error: the symbol %s is unresolved: no module defines it%s",
                     module->name, external->name, hint);
        free(hint);
    }
}

void link_resolve_externals(Link *link)
{
    Definitions externals = link_sections_by_name(link, SECTION_EXTERNAL);
    for (size_t i = 0; i < externals.count; i++) {
        const Definition *next = &externals.items[i];
        if (link->options.keep_unresolved && i > 0 && strcasecmp(next[-1].name, next->name) == 0) {
            link->placements[next->module][next->section] =
                link->placements[next[-1].module][next[-1].section];
        } else {
            resolve(link, next);
        }
    }
    free(externals.items);
}
