#include "frontend/monitor/language/numbers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/language/words.h"
#include "mem/hex.h"
#include "mem/utf8.h"

static const char DECIMAL_DIGITS[] = "0123456789";

bool number_begins(const char *text)
{
    return isdigit((unsigned char)text[0]) ||
           (text[0] != '\0' && strchr("XBCPZFHxbcpzfh", text[0]) != NULL && text[1] == '\'');
}

static bool append_digit(Value *value, unsigned radix, unsigned digit, Error *error)
{
    const Natural before = (Natural)value->integer;
    value->integer = (Integer)(before * radix + digit);
    return before <= (~(Natural)0 - digit) / radix ||
           error_set(error, "a number is longer than 16 bytes");
}

static bool read_digits(const char *digits, size_t length, unsigned radix, Value *value,
                        Error *error)
{
    for (size_t i = 0; i < length; i++) {
        const int digit = hex_digit_value(digits[i]);
        if (digit < 0 || (unsigned)digit >= radix) {
            return error_set(error, "'%.*s' is not %s", length < 60 ? (int)length : 60, digits,
                             radix == 10  ? "decimal; hex begins with 0"
                             : radix == 2 ? "binary"
                                          : "hex");
        }
        if (!append_digit(value, radix, (unsigned)digit, error)) {
            return false;
        }
    }
    return length > 0 || error_set(error, "a number has no digits");
}

static bool read_characters(const char *text, const char *end, CodePage page, Value *value,
                            Error *error)
{
    while (text < end) {
        const uint32_t character = utf8_next(&text);
        text += (character == '\'' || character == '&') && (uint32_t)*text == character;
        uint8_t code;
        if (!ebcdic_from_unicode(page, character, &code)) {
            return error_set(error, "%s has no EBCDIC code", unicode_name(character).text);
        }
        if (!append_digit(value, 256, code, error)) {
            return false;
        }
    }
    return true;
}

static bool read_signed(const char *text, const char *end, Value *value, Error *error)
{
    const bool negative = *text == '-';
    text += negative || *text == '+';
    const bool read = read_digits(text, (size_t)(end - text), 10, value, error);
    value->integer = negative ? (Integer)(-(Natural)value->integer) : value->integer;
    return read;
}

static bool parse_quoted(const char **text, CodePage page, Value *value, Error *error)
{
    const int type = toupper((unsigned char)**text);
    const char *start = *text + 2;
    const char *end = strchr(start, '\'');
    while (end != NULL && end[1] == '\'') {
        end = strchr(end + 2, '\'');
    }
    if (end == NULL) {
        return error_set(error, "the closing quote of %.60s is missing", *text);
    }
    *text = end + 1;
    if (type == 'X' || type == 'B') {
        return read_digits(start, (size_t)(end - start), type == 'X' ? 16 : 2, value, error);
    }
    return type == 'C' ? read_characters(start, end, page, value, error)
                       : read_signed(start, end, value, error);
}

bool number_parse(const char **text, CodePage page, Value *value, Error *error)
{
    const char *start = *text;
    *value = value_number(0);
    if (start[1] == '\'' && !isdigit((unsigned char)start[0])) {
        return parse_quoted(text, page, value, error);
    }
    if (start[strspn(start, DECIMAL_DIGITS)] == '.') {
        char *end;
        *value = (Value){VALUE_REAL, .real = strtold(start, &end)};
        *text = end;
        return true;
    }
    *text += name_length(start);
    const bool hex = start[0] == '0';
    start += hex && toupper((unsigned char)start[1]) == 'X' ? 2 : 0;
    return read_digits(start, (size_t)(*text - start), hex ? 16 : 10, value, error);
}
