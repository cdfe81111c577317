#include "mem/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mem/utf8.h"

bool error_set(Error *error, const char *format, ...)
{
    /* Written aside first, so that the old message may be one of the arguments. */
    Error result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.message, sizeof result.message, format, arguments);
    va_end(arguments);
    char *printable = utf8_printable(result.message, strlen(result.message));
    snprintf(error->message, sizeof error->message, "%s", printable);
    free(printable);
    return false;
}
