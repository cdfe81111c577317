/* The symbol table. Every pass defines each symbol again, so that between its passes a symbol keeps
 * the value that a forward reference needs. */
#pragma once

#include "asm/expression/expression.h"

struct SymbolEntry {
    const char *name; /* in upper case */
    Statement *definition;
    int64_t number;
    Relocatability relocatability;
    uint32_t length, count; /* as in Symbol */
    char type;
    uint8_t pass;   /* the last that reached its definition */
    bool has_value; /* false while its EQU cannot be evaluated */
    bool is_entry;
    bool has_steered; /* conditional assembly used its value */
    bool has_misled;  /* and that value later changed */
};

/* What a definition says of a symbol beside its value. */
typedef struct {
    char type;
    uint32_t count;
} SymbolKind;

/* The name as it counts, in upper case, and under --strict cut to eight. It is scratch. */
Span symbol_name(Assembler *as, Span written);
/* Reports a name that is not a symbol. */
bool symbol_check(Assembler *as, Span written);

SymbolEntry *symbol_find(const Assembler *as, Span name);
Value symbol_value(const SymbolEntry *symbol);
/* A reference from an expression. */
bool symbol_use(Assembler *as, Span name, Setting setting, Value *value);

/* `value` is NULL if the statement could not work it out. Returns NULL after an error. */
SymbolEntry *symbol_define(Assembler *as, Span name, const Value *value, SymbolKind kind);
/* Defines the label of the statement in hand, if it has one. */
SymbolEntry *symbol_define_label(Assembler *as, const Value *value, SymbolKind kind);

/* Enters in the module those that it can hold. */
void symbols_export(Assembler *as);
