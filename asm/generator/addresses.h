/* Storage operands, and the base registers that USING makes available for them (3.2, 12.4). */
#pragma once

#include "asm/expression/expression.h"

/* What may stand before the base register in the parentheses. */
typedef enum {
    INNER_NONE,   /* d(b) */
    INNER_INDEX,  /* d(x,b) */
    INNER_LENGTH, /* d(l,b) */
} Inner;

typedef struct {
    Inner inner;
    uint32_t longest; /* for INNER_LENGTH */
    uint32_t offset;  /* of the field, past the location counter */
} AddressForm;

typedef struct {
    uint16_t field;  /* the base and the displacement */
    uint32_t inner;  /* the index register, or the length in bytes */
    bool is_known;   /* no register is added that the assembler knows nothing of */
    int64_t address; /* if it is known */
} Address;

bool address_read(Assembler *as, Span text, AddressForm form, Address *address);

void using_directive(Assembler *as);
void drop_directive(Assembler *as);
void usings_push(Assembler *as);
/* False if there is none to go back to. */
bool usings_pop(Assembler *as);
/* Tells the module that those in force hold over the instruction just assembled. */
void usings_record(Assembler *as);
