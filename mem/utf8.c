#include "mem/utf8.h"

#include <stdio.h>
#include <string.h>

static bool is_continuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static size_t encoded_length(uint32_t character)
{
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

size_t utf8_encode(uint32_t character, char text[UTF8_LONGEST])
{
    static const uint8_t LEADS[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    const size_t length = encoded_length(character);
    for (size_t i = length - 1; i > 0; i--) {
        text[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    text[0] = (char)(LEADS[length] | character);
    return length;
}

void utf8_append(ByteArray *text, uint32_t character)
{
    char encoded[UTF8_LONGEST];
    bytes_append(text, encoded, utf8_encode(character, encoded));
}

size_t utf8_decode(const char *text, size_t length, uint32_t *character)
{
    if (length == 0 || is_continuation(text[0]) || (uint8_t)text[0] >= 0xF8) {
        return 0;
    }
    const uint8_t lead = (uint8_t)text[0];
    const size_t needed = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t value = needed == 1 ? lead : lead & (0x7FU >> needed);
    for (size_t i = 1; i < needed; i++) {
        if (i == length || !is_continuation(text[i])) {
            return 0;
        }
        value = value << 6 | (text[i] & 0x3F);
    }
    const bool is_surrogate = value >= 0xD800 && value < 0xE000;
    if (encoded_length(value) != needed || is_surrogate || value > 0x10FFFF) {
        return 0;
    }
    *character = value;
    return needed;
}

uint32_t utf8_next(const char **text)
{
    /* The string's NUL continues nothing, so the decoder never passes it. */
    uint32_t character = UNICODE_REPLACEMENT;
    const size_t length = utf8_decode(*text, UTF8_LONGEST, &character);
    *text += length > 0 ? length : 1;
    return character;
}

bool utf8_is_valid(const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        uint32_t character;
        const size_t step = text[at] & 0x80 ? utf8_decode(text + at, length - at, &character) : 1;
        if (step == 0) {
            return false;
        }
        at += step;
    }
    return true;
}

size_t utf8_count(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t at = 0; at < length; at++) {
        count += !is_continuation(text[at]);
    }
    return count;
}

char *utf8_printable(const char *text, size_t length)
{
    char *copy = allocate(length + 1, 1);
    char *end = copy;
    for (size_t at = 0; at < length;) {
        uint32_t character = 0;
        const size_t step = utf8_decode(text + at, length - at, &character);
        const bool is_safe = character == '\t' || !unicode_is_control(character);
        end += utf8_encode(is_safe ? character : '?', end);
        at += step > 0 ? step : 1;
    }
    return copy;
}

CharacterName unicode_name(uint32_t character)
{
    CharacterName name;
    if (unicode_is_control(character)) {
        snprintf(name.text, sizeof name.text, "U+%04X", character);
    } else {
        char encoded[UTF8_LONGEST + 1] = "";
        utf8_encode(character, encoded);
        snprintf(name.text, sizeof name.text, "'%s' (U+%04X)", encoded, character);
    }
    return name;
}
