/* What the listing's files share. */
#pragma once

#include "asm/listing/listing.h"

typedef enum {
    PRINT_ON = 1,
    PRINT_GEN = 2,
    PRINT_DATA = 4,
} PrintOption;

typedef struct {
    const Statement *statement;
    Span text; /* a literal's, or a TITLE's */
    uint32_t location, addresses[2];
    uint32_t code_start, code_length; /* in the listing's `code` */
    uint32_t spacing;                 /* SPACE's */
    uint8_t print;                    /* the PrintOptions in force */
    bool is_literal, has_location, has_address[2];
} Row;

typedef struct {
    const SymbolEntry *symbol;
    const Statement *statement;
    bool is_store;
} SymbolUse;

struct Listing {
    ARRAY(Row) rows;
    ByteArray code;
    ARRAY(SymbolUse) uses;
    uint8_t print;
    ByteArray pushed_prints;
    bool is_storing;
};

/* Lines of text, cut into pages with a heading. */
typedef struct {
    const Assembler *as;
    ByteArray text;
    Span identification, title;
    const char *columns; /* the heading of the part being written */
    unsigned page, lines_left;
} Pages;

/* Begins a line, and a page for it if need be; the caller appends to `text`. */
void pages_begin_line(Pages *pages);
void pages_end_line(Pages *pages);
/* The next line begins a page. */
void pages_eject(Pages *pages);

void listing_write_externals(Pages *pages);
void listing_write_cross_reference(Pages *pages);
