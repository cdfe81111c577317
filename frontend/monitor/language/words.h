/* Taking a command line apart. Each function moves `*text` past what it takes, and past the blanks
 * before and behind that. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "mem/error.h"

void skip_blanks(const char **text);
bool is_name_character(char character);
/* Of the name that begins here, or 0. */
size_t name_length(const char *text);

/* Exactly these characters. */
bool take_sign(const char **text, const char *sign);
/* A whole word, in either case. */
bool take_keyword(const char **text, const char *keyword);
bool at_keyword(const char *text, const char *keyword);
/* Up to a blank, or what lies between quotes, where two stand for one. The caller frees it; NULL if
 * there is none. */
char *take_word(const char **text);

/* Complains of anything that is left. */
bool expect_end(const char *text, Error *error);
/* "unknown WHAT 'word'", with the suggestion if there is one. Always false. */
bool refuse_unknown(const char *what, const char *word, const char *suggestion, Error *error);
