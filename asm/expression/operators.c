/* What the operators do to numbers, strings and relocatability (2.4, 2.5). */
#include "asm/expression/parser.h"

#include <stdlib.h>

#include "asm/common/report.h"
#include "mem/utf8.h"

static void fail(Parser *parser, const char *at, const char *message)
{
    if (!parser->has_failed) {
        source_error(parser->as, 'E', at, "%s", message);
    }
    parser->has_failed = true;
}

void value_make_number(Parser *parser, const char *at, Value *value)
{
    if (value->is_string && value->string.length > 0) {
        source_error(parser->as, 'E', at, "the character string '%.*s' has no value as a number",
                     SPAN(value->string));
        parser->has_failed = true;
    }
    value->is_string = false;
    value->string = (Span){0};
}

/* False if there are too many sections to keep. */
static bool add_term(Relocatability *sum, int16_t section, int count)
{
    for (size_t i = 0; i < MOST_RELOCATABLE_TERMS; i++) {
        if (sum->terms[i].count == 0 || sum->terms[i].section == section) {
            count += sum->terms[i].count;
            sum->terms[i].section = section;
            sum->terms[i].count = (int16_t)count;
            for (; count == 0 && i < MOST_RELOCATABLE_TERMS; i++) {
                sum->terms[i] = i + 1 < MOST_RELOCATABLE_TERMS ? sum->terms[i + 1]
                                                               : (Relocatability){0}.terms[0];
            }
            return abs(count) <= MOST_RELOCATABLE_TERMS;
        }
    }
    return false;
}

static void add_relocatability(Parser *parser, const char *at, Value *left, const Value *right,
                               int sign)
{
    const Relocatability *more = &right->relocatability;
    for (size_t i = 0; i < MOST_RELOCATABLE_TERMS && more->terms[i].count != 0; i++) {
        if (!add_term(&left->relocatability, more->terms[i].section, sign * more->terms[i].count)) {
            fail(parser, at, "the expression has too many unpaired relocatable terms");
            left->relocatability = (Relocatability){0};
            return;
        }
    }
}

static void drop_relocatability(Parser *parser, const char *at, Value *left, const Value *right)
{
    if ((!value_is_absolute(left) || !value_is_absolute(right)) && !parser->has_failed) {
        source_warning(parser->as, 'R', at,
                       "this operator makes an address absolute, so it will not be relocated");
    }
    left->relocatability = (Relocatability){0};
}

static bool is_constant(const Value *value, int64_t number)
{
    return value_is_absolute(value) && value->number == number;
}

static void combine_relocatability(Parser *parser, const char *at, Operator op, Value *left,
                                   const Value *right)
{
    const bool multiplies = op == OPERATOR_MULTIPLY;
    if (op == OPERATOR_ADD || op == OPERATOR_SUBTRACT) {
        add_relocatability(parser, at, left, right, op == OPERATOR_ADD ? 1 : -1);
    } else if (multiplies && (is_constant(left, 0) || is_constant(right, 0))) {
        left->relocatability = (Relocatability){0};
    } else if (multiplies && is_constant(left, 1)) {
        left->relocatability = right->relocatability;
    } else if (!(multiplies || op == OPERATOR_DIVIDE || op == OPERATOR_COVER) ||
               !is_constant(right, 1)) {
        drop_relocatability(parser, at, left, right);
    }
}

static int64_t product(int64_t a, int64_t b)
{
    int64_t result;
    return __builtin_mul_overflow(a, b, &result) ? INT64_MAX : result;
}

static int64_t shifted(int64_t number, int64_t places)
{
    const int64_t power = INT64_C(1) << (llabs(places) < 40 ? llabs(places) : 40);
    return places < 0 ? number / power : product(number, power);
}

static int64_t calculate(Operator op, int64_t a, int64_t b)
{
    switch (op) {
    case OPERATOR_EITHER:
        return a != 0 || b != 0;
    case OPERATOR_DIFFERS:
        return (a != 0) != (b != 0);
    case OPERATOR_BOTH:
        return a != 0 && b != 0;
    case OPERATOR_OR:
        return (int32_t)(a | b);
    case OPERATOR_XOR:
        return (int32_t)(a ^ b);
    case OPERATOR_AND:
        return (int32_t)(a & b);
    case OPERATOR_ADD:
        return a + b;
    case OPERATOR_SUBTRACT:
        return a - b;
    case OPERATOR_MULTIPLY:
        return product(a, b);
    case OPERATOR_DIVIDE:
        return b == 0 ? 0 : a / b;
    case OPERATOR_COVER:
        return b == 0 ? 0 : (a + b - 1) / b;
    default:
        return shifted(a, b);
    }
}

/* The longer string is the greater (2.5.4). */
static int compare_strings(CodePage page, Span a, Span b)
{
    int order = COMPARE(utf8_count(a.text, a.length), utf8_count(b.text, b.length));
    for (const char *left = a.text, *right = b.text; order == 0 && left < span_end(a);) {
        const uint32_t x = utf8_next(&left);
        const uint32_t y = utf8_next(&right);
        order = x == y ? 0 : COMPARE(collating_value(page, x), collating_value(page, y));
    }
    return order;
}

static int compare(Parser *parser, const char *at, Value *left, const Value *right)
{
    if (!left->is_string && !right->is_string) {
        add_relocatability(parser, at, left, right, -1);
        drop_relocatability(parser, at, left, &(Value){0});
        return COMPARE(left->number, right->number);
    }
    if (left->string.text != NULL && right->string.text != NULL) {
        return compare_strings(parser->as->options->code_page, left->string, right->string);
    }
    return left->is_string ? -1 : 1; /* any number is greater than any string */
}

static bool relation_holds(Operator op, int order)
{
    const int wanted = op <= OPERATOR_NOT_EQUAL ? 0 : op <= OPERATOR_NOT_LESS ? -1 : 1;
    const bool is_negated =
        op == OPERATOR_NOT_EQUAL || op == OPERATOR_NOT_LESS || op == OPERATOR_NOT_GREATER;
    return (order == wanted) != is_negated;
}

void value_apply(Parser *parser, const char *at, Operator op, Value *left, Value *right)
{
    if (op >= OPERATOR_EQUAL && op <= OPERATOR_NOT_GREATER) {
        *left = absolute_value(relation_holds(op, compare(parser, at, left, right)));
        return;
    }
    value_make_number(parser, at, left);
    value_make_number(parser, at, right);
    combine_relocatability(parser, at, op, left, right);
    left->number = calculate(op, left->number, right->number);
    if (left->number < INT32_MIN || left->number > UINT32_MAX) {
        fail(parser, at, "the result does not fit in 32 bits");
        left->number = 0;
    } else if (left->number < OS4_SMALLEST_VALUE || left->number > OS4_LARGEST_VALUE) {
        extension_used(parser->as, 'E', at, "values of more than 24 bits");
    }
}
