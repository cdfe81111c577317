/* Collects the rows. */
#include "asm/listing/rows.h"

#include <stdlib.h>

#include "asm/common/report.h"
#include "asm/expression/expression.h"

enum {
    OS4_TITLE_LENGTH = 100
};

void listing_open(Assembler *as)
{
    as->listing = allocate(1, sizeof(Listing));
    as->listing->print = PRINT_ON | PRINT_GEN;
}

void listing_close(Assembler *as)
{
    if (as->listing != NULL) {
        free(as->listing->rows.items);
        free(as->listing->code.items);
        free(as->listing->uses.items);
        free(as->listing->pushed_prints.items);
        free(as->listing);
    }
}

static Listing *listing_of(const Assembler *as)
{
    return as->is_final_pass ? as->listing : NULL;
}

static Row *row_of(const Assembler *as)
{
    const Listing *listing = listing_of(as);
    return listing != NULL ? &listing->rows.items[listing->rows.count - 1] : NULL;
}

void listing_begin_statement(Assembler *as)
{
    Listing *listing = listing_of(as);
    if (listing != NULL) {
        ARRAY_APPEND(&listing->rows, (Row){.statement = as->statement, .print = listing->print});
    }
}

void listing_begin_literal(Assembler *as, Span text)
{
    listing_begin_statement(as);
    Row *row = row_of(as);
    if (row != NULL) {
        row->is_literal = true;
        row->text = text;
    }
}

void listing_note_location(Assembler *as, uint32_t location)
{
    Row *row = row_of(as);
    if (row != NULL) {
        row->has_location = true;
        row->location = location;
        row->code_start = (uint32_t)as->listing->code.count;
    }
}

void listing_note_code(Assembler *as, const uint8_t *bytes, size_t length)
{
    Row *row = row_of(as);
    if (row != NULL && row->has_location) {
        bytes_append(&as->listing->code, bytes, length);
        row->code_length += (uint32_t)length;
    }
}

void listing_note_address(Assembler *as, unsigned position, int64_t address)
{
    Row *row = row_of(as);
    if (row != NULL) {
        row->has_address[position] = true;
        row->addresses[position] = (uint32_t)address;
    }
}

void listing_note_storing(Assembler *as, bool is_storing)
{
    if (as->listing != NULL) {
        as->listing->is_storing = is_storing;
    }
}

/* The copies of an address constant are one use. */
void listing_note_reference(Assembler *as, const SymbolEntry *symbol)
{
    enum {
        RECENT = 8
    };
    Listing *listing = listing_of(as);
    if (listing == NULL) {
        return;
    }
    const SymbolUse use = {symbol, as->statement, listing->is_storing};
    listing->is_storing = false;
    for (size_t i = listing->uses.count; i-- > 0 && i + RECENT >= listing->uses.count;) {
        if (listing->uses.items[i].symbol == symbol &&
            listing->uses.items[i].statement == use.statement) {
            listing->uses.items[i].is_store |= use.is_store;
            return;
        }
    }
    ARRAY_APPEND(&listing->uses, use);
}

static void set_print_option(Assembler *as, Span word)
{
    static const struct {
        const char *on, *off;
        PrintOption option;
    } WORDS[] = {
        {"ON", "OFF", PRINT_ON}, {"GEN", "NOGEN", PRINT_GEN}, {"DATA", "NODATA", PRINT_DATA}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        const bool is_on = span_is(word, WORDS[i].on);
        if (is_on || span_is(word, WORDS[i].off)) {
            if (as->listing != NULL) {
                as->listing->print = is_on ? as->listing->print | WORDS[i].option
                                           : as->listing->print & ~WORDS[i].option;
                row_of(as)->print |= as->listing->print & PRINT_ON;
            }
            return;
        }
    }
    syntax_error(as, word.text, "ON, OFF, GEN, NOGEN, DATA or NODATA");
}

static void read_print(Assembler *as, Span operand)
{
    Span word;
    for (Items words = items_of(operand); items_next(&words, &word);) {
        if (word.length > 0) {
            set_print_option(as, word);
        }
    }
}

static void read_title(Assembler *as, Span operand, Row *row)
{
    if (!span_is_string(operand)) {
        source_error(as, 'E', operand.text, "TITLE takes a string in apostrophes");
        return;
    }
    row->text = span_inside(operand);
    if (string_length(row->text) > OS4_TITLE_LENGTH) {
        extension_used(as, 'E', operand.text, "titles of more than 100 characters");
    }
}

void listing_directive(Assembler *as)
{
    const Span operand = span_of(as->statement->fields->operand);
    Row unlisted;
    Row *row = as->listing != NULL ? row_of(as) : &unlisted;
    const Directive directive = as->statement->operation->directive;
    if (directive == DIRECTIVE_PRINT) {
        read_print(as, operand);
    } else if (directive == DIRECTIVE_TITLE) {
        read_title(as, operand, row);
    } else if (directive == DIRECTIVE_SPACE) {
        int64_t lines = 1;
        if (operand.length > 0 && !span_is(operand, ",")) {
            evaluate_absolute(as, operand, IN_OPERAND, (Range){"the spacing", 0, INT32_MAX},
                              &lines);
        }
        row->spacing = (uint32_t)lines;
    }
}

void listing_note_push(Assembler *as, bool pushes)
{
    Listing *listing = as->listing;
    if (listing != NULL && pushes) {
        ARRAY_APPEND(&listing->pushed_prints, listing->print);
    } else if (listing != NULL && listing->pushed_prints.count > 0) {
        listing->print = listing->pushed_prints.items[--listing->pushed_prints.count];
    }
}
