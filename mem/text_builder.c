#include "mem/text_builder.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void text_add(ByteArray *text, const char *string)
{
    bytes_append(text, string, strlen(string));
}

void text_printf(ByteArray *text, const char *format, ...)
{
    for (size_t room = 256;;) {
        ARRAY_RESERVE(text, text->count + room);
        va_list arguments;
        va_start(arguments, format);
        const size_t length =
            (size_t)vsnprintf((char *)text->items + text->count, room, format, arguments);
        va_end(arguments);
        if (length < room) {
            text->count += length;
            return;
        }
        room = length + 1;
    }
}

char *text_string(ByteArray *text)
{
    ARRAY_RESERVE(text, text->count + 1);
    text->items[text->count] = '\0';
    return (char *)text->items;
}
