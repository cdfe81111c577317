/* The functions on strings that IBM's later assemblers have in conditional assembly. */
#include "asm/expression/parser.h"

#include "asm/common/report.h"
#include "mem/utf8.h"

static bool parse_string_argument(Parser *parser, Value *value)
{
    const char *at = parser->next;
    return parse_expression(parser, value) &&
           (value->is_string || syntax_error(parser->as, at, "a string in apostrophes"));
}

/* UPPER('text'), or (UPPER 'text'). */
static bool parse_upper(Parser *parser, Value *value)
{
    if (!parse_string_argument(parser, value)) {
        return false;
    }
    value->string.text = arena_upper_case(&parser->as->scratch, value->string);
    return true;
}

/* INDEX('text','part') is where the part first begins, counting from 1, or 0. */
static bool parse_index(Parser *parser, Value *value)
{
    Value text;
    Value part;
    if (!parse_string_argument(parser, &text) || !parse_character(parser, ',') ||
        !parse_string_argument(parser, &part)) {
        return false;
    }
    const char *start = text.string.text;
    const char *found = memmem(start, text.string.length, part.string.text, part.string.length);
    const bool is_found = found != NULL && part.string.length > 0;
    *value = absolute_value(is_found ? 1 + (int64_t)utf8_count(start, (size_t)(found - start)) : 0);
    return true;
}

bool parser_is_at_function(const Parser *parser)
{
    const Span name = word_at(parser->next);
    const char *after = span_end(name);
    return span_is(name, "UPPER") ? *after == '(' || strncmp(after, " '", 2) == 0
                                  : span_is(name, "INDEX") && *after == '(';
}

bool parse_function(Parser *parser, Value *value)
{
    const Span name = word_at(parser->next);
    const bool has_parentheses = *span_end(name) == '(';
    parser->next = span_end(name) + 1;
    return (span_is(name, "UPPER") ? parse_upper : parse_index)(parser, value) &&
           (!has_parentheses || parse_character(parser, ')'));
}
