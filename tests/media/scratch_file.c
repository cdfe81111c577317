#include "tests/media/scratch_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/host_file.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

enum {
    PAGE = 4096
};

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

static void check_state(Killer *killer, const ByteArray *state)
{
    scratch_put(&killer->torn, state->items, state->count);
    killer->check(killer->torn.path, killer->context);
    killer->states++;
}

static void check_cut(Killer *killer, const ByteArray *after, size_t cut)
{
    ByteArray state = {0};
    bytes_append(&state, after->items, cut);
    if (killer->before.count > cut) {
        bytes_append(&state, killer->before.items + cut, killer->before.count - cut);
    }
    check_state(killer, &state);
    free(state.items);
}

void killer_settle(Killer *killer)
{
    ByteArray after = scratch_get(killer->source);
    const uint64_t end = killer->offset + killer->length;
    const bool was_write = after.count >= end;
    for (size_t cut = killer->offset / PAGE * PAGE + PAGE; was_write && cut < end; cut += PAGE) {
        check_cut(killer, &after, cut);
    }
    check_state(killer, &after);
    free(killer->before.items);
    killer->before = after;
    killer->length = 0;
}

static bool before_change(void *observer, ImageFile *file, uint64_t offset, uint64_t length,
                          Error *error)
{
    (void)file;
    (void)error;
    Killer *killer = observer;
    killer_settle(killer);
    killer->offset = offset;
    killer->length = length;
    return true;
}

void killer_watch(Killer *killer, ImageFile *file)
{
    killer->torn = scratch_begin("torn");
    file->before_change = before_change;
    file->observer = killer;
}

void killer_end(Killer *killer)
{
    killer_settle(killer);
    free(killer->before.items);
    scratch_end(&killer->torn);
}
