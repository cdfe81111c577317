/* The operands of DC and DS, and literals (chapter 11). */
#pragma once

#include "asm/expression/expression.h"

typedef struct Constant Constant;

/* A row of table 11-1. */
typedef struct {
    char letter;
    uint8_t implied_length; /* also its boundary; 0 if the value decides */
    bool is_address;        /* its values are in parentheses */
    uint32_t shortest, longest;
    /* The bytes that a value needs, where it decides. */
    uint32_t (*measure)(Span value);
    /* Fills `bytes`, which are zeros and will lie at the location counter. */
    void (*encode)(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                   uint32_t length);
} ConstantType;

/* NULL if there is no such type. */
const ConstantType *constant_type(char letter);

struct Constant {
    /* As written; the text of one that was left out is NULL. */
    const char *start, *end;
    const ConstantType *type;
    Span duplication_text, length_text, scale_text, exponent_text;
    Span values;

    int64_t duplication, scale, exponent;
    int64_t length;     /* 0 unless it is explicit */
    uint32_t attribute; /* the length of the first value */
    uint32_t count;     /* of values */
    uint64_t size;      /* of all of them, once */
};

/* Finds the subfields of the constant at `text`, and evaluates nothing. */
bool constant_scan(Assembler *as, const char *text, Constant *constant);
/* Then works out its modifiers and size. */
bool constant_measure(Assembler *as, Constant *constant, bool is_storage);
/* Assembles it at the location counter. */
void constant_emit(Assembler *as, const Constant *constant);

/* DC and DS. */
void constants_define(Assembler *as);

/* An address in a field of `length` bytes, `offset` past the location counter. */
void constant_encode_address(Assembler *as, Span text, uint8_t *bytes, uint32_t offset,
                             uint32_t length);
