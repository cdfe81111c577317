/* What an expression comes to. */
#pragma once

#include "asm/common/syntax.h"
#include "asm/module.h"

enum {
    MOST_RELOCATABLE_TERMS = 6
};

/* How a value moves with the sections: `count` times with each. Terms that pair off (2.5.1) leave
 * nothing here, and those in use come first. */
typedef struct {
    struct {
        int16_t section, count;
    } terms[MOST_RELOCATABLE_TERMS];
} Relocatability;

typedef struct {
    int64_t number;  /* from -2^31 to 2^32-1; an address is that of the listing */
    uint32_t length; /* the length attribute (2.5.3) */
    Relocatability relocatability;
    bool is_string;
    Span string; /* also the name of a symbol in a basic expression, to compare with strings */
} Value;

static inline Value absolute_value(int64_t number)
{
    return (Value){.number = number, .length = 1};
}

static inline Value relocatable_value(int32_t section, uint32_t address)
{
    return (Value){.number = address, .length = 1, .relocatability = {{{(int16_t)section, 1}}}};
}

static inline bool value_is_absolute(const Value *value)
{
    return value->relocatability.terms[0].count == 0;
}

/* The section of a simply relocatable value; otherwise NO_SECTION. */
static inline int32_t value_section(const Value *value)
{
    const Relocatability *moves = &value->relocatability;
    return moves->terms[0].count == 1 && moves->terms[1].count == 0 ? moves->terms[0].section
                                                                    : NO_SECTION;
}

static inline bool value_is_complex(const Value *value)
{
    return !value_is_absolute(value) && value_section(value) == NO_SECTION;
}
