/* The grammar of expressions, by precedence. */
#include "asm/expression/parser.h"

#include "asm/common/report.h"

const Range REGISTER_RANGE = {"a register", 0, 15};

/* Table 2-1 from LEVEL_RELATION up; below it, the words of IBM's logical expressions. */
typedef enum {
    LEVEL_EITHER,
    LEVEL_BOTH,
    LEVEL_RELATION,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SHIFT,
} Level;

typedef struct {
    char spelling[4];
    Operator op;
    Level level;
} OperatorRow;

/* Longer spellings first. */
static const OperatorRow SIGNS[] = {
    {"*/", OPERATOR_SHIFT, LEVEL_SHIFT},     {"//", OPERATOR_COVER, LEVEL_PRODUCT},
    {"**", OPERATOR_AND, LEVEL_AND},         {"++", OPERATOR_OR, LEVEL_OR},
    {"--", OPERATOR_XOR, LEVEL_OR},          {"+", OPERATOR_ADD, LEVEL_SUM},
    {"-", OPERATOR_SUBTRACT, LEVEL_SUM},     {"*", OPERATOR_MULTIPLY, LEVEL_PRODUCT},
    {"/", OPERATOR_DIVIDE, LEVEL_PRODUCT},   {"=", OPERATOR_EQUAL, LEVEL_RELATION},
    {">", OPERATOR_GREATER, LEVEL_RELATION}, {"<", OPERATOR_LESS, LEVEL_RELATION},
};

static const OperatorRow WORDS[] = {
    {"EQ", OPERATOR_EQUAL, LEVEL_RELATION},   {"NE", OPERATOR_NOT_EQUAL, LEVEL_RELATION},
    {"LT", OPERATOR_LESS, LEVEL_RELATION},    {"GE", OPERATOR_NOT_LESS, LEVEL_RELATION},
    {"GT", OPERATOR_GREATER, LEVEL_RELATION}, {"LE", OPERATOR_NOT_GREATER, LEVEL_RELATION},
    {"AND", OPERATOR_BOTH, LEVEL_BOTH},       {"OR", OPERATOR_EITHER, LEVEL_EITHER},
    {"XOR", OPERATOR_DIFFERS, LEVEL_EITHER},
};

bool expression_descend(Assembler *as, const char *at)
{
    if (as->nesting > EXPRESSION_NESTING_LIMIT) {
        return limit_error(as, 'E', at,
                           "more than %d levels in an expression (the expression nesting limit)",
                           EXPRESSION_NESTING_LIMIT);
    }
    as->nesting++;
    return true;
}

static void parser_skip_blanks(Parser *parser)
{
    while (parser->setting == IN_CONDITION && *parser->next == ' ') {
        parser->next++;
    }
}

bool parse_character(Parser *parser, char expected)
{
    if (*parser->next != expected) {
        return syntax_error(parser->as, parser->next, (char[]){'"', expected, '"', '\0'});
    }
    parser->next++;
    return true;
}

static const OperatorRow *operator_at(const Parser *parser)
{
    const char *text = parser->next;
    if (*text == '\0' || *text == ',' || *text == ')') {
        return NULL;
    }
    if (is_letter(*text)) {
        for (size_t i = 0; parser->setting == IN_CONDITION && i < COUNT_OF(WORDS); i++) {
            if (span_is(word_at(text), WORDS[i].spelling)) {
                return &WORDS[i];
            }
        }
        return NULL;
    }
    for (const OperatorRow *row = SIGNS; row < SIGNS + COUNT_OF(SIGNS); row++) {
        if (row->spelling[0] == text[0] &&
            (row->spelling[1] == '\0' || row->spelling[1] == text[1])) {
            return row;
        }
    }
    return NULL;
}

static bool parse_level(Parser *parser, Level least, Value *value);
static bool parse_signed(Parser *parser, Value *value);

/* A sign is an operation on zero, and NOT a comparison with it. */
static bool parse_prefixed(Parser *parser, Operator op, size_t length, Value *value)
{
    const char *at = parser->next;
    parser->next += length;
    Value operand;
    if (op == OPERATOR_EQUAL ? !parse_level(parser, LEVEL_RELATION, &operand)
                             : !parse_signed(parser, &operand)) {
        return false;
    }
    value_make_number(parser, at, &operand);
    *value = absolute_value(0);
    value_apply(parser, at, op, value, &operand);
    value->length = operand.length;
    return true;
}

static bool parse_signed(Parser *parser, Value *value)
{
    if (!expression_descend(parser->as, parser->next)) {
        return false;
    }
    parser_skip_blanks(parser);
    const char first = *parser->next;
    const bool is_not = parser->setting == IN_CONDITION && span_is(word_at(parser->next), "NOT");
    const bool is_good = first == '-'   ? parse_prefixed(parser, OPERATOR_SUBTRACT, 1, value)
                         : first == '+' ? parse_prefixed(parser, OPERATOR_ADD, 1, value)
                         : is_not       ? parse_prefixed(parser, OPERATOR_EQUAL, 3, value)
                                        : parse_term(parser, value);
    parser_skip_blanks(parser);
    parser->as->nesting--;
    return is_good;
}

static bool parse_level(Parser *parser, Level least, Value *value)
{
    if (!parse_signed(parser, value)) {
        return false;
    }
    for (const OperatorRow *row; (row = operator_at(parser)) != NULL && row->level >= least;) {
        const char *at = parser->next;
        parser->next += strlen(row->spelling);
        Value right;
        if (!parse_level(parser, row->level + 1, &right)) {
            return false;
        }
        value_apply(parser, at, row->op, value, &right);
    }
    return true;
}

bool parse_expression(Parser *parser, Value *value)
{
    return parse_level(parser, LEVEL_EITHER, value);
}

static bool evaluate(Assembler *as, const char **text, Setting setting, bool wants_number,
                     Value *value)
{
    Parser parser = {.as = as, .next = *text, .setting = setting};
    *value = absolute_value(0);
    if (!parse_expression(&parser, value)) {
        return false;
    }
    if (wants_number) {
        value_make_number(&parser, *text, value);
    }
    *text = parser.next;
    return !parser.has_failed;
}

bool evaluate_any(Assembler *as, const char **text, Setting setting, Value *value)
{
    return evaluate(as, text, setting, false, value);
}

bool evaluate_number(Assembler *as, const char **text, Setting setting, Value *value)
{
    return evaluate(as, text, setting, true, value);
}

bool expect_operand_end(Assembler *as, const char *at, Span operand)
{
    return at == span_end(operand) || syntax_error(as, at, "an operator or the end of the operand");
}

bool evaluate_operand(Assembler *as, Span operand, Setting setting, Value *value)
{
    const char *next = operand.text;
    return evaluate_number(as, &next, setting, value) && expect_operand_end(as, next, operand);
}

bool value_check_range(Assembler *as, const char *at, const Value *value, Range range)
{
    if (!value_is_absolute(value)) {
        return source_error(as, 'E', at, "%s must be absolute, but this is an address", range.name);
    }
    if (value->number < range.least || value->number > range.most) {
        return source_error(as, 'E', at, "%s must be from %lld to %lld, not %lld", range.name,
                            (long long)range.least, (long long)range.most,
                            (long long)value->number);
    }
    return true;
}

bool evaluate_absolute(Assembler *as, Span operand, Setting setting, Range range, int64_t *number)
{
    Value value;
    if (!evaluate_operand(as, operand, setting, &value) ||
        !value_check_range(as, operand.text, &value, range)) {
        return false;
    }
    *number = value.number;
    return true;
}
