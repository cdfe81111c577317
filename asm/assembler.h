/* The assembler: source in; a Module, diagnostics and a listing out.
 *
 *     Assembly assembly = assemble_file("pay.asm", &options);
 *     diagnostics_print(&assembly.diagnostics, stderr);
 *     if (assembly.diagnostics.errors == 0) { ... assembly.module ... }
 *     assembly_free(&assembly);
 *
 * Every failure, an unreadable file included, is a diagnostic. docs/assembler.md describes the
 * language. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

#include "asm/module.h"
#include "mem/error.h"

/* A source file of a built-in library. A list of them ends with a NULL name. */
typedef struct {
    const char *name; /* upper case, without folder or extension */
    const char *text;
} LibraryMember;

/* Zero is the default of each. */
typedef struct {
    const char *const *include_folders; /* searched in order for procedures and COPY members */
    size_t include_count;
    const LibraryMember *library; /* searched last: ROM_PROCEDURES of roms/roms.h */
    CodePage code_page;
    bool strict;            /* the OS/4 language alone, with its limits */
    bool for_9400;          /* CDE=94 */
    bool needs_using_for_0; /* no R0$=YES: even an absolute address below 4096 needs a USING */
    bool allows_unaligned;  /* the machine will, so such an operand needs no warning */
    bool hides_warnings;    /* LST=W */
    bool listing;
    bool lists_conditionals; /* LST=B: also the conditional assembly inside procedures */
    const struct tm *date;   /* for &SYSDATE and &SYSTIME; NULL is SOURCE_DATE_EPOCH, or now */
} AssemblerOptions;

typedef enum {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

typedef struct {
    Severity severity;
    char flag;             /* the letter of UP-7935 chapter 14 */
    uint32_t line, column; /* from 1; 0 if it is about the whole file */
    uint32_t statement;    /* its place among all statements, generated ones included */
    char *message;         /* the cause alone */
    char *report;          /* all of it: place, cause, source line, caret and procedure calls */
} Diagnostic;

typedef struct {
    ARRAY(Diagnostic) list; /* in the order of the source */
    size_t errors, warnings;
} Diagnostics;

typedef struct {
    Module module; /* complete only if there are no errors; `files` names every file read */
    Diagnostics diagnostics;
    char *listing; /* if it was asked for */
} Assembly;

/* "-" is standard input. */
Assembly assemble_file(const char *path, const AssemblerOptions *options);
/* The contents of a file that has been read already, in any encoding that source may have. */
Assembly assemble_text(const char *name, const void *bytes, size_t length,
                       const AssemblerOptions *options);
/* To keep the module, move it out and leave zeros in its place. */
void assembly_free(Assembly *assembly);

void diagnostics_print(const Diagnostics *diagnostics, FILE *stream);

typedef struct {
    uint32_t value, length; /* and its length attribute */
    bool is_address;        /* rather than a plain number */
} KnownSymbol;

/* Where a lone statement goes, and what it may refer to. Only `address` is needed. */
typedef struct {
    uint32_t address;
    CodePage code_page;
    bool for_9400;
    /* The name is in upper case. */
    bool (*find_symbol)(void *context, const char *name, KnownSymbol *symbol);
    void *context;
    /* The USINGs, as 1 << register: for addresses, and for plain numbers. With none for addresses,
     * an address is a plain number too. */
    uint16_t address_bases, number_bases;
    uint32_t bases[16];
} StatementPlace;

/* Appends the bytes of one instruction ("LA 1,4(2)"), DC or CCW, without a label, or of bare
 * constants ("F'1',C'AB'"). Nothing is aligned, and there are no literals. */
bool assemble_statement(const char *text, const StatementPlace *place, ByteArray *bytes,
                        Error *error);
