/* Terms (2.3) and character expressions (2.5.4). */
#include "asm/expression/parser.h"

#include <stdlib.h>

#include "asm/common/report.h"
#include "asm/expression/symbols.h"
#include "asm/generator/literals.h"
#include "asm/generator/sections.h"
#include "mem/hex.h"
#include "mem/utf8.h"

/* ---- Self-defining terms ---- */

static bool parse_decimal(Parser *parser, Value *value)
{
    const char *at = parser->next;
    while (is_digit(*parser->next)) {
        parser->next++;
    }
    const Span digits = span_between(at, parser->next);
    int64_t number;
    span_to_number(digits, &number);
    if (number > UINT32_MAX) {
        return source_error(parser->as, 'E', at, "%.*s does not fit in 32 bits", SPAN(digits));
    }
    if (number > OS4_LARGEST_VALUE) {
        extension_used(parser->as, 'E', at, "terms of more than 24 bits");
    }
    *value = absolute_value(number);
    return true;
}

bool string_next_code(Assembler *as, const char **text, uint8_t *code)
{
    const char *at = *text;
    if (*at == '&' && at[1] != '&') {
        extension_used(as, 'E', at, "a single ampersand in a string");
    }
    const uint32_t character = string_next(text);
    *code = (uint8_t)character;
    const CodePage page = as->options->code_page;
    if (as->is_ascii ? character < 0x80 : ebcdic_from_unicode(page, character, code)) {
        return true;
    }
    const bool other_page_has_it = !as->is_ascii && character < 0x100;
    return source_error(as, 'E', at, "%s has no %s code%s", unicode_name(character).text,
                        as->is_ascii ? "ASCII" : "EBCDIC",
                        other_page_has_it ? " in Univac's code page; --codepage 037 has one" : "");
}

static bool next_digit(Assembler *as, const char **text, unsigned bits, uint8_t *digit)
{
    if (bits == 8) {
        return string_next_code(as, text, digit);
    }
    const int number = hex_digit_value(**text);
    if (number < 0 || number >= 1 << bits) {
        return syntax_error(as, *text, bits == 1 ? "a binary digit" : "a hexadecimal digit");
    }
    *digit = (uint8_t)number;
    (*text)++;
    return true;
}

static bool take_string(Parser *parser, Span *inside)
{
    const char *end = skip_string(parser->next);
    if (end == NULL) {
        return source_error(parser->as, 'E', parser->next, "this string has no closing apostrophe");
    }
    *inside = span_inside(span_between(parser->next, end));
    parser->next = end;
    return true;
}

/* B'..', X'..' or C'..', with so many bits to a character. */
static bool parse_self_defining(Parser *parser, unsigned bits, Value *value)
{
    const char *at = parser->next++;
    Span digits = {0};
    if (!take_string(parser, &digits)) {
        return false;
    }
    uint64_t number = 0;
    size_t width = 0;
    for (const char *next = digits.text; next < span_end(digits); width += bits) {
        uint8_t digit = 0;
        if (!next_digit(parser->as, &next, bits, &digit)) {
            return false;
        }
        number = number << bits | digit;
        if (number > UINT32_MAX) {
            return source_error(parser->as, 'E', at, "this term does not fit in 32 bits");
        }
    }
    if (width > 24) {
        extension_used(parser->as, 'E', at, "terms of more than 24 bits");
    }
    *value = absolute_value((int32_t)number);
    return width > 0 || source_error(parser->as, 'E', at, "this term is empty");
}

/* ---- Character expressions ---- */

static bool parse_count(Parser *parser, Range range, int64_t *count)
{
    const char *at = parser->next;
    Value value;
    if (!parse_expression(parser, &value)) {
        return false;
    }
    value_make_number(parser, at, &value);
    *count = value.number;
    return !parser->has_failed && value_check_range(parser->as, at, &value, range);
}

static const char *after_characters(const char *text, int64_t count)
{
    for (; count > 0 && *text != '\0'; count--) {
        utf8_next(&text);
    }
    return text;
}

/* Cuts down the end of `text`, from `start` on. What lies beyond the string is nothing. */
static bool parse_substring(Parser *parser, ByteArray *text, size_t start)
{
    int64_t first = 0;
    int64_t count = INT32_MAX;
    parser->next++;
    if (!parse_count(parser, (Range){"the start of a substring", 1, INT32_MAX}, &first) ||
        !parse_character(parser, ',')) {
        return false;
    }
    if (strncmp(parser->next, "*)", 2) == 0) {
        parser->next++;
    } else if (!parse_count(parser, (Range){"the length of a substring", 0, INT32_MAX}, &count)) {
        return false;
    }
    const char *from = after_characters(text_string(text) + start, first - 1);
    const size_t length = (size_t)(after_characters(from, count) - from);
    memmove(text->items + start, from, length);
    text->count = start + length;
    return parse_character(parser, ')');
}

/* Doubled ampersands stay so, because the string may go back into a statement. */
static bool parse_string(Parser *parser, ByteArray *text)
{
    const size_t start = text->count;
    Span inside = {0};
    if (!take_string(parser, &inside)) {
        return false;
    }
    if (inside.length > OS4_STRING_LENGTH && string_length(inside) > OS4_STRING_LENGTH) {
        extension_used(parser->as, 'E', inside.text, "strings of more than 127 characters");
    }
    ARRAY_RESERVE(text, start + inside.length + 1);
    for (const char *next = inside.text; next < span_end(inside); next += *next == '\'' ? 2 : 1) {
        text->items[text->count++] = (unsigned char)*next;
    }
    return *parser->next != '(' || parse_substring(parser, text, start);
}

static bool repeat_end(Parser *parser, ByteArray *text, size_t start, int64_t times)
{
    const size_t length = text->count - start;
    if (start + length * (uint64_t)times > TEXT_LENGTH_LIMIT) {
        return limit_error(parser->as, 'G', parser->next,
                           "a string of more than %d characters (the text length limit)",
                           TEXT_LENGTH_LIMIT);
    }
    ARRAY_RESERVE(text, start + length * (size_t)times);
    for (text->count = start + (times > 0 ? length : 0);
         text->count < start + length * (size_t)times; text->count += length) {
        memcpy(text->items + text->count, text->items + start, length);
    }
    parser->as->characters_made += text->count - start;
    return true;
}

static const Range REPEAT_RANGE = {"a duplication factor", 0, INT32_MAX};

/* Steps to the next string of a concatenation, if there is one. */
static bool concatenates(Parser *parser, int64_t *times)
{
    *times = 1;
    const char *next = parser->next + (*parser->next == '.');
    if (*next == '(' && next != parser->next && parser->setting == IN_CONDITION) {
        parser->next = next + 1;
        return parse_count(parser, REPEAT_RANGE, times) && parse_character(parser, ')') &&
               *parser->next == '\'';
    }
    parser->next = *next == '\'' ? next : parser->next;
    return *next == '\'';
}

static bool parse_strings(Parser *parser, int64_t times, Value *value)
{
    ByteArray text = {0};
    bool is_good;
    do {
        const size_t start = text.count;
        is_good = parse_string(parser, &text) && repeat_end(parser, &text, start, times);
    } while (is_good && concatenates(parser, &times));
    const Span string = {(const char *)text.items, text.count};
    *value = (Value){.length = 1, .is_string = true};
    value->string = (Span){arena_string(&parser->as->scratch, string), string.length};
    free(text.items);
    return is_good;
}

/* ---- Symbols ---- */

static bool is_conditional(const Parser *parser)
{
    return parser->setting == IN_BASIC || parser->setting == IN_CONDITION;
}

/* The W flag of table 14-1. */
static bool symbol_as_string(Parser *parser, Span name, Value *value)
{
    source_warning(parser->as, 'W', name.text,
                   "%.*s has no absolute value here, so it is taken as a character string",
                   SPAN(name));
    *value = (Value){.length = 1, .is_string = true, .string = name};
    return true;
}

static bool parse_symbol(Parser *parser, Value *value)
{
    const Span name = word_at(parser->next);
    parser->next = span_end(name);
    if (parser->setting == IN_BASIC) {
        const SymbolEntry *symbol = symbol_find(parser->as, name);
        if (symbol == NULL || !symbol->has_value || symbol->relocatability.terms[0].count != 0 ||
            is_strict(parser->as)) {
            return symbol_as_string(parser, name, value);
        }
    }
    parser->has_failed |= !symbol_use(parser->as, name, parser->setting, value);
    value->string = parser->setting == IN_BASIC ? name : (Span){0};
    return true;
}

static bool parse_location(Parser *parser, Value *value)
{
    if (is_conditional(parser)) {
        return source_error(parser->as, 'E', parser->next,
                            "conditional assembly cannot use the location counter");
    }
    parser->next++;
    *value = location_value(parser->as);
    return true;
}

static bool parse_length_attribute(Parser *parser, Value *value)
{
    parser->next += 2;
    bool is_good;
    if (*parser->next == '=') {
        extension_used(parser->as, 'E', parser->next, "the length attribute of a literal");
        is_good = literal_measure(parser->as, &parser->next, value);
    } else if (*parser->next == '*') {
        is_good = parse_location(parser, value);
    } else {
        is_good = is_letter(*parser->next) ? parse_symbol(parser, value)
                                           : syntax_error(parser->as, parser->next, "a symbol");
    }
    *value = absolute_value(is_good ? value->length : 0);
    return is_good;
}

static bool parse_quoted(Parser *parser, Value *value)
{
    const char letter = upper_case(*parser->next);
    if (is_one_of(letter, "BXC")) {
        return parse_self_defining(parser, letter == 'B' ? 1 : letter == 'X' ? 4 : 8, value);
    }
    if (letter == 'L') {
        return parse_length_attribute(parser, value);
    }
    if (is_one_of(letter, "NKT")) {
        return source_error(parser->as, 'E', parser->next, "%c' is only for %s", letter,
                            letter == 'T' ? "conditional assembly" : "parameters and set symbols");
    }
    return source_error(parser->as, 'E', parser->next,
                        "a self-defining term is B'..', X'..' or C'..'%s",
                        is_one_of(letter, "FHPZDE") ? "; a literal needs = in front" : "");
}

static bool parse_parenthesised(Parser *parser, Value *value)
{
    const char *at = ++parser->next;
    if (!parse_expression(parser, value) || !parse_character(parser, ')')) {
        return false;
    }
    if (parser->setting == IN_CONDITION && *parser->next == '\'') {
        return value_check_range(parser->as, at, value, REPEAT_RANGE) &&
               parse_strings(parser, value->number, value);
    }
    return true;
}

bool parse_term(Parser *parser, Value *value)
{
    const char first = *parser->next;
    if (is_digit(first)) {
        return parse_decimal(parser, value);
    }
    if (parser->setting == IN_CONDITION && parser_is_at_function(parser)) {
        return parse_function(parser, value);
    }
    if (is_letter(first)) {
        return parser->next[1] == '\'' ? parse_quoted(parser, value) : parse_symbol(parser, value);
    }
    switch (first) {
    case '(':
        return parse_parenthesised(parser, value);
    case '\'':
        return parse_strings(parser, 1, value);
    case '*':
        return parse_location(parser, value);
    case '=':
        return literal_use(parser->as, &parser->next, value);
    default:
        return syntax_error(parser->as, parser->next, "a term");
    }
}
