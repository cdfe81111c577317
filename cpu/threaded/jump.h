/* How one handler passes on to the next. Include it last, and only where handlers are defined. */
#pragma once

#include "cpu/threaded/handlers.h"

#ifdef PINNED_PARAMETERS

/* Not variables in memory, but names for four host registers. start_handlers puts back what was in
 * them, so any number of machines can run, on any threads. */
register Slot *slot __asm__("rbx");
register Context *context __asm__("rbp");
register Cost budget __asm__("r15");
register Condition condition __asm__("r14");

#define GO(handler) return (handler)()

static inline ThreadedEnd start_handlers(Slot *first, Context *in, Cost allowance, Condition code)
{
    const struct {
        Slot *slot;
        Context *context;
        Cost budget;
        Condition condition;
    } before = {slot, context, budget, condition};
    slot = first;
    context = in;
    budget = allowance;
    condition = code;
    const ThreadedEnd end = slot->handler();
    slot = before.slot;
    context = before.context;
    budget = before.budget;
    condition = before.condition;
    return end;
}

#else

#define GO(handler) return (handler)(slot, context, budget, condition)

static inline ThreadedEnd start_handlers(Slot *first, Context *in, Cost allowance, Condition code)
{
    return first->handler(first, in, allowance, code);
}

#endif
