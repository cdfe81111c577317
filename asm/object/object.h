/* Object files: modules as bytes. docs/objects.md describes each format. */
#pragma once

#include "asm/module.h"
#include "mem/error.h"

enum {
    OBJECT_FILE_LIMIT = 256 << 20
};

/* Whether the bytes are meant as an ELF file or an object deck, sound or not. */
bool object_is_recognised(const uint8_t *bytes, size_t length);

/* Appends the file's modules; a deck may hold several. `code_page` is for a file that records
 * none. A module that is returned is sound: every index and extent in it may be trusted, and its
 * names are safe to print. */
bool object_read(const char *name, const uint8_t *bytes, size_t length, CodePage code_page,
                 Modules *modules, Error *error);
