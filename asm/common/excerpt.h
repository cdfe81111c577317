/* Source as people are shown it, in diagnostics and the listing: safe on a terminal, and with tabs
 * expanded so that columns are true. */
#pragma once

#include "asm/common/statement.h"

/* What to point at: a flaw in the cards, a character in a field, or else the operation. */
typedef struct {
    const Flaw *flaw;
    const char *at;
} Caret;

const char *severity_name(Severity severity);

/* One of a line's cards; the first is 0. */
void excerpt_card(ByteArray *text, const Line *line, unsigned card);
/* The fields, in the columns of the coding form. Returns the column of `at`, or 0. */
size_t excerpt_fields(ByteArray *text, const Fields *fields, const char *at);

/* Fills in the diagnostic's place and report. The place is in open code, where the reader can do
 * something about it; notes then follow the calls down to the statement. */
void excerpt_describe(Diagnostic *diagnostic, const Statement *statement, Caret caret);
