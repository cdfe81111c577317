/* What the threaded interpreter keeps between runs: a slot for every halfword of storage, filled
 * when it is first reached and emptied when a byte under it changes. None of it is machine state.
 */
#pragma once

#include "cpu/threaded/context.h"

enum {
    SLOTS_IN_BLOCK = BLOCK_SIZE / 2,
    LONGEST_SPAN = 2 * LONGEST_INSTRUCTION,
    RECENT_BITS = 10,
    /* After so many small stores into it, an instruction is decoded each time that it runs. */
    PATCHED_AFTER = 7,
    LONGEST_PATCH = 8,
};

struct DecodeCache {
    Context context;
    Storage *storage;
    bool ready[BLOCK_COUNT]; /* the block's slots all have a handler */
    uint32_t ready_count;
};

bool decode_cache_open(DecodeCache *cache, Storage *storage, Error *error);
void decode_cache_close(DecodeCache *cache);

/* Makes ready the block that holds an address. It may empty all the other slots. */
void decode_cache_prepare(DecodeCache *cache, uint32_t address);

/* Empties the slots that rely on these bytes. */
void decode_cache_forget(DecodeCache *cache, uint32_t address, uint32_t length);
