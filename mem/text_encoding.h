/* How a host text file is encoded, told from its first bytes, and its conversion to UTF-8. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/allocate.h"
#include "mem/ebcdic.h"

typedef enum {
    ENCODING_BYTES, /* UTF-8, or else Windows-1252 */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
    ENCODING_CARDS,
} TextEncoding;

/* `start` is the file, or as much of its beginning as is to hand. */
TextEncoding text_encoding_detect(const uint8_t *start, size_t length);

/* Bytes in one code unit, and the unit at `bytes`. */
static inline size_t text_unit_size(TextEncoding encoding)
{
    return encoding == ENCODING_UTF16_LITTLE || encoding == ENCODING_UTF16_BIG ? 2 : 1;
}

static inline uint32_t text_unit(TextEncoding encoding, const uint8_t *bytes)
{
    return encoding == ENCODING_UTF16_LITTLE ? bytes[1] << 8 | bytes[0]
           : encoding == ENCODING_UTF16_BIG  ? bytes[0] << 8 | bytes[1]
                                             : bytes[0];
}

/* Appends one line or card to `text`. */
void text_to_utf8(TextEncoding encoding, CodePage page, const uint8_t *bytes, size_t length,
                  ByteArray *text);
