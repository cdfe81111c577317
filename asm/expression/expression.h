/* Expressions (2.3 to 2.5). One grammar serves both languages; variable symbols have been replaced
 * before text comes here. Each function reports what is wrong, and then returns false. */
#pragma once

#include "asm/common/state.h"
#include "asm/expression/value.h"

typedef enum {
    IN_OPERAND,   /* of an instruction or an address constant */
    IN_LAYOUT,    /* where OS/4 wants every term predefined: EQU, ORG, lengths and the like */
    IN_BASIC,     /* SET and DO (2.5.5), where an unknown symbol is a string */
    IN_CONDITION, /* AIF and SETx, which also have blanks and operators that are words */
} Setting;

/* Each of these leaves `*text` after the expression. This one may give a string. */
bool evaluate_any(Assembler *as, const char **text, Setting setting, Value *value);
bool evaluate_number(Assembler *as, const char **text, Setting setting, Value *value);

/* An expression that is all of an operand. */
bool evaluate_operand(Assembler *as, Span operand, Setting setting, Value *value);
bool expect_operand_end(Assembler *as, const char *at, Span operand);

/* Counts one more level in `nesting`, for the caller to take off again; false at the limit. */
bool expression_descend(Assembler *as, const char *at);

/* What an absolute value must be, and what to call it if it is not. */
typedef struct {
    const char *name;
    int64_t least, most;
} Range;

extern const Range REGISTER_RANGE;

bool value_check_range(Assembler *as, const char *at, const Value *value, Range range);
bool evaluate_absolute(Assembler *as, Span operand, Setting setting, Range range, int64_t *number);

/* The code of the character at `*text` inside a string, in the mode in force. Steps over it. */
bool string_next_code(Assembler *as, const char **text, uint8_t *code);
