/* Decodes instructions into slots, and chooses their handlers. */
#pragma once

#include "cpu/threaded/decode_cache.h"

/* The slot may lie just past the end of storage. */
void decoder_fill_slot(Cpu *cpu, Slot *slot);

/* The handler for a decoded instruction alone, where nothing stands in for it. */
Handler *own_handler(const Slot *slot);

/* What the instruction at `bytes` is known by, with `modifier` ORed into its second byte. The top
 * bit tells it from the pattern of an entry that was never filled. */
INLINE uint64_t recent_pattern(const uint8_t *bytes, uint64_t modifier)
{
    static const uint64_t by_length[] = {0xFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFFFFFF};
    return (load_le64(bytes) & by_length[bytes[0] / 64U]) | modifier << 8 | UINT64_C(1) << 63;
}

/* Where that instruction is, or is to go. */
INLINE Recent *recent_entry(const Context *context, uint64_t pattern)
{
    return &context->recent[pattern * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_BITS)];
}

void decoder_fill_recent(const Cpu *cpu, Recent *recent, uint64_t pattern);
