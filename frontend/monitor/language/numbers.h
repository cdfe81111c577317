/* Numbers as they are written: 31, 0x1F, 01F, X'1F', B'11111', C'A', P'12' and 1.5. */
#pragma once

#include "frontend/monitor/language/value.h"
#include "mem/ebcdic.h"

bool number_begins(const char *text);
/* Moves `*text` past the number. */
bool number_parse(const char **text, CodePage page, Value *value, Error *error);
