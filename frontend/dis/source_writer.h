/* A linked program as source that assembles to the same bytes: one control section, with the
 * program's own symbols, and made-up labels (L and the address) for whatever else it refers to. */
#pragma once

#include <stdio.h>

#include "asm/module.h"

void source_write(const Module *program, FILE *stream);
