/* UTF-8, whatever the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/allocate.h"

enum {
    UTF8_LONGEST = 4,
    UNICODE_REPLACEMENT = 0xFFFD,
};

/* Returns how many bytes it wrote; it adds no NUL. */
size_t utf8_encode(uint32_t character, char text[UTF8_LONGEST]);
void utf8_append(ByteArray *text, uint32_t character);

/* Returns the bytes that the first character takes, or 0 if it is malformed or cut short. */
size_t utf8_decode(const char *text, size_t length, uint32_t *character);
/* Steps over one character of a string. A malformed byte is UNICODE_REPLACEMENT. */
uint32_t utf8_next(const char **text);

bool utf8_is_valid(const char *text, size_t length);
/* The characters that begin in the first `length` bytes. */
size_t utf8_count(const char *text, size_t length);

static inline bool unicode_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

/* A copy that is safe on a terminal, for the caller to free: '?' takes the place of each malformed
 * byte and each control character but tab. */
char *utf8_printable(const char *text, size_t length);

/* For messages: "'é' (U+00E9)", or only the number of a control character. */
typedef struct {
    char text[24];
} CharacterName;

CharacterName unicode_name(uint32_t character);
