/* Modules for the tests, made from source, and what they ask of them. */
#pragma once

#include <string.h>

#include "asm/module.h"
#include "tests/support/unit.h"

/* Each fails the test if it cannot be done. */
Module assembled(const char *name, const char *source);
Module linked(const Module *modules, size_t count);
/* Links the sources, which are called a, b and so on; the list ends with NULL. */
Module linked_sources(const char *const *sources);
Module read_object(const ByteArray *file);

uint32_t word_at(const Module *program, uint32_t address);
void assert_same_image(const Module *actual, const Module *expected);

#define assert_contains(text, part) \
    ck_assert_msg(strstr(text, part) != NULL, "'%s' is not in: %.2000s", part, text)

/* Every kind of section, symbol and address constant. It refers to SUB and DATA. */
extern const char VARIED_SOURCE[];
/* Defines those, and shares the common block. */
extern const char PARTNER_SOURCE[];
