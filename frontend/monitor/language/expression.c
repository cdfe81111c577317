#include "frontend/monitor/language/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "frontend/monitor/language/names.h"
#include "frontend/monitor/language/numbers.h"
#include "frontend/monitor/language/registers.h"
#include "frontend/monitor/language/words.h"
#include "frontend/monitor/view.h"

enum {
    NAME_SIZE = 256,
    COMPARISON = 3, /* its precedence */
};

typedef struct {
    const Machine *machine;
    const char *text;
    bool idle; /* the value will not be used, so it cannot be at fault */
    unsigned depth;
    Error *error;
} Parser;

/* A sign comes before any other that it begins with. */
static const struct {
    const char *sign;
    Operator op;
    int precedence;
} OPERATORS[] = {
    {"||", OPERATOR_EITHER, 1},  {"&&", OPERATOR_BOTH, 2},    {"==", OPERATOR_EQUAL, 3},
    {"=", OPERATOR_EQUAL, 3},    {"!=", OPERATOR_UNEQUAL, 3}, {"<<", OPERATOR_LEFT, 5},
    {">>", OPERATOR_RIGHT, 5},   {"<=", OPERATOR_AT_MOST, 3}, {">=", OPERATOR_AT_LEAST, 3},
    {"<", OPERATOR_LESS, 3},     {">", OPERATOR_GREATER, 3},  {"+", OPERATOR_ADD, 4},
    {"-", OPERATOR_SUBTRACT, 4}, {"|", OPERATOR_OR, 4},       {"^", OPERATOR_XOR, 4},
    {"*", OPERATOR_MULTIPLY, 5}, {"/", OPERATOR_DIVIDE, 5},   {"%", OPERATOR_REMAINDER, 5},
    {"&", OPERATOR_AND, 5},
};

/* The functions that read storage. A length of 0 is the field's own, or a second argument. */
static const struct {
    const char *name;
    char type;
    uint32_t length;
} READERS[] = {
    {"byte", 'X', 1},   {"half", 'H', 2},  {"word", 'F', 4},  {"bytes", 'X', 0},
    {"packed", 'P', 0}, {"zoned", 'Z', 0}, {"short", 'E', 4}, {"long", 'D', 8},
};

static bool parse_binary(Parser *parser, int least_precedence, Value *value);
static bool parse_operand(Parser *parser, Value *value);

static bool expect(Parser *parser, const char *sign)
{
    return take_sign(&parser->text, sign) || error_set(parser->error, "'%s' is missing", sign);
}

static bool take_name(Parser *parser, char name[NAME_SIZE])
{
    const size_t length = name_length(parser->text);
    snprintf(name, NAME_SIZE, "%.*s", (int)(length < NAME_SIZE ? length : NAME_SIZE), parser->text);
    parser->text += length;
    if (length == 0 && *parser->text == '\0') {
        return error_set(parser->error, "a value is missing");
    }
    return length > 0 || expect_end(parser->text, parser->error);
}

static const Symbol *take_symbol(Parser *parser)
{
    char name[NAME_SIZE];
    if (!take_name(parser, name)) {
        return NULL;
    }
    const Symbol *symbol = name_find(parser->machine, name);
    if (symbol == NULL) {
        name_refuse(parser->machine, name, parser->error);
    }
    return symbol;
}

/* A word is an address as a base register is: by its low 24 bits. */
static bool to_absolute(const Machine *machine, Value value, uint32_t *address, Error *error)
{
    const Integer absolute = value.integer + machine_origin(machine);
    *address = (uint32_t)absolute & ADDRESS_MASK;
    return value.kind == VALUE_WORD || (value.kind != VALUE_REAL && absolute == *address) ||
           error_set(error, "%s is not an address in storage", value_decimal(value).text);
}

static bool read_storage(Parser *parser, Shape shape, Value *value)
{
    Field field = {.shape = shape};
    return (to_absolute(parser->machine, *value, &field.address, parser->error) &&
            field_value(parser->machine, field, value, parser->error)) ||
           parser->idle;
}

static bool parse_reader(Parser *parser, Shape shape, Value *value)
{
    if (!parse_binary(parser, 0, value)) {
        return false;
    }
    if (shape.length == 0) {
        Value length = value_number(value->shape.length);
        if (take_sign(&parser->text, ",") && !parse_binary(parser, 0, &length)) {
            return false;
        }
        shape.length = value_fits(length, 24) ? (uint32_t)length.integer : 0;
    }
    return expect(parser, ")") && read_storage(parser, shape, value);
}

static bool parse_call(Parser *parser, const char *name, Value *value)
{
    for (size_t i = 0; i < COUNT_OF(READERS); i++) {
        if (strcasecmp(name, READERS[i].name) == 0) {
            return parse_reader(parser, (Shape){READERS[i].type, READERS[i].length, 1}, value);
        }
    }
    if (strcasecmp(name, "symbol") == 0) {
        const Symbol *symbol = take_symbol(parser);
        *value = symbol != NULL ? name_value(parser->machine, symbol) : *value;
        return symbol != NULL && expect(parser, ")");
    }
    const bool is_real = strcasecmp(name, "real") == 0;
    if (!is_real && strcasecmp(name, "absolute") != 0) {
        return refuse_unknown("function", name, NULL, parser->error);
    }
    if (!parse_binary(parser, 0, value)) {
        return false;
    }
    *value =
        is_real ? (Value){VALUE_REAL, .real = real_from_bits((uint64_t)value->integer)}
                : value_number(machine_absolute_address(parser->machine, (uint32_t)value->integer));
    return expect(parser, ")");
}

static bool parse_name(Parser *parser, Value *value)
{
    char name[1 + NAME_SIZE] = "%";
    const bool insisted = take_sign(&parser->text, "%");
    if (!take_name(parser, name + insisted)) {
        return false;
    }
    if (*parser->text == '(') {
        return expect(parser, "(") && parse_call(parser, name, value);
    }
    Register which;
    if (name_is_register(parser->machine, name, &which)) {
        *value = register_get(parser->machine, which);
        return true;
    }
    const Symbol *symbol = name_find(parser->machine, name);
    if (symbol == NULL) {
        return name_refuse(parser->machine, name, parser->error);
    }
    *value = name_value(parser->machine, symbol);
    return true;
}

static bool parse_contents(Parser *parser, Value *value)
{
    if (!parse_binary(parser, 0, value) || !expect(parser, "]")) {
        return false;
    }
    return read_storage(parser, value->shape.type != 0 ? value->shape : (Shape){'F', 4, 1}, value);
}

static bool parse_term(Parser *parser, Value *value)
{
    if (number_begins(parser->text)) {
        return number_parse(&parser->text, parser->machine->code_page, value, parser->error);
    }
    if (take_sign(&parser->text, "(")) {
        return parse_binary(parser, 0, value) && expect(parser, ")");
    }
    if (take_sign(&parser->text, "[")) {
        return parse_contents(parser, value);
    }
    if (take_sign(&parser->text, "*")) {
        *value = register_get(parser->machine, (Register){.field = STATE_IA});
        return true;
    }
    if (take_sign(&parser->text, "L'")) {
        const Symbol *symbol = take_symbol(parser);
        *value = value_number(symbol != NULL ? symbol->length : 0);
        return symbol != NULL;
    }
    return parse_name(parser, value);
}

static bool combine(Parser *parser, Value *left, Operator op, Value right)
{
    return value_combine(left, op, right, parser->error) || parser->idle;
}

static bool apply_prefix(Parser *parser, char sign, Value *value)
{
    switch (sign) {
    case '-':
        return combine(parser, value, OPERATOR_MULTIPLY, value_number(-1));
    case '~':
        return combine(parser, value, OPERATOR_XOR,
                       value->kind == VALUE_WORD ? value_word(UINT32_MAX) : value_number(-1));
    case '!':
        *value = value_number(!value_is_true(*value));
        return true;
    case '@':
        value->integer &= value->kind == VALUE_WORD ? ADDRESS_MASK : -1;
        value->kind = value->kind == VALUE_REAL ? VALUE_REAL : VALUE_ADDRESS;
        return combine(parser, value, OPERATOR_SUBTRACT,
                       value_number(machine_origin(parser->machine)));
    default:
        return true;
    }
}

/* @ is a letter to the assembler, so a symbol may begin with it. */
static bool at_prefix(const Parser *parser)
{
    if (*parser->text != '@') {
        return *parser->text != '\0' && strchr("-+~!", *parser->text) != NULL;
    }
    Parser ahead = *parser;
    char name[NAME_SIZE];
    take_name(&ahead, name);
    return name_find(parser->machine, name) == NULL;
}

static bool parse_operand(Parser *parser, Value *value)
{
    *value = value_number(0);
    if (++parser->depth > EXPRESSION_DEPTH_LIMIT) {
        return error_set(parser->error, "the expression nesting limit of %d is exceeded",
                         EXPRESSION_DEPTH_LIMIT);
    }
    skip_blanks(&parser->text);
    bool parsed;
    if (at_prefix(parser)) {
        const char sign = *parser->text++;
        parsed = parse_operand(parser, value) && apply_prefix(parser, sign, value);
    } else {
        parsed = parse_term(parser, value);
    }
    parser->depth--;
    return parsed;
}

/* Gives its row, or the number of rows. */
static size_t take_operator(const char **text)
{
    size_t row = 0;
    while (row < COUNT_OF(OPERATORS) && !take_sign(text, OPERATORS[row].sign)) {
        row++;
    }
    return row;
}

static bool parse_right(Parser *parser, size_t row, Value *left)
{
    const Operator op = OPERATORS[row].op;
    const bool was_idle = parser->idle;
    parser->idle |= op == (value_is_true(*left) ? OPERATOR_EITHER : OPERATOR_BOTH);
    Value right;
    const bool parsed = parse_binary(parser, OPERATORS[row].precedence + 1, &right);
    parser->idle = was_idle;
    return parsed && combine(parser, left, op, right);
}

static bool parse_binary(Parser *parser, int least_precedence, Value *value)
{
    bool parsed = parse_operand(parser, value);
    while (parsed) {
        const char *after = parser->text;
        const size_t row = take_operator(&after);
        if (row == COUNT_OF(OPERATORS) || OPERATORS[row].precedence < least_precedence) {
            break;
        }
        parser->text = after;
        parsed = parse_right(parser, row, value);
    }
    return parsed;
}

bool expression_evaluate(const Machine *machine, const char **text, Value *value, Error *error)
{
    Parser parser = {.machine = machine, .text = *text, .error = error};
    const bool parsed = parse_binary(&parser, 0, value);
    skip_blanks(&parser.text);
    *text = parser.text;
    return parsed;
}

bool expression_whole(const Machine *machine, const char *text, Value *value, Error *error)
{
    return expression_evaluate(machine, &text, value, error) && expect_end(text, error);
}

bool expression_check(const Machine *machine, const char *text, Error *error)
{
    Parser parser = {.machine = machine, .text = text, .idle = true, .error = error};
    Value value;
    return parse_binary(&parser, 0, &value) && expect_end(parser.text, error);
}

static void add_side(Parser *parser, Sentence *sentence)
{
    const char *start = parser->text;
    Value value;
    if (!parse_binary(parser, COMPARISON + 1, &value) || number_begins(start)) {
        return;
    }
    int length = (int)(parser->text - start);
    while (start[length - 1] == ' ') {
        length--;
    }
    sentence_add(sentence, "; %.*s is %s", length, start, value_decimal(value).text);
    if (value.kind != VALUE_REAL) {
        sentence_add(sentence, " (X'%s')", value_hex(value).text);
    }
    if (value.kind == VALUE_ADDRESS && value.shape.type != 0 && value.shape.type != 'I') {
        sentence_add(sentence, ", the address of [%.*s]", length, start);
    }
}

void expression_add_sides(const Machine *machine, const char *text, Sentence *sentence)
{
    Error unused;
    Parser parser = {.machine = machine, .text = text, .error = &unused};
    add_side(&parser, sentence);
    if (take_operator(&parser.text) < COUNT_OF(OPERATORS)) {
        add_side(&parser, sentence);
    }
}

bool expression_count(const Machine *machine, const char **text, uint64_t *count, Error *error)
{
    Value value;
    if (!expression_evaluate(machine, text, &value, error)) {
        return false;
    }
    *count = (uint64_t)value.integer;
    return (value.kind != VALUE_REAL && value.integer >= 1 && value.integer <= INT64_MAX) ||
           error_set(error, "%s is not a count", value_decimal(value).text);
}

/* Where a line has several statements, as a procedure call has, the first is its start. */
static bool find_line(const Machine *machine, const char *file, uint32_t number, Field *field,
                      Error *error)
{
    const SourceLine *line =
        module_find_line(machine->program.index, *file != '\0' ? file : NULL, number);
    if (line == NULL) {
        return error_set(error, "no statement is known at or after %.200s:%u", file, number);
    }
    *field = (Field){machine_absolute_address(machine, line->address),
                     {line->is_instruction ? 'I' : 'X', line->length, 1}};
    return true;
}

bool expression_field(const Machine *machine, const char **text, Field *field, Error *error)
{
    const char *after = *text;
    char *word = take_word(&after);
    char *colon = word != NULL ? strrchr(word, ':') : NULL;
    bool found;
    if (colon != NULL && isdigit((unsigned char)colon[1]) && strlen(colon) <= 10 &&
        colon[1 + strspn(colon + 1, "0123456789")] == '\0') {
        *colon = '\0';
        *text = after;
        found = find_line(machine, word, (uint32_t)strtoul(colon + 1, NULL, 10), field, error);
    } else {
        Value value;
        found = expression_evaluate(machine, text, &value, error) &&
                to_absolute(machine, value, &field->address, error);
        field->shape = value.shape;
    }
    free(word);
    return found && field_check(machine, field->address, 1, error);
}
