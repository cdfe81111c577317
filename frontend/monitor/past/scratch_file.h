/* A nameless file in $TMPDIR, for records that would otherwise fill memory. It is made at the first
 * write, and vanishes when it is closed or the process dies. Zero is an empty one. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "mem/error.h"

typedef struct {
    bool is_open;
    int descriptor;
} ScratchFile;

bool scratch_write(ScratchFile *file, uint64_t offset, const void *bytes, size_t length,
                   Error *error);
/* The bytes must have been written. */
bool scratch_read(const ScratchFile *file, uint64_t offset, void *bytes, size_t length,
                  Error *error);
void scratch_close(ScratchFile *file);
