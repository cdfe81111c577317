#include "frontend/monitor/language/value.h"

#include <inttypes.h>
#include <stdio.h>

#include "mem/allocate.h"

enum {
    INTEGER_BITS = 128
};

bool value_fits(Value value, unsigned bits)
{
    return value.kind != VALUE_REAL && (bits >= INTEGER_BITS || value.integer >> bits == 0 ||
                                        value.integer >> (bits - 1) == -1);
}

static bool is_high_word(Value value)
{
    return value.integer > INT32_MAX && value.integer <= UINT32_MAX;
}

static int compare(Value a, Value b)
{
    if (a.kind == VALUE_REAL || b.kind == VALUE_REAL) {
        return COMPARE(value_as_real(a), value_as_real(b));
    }
    if ((a.kind == VALUE_WORD || b.kind == VALUE_WORD) && (is_high_word(a) || is_high_word(b)) &&
        value_fits(a, 32) && value_fits(b, 32)) {
        return COMPARE((uint32_t)a.integer, (uint32_t)b.integer);
    }
    return COMPARE(a.integer, b.integer);
}

static bool holds(Value left, Operator op, Value right)
{
    const int order = compare(left, right);
    switch (op) {
    case OPERATOR_EITHER:
        return value_is_true(left) || value_is_true(right);
    case OPERATOR_BOTH:
        return value_is_true(left) && value_is_true(right);
    case OPERATOR_EQUAL:
        return order == 0;
    case OPERATOR_UNEQUAL:
        return order != 0;
    case OPERATOR_AT_MOST:
        return order <= 0;
    case OPERATOR_AT_LEAST:
        return order >= 0;
    case OPERATOR_LESS:
        return order < 0;
    default:
        return order > 0;
    }
}

static long double calculate_real(long double a, Operator op, long double b)
{
    switch (op) {
    case OPERATOR_ADD:
        return a + b;
    case OPERATOR_SUBTRACT:
        return a - b;
    case OPERATOR_MULTIPLY:
        return a * b;
    default:
        return a / b;
    }
}

/* Unsigned, so that whatever overflows wraps round. */
static Natural calculate(Natural a, Operator op, Natural b)
{
    const bool by_minus_one = (Integer)b == -1;
    switch (op) {
    case OPERATOR_ADD:
        return a + b;
    case OPERATOR_SUBTRACT:
        return a - b;
    case OPERATOR_MULTIPLY:
        return a * b;
    case OPERATOR_DIVIDE:
        return by_minus_one ? -a : (Natural)((Integer)a / (Integer)b);
    case OPERATOR_REMAINDER:
        return by_minus_one ? 0 : (Natural)((Integer)a % (Integer)b);
    case OPERATOR_AND:
        return a & b;
    case OPERATOR_OR:
        return a | b;
    case OPERATOR_XOR:
        return a ^ b;
    case OPERATOR_LEFT:
        return b < INTEGER_BITS ? a << b : 0;
    default:
        return b < INTEGER_BITS ? a >> b : 0;
    }
}

/* As in the assembler, an address plus or minus a number is an address of the same kind of item. */
static Value kind_of_result(Value left, Operator op, Value right)
{
    const bool left_address = left.kind == VALUE_ADDRESS;
    if (left_address != (right.kind == VALUE_ADDRESS) &&
        (op == OPERATOR_ADD || (op == OPERATOR_SUBTRACT && left_address))) {
        Value address = left_address ? left : right;
        address.shape.count = 1;
        return address;
    }
    const bool word = left.kind == VALUE_WORD || right.kind == VALUE_WORD;
    return (Value){.kind = word ? VALUE_WORD : VALUE_NUMBER};
}

/* The operators on bits take a word as its 32 bits. */
static Natural operand_bits(Value value, Operator op)
{
    return op >= OPERATOR_AND && value.kind == VALUE_WORD && value_fits(value, 32)
               ? (uint32_t)value.integer
               : (Natural)value.integer;
}

bool value_combine(Value *left, Operator op, Value right, Error *error)
{
    if (op < OPERATOR_ADD) {
        *left = value_number(holds(*left, op, right));
        return true;
    }
    if ((op == OPERATOR_DIVIDE || op == OPERATOR_REMAINDER) && !value_is_true(right)) {
        return error_set(error, "division by zero");
    }
    if (left->kind == VALUE_REAL || right.kind == VALUE_REAL) {
        *left = (Value){.kind = VALUE_REAL,
                        .real = calculate_real(value_as_real(*left), op, value_as_real(right))};
        return op <= OPERATOR_DIVIDE || error_set(error, "that operator takes whole numbers");
    }
    const Natural result = calculate(operand_bits(*left, op), op, operand_bits(right, op));
    *left = kind_of_result(*left, op, right);
    left->integer = (Integer)result;
    return true;
}

NumberText value_decimal(Value value)
{
    NumberText result;
    if (value.kind == VALUE_REAL) {
        snprintf(result.text, sizeof result.text, "%.16Lg", value.real);
        return result;
    }
    const uint64_t half = UINT64_C(10000000000000000000);
    const Natural size = value.integer < 0 ? -(Natural)value.integer : (Natural)value.integer;
    const char *sign = value.integer < 0 ? "-" : "";
    if (size < half) {
        snprintf(result.text, sizeof result.text, "%s%" PRIu64, sign, (uint64_t)size);
    } else {
        snprintf(result.text, sizeof result.text, "%s%" PRIu64 "%019" PRIu64, sign,
                 (uint64_t)(size / half), (uint64_t)(size % half));
    }
    return result;
}

NumberText value_hex(Value value)
{
    NumberText result;
    const Natural bits = (Natural)value.integer;
    if (value_fits(value, 32)) {
        snprintf(result.text, sizeof result.text, "%08" PRIX32, (uint32_t)bits);
    } else if (value_fits(value, 64)) {
        snprintf(result.text, sizeof result.text, "%016" PRIX64, (uint64_t)bits);
    } else {
        snprintf(result.text, sizeof result.text, "%016" PRIX64 "%016" PRIX64,
                 (uint64_t)(bits >> 64), (uint64_t)bits);
    }
    return result;
}
