#include "cpu/threaded/decode_cache.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#include "cpu/threaded/handlers.h"

/* The slots for 4 MB of code take 80 MB of the host's. A guest that runs through more starts
 * afresh. */
enum {
    READY_BLOCK_LIMIT = 2048,
    LARGE_PROGRAM_BLOCKS = 32,
    SLOTS_PAST_END = LONGEST_INSTRUCTION / 2,
};

static size_t slots_size(const Storage *storage)
{
    return storage->size / 2 * sizeof(Slot);
}

static size_t mapping_size(const Storage *storage)
{
    return (storage->size / 2 + SLOTS_IN_BLOCK) * sizeof(Slot) + (sizeof(Recent) << RECENT_BITS);
}

static void forget_for_storage(void *cache, uint32_t address, uint32_t length)
{
    decode_cache_forget(cache, address, length);
}

bool decode_cache_open(DecodeCache *cache, Storage *storage, Error *error)
{
    void *mapping = mmap(NULL, mapping_size(storage), PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapping == MAP_FAILED) {
        return error_set(error, "no host memory for decoded instructions: %s", strerror(errno));
    }
    cache->storage = storage;
    cache->context.slots = mapping;
    cache->context.recent = (Recent *)(cache->context.slots + storage->size / 2 + SLOTS_IN_BLOCK);
    storage->forget_decoded = forget_for_storage;
    storage->decoder = cache;
    return true;
}

void decode_cache_close(DecodeCache *cache)
{
    munmap(cache->context.slots, mapping_size(cache->storage));
    cache->storage->forget_decoded = NULL;
    cache->storage->decoder = NULL;
}

static void start_afresh(DecodeCache *cache)
{
    for (uint32_t block = 0; cache->ready_count > 0; block++) {
        if (cache->ready[block]) {
            cache->ready_count--;
            cache->ready[block] = cache->context.open[block] = false;
            storage_unmark(cache->storage, block * BLOCK_SIZE, BLOCK_SIZE, MARK_DECODED);
        }
    }
}

void decode_cache_prepare(DecodeCache *cache, uint32_t address)
{
    const uint32_t block = address / BLOCK_SIZE;
    cache->context.open[block] = !(cache->storage->keys[block] & KEY_READ_PROTECT);
    if (cache->ready[block]) {
        return;
    }
    if (cache->ready_count == READY_BLOCK_LIMIT) {
        start_afresh(cache);
        madvise(cache->context.slots, slots_size(cache->storage), MADV_DONTNEED);
    }
    /* Huge pages save many faults, but in larger storage they could pass the limit many times. */
    if (cache->ready_count == LARGE_PROGRAM_BLOCKS &&
        cache->storage->size <= READY_BLOCK_LIMIT * BLOCK_SIZE) {
        madvise(cache->context.slots, slots_size(cache->storage), MADV_HUGEPAGE);
    }
    /* The block's last instruction leads into the first slots of the next. */
    const bool next_is_ready = block + 1 < BLOCK_COUNT && cache->ready[block + 1];
    Slot *slots = cache->context.slots + block * SLOTS_IN_BLOCK;
    for (size_t at = 0; at < SLOTS_IN_BLOCK + (next_is_ready ? 0 : SLOTS_PAST_END); at++) {
        slots[at] = (Slot){.handler = handle_undecoded, .address = block * BLOCK_SIZE + 2 * at};
    }
    cache->ready[block] = true;
    cache->ready_count++;
}

void decode_cache_forget(DecodeCache *cache, uint32_t address, uint32_t length)
{
    if (length == cache->storage->size) {
        start_afresh(cache);
        return;
    }
    const uint32_t first = address > LONGEST_SPAN ? (address - LONGEST_SPAN + 1) & ~1U : 0;
    for (uint32_t at = first; at < address + length; at += 2) {
        Slot *slot = &cache->context.slots[at / 2];
        if (cache->ready[at / BLOCK_SIZE] && at + slot->span > address) {
            slot->handler = handle_undecoded;
            const bool patch = length <= LONGEST_PATCH && at + slot->length > address;
            slot->changes = patch ? slot->changes + (slot->changes < PATCHED_AFTER) : 0;
            slot->span = 0;
            slot->needs_care = false;
        }
    }
    storage_unmark(cache->storage, address, length, MARK_DECODED);
}
