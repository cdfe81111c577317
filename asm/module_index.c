#include "asm/module_index.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    uint32_t address;
    uint32_t rank; /* of those at one address, the highest is found */
    const void *item;
} Place;

typedef ARRAY(Place) Places;
typedef ARRAY(const char *) LineStarts;

struct ModuleIndex {
    Module module;
    ARRAY(const Symbol *) by_name;
    Places labels, lines;
    LineStarts *line_starts; /* for each file, with its end as the last */
};

static int compare_names(const void *a, const void *b)
{
    const Symbol *left = *(const Symbol *const *)a;
    const Symbol *right = *(const Symbol *const *)b;
    return strcasecmp(left->name, right->name)
               ?: COMPARE(right->is_entry, left->is_entry) ?: COMPARE(left, right);
}

static int compare_places(const void *a, const void *b)
{
    const Place *left = a;
    const Place *right = b;
    return COMPARE(left->address, right->address) ?: COMPARE(left->rank, right->rank);
}

static bool is_in_storage(const Module *module, int32_t section, uint32_t address)
{
    return section != NO_SECTION && section_is_loaded(&module->sections.items[section]) &&
           section_holds(&module->sections.items[section], address, 1);
}

/* A statement's own label says more than its section's name, or that of a group of fields (DS
 * 0CL80); then the first wins. */
static uint32_t label_rank(const Module *module, size_t number)
{
    const Symbol *symbol = &module->symbols.items[number];
    const Symbol *next = number + 1 < module->symbols.count ? symbol + 1 : symbol;
    const bool is_group = (symbol->type == 'C' || symbol->type == 'X') &&
                          next->section == symbol->section && next->value == symbol->value &&
                          next->type != 'U' && next->length < symbol->length;
    const uint32_t class = symbol->type == 'J' ? 1 : is_group ? 2 : 3;
    return (class << 30) - (uint32_t)number;
}

static void index_symbols(ModuleIndex *index)
{
    const Module *module = &index->module;
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        ARRAY_APPEND(&index->by_name, symbol);
        if (is_in_storage(module, symbol->section, symbol->value)) {
            ARRAY_APPEND(&index->labels, (Place){symbol->value, label_rank(module, i), symbol});
        }
    }
    ARRAY_SORT(&index->by_name, compare_names);
    ARRAY_SORT(&index->labels, compare_places);
}

static void index_lines(ModuleIndex *index)
{
    const Module *module = &index->module;
    for (size_t i = 0; i < module->lines.count; i++) {
        const SourceLine *line = &module->lines.items[i];
        if (line->length > 0 && is_in_storage(module, line->section, line->address)) {
            ARRAY_APPEND(&index->lines, (Place){line->address, (uint32_t)i, line});
        }
    }
    ARRAY_SORT(&index->lines, compare_places);
}

static LineStarts find_line_starts(const char *text)
{
    LineStarts starts = {0};
    while (text != NULL) {
        ARRAY_APPEND(&starts, text);
        text = strchr(text, '\n');
        text = text != NULL ? text + 1 : NULL;
    }
    return starts;
}

ModuleIndex *module_index_new(const Module *module)
{
    ModuleIndex *index = allocate(1, sizeof *index);
    index->module = *module;
    index_symbols(index);
    index_lines(index);
    index->line_starts = allocate(module->files.count, sizeof *index->line_starts);
    for (size_t i = 0; i < module->files.count; i++) {
        index->line_starts[i] = find_line_starts(module->files.items[i].text);
    }
    return index;
}

void module_index_free(ModuleIndex *index)
{
    if (index == NULL) {
        return;
    }
    for (size_t i = 0; i < index->module.files.count; i++) {
        free(index->line_starts[i].items);
    }
    free(index->line_starts);
    free(index->by_name.items);
    free(index->labels.items);
    free(index->lines.items);
    free(index);
}

const Symbol *module_symbol_named(const ModuleIndex *index, const char *name)
{
    size_t low = 0;
    for (size_t high = index->by_name.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (strcasecmp(index->by_name.items[middle]->name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const Symbol *symbol = low < index->by_name.count ? index->by_name.items[low] : NULL;
    return symbol != NULL && strcasecmp(symbol->name, name) == 0 ? symbol : NULL;
}

static size_t count_at_or_below(const Places *places, uint32_t address)
{
    size_t low = 0;
    for (size_t high = places->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (places->items[middle].address <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static const void *item_at_or_below(const Places *places, uint32_t address)
{
    const size_t count = count_at_or_below(places, address);
    return count > 0 ? places->items[count - 1].item : NULL;
}

const Symbol *module_field_at(const ModuleIndex *index, uint32_t address, uint32_t length)
{
    const Places *labels = &index->labels;
    for (size_t i = count_at_or_below(labels, address);
         i > 0 && labels->items[i - 1].address == address; i--) {
        const Symbol *symbol = labels->items[i - 1].item;
        if (symbol->length == length && symbol->type != 'J') {
            return symbol;
        }
    }
    return NULL;
}

const Symbol *module_symbol_at(const ModuleIndex *index, uint32_t address)
{
    const Symbol *symbol = item_at_or_below(&index->labels, address);
    return symbol != NULL && is_in_storage(&index->module, symbol->section, address) ? symbol
                                                                                     : NULL;
}

AddressName module_address_name(const ModuleIndex *index, uint32_t address)
{
    AddressName name = {""};
    const Symbol *symbol = module_symbol_at(index, address);
    if (symbol != NULL && symbol->value == address) {
        snprintf(name.text, sizeof name.text, "%.80s", symbol->name);
    } else if (symbol != NULL) {
        snprintf(name.text, sizeof name.text, "%.80s+%X", symbol->name, address - symbol->value);
    }
    return name;
}

const SourceLine *module_line_at(const ModuleIndex *index, uint32_t address)
{
    const SourceLine *line = item_at_or_below(&index->lines, address);
    return line != NULL && address - line->address < line->length ? line : NULL;
}

static bool path_ends_with(const char *path, const char *end)
{
    const size_t length = strlen(path);
    const size_t start = length - strlen(end);
    return start <= length && strcmp(path + start, end) == 0 &&
           (start == 0 || path[start - 1] == '/');
}

const SourceLine *module_find_line(const ModuleIndex *index, const char *file, uint32_t line)
{
    const SourceLine *best = NULL;
    for (size_t i = 0; i < index->lines.count; i++) {
        const SourceLine *next = index->lines.items[i].item;
        if (next->line >= line && (best == NULL || next->line < best->line) &&
            (file == NULL ? next->file == 0
                          : path_ends_with(index->module.files.items[next->file].path, file))) {
            best = next;
        }
    }
    return best;
}

const char *module_source_text(const ModuleIndex *index, uint32_t file, uint32_t line,
                               size_t *length)
{
    if (file >= index->module.files.count || line == 0 || line >= index->line_starts[file].count) {
        return NULL;
    }
    const char *const *starts = index->line_starts[file].items;
    *length = (size_t)(starts[line] - starts[line - 1]) - 1;
    return starts[line - 1];
}
