#include "asm/common/syntax.h"

#include "mem/utf8.h"

bool span_equals(Span a, Span b)
{
    if (a.length != b.length) {
        return false;
    }
    for (size_t i = 0; i < a.length; i++) {
        if (upper_case(a.text[i]) != upper_case(b.text[i])) {
            return false;
        }
    }
    return true;
}

bool span_is(Span span, const char *word)
{
    return span_equals(span, span_of(word));
}

bool span_is_symbol(Span span)
{
    return span.length > 0 && is_letter(*span.text) && word_at(span.text).length >= span.length;
}

bool span_to_number(Span span, int64_t *number)
{
    const int64_t largest = INT64_C(1) << 40;
    *number = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!is_digit(span.text[i])) {
            return false;
        }
        *number = *number * 10 + (span.text[i] - '0');
        *number = *number < largest ? *number : largest;
    }
    return span.length > 0;
}

bool is_attribute_quote(const char *start, const char *quote)
{
    if (quote == start || !is_one_of(upper_case(quote[-1]), "LTKN")) {
        return false;
    }
    const bool ends_word = quote - start > 1 && (is_alphanumeric(quote[-2]) || quote[-2] == '&');
    return !ends_word && (is_letter(quote[1]) || is_one_of(quote[1], "&*="));
}

const char *skip_string(const char *text)
{
    unsigned subscripts = 0; /* in '&P(N'&P)' the second apostrophe ends nothing */
    for (const char *next = text + 1; *next != '\0'; next++) {
        if (*next == '&' && is_letter(next[1])) {
            next += word_at(next + 1).length;
            subscripts += next[1] == '(';
        } else if (*next == ')' && subscripts > 0) {
            subscripts--;
        } else if (*next == '\'' && next[1] == '\'') {
            next++;
        } else if (*next == '\'' && (subscripts == 0 || !is_attribute_quote(text, next))) {
            return next + 1;
        }
    }
    return NULL;
}

const char *skip_character(const char *start, const char *text)
{
    if (*text != '\'' || is_attribute_quote(start, text)) {
        return text + 1;
    }
    const char *end = skip_string(text);
    return end != NULL ? end : text + strlen(text);
}

const char *skip_group(const char *text)
{
    size_t depth = 0;
    for (const char *next = text; *next != '\0'; next = skip_character(text, next)) {
        depth += *next == '(';
        if (*next == ')' && --depth == 0) {
            return next + 1;
        }
    }
    return NULL;
}

uint32_t string_next(const char **text)
{
    const uint32_t character = utf8_next(text);
    if ((character == '\'' || character == '&') && (uint32_t) * *text == character) {
        (*text)++;
    }
    return character;
}

size_t string_length(Span inside)
{
    size_t length = 0;
    for (const char *next = inside.text; next < span_end(inside); string_next(&next)) {
        length++;
    }
    return length;
}

uint32_t collating_value(CodePage page, uint32_t character)
{
    uint8_t code;
    return ebcdic_from_unicode(page, character, &code) ? code : 256 + character;
}

Items items_of(Span list)
{
    return (Items){list.length > 0 ? list.text : NULL, span_end(list)};
}

bool items_next(Items *items, Span *item)
{
    const char *start = items->next;
    if (start == NULL) {
        return false;
    }
    const char *next = start;
    for (int depth = 0; next < items->end && (*next != ',' || depth > 0);) {
        depth += (*next == '(') - (*next == ')');
        next = *next == '\'' ? skip_character(start, next) : next + 1;
    }
    *item = span_between(start, next < items->end ? next : items->end);
    items->next = next < items->end ? next + 1 : NULL;
    return true;
}

size_t items_split(Span list, Span *items, size_t room)
{
    size_t count = 0;
    Span item;
    for (Items rest = items_of(list); items_next(&rest, &item); count++) {
        if (count < room) {
            items[count] = item;
        }
    }
    return count;
}

bool span_is_group(Span span)
{
    return span.length >= 2 && *span.text == '(' && skip_group(span.text) == span_end(span);
}

bool span_is_string(Span span)
{
    return span.length >= 2 && *span.text == '\'' && skip_string(span.text) == span_end(span);
}

Span span_inside(Span span)
{
    return (Span){span.text + 1, span.length - 2};
}

void text_append(ByteArray *text, Span span)
{
    bytes_append(text, span.text, span.length);
}
