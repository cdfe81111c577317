/* How library code reports a failure: it returns false or NULL and fills in the caller's Error
 * with the place and the cause, as in "pay.deck:12:81: the line is longer than a card". */
#pragma once

#include <stdbool.h>

typedef struct {
    char message[1024];
} Error;

/* Always false, so that a caller can `return error_set(...)`. The message is one line that is safe
 * on a terminal, whatever it quotes. */
bool error_set(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
