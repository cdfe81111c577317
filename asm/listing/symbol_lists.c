/* The external symbols and the cross-reference, which end the listing. */
#include "asm/listing/rows.h"

#include <stdlib.h>

#include "asm/expression/symbols.h"
#include "mem/utf8.h"

enum {
    USES_PER_LINE = 10
};

/* A part follows on the same page if there is room to begin it. */
static void begin_part(Pages *pages, const char *columns)
{
    enum {
        LEAST_ROOM = 8
    };
    pages->columns = columns;
    if (pages->lines_left < LEAST_ROOM) {
        pages_eject(pages);
        return;
    }
    pages->lines_left -= 3;
    text_printf(&pages->text, "\n%s\n", columns);
}

static void put_section(Pages *pages, const Section *section, size_t number)
{
    static const char *const KINDS[] = {[SECTION_CONTROL] = "CSECT",
                                        [SECTION_COMMON] = "COM",
                                        [SECTION_DUMMY] = "DSECT",
                                        [SECTION_EXTERNAL] = "EXTRN"};
    pages_begin_line(pages);
    text_printf(&pages->text, "%-16s %-5s %4zu",
                *section->name != '\0' ? section->name : "(unnamed)",
                section->is_weak ? "WXTRN" : KINDS[section->kind], number);
    if (section->kind != SECTION_EXTERNAL) {
        text_printf(&pages->text, " %06X  %06X", section->address, section->length);
    }
    pages_end_line(pages);
}

void listing_write_externals(Pages *pages)
{
    const Module *module = pages->as->module;
    begin_part(pages, "EXTERNAL SYMBOLS\nSYMBOL           TYPE  ESID ADDRESS LENGTH");
    for (size_t i = 0; i < module->sections.count; i++) {
        put_section(pages, &module->sections.items[i], i + 1);
    }
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        if (symbol->is_entry) {
            pages_begin_line(pages);
            text_printf(&pages->text, "%-16s ENTRY %4.0d %06X", symbol->name, symbol->section + 1,
                        symbol->value);
            pages_end_line(pages);
        }
    }
}

static int by_name_and_place(const void *left, const void *right)
{
    const SymbolUse *a = left;
    const SymbolUse *b = right;
    return a->symbol != b->symbol ? strcmp(a->symbol->name, b->symbol->name)
                                  : COMPARE(a->statement->number, b->statement->number);
}

static const Line *line_of(const SymbolUse *use)
{
    return statement_origin(use->statement)->line;
}

/* Uses on one line, as in a procedure's expansion, are shown as one. Returns the next. */
static const SymbolUse *put_use(ByteArray *text, const SymbolUse *use, const SymbolUse *end)
{
    const SymbolUse *first = use;
    const Line *line = line_of(first);
    bool defines = false;
    bool stores = false;
    for (; use < end && use->symbol == first->symbol && line_of(use) == line; use++) {
        defines |= use->statement == use->symbol->definition;
        stores |= use->is_store;
    }
    const char *file = line->file->number > 0 ? basename(line->file->path) : "";
    char *printable = utf8_printable(file, strlen(file));
    text_printf(text, " %s%s%u%s%s", printable, *file != '\0' ? ":" : "", line->number,
                defines ? "D" : "", stores ? "S" : "");
    free(printable);
    return use;
}

static const SymbolUse *put_symbol(Pages *pages, const SymbolUse *use, const SymbolUse *end)
{
    const SymbolEntry *symbol = use->symbol;
    const Value value = symbol_value(symbol);
    pages_begin_line(pages);
    text_printf(&pages->text, "%-16s %08X %6u %c    %4.0d", symbol->name, (uint32_t)symbol->number,
                symbol->length, symbol->type, value_section(&value) + 1);
    for (unsigned count = 0; use < end && use->symbol == symbol; count++) {
        if (count > 0 && count % USES_PER_LINE == 0) {
            pages_end_line(pages);
            pages_begin_line(pages);
            text_printf(&pages->text, "%42s", "");
        }
        use = put_use(&pages->text, use, end);
    }
    pages_end_line(pages);
    return use;
}

void listing_write_cross_reference(Pages *pages)
{
    const Assembler *as = pages->as;
    Listing *listing = as->listing;
    if (as->symbols.count == 0) {
        return;
    }
    for (size_t i = 0; i < as->symbols.count; i++) {
        ARRAY_APPEND(&listing->uses,
                     (SymbolUse){as->symbols.items[i], as->symbols.items[i]->definition, false});
    }
    ARRAY_SORT(&listing->uses, by_name_and_place);
    begin_part(pages, "CROSS-REFERENCE\nSYMBOL           VALUE    LENGTH TYPE ESID LINES (D "
                      "defines it, S stores into it)");
    const SymbolUse *end = listing->uses.items + listing->uses.count;
    for (const SymbolUse *use = listing->uses.items; use < end;) {
        use = put_symbol(pages, use, end);
    }
}
