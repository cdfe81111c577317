/* Which of the threaded interpreter's handlers runs an instruction. */
#pragma once

#include "cpu/decode_cache.h"
#include "cpu/gather.h"

/* The interpreter's labels. A case that has no handler of its own is NULL. */
typedef struct {
    const void *by_shape[OP_COUNT][SHAPE_COUNT];
    const void *by_r1[OP_COUNT][SHAPE_INDIRECT][16];
    const void
        *with_branch[OP_COUNT][16]; /* an instruction with no index, and such a BC behind it */
    const void *with_bxle[OP_COUNT];
    const void *general;
    const void *by_mode; /* for the opcode that is AI or TS */
    const void *patched; /* for an instruction that the guest keeps changing */
    const void *after_subject;
    const void *watched_sum; /* for an LA: see cut_sum.h */
} Handlers;

/* Decodes the instruction at an address into its slot, which may lie just past the end of storage.
 */
void handlers_fill_slot(const Handlers *handlers, Cpu *cpu, uint32_t address);

void handlers_fill_recent(const Handlers *handlers, const Cpu *cpu, Recent *recent, uint64_t key);

/* The decoded form of the instruction at `bytes`, with `modifier` ORed into its second byte. */
INLINE Recent *recent_instruction(const Handlers *handlers, const Cpu *cpu, const uint8_t *bytes,
                                  uint64_t modifier)
{
    /* The low bit tells a key from that of an entry that was never filled. */
    const uint64_t key =
        (load_be64(bytes) & ~UINT64_C(0) << 8 * (8 - instruction_length(bytes[0]))) |
        modifier << 48 | 1;
    Recent *recent =
        &cpu->cache->recent[(key >> 16) * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_BITS)];
    if (UNLIKELY(recent->key != key)) {
        handlers_fill_recent(handlers, cpu, recent, key);
    }
    return recent;
}
