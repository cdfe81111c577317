#include "mem/hex.h"

static const char DIGITS[] = "0123456789ABCDEF";

int hex_digit_value(char character)
{
    return character >= '0' && character <= '9'   ? character - '0'
           : character >= 'A' && character <= 'F' ? character - 'A' + 10
           : character >= 'a' && character <= 'f' ? character - 'a' + 10
                                                  : -1;
}

bool hex_is_number(const char *text)
{
    const char *end = text;
    while (hex_digit_value(*end) >= 0) {
        end++;
    }
    return end != text && *end == '\0';
}

void hex_format(const uint8_t *bytes, size_t length, char *text)
{
    for (size_t i = 0; i < length; i++) {
        *text++ = DIGITS[bytes[i] >> 4];
        *text++ = DIGITS[bytes[i] & 0xF];
    }
    *text = '\0';
}

void hex_print(const uint8_t *bytes, size_t length, FILE *output)
{
    for (size_t i = 0; i < length; i++) {
        fprintf(output, "%02X", bytes[i]);
    }
}
