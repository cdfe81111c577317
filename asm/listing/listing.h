/* The listing. The final pass leaves a row for each statement and literal, and notes in it what it
 * learns; the text is written afterwards, when each row's diagnostics are known. The notes do
 * nothing in other passes, or if no listing is wanted. */
#pragma once

#include "asm/common/state.h"

void listing_open(Assembler *as);
void listing_close(Assembler *as);

void listing_begin_statement(Assembler *as);
void listing_begin_literal(Assembler *as, Span text);
/* The row's code is what is emitted after this. */
void listing_note_location(Assembler *as, uint32_t location);
void listing_note_code(Assembler *as, const uint8_t *bytes, size_t length);
/* What the first or second address, or an EQU, comes to. */
void listing_note_address(Assembler *as, unsigned position, int64_t address);
/* Whether the next symbol that is referred to is stored into. */
void listing_note_storing(Assembler *as, bool is_storing);
void listing_note_reference(Assembler *as, const SymbolEntry *symbol);

/* EJECT, PRINT, SPACE and TITLE (12.6), which are checked even without a listing. */
void listing_directive(Assembler *as);
/* PUSH PRINT, or POP PRINT. */
void listing_note_push(Assembler *as, bool pushes);

/* For the caller to free. */
char *listing_write(Assembler *as);
