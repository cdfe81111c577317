/* Composing host text. A ByteArray serves as a growing string. */
#pragma once

#include <stdint.h>

#include "mem/allocate.h"

void text_add(ByteArray *text, const char *string);
void text_printf(ByteArray *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Ends it with a NUL, which is not counted. */
char *text_string(ByteArray *text);

/* The ending of a noun that is counted: "%u card%s". */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
