/* Writes the pages, and the statements on them. */
#include "asm/listing/rows.h"

#include <stdlib.h>

#include "asm/common/excerpt.h"
#include "mem/utf8.h"

enum {
    LINES_PER_PAGE = 56,
    CODE_PER_LINE = 8,
    MOST_FLAGS = 4,
};

static const char STATEMENT_COLUMNS[] =
    "FLAG LOC    OBJECT CODE      ADDR1  ADDR2    LINE SOURCE STATEMENT";

/* Returns how many characters it wrote. */
static size_t put_string(ByteArray *text, Span inside)
{
    size_t count = 0;
    for (const char *next = inside.text; count < inside.length && next < span_end(inside);
         count++) {
        const uint32_t character = string_next(&next);
        utf8_append(text, unicode_is_control(character) ? '?' : character);
    }
    return count;
}

void pages_end_line(Pages *pages)
{
    ByteArray *text = &pages->text;
    while (text->count > 0 && text->items[text->count - 1] == ' ') {
        text->count--;
    }
    ARRAY_APPEND(text, '\n');
}

static void put_heading(Pages *pages)
{
    enum {
        TITLE_WIDTH = 110
    };
    ByteArray *text = &pages->text;
    text_add(text, pages->page > 0 ? "\f" : "");
    size_t width = put_string(text, pages->identification);
    width += put_string(text, span_of(width > 0 ? "  " : ""));
    width += put_string(text, pages->title.text != NULL ? pages->title
                                                        : span_of(pages->as->module->name));
    text_printf(text, "%*s PAGE %u\n\n%s\n", width < TITLE_WIDTH ? (int)(TITLE_WIDTH - width) : 0,
                "", ++pages->page, pages->columns);
    pages->lines_left = LINES_PER_PAGE;
}

void pages_begin_line(Pages *pages)
{
    if (pages->lines_left == 0) {
        put_heading(pages);
    }
    pages->lines_left--;
}

void pages_eject(Pages *pages)
{
    pages->lines_left = 0;
}

/* The diagnostics of one statement. */
typedef struct {
    const Diagnostic *items;
    size_t count;
} Findings;

static void put_flags(ByteArray *text, Findings findings)
{
    char flags[MOST_FLAGS + 1] = "";
    for (size_t i = 0, count = 0; i < findings.count && count < MOST_FLAGS; i++) {
        if (strchr(flags, findings.items[i].flag) == NULL) {
            flags[count++] = findings.items[i].flag;
        }
    }
    text_printf(text, "%-4s ", flags);
}

/* An instruction is in half words. */
static void put_code(ByteArray *text, const uint8_t *code, size_t length, bool is_instruction)
{
    static const char DIGITS[] = "0123456789ABCDEF";
    char field[] = "                 ";
    for (size_t i = 0, column = 0; i < length && i < CODE_PER_LINE; i++) {
        field[column++] = DIGITS[code[i] >> 4];
        field[column++] = DIGITS[code[i] & 0xF];
        column += is_instruction && i % 2 == 1;
    }
    text_add(text, field);
}

static void put_address(ByteArray *text, bool has_one, uint32_t address)
{
    text_printf(text, has_one ? "%06X " : "       ", address);
}

static const uint8_t *code_of(const Pages *pages, const Row *row)
{
    return row->code_length > 0 ? pages->as->listing->code.items + row->code_start : NULL;
}

static void put_left_side(Pages *pages, const Row *row, Findings findings)
{
    ByteArray *text = &pages->text;
    pages_begin_line(pages);
    put_flags(text, findings);
    put_address(text, row->has_location, row->location);
    put_code(text, code_of(pages, row), row->code_length,
             !row->is_literal && operation_is(row->statement->operation, MACHINE_INSTRUCTION));
    if (row->addresses[0] > 0xFFFFFF) {
        text_printf(text, "%08X      ", row->addresses[0]);
    } else {
        put_address(text, row->has_address[0], row->addresses[0]);
        put_address(text, row->has_address[1], row->addresses[1] & 0xFFFFFF);
    }
}

static void put_cards(Pages *pages, const Row *row, Findings findings, char mark)
{
    const Line *line = row->statement->line;
    for (unsigned card = 0; card <= line->continuations; card++) {
        put_left_side(pages, card == 0 ? row : &(Row){.statement = row->statement},
                      card == 0 ? findings : (Findings){0});
        text_printf(&pages->text, mark == '+' ? "%6.0u%c" : "%6u%c",
                    mark == '+' ? 0 : line->number + card, mark);
        excerpt_card(&pages->text, line, card);
        pages_end_line(pages);
    }
}

static void put_generated(Pages *pages, const Row *row, Findings findings, const Fields *fields,
                          char mark)
{
    put_left_side(pages, row, findings);
    text_printf(&pages->text, "      %c", mark);
    excerpt_fields(&pages->text, fields, NULL);
    pages_end_line(pages);
}

/* A statement of open code that replacement changed is shown both ways. */
static void put_statement(Pages *pages, const Row *row, Findings findings)
{
    const Statement *statement = row->statement;
    const Fields *fields = statement->fields;
    const bool is_generated = statement->call != NULL || statement->is_repeat;
    const bool is_replaced = fields != &statement->line->fields &&
                             (*statement->line->fields.label != '.' ||
                              fields->operand != statement->line->fields.operand ||
                              fields->operation != statement->line->fields.operation);
    const char mark = (char)(is_generated ? '+' : statement->line->file->number > 0 ? '=' : ' ');
    if (!is_replaced) {
        put_cards(pages, row, findings, mark);
        return;
    }
    if (!is_generated) {
        put_cards(pages, &(Row){.statement = statement}, (Findings){0}, mark);
    }
    put_generated(pages, row, findings, fields, '+');
}

static void put_literal(Pages *pages, const Row *row)
{
    ByteArray *text = &pages->text;
    put_left_side(pages, row, (Findings){0});
    char *printable = utf8_printable(row->text.text, row->text.length);
    text_printf(text, "%22s=%s", "", printable);
    free(printable);
    pages_end_line(pages);
}

static void put_rest_of_data(Pages *pages, const Row *row)
{
    for (uint32_t done = CODE_PER_LINE; done < row->code_length; done += CODE_PER_LINE) {
        pages_begin_line(pages);
        text_printf(&pages->text, "     %06X ", row->location + done);
        put_code(&pages->text, code_of(pages, row) + done, row->code_length - done, false);
        pages_end_line(pages);
    }
}

static void put_findings(Pages *pages, Findings findings)
{
    for (size_t i = 0; i < findings.count; i++) {
        pages_begin_line(pages);
        text_printf(&pages->text, "**** %s: %s", severity_name(findings.items[i].severity),
                    findings.items[i].message);
        pages_end_line(pages);
    }
}

static void put_spacing(Pages *pages, uint32_t lines)
{
    if (lines >= pages->lines_left) {
        pages_eject(pages);
    }
    for (; lines > 0 && pages->lines_left > 0; lines--) {
        pages_begin_line(pages);
        pages_end_line(pages);
    }
}

/* Returns whether the row is one of those that act and are not shown. */
static bool control_page(Pages *pages, const Row *row, bool is_printing)
{
    const OperationCode *operation = row->is_literal ? NULL : row->statement->operation;
    const bool is_title = operation_is(operation, DIRECTIVE_TITLE);
    if (is_title) {
        pages->identification = pages->title.text == NULL ? span_of(row->statement->fields->label)
                                                          : pages->identification;
        pages->title = row->text;
    }
    if (is_title || operation_is(operation, DIRECTIVE_EJECT)) {
        pages->lines_left = is_printing ? 0 : pages->lines_left;
        return true;
    }
    put_spacing(pages, is_printing ? row->spacing : 0);
    return operation_is(operation, DIRECTIVE_SPACE);
}

/* A call that the built-in library makes of itself, or its place for a label that was not given. */
static bool is_library_working(const Row *row)
{
    const Statement *statement = row->statement;
    const bool is_empty_place = operation_is(statement->operation, DIRECTIVE_DS) &&
                                *statement->fields->label == '\0' &&
                                strcmp(statement->fields->operand, "0H") == 0;
    return statement->call != NULL && statement->line->file->is_built_in && !row->is_literal &&
           (statement->operation == NULL || is_empty_place);
}

/* Whatever has a flag is shown, whatever PRINT says. */
static void put_row(Pages *pages, const Row *row, Findings findings)
{
    const bool is_printing =
        (row->print & PRINT_ON) && !is_library_working(row) &&
        ((row->print & PRINT_GEN) || row->statement->call == NULL || row->is_literal);
    if ((control_page(pages, row, is_printing) || !is_printing) && findings.count == 0) {
        return;
    }
    if (row->is_literal) {
        put_literal(pages, row);
    } else {
        put_statement(pages, row, findings);
    }
    if (row->print & PRINT_DATA) {
        put_rest_of_data(pages, row);
    }
    put_findings(pages, findings);
}

/* Takes those up to and including a statement's from the front of `rest`. */
static Findings take_findings(Findings *rest, uint32_t statement)
{
    Findings taken = {rest->items, 0};
    for (; rest->count > 0 && rest->items->statement <= statement; rest->count--, rest->items++) {
        taken.count++;
    }
    return taken;
}

/* If a limit stopped the assembly before its final pass, there is only the cause to show. */
char *listing_write(Assembler *as)
{
    const Diagnostics *diagnostics = as->diagnostics;
    Pages pages = {.as = as, .columns = STATEMENT_COLUMNS};
    Findings rest = {diagnostics->list.items, diagnostics->list.count};
    for (size_t i = 0; i < as->listing->rows.count; i++) {
        const Row *row = &as->listing->rows.items[i];
        put_row(&pages, row, take_findings(&rest, row->is_literal ? 0 : row->statement->number));
    }
    put_findings(&pages, rest);
    if (!as->has_stopped) {
        listing_write_externals(&pages);
        listing_write_cross_reference(&pages);
    }
    pages_begin_line(&pages);
    text_printf(&pages.text, "\n%zu error%s, %zu warning%s\n", diagnostics->errors,
                plural(diagnostics->errors), diagnostics->warnings, plural(diagnostics->warnings));
    return text_string(&pages.text);
}
