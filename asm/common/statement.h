/* What the stages hand on. A Line is a statement as it was written; a Statement is one use of it,
 * with its variable symbols replaced. */
#pragma once

#include "asm/assembler.h"
#include "asm/common/operations.h"

typedef struct {
    char *path;
    char *text;
    bool is_built_in;
    int32_t number; /* in Module.files; -1 until a statement of it is used */
} InputFile;

/* Each is empty if it was left out; a comment has no operation. */
typedef struct {
    const char *label, *operation, *operand;
} Fields;

/* Something wrong with a line's cards. It waits until the line is used, since what lies behind END
 * or in a library member that nobody calls need not be source. */
typedef struct {
    Severity severity;
    char flag;
    uint32_t card, column; /* the first card is 0 */
    const char *message;
} Flaw;

typedef struct {
    Fields fields;
    const OperationCode *operation; /* NULL unless the field is a known word as it stands */
    InputFile *file;
    const char *text;       /* its first card, in the file's text */
    const uint32_t *breaks; /* where in the operand each continuation card's part begins */
    const Flaw *flaw;
    uint32_t number; /* of its first card */
    uint32_t reach;  /* how far it is between DO, PROC or MACRO and its end; 0 if unpaired */
    uint8_t continuations, break_count;
    uint8_t label_column, operation_column, operand_column, continue_column;
    bool has_been_seen;
} Line;

typedef ARRAY(Line) Lines;

static inline bool line_is_comment(const Line *line)
{
    return *line->fields.label == '\0' && *line->fields.operation == '\0';
}

static inline bool line_begins_definition(const Line *line)
{
    return operation_is(line->operation, DIRECTIVE_PROC) ||
           operation_is(line->operation, DIRECTIVE_MACRO);
}

/* The next line, or the one after the whole of a definition. */
static inline Line *line_after(Line *line)
{
    return line + 1 + (line_begins_definition(line) ? line->reach : 0);
}

typedef struct Statement {
    const Line *line;
    const Fields *fields;           /* the line's own, if nothing was replaced */
    const OperationCode *operation; /* NULL if the generator has nothing to do for it */
    const struct Statement *call;   /* the call that it came from; NULL in open code */
    uint32_t number;                /* rises through the assembly */
    int32_t section;                /* with `address`, where it lies; NO_SECTION if nowhere */
    uint32_t address;
    bool is_repeat; /* its line has been used before */
    bool is_wrong;  /* its operation is unknown */
} Statement;

/* The statement in open code that led to this one. */
static inline const Statement *statement_origin(const Statement *statement)
{
    while (statement->call != NULL) {
        statement = statement->call;
    }
    return statement;
}
