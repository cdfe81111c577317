/* Commands that show values, storage and the program. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/language/names.h"
#include "frontend/monitor/show/listing.h"
#include "frontend/monitor/view.h"

enum {
    DUMP_ROW = 16,
    DUMP_DEFAULT = 64,
    ITEMS_DEFAULT = 64, /* of a table, unless more are asked for */
    ROWS_DEFAULT = 10,
    ROWS_LIMIT = 100000,
};

static void print_value(const Monitor *monitor, Value value)
{
    const Machine *machine = monitor->machine;
    const Field field = {machine_absolute_address(machine, (uint32_t)value.integer), value.shape};
    if (value.kind == VALUE_REAL) {
        monitor_say(monitor, "%s\n", value_decimal(value).text);
    } else if (value.kind != VALUE_ADDRESS || !value_fits(value, 24)) {
        monitor_say(monitor, "%s  X'%s'\n", value_decimal(value).text, value_hex(value).text);
    } else {
        monitor_say(monitor, "%s", view_place(machine, field.address).text);
        if (field.shape.type != 0 && field.shape.type != 'I' &&
            storage_holds(&machine->storage, field.address, field.shape.length)) {
            monitor_say(monitor, " holds ");
            field_print(machine, field, monitor->face.output);
        }
        monitor_say(monitor, "\n");
    }
}

static bool do_print(Monitor *monitor, const char *text, Error *error)
{
    do {
        Value value;
        if (!expression_evaluate(monitor->machine, &text, &value, error) ||
            (*text != ',' && !expect_end(text, error))) {
            return false;
        }
        print_value(monitor, value);
    } while (take_sign(&text, ","));
    return true;
}

static bool do_assert(Monitor *monitor, const char *text, Error *error)
{
    Value value;
    if (!expression_whole(monitor->machine, text, &value, error)) {
        return false;
    }
    if (!value_is_true(value)) {
        Sentence words = {""};
        expression_add_sides(monitor->machine, text, &words);
        error_set(error, "assertion failed: %s%s", text, words.text);
        monitor->result = COMMAND_FALSE;
    }
    return true;
}

static void dump(const Monitor *monitor, uint32_t address, uint32_t length)
{
    const Machine *machine = monitor->machine;
    FILE *output = monitor->face.output;
    for (uint32_t done = 0; done < length && !monitor_is_interrupted(monitor); done += DUMP_ROW) {
        const uint8_t *bytes = machine->storage.bytes + address + done;
        const uint32_t count = MIN(DUMP_ROW, length - done);
        fprintf(output, "%s ", view_address(machine, address + done).text);
        for (uint32_t word = 0; word < DUMP_ROW; word += 4) {
            fputc(' ', output);
            const uint32_t part = word < count ? MIN(4, count - word) : 0;
            fprintf(output, "%*s", 8 - print_hex(bytes + word, part, 4, output), "");
        }
        fputs("  |", output);
        print_characters(machine, bytes, count, output);
        fputs("|\n", output);
    }
}

static void print_row(const Monitor *monitor, const ListingRow *row)
{
    bool has_breakpoint = false;
    for (size_t i = 0; row->has_code && i < monitor->points.list.count; i++) {
        const Point *point = &monitor->points.list.items[i];
        has_breakpoint |= point->kind == POINT_BREAK && point->address == row->address;
    }
    monitor_say(monitor, "%s", row->is_next ? "=> " : has_breakpoint ? " * " : "   ");
    if (row->line == 0) {
        monitor_say(monitor, "%s %s\n", row->place, row->text);
    } else {
        monitor_say(monitor, "%-7s%5u%s%s\n", row->place, row->line, *row->text ? "  " : "",
                    row->text);
    }
}

static void print_instructions(const Monitor *monitor, uint32_t address, uint64_t count)
{
    for (;
         count > 0 && address < monitor->machine->storage.size && !monitor_is_interrupted(monitor);
         count--) {
        ListingRow row;
        address += listing_disassemble(monitor->machine, address, &row);
        print_row(monitor, &row);
    }
}

static void print_items(const Monitor *monitor, Field field, uint32_t count)
{
    const Machine *machine = monitor->machine;
    for (uint32_t i = 0; i < count && !monitor_is_interrupted(monitor); i++) {
        monitor_say(monitor, "%s %-12s ", view_address(machine, field.address).text,
                    view_field_name(machine, field.address, field.shape.length).text);
        field_print(machine, field, monitor->face.output);
        monitor_say(monitor, "\n");
        field.address += field.shape.length;
    }
}

static bool take_shape(const char *text, Field *field, uint64_t *count, Error *error)
{
    char *word = take_last_word(text, "the type", error);
    Shape asked;
    const bool parsed = word != NULL && shape_parse(word, &asked, error);
    free(word);
    if (!parsed) {
        return false;
    }
    const Shape declared = field->shape.type != 'I' ? field->shape : (Shape){0};
    if (asked.length != 0) {
        asked.count = MAX(shape_size(declared) / asked.length, 1);
    } else if (*count != 0 || asked.type == 'X') {
        /* The count is of bytes. */
        asked.length = (uint32_t)MIN(*count != 0 ? *count : shape_size(declared), UINT32_MAX);
        *count = 0;
    } else {
        asked = (Shape){asked.type, declared.length, MAX(declared.count, 1)};
    }
    field->shape = asked.length != 0 || asked.type != 'X' ? asked : (Shape){0};
    return asked.length != 0 || asked.type == 'X' ||
           error_set(error, "give a length, as in %cL4", asked.type);
}

static bool show_field(const Monitor *monitor, Field field, uint64_t count, Error *error)
{
    const Machine *machine = monitor->machine;
    const Shape shape = field.shape;
    if (shape.type == 'I') {
        print_instructions(monitor, field.address, MAX(count, 1));
        return true;
    }
    const bool is_dump =
        shape.type == 0 || (shape.type == 'X' && (shape.length == 1 || shape.length > DUMP_ROW));
    const uint64_t room = machine->storage.size - field.address;
    const uint64_t items = count != 0        ? MIN(count, UINT32_MAX)
                           : shape.type == 0 ? MIN(DUMP_DEFAULT, room)
                           : is_dump         ? shape.count
                                             : MIN(shape.count, ITEMS_DEFAULT);
    const uint64_t size = items * MAX(shape.length, 1);
    if (!field_check(machine, field.address, size, error)) {
        return false;
    }
    if (is_dump && (size > 1 || shape.type == 0)) {
        dump(monitor, field.address, (uint32_t)size);
    } else {
        print_items(monitor, field, (uint32_t)items);
    }
    if (count == 0 && items < shape.count) {
        monitor_say(monitor, "and %u more\n", shape.count - (uint32_t)items);
    }
    return true;
}

static bool do_examine(Monitor *monitor, const char *text, Error *error)
{
    Field field;
    uint64_t count = 0;
    Register which;
    if (name_is_register(monitor->machine, text, &which)) {
        return do_print(monitor, text, error);
    }
    if (!expression_field(monitor->machine, &text, &field, error)) {
        return false;
    }
    take_sign(&text, ",");
    if (*text != '\0' && !at_keyword(text, "as") &&
        !expression_count(monitor->machine, &text, &count, error)) {
        return false;
    }
    return (take_keyword(&text, "as") ? take_shape(text, &field, &count, error)
                                      : expect_end(text, error)) &&
           show_field(monitor, field, count, error);
}

/* [PLACE [N]]; the place is the next instruction unless it is given. */
static bool take_range(const Monitor *monitor, const char *text, Field *place, uint64_t *count,
                       Error *error)
{
    const char *next = "ia";
    *count = ROWS_DEFAULT;
    if (!expression_field(monitor->machine, *text != '\0' ? &text : &next, place, error)) {
        return false;
    }
    take_sign(&text, ",");
    return take_last_count(monitor, text, count, error);
}

static bool do_dis(Monitor *monitor, const char *text, Error *error)
{
    Field place;
    uint64_t count;
    if (!take_range(monitor, text, &place, &count, error)) {
        return false;
    }
    print_instructions(monitor, place.address, count);
    return true;
}

static bool do_list(Monitor *monitor, const char *text, Error *error)
{
    Field place;
    uint64_t count;
    if (!take_range(monitor, text, &place, &count, error)) {
        return false;
    }
    count = MIN(count, ROWS_LIMIT);
    ListingRow *rows = allocate(count, sizeof *rows);
    const size_t filled = monitor_listing(monitor, place.address, true, rows, count);
    for (size_t i = 0; i < filled; i++) {
        print_row(monitor, &rows[i]);
    }
    free(rows);
    return true;
}

static bool do_symbols(Monitor *monitor, const char *text, Error *error __attribute__((unused)))
{
    const Module *module = &monitor->machine->program.module;
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        if (strcasestr(symbol->name, text) == NULL) {
            continue;
        }
        monitor_say(monitor, "%06X %-12s ", symbol->value, symbol->name);
        if (symbol->section == NO_SECTION) {
            monitor_say(monitor, "absolute\n");
        } else if (strchr("IJU", symbol->type) != NULL) {
            monitor_say(monitor, "%s\n", symbol->type == 'J' ? "section" : "label");
        } else {
            monitor_say(monitor, "%.0u%cL%u\n", symbol->count > 1 ? symbol->count : 0, symbol->type,
                        symbol->length);
        }
    }
    return true;
}

static const MonitorCommand COMMANDS[] = {
    {"print", "p", "EXPRESSION, ...", "show a value", "See 'help expressions'.\n", do_print},
    {"assert", NULL, "CONDITION", "fail unless a condition holds",
     "A false one ends a script with status 1.\n", do_assert},
    {"examine", "x", "PLACE [N] [as TYPE]", "show storage, as its DC declared it or as asked",
     "A TYPE is a DC's, such as F, PL4 or CL80, or one of hex, characters, packed, zoned,\n"
     "binary, word, half, address, short, long, instruction and ccw. N counts items, or\n"
     "bytes where nothing else gives a length. A register alone is shown itself; with N\n"
     "or a TYPE, it gives the address.\n",
     do_examine},
    {"dis", NULL, "[PLACE [N]]", "disassemble", NULL, do_dis},
    {"list", "l", "[PLACE [N]]", "show the source around a place", NULL, do_list},
    {"symbols", NULL, "[TEXT]", "list the program's symbols, or those that contain TEXT", NULL,
     do_symbols},
};

const CommandGroup STORAGE_COMMANDS = {"Looking at storage", COMMANDS, COUNT_OF(COMMANDS)};
