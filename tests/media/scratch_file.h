/* One scratch file for a test. */
#pragma once

#include <stdint.h>

#include "mem/allocate.h"

typedef struct {
    char folder[256];
    char path[300];
} Scratch;

/* The file does not exist yet. */
Scratch scratch_begin(const char *name);
void scratch_end(const Scratch *scratch);
void scratch_put(const Scratch *scratch, const void *bytes, size_t length);
ByteArray scratch_get(const Scratch *scratch);
void scratch_assert_holds(const Scratch *scratch, const void *bytes, size_t length);

/* Bytes that differ with the seed and do not compress. */
void fill_noise(uint8_t *bytes, size_t length, unsigned seed);
