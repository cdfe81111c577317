/* The shapes of source text that every stage must agree on: names, strings, groups and operands.
 * All text here ends in a NUL somewhere at or after the piece in question. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "mem/allocate.h"
#include "mem/ebcdic.h"
#include "mem/text_builder.h"

/* A piece of a longer string. */
typedef struct {
    const char *text;
    size_t length;
} Span;

/* For "%.*s"; a message shows no more than this of a span. */
#define SPAN(span) (int)((span).length < 120 ? (span).length : 120), (span).text

static inline Span span_of(const char *text)
{
    return (Span){text, strlen(text)};
}

static inline Span span_between(const char *start, const char *end)
{
    return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span span)
{
    return span.text + span.length;
}

static inline char upper_case(char character)
{
    return character >= 'a' && character <= 'z' ? (char)(character - 'a' + 'A') : character;
}

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* With the special letters of 2.1, and the underscore. */
static inline bool is_letter(char character)
{
    const char upper = upper_case(character);
    return (upper >= '?' && upper <= 'Z') || upper == '$' || upper == '#' || upper == '_';
}

static inline bool is_alphanumeric(char character)
{
    return is_letter(character) || is_digit(character);
}

static inline bool is_one_of(char character, const char *set)
{
    return character != '\0' && strchr(set, character) != NULL;
}

/* The letters and digits at `text`; perhaps none. */
static inline Span word_at(const char *text)
{
    const char *end = text;
    while (is_alphanumeric(*end)) {
        end++;
    }
    return span_between(text, end);
}

/* In either case. */
bool span_equals(Span a, Span b);
bool span_is(Span span, const char *word);

bool span_is_symbol(Span span);
/* Whether it is all decimal digits. A value above 2^40 is given as that. */
bool span_to_number(Span span, int64_t *number);

/* Whether an apostrophe outside a string is that of L'X, and so opens none. */
bool is_attribute_quote(const char *start, const char *quote);
/* These step over the string or the parentheses that open at `text`; NULL if they never close. */
const char *skip_string(const char *text);
const char *skip_group(const char *text);
/* Steps over one character, or a whole string if one opens here. */
const char *skip_character(const char *start, const char *text);
/* The next character inside a string, where '' and && are one each. */
uint32_t string_next(const char **text);
size_t string_length(Span inside);

/* Where the character sorts on the machine. */
uint32_t collating_value(CodePage page, uint32_t character);

/* The items of a list, parted by the commas that are outside strings and parentheses:
 *
 *     for (Items items = items_of(text); items_next(&items, &item);) { ... } */
typedef struct {
    const char *next; /* NULL after the last */
    const char *end;
} Items;

Items items_of(Span list);
bool items_next(Items *items, Span *item);
/* Keeps the first `room` of them, and counts all. */
size_t items_split(Span list, Span *items, size_t room);
/* Whether all of it is one pair of parentheses, or of apostrophes. */
bool span_is_group(Span span);
bool span_is_string(Span span);
/* Without the first and last characters. */
Span span_inside(Span span);

/* Adds to a growing string (mem/text_builder.h). */
void text_append(ByteArray *text, Span span);
