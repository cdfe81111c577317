/* Expressions, evaluated as they are read. Each function takes as much of `*text` as makes one.
 *
 *   expression = operand {operator operand}
 *   operand    = {- | + | ~ | ! | @} (number | name | %name | L'name | * | (expression) |
 *                [expression] | function(expression [, expression])) */
#pragma once

#include "frontend/machine/sentence.h"
#include "frontend/monitor/language/field.h"

enum {
    EXPRESSION_DEPTH_LIMIT = 100
};

bool expression_evaluate(const Machine *machine, const char **text, Value *value, Error *error);
/* The whole of a text. */
bool expression_whole(const Machine *machine, const char *text, Value *value, Error *error);
/* Checks the syntax and the names of a whole text, whatever its value may now be. */
bool expression_check(const Machine *machine, const char *text, Error *error);

/* Of a sound text that begins with a comparison: adds the value of each side that is no number. */
void expression_add_sides(const Machine *machine, const char *text, Sentence *sentence);

/* A whole number, 1 or more. */
bool expression_count(const Machine *machine, const char **text, uint64_t *count, Error *error);
/* An address that exists, given as an expression, as FILE:LINE or as :LINE. */
bool expression_field(const Machine *machine, const char **text, Field *field, Error *error);
