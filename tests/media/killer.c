#include "tests/media/killer.h"

#include <stdlib.h>

enum {
    PAGE = 4096
};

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
