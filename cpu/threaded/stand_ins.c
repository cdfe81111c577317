/* Handlers that do something first, and then pass the instruction on to its own. */
#include "cpu/cut_sum.h"
#include "cpu/threaded/decoder.h"
#include "cpu/threaded/handlers.h"

HANDLER(handle_undecoded)
{
    decoder_fill_slot(context->cpu, slot);
    context_forget_loops(context);
    windows_follow_marks(&context->windows, context->cpu);
    GO(slot->handler);
}

HANDLER(handle_by_mode)
{
    const bool as_decoded = (context->psw.mode == MODE_9400) == (slot->operation == OP_AI);
    context->psw.length_code = slot->length / 2;
    GO(as_decoded ? own_handler(slot) : handle_undecoded);
}

NOT_INLINE ThreadedEnd handle_new_bytes(Slot *slot, Context *context, Cost budget,
                                        Condition condition, uint64_t pattern, Handler *again)
{
    decoder_fill_recent(context->cpu, recent_entry(context, pattern), pattern);
    GO(again);
}

HANDLER(handle_patched)
{
    const uint64_t pattern = recent_pattern(context->cpu->storage->bytes + slot->address, 0);
    const Recent *recent = recent_entry(context, pattern);
    if (UNLIKELY(recent->pattern != pattern)) {
        return handle_new_bytes(slot, context, budget, condition, pattern, handle_patched);
    }
    const Slot *now = recent->slots;
    slot_take_fields(slot, now);
    context->loops[now->r1 % 16].tag = 0;
    context->psw.length_code = now->length / 2;
    GO(now->handler);
}

/* The PSW is looked at there, and other handlers save themselves this store. */
HANDLER(handle_before_breakpoint)
{
    context->psw.length_code = slot->length / 2;
    GO(own_handler(slot));
}

HANDLER(handle_watched_sum)
{
    CutSum *cut = &context->cpu->cut_sum;
    const uint32_t sum = context->r[slot->base] + context->r[slot->r2] + slot->displacement;
    if (UNLIKELY(cut_sum_is_likely(sum)) && cut->sum == 0) {
        *cut = (CutSum){true, sum, slot->address};
    }
    context->psw.length_code = slot->length / 2;
    GO(PLAIN_HANDLERS[OP_LA][slot->r1]);
}

/* An operand that has once been indirect or unaligned is likely to be so again. */
HANDLER(handle_refused)
{
    const Cpu *cpu = context->cpu;
    Handler *careful = CAREFUL_HANDLERS[slot->operation];
    if (careful == NULL) {
        GO(handle_general);
    }
    const bool may_recur =
        (cpu->state.relocation & (RELOCATION_IO | RELOCATION_ID)) || cpu->config.unaligned;
    if (may_recur && !slot_is_subject(context, slot) && !slot->needs_care) {
        slot->needs_care = true;
        slot->handler = handle_undecoded;
    }
    GO(careful);
}
