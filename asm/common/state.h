/* One assembly in progress.
 *
 * The reader (source/) turns files into Lines. The expander (expander/) walks them, carries out
 * conditional assembly and calls, and hands each Statement that is left to the generator
 * (generator/), which lays it out at once, so that later conditions can ask about its symbols. The
 * generator then goes over the kept statements again: until the layout settles, if any of it
 * depended on what came later, and a final time to make the bytes. */
#pragma once

#include "asm/common/limits.h"
#include "asm/common/statement.h"

typedef struct SymbolEntry SymbolEntry;
typedef struct Generator Generator;
typedef struct Library Library;
typedef struct Listing Listing;

typedef struct {
    const AssemblerOptions *options;
    const StatementPlace *place; /* only for a lone statement */
    Module *module;
    Diagnostics *diagnostics;

    Arena arena;   /* lasts as long as the assembly */
    Arena scratch; /* lasts for one statement */
    NameTable operations;
    ARRAY(InputFile *) files;
    Library *library;
    Generator *generator;
    Listing *listing; /* NULL unless one is wanted */

    NameTable symbol_table;
    ARRAY(SymbolEntry *) symbols; /* in the order of their definitions */
    ARRAY(Statement *) statements;

    Statement *statement;    /* the one in hand, which any diagnostic is about */
    Statement *last_changed; /* the last in this pass to give its symbol a new value */
    unsigned nesting;        /* of expressions and subscripts */
    unsigned pass;           /* the first is 1 */
    bool is_final_pass;
    bool is_quiet;     /* what is wrong now will be found again, and told then */
    bool has_stopped;  /* a limit was passed */
    bool looked_ahead; /* this pass used a symbol before reaching its definition */
    bool is_ascii;     /* 12.3.1 */
    size_t names_compared, characters_made; /* work that limits must count */
} Assembler;
