/* EX (8.13). Its subject runs in a slot of its own, and the two count as one instruction. */
#include "cpu/threaded/decoder.h"
#include "cpu/threaded/find_quickly.h"
#include "cpu/threaded/handlers.h"

HANDLER(handle_execute)
{
    const Window *window = &context->windows.origin;
    const uint32_t *r = context->r;
    const size_t place = place_in(window, r[slot->base] + r[slot->r2] + slot->displacement);
    if (UNLIKELY(place % 2 != 0 || place + LONGEST_INSTRUCTION > window->size)) {
        GO(handle_general);
    }
    const uint64_t pattern =
        recent_pattern(window->bytes + place, slot->r1 != 0 ? r[slot->r1] & 0xFF : 0);
    Recent *subject = recent_entry(context, pattern);
    if (UNLIKELY(subject->pattern != pattern)) {
        return handle_new_bytes(slot, context, budget, condition, pattern, handle_execute);
    }
    context->ex = slot;
    budget -= slot->cost - ONE_INSTRUCTION;
    slot = subject->slots;
    GO(subject->as_subject);
}

HANDLER(handle_after_subject)
{
    slot = context->ex + 2;
    GO(slot->handler);
}
