/* The values of expressions, and the operators on them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "mem/error.h"

/* Wide enough for any packed number. */
typedef __int128 Integer;
typedef unsigned __int128 Natural;

/* How storage is to be read: `count` items of a DC's type and length. */
typedef struct {
    char type; /* 0 if nothing is known */
    uint32_t length, count;
} Shape;

typedef enum {
    VALUE_NUMBER,
    VALUE_WORD,    /* signed, but equal to the unsigned number that has the same 32 bits */
    VALUE_ADDRESS, /* the program's own; one below its 0 is negative */
    VALUE_REAL,
} ValueKind;

typedef struct {
    ValueKind kind;
    Integer integer;
    long double real;
    Shape shape; /* of what lies at an address */
} Value;

static inline Value value_number(Integer integer)
{
    return (Value){.integer = integer};
}

static inline Value value_word(uint32_t word)
{
    return (Value){.kind = VALUE_WORD, .integer = (int32_t)word};
}

static inline long double value_as_real(Value value)
{
    return value.kind == VALUE_REAL ? value.real : (long double)value.integer;
}

static inline bool value_is_true(Value value)
{
    return value_as_real(value) != 0;
}

/* Whether it is a signed or an unsigned number of that many bits. */
bool value_fits(Value value, unsigned bits);

typedef enum {
    OPERATOR_EITHER,
    OPERATOR_BOTH,
    OPERATOR_EQUAL,
    OPERATOR_UNEQUAL,
    OPERATOR_AT_MOST,
    OPERATOR_AT_LEAST,
    OPERATOR_LESS,
    OPERATOR_GREATER,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_XOR,
    OPERATOR_LEFT,
    OPERATOR_RIGHT,
} Operator;

/* The result takes the place of `left`. */
bool value_combine(Value *left, Operator op, Value right, Error *error);

typedef struct {
    char text[48];
} NumberText;

NumberText value_decimal(Value value);
/* 8, 16 or 32 digits of an integer. */
NumberText value_hex(Value value);
