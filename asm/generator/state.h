/* What the generator's files share. */
#pragma once

#include "asm/common/report.h"
#include "asm/expression/symbols.h"

enum {
    REGISTER_COUNT = 16,
    LARGEST_DISPLACEMENT = 4095,
};

/* A section's location counter. */
typedef struct {
    int32_t section;
    uint32_t location, highest;
    unsigned pass; /* the last that entered the section */
} Counter;

typedef struct {
    uint16_t active; /* 1 << register */
    struct {
        int32_t section;
        int64_t address;
    } bases[REGISTER_COUNT];
} UsingTable;

typedef struct {
    Span text;       /* after the equal sign */
    Statement *user; /* the first that named it */
    bool is_ascii;
    uint32_t pool;
    uint32_t boundary;
    Value address;
} Literal;

struct Generator {
    NameTable counter_names;
    ARRAY(Counter *) counters; /* one for each of the module's sections */
    Counter *counter;          /* NULL before the first section */
    bool has_begun_control_section;
    uint64_t bytes_generated;

    UsingTable usings;
    bool has_wrong_using; /* then what is not covered may be no error of its own */
    ARRAY(UsingTable) pushed_usings;
    size_t recorded_usings[REGISTER_COUNT]; /* for each register, 1 + its index in the module's */

    NameTable literal_names;
    ARRAY(Literal *) literals; /* pool by pool */
    size_t literals_placed;
    uint32_t pool;
    const Literal *literal; /* the one being placed */

    bool has_read_location; /* an expression has used * */
    ByteArray buffer, key;
};
