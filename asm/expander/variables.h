/* Variable symbols (13.7): set symbols, parameters and the system's own. */
#pragma once

#include "asm/expander/frame.h"

Variable *scope_add(Scope *scope, Span name, VariableKind kind, bool is_bare);
void scope_free(Scope *scope);

/* `is_bare` if it was written with no ampersand. */
Variable *variable_find(Frame *frame, Span name, bool is_bare);

typedef struct {
    Span name;
    SetType type;
    bool is_array, is_global, is_marked;
} Declaration;

/* In the frame, as LCL or GBL does. NULL after an error. */
Variable *variable_declare(Frame *frame, const Declaration *declaration);

/* A variable with its subscripts. */
enum {
    MOST_SUBSCRIPTS = 8
};

typedef struct {
    Variable *variable;
    int64_t subscripts[MOST_SUBSCRIPTS];
    size_t count;
} Reference;

/* A number, or text. */
Value reference_value(const Frame *frame, const Reference *reference);
/* N' */
int64_t reference_count(const Frame *frame, const Reference *reference);
/* `index` is 1 for one that is no array. The value is absolute, or a string. */
void variable_set(Frame *frame, Variable *variable, int64_t index, const Value *value);
