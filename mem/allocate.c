#include "mem/allocate.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *memory)
{
    if (memory == NULL) {
        fputs("u90: the host is out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count > 0 ? count : 1, size));
}

void *reallocate(void *items, size_t count, size_t size)
{
    return checked(reallocarray(items, count > 0 ? count : 1, size));
}

char *copy_string(const char *text)
{
    return checked(strdup(text));
}

char *format_string(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return checked(length < 0 ? NULL : text);
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) {
        return items;
    }
    *capacity = needed > 2 * *capacity ? needed : 2 * *capacity;
    return reallocate(items, *capacity, size);
}

void bytes_append(ByteArray *array, const void *bytes, size_t length)
{
    if (length > 0) {
        ARRAY_RESERVE(array, array->count + length);
        memcpy(array->items + array->count, bytes, length);
        array->count += length;
    }
}

void array_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1) {
        qsort(items, count, size, compare);
    }
}
