#include "frontend/monitor/show/listing.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "frontend/monitor/session.h"
#include "frontend/monitor/view.h"
#include "mem/host_text.h"
#include "mem/utf8.h"

static void set_address(const Machine *machine, uint32_t address, ListingRow *row)
{
    row->has_code = true;
    row->address = address;
    snprintf(row->place, sizeof row->place, "%s", view_address(machine, address).text);
}

/* Of the constant that lies here, up to an instruction's worth; 0 if it is not known to be one. */
static unsigned data_length(const Machine *machine, uint32_t address)
{
    const Home home = view_home(machine, address);
    const SourceLine *line = module_line_at(home.index, home.address);
    if (line == NULL || line->is_instruction || address == view_psw(machine).address) {
        return address % 2;
    }
    const uint32_t left =
        MIN(line->address + line->length - home.address, machine->storage.size - address);
    return MIN(left, LONGEST_INSTRUCTION);
}

unsigned listing_disassemble(const Machine *machine, uint32_t address, ListingRow *row)
{
    *row = (ListingRow){.is_next = address == view_psw(machine).address};
    set_address(machine, address, row);
    Disassembly disassembly = {.length = data_length(machine, address), .mnemonic = "DC"};
    const bool is_data = disassembly.length > 0;
    if (!is_data) {
        disassembly = view_disassemble(machine, address);
    }
    Sentence hex = {""};
    view_add_hex(&hex, machine->storage.bytes + address, disassembly.length);
    if (is_data) {
        snprintf(disassembly.operands, sizeof disassembly.operands, "X'%.12s'", hex.text);
    }
    snprintf(row->text, sizeof row->text, "%-12.60s %-12.12s  %.170s",
             view_name(machine, address).text, hex.text, disassembly_text(&disassembly, 5).text);
    return disassembly.length;
}

static unsigned length_at(const Machine *machine, uint32_t address)
{
    const unsigned length = data_length(machine, address);
    return length > 0 ? length : view_disassemble(machine, address).length;
}

/* Instructions cannot be read backward, so this tries each start, farthest first, for one from
 * which they lead to the address. */
/* An address that many instructions earlier, or as near to that as can be told. */
static uint32_t listing_back_up(const Machine *machine, uint32_t address, unsigned count)
{
    const uint32_t floor = address - view_home(machine, address).address;
    for (uint32_t start = address - MIN(count * LONGEST_INSTRUCTION, address - floor);
         start < address; start += 2) {
        uint32_t at = start;
        unsigned passed = 0;
        for (; at < address; passed++) {
            at += length_at(machine, at);
        }
        for (; at == address && passed > count; passed--) {
            start += length_at(machine, start);
        }
        if (at == address) {
            return start;
        }
    }
    return address;
}

static void set_source_text(const char *text, size_t length, ListingRow *row)
{
    char *safe = utf8_printable(text, length);
    size_t used = 0;
    size_t column = 0;
    for (const char *at = safe; *at != '\0' && used + TAB_WIDTH < sizeof row->text;) {
        const uint32_t character = utf8_next(&at);
        do {
            used += utf8_encode(character == '\t' ? ' ' : character, row->text + used);
        } while (++column % TAB_WIDTH != 0 && character == '\t');
    }
    while (used > 0 && row->text[used - 1] == ' ') {
        used--;
    }
    row->text[used] = '\0';
    free(safe);
}

static bool source_row(const Machine *machine, const Home *home, uint32_t file, uint32_t number,
                       ListingRow *row)
{
    size_t length;
    const char *text = module_source_text(home->index, file, number, &length);
    if (text == NULL) {
        return false;
    }
    *row = (ListingRow){.line = number};
    set_source_text(text, length, row);
    const SourceLine *line =
        module_find_line(home->index, home->module->files.items[file].path, number);
    if (line != NULL && line->file == file && line->line == number) {
        set_address(machine, line->address + home->origin, row);
    }
    const Home next = view_home(machine, view_psw(machine).address);
    line = next.module == home->module ? module_line_at(next.index, next.address) : NULL;
    row->is_next = line != NULL && line->file == file && line->line == number;
    return true;
}

size_t listing_source(const Machine *machine, uint32_t address, unsigned before, ListingRow *rows,
                      size_t count)
{
    const Home home = view_home(machine, address);
    const SourceLine *line = module_line_at(home.index, home.address);
    if (line == NULL) {
        return 0;
    }
    const uint32_t first = line->line > before ? line->line - before : 1;
    size_t filled = 0;
    while (filled < count &&
           source_row(machine, &home, line->file, first + filled, &rows[filled])) {
        filled++;
    }
    return filled;
}

static void mark_breakpoints(const Points *points, ListingRow *row)
{
    for (size_t i = 0; row->has_code && i < points->list.count; i++) {
        const Point *point = &points->list.items[i];
        if (point->kind == POINT_BREAK && point->address == row->address) {
            row->breakpoint = point->number;
        }
    }
}

size_t monitor_listing(const Monitor *monitor, uint32_t address, bool source, ListingRow *rows,
                       size_t count)
{
    const Machine *machine = monitor->machine;
    size_t filled = source ? listing_source(machine, address, count / 3, rows, count) : 0;
    if (filled == 0 && address < machine->storage.size) {
        address = listing_back_up(machine, address, count / 3);
        while (filled < count && address < machine->storage.size) {
            address += listing_disassemble(machine, address, &rows[filled++]);
        }
    }
    for (size_t i = 0; i < filled; i++) {
        mark_breakpoints(&monitor->points, &rows[i]);
    }
    return filled;
}
