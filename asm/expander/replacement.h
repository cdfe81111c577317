/* Replacing variable symbols by their values (13.3). */
#pragma once

#include "asm/expander/variables.h"

typedef enum {
    REPLACE_STATEMENT,
    REPLACE_CONSTANTS, /* the operands of DC or DS, whose type is never a variable */
    REPLACE_MARKED,    /* only where there is an ampersand, as in the operands of a call */
    /* For the expander's own evaluation: a value cannot end a string or join its sign to an
     * operator, and the attributes T' and L' are worked out. */
    REPLACE_EXPRESSION,
} Replacement;

/* Gives the text itself if there is nothing to replace, and otherwise a copy in `arena`. NULL after
 * an error. */
const char *replace_in(Frame *frame, const char *text, Replacement how, Arena *arena);

/* The same for the operand of the statement in hand, which then has the result for this step, so
 * that carets can point into it. */
const char *replace_operand(Frame *frame, Replacement how);

/* Reads one subscript, or several, from the parentheses at `*text`. */
bool replace_subscripts(Frame *frame, const char **text, Reference *reference);
