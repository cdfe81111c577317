/* Diagnostics about the statement in hand. `at` points into one of its fields, and places the
 * caret; NULL means its operation. `flag` is the letter of chapter 14. */
#pragma once

#include "asm/common/state.h"

#define PRINTF_LIKE(format_argument) \
    __attribute__((format(printf, format_argument, (format_argument) + 1)))

void diagnose(Assembler *as, Severity severity, char flag, const char *at, const char *format, ...)
    PRINTF_LIKE(5);

/* Those that return a bool return false, so that a caller can return with them. */
bool source_error(Assembler *as, char flag, const char *at, const char *format, ...) PRINTF_LIKE(4);
#define source_warning(as, ...) diagnose(as, SEVERITY_WARNING, __VA_ARGS__)
/* "expected WHAT, but found ...". */
bool syntax_error(Assembler *as, const char *at, const char *what);
/* Stops the assembly. The message names the limit. */
bool limit_error(Assembler *as, char flag, const char *at, const char *format, ...) PRINTF_LIKE(4);

/* Under --strict, and outside the built-in library. */
bool is_strict(const Assembler *as);
/* An error if is_strict: the text says what OS/4 lacks. Assembly goes on the same either way. */
void extension_used(Assembler *as, char flag, const char *at, const char *what);

/* From PNOTE or MNOTE. The flags are the programmer's own, and may be none. */
void report_note(Assembler *as, Severity severity, Span flags, Span message);
void flaw_report(Assembler *as);
/* About a whole file; the message begins with its name. */
void file_error(Assembler *as, const char *message);

/* "; did you mean NAME?" for the nearest name in the tables, or "". The second may be NULL. */
const char *suggestion(Assembler *as, Span word, const char *prefix, const NameTable *first,
                       const NameTable *second);

/* Sorts them into the order of the source, and drops repeats. */
void diagnostics_finish(Diagnostics *diagnostics);
void diagnostics_free(Diagnostics *diagnostics);
