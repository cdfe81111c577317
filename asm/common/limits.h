/* What one assembly may ask of the host. Each is far above real use, and small enough that input
 * beyond it is refused within seconds. docs/assembler.md lists them by name. */
#pragma once

/* A fuzzer would spend all its time on the endless loops that it writes. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define LOOP_LIMIT(usual, fuzzing) (fuzzing)
#else
#define LOOP_LIMIT(usual, fuzzing) (usual)
#endif

enum {
    SOURCE_STATEMENT_LIMIT = 3000000,
    CONTINUATION_LIMIT = 250,
    COPY_NESTING_LIMIT = 32,
    COPIED_STATEMENT_LIMIT = LOOP_LIMIT(1000000, 10000),
    LIBRARY_MEMBER_LIMIT = 4 << 20, /* bytes in a file that is searched for procedure names */

    PROCEDURE_DEPTH_LIMIT = 255,
    /* These two grow with the source, so that only loops can reach them. */
    GENERATED_STATEMENT_LIMIT = LOOP_LIMIT(2000000, 2000),
    GENERATED_STATEMENTS_PER_LINE = 8,
    EXPANSION_STEP_LIMIT = LOOP_LIMIT(6000000, 6000),
    EXPANSION_STEPS_PER_LINE = 60,
    CHARACTERS_PER_STEP = 16,
    TEXT_LENGTH_LIMIT = 32767, /* bytes in a generated field or a character value */
    SUBSCRIPT_LIMIT = 1000000,

    EXPRESSION_NESTING_LIMIT = 255,
    SYMBOL_LENGTH_LIMIT = 255,
    PUSH_NESTING_LIMIT = 255,
    SECTION_LIMIT = 30000,
    LAYOUT_PASS_LIMIT = 16,
    LOCATION_LIMIT = 1 << 24,
    GENERATED_BYTE_LIMIT = 1 << 26, /* ORG lets a program assemble the same bytes again */

    DIAGNOSTIC_LIMIT = 10000,
    SUGGESTION_LIMIT = 2000000, /* names compared in search of near misses */
};

/* The OS/4 assembler's own, which hold under --strict. */
enum {
    OS4_SYMBOL_LENGTH = 8,
    OS4_SET_LENGTH = 8,
    OS4_STRING_LENGTH = 127,
    OS4_LENGTH_ATTRIBUTE = 256,
    OS4_LARGEST_VALUE = (1 << 24) - 1,
    OS4_SMALLEST_VALUE = -(1 << 23),
    OS4_PROCEDURE_DEPTH = 3,
    OS4_DO_DEPTH = 10,
    OS4_ESID_COUNT = 255,
    OS4_ENTRY_OPERANDS = 9,
};
