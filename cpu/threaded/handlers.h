/* All the handlers. Each ends with a tail call of the next, so a run of them is threaded code.
 *
 * `budget` is the Cost that the slice has left, less 1: the slice ends when it goes below zero.
 * A branch's `aim` is what its registers give towards the branch address. */
#pragma once

#include "cpu/threaded/context.h"
#include "cpu/threaded/variants.h"

#define GO(handler) return (handler)(slot, context, budget, condition)

/* Those made from the table's rows, by operation and variant. NULL where there is none. */
extern Handler *const PLAIN_HANDLERS[OP_COUNT][VARIANT_COUNT];
extern Handler *const SHAPED_HANDLERS[OP_COUNT][VARIANT_COUNT];
extern Handler *const CAREFUL_HANDLERS[OP_COUNT];

bool may_lead_pair(const Slot *first);

/* The one handler for an instruction and the next, or NULL. */
Handler *pair_handler(const Slot *first, const Slot *second);

/* They stand in for an instruction's own handler; in stand_ins.c. */
HANDLER(handle_undecoded);
HANDLER(handle_by_mode);           /* the opcode that is AI or TS */
HANDLER(handle_patched);           /* the guest keeps changing it */
HANDLER(handle_before_breakpoint); /* the next instruction has one */
HANDLER(handle_watched_sum);       /* an LA: see cut_sum.h */
COLD HANDLER(handle_refused);      /* its own has changed nothing, and given up */
/* Decodes the recent instruction with this pattern, and runs `again`. */
COLD ThreadedEnd handle_new_bytes(Slot *slot, Context *context, Cost budget, Condition condition,
                                  uint64_t pattern, Handler *again);

/* In execute.c. */
HANDLER(handle_execute);
HANDLER(handle_after_subject);

/* In status_switching.c. */
HANDLER(handle_supervisor_call);
HANDLER(handle_load_psw);

/* The ways out of a run of slots; in threaded.c. */
COLD HANDLER(handle_general);   /* the instruction is for the general interpreter */
COLD HANDLER(handle_slice_end); /* it has used up the budget */
COLD HANDLER(handle_raised); /* it has given a result and an exception, and is not yet paid for */
/* It is paid for, and branches to a new target or has used up the budget. */
ThreadedEnd handle_branch(Slot *slot, Context *context, Cost budget, Condition condition,
                          uint32_t aim);
