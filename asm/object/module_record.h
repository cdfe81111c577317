/* Everything in a module but its name, code page and the bytes of its sections, as a string of
 * bytes. docs/objects.md gives the layout. */
#pragma once

#include "asm/module.h"

void module_record_write(const Module *module, ByteArray *record);

/* Fills an empty module. Returns NULL if the result is sound, and otherwise what is wrong; the
 * module must be freed either way. */
const char *module_record_read(const uint8_t *record, size_t length, Module *module);
