/* Storage read as a DC would have declared it. */
#pragma once

#include <stdio.h>

#include "frontend/machine/machine.h"
#include "frontend/monitor/language/value.h"

typedef struct {
    uint32_t address; /* absolute */
    Shape shape;
} Field;

/* What a symbol declares. A label on an instruction has type I, however it was made. */
Shape shape_of_symbol(const Machine *machine, const Symbol *symbol, uint32_t address);
/* Takes a DC's type and length, such as PL4, or a word for one, such as "packed". Where only the
 * type is given, a length that is not fixed is 0. */
bool shape_parse(const char *text, Shape *shape, Error *error);

static inline uint64_t shape_size(Shape shape)
{
    return (uint64_t)shape.length * shape.count;
}

/* Whether the bytes exist. */
bool field_check(const Machine *machine, uint32_t address, uint64_t length, Error *error);

/* The first item as a number. */
bool field_value(const Machine *machine, Field field, Value *value, Error *error);
/* The first item, which must exist, as hex and then as a constant: "0012345C  P'12345'". */
void field_print(const Machine *machine, Field field, FILE *output);

/* At most `most` bytes, and ".." if there are more. Returns the columns used. */
int print_hex(const uint8_t *bytes, size_t length, size_t most, FILE *output);
void print_characters(const Machine *machine, const uint8_t *codes, size_t length, FILE *output);

/* A long floating-point number. */
long double real_from_bits(uint64_t bits);
