/* Decodes instructions into slots, and chooses their handlers. */
#pragma once

#include "cpu/threaded/decode_cache.h"

/* The slot may lie just past the end of storage. */
void decoder_fill_slot(Cpu *cpu, Slot *slot);

/* The handler for a decoded instruction alone, where nothing stands in for it. */
Handler *own_handler(const Slot *slot);

__attribute__((cold)) void decoder_fill_recent(const Cpu *cpu, Recent *recent, uint64_t key);

/* The decoded form of the instruction at `bytes`, with `modifier` ORed into its second byte. */
INLINE Recent *recent_instruction(const Context *context, const uint8_t *bytes, uint64_t modifier)
{
    static const uint64_t masks[] = {0xFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFFFFFF};
    /* The top bit tells a key from that of an entry that was never filled. */
    const uint64_t key =
        (load_le64(bytes) & masks[bytes[0] >> 6]) | modifier << 8 | UINT64_C(1) << 63;
    Recent *recent = &context->recent[key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_BITS)];
    if (UNLIKELY(recent->key != key)) {
        decoder_fill_recent(context->cpu, recent, key);
    }
    return recent;
}
