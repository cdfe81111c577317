/* Tables of small programs, each with the object code and the diagnostics that it must give. */
#pragma once

#include <string.h>

#include "asm/assembler.h"
#include "tests/support/unit.h"

typedef struct {
    const char *source;
    const char
        *code; /* the whole image in hexadecimal, blanks ignored; NULL to leave it unchecked */
    const char *flags; /* each diagnostic's: an error's in upper case, a warning's in lower */
    const char *says;  /* a part of some report */
} Case;

typedef enum {
    OS4,      /* the same with --strict and without */
    EXTENDED, /* without; --strict must refuse it */
    DEFAULT,
    STRICT,
} Language;

void check_case(const Case *wanted, Language language);
void check_with(const Case *wanted, const AssemblerOptions *options);

/* A case may leave out its last fields. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define CASES(name, language, ...)                    \
    static const Case name##_cases[] = {__VA_ARGS__}; \
    LOOP_TEST(name, COUNT_OF(name##_cases))           \
    {                                                 \
        check_case(&name##_cases[_i], language);      \
    }

/* Fails the test if there are errors. */
Assembly assemble_well(const char *source, const AssemblerOptions *options);
const Symbol *symbol_of(const Module *module, const char *name);

#define assert_contains(text, part) \
    ck_assert_msg(strstr(text, part) != NULL, "no \"%s\" in:\n%.3000s", part, text)
#define assert_lacks(text, part) \
    ck_assert_msg(strstr(text, part) == NULL, "\"%s\" is in:\n%.3000s", part, text)
