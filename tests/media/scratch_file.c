#include "tests/media/scratch_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/host_file.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

Scratch scratch_begin(const char *name)
{
    Scratch scratch = {.folder = "/tmp/u90-media-XXXXXX"};
    ck_assert_ptr_nonnull(mkdtemp(scratch.folder));
    snprintf(scratch.path, sizeof scratch.path, "%s/%s", scratch.folder, name);
    return scratch;
}

void scratch_end(const Scratch *scratch)
{
    unlink(scratch->path);
    ck_assert_msg(rmdir(scratch->folder) == 0, "a stray file is left in %s", scratch->folder);
}

void scratch_put(const Scratch *scratch, const void *bytes, size_t length)
{
    Error error;
    unlink(scratch->path);
    ck_assert(host_file_write(scratch->path, bytes, length, &error));
}

ByteArray scratch_get(const Scratch *scratch)
{
    ByteArray bytes;
    Error error;
    ck_assert(host_file_read(scratch->path, SIZE_MAX / 2, &bytes, &error));
    return bytes;
}

void scratch_assert_holds(const Scratch *scratch, const void *bytes, size_t length)
{
    ByteArray found = scratch_get(scratch);
    ck_assert_uint_eq(found.count, length);
    ck_assert_mem_eq(found.items, bytes, length);
    free(found.items);
}

void fill_noise(uint8_t *bytes, size_t length, unsigned seed)
{
    random_fill(&(Random){seed}, bytes, length);
}
