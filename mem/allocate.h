/* Host memory. These never return NULL: every size that input can choose has a limit of its own,
 * so failure here means that the host itself is exhausted, and the process ends. */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed room for `count` items. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_string(const char *text) __attribute__((returns_nonnull));
char *format_string(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* A growing array. Zero is an empty one, and free(array.items) ends it. */
#define ARRAY(Item)          \
    struct {                 \
        typeof(Item) *items; \
        size_t count;        \
        size_t capacity;     \
    }

/* Returns `items` with room for at least `needed`. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* NOLINTBEGIN(bugprone-sizeof-expression): an item may itself be a pointer */
#define ARRAY_RESERVE(array, needed)                                           \
    ((array)->items = array_grow((array)->items, &(array)->capacity, (needed), \
                                 sizeof(typeof(*(array)->items))))
/* NOLINTEND(bugprone-sizeof-expression) */

/* The item is evaluated before the array moves, so it may come from the array itself. */
#define ARRAY_APPEND(array, ...)                         \
    do {                                                 \
        typeof(*(array)->items) appended_ = __VA_ARGS__; \
        ARRAY_RESERVE(array, (array)->count + 1);        \
        (array)->items[(array)->count++] = appended_;    \
    } while (0)

/* For comparison functions: -1, 0 or 1. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Unlike qsort, this takes an empty array's NULL. */
void array_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

#define ARRAY_SORT(array, compare) \
    array_sort((array)->items, (array)->count, sizeof(typeof(*(array)->items)), compare)

typedef ARRAY(unsigned char) ByteArray;

void bytes_append(ByteArray *array, const void *bytes, size_t length);
