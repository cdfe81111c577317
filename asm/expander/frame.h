/* What the expander's files share. A Frame is open code, or one call of a procedure. */
#pragma once

#include "asm/common/report.h"
#include "asm/expander/expander.h"
#include "asm/expression/expression.h"

/* Lines that a GOTO can move within. */
typedef struct {
    Line *first, *end;
    NameTable labels; /* of Lines, made at the first GOTO */
    bool has_labels;
} Body;

/* The names of variables have no ampersand here. */
typedef struct {
    Span name, preset;
    bool is_keyword;
} Parameter;

typedef struct {
    Body body;
    bool is_proc;       /* rather than a MACRO */
    Span label;         /* the variable for the call's label; may be empty */
    Span list;          /* the variable for all its parameters; may be empty */
    int64_t positional; /* how many a PROC takes; -1 for any number */
    ARRAY(Parameter) parameters;
} Procedure;

/* One of the names by which a procedure is called. */
typedef struct {
    const char *name;
    const char *operand; /* of its NAME directive */
    Procedure *procedure;
    bool is_from_library;
} ProcedureName;

typedef struct {
    bool is_number;
    int64_t number;
    char *text; /* NULL is the null string */
} SetValue;

typedef enum {
    VARIABLE_SET,
    VARIABLE_PARAMETER,
    VARIABLE_TEXT, /* a call's label, or a system variable */
    VARIABLE_LIST,
} VariableKind;

typedef struct {
    VariableKind kind;
    SetType type;
    bool is_array;
    bool is_bare;           /* one of OS/4's, whose ampersand may be left out */
    bool is_marked;         /* a set symbol that was declared with its ampersand */
    ARRAY(SetValue) values; /* a set symbol's, as far as they have been set */
    Span text;              /* any other's */
    char name[];
} Variable;

typedef struct {
    NameTable names;
    ARRAY(Variable *) owned;
    bool has_bare;
} Scope;

typedef struct {
    Line *line;
    Variable *counter; /* may be NULL */
    int64_t round, rounds;
} Loop;

typedef struct {
    Assembler *as;
    LineStore *kept;
    NameTable procedure_names; /* of those defined in the source, and those found in libraries */
    ARRAY(Procedure *) procedures;
    const Lines *source;
    NameTable labels_ahead; /* of the source, made when an attribute first needs them */
    Scope globals, system;
    uint64_t steps, most_steps, most_statements;
    uint32_t statements_begun, calls;
    bool has_looked_ahead, has_had_statements, has_ended;
    ByteArray text;
} Expander;

typedef struct {
    Assembler *as;
    Expander *expander;
    Body *body;
    Line *next;
    Scope locals;
    ARRAY(Loop) loops;
    int64_t branches_left; /* ACTR's count; negative if there is none */

    /* Only for a call. */
    const Procedure *procedure;
    Statement *call;
    unsigned depth;
    uint32_t index; /* &SYSNDX */
    const char *section;
    ARRAY(Span) arguments; /* the positional ones, after subfield 0 */
} Frame;

/* expander.c */
void frame_run(Frame *frame);
void frame_free(Frame *frame);
/* Counts work against the expansion step limit. False beyond it. */
bool expander_charge(Expander *expander, uint64_t steps);

/* procedures.c */
void procedure_define(Frame *frame);
/* Searches the libraries too. */
const ProcedureName *procedure_find(Expander *expander, Span name);
void procedures_free(Expander *expander);

/* calls.c */
void procedure_call(Frame *caller, const ProcedureName *name);

/* unknown_operation.c: tells the likeliest cause, and marks the statement in hand as wrong. */
void report_unknown_operation(Expander *expander, const char *name);

/* attributes.c: T' or L' of an operand. It may look ahead in open code. */
char attribute_type(Expander *expander, Span operand);
uint32_t attribute_length(Expander *expander, Span operand);
/* The line of open code that has this ordinary symbol for its label; NULL if there is none. */
const Line *line_defining(Expander *expander, Span name);
