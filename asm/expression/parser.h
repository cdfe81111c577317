/* What the files of the expression parser share. */
#pragma once

#include "asm/expression/expression.h"

typedef struct {
    Assembler *as;
    const char *next;
    Setting setting;
    /* After an error of meaning, such as an undefined symbol, parsing goes on to find others. The
     * functions below return false only for an error of syntax. */
    bool has_failed;
} Parser;

typedef enum {
    OPERATOR_EITHER,
    OPERATOR_DIFFERS,
    OPERATOR_BOTH,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_NOT_LESS,
    OPERATOR_GREATER,
    OPERATOR_NOT_GREATER,
    OPERATOR_OR,
    OPERATOR_XOR,
    OPERATOR_AND,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_COVER,
    OPERATOR_SHIFT,
} Operator;

bool parse_expression(Parser *parser, Value *value);
bool parse_term(Parser *parser, Value *value);
bool parse_character(Parser *parser, char expected);

bool parser_is_at_function(const Parser *parser);
bool parse_function(Parser *parser, Value *value);

/* Makes a number of the value: the null string is 0, and any other is an error. */
void value_make_number(Parser *parser, const char *at, Value *value);
/* Leaves the result in `left`. */
void value_apply(Parser *parser, const char *at, Operator op, Value *left, Value *right);
